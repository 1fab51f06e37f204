"""The game of chips that a sweep plays, with purchases that can be taken back. See docs/bounds.md."""

from sgon_sat.invariants.sgon.sweeps.network import Network, Surplus
from sgon_sat.kernel.mixing import Random
from sgon_sat.kernel.native import Vector, i32

FIRING = UNSEEN = -1
FINGERPRINTS = 2**32


class Position:
    round: Vector[i32]  # in which each vertex fired, or FIRING, or 0
    chips: Vector[i32]
    holders: Vector[i32]  # the vertices with chips; in a copy, none of them has fired
    surpluses: Vector[Surplus]
    fired: int
    worth: int  # of what has fired
    fingerprint: int  # of the chips on the other vertices

    def __init__(self, round: Vector[i32], chips: Vector[i32], surpluses: Vector[Surplus]) -> None:
        self.round, self.chips, self.holders, self.surpluses = round, chips, Vector[i32](), surpluses
        self.fired = self.worth = self.fingerprint = 0

    def copy(self) -> "Position":
        twin = Position(self.round.copy(), self.chips.copy(), self.surpluses.copy())
        twin.fired, twin.worth, twin.fingerprint = self.fired, self.worth, self.fingerprint
        for v in self.holders:
            if not self.round[v]:
                twin.holders.append(v)
        return twin

    def rank(self) -> int:
        """The higher the better. Two positions of one rank are taken to be the same."""
        return self.worth * FINGERPRINTS + self.fingerprint % FINGERPRINTS


