"""Only trees have sgon 1."""

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.words import Reason


def check(claim: Claim) -> Shown:
    if claim.value > 2:
        raise CheckError("bound too high", "a cycle shows only sgon ≥ 2")
    if claim.graph.m < claim.graph.n:
        raise CheckError("no cycle", "the graph is a tree")
    return Shown("the graph has a cycle", ("cycle",))


def argue(claim: Claim, shown: Shown) -> Reason:
    return Reason(
        "Having as many edges as vertices or more, $G$ has a cycle, and so has each refinement. A finite "
        "harmonic morphism of degree 1 is an isomorphism, so none leads to a tree."
    )


KIND = Kind("by a cycle", check, argue, is_readable=True)
