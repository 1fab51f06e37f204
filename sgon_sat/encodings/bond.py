"""`bond`: the tree as small sides of bonds, any two nested or disjoint. See encodings/README.md."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.encodings import Encoding
from sgon_sat.encodings.degree import Degree, Shape, angles, arcs
from sgon_sat.encodings.reach import sides_within_reach
from sgon_sat.graph.bonds import Side, laminar_tree
from sgon_sat.graph.tuples import make_alpha
from sgon_sat.modelling.cnf import Assignment, Cnf, Literal

MOST_BONDS = 100_000  # each costs some hundreds of clauses


class BondModel:
    """Has a model when some tuple of degree at most k uses only these sides. With all of them, sgon ≤ k."""

    def __init__(self, graph: Multigraph, k: int, sides: Sequence[Side] | None = None) -> None:
        self.graph = graph
        self.sides = sides = sides_within_reach("bond", graph, k, MOST_BONDS) if sides is None else sides
        self.formula = formula = Cnf()
        self.chosen = chosen = formula.variables("chosen", sides)
        shape = Shape(
            split=formula.variables("split", graph.bundles),
            upward=formula.variables("upward", arcs(graph)),
            together=formula.variables("together", angles(graph)),
        )
        self.degree = Degree(formula, graph, shape, k)
        forbid_crossing(formula, chosen)

        # The edges of a chosen bond are not collapsed, and those that meet at a vertex leave it together.
        for side in sides:
            formula.implies(chosen[side], (shape.split[pair] for pair in side.cut))
            for (v, a), (w, b) in combinations(side.arcs, 2):
                if v == w:
                    formula.add(-chosen[side], shape.together[v, min(a, b), max(a, b)])
                if a == b:
                    formula.add(-chosen[side], shape.together[a, min(v, w), max(v, w)])

        # An edge leaves v toward the root exactly when it leaves some chosen side that holds v.
        leaving: dict[Edge, list[Literal]] = {arc: [] for arc in arcs(graph)}
        for side in sides:
            formula.implies(chosen[side], (shape.upward[arc] for arc in side.arcs))
            for arc in side.arcs:
                leaving[arc].append(chosen[side])
        for arc, reasons in leaving.items():
            formula.add(-shape.upward[arc], *reasons)

        # Redundant: the indices on a bond sum to at most k, so none exceeds its least by more than the slack.
        for side in sides:
            slack = k - side.width
            formula.implies(
                chosen[side], (self.degree.r[e].at_most(graph.bundles[e] + slack) for e in side.cut)
            )

    def at_most(self, k: int) -> list[Literal]:
        # The second part is redundant: each edge of a bond adds at least 1 to one fibre.
        return [*self.degree.at_most(k), *(-self.chosen[s] for s in self.sides if s.width > k)]

    def decode(self, assignment: Assignment) -> Alpha:
        tree, f = laminar_tree(self.graph.n, (s.set for s in self.sides if self.chosen[s] in assignment))
        return make_alpha(self.graph, tree, f, self.degree.indices(assignment))


def forbid_crossing(formula: Cnf, choices: Mapping[Side, Literal]) -> None:
    """Sides S and R cross exactly when R's bond has an edge inside S, and R holds a neighbour of S."""
    sides_with: dict[tuple[Edge, int], list[Literal]] = defaultdict(list)
    sides_against: dict[tuple[Edge, int], list[Literal]] = defaultdict(list)
    for side, chosen in choices.items():
        for pair in side.cut:
            for w in side.vertices:
                sides_with[pair, w].append(chosen)
        for pair in side.inner:
            for w in side.edges_from:
                sides_against[pair, w].append(chosen)
    # holds[e, w]: some chosen side has e in its bond and holds w.
    holds = formula.variables("holds", (key for key in sides_with if key in sides_against))
    for key, literal in holds.items():
        formula.implies(-literal, (-chosen for chosen in sides_with[key]))
        formula.implies(literal, (-chosen for chosen in sides_against[key]))


ENCODING = Encoding(BondModel, reusable=True)
