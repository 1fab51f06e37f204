"""When the core search is asked, and in how many cases."""

from collections.abc import Iterator
from functools import cached_property

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.cores import is_within_reach, thinned
from sgon_sat.graph.bitsets import VertexSet, members
from sgon_sat.invariants.sgon.stars.engine import Hunt, Slice, StarEngine
from sgon_sat.search.cases import answer
from sgon_sat.search.engine import Evidence
from sgon_sat.search.improvers import Finding, Gap

LEAST_K = 12  # below it, the centre search takes milliseconds
STRIDE = 3  # between the k that are asked; the work about doubles with each
MANY_AUTOMORPHISMS = 200  # from here on the other searches are quicker
SLICE = 3_000_000  # of the kernel's work, which is some hundredths of a second
MOST_CORES = 3_000_000  # which take about 400 MB


class CoreEngine(StarEngine):
    name = "the core search"

    @cached_property
    def _thin(self) -> Multigraph:
        return thinned(self.graph)

    @cached_property
    def _suits_the_graph(self) -> bool:
        """It makes no use of symmetry, as the other searches do."""
        if not is_within_reach(self._thin):
            return False
        return not self.options.uses("symmetry") or not has_many_automorphisms(self._thin)

    def suits(self, k: int) -> bool:
        return LEAST_K <= k < self._thin.n and self._suits_the_graph

    def choose(self, least: int, most: int) -> int:
        return least + (most - least) % STRIDE

    def hunt(self, k: int) -> Hunt:
        n = self._thin.n
        cases = 2 ** min(max(min(k, n - k) - 12, 0), 10)
        search = kernel.load("sgon_sat.invariants.sgon.cores.search", n).CoreSearch(self._thin, k, cases)

        def advance(case: int) -> Slice:
            if search.listed > MOST_CORES:
                return Slice([], False, gives_up=True)
            is_done, stars = search.advance(case, SLICE)
            return Slice(list(map(self._restored, stars)), is_done)

        return Hunt(cases, self.name, advance)

    def evidence(self) -> Evidence:
        return {"kind": "cores"}

    def rival(self, gap: Gap) -> Iterator[Finding | None]:
        """The other engine, on the least open k. Now and then it is far quicker, as where a hub owes much."""
        while self.suits(max(k := gap.lower, LEAST_K)):
            slices = answer(self.fallback.question(k))
            try:
                while gap.lower == k:
                    yield next(slices)
            except StopIteration as end:
                yield end.value

    def _restored(self, pieces: list[VertexSet]) -> list[VertexSet]:
        """As pieces of the graph itself. A vertex that was thinned away joins one, or starts its own."""
        graph, number = self.graph, {name: v for v, name in enumerate(self.graph.names)}
        kept = [number[name] for name in self._thin.names]
        pieces = [sum(1 << kept[v] for v in members(piece)) for piece in pieces]
        for v in sorted(set(range(graph.n)).difference(kept)):
            beside = [i for i, piece in enumerate(pieces) if any(piece >> u & 1 for u in graph.neighbours[v])]
            pieces.append((pieces.pop(beside[0]) if beside else 0) | 1 << v)
        return pieces


def has_many_automorphisms(graph: Multigraph) -> bool:
    """Judged by the images of a few vertices, so that swaps of twins count for little."""
    group, todo = kernel.automorphisms(graph), [tuple(range(0, graph.n, graph.n // 4 + 1))]
    images = set(todo)
    while todo and len(images) < MANY_AUTOMORPHISMS:
        vertices = todo.pop()
        todo += {tuple(g[v] for v in vertices) for g in group} - images
        images.update(todo)
    return len(images) >= MANY_AUTOMORPHISMS
