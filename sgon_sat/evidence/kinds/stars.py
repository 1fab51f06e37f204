"""No star of small pieces has a count of at most k. See encodings/stars.md."""

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.spectrum import UNIT, lies_between
from sgon_sat.evidence.stars import has_star, rooms
from sgon_sat.evidence.version1.reduction import reduced
from sgon_sat.evidence.words import REDUCING, Reason, counted


def check(claim: Claim) -> Shown:
    graph, small, k = claim.graph, reduced(claim.graph), claim.value - 1
    spectrum = claim.entry("spectrum", list)
    if len(spectrum) != 2 or not all(type(x) is int and 0 <= x <= UNIT * (graph.n + 1) for x in spectrum):
        raise CheckError("malformed", f"lower_bound.spectrum must be two numbers from 0 to {UNIT}(n + 1)")
    automorphisms = claim.entry("automorphisms", list)
    for g in automorphisms:
        if type(g) is not list or not all(type(v) is int for v in g) or sorted(g) != list(range(small.n)):
            raise CheckError("malformed", f"an automorphism must list the numbers 0 to {small.n - 1}")
        if not all(g[u] in small.neighbours[g[v]] for u, v in small.bundles):
            raise CheckError("false automorphism", "it takes two neighbours to vertices that are not")
    if not lies_between(small, *spectrum):
        raise CheckError("false spectrum", "the Laplacian's eigenvalues were not found to lie within it")
    room = rooms(small, k, *spectrum)
    if has_star(small, k, room, automorphisms):
        raise CheckError("bound too high", f"there is a star whose count is at most {k}")
    checked = (
        f"in the reduced graph, no cut of at most {k} edges has more than {len(room)} of the vertices on "
        f"each side, and an exhaustive search finds no star with pieces that small whose count is at most {k}"
    )
    return Shown(checked, ("reductions", "stars"))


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