class Game:
    G: Network
    now: Position
    worth: Vector[i32]  # of firing each vertex
    salt: Vector[i32]
    steps_left: int
    changed: Vector[i32]  # since the last `undo`
    touched: Vector[i32]  # those that got chips since they last tried to fire
    firing: Vector[i32]
    part: Vector[i32]  # a name for the component of each vertex that remains; all 0 between firings
    load: Vector[i32]  # on each part; all 0 between uses
    queue: Vector[i32]

    def __init__(self, G: Network, random: Random, steps: int) -> None:
        self.G, self.steps_left, self.worth, self.salt = G, steps, Vector[i32]([1] * G.n), Vector[i32]()
        self.now = Position(Vector[i32]([0] * G.n), Vector[i32]([0] * G.n), Vector[Surplus]())
        self.changed, self.touched, self.firing = Vector[i32](), Vector[i32](), Vector[i32]()
        self.part, self.load, self.queue = self.now.round.copy(), self.now.round.copy(), self.now.round.copy()
        for _ in range(G.n):
            self.salt.append(random.below(FINGERPRINTS // 2))

    def undo(self, before: Position) -> None:
        """Back to the position of which the present one began as a copy."""
        now = self.now
        for v in self.changed:
            now.round[v], now.chips[v] = 0, before.chips[v]
        self.changed.clear()
        del now.holders[len(before.holders) :]
        del now.surpluses[len(before.surpluses) :]
        now.fired, now.worth, now.fingerprint = before.fired, before.worth, before.fingerprint

    def give(self, v: int, chips: int) -> None:
        if not self.now.chips[v]:
            self.now.holders.append(v)
        self.now.chips[v] += chips
        self.now.fingerprint += self.salt[v] * chips
        self.changed.append(v)
        self.touched.append(v)

    def shortfall(self, v: int) -> int:
        """The chips that v lacks to fire alone."""
        edges = 0
        for arc in self.G.around[v]:
            edges += 0 if self.now.round[arc.head] else arc.edges
        return max(edges, self.G.least_index[v]) - self.now.chips[v]

    def open_with(self, centre: Vector[i32]) -> int:
        """Buys just enough for these vertices to fire at once, and fires them. Says how much that is."""
        for v in centre:
            self.now.round[v] = FIRING
        self._number_parts()
        bought = 0
        for v in centre:
            self.give(v, max(self.G.least_index[v], self._most_into_a_part(v)))
            bought += self.now.chips[v]
        self.firing = centre.copy()
        self._fire(True)
        return bought

    def settle(self, by_parts: bool) -> None:
        """Fires while it can. Finding the parts takes a pass over the graph, so that is tried last."""
        while self._fire_most(False) or (by_parts and self.steps_left >= 0 and self._fire_most(True)):
            pass

    def _fire_most(self, by_parts: bool) -> bool:
        """Fires the largest set of holders that can each cover their edges into every part of what remains.

        If all that remains counts as one part, only those can fire that holders join to new chips.
        """
        self.firing.clear()
        for v in self.now.holders if by_parts else self.touched:
            self._consider(v)
        self.touched.clear()
        if not by_parts:
            for v in self.firing:
                for arc in self.G.around[v]:
                    self._consider(arc.head)
        while self.firing and self._drop_the_unable(by_parts):
            pass
        self._fire(by_parts)
        return bool(self.firing)

    def _consider(self, v: int) -> None:
        if not self.now.round[v] and self.now.chips[v] >= self.G.least_index[v]:
            self.now.round[v] = FIRING
            self.firing.append(v)

    def _drop_the_unable(self, by_parts: bool) -> bool:
        if by_parts:
            self._number_parts()
        firing, able = self.firing, 0
        for i, v in enumerate(firing):
            if self._most_into_a_part(v) <= self.now.chips[v]:
                firing[i], firing[able] = firing[able], v
                able += 1
        is_any_dropped = able < len(firing)
        while len(firing) > able:
            self.now.round[firing.pop()] = 0
        return is_any_dropped

    def _fire(self, by_parts: bool) -> None:
        for v in self.firing:
            self._send_chips(v)
        self.now.fired += len(self.firing)
        for v in self.firing:
            self.now.round[v] = self.now.fired
            self.now.worth += self.worth[v]
            self.now.fingerprint -= self.salt[v] * self.now.chips[v]
            self.changed.append(v)
        if by_parts:
            self.part = Vector[i32]([0] * self.G.n)

    def _number_parts(self) -> None:
        self.steps_left -= 2 * self.G.n
        part, queue, found, done = self.part, self.queue, 0, 0
        for v in range(self.G.n):
            part[v] = 0 if self.now.round[v] else UNSEEN
        for v in range(self.G.n):
            if part[v] == UNSEEN:
                part[v], queue[found], found = v, v, found + 1
            while done < found:
                for arc in self.G.around[queue[done]]:
                    if part[arc.head] == UNSEEN:
                        part[arc.head], queue[found], found = v, arc.head, found + 1
                done += 1

    def _most_into_a_part(self, v: int) -> int:
        self.steps_left -= len(self.G.around[v])
        most = 0
        for arc in self.G.around[v]:
            self.load[self.part[arc.head]] += 0 if self.now.round[arc.head] else arc.edges
            most = max(most, self.load[self.part[arc.head]])
        for arc in self.G.around[v]:
            self.load[self.part[arc.head]] = 0
        return most

    def _send_chips(self, v: int) -> None:
        """Each part gets them all: one along each edge, and the rest to the neighbour nearest to firing."""
        for arc in self.G.around[v]:
            if not self.now.round[arc.head]:
                self.give(arc.head, arc.edges)
                self.load[self.part[arc.head]] += arc.edges
        for arc in self.G.around[v]:
            part = self.part[arc.head]
            if self.load[part] and (surplus := self.now.chips[v] - self.load[part]):
                taker = self._nearest_to_firing(v, part)
                self.give(taker, surplus)
                self.now.surpluses.append(Surplus(v, taker, surplus))
            self.load[part] = 0

    def _nearest_to_firing(self, v: int, part: int) -> int:
        nearest = -1
        for arc in self.G.around[v]:
            is_in_part = not self.now.round[arc.head] and self.part[arc.head] == part
            if is_in_part and (nearest < 0 or self.shortfall(arc.head) < self.shortfall(nearest)):
                nearest = arc.head
        return nearest
