"""The eigenvalues of the Laplacian, in integers. See "The spectrum" in docs/bounds.md."""

import math
from fractions import Fraction

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.kinds.routing import order_in_words
from sgon_sat.evidence.spectrum import combination, is_semidefinite
from sgon_sat.evidence.words import Reason, counted


def check(claim: Claim) -> Shown:
    low, high = _fraction(claim, "low"), _fraction(claim, "high")
    graph, n, k = claim.graph, claim.graph.n, claim.value - 1
    if k >= n:
        raise CheckError("bound too high", f"the graph has only {n} vertices")
    s = max(size for size in range(n // 2 + 1) if low * size * (n - size) <= k * n)
    degrees = sorted(graph.degrees, reverse=True)
    thickest = max(graph.bundles.values(), default=0)
    needed = math.ceil((n - k) * max(low * (n - s) / n, Fraction(degrees[-1] - thickest * (s - 1))))
    at_vertices = min(sum(degrees[:k]), math.floor(high * k * (n - k) / n))
    if s > 0 and needed <= at_vertices:
        raise CheckError("bound too high", f"{k} vertices might meet every connected set of {s + 1}")
    check_eigenvalues(graph, low, high)
    checked = (
        f"the positive eigenvalues of the Laplacian lie between {float(low):.4f} and {float(high):.4f}, "
        f"so the connected sets of {s + 1} vertices are a scramble of order at least {k + 1}"
    )
    numbers = {"s": s, "at_vertices": at_vertices, "needed": needed}
    return Shown(checked, ("spectrum",), numbers)


def check_eigenvalues(graph: Multigraph, low: Fraction, high: Fraction) -> None:
    """That low ≤ xᵀLx / xᵀx ≤ high whenever x sums to 0. Each needs a little room, or must be trivial."""
    n, most = graph.n, max(graph.degrees)
    if low > 0:  # the constant that is added to every entry does not change xᵀLx
        p, q = low.as_integer_ratio()
        if not is_semidefinite(combination(graph, n * q, -n * p, p + q * most)):
            raise CheckError("false eigenvalue", f"the least positive one is not clearly above {low}")
    if high < 2 * most and not is_semidefinite(combination(graph, -high.denominator, high.numerator, 0)):
        raise CheckError("false eigenvalue", f"the largest one is not clearly below {high}")


def _fraction(claim: Claim, key: str) -> Fraction:
    pair = claim.entry(key, list)
    if len(pair) != 2 or not all(type(x) is int and 0 <= x < 1 << 64 for x in pair) or not pair[1]:
        raise CheckError("malformed", f"{key} must be a numerator and a positive denominator, below 2^64")
    return Fraction(*pair)


def argue(claim: Claim, shown: Shown) -> Reason:
    (p, q), (a, b), k = claim.evidence["low"], claim.evidence["high"], claim.value - 1
    n, s = claim.graph.n, shown.numbers["s"]
    crossing = f"$({p}/{q}) · {s + 1} · {n - s - 1}/{n} > {k}$ edges"
    return Reason(
        f"The positive eigenvalues of the Laplacian lie between ${p}/{q}$ and ${a}/{b}$. So the number of "
        f"edges that leave a set of $b$ vertices lies between these two multiples of $b({n} − b)/{n}$. Take "
        f"as eggs the connected sets of at least {counted(s + 1, 'vertex')}. "
        + order_in_words(k, n, shown.numbers, crossing, "the edges that leave those vertices to number"),
        "the bounds on the eigenvalues and both comparisons, in integers",
    )


KIND = Kind("by the eigenvalues of the Laplacian", check, argue, may_reduce=True)
