"""Farkas vectors, and an LRAT proof that with their clauses "slopes-1" has no model. See docs/tgon.md."""

from io import BytesIO

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.lrat import check_refutation
from sgon_sat.evidence.slopes1 import Slopes
from sgon_sat.evidence.storage import read_proof
from sgon_sat.evidence.words import Reason, counted


def check(claim: Claim) -> Shown:
    if (name := claim.entry("formula", str)) != "slopes-1":
        raise CheckError("unknown formula", f"{name!r} is not a formula that this release can build")
    order = claim.vertices(claim.entry("order", list))
    formula = Slopes(claim.graph, claim.value - 1, claim.quantity.riemann_hurwitz, order)
    for vector in claim.entry("vectors", list):
        formula.add_farkas(vector)
    proof = read_proof(claim.data, claim.folder)
    check_refutation(formula.clauses, BytesIO(proof))
    return Shown(
        f"{counted(len(claim.evidence['vectors']), 'Farkas vector')}, and an LRAT proof that with them the "
        f"formula slopes-1 for k = {claim.value - 1}, rebuilt from the graph, has no model",
        ("slopes-1",),
        refutation=(formula, proof),
    )


def argue(claim: Claim, shown: Shown) -> Reason:
    return Reason(
        f"This step is a computer proof. A tropical morphism of degree at most {claim.value - 1} would give "
        "weights to some bonds and slopes to the edges. These would satisfy the formula `slopes-1`, and by "
        f"the lengths also the clauses of {counted(len(claim.evidence['vectors']), 'Farkas vector')}. A SAT "
        "solver found that nothing satisfies them all.",
        "each vector in exact arithmetic, and the solver's LRAT proof against clauses that it built again "
        "from $G$; no solver is trusted",
    )


KIND = Kind("by Farkas vectors and a checked refutation of a formula", check, argue)
