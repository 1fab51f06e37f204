"""No divisor of a smaller degree has the rank, by cases. See docs/dgon.md."""

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.divisors import firing1
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.words import Reason, counted


def check(claim: Claim) -> Shown:
    if (name := claim.entry("proof_system", str)) != "firing-1":
        raise CheckError("unknown proof system", f"{name!r} is not one that this release reads")
    maps, k, rank = claim.entry("automorphisms", list), claim.value - 1, claim.quantity.rank
    if not all(type(names) is list and all(type(name) is str for name in names) for names in maps):
        raise CheckError("malformed", "lower_bound.automorphisms must be lists of names")
    leaders = firing1.refute(
        claim.graph, k, rank, [[claim.number.get(x, -1) for x in names] for names in maps]
    )
    return Shown(
        f"no divisor of degree {k} has rank {rank}: none arises from the {leaders} bonds that could "
        "lead its class, however the other chips are placed",
        ("firing-1",),
    )


def argue(claim: Claim, shown: Shown) -> Reason:
    k, rank = claim.value - 1, claim.quantity.rank
    spare = f"Put {counted(rank - 1, 'chip')} aside on one vertex. " if rank > 1 else ""
    return Reason(
        f"Suppose that a divisor of degree {k} has rank {rank}. {spare}Consider the edge cuts across which "
        "an equivalent divisor can fire. If there is none, every vertex has a chip. Otherwise take one with "
        "connected sides, the smaller of which is as large as possible; it fixes a chip for each of its "
        "edges. The other chips must stop each fire of Dhar's algorithm that starts at a vertex with no "
        "chip. The rest is a computer proof: for no cut can they be placed so.",
        "every such cut and every placement; it shares no code with the search",
    )


KIND = Kind("by a checked case analysis of chip firing", check, argue)
