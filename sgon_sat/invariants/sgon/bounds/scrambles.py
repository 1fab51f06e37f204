"""Finding a scramble of a given order, on any connected multigraph. See docs/bounds.md.

Nothing here is trusted: what it finds is checked. The work is counted in steps and not in seconds, so the
same graph always gets the same scramble.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.scramble import Scramble, ScrambleChecker
from sgon_sat.graph.bitsets import members, vertex_set
from sgon_sat.graph.reductions import Reduction
from sgon_sat.search.engine import Evidence

STEPS = 600_000  # for each way of searching; about a tenth of a second
MOST_VERTICES = 2000  # a step works on a whole set of vertices
MOST_EGGS = 60  # that are worth listing for a reader


def find_scramble(
    graph: Multigraph, order: int, reduction: Reduction | None = None, steps: int = STEPS
) -> Scramble | None:
    """A scramble of at least this order: a uniform one if possible, or else one with few and small eggs.

    None does not mean that there is none. A reduction only suggests where to look.

    >>> from sgon_sat.graph.families import hypercube
    >>> find_scramble(hypercube(3), 4)
    Scramble(size=2, eggs=())
    """
    if graph.n > MOST_VERTICES:
        return None
    if found := uniform_scramble(graph, order, steps):
        return found
    eggs = None
    if reduction and reduction.graph.n < graph.n:
        small = find_scramble(reduction.graph, order, steps=steps // 2)
        eggs = _Finder(graph, order, steps).lifted(small, reduction) if small else None
    eggs = eggs or _Finder(graph, order, steps).greedy() or _Finder(graph, order, steps).exhaustive()
    eggs = eggs and _Finder(graph, order, steps).simplified(eggs)
    return Scramble(eggs=tuple(eggs)) if eggs and len(eggs) <= MOST_EGGS else None


def uniform_scramble(graph: Multigraph, order: int, steps: int = STEPS) -> Scramble | None:
    """Larger eggs are harder to separate and easier to meet, so one size is all that needs trying."""
    checker, k = ScrambleChecker(graph, _Budget(steps).spend), order - 1
    with suppress(_OutOfSteps):
        for size in range(1, graph.n - k + 1):
            if not checker.can_separate(scramble := Scramble(size), k):
                return scramble if checker.hitting_set(checker.eggs(scramble), k) is None else None
    return None


def scramble_evidence(graph: Multigraph, scramble: Scramble, order: int) -> Evidence:
    if scramble.size:
        return {"value": order, "kind": "scramble", "egg_size": scramble.size}
    eggs = sorted((list(members(egg)) for egg in scramble.eggs), key=lambda egg: (len(egg), egg))
    return {"value": order, "kind": "scramble", "eggs": [[graph.names[v] for v in egg] for egg in eggs]}


class _OutOfSteps(Exception):
    pass


class _Budget:
    def __init__(self, steps: int) -> None:
        self._left = steps

    def spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise _OutOfSteps


class _Finder:
    """Eggs that no k vertices meet and no k edges separate.

    While some k vertices meet all the eggs so far, one more is needed, within a component of the others.
    """

    def __init__(self, graph: Multigraph, order: int, steps: int) -> None:
        self._graph, self._k, self._spend = graph, order - 1, _Budget(steps).spend
        self._checker, self._degree = ScrambleChecker(graph, self._spend), graph.degrees
        self._is_separable: dict[tuple[int, int], bool] = {}

    def greedy(self) -> list[int] | None:
        """Takes each egg as small as it can be with more than k edges leaving it, and never goes back."""
        eggs: list[int] = []
        with suppress(_OutOfSteps):
            while (meeting := self._checker.hitting_set(eggs, self._k)) is not None:
                if not (room := next(self._rooms(meeting, eggs), 0)):
                    return None
                eggs.append(self._shrunk(room, eggs, self._k + 1))
            return eggs
        return None

    def exhaustive(self) -> list[int] | None:
        """Takes whole components, in every way. An egg loses nothing by growing, so this misses none."""
        stack: list[list[int]] = [[]]
        with suppress(_OutOfSteps):
            while stack:
                eggs = stack.pop()
                if (meeting := self._checker.hitting_set(eggs, self._k)) is None:
                    return eggs
                stack += reversed([[*eggs, room] for room in self._rooms(self._padded(meeting), eggs)])
        return None

    def lifted(self, scramble: Scramble, reduction: Reduction) -> list[int] | None:
        """The vertices that were contracted into each egg. This fails if a bridge then separates two."""
        image = reduction.image()
        with suppress(_OutOfSteps):
            small = ScrambleChecker(reduction.graph, self._spend).eggs(scramble)
            self._spend(len(small) * self._graph.n)
            eggs = [vertex_set(v for v, w in enumerate(image) if egg >> w & 1) for egg in small]
            if all(self._fits(egg, eggs[:i]) for i, egg in enumerate(eggs)):
                return eggs if self._checker.hitting_set(eggs, self._k) is None else None
        return None

    def simplified(self, eggs: list[int]) -> list[int]:
        """Shrinks each egg, and then drops those that are not needed, for as long as the steps last."""
        with suppress(_OutOfSteps):
            before = None
            while eggs != before:
                before = eggs
                for egg in before:
                    if egg in eggs:
                        others = [other for other in eggs if other != egg]
                        small = self._shrunk(egg, others)
                        eggs = [small, *(other for other in others if small & ~other)]
                for egg in sorted(eggs, key=int.bit_count, reverse=True):
                    others = [other for other in eggs if other != egg]
                    if self._checker.hitting_set(others, self._k) is None:
                        eggs = others
                eggs = sorted(eggs)
        return eggs

    def _rooms(self, meeting: int, eggs: Sequence[int]) -> Iterator[int]:
        """The components of the other vertices that could be one more egg, largest first."""
        rest, components = self._checker.everything & ~meeting, []
        while component := self._checker.component(rest):
            components.append(component)
            rest ^= component
        return (
            room for room in sorted(components, key=int.bit_count, reverse=True) if self._fits(room, eggs)
        )

    def _padded(self, meeting: int) -> int:
        """To k vertices. The egg that avoids these is smaller, and so avoids more sets."""
        spare = sorted(members(self._checker.everything & ~meeting), key=lambda v: -self._degree[v])
        return meeting | vertex_set(spare[: self._k - meeting.bit_count()])

    def _shrunk(self, egg: int, others: Sequence[int], least_leaving: int = 0) -> int:
        """Gives up first the vertices that many other eggs hold, and then those of small degree."""
        self._spend(egg.bit_count() * len(others))
        order = sorted(
            members(egg), key=lambda v: (-sum(other >> v & 1 for other in others), self._degree[v])
        )
        before = None
        while egg != before:
            before = egg
            for v in order:
                less = egg & ~(1 << v)
                if 0 < less < egg and self._checker.component(less) == less:
                    is_wide = self._leaving(less) >= min(least_leaving, self._leaving(egg))
                    egg = less if is_wide and self._fits(less, others) else egg
        return egg

    def _fits(self, egg: int, others: Sequence[int]) -> bool:
        self._spend(len(others))
        for other in others:
            if not egg & other:
                if (pair := (min(egg, other), max(egg, other))) not in self._is_separable:
                    self._is_separable[pair] = self._checker.can_separate_pair(*pair, self._k)
                if self._is_separable[pair]:
                    return False
        return True

    def _leaving(self, egg: int) -> int:
        around = [self._graph.neighbours[v] for v in members(egg)]
        self._spend(sum(map(len, around)))
        return sum(edges for ends in around for u, edges in ends.items() if not egg >> u & 1)
