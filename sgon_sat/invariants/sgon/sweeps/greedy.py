"""Sweeps in about linear time: first an order of firing, then the chips for it."""

from typing import TYPE_CHECKING, NamedTuple

from sgon_sat.invariants.sgon.sweeps.network import Network, Surplus, as_sweep, class_leader, empty_lists
from sgon_sat.kernel.heap import pop_least, push
from sgon_sat.kernel.native import Vector, exported, i32

if TYPE_CHECKING:
    from sgon_sat.invariants.sgon.sweeps.sweeps import Sweep

TICKETS = 2**32
SEARCHING = 30_000_000  # steps for all the purchases together, about


@exported
def greedy_sweep(G: Network, start: int, newest_first: bool, most_chips: int) -> "Sweep | None":
    return Supply(G, _greedy_order(G, start, newest_first)).sweep(most_chips)


def _greedy_order(G: Network, start: int, newest_first: bool) -> Vector[i32]:
    """Next fires the vertex that lacks the fewest chips. Its surplus goes to the one nearest to firing."""
    chips, ahead, has_fired = Vector[i32]([0] * G.n), G.degree.copy(), Vector[i32]([0] * G.n)
    order, called, flip = Vector[i32](), Vector[i32]([start]), TICKETS - 1 if newest_first else 0
    waiting = Vector[int]([flip])  # a heap of lacks, each with its ticket: a place in `called`
    while waiting:
        v = called[(pop_least(waiting) % TICKETS) ^ flip]
        if has_fired[v]:
            continue
        has_fired[v], taker, nearest = True, -1, 0
        order.append(v)
        for arc in G.around[v]:
            if not has_fired[u := arc.head]:
                chips[u] += arc.edges
                ahead[u] -= arc.edges
                lack = max(ahead[u], G.least_index[u]) - chips[u]
                if taker < 0 or (lack > 0 and not 0 < nearest <= lack):
                    taker, nearest = u, lack
        if taker >= 0:
            chips[taker] += max(0, max(chips[v], G.least_index[v]) - ahead[v])
        for arc in G.around[v]:
            if not has_fired[u := arc.head]:
                push(waiting, (max(ahead[u], G.least_index[u]) - chips[u]) * TICKETS + (len(called) ^ flip))
                called.append(u)
    return order


class Pull(NamedTuple):
    """A chip goes along one channel, and may be taken off another. Either is −1 if there is none."""

    raised: i32
    lowered: i32


class Supply:
    """Chips for the vertices to fire one at a time, in a given order.

    A vertex sends one chip along each edge, and keeps the rest as slack toward each part of what remains.
    A later vertex that lacks a chip pulls one along a path from some slack. Failing that, a chip is bought as
    early as possible, since every part that splits off on its way down gets a copy.
    """

    G: Network
    order: Vector[i32]
    round: Vector[i32]
    chips: Vector[i32]
    needed: Vector[i32]
    channels: Vector[Surplus]  # one for each bundle
    arriving: Vector[Vector[i32]]  # those into each vertex, the latest first
    outlet: Vector[i32]  # of each channel: the channels from one vertex into one part share one
    sharing: Vector[Vector[i32]]  # the channels of each outlet
    sent: Vector[i32]  # through each outlet
    bought: int
    search: int
    seen: Vector[int]  # in which search
    reached_by: Vector[Pull]
    wanting: Vector[i32]

    def __init__(self, G: Network, order: Vector[i32]) -> None:
        self.G, self.order, self.bought, self.search, self.needed = G, order, 0, 0, G.least_index.copy()
        self.round, self.chips = Vector[i32]([0] * G.n), Vector[i32]([0] * G.n)
        self.channels, self.outlet, self.sent = Vector[Surplus](), Vector[i32](), Vector[i32]()
        self.seen, self.reached_by = Vector[int]([0] * G.n), Vector[Pull]([Pull(-1, -1)] * G.n)
        self.arriving, self.sharing, self.wanting = empty_lists(G.n), empty_lists(G.n), Vector[i32]()
        toward, outlet_into = Vector[i32]([0] * G.n), Vector[i32]([-1] * G.n)  # by the leaders of the parts
        for i in reversed(range(G.n)):
            v = order[i]
            self.round[v], toward[v] = i + 1, v
            for arc in G.around[v]:
                if self.round[arc.head]:
                    if outlet_into[part := class_leader(toward, arc.head)] < 0:
                        outlet_into[part] = len(self.sent)
                        self.sent.append(0)
                    outlet = outlet_into[part]
                    self.arriving[arc.head].append(len(self.channels))
                    self.sharing[outlet].append(len(self.channels))
                    self.channels.append(Surplus(v, arc.head, 0))
                    self.outlet.append(outlet)
                    self.sent[outlet] += arc.edges
                    self.chips[arc.head] += arc.edges
                    self.needed[v] = max(self.needed[v], self.sent[outlet])
            for arc in G.around[v]:
                if self.round[arc.head]:
                    toward[class_leader(toward, arc.head)] = v

    def sweep(self, most_chips: int) -> "Sweep | None":
        for v in self.order:
            while self.chips[v] < self.needed[v]:
                self._pull(v)
            if self.bought > most_chips:
                return None
        return as_sweep(self.bought, self.round, self.channels)

    def _pull(self, v: int) -> None:
        """A search backward from v, through the vertices that would need a chip in their turn."""
        self.search += 1
        self.wanting.clear()
        self._want(v, Pull(-1, -1))
        earliest, patience = v, 64 + SEARCHING // (16 + 8 * self.bought) // (1 + self.bought // 64)
        for w in self.wanting:
            if patience <= 0:
                break
            if self.round[w] < self.round[earliest]:
                earliest = w
            for channel in self.arriving[w]:
                outlet, sender = self.outlet[channel], self.channels[channel].sender
                if self.sent[outlet] < self.chips[sender]:
                    self._deliver(Pull(channel, -1))
                    return
                self._want(sender, Pull(channel, -1))
                for other in self.sharing[outlet]:
                    if self.channels[other].chips:
                        self._want(self.channels[other].taker, Pull(channel, other))
                patience -= len(self.sharing[outlet])
        self.bought += 1
        self.chips[earliest] += 1
        self._deliver(self.reached_by[earliest])

    def _want(self, v: int, pull: Pull) -> None:
        if self.seen[v] != self.search:
            self.seen[v], self.reached_by[v] = self.search, pull
            self.wanting.append(v)

    def _deliver(self, pull: Pull) -> None:
        while pull.raised >= 0:
            self._shift(pull.raised, 1)
            if pull.lowered >= 0:
                self._shift(pull.lowered, -1)
            pull = self.reached_by[self.channels[pull.raised].taker]

    def _shift(self, channel: int, chips: int) -> None:
        before = self.channels[channel]
        self.channels[channel] = before._replace(chips=before.chips + chips)
        self.sent[self.outlet[channel]] += chips
        self.chips[before.taker] += chips
