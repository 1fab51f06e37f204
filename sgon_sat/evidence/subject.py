"""The reduced graph, which has the same sgon, as the checkers make it. The proofs are in docs/theory.md.

Stored proofs depend on which vertices are kept, and on their order. So neither may change.
"""

from typing import NamedTuple

from sgon_sat.core.multigraph import Edge, Multigraph


class Subject(NamedTuple):
    graph: Multigraph
    number: dict[str, int]  # a vertex goes by the name of any that was contracted into it along bridges


def reduced(graph: Multigraph) -> Subject:
    """Contracts the bridges, suppresses the vertices of degree 2, and keeps one loop at a vertex."""
    merged = across_bridges(graph)
    ends: list[dict[int, int]] = [{} for _ in merged]  # ends[v][e] is the other end of edge e
    looped = set()
    for e, (u, v) in enumerate(graph.edges):
        if u == v:
            looped.add(merged[v])
        elif merged[u] != merged[v]:
            ends[merged[u]][e], ends[merged[v]][e] = merged[v], merged[u]
    kept: dict[int, int] = {}
    for v in sorted(set(merged)):
        if len(ends[v]) != 2 or v in looped:
            kept[v] = len(kept)
            continue
        (e, a), (f, b) = ends[v].items()
        del ends[a][e], ends[b][f]
        if a == b:
            looped.add(a)
        else:
            ends[a][e], ends[b][e] = b, a
    edges: list[Edge] = [(kept[u], kept[v]) for u in kept for v in ends[u].values() if u < v]
    small = Multigraph(tuple(graph.names[v] for v in kept), (*edges, *((kept[v], kept[v]) for v in looped)))
    return Subject(small, {name: kept[w] for name, w in zip(graph.names, merged, strict=True) if w in kept})


def across_bridges(graph: Multigraph) -> list[int]:
    """For each vertex, the highest one in a depth-first tree that bridges lead to."""
    parent, depth, stack = {}, {-1: 0}, [(0, -1)]
    while stack:
        v, above = stack.pop()
        if v not in parent:
            parent[v], depth[v] = above, depth[above] + 1
            stack += [(u, v) for u in graph.neighbours[v] if u not in parent]
    # Every edge joins a vertex to an ancestor. So this counts those that leave the subtree of v.
    leaving = [
        sum(edges if depth[u] < depth[v] else -edges for u, edges in around.items())
        for v, around in enumerate(graph.neighbours)
    ]
    below_root, merged = list(parent)[1:], list(range(graph.n))
    for v in reversed(below_root):
        leaving[parent[v]] += leaving[v]
    for v in below_root:
        if leaving[v] == 1:
            merged[v] = merged[parent[v]]
    return merged
