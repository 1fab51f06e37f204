"""A tuple in the terms that encodings use, so that a model can be pinned to it.

A wrong "no" passes every certificate check. Holding a known tuple against a formula is what finds one.
"""

from collections.abc import Iterable

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.core.tree import RootedTree
from sgon_sat.graph.bitsets import VertexSet, vertex_set
from sgon_sat.graph.bonds import Side, bundle


def bundle_indices(graph: Multigraph, alpha: Alpha) -> dict[Edge, int]:
    """The sum of the indices in each bundle, and 0 where it is collapsed."""
    sums = dict.fromkeys(graph.bundles, 0)
    for (u, v), index in zip(graph.edges, alpha.r, strict=True):
        if alpha.f[u] != alpha.f[v]:
            sums[bundle(u, v)] += index
    return sums


def subtrees(alpha: Alpha) -> list[VertexSet]:
    """For each vertex v, the vertices that map to f(v) or below it, when T hangs from f(0)."""
    swap = {0: alpha.f[0], alpha.f[0]: 0}
    tree = RootedTree([(swap.get(a, a), swap.get(b, b)) for a, b in alpha.tree])
    f = [swap.get(a, a) for a in alpha.f]
    return [vertex_set(u for u, b in enumerate(f) if tree.is_above(a, b)) for a in f]


def pinned_sides(alpha: Alpha, sides: Iterable[Side]) -> set[Side]:
    """The side that stands for each edge of T."""
    everything = (1 << len(alpha.f)) - 1
    cuts = set(subtrees(alpha)) - {everything}
    found = {side for side in sides if side.set in cuts or everything ^ side.set in cuts}
    if len(found) != len(cuts):
        raise ValueError("an edge of the tree is not one of the model's bonds")
    return found
