"""No evidence at all, for the lower bound 1."""

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.words import Reason


def check(claim: Claim) -> Shown:
    if claim.value > 1:
        raise CheckError("bound too high", f"without evidence, only {claim.quantity.symbol} ≥ 1 is known")
    return Shown("no graph has less")


KIND = Kind("which needs no evidence", check, lambda *_: Reason("No graph has less."))
