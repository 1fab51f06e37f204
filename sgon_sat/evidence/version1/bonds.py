"""Bonds: the edge cuts whose two sides are both connected. Frozen, with their order.

A lower bound is right as long as no bond is missed.
"""

from collections import Counter
from collections.abc import Iterator

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.evidence.linkage import Paths, components

Vertices = frozenset[int]


class Side:
    """One side of a bond."""

    def __init__(self, graph: Multigraph, vertices: Vertices) -> None:
        self.vertices = sorted(vertices)
        arcs = [(v, u) for v in self.vertices for u in sorted(graph.neighbours[v])]
        self.arcs = [(v, u) for v, u in arcs if u not in vertices]  # the bond, as (inner end, outer end)
        self.cut = [bundle(v, u) for v, u in self.arcs]  # the same, as keys of `graph.bundles`
        self.inner = [(v, u) for v, u in arcs if u in vertices and v < u]  # the bundles within the side
        self.edges_from: Counter[int] = Counter()  # how many edges each outer vertex has into the side
        for v, u in self.arcs:
            self.edges_from[u] += graph.neighbours[v][u]
        self.width = self.edges_from.total()


def bundle(u: int, v: int) -> Edge:
    return (u, v) if u < v else (v, u)


def small_sides(graph: Multigraph, k: int) -> list[Side]:
    """Of each bond of at most k edges, the side with fewer vertices, or else the one without vertex 0."""
    everything = frozenset(range(graph.n))
    small = (side if 2 * len(side) <= graph.n else everything - side for side in bonds(graph, k))
    return [Side(graph, side) for side in sorted(small, key=lambda side: (-len(side), sorted(side)))]


def bonds(graph: Multigraph, k: int) -> Iterator[Vertices]:
    """Of each bond of at most k edges, the side without vertex 0.

    Grows the side from its least vertex, putting one neighbour at a time inside or outside. Gives up once
    k + 1 edge-disjoint paths lead from inside to outside, since the bond would have an edge of each.
    """
    neighbours = dict(enumerate(graph.neighbours))
    for least in range(1, graph.n):
        stack = [(frozenset([least]), frozenset(range(least)), Paths(neighbours), 0)]
        while stack:
            inside, outside, paths, count = stack.pop()
            if (count := count + paths.add(inside, outside, k + 1 - count)) > k:
                continue
            if undecided := {u for v in inside for u in neighbours[v]} - inside - outside:
                v = min(undecided)
                stack += (inside | {v}, outside, paths.copy(), count), (inside, outside | {v}, paths, count)
            elif len(components(graph, neighbours.keys() - inside)) == 1:
                yield inside
