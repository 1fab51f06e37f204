"""A flow whose cost is that of the paths it finds, however large the graph is."""

from typing import NamedTuple

from sgon_sat.invariants.sgon.sweeps.network import Network
from sgon_sat.kernel.native import Vector, exported, i32


class Hop(NamedTuple):
    """One direction of a bundle, which carries as much as it has edges."""

    tail: i32
    edges: i32
    way: i32  # twice the bundle's place, and 1 more toward its lower end; `way ^ 1` is the opposite one


class SparseFlow:
    G: Network
    sent: Vector[i32]  # along each way
    used: Vector[i32]  # the ways that may have some
    era: int  # a vertex is a sink if it was made one in this era
    made_sink: Vector[int]
    search: int  # and it has been reached if that was in this search
    reached_in: Vector[int]
    reached_by: Vector[Hop]  # a source has itself as the tail
    queue: Vector[i32]

    @exported
    def __init__(self, G: Network) -> None:
        self.G, self.era, self.search, self.queue = G, 1, 0, Vector[i32]()
        self.sent, self.used = Vector[i32]([0] * (2 * G.bundles)), Vector[i32]()
        self.made_sink, self.reached_in = Vector[int]([0] * G.n), Vector[int]([0] * G.n)
        self.reached_by = Vector[Hop]([Hop(0, 0, 0)] * G.n)

    @exported
    def start(self, sinks: list[int]) -> None:
        """From the zero flow, with just these sinks."""
        while self.used:
            way = self.used.pop()
            self.sent[way] = self.sent[way ^ 1] = 0
        self.era += 1
        self.add_sinks(sinks)

    @exported
    def add_sinks(self, sinks: list[int]) -> None:
        for v in Vector[i32](sinks):
            self.made_sink[v] = self.era

    @exported
    def increase(self, sources: list[int], wanted: int) -> int:
        """By `wanted`, or by as much as it can. Says by how much."""
        starts, left = Vector[i32](sources), wanted
        while left:
            ends = self._search(starts, left)
            if not ends:
                break
            for end in ends:
                left -= self._send(end, left)
        return wanted - left

    @exported
    def reached(self) -> set[int]:
        """After a shortfall, the sources' side of a least cut."""
        return set(self.queue)

    def _search(self, sources: Vector[i32], wanted: int) -> Vector[Hop]:
        """The last hops of some short paths with room. It looks on for as long as the first one took."""
        self.search += 1
        self.queue, ends, patience = sources.copy(), Vector[Hop](), -1
        for v in sources:
            self.reached_in[v], self.reached_by[v] = self.search, Hop(v, 0, 0)
        for done, v in enumerate(self.queue):
            if len(ends) >= wanted or done == patience:
                break
            for arc in self.G.around[v]:
                hop = Hop(v, arc.edges, 2 * arc.bundle + (arc.head < v))
                if self.reached_in[arc.head] == self.search or self.sent[hop.way] == hop.edges:
                    continue
                if self.made_sink[arc.head] == self.era:
                    patience = patience if ends else 2 * done + wanted
                    ends.append(hop)
                else:
                    self.reached_in[arc.head], self.reached_by[arc.head] = self.search, hop
                    self.queue.append(arc.head)
        return ends

    def _send(self, end: Hop, amount: int) -> int:
        """As much of that amount as the path to this hop still has room for."""
        path = Vector[Hop]([end])
        while self.reached_by[path[-1].tail].tail != path[-1].tail:
            path.append(self.reached_by[path[-1].tail])
        for hop in path:
            amount = min(amount, hop.edges - self.sent[hop.way])
        for hop in path:
            if not self.sent[hop.way]:
                self.used.append(hop.way)
            self.sent[hop.way] += amount
            self.sent[hop.way ^ 1] -= amount
        return amount
