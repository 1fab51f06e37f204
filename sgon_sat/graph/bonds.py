"""Bonds: the edge cuts whose two sides are both connected. A bond is given by its small side."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.graph.bitsets import VertexSet, first, members, reach
from sgon_sat.graph.flows import Flow, breadth_first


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
    return [Side(graph, side) for side in sorted(list_bonds(graph, k), key=lambda s: (-s.bit_count(), s))]


def list_bonds(graph: Multigraph, k: int) -> Iterator[VertexSet]:
    """The small side of each bond of at most k edges: the one with fewer vertices, or else without vertex 0.

    Grows the side without vertex 0 from its earliest vertex, putting one neighbour at a time inside or
    outside. Every cut that separates inside from outside has at least as many edges as a flow between
    them, so a flow above k ends the branch. At a flow of exactly k only minimum cuts remain, and all that
    the residual graph reaches from the inside must be inside too.
    """
    zero = Flow.zero(graph)
    adjacent, everything = zero.residual, (1 << graph.n) - 1
    earlier = 1
    for seed in list(breadth_first(graph))[1:]:
        stack = [(1 << seed, adjacent[seed], earlier, zero, 0)]
        earlier |= 1 << seed
        while stack:
            inside, around, outside, flow, reached = stack.pop()
            reached |= reach(flow.residual, inside & ~reached, ~reached)
            if reached & outside:
                if flow.value == k or (flow := flow.maximised(inside, outside, k)).value > k:
                    continue
                reached = reach(flow.residual, inside, everything)
            if flow.value == k:
                for v in members(reached & ~inside):
                    around |= adjacent[v]
                inside = reached
            if undecided := around & ~inside & ~outside:
                v = first(undecided & reached or undecided)
                stack.append((inside | 1 << v, around | adjacent[v], outside, flow, reached))
                stack.append((inside, around, outside | 1 << v, flow, reached))
            elif reach(adjacent, 1, ~inside) == everything ^ inside:
                yield inside if 2 * inside.bit_count() <= graph.n else everything ^ inside


def laminar_tree(n: int, sides: Iterable[VertexSet]) -> tuple[list[Edge], list[int]]:
    """The tree and map of a family of sets, any two of which are nested or disjoint. The root is node 0."""
    tree, f = [], [0] * n
    for node, side in enumerate(sorted(sides, key=int.bit_count, reverse=True), 1):
        tree.append((f[first(side)], node))
        for v in members(side):
            f[v] = node
    return tree, f
