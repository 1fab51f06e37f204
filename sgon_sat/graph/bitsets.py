"""Sets of vertices as integers: v is in the set when bit v is 1."""

from collections.abc import Iterable, Iterator, Sequence

from sgon_sat.core.multigraph import Multigraph

VertexSet = int


def vertex_set(vertices: Iterable[int]) -> VertexSet:
    return sum(1 << v for v in set(vertices))


def first(vertices: VertexSet) -> int:
    return (vertices & -vertices).bit_length() - 1


def members(vertices: VertexSet) -> Iterator[int]:
    while vertices:
        lowest = vertices & -vertices
        yield lowest.bit_length() - 1
        vertices ^= lowest


def adjacency(graph: Multigraph) -> list[VertexSet]:
    return [vertex_set(around) for around in graph.neighbours]


def reach(arcs: Sequence[VertexSet], start: VertexSet, within: VertexSet) -> VertexSet:
    """`start`, and all that can be reached from it along `arcs` through vertices of `within`."""
    seen = todo = start
    while todo:
        lowest = todo & -todo
        fresh = arcs[lowest.bit_length() - 1] & within & ~seen
        seen |= fresh
        todo ^= lowest | fresh
    return seen
