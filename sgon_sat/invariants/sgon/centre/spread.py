"""The spread lemma: a bound on the size of every narrow set in a region.

Each undecided vertex sends a little to the decided ones, through the room that a maximum flow has left.
"""

from sgon_sat.kernel.flow import Flow
from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.native import Set, Vector, has, i32, members, size

UNIT = 1024  # what one edge carries
UNREACHED = 1 << 20
NO_SENDER = UNREACHED + 1


class Spread:
    G: Graph
    room: Vector[int]  # on each arc
    held: Vector[int]  # by each vertex
    depth: Vector[i32]  # the distance from the sinks
    order: Vector[i32]

    def __init__(self, G: Graph) -> None:
        self.G, self.room, self.held = G, Vector[int]([0] * len(G.head)), Vector[int]([0] * G.n)
        self.depth, self.order = Vector[i32]([0] * G.n), Vector[i32]([0] * (G.n + 1))

    def refute(self, flow: Flow, backward: bool, senders: Set, sinks: Set, wanted: Vector[int]) -> int:
        """Tries to show that no cut with j more edges than the flow parts wanted[j] senders from the sinks.

        The flow is a maximum one, and the senders are all that can still send to the sinks, or with
        `backward` receive from them. Returns the supply of each sender that shows it for every j, or else 0.
        """
        slack, count = len(wanted) - 1, size(senders)
        assert slack > 0 and wanted[slack] > 0
        supply, arrived = UNIT * slack // wanted[slack] + 1, 0
        enough = most_past_such_a_cut(supply, count, wanted) + 1
        if self._fill(flow, backward, senders, sinks, supply) < enough:
            return 0
        while arrived < enough:
            live = self._measure_depths(senders, sinks)
            for i in range(live):
                arrived += self.held[self.order[i]]
            if arrived < enough:  # the stuck lie behind a cut, but a larger supply may do (Newton's method)
                stuck, wider = count - live, max(0, arrived - supply * live) // UNIT
                if stuck >= wanted[slack] or wider >= slack:
                    return 0
                larger = UNIT * (slack - wider) // (wanted[slack] - stuck) + 1
                if larger <= supply:
                    return 0
                for i in range(live):
                    self.held[self.order[i]] += larger - supply
                supply, enough = larger, most_past_such_a_cut(larger, count, wanted) + 1
            arrived = self._push(live, sinks)
        return supply

    def _fill(self, flow: Flow, backward: bool, senders: Set, sinks: Set, supply: int) -> int:
        """Returns the room on the arcs into the sinks."""
        G, inlet = self.G, 0
        for v in members(sinks):
            self.held[v] = 0
        for v in members(senders):
            self.held[v] = supply
            for arc in range(G.start[v], G.start[v + 1]):
                room: int = flow.room[G.back[arc] if backward else arc]
                self.room[arc] = UNIT * room
                inlet += has(sinks, G.head[arc]) * self.room[arc]
        return inlet

    def _measure_depths(self, senders: Set, sinks: Set) -> int:
        """Puts the senders that can still reach a sink in `order`, the nearest first, and counts them.

        This and `_push` are most of the search for leaders, and are written without branches for speed.
        """
        G, depth, order, room = self.G, self.depth, self.order, self.room
        for v in range(G.n):
            depth[v] = NO_SENDER
        for v in members(sinks):
            depth[v] = 0
        count = i = 0
        for v in members(senders):
            is_next: bool = False
            for arc in range(G.start[v], G.start[v + 1]):
                is_next |= (depth[G.head[arc]] == 0) & (room[arc] > 0)
            depth[v], order[count] = 1 if is_next else UNREACHED, v
            count += is_next
        while i < count:
            v, i = order[i], i + 1
            drop = UNREACHED - depth[v] - 1
            for arc in range(G.start[v], G.start[v + 1]):
                u = order[count] = G.head[arc]
                is_next = (depth[u] == UNREACHED) & (room[G.back[arc]] > 0)
                depth[u] -= is_next * drop
                count += is_next
        return count

    def _push(self, count: int, sinks: Set) -> int:
        """Moves what each sender holds toward the sinks, the farthest first. Returns all that has arrived."""
        G, depth, held, room = self.G, self.depth, self.held, self.room
        for i in reversed(range(count)):
            v = self.order[i]
            left = held[v]
            for arc in range(G.start[v], G.start[v + 1]):
                amount = (depth[G.head[arc]] < depth[v]) * min(left, room[arc])
                left -= amount
                held[G.head[arc]] += amount
                room[arc] -= amount
                room[G.back[arc]] += amount
            held[v] = left
        arrived = 0
        for v in members(sinks):
            arrived += held[v]
        return arrived


def most_past_such_a_cut(supply: int, senders: int, wanted: Vector[int]) -> int:
    most = 0
    for j in range(len(wanted)):
        most = max(most, UNIT * j + supply * (senders - wanted[j]))
    return most
