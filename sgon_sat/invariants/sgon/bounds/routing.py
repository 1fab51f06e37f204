"""The lower bound from routing one unit between every two terminals. Proof: "Routing" in docs/bounds.md.

The routing is fixed by a length for each bundle. Rounds lengthen the bundles that carry much.
"""

import math
import random
from bisect import bisect_left, bisect_right
from collections.abc import Generator, Iterator
from itertools import accumulate, count
from operator import add, mul

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.sgon.sweeps.sweeps import SLOWNESS, heuristics
from sgon_sat.search.engine import Refutation
from sgon_sat.search.improvers import Gap

UNIT = 1 << 16  # what each terminal sends to each other one
TYPICAL = 4096  # length of a bundle; the shortest has e⁻³ times that, and the longest e⁵ times
MOST_VERTICES = 1 << 21  # of loads.py
BLUR = TYPICAL // 4  # a way that is this much longer than the shortest carries nothing
SLICE = 400_000 // SLOWNESS  # terminals times bundles; some hundredths of a second
FIRST_ROUND = 3_000_000  # in the same unit; a larger graph starts with a sample of its vertices
PATIENCE = 12  # rounds without progress


def routing_bounds(
    graph: Multigraph, gap: Gap, seed: int = 0, sparing: bool = False
) -> Iterator[Refutation | None]:
    """They hold for the scramble number, and so for dgon too. `sparing` reports fewer of the steps."""
    if not 2 <= graph.n <= MOST_VERTICES:
        return
    routing, everyone = _Routing(graph, gap, sparing), random.Random(seed).sample(range(graph.n), graph.n)
    size, reached = max(FIRST_ROUND // len(graph.bundles), 3 * gap.lower), 0
    while size < graph.n:
        before, reached = reached, (yield from routing.optimised(everyone[:size], most_rounds=3))[0]
        if reached <= 1.2 * before:  # more terminals only crowd the same narrow place
            break
        size *= 3
    # A thin part spoils the bound of a thick one, and its vertices end up remote.
    terminals, reached, setbacks = everyone[:size], 0, 0
    while len(terminals) > max(gap.lower, 3) and setbacks < 3:
        k, remoteness = yield from routing.optimised(terminals, most_rounds=400)
        reached, setbacks = max(reached, k), 0 if k > reached else setbacks + 1
        terminals = [v for _, v in sorted(zip(remoteness, terminals, strict=True))][: len(terminals) * 3 // 4]


class _Routing:
    def __init__(self, graph: Multigraph, gap: Gap, sparing: bool) -> None:
        self._graph, self._gap, self._sparing = graph, gap, sparing
        self._network, self._edges = heuristics.Network(graph), list(graph.bundles.values())
        self._logs = [0.0] * len(self._edges)  # of the lengths; they carry over to the next terminals

    def optimised(
        self, terminals: list[int], most_rounds: int
    ) -> Generator[Refutation | None, None, tuple[int, list[int]]]:
        """Returns the largest k that it refuted, and how remote each terminal is."""
        edges = self._edges
        logs, steps, pulls = self._logs, [0.15] * len(edges), [0.0] * len(edges)
        best, least_peak, last_progress = Refutation(0, ""), math.inf, 0
        for number in count(1):
            lengths = [round(TYPICAL * math.exp(x)) for x in logs]
            loads, remoteness = yield from self._loads(lengths, terminals)
            k, peak = largest_refuted(self._graph, loads, len(terminals))
            if k > best.k:
                best, last_progress = self._refutation(k, lengths, terminals), number
            if peak < 0.998 * least_peak:
                least_peak, last_progress = peak, number
            is_hopeless = number >= 3 and (best.k + 1) * (1 + 1.5 / number) < self._gap.lower
            is_last = is_hopeless or number >= min(most_rounds, last_progress + PATIENCE)
            yield best if is_last or not self._sparing or number in (2, 16, 64) else None
            if is_last:
                break
            # Each length has a step of its own, which grows while it is pulled one way and else shrinks.
            fair = sum(map(mul, lengths, loads)) / sum(map(mul, lengths, edges))
            for e, load in enumerate(loads):
                pull = max(-1.0, min(1.0, 2 * (load / (edges[e] * fair) - 1)))
                steps[e] = min(0.5, steps[e] * 1.2) if pull * pulls[e] >= 0 else steps[e] * 0.6
                logs[e], pulls[e] = max(-3.0, min(5.0, logs[e] + steps[e] * pull)), pull
        return best.k, remoteness

    def _loads(
        self, lengths: list[int], terminals: list[int]
    ) -> Generator[None, None, tuple[list[int], list[int]]]:
        loads, remoteness, at_once = [0] * len(lengths), [], 8 + SLICE // len(lengths)
        for start in range(0, len(terminals), at_once):
            sinks = terminals[start : start + at_once]
            more, far = heuristics.routed(self._network, lengths, BLUR, UNIT, terminals, sinks)
            loads = list(map(add, loads, more))
            remoteness += far
            yield None
        return loads, remoteness

    def _refutation(self, k: int, lengths: list[int], terminals: list[int]) -> Refutation:
        names, bundles = self._graph.names, self._graph.bundles
        evidence = {
            "value": k + 1,
            "kind": "routing",
            "terminals": [names[v] for v in sorted(terminals)],
            "blur": BLUR,
            "lengths": [
                [names[u], names[v], length] for (u, v), length in zip(bundles, lengths, strict=True)
            ],
        }
        return Refutation(
            k, f"the loads of a routing between every two of {len(terminals)} vertices", evidence
        )


def largest_refuted(graph: Multigraph, loads: list[int], t: int) -> tuple[int, float]:
    """A k that the routing lemma refutes, and a measure of the heaviest loads to steer by."""
    on_edges, at_vertices = [], [0] * graph.n
    for ((u, v), edges), load in zip(graph.bundles.items(), loads, strict=True):
        on_edges += [(load + edges - 1) // edges] * edges
        at_vertices[u] += load
        at_vertices[v] += load
    most_on_edges = [0, *accumulate(sorted(on_edges, reverse=True))]
    most_at_vertices = [0, *accumulate(sorted(at_vertices, reverse=True))]
    pair = 2 * UNIT  # each sends to the other
    crossing = [pair * s * (t - s) for s in range(t // 2 + 1)]

    def survives(k: int) -> bool:
        s = bisect_right(crossing, most_on_edges[k]) - 1
        return s > 0 and any(
            (t - x) // s * crossing[s] + crossing[(t - x) % s] + pair * x * (x - 1) <= most_at_vertices[k]
            for x in range(k, -1, -1)
        )

    k = bisect_left(range(t), True, key=survives) - 1  # that k has been tried; 0 never survives
    some = min(len(on_edges), 1 + len(on_edges) // 20)
    return k, most_on_edges[some] / some
