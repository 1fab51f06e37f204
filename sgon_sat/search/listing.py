"""`solve --all`: every optimal witness once, or one of each orbit under Aut(G). See docs/all.md."""

import json
from collections.abc import Iterator
from itertools import chain
from typing import Any, NamedTuple, Protocol

from sgon_sat.core.divisor import check_divisor
from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.certificate import make_certificate
from sgon_sat.evidence.divisors.certificate import divisor_certificate
from sgon_sat.graph.automorphisms import Permutation, generators, orbit
from sgon_sat.invariants.dgon.all_divisors import AllDivisors
from sgon_sat.invariants.dgon.definition import carrier
from sgon_sat.invariants.sgon.all_tuples import AllTuples
from sgon_sat.options import Options
from sgon_sat.search.events import Doing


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
    first: Any  # the search's own witness: a tuple, or a divisor by the names of its vertices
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
        graph, seen = carrier(self.graph, self.options.quantity), set()
        if self.options.invariant == "sgon":
            optima: Optima = AllTuples(graph, self.value, self.options)
            first = self.first
        else:
            optima = AllDivisors(graph, self.value, self.options)
            first = tuple(self.first.get(name, 0) for name in graph.names)
        group = generators(graph) if self.up_to_symmetry else []
        for found in chain([first], optima):
            if (found := optima.moved(found, tuple(range(graph.n)))) not in seen:
                certificate, images = self._certificate(graph, found), list(orbit(found, group, optima.moved))
                yield certificate | ({"orbit": len(images)} if self.up_to_symmetry else {})
                seen.update(images)
                for image in images:
                    optima.exclude(image)

    def _certificate(self, graph: Multigraph, found: Any) -> dict[str, Any]:
        if self.options.invariant == "sgon":
            certificate = make_certificate(graph, found)
        else:
            check_divisor(graph, found, self.options.rank)
            certificate = divisor_certificate(graph, found, self.options.quantity)
        if (degree := certificate["degree"]) != self.value:
            raise SolverError(
                f"the list for degree {self.value} met one of degree {degree}; please report this"
            )
        return certificate
