"""The count at the centre of the tree, with no list of bonds. See encodings/pieces.md.

A star is a set X of vertices, and a partition of the others into pieces. If sgon ≤ k, then some
star whose pieces have at most n/2 vertices has

    Σ_{v in X} max(least index of v, most edges from v into one piece) + edges between pieces ≤ k.
"""

from itertools import combinations, permutations

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings.counters import bisection_order, sum_over_graph
from sgon_sat.encodings.degree import Degree, Shape
from sgon_sat.graph.basics import components
from sgon_sat.modelling.cnf import Assignment, Cnf, Literal
from sgon_sat.modelling.unary import integers, over_sum, times


class Star:
    """Adds to a formula a star of count at most k. Only the pieces of anchors are limited in size."""

    def __init__(self, formula: Cnf, graph: Multigraph, k: int) -> None:
        self.formula, self._graph = formula, graph
        self.anchors: list[int] = []
        vertices, least = range(graph.n), graph.least_index
        most = {v: max(least[v], min(graph.degrees[v], k)) for v in vertices}
        self.cost = cost = integers(formula, "cost", most)
        self.central = central = [cost[v].at_least(1) for v in vertices]  # v is in X
        between = formula.variables("between", graph.bundles)  # the ends are in two pieces
        pairs = formula.variables("same", combinations(vertices, 2))  # u and v are in one piece
        self.same = same = {(v, v): -central[v] for v in vertices}
        same |= pairs | {(v, u): x for (u, v), x in pairs.items()}
        self.choices = [y for x in (*central, *between.values()) for y in (x, -x)]

        # X is not empty. An edge has an end in X, or lies within a piece, or else runs between two.
        formula.add(*central)
        for u, v in graph.bundles:
            formula.add(central[u], central[v], same[u, v], between[u, v])
            formula.implies(between[u, v], (-central[u], -central[v], -same[u, v]))

        # A piece holds nothing of X, and spreads along its edges.
        for u, v in permutations(vertices, 2):
            formula.add(-same[u, v], -central[v])
            for w in sorted(graph.neighbours[v].keys() - {u}):
                formula.add(-same[u, v], -same[v, w], same[u, w])

        # A vertex of X pays for its edges into one piece, which are summed from the least neighbour a.
        for v, around in enumerate(graph.neighbours):
            formula.add(-central[v], cost[v].at_least(least[v]))
            for a in around:
                edges = [times(min(around[b], k + 1), same[a, b]) for b in sorted(around) if b >= a]
                sent = over_sum(formula, edges, graph.degrees[v])
                for j in range(2, min(sent.top, k + 1) + 1):
                    formula.add(-central[v], -sent.at_least(j), cost[v].at_least(j))

        paid = {pair: times(min(edges, k + 1), between[pair]) for pair, edges in graph.bundles.items()}
        self._count = sum_over_graph(formula, graph, cost, paid, k)

    def anchor(self, u: int) -> None:
        """The piece of u is a small side: under half of the vertices, or half without vertex 0."""
        formula, n = self.formula, self._graph.n
        self.anchors.append(u)
        size = over_sum(formula, [times(1, self.same[u, v]) for v in bisection_order(self._graph)], n // 2)
        formula.add(-self.same[u, 0], size.at_most((n - 1) // 2))

    def be_centre_of(self, shape: Shape, degree: Degree) -> None:
        """For a tree whose root holds X, and whose branches are the pieces."""
        formula = self.formula
        for u in range(self._graph.n):
            self.anchor(u)
        for (v, a, b), together in shape.together.items():
            formula.add(-self.central[v], -self.same[a, b], together)
        for v, cost in self.cost.items():
            for j in range(1, cost.top + 1):
                formula.add(-cost.at_least(j), degree.excess[v].at_least(j))

    def at_most(self, k: int) -> list[Literal]:
        return [self._count.at_most(k)]

    def anchor_large_piece(self, assignment: Assignment) -> bool:
        """Whether this star has a piece that is no small side. That piece then gets an anchor."""
        n = self._graph.n
        inner = (pair for pair in self._graph.bundles if self.same[pair] in assignment)
        for piece in components(n, inner):
            if self.central[piece[0]] not in assignment and 2 * len(piece) + (0 in piece) > n:
                self.anchor(piece[0])
                return True
        return False
