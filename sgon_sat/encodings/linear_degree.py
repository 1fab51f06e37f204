"""The constraint deg φ_α ≤ k as linear rows, written once for both ILPs. See encodings/README.md.

It is the rooted form of `degree`. A bundle that is not collapsed climbs from one end to the other, or has
incomparable ends. Each of the three cases has its own index variable, which is 0 in the other cases. Then
up(v) is a plain sum, and no term of the degree is negative even in the linear relaxation.
"""

from collections.abc import Mapping

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.encodings.degree import angles, arcs
from sgon_sat.graph.bonds import bundle
from sgon_sat.modelling.linear import Linear, Program, Values, total


class LinearDegree:
    """Adds indices to a program, and requires the degree to be at most k.

    The encoding must tie `upward` to its tree exactly, and raise `together` wherever `Shape` asks for it.
    """

    def __init__(self, program: Program, graph: Multigraph, k: int) -> None:
        self._program = program
        cap = min(k, graph.gonality_bound)  # an optimal morphism has no larger index
        self.excess = excess = program.integers("excess", dict.fromkeys(range(graph.n), k))  # m(v) − up(v)
        climbs = program.binaries("climbs", arcs(graph))  # (u, v): f(v) is strictly above f(u)
        self.apart = apart = program.binaries("apart", graph.bundles)  # the ends are incomparable
        self.together = together = program.binaries("together", angles(graph))
        r_climbs = program.integers("r_climbs", dict.fromkeys(climbs, cap))
        r_apart = program.integers("r_apart", dict.fromkeys(apart, cap))
        r_together = program.integers("r_together", dict.fromkeys(together, cap))

        self.upward = {(v, u): climbs[v, u] + apart[bundle(u, v)] for v, u in climbs}
        self.r_upward = {(v, u): r_climbs[v, u] + r_apart[bundle(u, v)] for v, u in climbs}
        self.split = {(u, v): climbs[u, v] + climbs[v, u] + apart[u, v] for u, v in apart}
        self.r = {(u, v): r_climbs[u, v] + r_climbs[v, u] + r_apart[u, v] for u, v in apart}

        # At most one case holds. In that one, each edge of the bundle has an index of at least 1.
        for (u, v), edges in graph.bundles.items():
            program.add(self.split[u, v] <= 1)
            for case, r in (
                (climbs[u, v], r_climbs[u, v]),
                (climbs[v, u], r_climbs[v, u]),
                (apart[u, v], r_apart[u, v]),
            ):
                program.add(r >= edges * case, r <= cap * case)

        # r_together[v, a, b] is at least what b sends up to v, if a and b lie in one direction.
        for v, a, b in together:
            program.add(r_together[v, a, b] >= r_climbs[b, v] - cap * (1 - together[v, a, b]))

        # m(v) covers each downward direction. A direction is summed from its least neighbour a.
        for v, around in enumerate(graph.neighbours):
            m = excess[v] + total(self.r_upward[v, u] for u in around)
            program.add(m >= graph.least_index[v])
            for a in around:
                program.add(m >= r_climbs[a, v] + total(r_together[v, a, b] for b in around if b > a))

        # Redundant: a vertex with no upward edge contributes.
        for v, around in enumerate(graph.neighbours):
            program.add(excess[v] + total(self.upward[v, u] for u in around) >= 1)

        program.add(total(excess.values()) + total(r_apart.values()) <= k)

    def cover(self, cost: Mapping[int, Linear], between: Mapping[Edge, Linear]) -> None:
        """Redundant: the count of the root is a part of the degree."""
        self._program.add(*(self.excess[v] >= cost[v] for v in cost))
        self._program.add(*(self.apart[pair] >= between[pair] for pair in between))

    def indices(self, values: Values) -> dict[Edge, int]:
        return {pair: index.value(values) for pair, index in self.r.items()}
