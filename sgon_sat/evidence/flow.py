"""The flow of the compiled checkers, which bounds cuts from below."""

from typing import NamedTuple

from sgon_sat.evidence.graph import Graph, gathered
from sgon_sat.kernel.native import Set, Vector, first, only, size


class Mark(NamedTuple):
    arcs: int
    value: int


class Flow:
    """Each edge carries 1. It grows by one path at a time, and is taken back in the opposite order."""

    G: Graph
    value: int
    _room: Vector[int]  # on each arc
    _ahead: Vector[Set]  # for each vertex, those to which it can still send
    _behind: Vector[Set]  # and those that can still send to it
    _used: Vector[int]  # arcs
    _layers: Vector[Set]

    def __init__(self, G: Graph) -> None:
        self.G, self.value, self._room, self._used = G, 0, G.multiplicity.copy(), Vector[int]()
        self._ahead, self._behind = G.adjacent.copy(), G.adjacent.copy()
        self._layers = Vector[Set]([Set()] * (G.n + 1))

    def mark(self) -> Mark:
        return Mark(len(self._used), self.value)

    def back_to(self, mark: Mark) -> None:
        while len(self._used) > mark.arcs:
            self._send(self.G.opposite[self._used.pop()])
        self.value = mark.value

    def downstream(self, sources: Set, through: Set) -> Set:
        """The sources, and all that they can still send to."""
        return _reachable(self._ahead, sources, through)

    def upstream(self, sinks: Set, through: Set) -> Set:
        """The sinks, and all that can still send to them."""
        return _reachable(self._behind, sinks, through)

    def maximise(self, sources: Set, sinks: Set, through: Set, enough: int) -> None:
        """Stops as soon as the value passes `enough`. Each search starts from the smaller of the two ends."""
        forward = size(sources) <= size(sinks)
        starts, ends = sources if forward else sinks, sinks if forward else sources
        while self.value <= enough and self._add_path(starts, ends, through, forward):
            self.value += 1

    def _add_path(self, front: Set, ends: Set, unseen: Set, forward: bool) -> bool:
        onward, depth = self._ahead if forward else self._behind, 0
        while front:
            self._layers[depth], depth = front, depth + 1
            front = gathered(onward, front)
            if front & ends:
                v, backward = first(front & ends), self._behind if forward else self._ahead
                for layer in reversed(range(depth)):
                    u = first(backward[v] & self._layers[layer])
                    self._used.append(self.G.arc(u, v) if forward else self.G.arc(v, u))
                    self._send(self._used[-1])
                    v = u
                return True
            front, unseen = front & unseen, unseen & ~front
        return False

    def _send(self, arc: int) -> None:
        back = self.G.opposite[arc]
        u, v = self.G.head[back], self.G.head[arc]
        self._room[arc] -= 1
        self._room[back] += 1
        if self._room[arc] == 0:
            self._ahead[u] &= ~only(v)
            self._behind[v] &= ~only(u)
        if self._room[back] == 1:
            self._ahead[v] |= only(u)
            self._behind[u] |= only(v)


def _reachable(rows: Vector[Set], start: Set, through: Set) -> Set:
    """The start, and all that steps along the rows lead to, without leaving `through`."""
    front = start
    while front:
        front = gathered(rows, front) & through & ~start
        start |= front
    return start
