"""Lower bounds from k disjoint connected sets that no k − 1 edges separate.

They are scrambles, so they hold for dgon too. See "Disjoint eggs" in docs/bounds.md.
"""

from collections.abc import Generator, Iterator

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.basics import breadth_first
from sgon_sat.invariants.sgon.bounds.connectivity import edge_connectivity
from sgon_sat.invariants.sgon.bounds.products import factor_layers
from sgon_sat.invariants.sgon.sweeps.sweeps import heuristics
from sgon_sat.search.engine import Refutation
from sgon_sat.search.improvers import Gap

MOST_PAIRED = 24  # eggs, unless the first is a single vertex; every two of them need a flow

Sets = list[list[int]]


def woven_eggs(graph: Multigraph) -> Iterator[Refutation | None]:
    """In a product, the layers of one factor as eggs, and those of the others as threads through them."""
    for one, other in factor_layers(graph):
        for eggs, threads in ((one, other), (other, one)):
            yield _weave(graph, eggs, threads)


def _weave(graph: Multigraph, eggs: Sets, threads: Sets) -> Refutation | None:
    """The layers are only a guess, so it keeps the eggs and threads that do cross."""
    egg_of = {v: i for i, egg in enumerate(eggs) for v in egg}
    met = [{egg_of[v] for v in thread} for thread in threads]
    common = set(range(len(eggs)))
    kept, strength, best = [], 0, None
    for i in sorted(range(len(threads)), key=lambda i: -len(met[i])):
        if len(common & met[i]) <= max(strength, 1):
            break
        common &= met[i]
        kept.append(threads[i])
        strength += edge_connectivity(_induced(graph, threads[i]), len(eggs))
        best = min(strength, len(common)), common.copy(), len(kept)
    if best is None:
        return None
    value, common, count = best
    return _refutation(graph, [eggs[i] for i in sorted(common)[:value]], kept[:count])


def _induced(graph: Multigraph, vertices: list[int]) -> Multigraph:
    number = {v: i for i, v in enumerate(vertices)}
    bundles = (
        (u, v, edges) for u in vertices for v, edges in graph.neighbours[u].items() if u < v and v in number
    )
    return Multigraph.numbered(
        len(number), [(number[u], number[v]) for u, v, edges in bundles for _ in range(edges)]
    )


def grown_eggs(graph: Multigraph, gap: Gap) -> Iterator[Refutation | None]:
    """Eggs that grow from single vertices until they are well enough linked, for ever larger k."""
    degree = graph.degrees
    hubs = sorted(range(graph.n), key=lambda v: -degree[v])
    for attempt, first in enumerate(hubs[:: 1 + graph.n // 3]):
        near = list(breadth_first(graph, first))
        seeds = near if attempt else sorted(near, key=lambda v: -degree[v])
        step, too_many = 1, 1 + min(graph.n, gap.upper or graph.n)
        while gap.lower + 1 < too_many:
            k = min(gap.lower + step, (gap.lower + too_many) // 2)
            if eggs := (yield from _Nest(graph, k).filled(seeds)):
                yield _refutation(graph, eggs)
                step *= 2
            else:
                too_many = k


class _Nest:
    def __init__(self, graph: Multigraph, k: int) -> None:
        self._graph, self._k = graph, k
        self._taken, self._flow = set[int](), heuristics.SparseFlow(heuristics.Network(graph))

    def filled(self, seeds: list[int]) -> Generator[None, None, Sets | None]:
        eggs: Sets = []
        setbacks, k = 0, self._k
        for seed in seeds:
            if seed in self._taken:
                continue
            egg, has_hub = self._sprouted(seed), bool(eggs) and len(eggs[0]) == 1
            if not eggs and (not egg or (len(egg) > 1 and k > MOST_PAIRED)):
                return None
            for other in eggs[:1] if has_hub else eggs:
                egg = egg and self._linked(egg, other)
                yield None
            if egg:
                eggs.append(egg)
                self._taken.update(egg)
            else:
                setbacks += 1
            if len(eggs) == k or setbacks > 4 + len(eggs):
                break
        return eggs if len(eggs) == k else None

    def _sprouted(self, seed: int) -> list[int]:
        """A small connected set that k edges leave, or none."""
        neighbours, degree = self._graph.neighbours, self._graph.degrees
        egg, leaving, gain = [seed], degree[seed], dict[int, int]()
        while leaving < self._k:
            for u, edges in neighbours[egg[-1]].items():
                if u not in self._taken and u not in egg:
                    gain[u] = gain.get(u, degree[u]) - 2 * edges
            if not gain or len(egg) > 2 * self._k:
                return []
            lacking = self._k - leaving  # a vertex that brings much more is better kept for another egg
            egg.append(max(reversed(gain), key=lambda u: min(gain[u], lacking - gain[u] // self._k)))
            leaving += gain.pop(egg[-1])
        return egg

    def _linked(self, egg: list[int], other: list[int]) -> list[int]:
        """The egg, grown across each cut of fewer than k edges that parts it from the other. Or none."""
        flow, lacking = self._flow, self._k
        flow.start(other)
        for _ in range(self._k):
            if not (lacking := lacking - flow.increase(egg, lacking)):
                return egg
            if not (way := self._way_out(egg, flow.reached())):
                break
            egg = egg + way
        return []

    def _way_out(self, egg: list[int], side: set[int]) -> list[int]:
        previous, queue = {v: v for v in egg}, list(egg)
        for v in queue:
            if v not in side:
                way = [v]
                while previous[way[-1]] not in egg:
                    way.append(previous[way[-1]])
                return way
            for u in self._graph.neighbours[v]:
                if u not in previous and u not in self._taken:
                    previous[u] = v
                    queue.append(u)
        return []


def _refutation(graph: Multigraph, eggs: Sets, threads: Sets | None = None) -> Refutation:
    def named(sets: Sets) -> list[list[str]]:
        return [[graph.names[v] for v in vertices] for vertices in sets]

    k = len(eggs)
    evidence = {"value": k, "kind": "eggs", "eggs": named(eggs)}
    if threads:
        evidence["threads"] = named(threads)
    return Refutation(k - 1, f"a scramble: {k} disjoint eggs that no {k - 1} edges separate", evidence)
