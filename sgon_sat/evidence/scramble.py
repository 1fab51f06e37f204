"""Scrambles: families of connected sets of vertices, the eggs. See docs/bounds.md.

A scramble has order above k when no k vertices meet every egg, and no k edges separate two eggs. Both are
decided here by exhaustive search, on any connected multigraph. Loops play no part. Sets of vertices are
integers, in which bit v stands for v.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.linkage import Paths

Meter = Callable[[int], None]  # is told of the steps taken, and may raise to end a search


class Scramble(NamedTuple):
    """These `eggs` or, if there are none, the *uniform* scramble: all connected sets of `size` vertices."""

    size: int = 0
    eggs: tuple[int, ...] = ()


def vertices(subset: int) -> Iterator[int]:
    while subset:
        yield (subset & -subset).bit_length() - 1
        subset &= subset - 1


def too_few_meet(graph: Multigraph, hitting_set: int, order: int) -> CheckError:
    names = ", ".join(graph.names[v] for v in vertices(hitting_set))
    return CheckError("bound too high", f"fewer than {order} vertices meet every egg: {names}")


class ScrambleChecker:
    def __init__(self, graph: Multigraph, meter: Meter = lambda steps: None) -> None:
        self._graph, self._neighbours, self._meter = graph, dict(enumerate(graph.neighbours)), meter
        self._adjacent = [sum(1 << u for u in around) for around in graph.neighbours]
        self.everything = (1 << graph.n) - 1

    def neighbours(self, subset: int) -> int:
        self._meter(1 + subset.bit_count())
        around = 0
        for v in vertices(subset):
            around |= self._adjacent[v]
        return around & ~subset

    def component(self, within: int) -> int:
        """That of the first vertex."""
        seen = layer = within & -within
        while layer := self.neighbours(layer) & within & ~seen:
            seen |= layer
        return seen

    def eggs(self, scramble: Scramble) -> Sequence[int]:
        if scramble.eggs:
            return scramble.eggs
        found = []
        stack = [(1 << v, (1 << v) - 1) for v in range(self._graph.n)]  # a connected set, and what it shuns
        while stack:
            egg, shunned = stack.pop()
            if egg.bit_count() == scramble.size:
                found.append(egg)
                continue
            for v in vertices(self.neighbours(egg) & ~shunned):
                self._meter(2)
                stack.append((egg | 1 << v, shunned))
                shunned |= 1 << v
        return found

    # Meeting every egg

    def hitting_set(self, eggs: Sequence[int], k: int) -> int | None:
        """At most k vertices that meet every egg, if there are such."""
        stack = [(0, list(eggs))]  # the vertices taken, and of each other egg those that may yet be taken
        while stack:
            taken, left = stack.pop()
            self._meter(5 + 2 * len(left))
            taken |= sum({egg for egg in left if egg.bit_count() == 1})
            left = sorted((egg for egg in left if not egg & taken), key=int.bit_count)
            if taken.bit_count() + _needed(left) > k:
                continue
            if not left:
                return taken
            self._meter(len(left) * left[0].bit_count() // 2)
            bit = max(
                (1 << v for v in vertices(left[0])), key=lambda bit: sum(egg & bit for egg in left) // bit
            )
            stack += (taken, [egg & ~bit for egg in left]), (taken | bit, left)
        return None

    # Separating two eggs

    def can_separate(self, scramble: Scramble, k: int) -> bool:
        """Whether some k edges, or fewer, separate two eggs."""
        if scramble.eggs:
            return any(self.can_separate_pair(a, b, k) for a, b in combinations(scramble.eggs, 2))
        # By the bond lemma, look for a bond with `size` vertices on each side. The first side has vertex 0.
        stack = [(1, 0, Paths(self._neighbours), 0)]
        while stack and 2 * scramble.size <= self._graph.n:
            one, other, paths, value = stack.pop()
            if (value := value + self._more_paths(paths, one, other, k + 1 - value)) > k:
                continue
            seed = min(self.component(one), self.component(other), key=int.bit_count)
            if seed.bit_count() >= scramble.size:
                return True
            if choices := (self.neighbours(seed) if seed else self.everything) & ~one & ~other:
                bit = choices & -choices
                stack += (one | bit, other, paths.copy(), value), (one, other | bit, paths, value)
        return False

    def can_separate_pair(self, one: int, other: int, k: int) -> bool:
        self._meter(1)
        return not one & other and self._more_paths(Paths(self._neighbours), one, other, k + 1) <= k

    def _more_paths(self, paths: Paths, one: int, other: int, wanted: int) -> int:
        before = paths.steps
        found = paths.add(list(vertices(one)), set(vertices(other)), wanted)
        self._meter(4 * (one.bit_count() + paths.steps - before))
        return found


def _needed(eggs: list[int]) -> int:
    """A lower bound on the hitting number, from disjoint groups of vertices.

    An egg needs one of its vertices. A set in which every pair is an egg needs all of them but one.
    """
    paired: dict[int, int] = {}
    for egg in eggs:
        if egg.bit_count() == 2:
            for bit in (egg & -egg, egg & egg - 1):
                paired[bit] = paired.get(bit, 0) | egg ^ bit
    used = needed = 0
    for egg in eggs:
        if not egg & used:
            used |= egg
            needed += 1
            common = paired[egg & -egg] & paired[egg & egg - 1] & ~used if egg.bit_count() == 2 else 0
            while bit := common & -common:
                used |= bit
                needed += 1
                common &= paired[bit]
    return needed
