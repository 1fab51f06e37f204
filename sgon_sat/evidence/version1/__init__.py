"""The formulas that certificates name "centre-1" and "tree-1". Their proofs are in docs/stored.md.

FROZEN. A stored proof refers to variables and clauses by number, so no change here may alter a single
clause, or their order. A better formula gets a new name, in a new package. For the same reason nothing
here is shared with the search, although it does much the same: that code is free to change.
"""

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.version1.bonds import small_sides
from sgon_sat.evidence.version1.centre import add_centre
from sgon_sat.evidence.version1.clauses import Formula
from sgon_sat.evidence.version1.reduction import reduced
from sgon_sat.evidence.version1.tree import add_tree


def centre_formula(graph: Multigraph, k: int) -> Formula:
    """Has a model if sgon ≤ k, and sometimes when it is not."""
    formula, small = Formula(), reduced(graph)
    add_centre(formula, small, k, small_sides(small, k))
    return formula


def tree_formula(graph: Multigraph, k: int) -> Formula:
    """Has a model exactly when sgon ≤ k."""
    formula, small = Formula(), reduced(graph)
    sides = small_sides(small, k)
    branch, central = add_centre(formula, small, k, sides)
    chosen = add_tree(formula, small, k, sides)
    for side in sides:  # L: the branches are chosen sides, and no chosen side meets the centre
        formula.add(-branch[side], chosen[side])
        formula.implies(chosen[side], (-central[v] for v in side.vertices))
    return formula
