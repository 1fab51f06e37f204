"""Finite undirected multigraphs."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, Generic, TypeVar

if TYPE_CHECKING:
    from fractions import Fraction

Edge = tuple[int, int]
Table = TypeVar("Table")


class _table(Generic[Table]):
    """`functools.cached_property` without its lock, which on a small graph costs as much as the table."""

    def __init__(self, make: Callable[[Any], Table]) -> None:
        self._make, self.__doc__ = make, make.__doc__

    def __get__(self, graph: Any, _: object = None) -> Table:
        if graph is None:
            return self  # type: ignore[return-value]
        table = graph.__dict__[self._make.__name__] = self._make(graph)
        return table


class Multigraph:
    """Vertices are 0..n−1, and `names[v]` is what the user calls v. Edges may repeat or be loops.

    The dual graph of a curve also has `lengths`, a positive one for each edge, and `genera`, one for each
    vertex. Either is None if the graph has none.

    >>> Multigraph.numbered(2, [(0, 1), (0, 1), (1, 1)]).betti_number
    2
    """

    _lengths: "tuple[Fraction, ...] | None" = None
    _genera: tuple[int, ...] | None = None

    def __init__(
        self,
        names: tuple[str, ...],
        edges: tuple[Edge, ...],
        lengths: "tuple[Fraction, ...] | None" = None,
        genera: tuple[int, ...] | None = None,
    ) -> None:
        self._names, self._edges = names, edges
        if lengths or genera:
            self._lengths, self._genera = lengths or None, genera or None

    @property
    def names(self) -> tuple[str, ...]:
        return self._names

    @property
    def edges(self) -> tuple[Edge, ...]:
        return self._edges

    @property
    def lengths(self) -> "tuple[Fraction, ...] | None":
        return self._lengths

    @property
    def genera(self) -> tuple[int, ...] | None:
        return self._genera

    @staticmethod
    def numbered(n: int, edges: Iterable[Edge]) -> "Multigraph":
        """The graph with these edges on the vertices 0..n−1, which are named "1".."n"."""
        return Multigraph(tuple(map(str, range(1, n + 1))), tuple(edges))

    @property
    def n(self) -> int:
        return len(self._names)

    @property
    def m(self) -> int:
        return len(self._edges)

    @property
    def loops(self) -> int:
        return sum(u == v for u, v in self.edges)

    @property
    def parallel_edges(self) -> int:
        """How many edges, loops aside, repeat an earlier one."""
        return self.m - self.loops - len(self.bundles)

    @property
    def betti_number(self) -> int:
        return self.m - self.n + 1

    @property
    def gonality_bound(self) -> int:
        """⌊(m−n+4)/2⌋, which bounds sgon and so every index that an optimal morphism needs."""
        return (self.m - self.n + 4) // 2

    @_table
    def bundles(self) -> dict[Edge, int]:
        """For each pair u < v of neighbours, the number of edges between them."""
        count: dict[Edge, int] = {}
        for u, v in self.edges:
            if u != v:
                pair = (u, v) if u < v else (v, u)
                count[pair] = count.get(pair, 0) + 1
        return count

    @_table
    def neighbours(self) -> list[dict[int, int]]:
        """`neighbours[v][u]` is the number of edges between v and another vertex u."""
        around: list[dict[int, int]] = [{} for _ in self.names]
        for (u, v), count in self.bundles.items():
            around[u][v] = around[v][u] = count
        return around

    @_table
    def degrees(self) -> list[int]:
        """The number of edges at each vertex, loops aside."""
        return [sum(around.values()) for around in self.neighbours]

    @_table
    def least_index(self) -> list[int]:
        """The least index m(v) that φ_α can give each vertex: 2 at a loop, else 1."""
        least = [1] * self.n
        for u, v in self.edges:
            if u == v:
                least[v] = 2
        return least

    def unreachable_vertex(self) -> int | None:
        """A vertex that no path joins to vertex 0, or None if the graph is connected."""
        seen, queue = {0}, [0]
        for v in queue:
            for u in self.neighbours[v]:
                if u not in seen:
                    seen.add(u)
                    queue.append(u)
        return next((v for v in range(self.n) if v not in seen), None)

    def _arguments(self) -> tuple[object, ...]:
        if self._lengths or self._genera:
            return self._names, self._edges, self._lengths, self._genera
        return self._names, self._edges

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Multigraph) and self._arguments() == other._arguments()

    def __hash__(self) -> int:
        return hash(self._arguments())

    def __repr__(self) -> str:
        return f"Multigraph{self._arguments()}"

    def __reduce__(self) -> tuple[type["Multigraph"], tuple[object, ...]]:
        return Multigraph, self._arguments()  # without the cached tables
