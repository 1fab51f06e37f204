"""Effective divisors and their fires, as the checker of "firing-1" has them. The search has its own."""

from typing import NamedTuple

from sgon_sat.evidence.graph import Graph
from sgon_sat.kernel.native import Set, Vector, first, members, only, size


class Reach(NamedTuple):
    """The vertices with at least one burnt neighbour, and those with at least two."""

    one: Set
    two: Set


class Effective:
    G: Graph
    chips: Vector[int]
    degree: int
    holders: Set
    counted: Set  # the holders that may not burn exactly when two of their neighbours do

    def __init__(self, G: Graph, chips: Vector[int], degree: int, holders: Set, counted: Set) -> None:
        self.G, self.chips, self.degree, self.holders, self.counted = G, chips, degree, holders, counted

    def copy(self) -> "Effective":
        return Effective(self.G, self.chips.copy(), self.degree, self.holders, self.counted)

    def give(self, v: int, more: int) -> None:
        chips = self.chips[v] + more
        self.chips[v], self.degree = chips, self.degree + more
        self.holders = self.holders | only(v) if chips else self.holders & ~only(v)
        self.counted = self.counted | only(v) if chips > 1 else self.counted & ~only(v)
        self.counted |= self.holders & self.G.has_parallel

    def covering(self, side: Set) -> "Effective":
        """With just enough more chips for the other side to fire."""
        cover = self.copy()
        for v in members(self.G.neighbours(side)):
            cover.give(v, max(0, self.G.edges(v, side) - self.chips[v]))
        return cover

    def move_into(self, side: Set) -> None:
        """Fires the other side, which it must be able to."""
        senders = self.holders & ~side
        for v in members(senders):
            self.give(v, -self.G.edges(v, side))
        for v in members(self.G.neighbours(senders) & side):
            self.give(v, self.G.edges(v, senders))

    def catching(self, burnt: Set, reach: Reach) -> Set:
        """The other vertices that have more edges to these than chips."""
        caught = (reach.two | reach.one & (self.G.has_parallel | ~self.holders)) & ~burnt
        for v in members(caught & self.counted):
            if self.chips[v] >= self.G.edges(v, burnt):
                caught &= ~only(v)
        return caught

    def fire_from(self, q: int) -> Set:
        """What burns, by Dhar's algorithm."""
        self.G.tick()
        burnt, reach, caught = Set(), Reach(Set(), Set()), only(q)
        while caught:
            burnt, reach = burnt | caught, extended(self.G, reach, caught)
            caught = self.catching(burnt, reach)
        return burnt

    def move_toward(self, q: int) -> bool:
        """Fires what a fire from q leaves standing. False if that is nothing."""
        burnt = self.fire_from(q)
        self.move_into(burnt)
        return burnt != self.G.everything


def extended(G: Graph, reach: Reach, caught: Set) -> Reach:
    one, two = reach.one, reach.two
    for v in members(caught):
        one, two = one | G.adjacent[v], two | one & G.adjacent[v]
    return Reach(one, two)


class Stopping:
    """The sides of bonds that hold q, and that a divisor covers once it has at most `free` more chips.

    A side is listed, or else a subset of it is. It is left out if the component of q in its part within
    `rest` has more than `most` vertices.
    """

    divisor: Effective
    q: int
    rest: Set
    most: int
    sides: Vector[Set]

    def __init__(self, divisor: Effective, q: int, free: int, rest: Set, most: int) -> None:
        self.divisor, self.q, self.rest, self.most, self.sides = divisor, q, rest, most, Vector[Set]()
        self._decide(only(q), Reach(divisor.G.adjacent[q], Set()), Set(), Set(), free)

    def _decide(self, burnt: Set, reach: Reach, held: Set, next_to_held: Set, free: int) -> None:
        """Each vertex that catches fire is held, or burns. Next to a held one, either costs a chip."""
        divisor, G = self.divisor, self.divisor.G
        G.tick()
        caught = divisor.catching(burnt, reach) & ~held
        while size(caught & next_to_held) <= free and not exceeds(G, self.q, burnt & self.rest, self.most):
            if not caught:
                if held and G.joins(held, G.everything & ~burnt, 0):
                    self.sides.append(burnt)
                return
            if free:  # any order would be right, and this one meets a limit early
                caught = caught & self.rest if caught & self.rest else caught
                v = first(caught & next_to_held if caught & next_to_held else caught)
                if (left := free + divisor.chips[v] - G.edges(v, burnt)) >= 0:
                    self._decide(burnt, reach, held | only(v), next_to_held | G.adjacent[v], left)
                caught, free = only(v), free - G.edges(v, held)
            burnt, reach = burnt | caught, extended(G, reach, caught)
            caught = divisor.catching(burnt, reach) & ~held


def exceeds(G: Graph, q: int, within: Set, most: int) -> bool:
    """Whether the component of q within this set has more than so many vertices."""
    return size(within) > most and G.joins(only(q), within, most + 1)
