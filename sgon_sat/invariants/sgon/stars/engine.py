"""Answering by stars: if none has a count of at most k, then sgon > k. See encodings/stars.md.

Two searches list them, by size and by cores. Another engine gets the questions that a search does not suit,
and those where a star fits but no tuple is found around it.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from itertools import repeat
from typing import NamedTuple

from sgon_sat import kernel
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.bitsets import VertexSet, members
from sgon_sat.graph.tuples import closed_form_degree, star_tuple
from sgon_sat.invariants.sgon.centre.engine import alpha_of, search_for
from sgon_sat.invariants.sgon.centre.settings import Settings
from sgon_sat.options import Options
from sgon_sat.search.cases import answer
from sgon_sat.search.engine import Closed, Engine, Evidence, Leaping, Question, Refutation, Witness


class Slice(NamedTuple):
    """What some work on a case has brought."""

    stars: list[list[VertexSet]]  # the pieces of each
    is_done: bool
    gives_up: bool = False


class Hunt(NamedTuple):
    """A search for the stars of count at most k, in cases."""

    cases: int
    fingerprint: str
    advance: Callable[[int], Slice]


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
    def evidence(self) -> Evidence:
        """But for its value. The checker searches the reduced graph again."""

    def leap(self, least: int, most: int) -> int:
        if self.suits(k := self.choose(least, max(least, min(most, self.graph.n - 1)))):
            return k
        return self.fallback.leap(least, most) if isinstance(self.fallback, Leaping) else least

    def question(self, k: int, most: int = 0) -> Question:
        return StarQuestion(self, k) if self.suits(k) else self.fallback.question(k, most)


class StarQuestion:
    def __init__(self, engine: StarEngine, k: int) -> None:
        self._engine, self._k = engine, k
        self.cases, self.fingerprint, self._advance = engine.hunt(k)
        self._reason = f"{engine.name} ruled out every centre for k = {k}"
        self._unsure: set[int] = set()  # the cases with a star whose count fits and whose degree does not
        self._left: set[int] = set()  # those of them that are searched to the end
        self._verdicts = self._of_fallback()

    def settle(self, case: int) -> Witness | Closed | None:
        if case in self._left:
            return next(self._verdicts)
        stars, is_done, gives_up = self._advance(case)
        for pieces in stars:
            if alpha := tuple_around(self._engine.graph, pieces, self._k):
                degree = closed_form_degree(self._engine.graph, alpha)
                return Witness(degree, f"a star that {self._engine.name} found", alpha)
            self._unsure.add(case)
        if gives_up or (is_done and case in self._unsure):
            self._left.add(case)
        return Closed(self._reason) if is_done and case not in self._left else None

    def refutation(self, closed: Sequence[Closed]) -> Refutation:
        for case in closed:
            if case.by != self._reason:
                return Refutation(self._k, case.by)
        is_proved = self._engine.options.prove and self._engine.options.reduce
        evidence = {"value": self._k + 1} | self._engine.evidence() if is_proved else None
        return Refutation(self._k, self._reason, evidence)

    def _of_fallback(self) -> Iterator[Witness | Closed | None]:
        """Its whole question, a slice at a time, and then its answer for ever."""
        verdict = yield from answer(self._engine.fallback.question(self._k))
        yield from repeat(verdict if isinstance(verdict, Witness) else Closed(verdict.reason))


def tuple_around(graph: Multigraph, pieces: list[VertexSet], k: int) -> Alpha | None:
    """One of degree at most k whose centre has these branches. Mostly each can be a leaf."""
    flat = star_tuple(graph, [list(members(piece)) for piece in pieces])
    if closed_form_degree(graph, flat) <= k:
        return flat
    centre = search_for(graph, k, Settings(symmetry=False)).open(0)
    tree = kernel.deeply(graph.n, centre.extend, pieces, 0)
    return tree and alpha_of(graph, tree)
