"""`solve --all`: every optimal witness once, or one of each orbit under Aut(G). See docs/solving.md."""

import json
from collections.abc import Iterator
from itertools import chain
from typing import Any, NamedTuple, Protocol

from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.automorphisms import Permutation, generators, orbit
from sgon_sat.options import Options
from sgon_sat.search.engine import Witness
from sgon_sat.search.events import Doing
from sgon_sat.search.problem import problem_of


class Optima(Protocol):
    """The witnesses of one degree for one graph."""

    def __iter__(self) -> Iterator[Any]:
        """When this ends, each of them has come up or has been excluded."""

    def exclude(self, found: Any, /) -> None:
        """This one need not come up again."""

    def moved(self, found: Any, image: Permutation, /) -> Any:
        """Its image under an automorphism, written so that the same witnesses are equal."""


class Complete(NamedTuple):
    """The file holds the whole list."""


class ListTask(NamedTuple):
    """A job for an executor. It writes the file itself, since events supersede each other."""

    graph: Multigraph
    options: Options
    value: int
    first: Any  # the search's own witness
    path: str
    up_to_symmetry: bool = False
    most: int | None = None  # lines

    @property
    def size(self) -> int:
        return self.graph.m

    def prepare(self) -> None:
        pass

    def run(self) -> Iterator[Complete | Doing]:
        yield Doing("listing")
        try:
            with open(self.path, "w", encoding="ascii") as file:
                for written, certificate in enumerate(self._certificates()):
                    if written == self.most:
                        return
                    print(json.dumps(certificate), file=file, flush=True)
        except OSError as error:
            raise InputError(f"{self.path}: cannot write: {error.strerror}") from error
        yield Complete()

    def _certificates(self) -> Iterator[dict[str, Any]]:
        problem, seen = problem_of(self.graph, self.options), set()
        optima, group = problem.optima(self.value), generators(problem.graph) if self.up_to_symmetry else []
        for found in chain([self.first], optima):
            if (found := optima.moved(found, tuple(range(problem.graph.n)))) not in seen:
                if (degree := problem.checked_degree(Witness(self.value, "the list", found))) != self.value:
                    raise SolverError(f"the list for degree {self.value} met {degree}; please report this")
                images = list(orbit(found, group, optima.moved))
                yield problem.certificate(found) | ({"orbit": len(images)} if self.up_to_symmetry else {})
                seen.update(images)
                for image in images:
                    optima.exclude(image)
