"""Whether a scramble has order above k: no k vertices meet every egg, and no k edges separate two eggs.

Both are decided by exhaustive search, on any connected multigraph. Loops play no part. See docs/bounds.md.
"""

from typing import TYPE_CHECKING, NamedTuple

from sgon_sat.evidence.flow import Flow, Mark
from sgon_sat.evidence.graph import Graph
from sgon_sat.evidence.scramble import OutOfSteps
from sgon_sat.kernel.native import (
    Mask,
    Set,
    Vector,
    as_int,
    as_set,
    below,
    exported,
    first,
    has,
    members,
    only,
    size,
)

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph
    from sgon_sat.evidence.scramble import Scramble


class GrowingEgg(NamedTuple):
    vertices: Set
    shunned: Set


class Meeting(NamedTuple):
    """Vertices that are taken to meet the eggs, and of each other egg those that may yet be taken."""

    taken: Set
    left: Vector[Set]


class Separation(NamedTuple):
    """What is known of the two sides of a bond, and the flow that was found between them."""

    one: Set
    other: Set
    mark: Mark


class ScrambleChecker:
    G: Graph
    k: int
    steps_left: int
    meeting: Set  # after `can_meet` has said yes
    _flow: Flow
    _paired: Vector[Set]
    _place: Vector[int]

    @exported
    def __init__(self, graph: "Multigraph", k: int, steps: int) -> None:
        """After that many steps it raises `OutOfSteps`."""
        self.G, self.k, self.steps_left, self.meeting = Graph(graph), k, steps, Set()
        self._flow, self._paired = Flow(self.G), Vector[Set]([Set()] * self.G.n)
        self._place = Vector[int]([0] * (self.G.n + 2))

    def spend(self, steps: int) -> None:
        self.G.tick()
        self.steps_left -= steps
        if self.steps_left < 0:
            raise OutOfSteps

    def component(self, within: Set) -> Set:
        """That of the first vertex."""
        seen = layer = only(first(within)) if within else within
        while layer:
            layer = self.G.neighbours(layer) & within & ~seen
            seen |= layer
        self.steps_left -= 1 + size(seen)
        return seen

    def connected_sets(self, vertices: int) -> Vector[Set]:
        """All that have so many vertices."""
        found, stack = Vector[Set](), Vector[GrowingEgg]()
        for v in range(self.G.n):
            stack.append(GrowingEgg(only(v), below(v)))
        while stack:
            self.spend(4)
            egg = stack.pop()
            if size(egg.vertices) == vertices:
                found.append(egg.vertices)
                continue
            shunned = egg.shunned
            for v in members(self.G.neighbours(egg.vertices) & ~shunned):
                stack.append(GrowingEgg(egg.vertices | only(v), shunned))
                shunned |= only(v)
        return found

    # Meeting every egg

    def can_meet(self, eggs: Vector[Set]) -> bool:
        """Whether some k vertices, or fewer, meet them all."""
        stack = Vector[Meeting]([Meeting(Set(), eggs)])
        while stack:
            case = stack.pop()
            self.spend(20 + 3 * len(case.left))
            taken = case.taken
            for egg in case.left:
                if size(egg) == 1:
                    taken |= egg
            left = self._smallest_first(case.left, taken)
            if size(taken) + self._needed(left) > self.k:
                continue
            if not left:
                self.meeting = taken
                return True
            self.spend(size(left[0]) * len(left) // 8)
            chosen, without = only(_commonest(left[0], left)), Vector[Set]()
            for egg in left:
                without.append(egg & ~chosen)
            stack.append(Meeting(taken, without))
            stack.append(Meeting(taken | chosen, left))
        return False

    def _smallest_first(self, eggs: Vector[Set], taken: Set) -> Vector[Set]:
        """Those that are not yet met, sorted by counting."""
        place, largest = self._place, 0
        for egg in eggs:
            if not egg & taken:
                place[size(egg) + 1] += 1
                largest = max(largest, size(egg))
        for vertices in range(largest + 1):
            place[vertices + 1] += place[vertices]
        left = Vector[Set]([Set()] * place[largest + 1])
        for egg in eggs:
            if not egg & taken:
                left[place[size(egg)]] = egg
                place[size(egg)] += 1
        for vertices in range(largest + 2):
            place[vertices] = 0
        return left

    def _needed(self, eggs: Vector[Set]) -> int:
        """A lower bound on the hitting number, from disjoint groups of vertices.

        An egg needs one of its vertices. A set in which every pair is an egg needs all of them but one.
        """
        paired, ends, used, needed = self._paired, Set(), Set(), 0
        for egg in eggs:
            if size(egg) == 2:
                ends |= egg
                for v in members(egg):
                    paired[v] |= egg & ~only(v)
        for egg in eggs:
            if not egg & used:
                used |= egg
                needed += 1
                common = ends & ~used if size(egg) == 2 else Set()
                for v in members(egg):
                    common &= paired[v]
                while common:
                    used |= only(v := first(common))
                    needed += 1
                    common &= paired[v]
        for v in members(ends):
            paired[v] = Set()
        return needed

    # Separating two eggs

    def can_separate(self, one: Set, other: Set) -> bool:
        """Whether some k edges, or fewer, separate these two."""
        self._flow.back_to(Mark(0, 0))
        return not one & other and self._is_narrow(one, other)

    def can_separate_any(self, vertices: int) -> bool:
        """The same for any two connected sets of so many vertices.

        By the bond lemma, look for a bond with that many on each side. The first side has vertex 0.
        """
        G, stack = self.G, Vector[Separation]([Separation(only(0), Set(), Mark(0, 0))])
        while stack and 2 * vertices <= G.n:
            case = stack.pop()
            self._flow.back_to(case.mark)
            if not self._is_narrow(case.one, case.other):
                continue
            seed = self.component(case.one)
            if size(second := self.component(case.other)) < size(seed):
                seed = second
            if size(seed) >= vertices:
                return True
            choices = G.neighbours(seed) if seed else G.everything
            choices &= ~(case.one | case.other)
            if choices:
                chosen = only(first(choices))
                stack.append(Separation(case.one | chosen, case.other, self._flow.mark()))
                stack.append(Separation(case.one, case.other | chosen, self._flow.mark()))
        return False

    def _is_narrow(self, one: Set, other: Set) -> bool:
        before = self._flow.value
        self._flow.maximise(one, other, self.G.everything & ~one & ~other, self.k)
        self.spend((1 + self._flow.value - before) * (10 + self.G.n // 2))
        return self._flow.value <= self.k

    # For a whole scramble, from outside

    def eggs_of(self, scramble: "Scramble") -> Vector[Set]:
        eggs = Vector[Set]()
        for egg in scramble.eggs:
            eggs.append(as_set(egg))
        return eggs if eggs else self.connected_sets(scramble.size)

    @exported
    def eggs(self, scramble: "Scramble") -> list[Mask]:
        return [as_int(egg) for egg in self.eggs_of(scramble)]

    @exported
    def hitting_set(self, scramble: "Scramble") -> Mask | None:
        """At most k vertices that meet every egg, if there are such."""
        return as_int(self.meeting) if self.can_meet(self.eggs_of(scramble)) else None

    @exported
    def is_separable(self, scramble: "Scramble") -> bool:
        """Whether some k edges, or fewer, separate two eggs."""
        if not scramble.eggs:
            return self.can_separate_any(scramble.size)
        eggs = self.eggs_of(scramble)
        for i in range(len(eggs)):
            for j in range(i):
                if self.can_separate(eggs[i], eggs[j]):
                    return True
        return False


def holding(v: int, eggs: Vector[Set]) -> int:
    count = 0
    for egg in eggs:
        count += has(egg, v)
    return count


def _commonest(vertices: Set, eggs: Vector[Set]) -> int:
    best, most = -1, -1
    for v in members(vertices):
        if (count := holding(v, eggs)) > most:
            best, most = v, count
    return best
