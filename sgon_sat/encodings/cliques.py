"""Families of sides of which every two cross. A tree has at most one side from each."""

from collections.abc import Iterable, Iterator, Sequence

from sgon_sat.graph.bitsets import first, members, vertex_set
from sgon_sat.graph.bonds import Side


class Crossings:
    """The graph in which small sides are adjacent when they are neither nested nor disjoint."""

    def __init__(self, sides: Sequence[Side]) -> None:
        self._sides = sides
        self._number = {side: i for i, side in enumerate(sides)}
        holding: dict[int, int] = {}  # sets of sides are bitsets here, like sets of vertices
        for i, side in enumerate(sides):
            for v in side.vertices:
                holding[v] = holding.get(v, 0) | 1 << i
        self._crossing = []
        for side in sides:
            meeting, containing, reaching_out = 0, -1, 0
            for v, holders in holding.items():
                if side.set >> v & 1:
                    meeting, containing = meeting | holders, containing & holders
                else:
                    reaching_out |= holders
            self._crossing.append(meeting & reaching_out & ~containing)

    def cover(self) -> Iterator[list[Side]]:
        """Maximal cliques, chosen greedily, such that each crossing pair is in one of them."""
        uncovered = list(self._crossing)
        for i in range(len(self._sides)):
            while uncovered[i]:
                clique = self._grow(i, self._crossing[i], preferred=uncovered[i])
                for j in members(clique):
                    uncovered[j] &= ~clique
                yield [self._sides[j] for j in members(clique)]

    def partition(self, sides: Iterable[Side]) -> Iterator[list[Side]]:
        """Cliques, chosen greedily, such that each of these sides is in exactly one."""
        left = vertex_set(self._number[side] for side in sides)
        while left:
            clique = self._grow(first(left), left)
            left &= ~clique
            yield [self._sides[j] for j in members(clique)]

    def _grow(self, start: int, candidates: int, preferred: int = 0) -> int:
        clique, last = 1 << start, start
        while candidates := candidates & self._crossing[last]:
            last = first(candidates & preferred or candidates)
            clique |= 1 << last
        return clique
