"""The flow of the exact searches. It grows one unit at a time, and is taken back in the opposite order."""

from sgon_sat.kernel.graph import Graph, gathered
from sgon_sat.kernel.native import Set, Vector, first, i32, only, size


class Flow:
    """A bundle of c edges carries c."""

    G: Graph
    room: Vector[i32]  # on each arc
    ahead: Vector[Set]  # for each vertex, those to which it can still send
    behind: Vector[Set]  # and those that can still send to it
    sent: Vector[i32]  # the arcs, in the order of their use
    from_sources: Vector[Set]  # the layers of the search for a path
    from_sinks: Vector[Set]

    def __init__(self, G: Graph) -> None:
        self.G, self.room, self.sent = G, G.multiplicity.copy(), Vector[i32]()
        self.ahead, self.behind = G.adjacent.copy(), G.adjacent.copy()
        self.from_sources = Vector[Set]([Set()] * (G.n + 1))
        self.from_sinks = self.from_sources.copy()

    def mark(self) -> int:
        return len(self.sent)

    def undo(self, mark: int) -> None:
        while len(self.sent) > mark:
            self._move(self.G.back[self.sent.pop()])

    def augment(self, sources: Set, sinks: Set, free: Set) -> bool:
        """Sends one more unit from a source to a sink, through free vertices only, if it can.

        It searches from both ends, always from the smaller front, so a failure near either end is quick.
        """
        i = j = 0
        self.from_sources[0], self.from_sinks[0] = sources, sinks
        while sources and sinks:
            if size(sources) <= size(sinks):
                sources, i = gathered(self.ahead, sources), i + 1
                if sources & sinks:
                    return self._send_through(first(sources & sinks), i, j)
                self.from_sources[i] = sources = sources & free
                free &= ~sources
            else:
                sinks, j = gathered(self.behind, sinks), j + 1
                if sources & sinks:
                    return self._send_through(first(sources & sinks), i, j)
                self.from_sinks[j] = sinks = sinks & free
                free &= ~sinks
        return False

    def downstream(self, front: Set, free: Set) -> Set:
        """The free vertices to which these can still send, through free vertices."""
        return _reached(self.ahead, front, free)

    def upstream(self, front: Set, free: Set) -> Set:
        """The free vertices that can still send to these, through free vertices."""
        return _reached(self.behind, front, free)

    def send(self, u: int, v: int) -> None:
        """One unit, along an arc with room."""
        self.sent.append(self.G.arc(u, v))
        self._move(self.sent[-1])

    def _send_through(self, middle: int, i: int, j: int) -> bool:
        """That vertex is i steps from the sources and j from the sinks."""
        u = v = middle
        for layer in reversed(range(i)):
            head, v = v, first(self.behind[v] & self.from_sources[layer])
            self.send(v, head)
        for layer in reversed(range(j)):
            tail, u = u, first(self.ahead[u] & self.from_sinks[layer])
            self.send(tail, u)
        return True

    def _move(self, arc: int) -> None:
        back = self.G.back[arc]
        u, v = self.G.head[back], self.G.head[arc]
        assert self.room[arc] > 0
        self.room[arc] -= 1
        self.room[back] += 1
        if self.room[arc] == 0:
            self.ahead[u] &= ~only(v)
            self.behind[v] &= ~only(u)
        self.ahead[v] |= only(u)
        self.behind[u] |= only(v)


def _reached(rows: Vector[Set], front: Set, free: Set) -> Set:
    left = free
    while front and left:
        front = gathered(rows, front) & left
        left &= ~front
    return free & ~left
