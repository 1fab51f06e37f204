"""Weights for some cuts that give each edge a total within its bounds, or Farkas vectors that forbid it.

This is the simplex method of Dutertre and de Moura (2006), in integers. It starts from zero weights and mends
the shortest row first. So its vectors have three or four entries, and their clauses exclude a great deal.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count
from math import gcd, inf

Vector = dict[int, int]  # its entries that are not 0

GREEDY_PIVOTS = 4  # for each variable; after that Bland's rule, which cannot cycle


class Row:
    """`scale` times a basic variable is this combination of the others, whose value is `total`."""

    def __init__(self, terms: Vector, scale: int = 1, total: int = 0) -> None:
        self.terms, self.scale, self.total = terms, scale, total

    def substitute(self, z: int, value: int, row: "Row") -> None:
        """The variable z, which had this value, has become basic in that row."""
        factor, terms = self.terms.pop(z), self.terms
        if row.scale > 1:
            terms = {x: c * row.scale for x, c in terms.items()}
        for x, c in row.terms.items():
            terms[x] = terms.get(x, 0) + factor * c
        scale, total = self.scale * row.scale, (self.total - factor * value) * row.scale + factor * row.total
        common = gcd(scale, *terms.values())
        self.terms = {x: c // common for x, c in terms.items() if c}
        self.scale, self.total = scale // common, total // common


class Simplex:
    """The variables are the totals of the edges, and then the weights of the cuts.

    >>> list(Simplex([[0, 1]], low=[3, 0], high=[3, 2]).farkas_vectors())
    [{0: -1, 1: 1}]
    """

    def __init__(self, cuts: Sequence[Sequence[int]], low: list[int], high: list[int]) -> None:
        self._m = m = len(low)
        self._low, self._high = low + [0] * len(cuts), high
        self._value = [0] * len(self._low)  # of those that are not basic
        self._rows = {e: Row({}) for e in range(m)}
        for weight, cut in enumerate(cuts, m):
            for e in cut:
                self._rows[e].terms[weight] = 1

    def farkas_vectors(self) -> Iterator[Vector]:
        """Each y sums to 0 or more over each cut, and y·d < 0 for all totals d within the bounds."""
        rows, m = self._rows, self._m
        for pivots in count():
            if not (wrong := [x for x, row in rows.items() if self._way_back(x, row)]):
                return
            is_greedy = pivots < GREEDY_PIVOTS * len(self._value)
            x = min(wrong, key=lambda x: len(rows[x].terms)) if is_greedy else min(wrong)
            sign = self._way_back(x, row := rows.pop(x))
            if movable := [z for z, c in row.terms.items() if self._can_move(z, c * sign)]:
                self._value[x] = self._low[x] if sign > 0 else self._high[x]
                self._pivot(x, row, min(movable, key=self._fill) if is_greedy else min(movable))
            else:  # the row stays out, so that the others can show what else is wrong
                yield {z: c * sign for z, c in (*row.terms.items(), (x, -row.scale)) if z < m}

    def weights(self) -> list[Fraction]:
        """Once no Farkas vector has been found."""
        basic = {x: Fraction(row.total, row.scale) for x, row in self._rows.items()}
        return [basic.get(x, Fraction()) for x in range(self._m, len(self._value))]

    def _way_back(self, x: int, row: Row) -> int:
        """1 if the basic variable is too small, and −1 if it is too large."""
        if row.total < self._low[x] * row.scale:
            return 1
        return -(x < self._m and row.total > self._high[x] * row.scale)

    def _can_move(self, z: int, way: int) -> bool:
        if way < 0:
            return self._value[z] > self._low[z]
        return self._value[z] < (self._high[z] if z < self._m else inf)

    def _fill(self, z: int) -> tuple[bool, int]:
        return z < self._m, sum(z in row.terms for row in self._rows.values())

    def _pivot(self, x: int, row: Row, z: int) -> None:
        factor = row.terms.pop(z)
        terms = {y: c if factor < 0 else -c for y, c in (*row.terms.items(), (x, -row.scale))}
        solved = Row(terms, abs(factor), sum(c * self._value[y] for y, c in terms.items()))
        for other in self._rows.values():
            if z in other.terms:
                other.substitute(z, self._value[z], solved)
        self._rows[z] = solved
