"""Sets of vertices as integers: v is in the set when bit v is 1."""

from collections.abc import Iterable

from sgon_sat.kernel import native

VertexSet = int

first, members = native.first, native.members


def vertex_set(vertices: Iterable[int]) -> VertexSet:
    return sum(1 << v for v in set(vertices))
