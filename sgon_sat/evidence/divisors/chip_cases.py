"""The cases of the proof "firing-1". Frozen. See docs/dgon.md for the lemmas."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.flow import Flow
from sgon_sat.evidence.graph import Graph, Group, as_group, image
from sgon_sat.evidence.trace1.node import centre
from sgon_sat.evidence.trace1.sides import Region, Sides
from sgon_sat.kernel.native import Set, Vector, below, exported, first, frozen, has, members, only, size

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

Chips = Vector[int]  # on each vertex


class _Debt(NamedTuple):
    """What is left of a divisor once some debts are paid, those debts, and a vertex that it cannot reach."""

    left: Chips
    paid: Vector[int]
    q: int  # or −1


class _Fire(NamedTuple):
    """A fire that is under way, and the chips that were added to hold it."""

    room: Chips  # the chips of each vertex, less its burning edges
    threatened: Vector[int]  # in the order in which each burns or is held
    decided: int  # of these
    burnt: int
    added: Chips
    spent: int


@exported
def refute_divisors(graph: "Multigraph", k: int, rank: int, automorphisms: list[list[int]]) -> int:
    """The number of leaders that were tried. They are the small sides of the bonds, up to symmetry."""
    G, group, leaders = Graph(graph), as_group(automorphisms), 0
    cases = ChipCases(G, k, rank)
    if G.n <= cases.degree:
        cases.confine(Chips([1] * G.n), Set())
    fewest = Vector[int]([1] * (cases.degree + 1))
    sides = Sides(Flow(G), centre(G, cases.degree), Region(Set(), Set()), fewest, G.n)
    while sides.has_another():
        leader = sides.side
        if (2 * size(leader) < G.n or not has(leader, 0)) and _is_earliest(G, group, leader):
            cover = Chips([0] * G.n)
            for v in members(G.neighbours(leader)):
                cover[v] = G.edges(v, leader)
            cases.confine(cover, leader)
            leaders += 1
    return leaders


def _is_earliest(G: Graph, group: Group, leader: Set) -> bool:
    """Whether no generator takes the bond to an earlier one. Its name is the sorted side without vertex 0."""
    side = G.everything & ~leader if has(leader, 0) else leader
    for g in group:
        other = image(g, side)
        other = G.everything & ~other if has(other, 0) else other
        if other != side:
            v = first(side ^ other)
            if not other & ~below(v) or (has(other, v) and side & ~below(v)):
                return False
    return True


class ChipCases:
    G: Graph
    k: int
    rank: int
    degree: int  # without the chips for the further ranks, which lie on vertex 0
    seen: set[Sequence[int]]
    burnt: Vector[int]  # by the last fire

    def __init__(self, G: Graph, k: int, rank: int) -> None:
        self.G, self.k, self.rank, self.degree = G, k, rank, k - rank + 1
        self.seen, self.burnt = set(), Vector[int]()

    def confine(self, cover: Chips, leader: Set) -> None:
        """The leader lemma: no fire that spares the leader burns more vertices than the leader has."""
        stack = Vector[Chips]([cover])
        while stack:
            chips = stack.pop()
            walled, safe = chips.copy(), leader
            for v in members(leader):
                walled[v] += self.G.edges(v, self.G.everything)
            for q in self._farthest_first(chips):
                if not chips[q] and not has(safe, q):
                    self._burn(walled, q, size(leader))
                    if len(self.burnt) > size(leader):
                        for remedy in self._remedies(walled, q, self.degree - _total(chips), size(leader)):
                            stack.append(_plus(chips, remedy))
                        break
                    for v in self.burnt:
                        safe |= only(v)
            else:
                chips[0] += self.rank - 1
                self._complete(chips)

    def _complete(self, start: Chips) -> None:
        """The remedy lemma: where a debt cannot be paid, more chips must stop the fire."""
        stack = Vector[Chips]([start])
        while stack:
            chips = stack.pop()
            free = self.k - _total(chips)
            if free and not self._is_new(chips):
                continue
            stuck = self._obstacle(chips)
            if stuck.q < 0:
                found = f"a divisor of degree {self.k - free} has rank {self.rank}"
                raise CheckError("bound too high", found)
            for remedy in self._remedies(stuck.left, stuck.q, free, self.G.n):
                stack.append(_plus(stuck.left, remedy))
                for v in stuck.paid:
                    stack[-1][v] += 1

    def _remedies(self, chips: Chips, q: int, free: int, most_burnt: int) -> Vector[Chips]:
        """A chip on q, and each way to stop a fire from q in time. A vertex under threat burns or is held."""
        G, remedies = self.G, Vector[Chips]()
        if not free:
            return remedies
        remedies.append(Chips([0] * G.n))
        remedies[0][q] = 1
        stack = Vector[_Fire]([_Fire(chips.copy(), Vector[int]([q]), 0, 0, Chips([0] * G.n), 0)])
        stack[0].room[q] = -1
        while stack:
            G.tick()
            fire = stack.pop()
            room, threatened, added = fire.room, fire.threatened, fire.added
            decided, burnt, spent = fire.decided, fire.burnt, fire.spent
            while decided < len(threatened) and spent <= free and burnt <= most_burnt:
                v, decided = threatened[decided], decided + 1
                if v != q and spent - room[v] <= free:
                    held = _Fire(
                        room.copy(), threatened.copy(), decided, burnt, added.copy(), spent - room[v]
                    )
                    held.added[v], held.room[v] = -room[v], 0
                    stack.append(held)
                burnt += 1
                for arc in range(G.start[v], G.start[v + 1]):
                    u, edges = G.head[arc], G.multiplicity[arc]
                    if added[u]:
                        added[u], spent = added[u] + edges, spent + edges
                    else:
                        room[u] -= edges
                        if -edges <= room[u] < 0:
                            threatened.append(u)
            if 0 < spent <= free and burnt <= most_burnt:
                remedies.append(added)
        return remedies

    def _obstacle(self, start: Chips) -> _Debt:
        stack = Vector[_Debt]([_Debt(start, Vector[int](), -1)])
        while stack:
            debt = stack.pop()
            chips = debt.left
            for q in self._farthest_first(debt.left):
                chips = self._toward(chips, q, 1)
                if not chips[q]:
                    return _Debt(chips, debt.paid, q)
                if len(debt.paid) + 1 < self.rank and (not debt.paid or q >= debt.paid[-1]):
                    stack.append(_Debt(chips.copy(), debt.paid.copy(), -1))
                    stack[-1].left[q] -= 1
                    stack[-1].paid.append(q)
        return _Debt(start, Vector[int](), -1)

    def _is_new(self, chips: Chips) -> bool:
        """Equivalent divisors have the same cases. Each class has one that is reduced at vertex 0."""
        known = len(self.seen)
        self.seen.add(frozen(self._toward(chips, 0, self.k + 1)))
        return len(self.seen) > known

    def _toward(self, chips: Chips, q: int, until: int) -> Chips:
        """Fires what a fire from q leaves standing, until q has so many chips or all burns."""
        while chips[q] < until:
            room = self._burn(chips, q, self.G.n)
            if len(self.burnt) == self.G.n:
                break
            room[q] += chips[q] + 1
            for v in self.burnt:  # it gains a chip for each edge that does not burn
                room[v] += self.G.edges(v, self.G.everything)
            chips = room
        return chips

    def _burn(self, chips: Chips, q: int, most: int) -> Chips:
        """Dhar's algorithm, until more than `most` burn. Returns the chips, less the burning edges."""
        G, room, burnt = self.G, chips.copy(), self.burnt
        G.tick()
        room[q] = -1
        burnt.clear()
        burnt.append(q)
        for v in burnt:
            if len(burnt) > most:
                break
            for arc in range(G.start[v], G.start[v + 1]):
                u, edges = G.head[arc], G.multiplicity[arc]
                room[u] -= edges
                if -edges <= room[u] < 0:
                    burnt.append(u)
        return room

    def _farthest_first(self, chips: Chips) -> Vector[int]:
        """Every vertex. Any order would be right, and this one meets an obstacle early."""
        order, seen, front = Vector[int](), Set(), Set()
        for v in range(self.G.n):
            if chips[v]:
                front |= only(v)
        front = front if front else only(0)
        while front:
            for v in members(front):
                order.append(v)
            seen |= front
            front = self.G.neighbours(front) & ~seen
        order.reverse()
        return order


def _total(chips: Chips) -> int:
    total = 0
    for count in chips:
        total += count
    return total


def _plus(chips: Chips, more: Chips) -> Chips:
    both = chips.copy()
    for v in range(len(chips)):
        both[v] += more[v]
    return both
