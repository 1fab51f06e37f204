"""Dhar's algorithm, for the checker of a divisor's rank. The search has its own."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from sgon_sat.kernel.native import Vector, exported, pause

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

CAPACITIES = (64,)


class Bundle(NamedTuple):
    end: int
    edges: int


class Burning:
    """An effective divisor on a connected graph, which moves within its class."""

    n: int
    bundles: Vector[Vector[Bundle]]  # at each vertex
    order: Vector[int]  # depth first, so that the chips have no long way from one vertex to the next
    chips: Vector[int]
    threat: Vector[int]  # the burning edges at each vertex; all 0 between fires
    burnt: Vector[int]  # by the last fire
    met: Vector[int]  # the vertices with chips that it came up against
    receivers: Vector[int]  # of the last firing

    @exported
    def __init__(self, graph: "Multigraph", divisor: Sequence[int]) -> None:
        self.n, self.chips, self.bundles = graph.n, Vector[int](divisor), Vector[Vector[Bundle]]()
        for around in graph.neighbours:
            self.bundles.append(Vector[Bundle]())
            for end, edges in around.items():
                self.bundles[-1].append(Bundle(end, edges))
        self.threat, self.order = Vector[int]([0] * self.n), Vector[int]()
        self.burnt, self.met, self.receivers = Vector[int](), Vector[int](), Vector[int]()
        stack, is_listed = Vector[int]([0]), self.threat.copy()
        while stack:
            if not is_listed[v := stack.pop()]:
                is_listed[v] = True
                self.order.append(v)
                for bundle in self.bundles[v]:
                    stack.append(bundle.end)

    @exported
    def unpayable(self, rank: int) -> list[int]:
        """The vertices of a debt of `rank` chips or fewer that it cannot pay. Empty if there is none.

        The rank is at least r when each vertex can be given a chip, without which it is at least r − 1.
        Debts are paid in the order of their vertices.
        """
        paid, place = Vector[int](), 0  # places in that order
        while True:
            if len(paid) + 1 == rank:
                place = self._first_unreached(place)
                if place < self.n:
                    break
            while place == self.n:
                if not paid:
                    return []
                self.chips[self.order[paid[-1]]] += 1
                place = paid.pop() + 1
            if not self.pays(self.order[place]):
                break
            paid.append(place)
        paid.append(place)
        return [self.order[i] for i in list(paid)]

    @exported
    def pays(self, q: int) -> bool:
        """Takes a chip from q, if one can be brought there."""
        while not self.chips[q]:
            if not self.fire_toward(q):
                return False
        self.chips[q] -= 1
        return True

    def _first_unreached(self, start: int) -> int:
        """From that place in the order on, or n."""
        has_had = self.chips.copy()
        for place in range(start, self.n):
            while not has_had[self.order[place]]:
                if not self.fire_toward(self.order[place]):
                    return place
                for v in self.receivers:
                    has_had[v] = True
        return self.n

    @exported
    def fire_toward(self, q: int) -> bool:
        """Fires all that a fire from q leaves standing. False if that is nothing. There is no chip on q."""
        chips, threat = self.chips, self.threat
        self._burn(q)
        self.receivers.clear()
        for u in self.met:
            if threat[u] <= chips[u]:
                for bundle in self.bundles[u]:
                    if threat[bundle.end] > chips[bundle.end]:
                        for _ in range(bundle.edges):
                            self.receivers.append(bundle.end)
        for u in self.met:
            chips[u] -= threat[u] if threat[u] <= chips[u] else 0
            threat[u] = 0
        for v in self.receivers:
            chips[v] += 1
        for v in self.burnt:
            threat[v] = 0
        pause()
        return len(self.burnt) < self.n

    def _burn(self, q: int) -> None:
        """A vertex burns once its threat is more than its chips."""
        chips, threat, burnt = self.chips, self.threat, self.burnt
        burnt.clear()
        self.met.clear()
        burnt.append(q)
        threat[q] = 1
        for v in burnt:
            for bundle in self.bundles[v]:
                if threat[u := bundle.end] <= chips[u]:
                    if chips[u] and not threat[u]:
                        self.met.append(u)
                    threat[u] += bundle.edges
                    if threat[u] > chips[u]:
                        burnt.append(u)

    @property
    def last_firing(self) -> tuple[list[int], list[int]]:
        """Who stayed put, and who got chips."""
        return list(self.burnt), list(self.receivers)
