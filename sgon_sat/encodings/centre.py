"""The centre of the tree: a relaxation of "sgon ≤ k" that counts one fibre. See encodings/centroid.md.

V is split into the set X of vertices at the root and small sides of bonds, the branches. Then

    deg φ_α ≥ Σ_{v in X} max(least index of v, most edges from v into one branch) + edges between branches.
"""

from collections.abc import Sequence

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.basics import breadth_first
from sgon_sat.graph.bonds import Side, bundle
from sgon_sat.modelling.cnf import Assignment, Cnf, Literal
from sgon_sat.modelling.unary import Unary, integers, over_sum, times

MOST_FOR_TIGHT = 256  # vertices; a tight bond gets a redundant clause for each of them, and for each edge


class Centre:
    """Adds to a formula a centre of cost at most k, whose branches are among `sides`."""

    def __init__(
        self, formula: Cnf, graph: Multigraph, k: int, sides: Sequence[Side], tight: bool = True
    ) -> None:
        vertices = list(breadth_first(graph))  # so that the counter adds up nearby costs first
        most = dict(enumerate(graph.least_index))
        holding: dict[int, list[Side]] = {v: [] for v in vertices}
        for side in sides:
            for v, edges in side.edges_from.items():
                most[v] = max(most[v], edges)
            for v in side.vertices:
                holding[v].append(side)

        self.branch = branch = formula.variables("branch", sides)
        cut = formula.variables("cut", graph.bundles)
        between = formula.variables("between", graph.bundles)
        m = integers(formula, "centre_m", most)  # 0 for a vertex that is not in X
        self.central = central = {v: m[v].at_least(1) for v in vertices}

        # Each vertex is in X or in a branch.
        for v in vertices:
            formula.add(central[v], *(branch[side] for side in holding[v]))
            formula.add(-central[v], m[v].at_least(graph.least_index[v]))

        for side in sides:
            # Branches are disjoint from X. Being connected, they overlap only if one cuts the other.
            formula.implies(branch[side], (-central[v] for v in side.vertices))
            formula.implies(branch[side], (cut[pair] for pair in side.cut))
            formula.implies(branch[side], (-cut[pair] for pair in side.inner))

            # A vertex of X has an index of at least its number of edges into the branch.
            for v, edges in side.edges_from.items():
                if edges > 1:
                    formula.add(-branch[side], -central[v], m[v].at_least(edges))

            # A tight bond, one of exactly k edges, uses up the whole count: nothing else may cost anything.
            if side.width == k and tight and graph.n <= MOST_FOR_TIGHT:
                own = {*side.cut, *side.inner}
                formula.implies(branch[side], (m[v].at_most(side.edges_from.get(v, 0)) for v in vertices))
                formula.implies(branch[side], (-between[pair] for pair in graph.bundles if pair not in own))

        # A cut edge with no end in X runs between two branches.
        for u, v in graph.bundles:
            formula.add(-cut[u, v], central[u], central[v], between[u, v])

        costs: list[Unary] = []
        for v in vertices:
            costs.append(m[v])
            for u, edges in graph.neighbours[v].items():
                if u < v:
                    costs.append(times(min(edges, k + 1), between[bundle(u, v)]))
        over_sum(formula, costs, k)

    def branches(self, assignment: Assignment) -> list[Side]:
        return [side for side, literal in self.branch.items() if literal in assignment]

    def other_than(self, assignment: Assignment) -> list[Literal]:
        """A clause that rules out this X with these branches, and no other centre."""
        x = [literal for literal in self.central.values() if literal in assignment]
        return [-literal for literal in (*x, *(self.branch[side] for side in self.branches(assignment)))]
