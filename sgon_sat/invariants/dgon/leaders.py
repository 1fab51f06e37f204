"""Divisors by their leader: the smaller side of the most balanced bond that their class can fire across.

Proofs: docs/dgon.md.
"""

from sgon_sat.invariants.dgon.chips import Chips, farthest, no_chips
from sgon_sat.invariants.dgon.completion import Completion
from sgon_sat.invariants.dgon.fires import Limit, is_too_large
from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.native import Set, first, members, only, size


class Leaders:
    """Places the k chips of a divisor of rank 1. Those for the further ranks lie on vertex 0."""

    G: Graph
    k: int
    completion: Completion
    none: Chips
    limit: Limit  # the vertices outside the leader, and its size

    def __init__(self, G: Graph, completion: Completion) -> None:
        self.G, self.completion, self.none = G, completion, no_chips(G)
        self.k = completion.degree - completion.rank + 1

    def without_leader(self) -> bool:
        """The class that can fire nothing has a chip everywhere."""
        chips = no_chips(self.G)
        for v in range(self.G.n):
            chips.add(v, 1)
        return chips.degree <= self.k and self._complete(chips, 0)

    def with_leader(self, leader: Set) -> bool:
        self.limit = Limit(self.G.vertices & ~leader, size(leader))
        return self._confine(self.none.covering(leader, self.G.neighbours(leader)), self.limit.rest)

    def _confine(self, chips: Chips, unsafe: Set) -> bool:
        """The leader lemma: adds chips, in every way, until no fire from an unsafe vertex burns too much."""
        G, free = self.G, self.k - chips.degree
        unsafe &= ~chips.support
        if self._needs_more_than(free, unsafe):
            return False
        while unsafe and free:
            q = self._busiest(farthest(G, chips.support, unsafe), unsafe)
            burnt = chips.burn(q)
            if burnt == G.vertices or is_too_large(G, q, burnt, self.limit):
                return self._confine_at(q, chips, unsafe)
            unsafe &= ~burnt
        return self._complete(chips, first(self.limit.rest))

    def _confine_at(self, q: int, chips: Chips, unsafe: Set) -> bool:
        for fire in self.completion.fires.stopped(q, chips, self.k - chips.degree, self.limit):
            more = chips.covering(fire.burnt, fire.held)
            if more.degree == self.k:  # the next fire from q is the likeliest to fail
                more.fire_into(fire.burnt)
                if self._complete(more, q):
                    return True
            elif self._confine(more, unsafe & ~fire.burnt):
                return True
        chips.add(q, 1)
        return self._confine(chips, unsafe)

    def _complete(self, chips: Chips, q: int) -> bool:
        chips.add(0, self.completion.rank - 1)
        return self.completion.complete(chips, q)

    def _needs_more_than(self, free: int, chipless: Set) -> bool:
        """The packing lemma: of disjoint connected sets without chips, each keeps at most `most` vertices
        free if it is a clique, and needs a chip if it has more vertices than that."""
        while free >= 0 and size(chipless) > self.limit.most:
            group = self._clique(chipless)
            if size(group) <= self.limit.most:
                group = self._ball(chipless)
            free -= max(0, size(group) - self.limit.most)
            chipless &= ~group
        return free < 0

    def _clique(self, among: Set) -> Set:
        clique = Set()
        while among:
            v = first(among)
            clique |= only(v)
            among &= self.G.adjacent[v]
        return clique

    def _ball(self, within: Set) -> Set:
        """A connected set of `most` + 1 vertices, or else a whole component."""
        ball, layer = Set(), only(first(within))
        while layer and size(ball | layer) <= self.limit.most:
            ball |= layer
            layer = self.G.near(layer) & within & ~ball
        for _ in range(self.limit.most + 1 - size(ball) if layer else 0):
            ball |= only(first(layer & ~ball))
        return ball

    def _busiest(self, among: Set, unsafe: Set) -> int:
        best, most = 0, 0
        for v in members(among):
            if (edges := self.G.edges(v, unsafe)) >= most:
                best, most = v, edges
        return best
