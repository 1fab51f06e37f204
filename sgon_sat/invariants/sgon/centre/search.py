"""The question "is sgon at most k?", split into cases that can be settled in any order.

A case is a region of leaders.
"""

from heapq import heappop, heappush
from typing import TYPE_CHECKING, NamedTuple

from sgon_sat.invariants.sgon.centre.case import Case
from sgon_sat.invariants.sgon.centre.node import Node
from sgon_sat.invariants.sgon.centre.problem import Problem
from sgon_sat.invariants.sgon.centre.regions import Region, Regions
from sgon_sat.invariants.sgon.centre.sides import Lister
from sgon_sat.invariants.sgon.centre.trace import CASE, LEADERS, SPLIT, Trace
from sgon_sat.kernel.flow import Flow
from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.groups import Group
from sgon_sat.kernel.native import Mask, Set, Vector, as_int, exported, frozen, has, i32, size, u8

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph
    from sgon_sat.invariants.sgon.centre.settings import Settings

CAPACITIES = (64, 128, 256, 2048)

IS_CASE, IS_CLOSED = -1, 0


class Fork(NamedTuple):
    """One region of the tree that leads to the cases."""

    region: Region
    parts: int  # where its two parts are, if it was split
    written: Vector[u8]  # its step of the trace


class Search:
    """For a centre that has a branch."""

    problem: Problem
    forks: Vector[Fork]
    order: Vector[i32]  # the fork of each case

    @exported
    def __init__(self, graph: "Multigraph", k: int, settings: "Settings") -> None:
        assert k > 0 and (settings.ratio or not settings.prove)
        self.problem = Problem(graph, k, settings)
        is_symmetric = settings.cases > 1 and settings.symmetry
        generators = self.problem.keeping(Vector[Set]()) if is_symmetric else Group()
        self.forks = Vector[Fork]([Fork(Region(Set(), Set(), generators, 0, 0), IS_CASE, Vector[u8]())])
        if settings.cases > 1:
            self._split_regions(settings.cases, settings.prove)
        # Large leaders are the likeliest to complete, and they lie where as much is inside as outside.
        ranked: list[tuple[int, int, int]] = []
        for i in self._in_order_of_trace():
            if self.forks[i].parts == IS_CASE:
                region = self.forks[i].region
                ranked.append((abs(size(region.inside) - size(region.outside)), len(ranked), i))
        self.order = Vector[i32]([rank[2] for rank in sorted(ranked)])

    def _split_regions(self, wanted: int, prove: bool) -> None:
        """Until there are enough cases, splits the region that promises most work: one with a small flow."""
        regions, count = Regions(self.problem), 1
        queue = [(0, 0)]
        while queue and count < wanted:
            i: int = heappop(queue)[1]
            region, trace = self.forks[i].region, Trace(prove, self.problem.G.n)
            examined = regions.with_most_flow(region)
            step = regions.examine(examined)
            if step.rule == SPLIT:
                self.forks[i] = Fork(region, len(self.forks), trace.written)
                for part in regions.split(region, step.argument, trace):
                    heappush(queue, (2 * examined.value + size(part.outside), len(self.forks)))
                    self.forks.append(Fork(part, IS_CASE, Vector[u8]()))
                count += 1
            elif step.rule != LEADERS or examined.value > self.problem.widest:
                self.forks[i] = Fork(region, IS_CLOSED, trace.written)
                trace.rule(step.rule, step.argument)
                count -= 1

    def _in_order_of_trace(self) -> Vector[i32]:
        todo, order = Vector[i32]([0]), Vector[i32]()
        while todo:
            order.append(todo.pop())
            parts = self.forks[order[-1]].parts
            if parts > 0:
                todo.append(parts + 1)
                todo.append(parts)
        return order

    @property
    def cases(self) -> int:
        return len(self.order)

    @exported
    def regions(self) -> list[tuple[Mask, Mask]]:
        """The inside and the outside of each case."""
        return [
            (as_int(self.forks[i].region.inside), as_int(self.forks[i].region.outside)) for i in self.order
        ]

    @exported
    def open(self, case: int) -> Case:
        assert 0 <= case < len(self.order)
        return Case(self.problem, self.forks[self.order[case]].region)

    @exported
    def top(self) -> bytes:
        """The trace of the way to the cases."""
        trace, number = Trace(True, self.problem.G.n), Vector[i32]([0] * len(self.forks))
        for case in range(len(self.order)):
            number[self.order[case]] = case
        for i in self._in_order_of_trace():
            trace.written.extend(self.forks[i].written)
            if self.forks[i].parts == IS_CASE:
                trace.rule(CASE, number[i])
        return bytes(frozen(trace.written))


@exported
def small_sides(graph: "Multigraph", k: int, limit: int, most_vertices: int) -> list[Mask] | None:
    """The small side of each bond of at most k edges, largest first, or None if there are over `limit`.

    It may also give up once they hold over `most_vertices` in all. The small side is the one with fewer
    vertices, or else the one without vertex 0.
    """
    G = Graph(graph)
    lister = Lister(Node(G, G.vertices, k), Flow(G), 1, G.n // 2)
    lister.enough, lister.vertices_left = 2 * limit, 2 * most_vertices  # an even split is found twice
    lister.list_all()
    sides = []
    for side in lister.found:
        if 2 * size(side.vertices) < G.n or not has(side.vertices, 0):
            sides.append(as_int(side.vertices))
    return sides if len(sides) <= limit and len(lister.found) <= lister.enough else None
