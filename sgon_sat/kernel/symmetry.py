"""Automorphisms of a coloured multigraph, by refining colours and singling out vertices.

Each one is checked against the edges. Some may be missed, which costs the caller only time.
"""

from typing import TYPE_CHECKING, NamedTuple

from sgon_sat.kernel.mixing import WORD, mix
from sgon_sat.kernel.native import Vector, exported, i32, u8, u64

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

CAPACITIES = (64,)  # it uses no set

Permutation = Vector[i32]
Colours = Vector[u64]


class Bundle(NamedTuple):
    end: i32
    edges: u64


class Coloured(NamedTuple):
    colour: u64
    vertex: i32


class Symmetry:
    n: int
    around: Vector[Vector[Bundle]]
    round_cost: int
    effort: int  # the steps that are left
    given: Colours
    base: Vector[i32]  # the vertices that were singled out
    path: Vector[Colours]  # the colours before each of them, and after the last
    found: Vector[Permutation]

    @exported
    def __init__(self, graph: "Multigraph") -> None:
        self.n, self.round_cost = graph.n, 8 * graph.n + 2 * len(graph.bundles)
        self.around = Vector[Vector[Bundle]]()
        for neighbours in graph.neighbours:
            self.around.append(Vector[Bundle]())
            for u, edges in sorted(neighbours.items()):
                self.around[-1].append(Bundle(u, edges))

    @exported
    def generators(self, colours: list[int], effort: int) -> list[list[int]]:
        """Automorphisms that keep the colours. They generate all of those, unless that takes more steps."""
        self.given, self.effort = Colours(colours), effort
        self.base, self.path, self.found = Vector[i32](), Vector[Colours](), Vector[Permutation]()
        self.path.append(self._refined(self.given.copy()))
        while self.effort > 0:
            v = self._in_largest_class(self.path[-1])
            if v < 0:
                break
            self.base.append(v)
            self.path.append(self._singled_out(self.path[-1], v))
        for level in reversed(range(len(self.base))):  # so all that is found fixes the earlier vertices
            self._move_base(level)
        return [list(g) for g in self.found]

    def _move_base(self, level: int) -> None:
        """Seeks an automorphism for each vertex to which those found so far do not take this one."""
        here, v = self.path[level], self.base[level]
        tried = Vector[u8]([0] * self.n)
        self._mark_orbit(v, tried)
        for w in range(self.n):
            if self.effort > 0 and not tried[w] and here[w] == here[v]:
                self._match(self._singled_out(here, w), level + 1)
                self._mark_orbit(w, tried)

    def _mark_orbit(self, v: int, marked: Vector[u8]) -> None:
        orbit, is_in = Vector[i32]([v]), Vector[u8]([0] * self.n)
        is_in[v] = 1
        for u in orbit:
            marked[u] = 1
            for g in self.found:
                if not is_in[g[u]]:
                    is_in[g[u]] = 1
                    orbit.append(g[u])

    def _match(self, image: Colours, level: int) -> bool:
        """Seeks an automorphism that takes the path's colours at this level to `image`, and keeps it."""
        colours = self.path[level]
        these, those = by_colour(colours), by_colour(image)
        g = Permutation([0] * self.n)
        for i in range(self.n):
            if these[i].colour != those[i].colour:
                return False
            g[these[i].vertex] = those[i].vertex
        if level == len(self.base):
            if not self._is_automorphism(g):
                return False
            self.found.append(g)
            return True
        for w in range(self.n):
            is_candidate = self.effort > 0 and image[w] == colours[self.base[level]]
            if is_candidate and self._match(self._singled_out(image, w), level + 1):
                return True
        return False

    def _is_automorphism(self, g: Permutation) -> bool:
        for v in range(self.n):
            image = Vector[Bundle]()
            for bundle in self.around[v]:
                image.append(Bundle(g[bundle.end], bundle.edges))
            image.sort()
            if self.given[g[v]] != self.given[v] or image != self.around[g[v]]:
                return False
        return True

    def _refined(self, colours: Colours) -> Colours:
        """Mixes the colours of its neighbours into each vertex, until that splits no class."""
        mixed = colours.copy()
        before, now = 0, 1
        while before < now < self.n:
            for v in range(self.n):
                mixed[v] = mix(colours[v])
            for v in range(self.n):
                colour: u64 = mix(mixed[v])
                for bundle in self.around[v]:
                    colour += mixed[bundle.end] * bundle.edges
                colours[v] = colour & WORD
            before, now = now, count_classes(colours)
            self.effort -= self.round_cost
        return colours

    def _singled_out(self, colours: Colours, v: int) -> Colours:
        colours = colours.copy()
        colours[v] = (colours[v] + 1) & WORD
        return self._refined(colours)

    def _in_largest_class(self, colours: Colours) -> int:
        """The first vertex that is in a largest class, or −1 if all colours differ."""
        ordered = by_colour(colours)
        best, most, start = -1, 1, 0
        for i in range(self.n):
            if ordered[i].colour != ordered[start].colour:
                start = i
            if i - start + 1 > most or (i - start + 1 == most and ordered[start].vertex < best):
                best, most = ordered[start].vertex, i - start + 1
        return best


def by_colour(colours: Colours) -> Vector[Coloured]:
    ordered = Vector[Coloured]()
    for v in range(len(colours)):
        ordered.append(Coloured(colours[v], v))
    ordered.sort()
    return ordered


def count_classes(colours: Colours) -> int:
    ordered = colours.copy()
    ordered.sort()
    count = 1
    for i in range(1, len(ordered)):
        count += ordered[i] != ordered[i - 1]
    return count
