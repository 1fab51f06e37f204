"""The search for ever smaller divisors. It needs no proof, since what it finds is checked."""

from collections.abc import Iterator
from itertools import count
from random import Random

from sgon_sat import kernel
from sgon_sat.core.divisor import Divisor
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.basics import breadth_first
from sgon_sat.invariants.sgon.sweeps.cuts import least_cut
from sgon_sat.invariants.sgon.sweeps.sweeps import SLOWNESS, heuristics
from sgon_sat.search.engine import Witness
from sgon_sat.search.improvers import Finding, Improver
from sgon_sat.search.turns import in_turns

SLICE = 200_000 // SLOWNESS  # burning vertices
WARMTH = 0.2  # at the start of each cooling
MOST_COPIES = 16  # of a cut's chips, in a flood


class LocalSearch:
    """A walk goes on from the least divisor that either method has found."""

    def __init__(self, graph: Multigraph, rank: int, seed: int, start: Divisor) -> None:
        self._graph, self._rank, self._random = graph, rank, Random(seed)
        self._walk = kernel.load("sgon_sat.invariants.dgon.search").Walk(graph, rank, seed % 2**31)
        self._walk.start(start)
        self._least, self._cuts = sum(start), 0

    def steps(self) -> Iterator[Finding | None]:
        """Cuts are soon tried, so their share falls."""
        cuts = Improver(self._from_cuts(), lambda: 8 / (1 + self._cuts / 8))
        return in_turns([cuts, Improver(self._walking(), lambda: 1)])

    def _walking(self) -> Iterator[Witness | None]:
        """Simulated annealing. Each cooling takes longer than the last."""
        steps = SLICE + 100 * self._graph.n
        for cooling in count(4):
            slices = int(1.5**cooling)
            for left in reversed(range(slices)):
                warmth = WARMTH * left / slices
                found = kernel.deeply(self._rank, self._walk.below, self._least, steps, warmth)
                yield found and self._witness("a local search", tuple(found))

    def _from_cuts(self) -> Iterator[Witness | None]:
        graph, flow = self._graph, heuristics.SparseFlow(heuristics.Network(self._graph))
        while graph.n >= 4:
            most, self._cuts = (self._least - 1) // self._rank, self._cuts + 1
            side = yield from least_cut(graph, flow, self._random, most)
            for front in self._fronts(side, most) if side else ():
                if self._walk.has_positive_rank(front):
                    divisor = tuple(self._rank * chips for chips in front)
                    self._walk.start(divisor)
                    yield self._witness("a cut", divisor)
                    break
            yield None

    def _fronts(self, side: set[int], most: int) -> Iterator[list[int]]:
        """Chips that flood a long graph from a cut settle into a front, which goes on with no loss.

        These are the chips that are nearest to a remote vertex when one gets there: first few, then more.
        """
        graph = self._graph
        cover = [
            sum(edges for u, edges in around.items() if u in side) if v not in side else 0
            for v, around in enumerate(graph.neighbours)
        ]
        q = next(reversed(breadth_first(graph, cover.index(max(cover)))))
        if flood := self._walk.flooded(cover, q, min(MOST_COPIES, 2 * most // sum(cover))):
            nearest, front = [v for v in breadth_first(graph, q) for _ in range(flood[v])], [0] * graph.n
            for degree, v in enumerate(nearest[:most], 1):
                front[v] += 1
                if degree >= sum(cover):
                    yield front

    def _witness(self, source: str, divisor: Divisor) -> Witness:
        self._least = sum(divisor)
        return Witness(self._least, source, divisor)
