"""When the search by size is asked: where every side is tiny, the question is one of independent sets."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.spectrum import UNIT
from sgon_sat.evidence.stars import rooms, sparsest_first
from sgon_sat.graph.bitsets import members, vertex_set
from sgon_sat.invariants.sgon.stars.engine import Around, GivenUp, Hunt, StarEngine, Steps
from sgon_sat.invariants.sgon.sweeps.sweeps import SLOWNESS, heuristics
from sgon_sat.options import Options
from sgon_sat.search.engine import Closed, Engine, Evidence

LARGEST_PIECE = 12  # vertices; if a side may have more, another engine gets the question
MOST_CASES = 1000
SLICE = 100_000  # steps, which take some hundredths of a second
QUICK_ANNEALING = 1_000_000  # steps


class SizeEngine(StarEngine):
    """It sees the underlying simple graph. `whole` is the graph that was reduced to this one."""

    name = "the star search"

    def __init__(self, graph: Multigraph, options: Options, fallback: Engine, whole: Multigraph) -> None:
        super().__init__(graph, options, fallback)
        self._whole, self._simple = whole, _simple(graph)

    def suits(self, k: int) -> bool:
        """Not if the sides may be too large, or if it is plain that the count cannot settle this k."""
        return has_small_sides(self._simple, k) and (self._simple is self.graph or k < self._annealed_count)

    def choose(self, least: int, most: int) -> int:
        return (least + most + 1) // 2

    def hunt(self, k: int) -> Hunt:
        graph, room, order = self.graph, rooms(self.graph, k, *spectrum_of(self._simple)), self._order
        number = {v: i for i, v in enumerate(order)}
        adjacent = [vertex_set(number[u] for u in graph.neighbours[v]) for v in order]
        group = [[number[g[v]] for v in order] for g in self._automorphisms]
        search = kernel.load("sgon_sat.invariants.sgon.stars.search", graph.n).StarSearch(
            adjacent, k, room, group, min(graph.n**2 // 32 + 1, MOST_CASES)
        )

        def steps(case: int) -> Steps:
            is_done, pieces = not search.cases, None
            while not is_done:
                is_done, pieces = search.advance(case, SLICE)
                if not is_done:
                    yield None
            if pieces is None:
                yield b""
                return
            star = [vertex_set(order[i] for i in members(piece)) for piece in pieces]
            if not (alpha := Around(graph, k).tuple_with(star)):
                raise GivenUp
            yield alpha

        # Only the rooms depend on floating point, which guesses the spectrum.
        return Hunt(max(1, search.cases), f"star search {room}", steps)

    def evidence(self, closed: Sequence[Closed]) -> Evidence:
        return self._evidence

    @cached_property
    def _evidence(self) -> Evidence:
        """The checker has its own numbering of the vertices."""
        from sgon_sat.evidence.version1.reduction import reduced

        group = kernel.automorphisms(_simple(reduced(self._whole))) if self._automorphisms else []
        return {"kind": "stars", "spectrum": list(spectrum_of(self._simple)), "automorphisms": group}

    @cached_property
    def _order(self) -> list[int]:
        """The search's vertex i is order[i]."""
        return sparsest_first(self.graph)

    @cached_property
    def _automorphisms(self) -> list[list[int]]:
        return kernel.automorphisms(self._simple) if self.options.uses("symmetry") else []

    @cached_property
    def _annealed_count(self) -> int:
        annealer = heuristics.Annealer(self._simple, 0)
        annealer.run(QUICK_ANNEALING // SLOWNESS)
        return annealer.degree


def has_small_sides(simple: Multigraph, k: int) -> bool:
    return len(rooms(simple, k, *spectrum_of(simple))) <= LARGEST_PIECE


@lru_cache(maxsize=1)
def spectrum_of(simple: Multigraph) -> tuple[int, int]:
    """It takes cubic time, and both the bounds and the engine ask for it."""
    return heuristics.laplacian_range(simple, UNIT)


def _simple(graph: Multigraph) -> Multigraph:
    return graph if graph.m == len(graph.bundles) else Multigraph(graph.names, tuple(graph.bundles))
