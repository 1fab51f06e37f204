"""The formula that certificates name "slopes-1". It has a model if tgon ≤ k, as docs/tgon.md proves.

FROZEN, as version1/ is: no change here may alter a single clause, or their order.
"""

from fractions import Fraction
from itertools import combinations
from typing import Any

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.version1.bonds import small_sides
from sgon_sat.evidence.version1.clauses import Formula, Integer, Literal

Star = dict[int, int]  # for each edge at a vertex, its other end


def reduced(graph: Multigraph) -> tuple[dict[int, Star], dict[int, Fraction], set[int]]:
    """With no loop, leaf or vertex of degree 2: stars, lengths, and the vertices with a loop or a genus.

    A path that has become one edge has the least number among its edges.
    """
    star: dict[int, Star] = {v: {} for v in range(graph.n)}
    length = dict(enumerate(graph.lengths or ()))
    heavy = {v for v, genus in enumerate(graph.genera or ()) if genus}

    def join(e: int, u: int, v: int) -> None:
        if u == v:
            heavy.add(v)
        else:
            star[u][e], star[v][e] = v, u

    for e, (u, v) in enumerate(graph.edges):
        join(e, u, v)
    for v in (todo := list(star)):
        if v in star and v not in heavy and len(star[v]) in (1, 2):
            ends = sorted(star.pop(v).items())
            for e, u in ends:
                del star[u][e]
                todo.append(u)
            if len(ends) == 2:
                (e, a), (f, b) = ends
                length[e] += length[f]
                join(e, a, b)
    return star, {e: length[e] for e in sorted({e for edges in star.values() for e in edges})}, heavy


class Slopes(Formula):
    """The `order` is that in which the vertices' terms are summed. Any will do."""

    def __init__(self, graph: Multigraph, k: int, riemann_hurwitz: bool, order: list[int]) -> None:
        super().__init__()
        star, self._length, heavy = reduced(graph)
        order = [v for v in dict.fromkeys([*order, *star]) if v in star]
        number, ends = {v: i for i, v in enumerate(order)}, [(e, v) for v in order for e in sorted(star[v])]
        small = Multigraph.numbered(
            len(order), ((number[v], number[star[v][e]]) for e, v in ends if v < star[v][e])
        )
        chosen = self.variables(frozenset(order[i] for i in side.vertices) for side in small_sides(small, k))
        cut = {side: {e for v in side for e, u in star[v].items() if u not in side} for side in chosen}
        self._bonds = [(chosen[side], cut[side]) for side in chosen]

        # The chosen sides are nested or disjoint.
        for a, b in combinations(chosen, 2):
            if a & b and not a <= b and not b <= a:
                self.add(-chosen[a], -chosen[b])

        # An edge is upward at v exactly if it leaves a chosen side that holds v.
        upward = self.variables(ends)
        for e, v in ends:
            reasons = [chosen[side] for side in chosen if v in side and e in cut[side]]
            self.add(-upward[e, v], *reasons)
            self.implies(-upward[e, v], (-x for x in reasons))

        sent = {end: self.integer(k) for end in ends}
        self._low, self._high = ({e: self.integer(k) for e in self._length} for _ in range(2))
        totals = []
        for v in order:
            ways: dict[tuple[int, ...], list[Literal]] = {}
            for side in chosen:
                if v not in side and (way := tuple(sorted(cut[side] & star[v].keys()))):
                    ways.setdefault(way, []).append(chosen[side])
            m, own = self.integer(k), {e: sent[e, v] for e in sorted(star[v])}
            self.add(m.at_least(2 if v in heavy else 1))
            self._cover(m, own, ways, k)
            if riemann_hurwitz:
                genus = graph.genera[v] if graph.genera else 0
                ramified = self.over_sum([Integer(x.steps[1:]) for x in own.values()], 2 * k - 2 + 2 * genus)
                for j in range(1, ramified.top + 1):
                    self.add(-ramified.at_least(j), m.at_least((j + 3) // 2 - genus))

            # The rooted form has m(v) − up(v), and a term for each edge.
            up = self.under_sum([self.under_if(x, upward[e, v]) for e, x in own.items()], k)
            terms = [self.integer(k)]
            for i, j in combinations(range(k + 1), 2):
                self.add(-up.at_most(i), -m.at_least(j), terms[0].at_least(j - i))
            for e, u in sorted(star[v].items()):
                if v < u:
                    terms.append(self._edge(e, (sent[e, v], sent[e, u]), (upward[e, v], upward[e, u])))
            totals.append(self.over_sum(terms, k))
        self.over_sum(totals, k)

    def _cover(self, m: Integer, sent: dict[int, Integer], ways: dict[Any, list[Literal]], k: int) -> None:
        """m is at least what the vertex sends into any chosen side."""
        for way, is_taken in self.variables(ways).items():
            self.implies(-is_taken, (-x for x in ways[way]))
            load = self.over_sum([self.over_if(sent[e], is_taken) for e in way], k)
            for j in range(1, k + 1):
                self.add(-load.at_least(j), m.at_least(j))

    def _edge(self, e: int, sent: tuple[Integer, Integer], upward: tuple[Literal, Literal]) -> Integer:
        """What its ends send upward, less the gain. They send at least `low`, and at most `high`."""
        low, high = self._low[e], self._high[e]
        self.add(-high.at_least(1), *upward)
        self.implies(-high.at_least(1), (-x for x in upward))
        term = self.over_if(high, *upward)
        for j in range(1, high.top + 1):
            self.add(-high.at_least(j), *(x.at_least(j) for x in sent))
            self.add(low.at_least(j), *(-x.at_least(j) for x in sent))
            self.add(-high.at_least(j), low.at_least(j - 1))
            for x, is_upward in zip(sent, upward, strict=True):
                self.add(-x.at_least(j), high.at_least(j))
                self.add(-low.at_least(j), x.at_least(j))
                self.add(-is_upward, -x.at_least(j), low.at_least(j), term.at_least(1))
        return term

    def add_farkas(self, vector: Any) -> None:
        """A bond has Σ y < 0, or a slope is out of bounds. The rows [edge, y, slope] may be any data."""
        if type(vector) is not list or not all(
            type(row) is list and list(map(type, row)) == [int] * 3 and row[0] in self._length
            for row in vector
        ):
            raise CheckError("malformed", "a vector has rows [edge of the reduced graph, integer, slope]")
        if sum(y * slope * self._length[e] for e, y, slope in vector) >= 0:
            raise CheckError("false Farkas vector", f"Σ y·slope·length is not negative for {vector}")
        self.add(
            *(chosen for chosen, cut in self._bonds if sum(y for e, y, _ in vector if e in cut) < 0),
            *(self._high[e].at_least(s + 1) if y > 0 else self._low[e].at_most(s - 1) for e, y, s in vector),
        )
