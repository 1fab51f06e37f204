"""The search for ever better sweeps: several methods take turns, and those that do well get the most time."""

import random
import time
from collections.abc import Iterator
from itertools import count

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.sgon.sweeps.cuts import least_cut
from sgon_sat.invariants.sgon.sweeps.sweeps import SLOWNESS, Sweep, heuristics, tuple_of
from sgon_sat.search.engine import Witness
from sgon_sat.search.improvers import Finding, Gap, Improver
from sgon_sat.search.turns import in_turns

MOST_THIN = 16  # chips that backtracking shares out
STEPS_A_SECOND = 300_000_000 // SLOWNESS  # roughly, along an edge
LONGEST_ANNEALING = 200_000_000 // SLOWNESS  # steps
NEGLECT = 8  # a method that lags behind gets this many times less time
BACKTRACKING = "a sweep found by backtracking"

Method = Iterator[Sweep | None]


class SweepSearch:
    """Each method is a generator that works a little harder each time, and may end."""

    def __init__(self, graph: Multigraph, gap: Gap, seed: int) -> None:
        self._graph, self._gap = graph, gap
        self._network, self._random = heuristics.Network(graph), random.Random(seed)
        self._seconds = 0.0  # of all methods so far

    def steps(self) -> Iterator[Finding | None]:
        methods = {
            BACKTRACKING: self._backtracking(),
            "a greedy sweep": self._greedy(),
            "a sweep from the vertices of high degree": self._from_hubs(),
            "a sweep from a least cut": self._from_cuts(),
            "a sweep from an annealed centre": self._from_annealed_centres(),
            "a sweep toward a small cut": self._beams(is_guided=True),
            "a sweep": self._beams(is_guided=False),
        }
        return in_turns([self._improver(name, method) for name, method in methods.items()])

    def _improver(self, name: str, method: Method) -> Improver:
        best = float("inf")

        def steps() -> Iterator[Witness | None]:
            nonlocal best
            started = time.perf_counter()
            for sweep in method:
                self._seconds += time.perf_counter() - started
                best = min(best, sweep[0]) if sweep else best
                if sweep and sweep[0] < self._upper:
                    yield Witness(sweep[0], name, tuple_of(self._graph, sweep))
                else:
                    yield None
                started = time.perf_counter()

        def share() -> float:
            is_thin = name == BACKTRACKING and self._upper <= MOST_THIN + 1  # it shows no near misses
            return 1 if is_thin or best <= self._near else 1 / NEGLECT

        return Improver(steps(), share)

    @property
    def _upper(self) -> int:
        return self._gap.upper or 2 * self._graph.n + 1

    @property
    def _near(self) -> int:
        """A sweep with so many chips shows that its method is worth more time."""
        return self._upper + 1 + self._upper // 20

    def _seed(self) -> int:
        return self._random.getrandbits(31)

    def _backtracking(self) -> Method:
        """The fewest chips first, since it is quick to fail with too few. Then from the middle outward."""
        for turn in count():
            lower, most = self._gap.lower, min(self._upper - 1, MOST_THIN)
            if lower > most:
                return
            tries = [((lower + most + 1) // 2, most, lower)[(turn - 1) % 3]]
            effort = ((200 + self._graph.n // 4) << min(turn // 3, 8)) // SLOWNESS
            chips = tries if turn else range(lower, min(lower + 4, most + 1))
            yield next(filter(None, (self._backtracked(k, effort) for k in chips)), None)

    def _backtracked(self, chips: int, effort: int) -> Sweep | None:
        backtracking = heuristics.Backtracking(self._network, self._seed())
        return kernel.deeply(self._graph.n, backtracking.run, chips, effort)

    def _greedy(self) -> Method:
        for attempt in count():
            start = self._random.randrange(self._graph.n)
            yield heuristics.greedy_sweep(self._network, start, attempt % 2 == 0, self._near)

    def _from_hubs(self) -> Method:
        degree = self._graph.degrees
        hubs, size = sorted(range(self._graph.n), key=lambda v: -degree[v]), 0
        for end in range(1, min(self._graph.n, self._upper)):
            if degree[hubs[end - 1]] > degree[hubs[end]] and end > 1.3 * size:
                size = end
                yield self._from_centre(hubs[:end])

    def _from_cuts(self) -> Method:
        flow = heuristics.SparseFlow(self._network)
        while self._graph.n >= 4:
            if side := (yield from least_cut(self._graph, flow, self._random, self._near)):
                yield self._from_rim(side)

    def _from_annealed_centres(self) -> Method:
        annealer = heuristics.CentreAnnealer(self._graph, self._seed())
        while True:
            before = annealer.degree
            annealer.run(STEPS_A_SECOND // 100)
            if annealer.degree < before:
                yield self._from_centre(list(set(range(self._graph.n)).difference(*annealer.pieces)))
            yield None

    def _from_rim(self, side: set[int]) -> Sweep | None:
        return self._from_centre([v for v in side if not self._graph.neighbours[v].keys() <= side])

    def _from_centre(self, centre: list[int]) -> Sweep | None:
        return self._beam(1, 2_000_000 // SLOWNESS + 100 * self._graph.m).outward(centre)

    def _beams(self, is_guided: bool) -> Method:
        """Many narrow beams beat one wide one, so the width grows only with the time that all have had."""
        m = self._graph.m
        while True:
            affordable = STEPS_A_SECOND * min(1, 0.02 + self._seconds / 10)
            if (steps := self._steps_of_beam()) > 10 * affordable:
                # Until it has the time, a guided beam skips the way to its cut, and the other waits.
                yield self._from_rim(set(self._annealed_side(0.2, 0.35, 400 * m))) if is_guided else None
                continue
            width = max(1, int(affordable / steps) >> self._random.randrange(4))
            guide = self._annealed_side(0.35, 0.5, max(width * steps, 5000 * m)) if is_guided else []
            yield self._beam(width, 5 * width * steps).toward(guide)

    def _beam(self, width: int, patience: int) -> "heuristics.Beam":
        return heuristics.Beam(self._network, width, self._near, patience, self._seed())

    def _annealed_side(self, least: float, most: float, steps: int) -> list[int]:
        """With a fraction of the vertices between these two."""
        size, steps = round(self._graph.n * self._random.uniform(least, most)), min(steps, LONGEST_ANNEALING)
        cut = heuristics.SmallCut(self._network, size, steps, self._seed())
        cut.run(steps)
        return cut.side

    def _steps_of_beam(self) -> int:
        """A guess, for width 1. At each level every holder buys, which stirs the holders around it."""
        n, m, chips = self._graph.n, self._graph.m, self._near
        stirred = min(80 * m**4 // n**4, 8 * m) + 12 * n * (n <= 200)
        return chips * (chips * stirred + 20 * n) + 200 * m
