"""Both ends of the Laplacian's spectrum: found in floating point, and confirmed in integers."""

from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from sgon_sat.core.multigraph import Multigraph

MOST_VERTICES = 1500  # the time is cubic
DENOMINATOR = 1 << 14
LARGEST_ENTRY = 1 << 50  # a double holds every integer up to 2^53


def laplacian_range(graph: Multigraph) -> tuple[Fraction, Fraction]:
    """(λ, μ) such that λ ≤ n·∂(S) / (|S|·(n − |S|)) ≤ μ for every proper set S of vertices.

    They are a little outside the least positive eigenvalue and the largest. Loops are ignored.

    >>> [round(float(x), 2) for x in laplacian_range(Multigraph.numbered(3, [(0, 1), (1, 2)]))]
    [1.0, 3.0]
    """
    n, q = graph.n, DENOMINATOR
    laplacian = np.zeros((n, n))
    for (u, v), edges in graph.bundles.items():
        laplacian[u, v] = laplacian[v, u] = -edges
    laplacian -= np.diag(laplacian.sum(axis=1))
    most = int(laplacian.max())
    if n == 1 or 4 * q * n * most > LARGEST_ENTRY:
        return Fraction(0), Fraction(2 * most)  # these always hold
    eigenvalues, margin = np.linalg.eigvalsh(laplacian), 1 + (q * n * most >> 22)
    low, high = int(q * eigenvalues[1]) - margin, int(q * eigenvalues[-1]) + 1 + margin
    # Adding a constant to every entry lifts the eigenvalue 0 of the constant vectors, and moves no other.
    if low < 0 or not _is_semidefinite(n * (q * laplacian - low * np.eye(n)) + (low + q * most)):
        low = 0
    if not _is_semidefinite(high * np.eye(n) - q * laplacian):
        high = 2 * most * q
    return Fraction(low, q), Fraction(high, q)


def _is_semidefinite(matrix: NDArray[np.float64]) -> bool:
    """True only if a multiple of this integer matrix is RRᵀ plus a diagonally dominant one.

    R is a rounded Cholesky factor. All sums are of integers and stay below 2^53, so none is rounded.
    """
    scaled = matrix * (LARGEST_ENTRY // int(abs(matrix).max()))
    try:
        factor = np.rint(np.linalg.cholesky(scaled - (len(matrix) << 26) * np.eye(len(matrix))))
    except np.linalg.LinAlgError:
        return False
    if not (factor * factor).sum(axis=1).max() <= 2 * LARGEST_ENTRY:  # bounds every sum, by Cauchy–Schwarz
        return False
    rest = (scaled - factor @ factor.T).astype(np.int64)
    return bool((2 * rest.diagonal() >= abs(rest).sum(axis=1)).all())
