"""Treewidth is at least the minimum degree of a simple minor."""

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.kinds import Claim, Kind, Sets, Shown
from sgon_sat.evidence.linkage import components
from sgon_sat.evidence.words import Reason


def _branch_sets(claim: Claim) -> list[list[int]]:
    if not (listed := claim.entry("branch_sets", list)):
        raise CheckError("malformed", "a minor has one or more branch sets")
    return [claim.vertices(names, may_repeat=True) for names in listed]


def check(claim: Claim) -> Shown:
    """Disjoint connected sets of vertices, each with edges to at least `value` of the others."""
    graph, sets = claim.graph, _branch_sets(claim)
    owner = {v: i for i, vertices in enumerate(sets) for v in vertices}
    if len(owner) < sum(map(len, sets)):
        raise CheckError("not a minor", "the branch sets hold a vertex twice")
    for i, vertices in enumerate(sets):
        which = f"the branch set of {graph.names[vertices[0]]!r}"
        if len(components(graph, vertices)) > 1:
            raise CheckError("not a minor", f"{which} is not connected")
        met = {owner[u] for v in vertices for u in graph.neighbours[v] if u in owner} - {i}
        if len(met) < claim.value:
            raise CheckError("bound too high", f"{which} meets only {len(met)} others")
    return Shown(f"a simple minor with {len(sets)} vertices, each of degree at least {claim.value}")


def argue(claim: Claim, shown: Shown) -> Reason:
    count, value = len(claim.evidence["branch_sets"]), claim.value
    minor = (
        f"the complete graph $K_{count}$"
        if count == value + 1
        else f"a simple graph of minimum degree at least {value}"
    )
    return Reason(
        f"The {count} sets {claim.sets_in_words('branch_sets')} are disjoint and connected, and each has "
        f"edges to at least {value} of the others. So {minor} is a minor of $G$, and the treewidth of $G$ is "
        f"at least {value}.",
        "these properties of the sets",
    )


def picture(claim: Claim) -> Sets:
    title = f"A minor of minimum degree at least {claim.value}"
    return Sets(title, _branch_sets(claim), "one of its vertices", is_minor=True)


KIND = Kind("by a minor of that minimum degree", check, argue, picture, is_readable=True)
