"""Bounds on the eigenvalues of a Laplacian, checked in whole numbers. See encodings/stars.md."""

from importlib import import_module

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph

UNIT = 256  # the bounds are multiples of 1/UNIT
PRECISION = 40  # bits
SUMS = "sgon_sat.evidence.sums"


def lies_between(graph: Multigraph, low: int, high: int) -> bool:
    """True only if the underlying simple graph's positive eigenvalues lie between low/UNIT and high/UNIT.

    Adding a constant to every entry moves only the eigenvalue 0, whose eigenvector is constant.

    >>> triangle = Multigraph.numbered(3, [(0, 1), (1, 2), (2, 0)])
    >>> lies_between(triangle, 3 * UNIT - 1, 3 * UNIT + 1), lies_between(triangle, UNIT, 3 * UNIT - 1)
    (True, False)
    """
    simple = Multigraph(graph.names, tuple(graph.bundles))
    above, below = combination(simple, UNIT, -low, 2 * UNIT), combination(simple, -UNIT, high, 0)
    return is_semidefinite(above) and is_semidefinite(below)


def combination(graph: Multigraph, a: int, b: int, c: int) -> list[list[int]]:
    """aL + bI + cJ, where L is the Laplacian and every entry of J is 1."""
    rows = [[c - a * around.get(u, 0) for u in range(graph.n)] for around in graph.neighbours]
    for v, degree in enumerate(graph.degrees):
        rows[v][v] += a * degree + b
    return rows


def is_semidefinite(matrix: list[list[int]]) -> bool:
    """True only if the symmetric matrix is. A matrix that is nearly singular may get False.

    The precision that a machine word leaves is nearly always enough. Else the source has any.
    """
    spare = 60 - max(max(map(abs, row)) for row in matrix).bit_length()
    if spare >= 0 and kernel.load(SUMS).has_factor(matrix, spare):
        return True
    return spare < PRECISION and bool(import_module(SUMS).has_factor(matrix, PRECISION))
