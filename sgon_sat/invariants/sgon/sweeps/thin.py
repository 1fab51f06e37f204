"""Sweeps of long thin graphs with a few chips, all bought at the start, by backtracking.

A state is the front of one part of what remains, so no step looks at more than the chips and their
neighbours. Even the parts are found on the spot: each bundle has a random label such that the labels of a
cut, and almost surely of no other set, add up to 0 modulo 2.
"""

from typing import TYPE_CHECKING, NamedTuple

from sgon_sat.invariants.sgon.sweeps.network import Network, Surplus, as_sweep
from sgon_sat.kernel.mixing import Random, mix
from sgon_sat.kernel.native import Set, Vector, below, exported, has, i32, members, only, u64

if TYPE_CHECKING:
    from sgon_sat.invariants.sgon.sweeps.sweeps import Sweep

WIDEST, MOST_OPTIONS, MOST_FIRINGS = 48, 24, 8
LOST = -1


class Holder(NamedTuple):
    v: i32
    chips: i32
    label: u64  # the sum over its bundles to fired vertices
    part: i32  # the place in the front of the last holder in its part


Front = Vector[Holder]  # a `Set` here has places in one


class Option(NamedTuple):
    waste: int
    key: u64
    front: Front
    surpluses: Vector[Surplus]


class Win(NamedTuple):
    senders: Front
    parts: Vector[Option]


