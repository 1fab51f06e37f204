"""No star of small pieces has a count of at most k. See encodings/stars.md."""

from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.spectrum import UNIT
from sgon_sat.evidence.stars import check_stars
from sgon_sat.evidence.words import NORMAL_FORM, REDUCING, Reason, counted, ours


def check(claim: Claim) -> Shown:
    trusted = NORMAL_FORM, ours("the lemmas in `docs/theory.md` and `encodings/stars.md`")
    return Shown(check_stars(claim.data, claim.graph, claim.value), trusted)


def argue(claim: Claim, shown: Shown) -> Reason:
    k, given = claim.value - 1, len(claim.evidence["automorphisms"])
    eigenvalue = claim.evidence["spectrum"][0] * 100 // UNIT / 100
    symmetry = f", each of the {counted(given, 'automorphism')} that it names," if given else ""
    return Reason(
        f"{REDUCING} Suppose that a morphism has degree at "
        f"most {k}, and root its tree at the centre. The vertices split into a set $X$ and branches, each "
        f"the smaller side of a cut of at most {k} edges. The degrees limit the size of such a side, and so "
        f"does the least positive eigenvalue of the Laplacian, which is at least {eigenvalue:g}. The fibre "
        "over the centre counts each vertex of $X$ at least once, and as often as it has edges into one "
        "branch; it also counts each edge between two branches. The rest is a computer proof, much like a "
        f"search for an independent set: no choice of branches brings that count down to {k}.",
        f"the bounds on the eigenvalues, in whole numbers{symmetry} and every case, by a search of its own",
    )


KIND = Kind("by a checked search of the stars", check, argue)
