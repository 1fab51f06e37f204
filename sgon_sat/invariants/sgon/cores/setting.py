"""The graph and k, and counting edges for all vertices at once."""

from typing import TYPE_CHECKING, NamedTuple

from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.native import Set, Vector, members, only, size

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

RATIO_UNIT = 4096  # a ratio is held as a whole number of these parts


class Tally(NamedTuple):
    """A number for each vertex, counted up to 3: the sets on which it is at least that."""

    one: Set
    two: Set
    three: Set


class Shape(NamedTuple):
    vertices: Set
    meets: Tally  # the edges from each vertex into it
    width: int


def no_edges() -> Tally:
    return Tally(Set(), Set(), Set())


def no_shape() -> Shape:
    return Shape(Set(), no_edges(), 0)


def plus_one(tally: Tally, at: Set) -> Tally:
    return Tally(tally.one | at, tally.two | tally.one & at, tally.three | tally.two & at)


def larger(a: Tally, b: Tally) -> Tally:
    return Tally(a.one | b.one, a.two | b.two, a.three | b.three)


def total(tally: Tally, over: Set) -> int:
    return size(tally.one & over) + size(tally.two & over) + size(tally.three & over)


def level(owed: Tally, meets: Tally) -> Set:
    """The vertices that owe just their edges into the open piece, so that one more would cost 1."""
    return meets.one & ~owed.two | meets.two & ~owed.three


class Setting:
    """The graph has no loop, no bundle of three edges, and no degree below 3."""

    G: Graph
    k: int
    half: int  # the most vertices in a piece
    least_degree: int
    largest_degree: int
    doubled: Vector[Set]  # the neighbours to which each vertex has two edges
    most_loose: Vector[int]  # the hanging lemma's t, by the width

    def __init__(self, graph: "Multigraph", k: int) -> None:
        self.G = G = Graph(graph)
        self.k, self.half, self.doubled = k, G.n // 2, Vector[Set]([Set()] * G.n)
        self.least_degree, self.largest_degree = min(list(G.degree)), max(list(G.degree))
        assert self.least_degree >= 3 and not G.looped and 0 <= k < G.n
        for v in range(G.n):
            for u in members(G.adjacent[v]):
                if G.edges(v, only(u)) > 1:
                    self.doubled[v] |= only(u)
        self.most_loose = Vector[int]([(k - width) // (self.least_degree - 2) for width in range(k + 1)])

    def edges(self, v: int, into: Set) -> int:
        count = size(self.G.adjacent[v] & into)
        return count + size(self.doubled[v] & into) if self.G.repeated else count

    def with_edges_of(self, tally: Tally, v: int) -> Tally:
        tally = plus_one(tally, self.G.adjacent[v])
        return plus_one(tally, self.doubled[v]) if self.G.repeated else tally

    def grown(self, shape: Shape, v: int) -> Shape:
        width = shape.width + self.G.degree[v] - 2 * self.edges(v, shape.vertices)
        return Shape(shape.vertices | only(v), self.with_edges_of(shape.meets, v), width)

    def meets(self, vertices: Set) -> Tally:
        tally = no_edges()
        for v in members(vertices):
            tally = self.with_edges_of(tally, v)
        return tally

    def core(self, vertices: Set) -> Set:
        while True:
            once = twice = Set()
            for v in members(vertices):
                twice |= once & self.G.adjacent[v]
                once |= self.G.adjacent[v]
            for v in members(vertices & self.G.repeated):
                twice |= self.doubled[v]
            if not vertices & ~twice:
                return vertices
            vertices &= twice

    def may_absorb(self, shape: Shape) -> bool:
        """Whether the absorbing lemma applies: its piece is sure to have room for one more vertex."""
        return size(shape.vertices) + self.most_loose[shape.width] < self.half

    def pull(self, v: int, shape: Shape) -> int:
        """How much the width would fall if v joined it."""
        return 2 * self.edges(v, shape.vertices) - self.G.degree[v]