class Backtracking:
    G: Network
    random: Random
    label: Vector[u64]
    has_fired: Vector[i32]
    slot: Vector[i32]  # where a vertex is in the front at hand; all −1 between uses
    load: Vector[i32]  # on each part
    sums: Vector[u64]  # of the labels of some holders,
    summed: Vector[Set]  # namely these
    known: dict[int, int]  # by the key of a front: LOST, or a place in `wins`
    wins: Vector[Win]
    states: int
    allowance: int  # grows as the sweep goes on through the graph
    ceiling: int
    deepest: int
    stuck: int

    @exported
    def __init__(self, G: Network, seed: int) -> None:
        self.G, self.random, self.known, self.wins = G, Random(seed), {}, Vector[Win]()
        self.has_fired, self.slot = Vector[i32]([0] * G.n), Vector[i32]([-1] * G.n)
        self.load, self.label = Vector[i32]([0] * WIDEST), Vector[u64]([0] * G.bundles)
        self.sums, self.summed = Vector[u64](), Vector[Set]()
        self.states = self.deepest = self.stuck = 0
        order, is_done = G.nearest_first(0), Vector[i32]([0] * G.n)
        while len(order) > 1:  # one bundle toward vertex 0 makes the sum at a vertex 0
            v, last = order.pop(), 0
            total: u64 = 0
            for arc in G.around[v]:
                if not is_done[arc.head]:
                    self.label[arc.bundle], last = self.random.bits(), arc.bundle
                total ^= self.label[arc.bundle]
            self.label[last] ^= total
            is_done[v] = True

    @property
    def hard_spot(self) -> int:
        """A vertex of the lost state that lay furthest from its start."""
        return self.stuck

    @exported
    def run(self, chips: int, effort: int) -> "Sweep | None":
        """Tries random starts until it has seen `effort` states, or more while they lead on."""
        while self.states < effort:
            is_aimed = self.deepest > 0 and self.random.below(2) > 0
            start = self._start(self.stuck if is_aimed else self.random.below(self.G.n), chips)
            self.allowance, self.ceiling = self.states + 1000, self.states + effort + 20 * self.G.n
            if start and self._fire(start, below(len(start)), 0):
                return self._replayed(chips)
            self.states += 1
        return None

    def _start(self, v: int, chips: int) -> Front:
        """A random connected set near v that can fire, with `chips` in all. Empty if they do not suffice."""
        for _ in range(self.random.below(4)):
            v = self._neighbour(v)
        front, wanted = Vector[Holder](), 1 + self.random.below(min(chips, WIDEST))
        for _ in range(4 * wanted):
            if len(front) < wanted and not front.count(Holder(v, 0, 0, 0)):
                front.append(Holder(v, 0, 0, 0))
            v = self._neighbour(front[self.random.below(len(front))].v)
        if len(ahead := self._advanced(front, below(len(front)))) > WIDEST:
            return Vector[Holder]()
        for i, holder in enumerate(front):
            _add(front, i, self._needed(holder.v, ahead))
            chips -= front[i].chips
        for _ in range(chips):
            _add(front, self.random.below(len(front)), 1)
        return front if chips >= 0 else Vector[Holder]()

    def _neighbour(self, v: int) -> int:
        around = self.G.around[v]
        return around[self.random.below(len(around))].head if around else v

    def _solve(self, front: Front, key: u64, depth: int) -> bool:
        """Whether the part behind this front can be swept. As many as possible fire, or else some wait."""
        if key in self.known:
            return self.known[key] != LOST
        self.states += 1
        if self._is_tired():
            return False
        most = self._able(front, below(len(front)))
        firings = Vector[Set]([most]) if most else Vector[Set]()
        for firing in firings:
            if self._fire(front, firing, depth):
                self.known[key] = len(self.wins) - 1
                return True
            if self._is_tired():
                return False
            for i in members(firing):
                if len(firings) < MOST_FIRINGS:
                    fewer = self._able(front, firing ^ only(i))
                    if fewer and not firings.count(fewer):
                        firings.append(fewer)
        if depth > self.deepest:
            self.deepest, self.stuck = depth, front[0].v
        self.known[key] = LOST
        return False

    def _is_tired(self) -> bool:
        return self.states > min(self.allowance, self.ceiling)

    def _fire(self, front: Front, firing: Set, depth: int) -> bool:
        """Whether every part can then be swept. If so, the last of the wins says how."""
        ahead, win = self._advanced(front, firing), Win(Vector[Holder](), Vector[Option]())
        for i in members(firing):
            win.senders.append(front[i])
            self.has_fired[front[i].v] = True
        self.allowance += 8
        is_won = True
        for i, holder in enumerate(ahead):
            if is_won and holder.part == i:
                for option in self._options(win.senders, ahead, i):
                    if is_won := self._solve(option.front, option.key, depth + 1):
                        win.parts.append(option)
                        break
        for holder in win.senders:
            self.has_fired[holder.v] = False
        if is_won:
            self.wins.append(win)
        else:
            self.allowance -= 8
        return is_won

    def _able(self, front: Front, firing: Set) -> Set:
        """The largest subset that can fire."""
        before = Set()
        while firing and firing != before:
            before, ahead = firing, self._advanced(front, firing)
            if len(ahead) > WIDEST:
                return Set()
            for i in members(before):
                if front[i].chips < self._needed(front[i].v, ahead):
                    firing ^= only(i)
        return firing

    def _needed(self, v: int, ahead: Front) -> int:
        """The chips with which v can fire, if that makes this front."""
        for holder in ahead:
            self.slot[holder.v], self.load[holder.part] = holder.part, 0
        most = self.G.least_index[v]
        for arc in self.G.around[v]:
            if (part := self.slot[arc.head]) >= 0:
                self.load[part] += arc.edges
                most = max(most, self.load[part])
        self._free_slots(ahead)
        return most

    def _advanced(self, front: Front, firing: Set) -> Front:
        """The front after these holders have sent one chip along each edge."""
        ahead = Vector[Holder]()
        for i, holder in enumerate(front):
            if has(firing, i):
                self.has_fired[holder.v] = True
            else:
                self.slot[holder.v] = len(ahead)
                ahead.append(holder)
        for i in members(firing):
            for arc in self.G.around[front[i].v]:
                if not self.has_fired[u := arc.head]:
                    if self.slot[u] < 0:
                        self.slot[u] = len(ahead)
                        ahead.append(Holder(u, 0, 0, 0))
                    old = ahead[self.slot[u]]
                    ahead[self.slot[u]] = Holder(
                        u, old.chips + arc.edges, old.label ^ self.label[arc.bundle], 0
                    )
        for holder in front:
            self.has_fired[holder.v] = False
        self._free_slots(ahead)
        if len(ahead) <= WIDEST:
            self._find_parts(ahead)
        return ahead

    def _free_slots(self, front: Front) -> None:
        for holder in front:
            self.slot[holder.v] = -1

    def _find_parts(self, front: Front) -> None:
        """Gaussian elimination. What has fired is connected, so the sets with sum 0 are unions of parts."""
        self.sums.clear()
        self.summed.clear()
        for i, holder in enumerate(front):
            total, summed = holder.label, only(i)
            for j, other in enumerate(self.sums):
                if total ^ other < total:
                    total, summed = total ^ other, summed ^ self.summed[j]
            if total:
                self.sums.append(total)
                self.summed.append(summed)
            for j in members(only(i) if total else summed):
                front[j] = front[j]._replace(part=i)

    def _options(self, senders: Front, ahead: Front, number: int) -> Vector[Option]:
        """The ways to share out the senders' surpluses in one part, the most even first."""
        part = Vector[Holder]()
        for holder in ahead:
            if holder.part == number:
                self.slot[holder.v] = len(part)
                part.append(holder)
        options = Vector[Option]([Option(0, _key(part), part, Vector[Surplus]())])
        for sender in senders:
            takers, surplus = Set(), sender.chips
            for arc in self.G.around[sender.v]:
                if self.slot[arc.head] >= 0:
                    takers, surplus = takers | only(self.slot[arc.head]), surplus - arc.edges
            for _ in range(surplus if takers else 0):
                options = self._with_a_chip(options, sender.v, takers)
        self._free_slots(part)
        return options

    def _with_a_chip(self, options: Vector[Option], sender: int, takers: Set) -> Vector[Option]:
        more, distinct = Vector[Option](), Vector[Option]()
        for option in options:
            for i in members(takers):
                front, surpluses = option.front.copy(), option.surpluses.copy()
                _add(front, i, 1)
                surpluses.append(Surplus(sender, front[i].v, 1))
                more.append(Option(self._waste(front), _key(front), front, surpluses))
        more.sort()
        for option in more:
            if not distinct or option.key != distinct[-1].key:
                distinct.append(option)
        self.states += len(distinct) // 8  # they take time too
        del distinct[MOST_OPTIONS:]
        return distinct

    def _waste(self, front: Front) -> int:
        """Small when many holders can fire, and none has more chips than that takes."""
        total = 0
        for holder in front:
            spare = holder.chips
            for arc in self.G.around[holder.v]:
                spare -= 0 if self.has_fired[arc.head] else arc.edges
            total += 2 if spare < 0 else spare
        return total

    def _replayed(self, chips: int) -> "Sweep | None":
        rounds, surpluses, due = Vector[i32]([0] * self.G.n), Vector[Surplus](), Vector[Win]([self.wins[-1]])
        for number, win in enumerate(due):
            for holder in win.senders:
                if rounds[holder.v]:
                    return None  # the labels were unlucky
                rounds[holder.v] = number + 1
            for option in win.parts:
                surpluses.extend(option.surpluses)
                place: int = self.known[option.key]
                due.append(self.wins[place])
        return as_sweep(chips, rounds, surpluses)


def _add(front: Front, i: int, chips: int) -> None:
    front[i] = front[i]._replace(chips=front[i].chips + chips)


def _key(front: Front) -> u64:
    key: u64 = 0
    for holder in front:
        key ^= mix(holder.label ^ mix((holder.v << 20) + holder.chips))
    return key
