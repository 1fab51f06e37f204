"""Chip firing on effective divisors, as the search does it. The checker has its own."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.native import Mask, Set, Vector, as_set, exported, first, has, i32, members, only

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph


class Heat(NamedTuple):
    once: Set  # the vertices with a burnt neighbour
    twice: Set  # and those with two


def heated(G: Graph, heat: Heat, burning: Set) -> Heat:
    """After these have burnt too."""
    once, twice = heat.once, heat.twice
    for v in members(burning):
        twice |= once & G.adjacent[v]
        once |= G.adjacent[v]
    return Heat(once, twice)


class Chips:
    G: Graph
    on: Vector[int]
    support: Set
    piles: Set  # the vertices with more than one chip
    degree: int

    def __init__(self, G: Graph, on: Vector[int], support: Set, piles: Set, degree: int) -> None:
        self.G, self.on, self.support, self.piles, self.degree = G, on, support, piles, degree

    def copy(self) -> "Chips":
        return Chips(self.G, self.on.copy(), self.support, self.piles, self.degree)

    def add(self, v: int, chips: int) -> None:
        self.degree += chips
        self.on[v] += chips
        assert self.on[v] >= 0
        self.support = self.support | only(v) if self.on[v] else self.support & ~only(v)
        self.piles = self.piles | only(v) if self.on[v] > 1 else self.piles & ~only(v)

    def lacking(self, v: int, burnt: Set) -> int:
        """The chips that v still needs to withstand this fire."""
        return max(0, self.G.edges(v, burnt) - self.on[v])

    def covering(self, burnt: Set, border: Set) -> "Chips":
        """With the fewest more chips that let the border withstand this fire."""
        more = self.copy()
        for v in members(border):
            more.add(v, self.lacking(v, burnt))
        return more

    def threatened(self, burnt: Set, heat: Heat) -> Set:
        """The standing vertices with more burning edges than chips. Most need no counting."""
        suspects = (heat.once & (self.G.repeated | ~self.support) | heat.twice) & ~burnt
        for v in members(suspects & (self.piles | self.support & self.G.repeated)):
            if self.G.edges(v, burnt) <= self.on[v]:
                suspects &= ~only(v)
        return suspects

    def burn(self, q: int) -> Set:
        """Dhar's algorithm."""
        burnt, heat, layer = Set(), Heat(Set(), Set()), only(q)
        while layer:
            burnt, heat = burnt | layer, heated(self.G, heat, layer)
            layer = self.threatened(burnt, heat)
        return burnt

    def fire_into(self, covered: Set) -> None:
        """Fires all other vertices."""
        senders = self.support & ~covered
        for v in members(senders):
            self.add(v, -self.G.edges(v, covered))
        for v in members(self.G.near(senders) & covered):
            self.add(v, self.G.edges(v, senders))

    def fire_toward(self, q: int) -> bool:
        """Fires all that a fire from q leaves standing. If that is nothing, the divisor is reduced at q."""
        burnt = self.burn(q)
        self.fire_into(burnt)
        return burnt != self.G.vertices

    def reduced(self, q: int) -> "Chips":
        chips = self.copy()
        while chips.fire_toward(q):
            pass
        return chips


def no_chips(G: Graph) -> Chips:
    return Chips(G, Vector[int]([0] * G.n), Set(), Set(), 0)


def farthest(G: Graph, layer: Set, among: Set) -> Set:
    """Those of `among` that a breadth-first search from this layer meets last."""
    seen = layer
    while layer and among & ~layer:
        among &= ~layer
        layer = G.near(layer) & ~seen
        seen |= layer
    return among


class Obstacle:
    """Once a chip is paid at each vertex of `paid`, what is left is reduced at q and has no chip there."""

    left: Chips
    q: int
    paid: Vector[i32]

    def __init__(self, left: Chips, q: int) -> None:
        self.left, self.q, self.paid = left, q, Vector[i32]()


def obstacle(divisor: Chips, rank: int, start: int, q: int) -> Obstacle | None:
    """None if it can pay every debt of `rank` chips, of which all but one lie at `start` or later.

    It goes to q first.
    """
    G, chips, reached = divisor.G, divisor.copy(), divisor.support
    while reached != G.vertices:
        if has(reached, q):
            q = first(farthest(G, reached, G.vertices & ~reached))  # the likeliest to fail
        while not chips.on[q]:
            if not chips.fire_toward(q):
                return Obstacle(chips, q)
            reached |= chips.support
    for v in range(start, G.n if rank > 1 else 0):
        while not chips.on[v]:
            chips.fire_toward(v)
        chips.add(v, -1)
        stuck = obstacle(chips, rank - 1, v, v)
        if stuck is not None:
            stuck.paid.append(v)
            return stuck
        chips.add(v, 1)
    return None


class Firing:
    """The same for the rest of the package, where a divisor is a sequence of numbers."""

    G: Graph

    @exported
    def __init__(self, graph: "Multigraph") -> None:
        self.G = Graph(graph)

    @exported
    def reduced(self, divisor: Sequence[int], q: int) -> list[int]:
        return list(self._chips(divisor).reduced(q).on)

    @exported
    def stuck(self, divisor: Sequence[int], rank: int) -> tuple[list[int], int] | None:
        """What is left at an obstacle, and its q. None if the divisor has the rank."""
        found = obstacle(self._chips(divisor), rank, 0, 0)
        return None if found is None else (list(found.left.on), found.q)

    @exported
    def fire_from(self, divisor: Sequence[int], q: int, spared: Mask) -> dict[int, int]:
        """The vertices as they burn, each with the chips that it lacked to withstand those before it."""
        chips, burnt, heat, layer = self._chips(divisor), Set(), Heat(Set(), Set()), only(q)
        lacked = {}
        while layer:
            for v in members(layer):
                lacked[v] = chips.lacking(v, burnt) if burnt else 1
                burnt |= only(v)
            heat = heated(self.G, heat, layer)
            layer = chips.threatened(burnt, heat) & ~as_set(spared)
        return lacked

    def _chips(self, divisor: Sequence[int]) -> Chips:
        chips = no_chips(self.G)
        for v in range(self.G.n):
            chips.add(v, divisor[v])
        return chips
