"""Distances and flows in graphs of any size. A bundle of c edges carries c."""

from collections.abc import Collection, Container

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


class SparseFlow:
    """A flow whose cost is that of the paths it finds, however large the graph is."""

    def __init__(self, graph: Multigraph) -> None:
        self._neighbours, self._net = graph.neighbours, dict[Edge, int]()
        self.reached: dict[int, int] = {}  # after a shortfall, the sources' side of a least cut

    def increase(self, sources: Collection[int], sinks: Container[int], wanted: int) -> int:
        """By `wanted`, or by as much as it can. Says by how much."""
        net, left = self._net, wanted
        while left and (ends := self._search(sources, sinks, left)):
            for v, end in ends:
                path = [(v, end)]
                while self.reached[v] != v:
                    path.append((self.reached[v], v))
                    v = self.reached[v]
                amount = min(left, *(self._neighbours[u][v] - net.get((u, v), 0) for u, v in path))
                left -= amount
                for u, v in path if amount else ():
                    net[u, v] = net.get((u, v), 0) + amount
                    net[v, u] = -net[u, v]
        return wanted - left

    def _search(self, sources: Collection[int], sinks: Container[int], wanted: int) -> list[Edge]:
        """The last edges of some short paths with room. It looks on for as long as the first one took."""
        net, queue, ends, patience = self._net, list(sources), list[Edge](), -1
        previous = self.reached = {v: v for v in sources}
        for done, v in enumerate(queue):
            if len(ends) >= wanted or done == patience:
                break
            for u, edges in self._neighbours[v].items():
                if u not in previous and net.get((v, u), 0) < edges:
                    if u in sinks:
                        patience = patience if ends else 2 * done + wanted
                        ends.append((v, u))
                    else:
                        previous[u] = v
                        queue.append(u)
        return ends
