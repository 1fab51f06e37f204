"""No star has a count of at most k, whatever the size of its pieces. See encodings/cores.md."""

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.cores import LEAST_DEGREE, MOST_VERTICES, has_star, is_within_reach, thinned
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.version1.reduction import reduced
from sgon_sat.evidence.words import REDUCING, Reason


def check(claim: Claim) -> Shown:
    small, k = reduced(claim.graph), claim.value - 1
    if small.n > MOST_VERTICES or not is_within_reach(thin := thinned(small)):
        raise CheckError(
            "out of reach",
            f"cores need a reduced graph of at most {MOST_VERTICES} vertices, with no degree below "
            f"{LEAST_DEGREE} once it is thinned",
        )
    if has_star(thin, k):
        raise CheckError("bound too high", f"there is a star whose count is at most {k}")
    checked = f"in the reduced graph, an exhaustive search finds no star whose count is at most {k}"
    return Shown(checked, ("reductions", "cores"))


def argue(claim: Claim, shown: Shown) -> Reason:
    k = claim.value - 1
    return Reason(
        f"{REDUCING} Suppose that a morphism has degree at most {k}, and root its tree at the centre. The "
        "vertices split into a set $X$ and connected branches, each with at most half of them. The fibre "
        "over the centre counts each vertex of $X$ at least once, and as often as it has edges into one "
        "branch; it also counts each edge between two branches. The rest is a computer proof. It lists the "
        f"possible 2-cores of a branch, which at most {k} edges leave, and tries each family of them with "
        f"each way to add trees. No choice of branches brings that count down to {k}.",
        "the list of cores and every case, by a search of its own",
    )


KIND = Kind("by a checked search of the cores", check, argue)
