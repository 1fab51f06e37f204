"""Every way to stop a fire with a few more chips.

Each vertex that the fire threatens either burns, or is held with as many chips as that takes.
"""

from typing import NamedTuple

from sgon_sat.invariants.dgon.chips import Chips, Heat, heated
from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.native import Set, Vector, first, only, size


class Fire(NamedTuple):
    burnt: Set
    held: Set


class Limit(NamedTuple):
    """On the burnt vertices that paths within `rest` join to the start of the fire."""

    rest: Set
    most: int


class Fires:
    G: Graph
    chips: Chips
    q: int
    limit: Limit
    found: Vector[Fire]

    def __init__(self, G: Graph) -> None:
        self.G = G

    def stopped(self, q: int, chips: Chips, free: int, limit: Limit) -> Vector[Fire]:
        """The fires from q that the free chips can stop at a bond, and within the limit."""
        self.chips, self.q, self.limit, self.found = chips, q, limit, Vector[Fire]()
        self._spread(only(q), Heat(self.G.adjacent[q], Set()), Set(), Set(), free)
        return self.found

    def _spread(self, burnt: Set, heat: Heat, held: Set, beside: Set, free: int) -> None:
        """A threatened vertex beside a held one costs a chip, whether it burns or not."""
        G, chips = self.G, self.chips
        threatened = chips.threatened(burnt, heat) & ~held
        while size(threatened & beside) <= free and not is_too_large(G, self.q, burnt, self.limit):
            if not threatened:
                if held and G.joins(held, G.vertices & ~burnt):
                    self.found.append(Fire(burnt, held))
                return
            if free:
                v = first(_rather(_rather(threatened, self.limit.rest), beside))
                if (lacking := chips.lacking(v, burnt)) <= free:
                    self._spread(burnt, heat, held | only(v), beside | G.adjacent[v], free - lacking)
                threatened, free = only(v), free - G.edges(v, held)
            burnt, heat = burnt | threatened, heated(G, heat, threatened)
            threatened = chips.threatened(burnt, heat) & ~held


def is_too_large(G: Graph, q: int, burnt: Set, limit: Limit) -> bool:
    burnt &= limit.rest
    return size(burnt) > limit.most and size(G.component(q, burnt)) > limit.most


def _rather(among: Set, preferred: Set) -> Set:
    return among & preferred if among & preferred else among
