"""The lower bound from the eigenvalues of the Laplacian. Proof: "The spectrum" in docs/bounds.md."""

from bisect import bisect_right
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.sgon.sweeps.sweeps import heuristics
from sgon_sat.search.engine import Refutation

MOST_VERTICES, MOST_UNCOMPILED = 1500, 300  # the time is cubic
DENOMINATOR = 1 << 14


def spectral_bound(graph: Multigraph, known: int = 0) -> Iterator[Refutation]:
    """It holds for the scramble number, and so for dgon too."""
    if known < graph.n <= (MOST_VERTICES if kernel.is_built() else MOST_UNCOMPILED):
        least, most = heuristics.laplacian_range(graph, DENOMINATOR)
        # Odd numerators, further out: a fraction that cancels is checked more coarsely, and needs more room.
        low, high = Fraction(max(0, (least - 2) | 1), DENOMINATOR), Fraction((most + 1) | 1, DENOMINATOR)
        k = largest_refuted(graph, low, high)
        ends = {"low": list(low.as_integer_ratio()), "high": list(high.as_integer_ratio())}
        reason = f"the Laplacian's positive eigenvalues lie between {float(low):.4g} and {float(high):.4g}"
        yield Refutation(k, reason, {"value": k + 1, "kind": "spectrum", **ends})


def largest_refuted(graph: Multigraph, low: Fraction, high: Fraction) -> int:
    n, thickest = graph.n, max(graph.bundles.values(), default=0)
    degrees = sorted(graph.degrees, reverse=True)
    largest_degrees = [0, *accumulate(degrees)]
    least_cut = [low * s * (n - s) / n for s in range(n // 2 + 1)]

    def is_refuted(k: int) -> bool:
        s = bisect_right(least_cut, k) - 1
        expansion = max(low * (n - s) / n, Fraction(degrees[-1] - thickest * (s - 1)))
        return s == 0 or expansion * (n - k) > min(largest_degrees[k], high * k * (n - k) // n)

    return max(filter(is_refuted, range(n)), default=0)
