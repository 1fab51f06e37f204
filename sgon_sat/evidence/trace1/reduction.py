"""The graph that a trace speaks of: it has the same sgon as the certificate's. Frozen."""

from collections.abc import Sequence

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.trace1.reading import require


def reduced_to(graph: Multigraph, kept: Sequence[int]) -> Multigraph:
    """Vertex i stands for kept[i]. Unless all are kept, bridges are contracted and the others suppressed."""
    merged = list(range(graph.n)) if len(kept) == graph.n else _across_bridges(graph)
    number = {merged[v]: i for i, v in enumerate(kept)}
    require(len(number) == len(kept) > 0, "its vertices are not those of the reduced graph")
    ends: dict[int, list[int]] = {v: [] for v in merged}  # of the edges at each vertex; a loop gives two
    for u, v in graph.edges:
        if u == v or merged[u] != merged[v]:
            ends[merged[u]].append(merged[v])
            ends[merged[v]].append(merged[u])
    for v in ends.keys() - number.keys():
        require(len(ends[v]) == 2 and v not in ends[v], "its vertices are not those of the reduced graph")
        a, b = ends[v]
        ends[a][ends[a].index(v)] = b
        ends[b][ends[b].index(v)] = a
    links = [(i, number[u]) for v, i in number.items() for u in ends[v] if i < number[u]]
    return Multigraph.numbered(len(kept), links + [(i, i) for v, i in number.items() if v in ends[v]])


def _across_bridges(graph: Multigraph) -> list[int]:
    """For each vertex, the one that it becomes when the bridges are contracted.

    An edge of a depth-first tree is a bridge when no other edge leads from below it to above it.
    """
    parent: dict[int, int] = {}  # in the order of the search
    stack = [(0, 0)]
    while stack:
        above, v = stack.pop()
        if v not in parent:
            parent[v] = above
            stack += [(v, u) for u in graph.neighbours[v]]
    order = {v: i for i, v in enumerate(parent)}
    highest = dict(order)  # the earliest vertex that such an edge reaches, from v or below
    for v in reversed(parent):
        others = [order[u] for u, edges in graph.neighbours[v].items() if u != parent[v] or edges > 1]
        highest[v] = min([highest[v], *others])
        highest[parent[v]] = min(highest[parent[v]], highest[v])
    merged = list(range(graph.n))
    for v in parent:
        if highest[v] == order[v]:
            merged[v] = merged[parent[v]]
    return merged
