"""The constraint deg φ_α ≤ k, written once for every encoding that describes a rooted tree.

With up(v) the sum of the indices that leave v toward the root (docs/theory.md),

    deg φ_α = Σ_v (m(v) − up(v)) + Σ_{e with incomparable ends} r(e).

No term is negative, so every partial sum is at most k and the counters stay small.
"""

from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import NamedTuple

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.encodings.counters import sum_over_graph
from sgon_sat.modelling.cnf import Assignment, Cnf, Literal
from sgon_sat.modelling.unary import integers, over_if, over_sum, under_if, under_sum


class Shape(NamedTuple):
    """All that the degree needs to know of (T, f).

    `split` and `together` may be true without cause, which can only overstate the degree. `upward` must
    be exact, except on collapsed edges that have index 0.
    """

    split: Mapping[Edge, Literal]  # bundle uv, u < v: true whenever f(u) ≠ f(v)
    upward: Mapping[Edge, Literal]  # (v, u): the edges to u leave v toward the root
    together: Mapping[tuple[int, int, int], Literal]  # (v, a, b), a < b: true whenever both go down one way


def arcs(graph: Multigraph) -> Iterator[Edge]:
    """The keys of `Shape.upward`."""
    return ((v, u) for v in range(graph.n) for u in sorted(graph.neighbours[v]))


def angles(graph: Multigraph) -> Iterator[tuple[int, int, int]]:
    """The keys of `Shape.together`."""
    return ((v, a, b) for v in range(graph.n) for a, b in combinations(sorted(graph.neighbours[v]), 2))


class Degree:
    """Adds indices to a formula, and requires the degree to be at most k."""

    def __init__(self, formula: Cnf, graph: Multigraph, shape: Shape, k: int) -> None:
        cap = min(k, graph.gonality_bound)  # an optimal morphism has no larger index, on an edge or a vertex
        self.r = integers(formula, "r", dict.fromkeys(graph.bundles, cap))  # summed over each bundle
        m = integers(formula, "m", dict.fromkeys(range(graph.n), cap))
        self.excess = excess = integers(formula, "excess", dict.fromkeys(range(graph.n), cap))

        # Each edge that is not collapsed has an index of at least 1.
        for pair, edges in graph.bundles.items():
            formula.add(-shape.split[pair], self.r[pair].at_least(edges))

        for v in range(graph.n):
            r = {u: self.r[min(u, v), max(u, v)] for u in sorted(graph.neighbours[v])}

            # m(v) covers each downward direction. A direction is summed from its least neighbour a.
            formula.add(m[v].at_least(graph.least_index[v]))
            for a in r:
                others = [over_if(formula, r[b], shape.together[v, a, b]) for b in r if b > a]
                sent = over_sum(formula, [r[a], *others], cap)
                for j in range(1, cap + 1):
                    formula.add(shape.upward[v, a], -sent.at_least(j), m[v].at_least(j))

            # v contributes m(v) − up(v), if that is positive.
            up = under_sum(formula, [under_if(formula, r[u], shape.upward[v, u]) for u in r], cap)
            for j in range(1, cap + 1):
                for i in range(min(j, up.top + 1)):
                    formula.add(-m[v].at_least(j), -up.at_most(i), excess[v].at_least(j - i))

        # An edge that leaves both ends upward has incomparable ends, and contributes its index.
        apart = {
            (u, v): over_if(formula, index, shape.upward[u, v], shape.upward[v, u])
            for (u, v), index in self.r.items()
        }
        self._total = sum_over_graph(formula, graph, excess, apart, k)

    def at_most(self, k: int) -> list[Literal]:
        """Assumptions that lower the bound on the degree to k."""
        return [self._total.at_most(k)]

    def indices(self, assignment: Assignment) -> dict[Edge, int]:
        return {pair: index.value(assignment) for pair, index in self.r.items()}
