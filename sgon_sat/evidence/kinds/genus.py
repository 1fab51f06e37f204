"""The bound on dgon that the genus gives. See docs/dgon.md."""

from sgon_sat.core.divisor import loopless_genus
from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.words import Reason


def check(claim: Claim) -> Shown:
    rank, genus = claim.quantity.rank, loopless_genus(claim.graph)
    if claim.value > (most := rank + min(rank, genus)):
        raise CheckError("bound too high", f"genus {genus} shows only that rank {rank} takes {most} chips")
    return Shown(f"without its loops, the graph has genus {genus}", ("Riemann–Roch", "Clifford"))


def argue(claim: Claim, shown: Shown) -> Reason:
    return Reason(
        f"Without its loops, $G$ has genus $g = {loopless_genus(claim.graph)}$. A divisor of rank $r$ has "
        f"degree at least $min(2r, r + g)$, and here $r = {claim.quantity.rank}$."
    )


KIND = Kind("by Riemann–Roch", check, argue, is_readable=True)
