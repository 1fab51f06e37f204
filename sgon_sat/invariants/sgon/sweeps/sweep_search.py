"""The search for ever better sweeps: several methods take turns, and those that do well get the most time."""

import random
import time
from collections.abc import Callable, Iterator
from itertools import count

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.sgon.sweeps.sweeps import Sweep, network_of, tuple_of
from sgon_sat.options import Options
from sgon_sat.search.engine import Witness
from sgon_sat.search.improvers import Gap

MOST_THIN = 16  # chips that backtracking shares out
STEPS_A_SECOND = 300_000_000  # roughly, along an edge
LONGEST_BEAM = 300_000_000  # steps, unless even width 1 takes more
LONGEST_ANNEALING = 200_000_000  # steps; about a second
LEAST_TURN = 0.002  # seconds that a turn counts as
NEGLECT = 8  # a method that lags behind gets this many times less time

BACKTRACKING = "a sweep found by backtracking"

Method = Iterator[Sweep | None]


class SweepSearch:
    """Each method is a generator that works a little harder each time, and may end."""

    def __init__(self, graph: Multigraph, gap: Gap, options: Options) -> None:
        self._graph, self._gap, self._jobs = graph, gap, options.jobs
        self._network, self._random = network_of(graph), random.Random(options.seed)
        self._seconds = 0.0  # of all methods so far

    def steps(self) -> Iterator[Witness | None]:
        methods = {
            BACKTRACKING: self._backtracking(),
            "a greedy sweep": self._greedy(),
            "a sweep from the vertices of high degree": self._from_hubs(),
            "a sweep from a least cut": self._from_cuts(),
            "a sweep from an annealed centre": self._from_annealed_centres(),
            "a sweep toward a small cut": self._beams(self._annealed_side),
            "a sweep": self._beams(lambda _: []),
        }
        spent, best = dict.fromkeys(methods, 0.0), dict[str, int]()

        def urgency(name: str) -> float:
            is_thin = name == BACKTRACKING and self._upper <= MOST_THIN + 1  # it shows no near misses
            return -spent[name] * (1 if is_thin or (name in best and best[name] <= self._near) else NEGLECT)

        while methods:
            name = max(methods, key=urgency)
            started, sweep = time.perf_counter(), None
            try:
                sweep = next(methods[name])
            except StopIteration:
                del methods[name]
            spent[name] += max(LEAST_TURN, time.perf_counter() - started)
            self._seconds = sum(spent.values())
            if sweep:
                best[name] = min(sweep[0], best.get(name, sweep[0]))
            yield (
                Witness(sweep[0], name, tuple_of(self._graph, sweep))
                if sweep and sweep[0] < self._upper
                else None
            )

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
            effort = (200 + self._graph.n // 4) << min(turn // 3, 8)
            chips = tries if turn else range(lower, min(lower + 4, most + 1))
            yield next(filter(None, (self._network.thin(k, effort, self._seed())[0] for k in chips)), None)

    def _greedy(self) -> Method:
        for attempt in count():
            yield self._network.greedy(self._random.randrange(self._graph.n), attempt % 2 == 0, self._near)

    def _from_hubs(self) -> Method:
        degree = [sum(around.values()) for around in self._graph.neighbours]
        hubs, size = sorted(range(self._graph.n), key=lambda v: -degree[v]), 0
        for end in range(1, min(self._graph.n, self._upper)):
            if degree[hubs[end - 1]] > degree[hubs[end]] and end > 1.3 * size:
                size = end
                yield self._from_centre(hubs[:end])
        yield self._network.in_order(hubs, self._near)

    def _from_cuts(self) -> Method:
        while True:
            yield self._from_centre(self._network.least_separator(self._near, self._seed()))

    def _from_annealed_centres(self) -> Method:
        for level in count():
            effort = min(200 * self._graph.m << min(level, 20), LONGEST_ANNEALING)
            for largest_branch in (12, 40, 4):
                yield self._from_centre(self._network.annealed_centre(largest_branch, effort, self._seed()))

    def _from_centre(self, centre: list[int]) -> Sweep | None:
        patience = 2_000_000 + 100 * self._graph.m
        return (
            self._network.beams(1, self._near, [], centre, patience, self._seed(), 1)[0] if centre else None
        )

    def _annealed_side(self, steps: int) -> list[int]:
        size, effort = (
            round(self._graph.n * self._random.uniform(0.35, 0.5)),
            max(steps, 5000 * self._graph.m),
        )
        return self._network.annealed_side(size, min(effort, LONGEST_ANNEALING), self._seed())

    def _beams(self, guide: Callable[[int], list[int]]) -> Method:
        """Many narrow beams beat one wide one, so the width grows only with the time that all have had."""
        while True:
            affordable = min(LONGEST_BEAM, STEPS_A_SECOND * (0.02 + self._seconds / 10))
            if (steps := self._steps_of_beam()) > 10 * affordable:
                yield None  # until quicker methods have had their turns, and lowered the bound
                continue
            width = max(1, int(affordable / steps) >> self._random.randrange(4))
            side, patience = guide(width * steps), 5 * width * steps
            found = self._network.beams(width, self._near, side, [], patience, self._seed(), self._jobs)
            yield min(filter(None, found), default=None)

    def _steps_of_beam(self) -> int:
        """A guess, for width 1. At each level every holder buys, which stirs the holders around it."""
        n, m, chips = self._graph.n, self._graph.m, self._near
        stirred = min(80 * m**4 // n**4, 8 * m) + 12 * n * (n <= 200)
        return chips * (chips * stirred + 20 * n) + 200 * m
