"""An LRAT proof that one of the frozen formulas has no model. See docs/stored.md."""

from io import BytesIO

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence import pieces1, version1
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.lrat import check_refutation
from sgon_sat.evidence.storage import read_proof
from sgon_sat.evidence.version1.clauses import Formula
from sgon_sat.evidence.version1.reduction import reduced
from sgon_sat.evidence.words import Reason, counted

# A name, once released, stays here for ever, and always means the same clauses.
FORMULAS = {"centre-1": version1.centre_formula, "tree-1": version1.tree_formula}
WITH_HINTS = {"count-1": pieces1.count_formula, "pieces-1": pieces1.pieces_formula}


def _formula(claim: Claim, name: str, k: int) -> Formula:
    if name in FORMULAS:
        return FORMULAS[name](claim.graph, k)
    if name not in WITH_HINTS:
        raise CheckError("unknown formula", f"{name!r} is not a formula that this release can build")
    small = reduced(claim.graph)
    order, anchors = (_numbers(claim, key, small.n) for key in ("order", "anchors"))
    if len(order) < small.n:
        raise CheckError("malformed", f"lower_bound.order must list all the numbers 0 to {small.n - 1}")
    return WITH_HINTS[name](pieces1.renumbered(small, order), k, anchors)


def _numbers(claim: Claim, key: str, n: int) -> list[int]:
    numbers: list[int] = claim.entry(key, list)
    if not all(type(v) is int and 0 <= v < n for v in numbers) or len(set(numbers)) < len(numbers):
        raise CheckError("malformed", f"lower_bound.{key} must list distinct numbers from 0 to {n - 1}")
    return numbers


def check(claim: Claim) -> Shown:
    name, proof, k = claim.entry("formula", str), read_proof(claim.data, claim.folder), claim.value - 1
    formula = _formula(claim, name, k)
    check_refutation(formula.clauses, BytesIO(proof))
    return Shown(
        f"an LRAT proof that the formula {name} for k = {k}, rebuilt from the graph, has no model",
        ("reductions", "normal form", "formulas") if name in FORMULAS else ("reductions", "pieces"),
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
