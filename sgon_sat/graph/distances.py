"""Distances in graphs of any size."""

from sgon_sat.core.multigraph import Multigraph


def breadth_first(graph: Multigraph, start: int = 0) -> dict[int, int]:
    """The distance of each vertex from `start`, nearest first."""
    distance, queue = {start: 0}, [start]
    for v in queue:
        for u in graph.neighbours[v]:
            if u not in distance:
                distance[u] = distance[v] + 1
                queue.append(u)
    return distance
