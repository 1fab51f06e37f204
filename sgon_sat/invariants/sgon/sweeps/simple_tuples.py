"""Tuples that cost no search. They need no proof: each is built and checked before it is believed."""

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.distances import breadth_first
from sgon_sat.graph.tuples import make_alpha


def vertex_cover_star(graph: Multigraph) -> Alpha:
    """A vertex cover on one node, and each other vertex on a leaf of its own."""
    f = [0] * graph.n
    star: list[tuple[int, int]] = []
    for v in sorted(range(graph.n), key=lambda v: sum(graph.neighbours[v].values())):
        if all(f[u] == 0 and edges == 1 for u, edges in graph.neighbours[v].items()):
            f[v] = len(star) + 1
            star.append((0, f[v]))
    return make_alpha(graph, star, f)


def distance_path(graph: Multigraph) -> Alpha:
    """The vertices along a path, by their distance from a far vertex."""
    distance = breadth_first(graph, next(reversed(breadth_first(graph))))
    path = [(d, d + 1) for d in range(max(distance.values()))]
    return make_alpha(graph, path, [distance[v] for v in range(graph.n)])
