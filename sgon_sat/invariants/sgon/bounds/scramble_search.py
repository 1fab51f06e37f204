"""Seeking eggs that no k vertices meet and no k edges separate. Each way raises `OutOfSteps` in the end.

While some k vertices meet all the eggs so far, one more is needed, within a component of the others.
"""

from typing import TYPE_CHECKING, NamedTuple

from sgon_sat.evidence.scramble import OutOfSteps
from sgon_sat.evidence.scramble_cases import ScrambleChecker, holding
from sgon_sat.kernel.native import Mask, Set, Vector, as_int, as_set, exported, frozen, members, only, size

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

CAPACITIES = (64, 256, 2048)

Eggs = Vector[Set]


class Ranked(NamedTuple):
    """A set, to be sorted by two numbers."""

    rank: int
    tie: int
    vertices: Set


class Finder:
    checker: ScrambleChecker
    steps: int  # for each way
    degree: Vector[int]
    is_separable: dict[object, bool]  # for pairs of eggs

    @exported
    def __init__(self, graph: "Multigraph", k: int, steps: int) -> None:
        self.checker, self.steps = ScrambleChecker(graph, k, steps), steps
        self.degree, self.is_separable = Vector[int](graph.degrees), {}

    @exported
    def uniform(self) -> int:
        """The size of the eggs, or 0. Larger ones are harder to separate and easier to meet."""
        checker = self.checker
        checker.steps_left = self.steps
        for vertices in range(1, checker.G.n - checker.k + 1):
            if not checker.can_separate_any(vertices):
                return 0 if checker.can_meet(checker.connected_sets(vertices)) else vertices
        return 0

    @exported
    def greedy(self) -> list[Mask]:
        """Takes each egg as small as it can be with more than k edges leaving it, and never goes back."""
        checker, eggs = self.checker, Eggs()
        checker.steps_left = self.steps
        while checker.can_meet(eggs):
            if not (rooms := self._rooms(checker.meeting, eggs)):
                return []
            eggs.append(self._shrunk(rooms[0], eggs, checker.k + 1))
        return _as_masks(eggs)

    @exported
    def exhaustive(self) -> list[Mask]:
        """Takes whole components, in every way. An egg loses nothing by growing, so this misses none."""
        checker, stack = self.checker, Vector[Eggs]([Eggs()])
        checker.steps_left = self.steps
        while stack:
            if not checker.can_meet(eggs := stack.pop()):
                return _as_masks(eggs)
            rooms = self._rooms(self._padded(checker.meeting), eggs)
            while rooms:
                stack.append(eggs.copy())
                stack[-1].append(rooms.pop())
        return []

    @exported
    def confirmed(self, masks: list[Mask]) -> list[Mask]:
        """These eggs, if they will do."""
        checker, eggs = self.checker, Eggs()
        checker.steps_left = self.steps
        for mask in masks:
            if not self._fits(as_set(mask), eggs):
                return []
            eggs.append(as_set(mask))
        return [] if checker.can_meet(eggs) else masks

    @exported
    def simplified(self, masks: list[Mask]) -> list[Mask]:
        """Shrinks each egg, and then drops those that are not needed, for as long as the steps last."""
        checker, eggs, before = self.checker, Eggs(), Eggs()
        checker.steps_left = self.steps
        for mask in masks:
            eggs.append(as_set(mask))
        try:
            while eggs != before:
                before = eggs.copy()
                for egg in before:
                    if eggs.count(egg):
                        eggs = _with_least(self._shrunk(egg, _without(egg, eggs), 0), eggs)
                for egg in _largest_first(eggs):
                    if not checker.can_meet(_without(egg, eggs)):
                        eggs = _without(egg, eggs)
                eggs.sort()
        except OutOfSteps:
            pass
        return _as_masks(eggs)

    def _rooms(self, meeting: Set, eggs: Eggs) -> Eggs:
        """The components of the other vertices that could be one more egg, largest first."""
        rest, rooms = self.checker.G.everything & ~meeting, Eggs()
        while rest:
            room = self.checker.component(rest)
            rest &= ~room
            if self._fits(room, eggs):
                rooms.append(room)
        return _largest_first(rooms)

    def _padded(self, meeting: Set) -> Set:
        """To k vertices. The egg that avoids these is smaller, and so avoids more sets."""
        spare = Vector[Ranked]()
        for v in members(self.checker.G.everything & ~meeting):
            spare.append(Ranked(-self.degree[v], 0, only(v)))
        for vertex in _in_order(spare):
            if size(meeting) < self.checker.k:
                meeting |= vertex
        return meeting

    def _shrunk(self, egg: Set, others: Eggs, least_leaving: int) -> Set:
        """Gives up first the vertices that many other eggs hold, and then those of small degree."""
        self.checker.spend(size(egg) * len(others) // 2)
        ranked, before = Vector[Ranked](), Set()
        for v in members(egg):
            ranked.append(Ranked(-holding(v, others), self.degree[v], only(v)))
        order = _in_order(ranked)
        while egg != before:
            before = egg
            for vertex in order:
                less = egg & ~vertex
                if less and less != egg and self.checker.component(less) == less:
                    leaving = self._leaving(less)
                    if (leaving >= least_leaving or leaving >= self._leaving(egg)) and self._fits(
                        less, others
                    ):
                        egg = less
        return egg

    def _fits(self, egg: Set, others: Eggs) -> bool:
        self.checker.spend(1 + len(others) // 2)
        for other in others:  # noqa: SIM110 (a generator would be Python's)
            if not egg & other and self._can_separate(egg, other):
                return False
        return True

    def _can_separate(self, one: Set, other: Set) -> bool:
        self.checker.spend(20)
        eggs = Eggs([one, other])
        eggs.sort()
        pair = frozen(eggs)
        if pair not in self.is_separable:
            self.is_separable[pair] = self.checker.can_separate(one, other)
        return self.is_separable[pair]

    def _leaving(self, egg: Set) -> int:
        self.checker.steps_left -= size(egg)
        edges = 0
        for v in members(egg):
            edges += self.checker.G.edges(v, self.checker.G.everything & ~egg)
        return edges


def _in_order(ranked: Vector[Ranked]) -> Eggs:
    ranked.sort()
    sets = Eggs()
    for each in ranked:
        sets.append(each.vertices)
    return sets


def _largest_first(sets: Eggs) -> Eggs:
    ranked = Vector[Ranked]()
    for vertices in sets:
        ranked.append(Ranked(-size(vertices), len(ranked), vertices))
    return _in_order(ranked)


def _without(egg: Set, eggs: Eggs) -> Eggs:
    others = Eggs()
    for other in eggs:
        if other != egg:
            others.append(other)
    return others


def _with_least(egg: Set, eggs: Eggs) -> Eggs:
    """This egg, in place of those that hold it."""
    kept = Eggs([egg])
    for other in eggs:
        if egg & ~other:
            kept.append(other)
    return kept


def _as_masks(eggs: Eggs) -> list[Mask]:
    return [as_int(egg) for egg in eggs]
