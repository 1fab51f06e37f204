"""The cases of the proof "firing-1". See docs/dgon.md for the lemmas."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.divisors.chip_firing import Effective, Stopping, exceeds
from sgon_sat.evidence.flow import Flow
from sgon_sat.evidence.graph import Graph, Group, as_group, image
from sgon_sat.kernel.native import Set, Vector, exported, first, frozen, has, members, only, size

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

MOST_SEEN = 2**23  # numbers


@exported
def refute_divisors(graph: "Multigraph", k: int, rank: int, automorphisms: list[list[int]]) -> int:
    """The number of leaders that were tried. They are the small sides of the bonds, up to symmetry."""
    G = Graph(graph)
    cases = ChipCases(G, k, rank)
    cases.without_leader()
    return EveryBond(cases, as_group(automorphisms)).tried


class ChipCases:
    G: Graph
    k: int
    rank: int
    degree: int  # without the chips for the further ranks, which lie on vertex 0
    empty: Effective
    rest: Set  # outside the leader
    most: int  # the leader's size
    seen: set[Sequence[int]]

    def __init__(self, G: Graph, k: int, rank: int) -> None:
        self.G, self.k, self.rank, self.degree, self.seen = G, k, rank, k - rank + 1, set()
        self.empty = Effective(G, Vector[int]([0] * G.n), 0, Set(), Set())

    def without_leader(self) -> None:
        if self.G.n <= self.degree:
            divisor = self.empty.copy()
            for v in range(self.G.n):
                divisor.give(v, 1)
            self._with_further_ranks(divisor, 0)

    def with_leader(self, leader: Set) -> None:
        self.rest, self.most = self.G.everything & ~leader, size(leader)
        self._confine(self.empty.covering(leader), self.rest)

    def _confine(self, divisor: Effective, untried: Set) -> None:
        """The leader lemma: q gets a chip, or a fire from q stops at a bond before it has burnt too much."""
        G, free, untried = self.G, self.degree - divisor.degree, untried & ~divisor.holders
        if self._packed(untried, free) > free:
            return
        while free and untried:
            q = _remotest(G, divisor.holders, untried)
            burnt = divisor.fire_from(q)
            if burnt == G.everything or exceeds(G, q, burnt & self.rest, self.most):
                for side in Stopping(divisor, q, free, self.rest, self.most).sides:
                    self._confine(divisor.covering(side), untried & ~side)
                divisor.give(q, 1)
                self._confine(divisor, untried)
                return
            untried &= ~burnt
        self._with_further_ranks(divisor, first(self.rest))

    def _packed(self, chipless: Set, enough: int) -> int:
        """The packing lemma: chips that these vertices need, counted until they are more than enough."""
        needed = 0
        while needed <= enough and size(chipless) > self.most:
            group = _clique_in(self.G, chipless)
            if size(group) <= self.most:
                group = _connected_in(self.G, chipless, self.most + 1)
            needed, chipless = needed + max(0, size(group) - self.most), chipless & ~group
        return needed

    def _with_further_ranks(self, divisor: Effective, q: int) -> None:
        divisor.give(0, self.rank - 1)
        self._complete(divisor, q)

    def _complete(self, divisor: Effective, q: int) -> None:
        """The remedy lemma: where a debt cannot be paid, more chips must stop the fire. It tries q first."""
        G, free, paid = self.G, self.k - divisor.degree, Vector[int]()
        if free > 1 and not self._is_new(divisor):
            return
        q = self._obstacle(divisor, q, paid)
        if q < 0:
            raise CheckError("bound too high", f"a divisor of degree {self.k - free} has rank {self.rank}")
        if free:
            for side in Stopping(divisor, q, free, G.everything, G.n).sides:
                if G.neighbours(side) & divisor.holders:
                    remedied = divisor.covering(side)
                    remedied.move_into(side)
                    self._repay(remedied, paid, q)
            divisor.give(q, 1)
            self._repay(divisor, paid, q)

    def _repay(self, divisor: Effective, paid: Vector[int], q: int) -> None:
        for v in paid:
            divisor.give(v, 1)
        self._complete(divisor, q)

    def _obstacle(self, divisor: Effective, q: int, paid: Vector[int]) -> int:
        """A vertex that the divisor cannot reach once it has paid fewer debts than the rank, or else −1.

        It goes through the lists of debts in order, and is left as it is at the obstacle.
        """
        v = 0  # the next debt to add to the list
        while (q := _unreachable(divisor, q)) < 0:
            if len(paid) + 1 == self.rank:
                v = self.G.n
            while v == self.G.n:
                if not paid:
                    return -1
                divisor.give(paid[-1], 1)
                v = paid.pop() + 1
            while not divisor.chips[v]:  # with these debts paid, it has been seen to reach every vertex
                divisor.move_toward(v)
            divisor.give(v, -1)
            paid.append(v)
            q = v
        return q

    def _is_new(self, divisor: Effective) -> bool:
        """Equivalent divisors have the same cases. Each class has one that is reduced at vertex 0."""
        if len(self.seen) * self.G.n > MOST_SEEN:
            self.seen.clear()
        known, reduced = len(self.seen), divisor.copy()
        while reduced.move_toward(0):
            pass
        self.seen.add(frozen(reduced.chips))
        return len(self.seen) > known


class EveryBond:
    """Tries each bond that the chips can cover as the leader's. It is named by its side without vertex 0."""

    G: Graph
    cases: ChipCases
    group: Group
    flow: Flow  # from the side to what is outside it, so that the bond has at least as many edges
    tried: int

    def __init__(self, cases: ChipCases, group: Group) -> None:
        self.G, self.cases, self.group, self.flow, self.tried = cases.G, cases, group, Flow(cases.G), 0
        earlier = only(0)
        while earlier != self.G.everything:
            for v in members(self.G.neighbours(earlier)):  # the side's first vertex
                self._grow(only(v), earlier, self.G.adjacent[v], only(v), earlier)
                earlier |= only(v)

    def _grow(self, side: Set, outside: Set, near: Set, sources: Set, sinks: Set) -> None:
        """Each neighbour stays outside or joins. Any more flow runs from the sources to the sinks."""
        G, flow, most = self.G, self.flow, self.cases.degree
        G.tick()
        mark, undecided = flow.mark(), G.everything & ~side & ~outside
        flow.maximise(sources, sinks, undecided, most)
        reached = flow.downstream(side, undecided) if flow.value <= most else Set()
        while flow.value <= most:
            if flow.value == most:  # only least cuts are left, and no edge with room leaves one
                side, near = reached, near | G.neighbours(reached & ~side)
            around = near & ~side & ~outside
            if not around:
                self._try(side)
                break
            v = first(around & reached if around & reached else around)
            self._grow(side, outside | only(v), near, side, only(v))
            side, near = side | only(v), near | G.adjacent[v]
            if not has(reached, v):
                undecided = G.everything & ~reached & ~outside & ~only(v)
                flow.maximise(only(v), outside, undecided, most)
                reached |= flow.downstream(only(v), undecided) if flow.value <= most else Set()
        flow.back_to(mark)

    def _try(self, side: Set) -> None:
        """Unless a generator takes it to an earlier bond."""
        other = self.G.everything & ~side
        if not self.G.joins(self.G.neighbours(side), other, 0):
            return
        for g in self.group:
            moved = image(g, side)
            if (self.G.everything & ~moved if has(moved, 0) else moved) < side:
                return
        self.cases.with_leader(other if size(other) < size(side) else side)
        self.tried += 1


