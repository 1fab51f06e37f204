"""Lists the sides that can be the next child of a node.

Each is grown by putting one neighbour at a time inside or outside. By the flow lemma, a flow between the two
bounds its price.
"""

from sgon_sat.invariants.sgon.centre.node import Node, Side, side_of
from sgon_sat.kernel.flow import Flow
from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.native import Set, Vector, first, members, only, size

NO_LIMIT = 2**62


class Lister:
    """Of sides with `least` to `most` vertices that the node admits. They end in `found`, largest first."""

    G: Graph
    node: Node
    flow: Flow
    least: int
    most: int
    clear: Set  # the vertices of the rest that owe nothing: the flow goes to and through these only
    found: Vector[Side]
    enough: int  # it stops once it has found more,
    vertices_left: int  # or once they have used up this many vertices
    steps: int

    def __init__(self, node: Node, flow: Flow, least: int, most: int) -> None:
        self.G, self.node, self.flow, self.least, self.most = node.G, node, flow, least, most
        self.clear = node.rest & ~node.owing
        self.found, self.enough, self.vertices_left, self.steps = Vector[Side](), NO_LIMIT, NO_LIMIT, 0

    def list_all(self) -> None:
        """Those that hold an unpaid vertex."""
        seeds, outside, near = self.node.unpaid(), self.G.vertices & ~self.node.rest, Set()
        while seeds and self.G.n - size(outside) >= self.least:
            v = first(seeds & ~near if seeds & ~near else seeds)  # far apart, so that flows are large
            self._grow(only(v), outside, self.G.adjacent[v], 0, only(v), outside & self.clear)
            seeds &= ~only(v)
            outside |= only(v)
            near |= self.G.adjacent[v]
        self.found.sort()

    def list_region(self, inside: Set, outside: Set, value: int) -> None:
        """Those that hold all of `inside` and none of `outside`. The flow is a maximum one, of this value."""
        assert inside
        self._grow(inside, outside, self.G.near(inside), value, Set(), Set())
        self.found.sort()

    def _grow(self, inside: Set, outside: Set, near: Set, value: int, sources: Set, sinks: Set) -> None:
        """Puts a vertex that is `near` the inside outside, by a call, and then inside, for the next round.

        The flow was a maximum one before the last vertex was placed, so a new path starts or ends at that
        vertex: it runs from `sources` to `sinks`.
        """
        mark, tested = self.flow.mark(), Set()
        while size(inside) <= self.most and len(self.found) <= self.enough:
            self.steps += 1
            if size(inside) == self.most or not near & ~inside & ~outside:
                self._keep(inside)
                break
            room = self.node.spare() - self._owing_price(inside, near & outside)
            free = self.clear & ~inside & ~outside
            while value <= room and self.flow.augment(sources, sinks, free):
                value += 1
            if value > room:
                break
            if value == room:  # only minimum cuts remain, and no edge with room leaves one
                more = self.flow.downstream(inside, free)
                inside, near = inside | more, near | self.G.near(more)
                outside |= self.flow.upstream(outside & self.clear, free & ~inside)
                if self.G.n - size(outside) < self.least or size(inside) > self.most:
                    break
                if outside & ~tested and not self._can_be_joined(inside, outside):
                    break
                tested = outside
            if near & ~inside & ~outside:
                v = self._dearest(near & ~inside & ~outside, inside)
                self._grow(inside, outside | only(v), near, value, inside, only(v) & self.clear)
                inside, near = inside | only(v), near | self.G.adjacent[v]
                sources, sinks = only(v), outside & self.clear
        self.flow.undo(mark)

    def _owing_price(self, inside: Set, border: Set) -> int:
        """The part of the price that the owing vertices are sure to pay."""
        price = self.node.inner_price(inside)
        for v in members(border & self.node.rest & self.node.owing):
            price += max(0, self.G.edges(v, inside) - self.node.owed[v])
        return price

    def _can_be_joined(self, inside: Set, outside: Set) -> bool:
        """Whether a connected set of at least `least` vertices holds the inside and avoids the outside."""
        reached = self.G.component(first(inside), ~outside)
        return size(reached) >= self.least and not inside & ~reached

    def _dearest(self, undecided: Set, inside: Set) -> int:
        """The vertex that costs most to leave outside."""
        best, dearest = -1, -NO_LIMIT
        for v in members(undecided):
            price = self.G.edges(v, inside) - self.node.owed[v]
            if price > dearest:
                best, dearest = v, price
        return best

    def _keep(self, vertices: Set) -> None:
        if size(vertices) >= self.least:
            side = side_of(self.G, vertices)
            is_admitted = self.node.admits(side) and self.G.joins(vertices, vertices)
            if is_admitted and self.G.joins(side.neighbours, ~vertices):
                self.found.append(side)
                self.vertices_left -= size(vertices)
                if self.vertices_left < 0:
                    self.enough = -1
