"""Generators of the whole of Aut(G), for graphs small enough to list things on."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from operator import eq
from typing import TypeVar

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.distances import breadth_first

Permutation = tuple[int, ...]
Thing = TypeVar("Thing", bound=Hashable)


def generators(graph: Multigraph) -> list[Permutation]:
    """Automorphisms keep the number of edges in each bundle, and of loops at each vertex.

    From the last vertex v to the first, extends the group that fixes v and all before it to the group that
    fixes only those before it, by one automorphism for each image of v that is not yet in its orbit.
    """
    import networkx as nx

    distance = [breadth_first(graph, v) for v in range(graph.n)]
    loops = [graph.edges.count((v, v)) for v in range(graph.n)]

    def colours(fixed: Sequence[int]) -> list[object]:
        """A map that keeps these sends the fixed vertices of one colouring to those of the other."""
        return [(loops[v], [distance[u][v] for u in fixed]) for v in range(graph.n)]

    def coloured(fixed: Sequence[int]) -> "nx.Graph[int]":
        colour, copy = colours(fixed), nx.Graph()
        copy.add_nodes_from((v, {"colour": colour[v]}) for v in distance[fixed[-1]])
        copy.add_edges_from((u, v, {"edges": edges}) for (u, v), edges in graph.bundles.items())
        return copy

    found: list[Permutation] = []
    for v in reversed(range(graph.n)):
        colour = colours(range(v))
        for w in range(v + 1, graph.n):
            if colour[w] == colour[v] and w not in orbit(v, found, lambda u, image: image[u]):
                matcher = nx.isomorphism.GraphMatcher(
                    coloured([*range(v), v]), coloured([*range(v), w]), eq, eq
                )
                if matcher.is_isomorphic():
                    found.append(tuple(matcher.mapping[u] for u in range(graph.n)))
    return found


def orbit(
    start: Thing, group: Sequence[Permutation], moved: Callable[[Thing, Permutation], Thing]
) -> Iterator[Thing]:
    """Each image of `start` once, under the group that these permutations generate."""
    seen, queue = {start}, [start]
    for thing in queue:
        yield thing
        for permutation in group:
            if (image := moved(thing, permutation)) not in seen:
                seen.add(image)
                queue.append(image)
