"""The names of the nodes in `tree` and `tree-ilp`. See encodings/README.md.

Symmetry: the root is the centre, and each other node is named after the least vertex that it holds. Since
f is onto, every pair (T, f) has exactly one such naming. Node a is in use exactly when f(a) = a.
"""

from itertools import permutations

from sgon_sat.core.multigraph import Edge


def placements(n: int) -> list[Edge]:
    """The pairs (v, a) for which f(v) can be a, if it is not the root."""
    return [(v, a) for v in range(n) for a in range(v + 1)]


def links(n: int) -> list[Edge]:
    """The pairs (b, a) for which the parent of b can be a, if it is not the root."""
    return list(permutations(range(n), 2))
