"""The sides that have been listed, and not yet refuted. Frozen."""

from typing import NamedTuple

from sgon_sat.evidence.graph import Graph
from sgon_sat.evidence.trace1.node import Node
from sgon_sat.evidence.trace1.sides import Sides
from sgon_sat.kernel.native import Set, Vector, size


class _Listed(NamedTuple):
    lack: int  # minus the size, so that the largest come first
    side: Set
    is_candidate: bool  # still
    neighbours: Set


class Candidates:
    _listed: Vector[_Listed]  # in order
    _start: int  # all before this one are removed

    def __init__(self) -> None:
        self._listed, self._start = Vector[_Listed](), 0

    def add(self, G: Graph, sides: Sides) -> None:
        """They must be smaller than all that were added before."""
        found = Vector[_Listed]()
        while sides.has_another():
            found.append(_Listed(-size(sides.side), sides.side, True, G.neighbours(sides.side)))
        found.sort()
        self._listed.extend(found)

    def admitted_by(self, node: Node) -> "Candidates":
        admitted = Candidates()
        for i in range(self._start, len(self._listed)):
            if self._listed[i].is_candidate and node.admits(self._listed[i].side, self._listed[i].neighbours):
                admitted._listed.append(self._listed[i])
        return admitted

    def remove(self, side: Set) -> bool:
        """Whether it was a candidate."""
        removed, low, high = _Listed(-size(side), side, False, Set()), self._start, len(self._listed)
        while low < high:
            middle = (low + high) // 2
            if self._listed[middle] < removed:
                low = middle + 1
            else:
                high = middle
        if low == len(self._listed) or self._listed[low].side != side or not self._listed[low].is_candidate:
            return False
        self._listed[low] = removed
        return True

    def largest(self) -> int:
        """The size of the largest, or 0."""
        while self._start < len(self._listed) and not self._listed[self._start].is_candidate:
            self._start += 1
        return -self._listed[self._start].lack if self._start < len(self._listed) else 0

    def union(self) -> Set:
        held = Set()
        for listed in self._listed:
            if listed.is_candidate:
                held |= listed.side
        return held
