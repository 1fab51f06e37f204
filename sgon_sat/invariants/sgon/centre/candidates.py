"""The sides that may still be children of a node, largest first."""

from sgon_sat.invariants.sgon.centre.node import Node, Side
from sgon_sat.kernel.groups import Group, image_of
from sgon_sat.kernel.native import Set, Vector, i32, u8


class Candidates:
    listed: Vector[Side]  # in order; the lists that `admitted` makes share these
    places: Vector[i32]  # of the candidates among them
    struck: Vector[u8]

    def __init__(self, listed: Vector[Side], places: Vector[i32]) -> None:
        self.listed, self.places, self.struck = listed, places, Vector[u8]([0] * len(places))

    def side(self, i: int) -> Side:
        return self.listed[self.places[i]]

    def admitted(self, node: Node, start: int) -> "Candidates":
        """Those from this position on that the node admits, and that the dissolving lemma leaves."""
        kept, unpaid = Vector[i32](), node.unpaid()
        for i in range(start, len(self.places)):
            if self.side(i).vertices & unpaid and node.admits(self.side(i)) and not self.struck[i]:
                kept.append(self.places[i])
        return Candidates(self.listed, kept)

    def strike(self, i: int, generators: Group) -> None:
        """That one, and its images under products of the generators."""
        self.struck[i] = True
        if not generators:
            return
        orbit = Vector[i32]([i])
        for j in orbit:
            side = self.side(j)
            for g in generators:
                found = self._position(side.minus_size, image_of(g, side.vertices))
                if found >= 0 and not self.struck[found]:
                    self.struck[found] = True
                    orbit.append(found)

    def _position(self, minus_size: int, vertices: Set) -> int:
        """Or −1, if that is no candidate."""
        wanted, low, high = Side(minus_size, vertices, Set(), Set()), 0, len(self.places)
        while low < high:
            middle = (low + high) // 2
            if self.side(middle) < wanted:
                low = middle + 1
            else:
                high = middle
        return low if low < len(self.places) and self.side(low).vertices == vertices else -1


def all_of(sides: Vector[Side]) -> Candidates:
    places = Vector[i32]()
    for i in range(len(sides)):
        places.append(i)
    return Candidates(sides, places)
