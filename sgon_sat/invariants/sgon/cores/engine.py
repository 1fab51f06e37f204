"""When the core search is asked, and in how many cases."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.cores import is_within_reach, thinned
from sgon_sat.invariants.sgon.centre.engine import traced
from sgon_sat.invariants.sgon.cores.walk import Walk
from sgon_sat.invariants.sgon.stars.engine import Hunt, StarEngine
from sgon_sat.search.cases import answer
from sgon_sat.search.engine import Closed, Evidence
from sgon_sat.search.improvers import Finding, Gap

LEAST_K = 12  # below it, the centre search takes milliseconds
MANY_AUTOMORPHISMS = 200  # from here on the other searches are quicker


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
        """The work about doubles with each k in degree 4, and grows more slowly in higher degrees."""
        return least + (most - least) % max(3, self._thin.m // self._thin.n)

    def hunt(self, k: int) -> Hunt:
        cases = 2 ** min(max(min(k, self._thin.n - k) - 12, 0), 10)
        return Hunt(cases, self.name, Walk(self.graph, self._thin, k, cases, self.options.prove).steps)

    def evidence(self, closed: Sequence[Closed]) -> Evidence:
        if not any(case.proof for case in closed):
            return {"kind": "cores"}
        return traced(self.graph, closed) | {"kind": "cores"}

    def rival(self, gap: Gap) -> Iterator[Finding | None]:
        """The other engine, on the least open k. Now and then it is far quicker, as it is with hubs."""
        while self.suits(max(k := gap.lower, LEAST_K)):
            slices = answer(self.fallback.question(k))
            try:
                while gap.lower == k:
                    yield next(slices)
            except StopIteration as end:
                yield end.value


def has_many_automorphisms(graph: Multigraph) -> bool:
    """Judged by the images of a few vertices, so that swaps of twins count for little."""
    group, todo = kernel.automorphisms(graph), [tuple(range(0, graph.n, graph.n // 4 + 1))]
    images = set(todo)
    while todo and len(images) < MANY_AUTOMORPHISMS:
        vertices = todo.pop()
        todo += {tuple(g[v] for v in vertices) for g in group} - images
        images.update(todo)
    return len(images) >= MANY_AUTOMORPHISMS
