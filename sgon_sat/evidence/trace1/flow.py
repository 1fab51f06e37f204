"""Flows, which bound cuts from below. Frozen."""

from collections import Counter
from math import inf

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.trace1.reading import Vertices


class Flow:
    """Each edge carries up to `unit`, in either direction."""

    def __init__(self, graph: Multigraph, unit: int = 1) -> None:
        self.graph, self.unit, self.value = graph, unit, 0
        self.sent: dict[tuple[int, int], int] = {}  # sent[u, v] = −sent[v, u]

    def copy(self) -> "Flow":
        other = Flow(self.graph, self.unit)
        other.value, other.sent = self.value, dict(self.sent)
        return other

    def room(self, u: int, v: int) -> int:
        return self.unit * self.graph.neighbours[u][v] - self.sent.get((u, v), 0)

    def downstream(self, sources: Vertices, through: Vertices) -> Vertices:
        """The sources, and all that they can still send to."""
        seen, queue = set(sources), list(sources)
        for u in queue:
            fresh = [
                v for v in self.graph.neighbours[u] if v in through and v not in seen and self.room(u, v)
            ]
            seen.update(fresh)
            queue += fresh
        return frozenset(seen)

    def upstream(self, sinks: Vertices, through: Vertices) -> dict[int, int]:
        """The sinks, and all that can still send to them, each with the next vertex on a shortest way."""
        onward, queue = {v: v for v in sinks}, list(sinks)
        for v in queue:
            for u in self.graph.neighbours[v]:
                if u in through and u not in onward and self.room(u, v):
                    onward[u] = v
                    queue.append(u)
        return onward

    def maximise(self, sources: Vertices, sinks: Vertices, through: Vertices, supply: int = 0) -> None:
        """Sends all that it can from the sources, and up to `supply` from each vertex that it may pass."""
        spent, before = Counter[int](), -1
        while self.value > before:
            before, onward = self.value, self.upstream(sinks, sources | through)
            for start in onward.keys() & (sources | through if supply else sources):
                path, v = [], start
                while v not in sinks:
                    path.append((v, onward[v]))
                    v = onward[v]
                held = inf if start in sources else supply - spent[start]
                if amount := int(min(held, *(self.room(u, v) for u, v in path))):
                    for u, v in path:
                        self.sent[u, v] = self.sent.get((u, v), 0) + amount
                        self.sent[v, u] = -self.sent[u, v]
                    spent[start] += amount
                    self.value += amount
