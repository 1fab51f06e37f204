"""sgon is at least the least of the number of vertices and the edge connectivity. See docs/bounds.md."""

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.linkage import connectivity
from sgon_sat.evidence.subject import reduced
from sgon_sat.evidence.words import REDUCING, Reason, counted


def check(claim: Claim) -> Shown:
    small, value = reduced(claim.graph).graph, claim.value
    if small.n < value:
        raise CheckError("bound too high", f"the reduced graph has only {small.n} vertices")
    if small.n > 1 and connectivity(dict(enumerate(small.neighbours)), value) < value:
        raise CheckError("bound too high", f"the reduced graph has a cut of fewer than {value} edges")
    checked = f"the reduced graph has {small.n} vertices, and no cut of fewer than {value} edges"
    trusted = ("reductions",) * (small.n < claim.graph.n) + ("connectivity",)
    return Shown(checked, trusted, {"n": small.n})


def argue(claim: Claim, shown: Shown) -> Reason:
    n = shown.numbers["n"]
    return Reason(
        f"{f'{REDUCING} What is left' if n < claim.graph.n else '$G$'} has {counted(n, 'vertex')}, and no "
        f"edge cut of fewer than {claim.value} edges. If a morphism maps all of those vertices to one node, "
        f"its degree is at least {n}. If not, some edge of the tree separates their images, and each edge "
        "of that cut has a piece in its fibre.",
        "that there is no smaller cut",
    )


KIND = Kind("by edge connectivity", check, argue, is_readable=True)
