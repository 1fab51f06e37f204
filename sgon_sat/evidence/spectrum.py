"""Bounds on the eigenvalues of a Laplacian, checked in whole numbers. See encodings/stars.md."""

from math import isqrt
from operator import mul

from sgon_sat.core.multigraph import Multigraph

UNIT = 256  # the bounds are multiples of 1/UNIT
PRECISION = 40  # bits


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

    Cholesky's method, rounded, writes a multiple of it as FFᵀ + R. An entry of R off the diagonal is a
    remainder, and below `largest`. So `reserve` on the diagonal makes R diagonally dominant.
    """
    largest = isqrt(max(0, *(row[i] for i, row in enumerate(matrix))) << PRECISION) + 1  # above F's diagonal
    reserve = len(matrix) * largest
    factor: list[list[int]] = []
    for i, entries in enumerate(matrix):
        row: list[int] = []
        for entry, earlier in zip(entries, factor, strict=False):
            row.append(((entry << PRECISION) - sum(map(mul, row, earlier))) // earlier[-1])
            if abs(row[-1]) > largest:
                return False
        pivot = (entries[i] << PRECISION) - sum(map(mul, row, row)) - reserve
        if pivot < 1:
            return False
        factor.append([*row, isqrt(pivot)])
    return True
