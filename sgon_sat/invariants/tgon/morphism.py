"""From the data of the closed form to a tropical morphism of the input. See docs/tgon.md."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from math import lcm
from typing import Any, NamedTuple

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.bitsets import VertexSet
from sgon_sat.graph.bonds import laminar_tree
from sgon_sat.invariants.tgon.reduction import Skeleton
from sgon_sat.invariants.tgon.simplex import Simplex, Vector


class Layout(NamedTuple):
    """The gains follow from the weights."""

    weights: dict[VertexSet, Fraction]  # positive, of sets that are nested or disjoint
    steep: Sequence[int]  # for each edge, the end that may be steep


class Point(NamedTuple):
    """On the edge of the tree that leads from this node toward the root, or else the root."""

    depth: Fraction
    node: int


def whole_lengths(graph: Multigraph) -> tuple[list[int], int]:
    """The lengths times their common denominator, and that."""
    scale = lcm(*(length.denominator for length in graph.lengths or ()))
    return [length.numerator * scale // length.denominator for length in graph.lengths or ()], scale


def laid_out(
    graph: Multigraph, sides: Sequence[VertexSet], slopes: Sequence[tuple[int, int]]
) -> Layout | list[Vector]:
    """Weights under which each edge can have these slopes at its two ends, or else Farkas vectors."""
    lengths, scale = whole_lengths(graph)
    simplex = Simplex(
        [[e for e, (u, v) in enumerate(graph.edges) if (side >> u ^ side >> v) & 1] for side in sides],
        low=[min(ends) * length for ends, length in zip(slopes, lengths, strict=True)],
        high=[max(ends) * length for ends, length in zip(slopes, lengths, strict=True)],
    )
    if vectors := list(simplex.farkas_vectors()):
        return vectors
    weights = {side: weight / scale for side, weight in zip(sides, simplex.weights(), strict=True) if weight}
    return Layout(weights, [u if a >= b else v for (u, v), (a, b) in zip(graph.edges, slopes, strict=True)])


class Tree:
    def __init__(self) -> None:
        self.parent, self.depth = [0], [Fraction()]

    def new_leaf(self, node: int, length: Fraction) -> int:
        self.parent.append(node)
        self.depth.append(self.depth[node] + length)
        return len(self.parent) - 1

    def distance(self, a: int, b: int) -> Fraction:
        p, q = a, b
        while p != q:  # a parent has the lower number
            p, q = min(p, q), self.parent[max(p, q)]
        return self.depth[a] + self.depth[b] - 2 * self.depth[p]

    def along(self, a: int, b: int, x: Fraction) -> Point:
        """The point at the distance x from a, on the way to b."""
        from_a, from_b = self.depth[a] - x, self.depth[b] - (self.distance(a, b) - x)
        depth, node = max((from_a, a), (from_b, b))
        while node and self.depth[self.parent[node]] >= depth:
            node = self.parent[node]
        return Point(depth, node)

    def through(self, points: set[Point]) -> tuple[list[list[Any]], dict[Point, int]]:
        """Its edges once these points are nodes too, as a certificate has them, and the nodes' numbers."""
        root, *others = sorted(points | set(map(Point, self.depth, range(len(self.depth)))))
        edges, number, deepest = [], {root: 0}, {0: root}
        for point in others:
            above = deepest.get(point.node) or deepest[self.parent[point.node]]
            number[point], deepest[point.node] = len(number), point
            edges.append([number[above], number[point], str(point.depth - above.depth)])
        return edges, number


def _pieces(
    tree: Tree, a: int, b: int, lengths: list[Fraction]
) -> Iterator[list[tuple[int, Fraction, Point]]]:
    """For each edge of a path from its steep end over a to the other over b: slope, length and far point."""
    marks, image = [Fraction(), *accumulate(lengths)], tree.distance(a, b)
    gain, bend = divmod(image, marks[-1])
    if gain == 0:  # it runs past b, to the tip of a new leaf
        bend = (marks[-1] + image) / 2
        tip = tree.new_leaf(b, bend - image)

    def piece(start: Fraction, end: Fraction) -> tuple[int, Fraction, Point]:
        if gain:
            return gain + (end <= bend), end - start, tree.along(a, b, gain * end + min(end, bend))
        return 1, end - start, tree.along(a, tip, end) if end <= bend else tree.along(b, tip, marks[-1] - end)

    for start, end in pairwise(marks):
        yield [piece(start, bend), piece(bend, end)] if start < bend < end else [piece(start, end)]


def morphism_of(skeleton: Skeleton, layout: Layout) -> dict[str, Any]:
    """As a certificate has it."""
    whole, lengths, tree = skeleton.whole, skeleton.whole.lengths or (), Tree()
    sides = sorted(layout.weights, key=int.bit_count, reverse=True)
    branches, f = laminar_tree(skeleton.graph.n, sides)
    for (parent, _), side in zip(branches, sides, strict=True):
        tree.new_leaf(parent, layout.weights[side])

    place = {v: Point(tree.depth[a], a) for v, a in zip(skeleton.vertices, f, strict=True)}
    walks = {}
    for (u, v), steep, path in zip(skeleton.graph.edges, layout.steep, skeleton.paths, strict=True):
        if steep != u:
            u, v, path = v, u, [arc._replace(tail=arc.head, head=arc.tail) for arc in reversed(path)]
        for arc, pieces in zip(path, _pieces(tree, f[u], f[v], [lengths[e] for e, *_ in path]), strict=True):
            walks[arc], place[arc.head] = pieces, pieces[-1][2]
    edges, number = tree.through({point for pieces in walks.values() for *_, point in pieces})

    node = {v: number[point] for v, point in place.items()}
    runs = {arc: [(slope, x, number[point]) for slope, x, point in pieces] for arc, pieces in walks.items()}
    for arc in skeleton.hanging:
        node[arc.head] = len(edges) + 1
        edges.append([node[arc.tail], node[arc.head], str(lengths[arc.edge])])
        runs[arc] = [(1, lengths[arc.edge], node[arc.head])]

    written: list[Any] = [None] * whole.m
    for (e, tail, _), run in runs.items():
        walk: list[Any] = [node[tail]]
        for slope, length, end in run:
            walk += {"slope": slope, "length": str(length)}, end
        written[e] = walk if whole.edges[e][0] == tail else walk[::-1]
    return {
        "tree": edges,
        "vertices": {name: node[v] for v, name in enumerate(whole.names)},
        "edges": written,
    }
