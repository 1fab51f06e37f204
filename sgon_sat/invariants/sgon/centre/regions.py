"""The search for leaders.

It puts vertices that lie far apart inside or outside, so that each adds its whole degree to a flow, until the
flow lemma and the spread lemma leave only a few sides.
"""

from typing import NamedTuple

from sgon_sat.invariants.sgon.centre.node import Node, Side
from sgon_sat.invariants.sgon.centre.problem import Problem
from sgon_sat.invariants.sgon.centre.sides import Lister
from sgon_sat.invariants.sgon.centre.spread import Spread
from sgon_sat.invariants.sgon.centre.trace import LARGE, LEADERS, SMALL, SPLIT, Trace
from sgon_sat.kernel.flow import Flow
from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.groups import Group, Permutation, orbit_of
from sgon_sat.kernel.native import Set, Vector, first, members, only, size


class Region(NamedTuple):
    """The sets that hold all of `inside` and none of `outside`."""

    inside: Set
    outside: Set
    generators: Group  # automorphisms that keep both
    value: int  # of a flow from the inside to the outside,
    mark: int  # which is what `flow` holds up to here


class Step(NamedTuple):
    """What to do with a region."""

    rule: int
    argument: int  # the vertex of SPLIT, or the supply with which SMALL or LARGE closes it


class Regions:
    G: Graph
    problem: Problem
    uses_spread: bool
    whole: Node
    flow: Flow
    spread: Spread
    wanted: Vector[int]
    by_degree: Vector[Set]  # the vertices of each degree, the greatest first
    work: int  # roughly in units of 10 ns

    def __init__(self, problem: Problem) -> None:
        self.G = G = problem.G
        self.problem, self.uses_spread, self.work = problem, problem.settings.spread, 0
        self.whole, self.flow, self.spread = Node(G, G.vertices, problem.widest), Flow(G), Spread(G)
        self.wanted, self.by_degree = Vector[int](), Vector[Set]()
        left = G.vertices
        while left:
            level = Set()
            for v in members(left):
                if not level or G.degree[v] > G.degree[first(level)]:
                    level = only(v)
                elif G.degree[v] == G.degree[first(level)]:
                    level |= only(v)
            self.by_degree.append(level)
            left &= ~level

    def with_most_flow(self, region: Region) -> Region:
        """Makes the flow a maximum one, unless that would pass the widest bond."""
        self.work += 3 * self.G.n
        self.flow.undo(region.mark)
        value, free = region.value, self.G.vertices & ~region.inside & ~region.outside
        while value <= self.problem.widest and self.flow.augment(region.inside, region.outside, free):
            value += 1
        return region._replace(value=value, mark=self.flow.mark())

    def examine(self, region: Region) -> Step:
        """The one that `with_most_flow` gave last."""
        n, inside, outside = self.G.n, region.inside, region.outside
        free, slack = self.G.vertices & ~inside & ~outside, self.problem.widest - region.value
        if slack < 0 or (slack == 0 and inside) or not free or size(inside) > n // 2 or self._is_torn(region):
            return Step(LEADERS, 0)

        near_in, near_out = self.flow.downstream(inside, free), self.flow.upstream(outside, free)
        smallest, largest = size(inside | near_in), n - size(outside | near_out)  # of the minimum cuts
        if self.uses_spread and slack and largest < self.problem.least_size(region.value):
            self.wanted.clear()
            for width in range(region.value, self.problem.widest + 1):
                self.wanted.append(self.problem.least_size(width) - largest)
            if supply := self.spread.refute(self.flow, False, near_out, outside, self.wanted):
                return Step(SMALL, supply)
        if self.uses_spread and slack and smallest > n // 2:
            self.wanted.clear()
            for _ in range(slack + 1):
                self.wanted.append(smallest - n // 2)
            if supply := self.spread.refute(self.flow, True, near_in, inside, self.wanted):
                return Step(LARGE, supply)
        return Step(SPLIT, self._choose(inside, outside, free, near_in | near_out))

    def leaders(self, region: Region) -> Vector[Side]:
        """The good sides of the region that was examined last, largest first."""
        widest = self.problem.widest
        if region.value > widest or not region.inside or (region.value < widest and self._is_torn(region)):
            return Vector[Side]()
        lister = Lister(self.whole, self.flow, self.problem.least_size(region.value), self.G.n // 2)
        lister.list_region(region.inside, region.outside, region.value)
        self.work += 20 * lister.steps
        return lister.found

    def split(self, region: Region, v: int, trace: Trace) -> Vector[Region]:
        """Either v is inside, or by the symmetry lemma its whole orbit may be taken to be outside."""
        orbit = orbit_of(region.generators, v)
        inside = region._replace(inside=region.inside | only(v))
        trace.rule(SPLIT, v)
        if orbit == only(v):
            trace.number(0)
        else:
            trace.automorphisms(region.generators)
            inside = inside._replace(generators=self._fixing(inside, v))
        return Vector[Region]([inside, region._replace(outside=region.outside | orbit)])

    def _fixing(self, region: Region, v: int) -> Group:
        """To lose generators that move few vertices, such as swaps of twins, is not worth a new search."""
        kept = Group()
        for g in region.generators:
            if g[v] == v:
                kept.append(g)
            elif not is_local(g):
                return self.problem.keeping(Vector[Set]([region.inside, region.outside]))
        return kept

    def _is_torn(self, region: Region) -> bool:
        """Both sides of a bond are connected."""
        return not self.G.joins(region.inside, ~region.outside) or not self.G.joins(
            region.outside, ~region.inside
        )

    def _choose(self, in_front: Set, out_front: Set, free: Set, loose: Set) -> int:
        """A vertex of the greatest degree. Then, if possible, a `loose` one, which can add to the flow.

        Then the farthest from all decided vertices; then the farthest from one of the two sets.
        """
        level = 0
        while not self.by_degree[level] & free:
            level += 1
        pool = self.by_degree[level] & free
        pool = pool & loose if pool & loose else pool
        by_in, by_out = in_front, out_front  # the vertices within some distance of each
        from_both: bool = True
        while True:
            in_front = self.G.near(in_front) & free & ~by_in
            out_front = self.G.near(out_front) & free & ~by_out
            by_in, by_out = by_in | in_front, by_out | out_front
            from_both &= bool(pool & ~(by_in | by_out))
            better = pool & ~(by_in | by_out if from_both else by_in & by_out)
            if not in_front | out_front or not better:
                return first(pool)
            pool = better


def is_local(g: Permutation) -> bool:
    moved = 0
    for v in range(len(g)):
        moved += g[v] != v
    return 8 * moved <= len(g)
