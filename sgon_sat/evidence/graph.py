"""The multigraph, as the checkers see it. The search has its own, so that a slip there is not repeated."""

from typing import TYPE_CHECKING

from sgon_sat.kernel.native import Set, Vector, below, first, has, members, only, pause, size

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

Permutation = Vector[int]
Group = Vector[Permutation]  # by generators


class Graph:
    """Each bundle of parallel edges is two opposite arcs. Loops count only in `least_index`."""

    n: int
    everything: Set
    least_index: Vector[int]
    adjacent: Vector[Set]
    has_parallel: Set
    start: Vector[int]  # v has the arcs from start[v] to start[v + 1], in the order of their heads
    head: Vector[int]
    multiplicity: Vector[int]
    opposite: Vector[int]
    _ticks: int

    def __init__(self, graph: "Multigraph") -> None:
        u: int
        count: int
        self.n, self.least_index, self._ticks = graph.n, Vector[int](graph.least_index), 0
        self.everything, self.has_parallel = below(self.n), Set()
        self.adjacent, self.start = Vector[Set]([Set()] * self.n), Vector[int]([0])
        self.head, self.multiplicity, self.opposite = Vector[int](), Vector[int](), Vector[int]()
        for v in range(self.n):
            for u, count in sorted(graph.neighbours[v].items()):
                self.adjacent[v] |= only(u)
                self.head.append(u)
                self.multiplicity.append(count)
                if count > 1:
                    self.has_parallel |= only(v)
            self.start.append(len(self.head))
        for v in range(self.n):
            for u in members(self.adjacent[v]):
                self.opposite.append(self.arc(u, v))

    def tick(self) -> None:
        """Every loop that may be long calls this, so that the user can interrupt it."""
        self._ticks += 1
        if self._ticks % 1024 == 0:
            pause()

    def arc(self, u: int, v: int) -> int:
        return self.start[u] + size(self.adjacent[u] & below(v))

    def edges(self, v: int, into: Set) -> int:
        """e(v, S)"""
        if not has(self.has_parallel, v):
            return size(self.adjacent[v] & into)
        count = 0
        for arc in range(self.start[v], self.start[v + 1]):
            count += has(into, self.head[arc]) * self.multiplicity[arc]
        return count

    def neighbours(self, vertices: Set) -> Set:
        return gathered(self.adjacent, vertices) & ~vertices

    def joins(self, vertices: Set, within: Set, fewest: int) -> bool:
        """Whether these lie in one component of `within`, and that has at least so many vertices."""
        seen = front = only(first(vertices)) if vertices else vertices
        while vertices & ~seen or size(seen) < fewest:
            front = gathered(self.adjacent, front) & within & ~seen
            if not front:
                return False
            seen |= front
        return True

    def is_kept_by(self, g: Permutation) -> bool:
        """Whether it is a bijection that keeps the edges with their multiplicities, and the loops."""
        for v in range(self.n):
            if self.least_index[g[v]] != self.least_index[v]:
                return False
            for arc in range(self.start[v], self.start[v + 1]):
                if self.edges(g[v], only(g[self.head[arc]])) != self.multiplicity[arc]:
                    return False
        return image(g, self.everything) == self.everything


def gathered(rows: Vector[Set], vertices: Set) -> Set:
    """The union of their rows."""
    union = Set()
    for v in members(vertices):
        union |= rows[v]
    return union


def image(g: Permutation, vertices: Set) -> Set:
    moved = Set()
    for v in members(vertices):
        moved |= only(g[v])
    return moved


def orbit(group: Group, v: int) -> Set:
    found, earlier = only(v), Set()
    while found != earlier:
        fresh, earlier = found & ~earlier, found
        for g in group:
            found |= image(g, fresh)
    return found


def as_group(permutations: list[list[int]]) -> Group:
    group = Group()
    for g in permutations:
        group.append(Permutation(g))
    return group
