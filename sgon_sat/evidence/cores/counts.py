"""Counting edges, for all vertices at once. Frozen."""

from typing import TYPE_CHECKING, NamedTuple

from sgon_sat.evidence.graph import Graph
from sgon_sat.kernel.native import Set, Vector, members, only, size

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

PARTS = 4096  # of 1, in a ratio


class Counts(NamedTuple):
    """The vertices at which some number is above 0, 1 and 2."""

    over0: Set
    over1: Set
    over2: Set


class Blob(NamedTuple):
    """A set with its width, and with each vertex's edges into it."""

    held: Set
    width: int
    into: Counts


def empty_blob() -> Blob:
    return Blob(Set(), 0, Counts(Set(), Set(), Set()))


def highest(a: Counts, b: Counts, at: Set) -> Counts:
    """The larger of the two at these vertices, and 0 elsewhere."""
    return Counts((a.over0 | b.over0) & at, (a.over1 | b.over1) & at, (a.over2 | b.over2) & at)


def summed(counts: Counts) -> int:
    return size(counts.over0) + size(counts.over1) + size(counts.over2)


def tight(owes: Counts, into: Counts) -> Set:
    """Where the two are both 1 or both 2, given that the first is no smaller."""
    return owes.over0 & (into.over0 & ~owes.over1 | into.over1 & ~owes.over2)


class Thin:
    """A thinned graph, and k."""

    G: Graph
    k: int
    half: int
    delta: int
    degree: Vector[int]
    second: Vector[Set]  # the neighbours by a second edge
    may_hang: Vector[int]  # t, for each width up to k

    def __init__(self, graph: "Multigraph", k: int) -> None:
        self.G = G = Graph(graph)
        self.k, self.half, self.degree, self.second = k, G.n // 2, Vector[int](), Vector[Set]([Set()] * G.n)
        for v in range(G.n):
            self.degree.append(G.edges(v, G.everything))
            for arc in range(G.start[v], G.start[v + 1]):
                if G.multiplicity[arc] == 2:
                    self.second[v] |= only(G.head[arc])
        self.delta = min(list(self.degree))
        self.may_hang = Vector[int]([(k - width) // (self.delta - 2) for width in range(k + 1)])

    def e(self, v: int, vertices: Set) -> int:
        if self.G.has_parallel:
            return self.G.edges(v, vertices)
        return size(self.G.adjacent[v] & vertices)

    def added(self, blob: Blob, v: int) -> Blob:
        old, row = blob.into, self.G.adjacent[v]
        into = Counts(old.over0 | row, old.over1 | old.over0 & row, old.over2 | old.over1 & row)
        if self.G.has_parallel:
            into = Counts(into.over0, into.over1 | self.second[v], into.over2 | old.over0 & self.second[v])
        return Blob(blob.held | only(v), blob.width + self.degree[v] - 2 * self.e(v, blob.held), into)

    def blob(self, vertices: Set) -> Blob:
        blob = empty_blob()
        for v in members(vertices):
            blob = self.added(blob, v)
        return blob

    def core_of(self, vertices: Set) -> Set:
        before = Set()
        while vertices != before:
            before, reached, kept = vertices, Set(), Set()
            for v in members(vertices):
                kept |= reached & self.G.adjacent[v] | self.second[v]
                reached |= self.G.adjacent[v]
            vertices &= kept
        return vertices

    def drawn_in(self, blob: Blob, among: Set, margin: int) -> Set:
        """The absorbing lemma: where it applies, those whose edges into the set outnumber their others by
        that margin."""
        found = Set()
        if size(blob.held) + self.may_hang[blob.width] < self.half:
            for v in members(among & blob.into.over1 & ~blob.held):
                if 2 * self.e(v, blob.held) >= self.degree[v] + margin:
                    found |= only(v)
        return found
