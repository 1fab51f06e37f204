"""Stars: each of some disjoint pieces on a leaf of its own, and the other vertices at the centre."""

from collections.abc import Sequence

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.tuples import make_alpha


def star_tuple(graph: Multigraph, pieces: Sequence[Sequence[int]]) -> Alpha:
    leaf = {v: number for number, piece in enumerate(pieces, 1) for v in piece}
    tree = [(0, number) for number in range(1, len(pieces) + 1)]
    return make_alpha(graph, tree, [leaf.get(v, 0) for v in range(graph.n)])
