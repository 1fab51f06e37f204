"""An LRAT proof that one of the frozen formulas has no model. See docs/stored.md."""

from io import BytesIO

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence import version1
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.lrat import check_refutation
from sgon_sat.evidence.storage import read_proof
from sgon_sat.evidence.words import Reason, counted

# A name, once released, stays here for ever, and always means the same clauses.
FORMULAS = {"centre-1": version1.centre_formula, "tree-1": version1.tree_formula}


def check(claim: Claim) -> Shown:
    name, proof, k = claim.entry("formula", str), read_proof(claim.data, claim.folder), claim.value - 1
    if name not in FORMULAS:
        raise CheckError("unknown formula", f"{name!r} is not a formula that this release can build")
    formula = FORMULAS[name](claim.graph, k)
    check_refutation(formula.clauses, BytesIO(proof))
    return Shown(
        f"an LRAT proof that the formula {name} for k = {k}, rebuilt from the graph, has no model",
        ("reductions", "normal form", "formulas"),
        refutation=(formula, proof),
    )


def argue(claim: Claim, shown: Shown) -> Reason:
    assert shown.refutation
    (formula, proof), k = shown.refutation, claim.value - 1
    return Reason(
        f"This step is a computer proof. A morphism of degree at most {k} would satisfy the formula "
        f"`{claim.evidence['formula']}`, which has {counted(formula.size, 'variable')} and "
        f"{counted(len(formula.clauses), 'clause')}. A SAT solver found that nothing satisfies it.",
        f"the solver's LRAT proof, of {counted(len(proof.splitlines()), 'line')}, against clauses that it "
        "built again from $G$; the solver is not trusted",
    )


KIND = Kind("by a checked refutation of a formula", check, argue)
