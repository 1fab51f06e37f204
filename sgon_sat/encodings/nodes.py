"""The names of the nodes in `tree` and `tree-ilp`. See encodings/README.md.

Symmetry: a node is named after the least vertex that it holds, and node 0 is the root. Since f is onto,
every pair (T, f) has exactly one such naming. Node a is in use exactly when f(a) = a.
"""

from collections.abc import Iterable, Mapping
from itertools import permutations

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.graph.tuples import make_alpha


def placements(n: int) -> list[Edge]:
    """The pairs (v, a) for which f(v) can be a."""
    return [(v, a) for v in range(n) for a in range(v + 1)]


def links(n: int) -> list[Edge]:
    """The pairs (b, a) for which the parent of b can be a."""
    return [(b, a) for b, a in permutations(range(n), 2) if b != 0]


def tuple_of(graph: Multigraph, at: Iterable[Edge], parent: Iterable[Edge], r: Mapping[Edge, int]) -> Alpha:
    """The tuple with these placements, links and bundle indices."""
    f = dict(at)
    number = {a: i for i, a in enumerate(sorted(set(f.values())))}
    tree = [(number[a], number[b]) for b, a in parent]
    return make_alpha(graph, tree, [number[f[v]] for v in range(graph.n)], r)
