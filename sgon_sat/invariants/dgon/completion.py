"""Adding chips to a divisor, in every way that could raise its rank. Proofs: docs/dgon.md."""

from collections.abc import Sequence

from sgon_sat.invariants.dgon.chips import Chips, Obstacle, obstacle
from sgon_sat.invariants.dgon.fires import Fires, Limit
from sgon_sat.kernel.native import frozen, pause

MOST_REMEMBERED = 2**23  # numbers


class Completion:
    fires: Fires
    degree: int
    rank: int
    enough: int  # a divisor of at most this degree ends the search
    found: list[Chips]
    seen: set[Sequence[int]]  # classes, each by its divisor that is reduced at vertex 0

    def __init__(self, fires: Fires, degree: int, rank: int, enough: int) -> None:
        self.fires, self.degree, self.rank, self.enough = fires, degree, rank, enough
        self.found, self.seen = [], set()

    def complete(self, chips: Chips, q: int) -> bool:
        """Every divisor of the degree and the rank that has these chips is equivalent to one above a divisor
        that is found. Returns whether the search has ended. Vertex q is tried first."""
        free = self.degree - chips.degree
        assert free >= 0
        if free > 1 and not self._is_new(chips):
            return False
        stuck = obstacle(chips, self.rank, 0, q)
        if stuck is None:
            self.found.append(chips)
            return chips.degree <= self.enough
        return free > 0 and self._remedy(stuck, free)

    def _remedy(self, stuck: Obstacle, free: int) -> bool:
        """The remedy lemma: an old chip helps to stop the fire from q at a bond, or else q gets a chip."""
        G, left = stuck.left.G, stuck.left
        for fire in self.fires.stopped(stuck.q, left, free, Limit(G.vertices, G.n)):
            if G.neighbours(fire.burnt) & left.support:
                more = left.covering(fire.burnt, fire.held)
                more.fire_into(fire.burnt)
                if self._repaid(more, stuck):
                    return True
        left.add(stuck.q, 1)
        return self._repaid(left, stuck)

    def _repaid(self, chips: Chips, stuck: Obstacle) -> bool:
        for v in stuck.paid:
            chips.add(v, 1)
        return self.complete(chips, stuck.q)

    def _is_new(self, chips: Chips) -> bool:
        pause()  # with many chips free, one bond may take long
        if len(self.seen) * chips.G.n > MOST_REMEMBERED:
            self.seen.clear()
        known = len(self.seen)
        self.seen.add(frozen(chips.reduced(0).on))
        return len(self.seen) > known
