"""Bounds on dgon that need no question. Proofs: docs/dgon.md."""

from collections.abc import Iterable, Iterator
from math import comb
from typing import TypeVar

from sgon_sat import kernel
from sgon_sat.core.divisor import Divisor
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.basics import breadth_first, independent_set
from sgon_sat.invariants.dgon.chip_graph import ChipGraph
from sgon_sat.invariants.sgon.bounds.lower import (
    connectivity_bound,
    head_start,
    minor_bound,
    scramble_improvers,
)
from sgon_sat.options import Options
from sgon_sat.search.engine import Refutation, Witness
from sgon_sat.search.improvers import SMALL, Finding, Gap, Improver, is_wide

PATIENCE = 0.02  # seconds of questions, before which no time goes to the local search
LONGEST_MOVE = 10**9  # steps of the local search, at worst, in which it checks a rank above 1
VERTICES_A_SECOND = 2000  # a guess at how long one step of a question takes, on a large graph

Step = TypeVar("Step")


class DivisorBounds:
    """Each is found on the reduced graph. Its evidence is about the input, and is made only for a proof."""

    def __init__(self, graph: Multigraph, small: ChipGraph, options: Options) -> None:
        self._input, self._image, self._graph = graph, small.image, small.graph
        self._options, self._rank = options, options.rank

    def first(self, gap: Gap) -> Iterator[Finding]:
        graph, rank = self._graph, self._rank
        yield from self.genus()
        yield self._riemann()
        if gap.is_open:
            yield from self.minor()
        if gap.is_open:
            yield self._simplest()
        if gap.is_open:
            order = connectivity_bound(graph, gap.lower - rank + 1)
            if order + rank - 1 > gap.lower:
                yield Refutation(order + rank - 2, f"the single vertices form a scramble of order {order}")

    def improvers(self, gap: Gap) -> list[Improver]:
        options, n, rank = self._options, self._graph.n, self._rank
        subject = self._input if options.prove else self._graph  # evidence must be about the input
        improvers = [
            improver._replace(steps=_raised(improver.steps, rank - 1))
            for improver in scramble_improvers(subject, _ForRankOne(gap, rank - 1), options)
        ]
        if options.uses("sweep") and (rank == 1 or comb(n + rank - 2, rank - 1) * n * n <= LONGEST_MOVE):
            step = max(0, n - SMALL) / VERTICES_A_SECOND
            improvers.append(Improver(self._local_search(), lambda: _share(gap), PATIENCE, lambda: step))
        if n > kernel.MOST_VERTICES:  # the questions run uncompiled
            improvers.append(head_start(self._graph, options, gap))
        return improvers

    def _riemann(self) -> Witness:
        degree = self._rank + self._graph.betti_number
        return Witness(degree, "Riemann's inequality", (degree,) + (0,) * (self._graph.n - 1))

    def _simplest(self) -> Witness:
        graph = self._graph
        divisors = {"an independent set": around_independent_set(graph), "a sweep": sweep(graph)}
        source = min(divisors, key=lambda source: sum(divisors[source]))
        divisor = tuple(self._rank * chips for chips in divisors[source])  # ranks add up, at least
        return Witness(sum(divisor), source, divisor)

    def _local_search(self) -> Iterator[Finding | None]:
        from sgon_sat.invariants.dgon.local_search import LocalSearch

        start = min(self._riemann(), self._simplest()).found
        yield from LocalSearch(self._graph, self._rank, self._options.seed, start).steps()

    def genus(self) -> Iterator[Refutation]:
        genus = self._graph.betti_number
        value = self._rank + min(self._rank, genus)
        yield Refutation(value - 1, f"Riemann–Roch, in genus {genus}", {"value": value, "kind": "genus"})

    def minor(self) -> Iterator[Refutation]:
        if self._graph.n > 1:
            image = self._image if self._options.prove else None
            yield from _raised([minor_bound(self._input, self._graph, image)], self._rank - 1)


class _ForRankOne:
    """What a bound on dgon must beat, if each of the `further` ranks is to add a chip to it."""

    def __init__(self, gap: Gap, further: int) -> None:
        self._gap, self._further = gap, further

    @property
    def lower(self) -> int:
        return self._gap.lower - self._further

    @property
    def upper(self) -> int | None:
        return self._gap.upper and self._gap.upper - self._further

    @property
    def is_open(self) -> bool:
        return self._gap.is_open


def _raised(steps: Iterable[Step], further: int) -> Iterator[Step | Refutation]:
    """Taking a chip away lowers the rank by at most 1."""
    for step in steps:
        if isinstance(step, Refutation) and further:
            evidence = step.evidence and step.evidence | {"value": step.evidence["value"] + further}
            yield Refutation(step.k + further, f"{step.reason}; each further rank takes a chip", evidence)
        else:
            yield step


def _share(gap: Gap) -> float:
    """A better divisor is worth most while the questions are far from closing the gap."""
    return 1.0 if is_wide(gap) else 1 / 8


def sweep(graph: Multigraph) -> Divisor:
    """Fires ever larger balls around a remote vertex, and buys the chips that are lacking."""
    distance = breadth_first(graph, list(breadth_first(graph))[-1])
    chips = []
    for v, around in enumerate(graph.neighbours):
        received = sum(edges for u, edges in around.items() if distance[u] < distance[v])
        sent = sum(edges for u, edges in around.items() if distance[u] > distance[v])
        chips.append(max(0, max(1, sent) - received))
    return tuple(chips)


def around_independent_set(graph: Multigraph) -> Divisor:
    """A chip on every vertex outside a greedy independent set, whose members can each borrow alone."""
    apart = set(independent_set(graph))
    return tuple(int(v not in apart) for v in range(graph.n))
