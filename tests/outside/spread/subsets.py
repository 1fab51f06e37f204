from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.kinds import Kind, Shown
from sgon_sat.evidence.words import Reason
from spread import spread_sets


def check(claim):
    if any(spread_sets(claim.graph, claim.value + 1, claim.quantity.apart)):
        raise CheckError("bound too low", "a larger set is spread out")
    return Shown(f"every set of {claim.value + 1} vertices")


KIND = Kind("by trying every subset", check, lambda _, shown: Reason("No larger set will do.", shown.checked))
