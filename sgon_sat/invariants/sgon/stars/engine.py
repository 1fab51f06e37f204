"""Answering by stars: if none has a count of at most k, then sgon > k. See encodings/stars.md.

Two searches list them, by size and by cores. Another engine gets the questions that a search does not suit,
or gives up on.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import repeat
from typing import TYPE_CHECKING, NamedTuple

from sgon_sat import kernel
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.bitsets import VertexSet, members
from sgon_sat.graph.tuples import closed_form_degree, star_tuple
from sgon_sat.invariants.sgon.centre.engine import alpha_of, ruled_out, search_for
from sgon_sat.invariants.sgon.centre.settings import Settings
from sgon_sat.options import Options
from sgon_sat.search.cases import answer
from sgon_sat.search.engine import Closed, Engine, Evidence, Leaping, Question, Refutation, Witness

if TYPE_CHECKING:
    from sgon_sat.invariants.sgon.centre.case import Case

Steps = Iterator[Alpha | bytes | None]  # None after each slice; then a tuple, or the case's part of a proof


class GivenUp(Exception):
    """A search cannot settle one of its cases."""


class Hunt(NamedTuple):
    """A search for the stars of count at most k, in cases."""

    cases: int
    fingerprint: str
    steps: Callable[[int], Steps]


class StarEngine(Leaping):
    name: str  # of the search

    def __init__(self, graph: Multigraph, options: Options, fallback: Engine) -> None:
        self.graph, self.options, self.fallback = graph, options, fallback

    @abstractmethod
    def suits(self, k: int) -> bool: ...

    @abstractmethod
    def choose(self, least: int, most: int) -> int:
        """The k that it would ask about."""

    @abstractmethod
    def hunt(self, k: int) -> Hunt: ...

    @abstractmethod
    def evidence(self, closed: Sequence[Closed]) -> Evidence:
        """But for its value. The checker searches the reduced graph again."""

    def leap(self, least: int, most: int) -> int:
        if self.suits(k := self.choose(least, max(least, min(most, self.graph.n - 1)))):
            return k
        return self.fallback.leap(least, most) if isinstance(self.fallback, Leaping) else least

    def question(self, k: int, most: int = 0) -> Question:
        return StarQuestion(self, k) if self.suits(k) else self.fallback.question(k, most)


class StarQuestion:
    def __init__(self, engine: StarEngine, k: int) -> None:
        self._engine, self._k, self._reason = engine, k, ruled_out(engine.name, k)
        self.cases, self.fingerprint, self._steps = engine.hunt(k)
        self._begun: dict[int, Iterator[Witness | Closed | None]] = {}
        self._fallback, self._is_given_up = self._of_fallback(), False
        self._theirs: Refutation | None = None  # with its evidence, if the fallback ended in this process

    def settle(self, case: int) -> Witness | Closed | None:
        if self._is_given_up:
            return next(self._fallback)
        steps = self._begun.pop(case, None) or self._of_case(case)
        try:
            if (verdict := next(steps)) is None:
                self._begun[case] = steps
        except GivenUp:
            self._is_given_up, verdict = True, None
        return verdict

    def refutation(self, closed: Sequence[Closed]) -> Refutation:
        for case in closed:
            if case.by != self._reason:
                return self._theirs or Refutation(self._k, case.by)
        is_proved = self._engine.options.prove and self._engine.options.reduce
        evidence = {"value": self._k + 1} | self._engine.evidence(closed) if is_proved else None
        return Refutation(self._k, self._reason, evidence)

    def _of_case(self, case: int) -> Iterator[Witness | Closed | None]:
        graph, source = self._engine.graph, f"a star that {self._engine.name} found"
        for step in self._steps(case):
            if isinstance(step, Alpha):
                yield Witness(closed_form_degree(graph, step), source, step)
            else:
                yield None if step is None else Closed(self._reason, step)

    def _of_fallback(self) -> Iterator[Witness | Closed | None]:
        """Its whole question, a slice at a time, and then its answer for ever."""
        verdict = yield from answer(self._engine.fallback.question(self._k))
        self._theirs = verdict if isinstance(verdict, Refutation) else None
        yield from repeat(verdict if isinstance(verdict, Witness) else Closed(verdict.reason))


class Around:
    """Seeks tuples of degree at most k around stars. With `prove`, it keeps the trace of each failure."""

    def __init__(self, graph: Multigraph, k: int, prove: bool = False) -> None:
        self._graph, self._k, self._prove = graph, k, prove

    @cached_property
    def _centre(self) -> "Case":
        return search_for(self._graph, self._k, Settings(self._prove, symmetry=False)).open(0)

    def flat_tuple(self, pieces: list[VertexSet]) -> Alpha | None:
        """The one with each piece on a leaf, which mostly fits."""
        flat = star_tuple(self._graph, [list(members(piece)) for piece in pieces])
        return flat if closed_form_degree(self._graph, flat) <= self._k else None

    def tuple_with(self, pieces: list[VertexSet]) -> Alpha | None:
        """Any whose centre has just these branches."""
        if flat := self.flat_tuple(pieces):
            return flat
        tree = kernel.deeply(self._graph.n, self._centre.extend, pieces, 0)
        return tree and alpha_of(self._graph, tree)

    def proof(self) -> bytes:
        return self._centre.proof()
