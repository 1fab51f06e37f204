"""Evidence for each of the small graphs that a window stands for. See "Windows" in docs/bounds.md."""

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.lending import check_evidence
from sgon_sat.evidence.window import MOST_TERMINALS, cases, pieces
from sgon_sat.evidence.words import Reason, counted


def check(claim: Claim) -> Shown:
    graph, value, window = claim.graph, claim.value, claim.vertices(claim.entry("vertices", list))
    proofs, outside = claim.entry("cases", list), pieces(graph, window)
    if any(len(terminals) > MOST_TERMINALS for terminals in outside):
        raise CheckError("malformed", f"a piece outside the window has more than {MOST_TERMINALS} terminals")
    number, trusted = 0, dict.fromkeys(["window"])
    for number, case in enumerate(cases(graph, window, outside, value - 1), 1):
        if number > len(proofs):
            raise CheckError("case missing", f"the window has more than {len(proofs)} cases")
        if isinstance(proof := proofs[number - 1], dict) and proof.get("kind") == "window":
            raise CheckError("malformed", "a case of a window cannot have a window of its own")
        established = check_evidence(proof, case, claim.quantity, degree=case.gonality_bound)
        if established.value < value:
            raise CheckError("bound too high", f"case {number} of the window shows less than {value}")
        trusted |= dict.fromkeys(established.trusted)
    return Shown(
        f"a window of {len(window)} vertices, and evidence for sgon ≥ {value} in each way to shrink the rest "
        f"of the graph ({number} in all)",
        tuple(trusted),
    )


def argue(claim: Claim, shown: Shown) -> Reason:
    size, count = len(claim.evidence["vertices"]), len(claim.evidence["cases"])
    return Reason(
        f"Keep the {size} vertices that the certificate lists under `vertices`. A morphism to a "
        "tree gives one of no greater degree when each piece of the rest is shrunk to a suitable tree on the "
        "vertices where it is attached, with as many parallel edges as the piece has edge-disjoint paths. "
        f"That leaves {counted(count, 'small graph')} to consider, and the certificate has evidence for each "
        f"that its stable gonality is at least {claim.value}.",
        "that no way to shrink the pieces is missing, and the evidence for each",
    )


KIND = Kind("by a window of the graph", check, argue, may_reduce=True)
