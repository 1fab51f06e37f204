"""The `bond` encoding with slopes for indices. It knows lengths only by its lemmas. See docs/tgon.md."""

from collections import defaultdict
from typing import NamedTuple

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings.bond import forbid_crossing
from sgon_sat.graph.bitsets import VertexSet, members
from sgon_sat.graph.bonds import small_sides
from sgon_sat.invariants.tgon.simplex import Vector
from sgon_sat.modelling.cnf import Assignment, Cnf, Literal
from sgon_sat.modelling.unary import Unary, integers, over_if, over_sum, under_if, under_sum


class Term(NamedTuple):
    """Of a lemma, in which Σ y·slope·length < 0. If y > 0 the slope bounds the edge's from above."""

    edge: int
    y: int
    slope: int


Lemma = list[Term]


class SlopeModel:
    """Its models are the choices of bonds and slopes for which the closed form is at most k."""

    def __init__(self, graph: Multigraph, k: int, riemann_hurwitz: bool) -> None:
        self._graph, self._k, self.formula = graph, k, Cnf()
        self._chosen = self.formula.variables("chosen", small_sides(graph, k))
        forbid_crossing(self.formula, self._chosen)
        self._star: list[dict[int, int]] = [
            {} for _ in graph.names
        ]  # the other end of each edge, loops aside
        for e, (u, v) in enumerate(graph.edges):
            if u != v:
                self._star[u][e], self._star[v][e] = v, u
        self._add_bonds()

        # The rooted form. Each edge is counted at its first end.
        terms = {v: [self._excess(v, riemann_hurwitz)] for v in range(graph.n)}
        for e, (u, v) in enumerate(graph.edges):
            if u != v:
                terms[u].append(self._cost(e, u, v))
        over_sum(self.formula, [over_sum(self.formula, terms[v], k) for v in counting_order(graph)], k)

    def _add_bonds(self) -> None:
        formula, edges = self.formula, range(self._graph.m)
        self._crossing = [0] * len(edges)  # the bonds that hold each edge, as a bitset
        self._ways: list[dict[tuple[int, ...], list[Literal]]] = [defaultdict(list) for _ in self._star]
        leaving: dict[tuple[int, int], list[Literal]] = {
            (e, v): [] for e in edges for v in self._graph.edges[e]
        }
        limits = []
        for i, (side, chosen) in enumerate(self._chosen.items()):
            for v in side.edges_from:
                way = {e: u for e, u in self._star[v].items() if side.set >> u & 1}
                self._ways[v][tuple(way)].append(chosen)
                for e, u in way.items():
                    self._crossing[e] |= 1 << i
                    leaving[e, u].append(chosen)
                    limits.append((chosen, e, 1 + self._k - side.width))

        # Redundant: the slopes over a tree edge sum to at most k, and none is 0.
        steepest = dict.fromkeys(edges, 0)
        for _, e, limit in limits:
            steepest[e] = max(steepest[e], limit)
        self._gain, self._high = integers(formula, "gain", steepest), integers(formula, "high", steepest)
        self._sent = integers(formula, "sent", {(e, v): steepest[e] for e, v in leaving})
        for chosen, e, limit in limits:
            formula.add(-chosen, self._gain[e].at_most(limit))

        # An edge leaves v toward the root exactly when it leaves some chosen side that holds v.
        self._upward = formula.variables("upward", leaving)
        for (e, v), upward in self._upward.items():
            formula.add(-upward, *leaving[e, v])
            formula.implies(-upward, (-chosen for chosen in leaving[e, v]))
            formula.add(-upward, self._high[e].at_least(1))

    def _cost(self, e: int, u: int, v: int) -> Unary:
        """What its ends send toward the root, less its gain."""
        formula, gain, high = self.formula, self._gain[e], self._high[e]
        up_u, up_v = self._upward[e, u], self._upward[e, v]
        formula.add(up_u, up_v, high.at_most(0))
        cost = over_if(formula, high, up_u, up_v)
        for j in range(1, high.top + 1):
            # The gain is the less of what the ends send, and `high` is the greater, by at most 1.
            a, b = self._sent[e, u].at_least(j), self._sent[e, v].at_least(j)
            formula.implies(gain.at_least(j), (a, b))
            formula.add(-a, -b, gain.at_least(j))
            formula.implies(-high.at_least(j), (-a, -b))
            formula.add(a, b, -high.at_least(j))
            formula.add(-high.at_least(j), gain.at_least(j - 1))
            formula.add(-up_u, -a, b, cost.at_least(1))
            formula.add(-up_v, -b, a, cost.at_least(1))
        return cost

    def _excess(self, v: int, riemann_hurwitz: bool) -> Unary:
        """m(v) less what v sends toward the root, if that is positive."""
        formula, k, genus = self.formula, self._k, self._graph.genera[v] if self._graph.genera else 0
        sent = {e: self._sent[e, v] for e in self._star[v]}
        m, excess = (integers(formula, name, {v: k})[v] for name in ("m", "excess"))
        formula.add(m.at_least(least_degree(self._graph, v)))
        for way, reasons in self._ways[v].items():
            (is_used,) = formula.auxiliary(1)
            formula.implies(-is_used, (-chosen for chosen in reasons))
            load = over_sum(formula, [over_if(formula, sent[e], is_used) for e in way], k)
            for j in range(1, load.top + 1):
                formula.add(-load.at_least(j), m.at_least(j))
        if riemann_hurwitz:
            ramified = over_sum(formula, [Unary(x.steps[1:]) for x in sent.values()], 2 * (k - 1 + genus))
            for j in range(1, ramified.top + 1):
                formula.add(-ramified.at_least(j), m.at_least((j + 3) // 2 - genus))
        up = under_sum(formula, [under_if(formula, x, self._upward[e, v]) for e, x in sent.items()], k)
        for j in range(1, k + 1):
            for i in range(min(j, up.top + 1)):
                formula.add(-m.at_least(j), -up.at_most(i), excess.at_least(j - i))
        return excess

    def decode(self, assignment: Assignment) -> tuple[list[VertexSet], list[tuple[int, int]]]:
        """The chosen sides, and what each edge sends from its two ends."""
        sent = {end: x.value(assignment) for end, x in self._sent.items()}
        slopes = [(sent[e, u], sent[e, v]) for e, (u, v) in enumerate(self._graph.edges)]
        return [side.set for side, chosen in self._chosen.items() if chosen in assignment], slopes

    def widened(self, y: Vector, slopes: list[tuple[int, int]], lengths: list[int]) -> Lemma:
        """The lemma of a Farkas vector for these slopes, with each bound as wide as its slack allows."""
        terms = [Term(e, c, max(slopes[e]) if c > 0 else min(slopes[e])) for e, c in y.items()]
        slack, lemma = -sum(c * slope * lengths[e] for e, c, slope in terms), []
        assert slack > 0
        for e, c, slope in sorted(terms, key=lambda term: abs(term.y) * lengths[term.edge]):
            spare = min((slack - 1) // (abs(c) * lengths[e]), self._high[e].top - slope if c > 0 else slope)
            slack -= spare * abs(c) * lengths[e]
            lemma.append(Term(e, c, slope + spare if c > 0 else slope - spare))
        return lemma

    def learn(self, lemma: Lemma) -> None:
        """Some chosen bond has a negative sum, or some slope is beyond its bound."""
        with_sum, chosen = {0: (1 << len(self._chosen)) - 1}, list(self._chosen.values())
        for e, c, _ in lemma:
            before, with_sum = with_sum, defaultdict(int)
            for total, bonds in before.items():
                with_sum[total + c] |= bonds & self._crossing[e]
                with_sum[total] |= bonds & ~self._crossing[e]
        negative = sum(bonds for total, bonds in with_sum.items() if total < 0)
        self.formula.add(
            *(chosen[i] for i in members(negative)),
            *(self._high[e].at_least(s + 1) if c > 0 else self._gain[e].at_most(s - 1) for e, c, s in lemma),
        )


def least_degree(graph: Multigraph, v: int) -> int:
    return 2 if graph.genera and graph.genera[v] else graph.least_index[v]


def counting_order(graph: Multigraph) -> list[int]:
    """Clusters merge in pairs, the most tightly joined first. So each partial sum is of a compact set."""
    cluster, order = list(range(graph.n)), [[v] for v in range(graph.n)]
    while len(set(cluster)) > 1:
        joins: dict[tuple[int, int], float] = defaultdict(float)
        for u, v in graph.bundles:
            if (a := cluster[u]) != (b := cluster[v]):
                joins[min(a, b), max(a, b)] += 1 / (len(order[a]) * len(order[b]))
        merged: set[int] = set()
        for a, b in sorted(joins, key=joins.__getitem__, reverse=True):
            if merged.isdisjoint((a, b)):
                merged |= {a, b}
                order[a] += order[b]
                for v in order[b]:
                    cluster[v] = a
    return order[cluster[0]]
