"""The sides that can be one more child of a node. Frozen. A proof is sound only if none is missed here."""

from typing import NamedTuple

from sgon_sat.evidence.flow import Flow, Mark
from sgon_sat.evidence.graph import gathered
from sgon_sat.evidence.trace1.node import Node
from sgon_sat.kernel.native import Set, Vector, first, members, only, size


class Region(NamedTuple):
    """The sets that hold all of `inside`, and nothing of `outside`."""

    inside: Set
    outside: Set


class _Step(NamedTuple):
    inside: Set
    outside: Set
    near: Set  # all vertices with a neighbour inside
    sources: Set  # the flow was a maximum one at `mark`, so any more of it runs from these
    sinks: Set  # to these
    mark: Mark


class Sides:
    """The admitted sides in a region that leaves only the rest undecided.

    They have at most `most` vertices, and at least fewest[price], which must not decrease with the price.
    """

    side: Set
    _flow: Flow
    _node: Node
    _fewest: Vector[int]
    _most: int
    _stack: Vector[_Step]

    def __init__(self, flow: Flow, node: Node, region: Region, fewest: Vector[int], most: int) -> None:
        self._flow, self._node, self._fewest, self._most = flow, node, fewest, min(most, node.G.n // 2)
        self._stack = Vector[_Step]()
        if region.inside:
            if node.G.joins(region.outside, node.G.everything & ~region.inside, 0):
                self._plant(region.inside, region.outside)
            return
        outside, beside = region.outside, Set()
        while node.unpaid & ~outside:  # an admitted side has such a vertex, and so a first one
            seeds = node.unpaid & ~outside  # neighbours come last: a scattered outside makes flows larger
            seed = first(seeds & ~beside) if seeds & ~beside else first(seeds)
            self._plant(only(seed), outside)
            outside, beside = outside | only(seed), beside | node.G.adjacent[seed]

    def _plant(self, inside: Set, outside: Set) -> None:
        near = gathered(self._node.G.adjacent, inside)
        self._stack.append(_Step(inside, outside, near, inside, outside, Mark(0, 0)))

    def has_another(self) -> bool:
        """If so, it is now `side`."""
        self.side = Set()
        while self._stack and not self.side:
            self._node.G.tick()
            self.side = self._grow(self._stack.pop())
        return bool(self.side)

    def _grow(self, step: _Step) -> Set:
        """Puts one neighbour inside or outside. The flow lemma bounds the price of what can come."""
        node, flow, G = self._node, self._flow, self._node.G
        inside, outside, near, clear = step.inside, step.outside, step.near, node.rest & ~node.owing
        free, price = clear & ~inside & ~outside, node.price(inside, near & outside & node.rest & node.owing)
        flow.back_to(step.mark)
        flow.maximise(step.sources, step.sinks & clear, free, node.spare - price)
        price += flow.value
        if price > node.spare:
            return Set()
        if price == node.spare:  # only minimum cuts are left, and no edge with room leaves one
            forced = flow.downstream(inside, free) & ~inside
            inside, near = inside | forced, near | gathered(G.adjacent, forced)
            outside |= flow.upstream(outside & clear, free & ~forced)
        within, around, fewest = G.everything & ~outside, near & ~inside, self._fewest[price]
        if size(inside) > self._most or size(within) < fewest or not G.joins(inside, within, fewest):
            return Set()
        if size(inside) == self._most or not around & ~outside:
            return inside if self._is_wanted(inside, around) else Set()
        v, mark = self._dearest(inside, around & ~outside), flow.mark()
        self._stack.append(_Step(inside | only(v), outside, near | G.adjacent[v], only(v), outside, mark))
        self._stack.append(_Step(inside, outside | only(v), near, inside, only(v), mark))
        return Set()

    def _is_wanted(self, side: Set, around: Set) -> bool:
        node, G = self._node, self._node.G
        if not node.admits(side, around) or size(side) < self._fewest[node.price(side, around & node.rest)]:
            return False
        return G.joins(side, side, 0) and G.joins(around, G.everything & ~side, 0)

    def _dearest(self, inside: Set, undecided: Set) -> int:
        """The vertex that costs most if it stays outside."""
        best, highest = -1, 0
        for v in members(undecided):
            price = self._node.G.edges(v, inside) - self._node.owed[v]
            if best < 0 or price > highest:
                best, highest = v, price
        return best
