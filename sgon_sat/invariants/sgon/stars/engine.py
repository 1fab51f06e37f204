"""The star search, for dense graphs: where every side is tiny, the question is one of independent sets.

Branch and bound decides whether a star of small pieces has a count of at most k. The centre search gets the
questions whose sides may be large, and those that the count does not settle. See encodings/stars.md.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from threading import Lock

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.stars import rooms, sparsest_first
from sgon_sat.graph.tuples import closed_form_degree
from sgon_sat.invariants.sgon.stars.tuples import star_tuple
from sgon_sat.kernel._stars import Annealer, StarSearch, spectrum
from sgon_sat.options import Options
from sgon_sat.search.engine import Closed, Engine, Evidence, Leaping, Question, Refutation, Witness

LARGEST_PIECE = 12  # see search.hpp
MOST_CASES = 1000
SLICE = 100_000  # steps, which take some hundredths of a second
QUICK_ANNEALING = 1_000_000  # steps
BY_STARS, BY_CENTRE = "the star search", "the centre search"


class Stars:
    """What the search needs to know of one graph, whatever k is. It sees the underlying simple graph."""

    def __init__(self, graph: Multigraph, options: Options) -> None:
        self.graph, self._options = graph, options
        self._number = {v: i for i, v in enumerate(sparsest_first(graph))}
        self._rows = [(self._number[u], self._number[v], 1) for u, v in graph.bundles]
        self.spectrum = spectrum([(u, v, 1) for u, v in graph.bundles], graph.n)

    @cached_property
    def automorphisms(self) -> list[list[int]]:
        simple = Multigraph(self.graph.names, tuple(self.graph.bundles))
        return kernel.automorphisms(simple) if self._options.uses("symmetry") else []

    def suits(self, k: int) -> bool:
        """Not if the sides may be too large, or if it is plain that the count cannot settle this k."""
        graph = self.graph
        if len(rooms(graph, k, *self.spectrum)) > LARGEST_PIECE:
            return False
        return graph.m == len(graph.bundles) or k < self._annealed_count

    def search(self, k: int) -> StarSearch | None:
        if not self.suits(k):
            return None
        graph, number, room = self.graph, self._number, rooms(self.graph, k, *self.spectrum)
        group = [[number[g[v]] for v in number] for g in self.automorphisms]
        return StarSearch(self._rows, graph.n, k, room, group, min(graph.n**2 // 32 + 1, MOST_CASES))

    def renumbered(self, pieces: list[list[int]]) -> list[list[int]]:
        vertex = list(self._number)
        return [[vertex[i] for i in piece] for piece in pieces]

    @cached_property
    def _annealed_count(self) -> int:
        annealer = Annealer(self._rows, [1] * self.graph.n, 0)
        annealer.run(QUICK_ANNEALING)
        return annealer.degree


@lru_cache(maxsize=1)
def stars_of(graph: Multigraph, options: Options) -> Stars:
    """The spectrum takes cubic time, and both the bounds and the engine ask for it."""
    return Stars(graph, options)


class StarEngine(Leaping):
    def __init__(self, graph: Multigraph, options: Options, centre: Engine) -> None:
        self._stars, self._centre = stars_of(graph, options), centre

    def leap(self, least: int, most: int) -> int:
        """Halfway up, if the star search can take that k."""
        k = least + max(0, min(most + 1, self._stars.graph.n) - least) // 2
        return k if self._stars.suits(k) else least

    def question(self, k: int, most: int = 0) -> Question:
        if (search := self._stars.search(k)) is None:
            return self._centre.question(k, most)
        return StarQuestion(self._stars, k, search, lambda: self._centre.question(k))


class StarQuestion:
    def __init__(self, stars: Stars, k: int, search: StarSearch, centre: Callable[[], Question]) -> None:
        self._stars, self._k, self._search = stars, k, search
        self.cases = max(1, search.cases)
        self._left: set[int] = set()  # the cases with a star whose count fits and whose degree does not
        self._centre, self._lock = _slices(centre), Lock()

    @property
    def fingerprint(self) -> str:
        """The checker's code picks the order and the rooms. The kernel's choices are in whole numbers."""
        graph = self._stars.graph
        return f"star search {sparsest_first(graph)} {rooms(graph, self._k, *self._stars.spectrum)}"

    def settle(self, case: int) -> Witness | Closed | None:
        if case not in self._left:
            is_done, pieces = self._search.advance(case, SLICE) if self._search.cases else (True, None)
            if pieces is None:
                return Closed(BY_STARS) if is_done else None
            alpha = star_tuple(self._stars.graph, self._stars.renumbered(pieces))
            if closed_form_degree(self._stars.graph, alpha) <= self._k:
                return Witness(self._k, "a star that the star search found", alpha)
            self._left.add(case)
        with self._lock:
            return next(self._centre)

    def refutation(self, closed: Sequence[Closed]) -> Refutation:
        who = BY_CENTRE if any(case.by == BY_CENTRE for case in closed) else BY_STARS
        return Refutation(self._k, f"{who} ruled out every centre for k = {self._k}")


def _slices(ask: Callable[[], Question]) -> Iterator[Witness | Closed | None]:
    """A whole question, a slice at a time, and then its answer for ever."""
    question, answer = ask(), Closed(BY_CENTRE)
    for case in range(question.cases):
        while (verdict := question.settle(case)) is None:
            yield None
        while isinstance(verdict, Witness):
            yield verdict
        yield None
    while True:
        yield answer


def star_found(search: StarSearch) -> list[list[int]] | None:
    outcomes = (search.advance(case, 2**62) for case in range(search.cases))
    return next((pieces for _, pieces in outcomes if pieces is not None), None)


def star_evidence(graph: Multigraph, value: int, options: Options) -> Iterator[Evidence]:
    """If the star search alone shows that sgon ≥ value. The checker has its own numbering of the vertices."""
    from sgon_sat.evidence.version1.reduction import reduced

    stars = Stars(reduced(graph), options)
    search = stars.search(value - 1)
    if search and star_found(search) is None:
        hints = {"spectrum": list(stars.spectrum), "automorphisms": stars.automorphisms}
        yield {"value": value, "kind": "stars"} | hints
