"""The star search, for dense graphs: where every side is tiny, the question is one of independent sets.

Branch and bound decides whether a star of small pieces has a count of at most k. The centre search gets the
questions whose sides may be large, and those that the count does not settle. See encodings/stars.md.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import repeat
from typing import TYPE_CHECKING

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.spectrum import UNIT
from sgon_sat.evidence.stars import rooms, sparsest_first
from sgon_sat.graph.bitsets import VertexSet, members
from sgon_sat.graph.tuples import closed_form_degree, star_tuple
from sgon_sat.invariants.sgon.sweeps.sweeps import SLOWNESS, heuristics
from sgon_sat.options import Options
from sgon_sat.search.cases import answer
from sgon_sat.search.engine import Closed, Engine, Evidence, Leaping, Question, Refutation, Witness

if TYPE_CHECKING:
    from sgon_sat.invariants.sgon.stars.search import StarSearch

LARGEST_PIECE = 12  # vertices; if a side may have more, the centre search gets the question
MOST_CASES = 1000
SLICE = 100_000  # steps, which take some hundredths of a second
QUICK_ANNEALING = 1_000_000  # steps
BY_STARS, BY_CENTRE = "the star search", "the centre search"


class Stars:
    """What the search needs to know of one graph, whatever k is. It sees the underlying simple graph."""

    def __init__(self, graph: Multigraph, options: Options) -> None:
        self.graph, self._options = graph, options
        is_simple = graph.m == len(graph.bundles)
        self._simple = graph if is_simple else Multigraph(graph.names, tuple(graph.bundles))
        self._order = sparsest_first(graph)  # the search's vertex i is order[i]
        self._number = {v: i for i, v in enumerate(self._order)}
        self._adjacent = [sum(1 << self._number[u] for u in graph.neighbours[v]) for v in self._order]
        self.spectrum = heuristics.laplacian_range(self._simple, UNIT)

    @cached_property
    def automorphisms(self) -> list[list[int]]:
        return kernel.automorphisms(self._simple) if self._options.uses("symmetry") else []

    def room(self, k: int) -> list[int]:
        return rooms(self.graph, k, *self.spectrum)

    def suits(self, k: int) -> bool:
        """Not if the sides may be too large, or if it is plain that the count cannot settle this k."""
        return len(self.room(k)) <= LARGEST_PIECE and (self._simple is self.graph or k < self._annealed_count)

    def search(self, k: int) -> "StarSearch | None":
        if not self.suits(k):
            return None
        n, group = self.graph.n, [[self._number[g[v]] for v in self._order] for g in self.automorphisms]
        search: StarSearch = kernel.load("sgon_sat.invariants.sgon.stars.search", n).StarSearch(
            self._adjacent, k, self.room(k), group, min(n**2 // 32 + 1, MOST_CASES)
        )
        return search

    def renumbered(self, pieces: list[VertexSet]) -> list[list[int]]:
        return [[self._order[i] for i in members(piece)] for piece in pieces]

    @cached_property
    def _annealed_count(self) -> int:
        annealer = heuristics.Annealer(self._simple, 0)
        annealer.run(QUICK_ANNEALING // SLOWNESS)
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
    def __init__(self, stars: Stars, k: int, search: "StarSearch", centre: Callable[[], Question]) -> None:
        self._stars, self._k, self._search = stars, k, search
        self.cases = max(1, search.cases)
        self._left: set[int] = set()  # the cases with a star whose count fits and whose degree does not
        self._centre = _verdicts(centre)

    @property
    def fingerprint(self) -> str:
        """Only the rooms depend on floating point, which guesses the spectrum."""
        return f"star search {self._stars.room(self._k)}"

    def settle(self, case: int) -> Witness | Closed | None:
        if case not in self._left:
            is_done, pieces = self._search.advance(case, SLICE) if self._search.cases else (True, None)
            if pieces is None:
                return Closed(BY_STARS) if is_done else None
            alpha = star_tuple(self._stars.graph, self._stars.renumbered(pieces))
            if closed_form_degree(self._stars.graph, alpha) <= self._k:
                return Witness(self._k, "a star that the star search found", alpha)
            self._left.add(case)
        return next(self._centre)

    def refutation(self, closed: Sequence[Closed]) -> Refutation:
        who = BY_CENTRE if any(case.by == BY_CENTRE for case in closed) else BY_STARS
        return Refutation(self._k, f"{who} ruled out every centre for k = {self._k}")


def _verdicts(ask: Callable[[], Question]) -> Iterator[Witness | Closed | None]:
    """A whole question, a slice at a time, and then its answer for ever."""
    verdict = yield from answer(ask())
    yield from repeat(verdict if isinstance(verdict, Witness) else Closed(BY_CENTRE))


def _has_star(search: "StarSearch", case: int) -> bool:
    while not (outcome := search.advance(case, SLICE))[0]:
        pass
    return outcome[1] is not None


def star_evidence(graph: Multigraph, value: int, options: Options) -> Iterator[Evidence]:
    """If the star search alone shows that sgon ≥ value. The checker has its own numbering of the vertices."""
    from sgon_sat.evidence.version1.reduction import reduced

    stars = Stars(reduced(graph), options)
    search = stars.search(value - 1)
    if search and not any(_has_star(search, case) for case in range(search.cases)):
        hints = {"spectrum": list(stars.spectrum), "automorphisms": stars.automorphisms}
        yield {"value": value, "kind": "stars"} | hints