def _unreachable(divisor: Effective, q: int) -> int:
    """A vertex without chips at which the divisor is now reduced, or −1 if it has positive rank."""
    G, reached = divisor.G, divisor.holders
    while reached != G.everything:
        if has(reached, q):
            q = _remotest(G, reached, G.everything & ~reached)
        elif not divisor.move_toward(q):
            return q
        reached |= divisor.holders
    return -1


def _remotest(G: Graph, front: Set, among: Set) -> int:
    """Any of them would be right. One that is far off, with many edges to the others, is likely to fail."""
    seen, last = front, among
    while front and last & ~front:
        last, front = last & ~front, G.neighbours(front) & ~seen
        seen |= front
    best, most = 0, 0
    for v in members(last):
        if (edges := G.edges(v, among)) >= most:
            best, most = v, edges
    return best


def _clique_in(G: Graph, candidates: Set) -> Set:
    clique = Set()
    while candidates:
        clique, candidates = clique | only(first(candidates)), candidates & G.adjacent[first(candidates)]
    return clique


def _connected_in(G: Graph, within: Set, most: int) -> Set:
    """With so many vertices, or else a whole component."""
    found, front = Set(), only(first(within))
    while front:
        for v in members(front):
            found |= only(v)
            if size(found) == most:
                return found
        front = G.neighbours(front) & within & ~found
    return found
