"""The reduced graph, which has the same sgon. Frozen, with its numbering."""

from collections.abc import Iterable

from sgon_sat.core.multigraph import Edge, Multigraph


def reduced(graph: Multigraph) -> Multigraph:
    """Contracts the bridges, then suppresses the vertices of degree 2.

    The vertices are numbered breadth first, so that counters add up nearby costs first.
    """
    small = _without_degree_two(_without_bridges(graph))
    number = {v: i for i, v in enumerate(_search_tree(small))}
    return _graph((number[u], number[v]) for u, v in small.edges)


def _without_bridges(graph: Multigraph) -> Multigraph:
    """An edge of a spanning tree is a bridge when no other edge has just one end below it."""
    parent = _search_tree(graph)
    leaving = [0] * graph.n  # the edges, as bits, with just one end at or below each vertex
    for e, (u, v) in enumerate(pair for pair in graph.bundles if not _in_tree(parent, *pair)):
        leaving[u] ^= 1 << e
        leaving[v] ^= 1 << e
    below_root = list(parent)[1:]
    for v in reversed(below_root):
        leaving[parent[v]] ^= leaving[v]
    merged = list(range(graph.n))
    for v in below_root:
        if not leaving[v] and graph.neighbours[v][parent[v]] == 1:
            merged[v] = merged[parent[v]]
    return _graph((merged[u], merged[v]) for u, v in graph.edges if u == v or merged[u] != merged[v])


def _without_degree_two(graph: Multigraph) -> Multigraph:
    ends: list[list[int]] = [[] for _ in range(graph.n)]  # of the edges at each vertex; a loop gives two
    for u, v in graph.edges:
        ends[u].append(v)
        ends[v].append(u)
    for v in range(graph.n):
        if len(ends[v]) == 2 and v not in ends[v]:
            (a, b), ends[v] = ends[v], []
            ends[a][ends[a].index(v)] = b
            ends[b][ends[b].index(v)] = a
    links = [(u, v) for u in range(graph.n) for v in ends[u] if u < v]
    return _graph(links + [(v, v) for v in range(graph.n) if v in ends[v]])  # one loop stands for several


def _search_tree(graph: Multigraph) -> dict[int, int]:
    """The parent of each vertex, in the order of a breadth-first search from 0, which is its own parent."""
    parent, queue = {0: 0}, [0]
    for v in queue:
        for u in sorted(graph.neighbours[v]):
            if u not in parent:
                parent[u] = v
                queue.append(u)
    return parent


def _in_tree(parent: dict[int, int], u: int, v: int) -> bool:
    return parent[u] == v or parent[v] == u


def _graph(edges: Iterable[Edge]) -> Multigraph:
    """The graph on the ends of these edges, numbered in their old order. With no edges, it is K1."""
    pairs = sorted((min(edge), max(edge)) for edge in edges)
    number = {v: i for i, v in enumerate(sorted({v for pair in pairs for v in pair}))}
    return Multigraph.numbered(len(number) or 1, ((number[u], number[v]) for u, v in pairs))
