"""The question "is there a divisor of this rank and at most this degree?", split into cases.

A case is a part of the bonds, which is listed only when its turn comes. A bond is given by its side without
vertex 0. The last case is the class that has no leader.
"""

from typing import TYPE_CHECKING

from sgon_sat.invariants.dgon.chips import Chips, Firing
from sgon_sat.invariants.dgon.completion import Completion
from sgon_sat.invariants.dgon.cuts import NEVER, Cuts, Part, Patience
from sgon_sat.invariants.dgon.fires import Fires
from sgon_sat.invariants.dgon.leaders import Leaders
from sgon_sat.invariants.dgon.walk import Walk
from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.groups import Group, as_group, image_of
from sgon_sat.kernel.native import Set, Vector, exported, has, members, only, size

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

__all__ = ["Case", "Firing", "Search", "Walk"]

CAPACITIES = (64, 128, 512, 2048)

MOST_PARTS = 4096
LEAST_SLACK = 5  # chips; a part with fewer to spend is over too soon to be worth its call


class Search:
    """On a connected graph."""

    G: Graph
    degree: int
    rank: int
    automorphisms: Group  # above rank 1, they must fix vertex 0
    cuts: Cuts
    fires: Fires
    parts: Vector[Part]

    @exported
    def __init__(self, graph: "Multigraph", degree: int, rank: int, automorphisms: list[list[int]]) -> None:
        self.G, self.degree, self.rank = Graph(graph), degree, rank
        self.cuts, self.fires = Cuts(self.G, degree - rank + 1), Fires(self.G)
        self.automorphisms = as_group(automorphisms)
        self.parts, earlier = Vector[Part](), only(0)
        while earlier != self.G.vertices:
            for v in members(self.G.neighbours(earlier)):
                self.parts.append(Part(only(v), earlier))
                earlier |= only(v)
        self._split_parts()

    def _split_parts(self) -> None:
        for cost in range(1, self.degree - self.rank + 2 - LEAST_SLACK):
            finer = Vector[Part]()
            for part in self.parts:
                finer.extend(self.cuts.within(part, Patience(cost, NEVER, MOST_PARTS)))
                if len(finer) > MOST_PARTS:
                    return
            self.parts = finer

    def has_earlier_image(self, side: Set) -> bool:
        """The first bond of each orbit has none."""
        for g in self.automorphisms:
            image = image_of(g, side)
            if (self.G.vertices & ~image if has(image, 0) else image) < side:
                return True
        return False

    @property
    def cases(self) -> int:
        return len(self.parts) + 1


class Case:
    search: Search
    leaders: Leaders
    parts: Vector[Part]  # that are still to do

    @exported
    def __init__(self, search: Search, number: int, every: bool) -> None:
        """It ends with its first divisor, unless every one is wanted."""
        assert 0 <= number <= len(search.parts)
        completion = Completion(search.fires, search.degree, search.rank, 0 if every else search.degree)
        self.search, self.leaders, self.parts = search, Leaders(search.G, completion), Vector[Part]()
        if number < len(search.parts):
            self.parts.append(search.parts[number])

    @exported
    def advance(self, steps: int) -> tuple[bool, list[list[int]]]:
        """Whether the case is over after a slice of work, and what that found, reduced at vertex 0."""
        chips: Chips
        has_ended = self._try_bonds(steps) if self.parts else self.leaders.without_leader()
        divisors, found = [], self.leaders.completion.found
        for chips in found:
            divisors.append(list(chips.reduced(0).on))
        found.clear()
        return has_ended or not self.parts, divisors

    def _try_bonds(self, steps: int) -> bool:
        search, G = self.search, self.search.G
        while steps > 0 and self.parts:
            for part in search.cuts.within(self.parts.pop(), Patience(NEVER, steps, NEVER)):
                side, other = part.inside, G.vertices & ~part.inside
                if G.neighbours(side) & ~part.outside:
                    self.parts.append(part)
                elif G.joins(other, other) and not search.has_earlier_image(side):
                    leader = other if 2 * size(other) < G.n else side
                    if self.leaders.with_leader(leader):
                        return True
            steps -= search.cuts.steps
        return False
