"""No star has a count of at most k, whatever the size of its pieces. See encodings/cores.md."""

from sgon_sat import kernel
from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.compression import unpacked
from sgon_sat.evidence.cores import LEAST_DEGREE, MOST_VERTICES, has_star, is_within_reach, thinned
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.kinds.trace import traced_graph
from sgon_sat.evidence.storage import open_proof
from sgon_sat.evidence.version1.reduction import reduced
from sgon_sat.evidence.words import REDUCING, Reason, counted


def check(claim: Claim) -> Shown:
    has_proof, k, known = "rules" in claim.evidence, claim.value - 1, set()
    small = traced_graph(claim) if has_proof else reduced(claim.graph)
    if small.n > MOST_VERTICES or not is_within_reach(thin := thinned(small)):
        raise CheckError(
            "out of reach",
            f"cores need a reduced graph of at most {MOST_VERTICES} vertices, with no degree below "
            f"{LEAST_DEGREE} once it is thinned",
        )
    if has_proof and k < small.n:
        if thin.names != small.names:
            raise CheckError("out of reach", "a proof about stars needs thinning to keep every vertex")
        with open_proof(claim.data, claim.folder) as (pieces, size):
            read = kernel.load("sgon_sat.evidence.compiled", small.n).read_centres
            known = read(small, k, unpacked(pieces, size))
    if has_star(thin, k, known):
        raise CheckError("bound too high", f"a star whose count is at most {k} is not ruled out")
    checked = f"in the reduced graph, an exhaustive search finds no star whose count is at most {k}"
    if not known:
        return Shown(checked, ("reductions", "cores"), {"stars": 0})
    checked += f", apart from {len(known)} that a trace rules out"
    return Shown(checked, ("reductions", "cores", "normal form", "trace-1"), {"stars": len(known)})


def argue(claim: Claim, shown: Shown) -> Reason:
    k, stars = claim.value - 1, shown.numbers["stars"]
    outcome = f"No choice of branches brings that count down to {k}."
    if stars:
        outcome = (
            f"That count comes down to {k} for at most {counted(stars, 'choice')} of branches, and a case "
            "analysis shows that the degree then rises above it within the branches."
        )
    return Reason(
        f"{REDUCING} Suppose that a morphism has degree at most {k}, and root its tree at the centre. The "
        "vertices split into a set $X$ and connected branches, each with at most half of them. The fibre "
        "over the centre counts each vertex of $X$ at least once, and as often as it has edges into one "
        "branch; it also counts each edge between two branches. The rest is a computer proof. It lists the "
        f"possible 2-cores of a branch, which at most {k} edges leave, and tries each family of them with "
        f"each way to add trees. {outcome}",
        "the list of cores and every case, by a search of its own",
    )


KIND = Kind("by a checked search of the cores", check, argue)
