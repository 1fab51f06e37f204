"""Lists the strong sets of width at most k, from which every other core grows."""

from typing import NamedTuple

from sgon_sat.invariants.sgon.centre.spread import Spread
from sgon_sat.invariants.sgon.cores.setting import Setting
from sgon_sat.kernel.flow import Flow
from sgon_sat.kernel.native import Set, Vector, has, members, only, size


class Range(NamedTuple):
    """The sets that hold all of `inside`, and lie within `allowed`."""

    inside: Set
    allowed: Set
    value: int  # of a flow out of the one and beyond the other,
    mark: int  # which is what `flow` holds up to here


class StrongSets:
    setting: Setting
    low: Set
    needs: Vector[int]
    flow: Flow
    spread: Spread
    wanted: Vector[int]
    todo: Vector[Range]

    def __init__(self, setting: Setting) -> None:
        G = setting.G
        self.setting, self.flow, self.spread, self.wanted = setting, Flow(G), Spread(G), Vector[int]()
        self.low, self.needs, self.todo = (
            Set(),
            Vector[int](),
            Vector[Range]([Range(Set(), G.vertices, 0, 0)]),
        )
        for v in range(G.n):
            if G.degree[v] == 3:
                self.low |= only(v)
        for v in range(G.n):
            is_odd_one = has(G.repeated, v) or bool(G.adjacent[v] & self.low)
            self.needs.append(min(G.degree[v] // 2 + 1, 3 if is_odd_one else G.n))

    def step(self) -> Set:
        """Takes one range from `todo`. Gives its set if it has just one, and else the empty set."""
        setting, span = self.setting, self._narrowed(self.todo.pop())
        inside, outside, undecided = (
            span.inside,
            setting.G.vertices & ~span.allowed,
            span.allowed & ~span.inside,
        )
        if inside & outside or size(inside) > setting.half:
            return Set()
        self.flow.undo(span.mark)
        value = span.value
        while value <= setting.k and self.flow.augment(inside, outside, undecided):
            value += 1
        if value > setting.k or self._are_too_large(inside, undecided, setting.k - value):
            return Set()
        if not undecided:
            return inside
        v = self._loneliest(inside, undecided)
        self.todo.append(Range(inside, span.allowed & ~only(v), value, self.flow.mark()))
        self.todo.append(Range(inside | only(v), span.allowed, value, self.flow.mark()))
        return Set()

    def _narrowed(self, span: Range) -> Range:
        """A vertex that cannot have what it needs is outside. One that just can needs all its neighbours."""
        inside, allowed, before = span.inside, span.allowed, ~Set()
        while allowed & ~inside != before and not inside & ~allowed:
            before = allowed & ~inside
            for v in members(allowed):
                spare = self.setting.edges(v, allowed) - self.needs[v]
                if spare < 0:
                    allowed &= ~only(v)
                elif spare == 0 and has(inside, v):
                    inside |= self.setting.G.adjacent[v] & allowed
        return Range(inside, allowed, span.value, span.mark)

    def _are_too_large(self, inside: Set, undecided: Set, slack: int) -> bool:
        """The spread lemma."""
        reached = self.flow.downstream(inside, undecided)
        surplus = size(inside | reached) - self.setting.half
        if surplus <= 0 or slack == 0:
            return surplus > 0
        self.wanted.clear()
        for _ in range(slack + 1):
            self.wanted.append(surplus)
        return self.spread.refute(self.flow, True, reached, inside, self.wanted) > 0

    def _loneliest(self, inside: Set, undecided: Set) -> int:
        """The one with the fewest decided neighbours adds most to the flow."""
        best, top = -1, -1
        for v in members(undecided):
            score = 4 * self.setting.edges(v, undecided) + self.setting.edges(v, inside)
            if score > top:
                best, top = v, score
        return best
