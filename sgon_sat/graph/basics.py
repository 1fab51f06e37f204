"""Distances, components and an independent set, in about linear time on graphs of any size."""

from collections.abc import Iterable

from sgon_sat.core.multigraph import Edge, Multigraph


def breadth_first(graph: Multigraph, start: int = 0) -> dict[int, int]:
    """The distance of each vertex from `start`, nearest first."""
    distance, queue = {start: 0}, [start]
    for v in queue:
        for u in graph.neighbours[v]:
            if u not in distance:
                distance[u] = distance[v] + 1
                queue.append(u)
    return distance


class Partition:
    """Union-find: the vertices 0..n−1, in classes that can be merged."""

    def __init__(self, n: int) -> None:
        self._toward = list(range(n))

    def leader(self, v: int) -> int:
        toward = self._toward
        while toward[v] != v:
            toward[v] = toward[toward[v]]
            v = toward[v]
        return v

    def merge(self, u: int, into: int) -> None:
        """The merged class keeps the leader of `into`."""
        self._toward[self.leader(u)] = self.leader(into)


def components(n: int, edges: Iterable[Edge]) -> list[list[int]]:
    """Of the graph with these edges on the vertices 0..n−1, in the order of their least vertices."""
    parts, found = Partition(n), dict[int, list[int]]()
    for u, v in edges:
        parts.merge(u, into=v)
    for v in range(n):
        found.setdefault(parts.leader(v), []).append(v)
    return list(found.values())


def independent_set(graph: Multigraph) -> list[int]:
    """A greedy one, of vertices that have a neighbour and no parallel edges."""
    around, degrees, found, blocked = graph.neighbours, graph.degrees, [], set[int]()
    for v in sorted(range(graph.n), key=degrees.__getitem__):
        if v not in blocked and 0 < len(around[v]) == degrees[v]:
            found.append(v)
            blocked.update(around[v])
    return found
