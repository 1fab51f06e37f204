"""Small sets, of which one meets every egg of any scramble with no small cut. See docs/sn.md."""

from collections.abc import Iterable
from io import BytesIO

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.linkage import components
from sgon_sat.evidence.lrat import check_refutation
from sgon_sat.evidence.storage import read_proof
from sgon_sat.evidence.version1.bonds import small_sides
from sgon_sat.evidence.version1.clauses import Formula
from sgon_sat.evidence.words import Reason, counted


def hitting_formula(graph: Multigraph, k: int, sets: Iterable[list[int]]) -> Formula:
    """The frozen `hitting-1`, for sets of at most k vertices. A scramble of order above k satisfies it."""
    formula, everything = Formula(), frozenset(range(graph.n))
    eggless = formula.variables(frozenset(side.vertices) for side in small_sides(graph, k))
    eggless |= {everything - side: -literal for side, literal in eggless.items()}
    # H1. A side of at most k vertices is the eggless one.
    for side, literal in eggless.items():
        if len(side) <= k:
            formula.add(literal)
    holds_egg: dict[frozenset[int], int] = {}
    for hitting in sets:
        parts = list(map(frozenset, components(graph, everything.difference(hitting))))
        for part in parts:
            if part not in holds_egg:
                # H2. A component that holds an egg lies within no eggless side.
                holds_egg |= formula.variables([part])
                formula.implies(holds_egg[part], (-x for side, x in eggless.items() if part <= side))
        # H3. The set misses an egg, which lies in a component of the rest.
        formula.add(*map(holds_egg.__getitem__, parts))
    return formula


def check(claim: Claim) -> Shown:
    if (name := claim.entry("formula", str)) != "hitting-1":
        raise CheckError("unknown formula", f"{name!r} is not a formula that this release can build")
    sets, k = [claim.vertices(names) for names in claim.entry("sets", list)], claim.value
    if any(len(hitting) > k for hitting in sets):
        raise CheckError("bound too low", f"a hitting set has more than {k} vertices")
    formula, proof = hitting_formula(claim.graph, k, sets), read_proof(claim.data, claim.folder)
    check_refutation(formula.clauses, BytesIO(proof))
    return Shown(
        f"an LRAT proof that the formula hitting-1 for {counted(len(sets), 'set')} of at most {k} vertices, "
        "rebuilt from the graph, has no model",
        ("hitting-1",),
        refutation=(formula, proof),
    )


def argue(claim: Claim, shown: Shown) -> Reason:
    k, sets = claim.value, counted(len(claim.evidence["sets"]), "set")
    return Reason(
        f"Suppose that a scramble has order above {k}. Then each cut of at most {k} edges has a side that "
        f"holds no egg, and every {k} vertices miss an egg. The certificate lists {sets} of at most {k} "
        "vertices. The rest is a computer proof: however those sides are chosen, one of these sets, or a "
        f"side of at most {k} vertices, meets every egg.",
        "a SAT solver's LRAT proof, against clauses that it built again from $G$; the solver is not trusted",
    )


KIND = Kind("by hitting sets and a checked refutation", check, argue)
