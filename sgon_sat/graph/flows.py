"""Maximum flows between sets of vertices, grown a path at a time. A bundle of c edges carries c."""

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.graph.bitsets import VertexSet, adjacency, members


class Flow:
    def __init__(
        self, graph: Multigraph, residual: list[VertexSet], net: dict[Edge, int], value: int
    ) -> None:
        self.graph = graph
        self.residual = residual  # the neighbours to which each vertex can still send
        self.net = net
        self.value = value

    @staticmethod
    def zero(graph: Multigraph) -> "Flow":
        return Flow(graph, adjacency(graph), {}, 0)

    def maximised(self, sources: VertexSet, sinks: VertexSet, limit: int) -> "Flow":
        """A larger flow: a maximum one, or else one whose value is above `limit`."""
        flow = Flow(self.graph, list(self.residual), dict(self.net), self.value)
        while flow.value <= limit and (path := flow._shortest_path(sources, sinks)):
            room = [self.graph.neighbours[u][v] - flow.net.get((u, v), 0) for u, v in path]
            amount = min(room)
            flow.value += amount
            for (u, v), left in zip(path, room, strict=True):
                flow.net[u, v] = flow.net.get((u, v), 0) + amount
                flow.net[v, u] = -flow.net[u, v]
                flow.residual[v] |= 1 << u
                if left == amount:
                    flow.residual[u] ^= 1 << v
        return flow

    def _shortest_path(self, sources: VertexSet, sinks: VertexSet) -> list[Edge]:
        seen, queue = sources, list(members(sources))
        previous: dict[int, int] = {}
        for u in queue:
            fresh = self.residual[u] & ~seen
            if fresh & sinks:
                path = [(u, (fresh & sinks).bit_length() - 1)]
                while u in previous:
                    path.append((previous[u], u))
                    u = previous[u]
                return path
            seen |= fresh
            for v in members(fresh):
                previous[v] = u
                queue.append(v)
        return []


def breadth_first(graph: Multigraph, start: int = 0) -> dict[int, int]:
    """The distance of each vertex from `start`, nearest first."""
    distance, queue = {start: 0}, [start]
    for v in queue:
        for u in graph.neighbours[v]:
            if u not in distance:
                distance[u] = distance[v] + 1
                queue.append(u)
    return distance
