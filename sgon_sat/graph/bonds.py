"""Bonds: the edge cuts whose two sides are both connected. A bond is given by its small side."""

from collections.abc import Iterable
from functools import cached_property

from sgon_sat import kernel
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.graph.bitsets import VertexSet, first, members


class Side:
    """One side of a bond, with the facts about it that encodings use."""

    def __init__(self, graph: Multigraph, vertex_set: VertexSet) -> None:
        self.graph = graph
        self.set = vertex_set
        self.vertices = list(members(vertex_set))
        self.arcs: list[Edge] = []  # the bundles of the bond, as (inner end, outer end)
        self.inner: list[Edge] = []  # the bundles with both ends in the side
        self.edges_from: dict[int, int] = {}  # for each neighbour of the side, its number of edges into it
        for v in self.vertices:
            for u, count in graph.neighbours[v].items():
                if not vertex_set >> u & 1:
                    self.arcs.append((v, u))
                    self.edges_from[u] = self.edges_from.get(u, 0) + count
                elif v < u:
                    self.inner.append((v, u))
        self.width = sum(self.edges_from.values())  # the number of edges in the bond

    @cached_property
    def cut(self) -> list[Edge]:
        """The bundles of the bond, as keys of `graph.bundles`."""
        return [bundle(*arc) for arc in self.arcs]

    def __str__(self) -> str:
        return "{" + " ".join(map(str, self.vertices)) + "}"


def bundle(u: int, v: int) -> Edge:
    return (u, v) if u < v else (v, u)


def small_sides(graph: Multigraph, k: int) -> list[Side]:
    """The small side of each bond of at most k edges, largest first."""
    return [Side(graph, side) for side in list_bonds(graph, k) or ()]


def list_bonds(
    graph: Multigraph, k: int, limit: int = 2**60, most_vertices: int = 2**60
) -> list[VertexSet] | None:
    """The same as sets, or None if there are more than `limit`, or they hold over `most_vertices` in all.

    The centre search has the one lister.
    """
    lister = kernel.load("sgon_sat.invariants.sgon.centre.search", graph.n).small_sides
    sides: list[VertexSet] | None = kernel.deeply(
        graph.n, lister, graph, min(k, graph.m), limit, most_vertices
    )
    return sides if sum(map(int.bit_count, sides or ())) <= most_vertices else None


def laminar_tree(n: int, sides: Iterable[VertexSet]) -> tuple[list[Edge], list[int]]:
    """The tree and map of a family of sets, any two of which are nested or disjoint. The root is node 0."""
    tree, f = [], [0] * n
    for node, side in enumerate(sorted(sides, key=int.bit_count, reverse=True), 1):
        tree.append((f[first(side)], node))
        for v in members(side):
            f[v] = node
    return tree, f
