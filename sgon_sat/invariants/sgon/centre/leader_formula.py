"""The SAT solver chooses the branches beside one leader, and is told why whenever they do not extend."""

from typing import TYPE_CHECKING

from sgon_sat.backends import choice
from sgon_sat.backends.effort import Effort
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings.centre import Centre
from sgon_sat.graph.bitsets import VertexSet
from sgon_sat.graph.bonds import Side
from sgon_sat.modelling.cnf import Cnf
from sgon_sat.options import Options

if TYPE_CHECKING:
    from sgon_sat.invariants.sgon.centre.case import Case
    from sgon_sat.invariants.sgon.centre.settings import Tree


def tree_with_leader(
    graph: Multigraph, k: int, case: "Case", leader: VertexSet, options: Options, effort: Effort
) -> "Tree | None":
    """A tree of degree at most k, which is sure to be found if this side leads the centre of one."""
    partners = case.partners(leader)
    with effort.encoding():
        sides = [Side(graph, vertices) for vertices in (leader, *partners)]
        formula = Cnf()
        centre = Centre(formula, graph, k, sides, options.uses("tight"))
        formula.add(centre.branch[sides[0]])

    session = choice.sat_backend(options, effort).open(formula)
    while (assignment := session.solve()) is not None:
        branches = centre.branches(assignment)
        if tree := case.extend([side.set for side in branches], 0):
            return tree
        if case.may_have([side.set for side in branches]):
            formula.add(*centre.other_than(assignment))
        else:
            formula.add(*(-centre.branch[side] for side in _culprits(case, branches)))
    return None


def _culprits(case: "Case", branches: list[Side]) -> list[Side]:
    """A minimal subset of these branches that no centre can have together."""
    for side in reversed(branches):
        others = [other for other in branches if other is not side]
        if not case.may_have([other.set for other in others]):
            branches = others
    return branches
