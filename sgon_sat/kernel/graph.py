"""The multigraph, as the searches see it."""

from typing import TYPE_CHECKING

from sgon_sat.kernel.native import Set, Vector, below, first, has, i32, members, only, size

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph


class Graph:
    """Each bundle of parallel edges is two opposite arcs. Loops count only in `least_index`."""

    n: int
    vertices: Set
    least_index: Vector[i32]  # 2 at a loop, else 1
    looped: Set
    repeated: Set  # the ends of parallel edges
    adjacent: Vector[Set]
    degree: Vector[i32]
    start: Vector[i32]  # the arcs from v are those from start[v] to start[v + 1], in the order of their heads
    head: Vector[i32]
    back: Vector[i32]  # the opposite arc
    multiplicity: Vector[i32]

    def __init__(self, graph: "Multigraph") -> None:
        n: int = graph.n
        u: int
        v: int
        edges: int
        self.n, self.vertices, self.looped, self.repeated = n, below(n), Set(), Set()
        assert size(self.vertices) == n
        self.least_index = Vector[i32](graph.least_index)
        self.adjacent, self.degree = Vector[Set]([Set()] * n), Vector[i32]([0] * n)
        bundles: dict[tuple[int, int], int] = graph.bundles
        for u, v in bundles:
            self.adjacent[u] |= only(v)
            self.adjacent[v] |= only(u)
        self.start, self.head = Vector[i32]([0]), Vector[i32]()
        for v in range(n):
            for u in members(self.adjacent[v]):
                self.head.append(u)
            self.start.append(len(self.head))
            if self.least_index[v] > 1:
                self.looped |= only(v)
        self.back, self.multiplicity = self.head.copy(), self.head.copy()
        for (u, v), edges in bundles.items():
            self._join(u, v, edges)
            self._join(v, u, edges)

    def _join(self, u: int, v: int, edges: int) -> None:
        arc = self.arc(u, v)
        self.back[arc], self.multiplicity[arc] = self.arc(v, u), edges
        self.degree[u] += edges
        if edges > 1:
            self.repeated |= only(u)

    def arc(self, u: int, v: int) -> int:
        return self.start[u] + size(self.adjacent[u] & below(v))

    def edges(self, v: int, into: Set) -> int:
        """e(v, S), the number of edges from v into S."""
        if not has(self.repeated, v):
            return size(self.adjacent[v] & into)
        count = 0
        for arc in range(self.start[v], self.start[v + 1]):
            count += has(into, self.head[arc]) * self.multiplicity[arc]
        return count

    def near(self, vertices: Set) -> Set:
        """The vertices with a neighbour among these."""
        return gathered(self.adjacent, vertices)

    def neighbours(self, vertices: Set) -> Set:
        return self.near(vertices) & ~vertices

    def component(self, v: int, within: Set) -> Set:
        seen = layer = only(v)
        while layer:
            layer = self.near(layer) & within & ~seen
            seen |= layer
        return seen

    def joins(self, vertices: Set, within: Set) -> bool:
        """Whether paths through `within` join all these vertices."""
        return not vertices or not vertices & ~self.component(first(vertices), within)


def gathered(rows: Vector[Set], vertices: Set) -> Set:
    """The union of their rows."""
    union = Set()
    for v in members(vertices):
        union |= rows[v]
    return union
