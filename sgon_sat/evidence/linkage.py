"""Edge-disjoint paths and components, for the checkers that are not compiled and take graphs of any size."""

from collections.abc import Collection, Container, Iterable, Mapping

from sgon_sat.core.multigraph import Multigraph

Neighbours = Mapping[int, Mapping[int, int]]  # [v][u] is the number of edges between v and u


class Paths:
    """A flow that grows by one path at a time."""

    def __init__(self, neighbours: Neighbours) -> None:
        self._neighbours, self._sent = neighbours, dict[tuple[int, int], int]()

    def copy(self) -> "Paths":
        other = Paths(self._neighbours)
        other._sent.update(self._sent)
        return other

    def add(self, sources: Collection[int], sinks: Container[int], wanted: int) -> int:
        """Adds up to `wanted` paths, and says how many. If fewer, so few edges separate the two sets."""
        return next((count for count in range(wanted) if not self._add_one(sources, sinks)), wanted)

    def _add_one(self, sources: Collection[int], sinks: Container[int]) -> bool:
        sent, previous, queue = self._sent, {v: v for v in sources}, list(sources)
        for v in queue:
            for u, edges in self._neighbours[v].items():
                if u not in previous and sent.get((v, u), 0) < edges:
                    previous[u] = v
                    queue.append(u)
                    if u in sinks:
                        while (v := previous[u]) != u:
                            sent[v, u] = sent.get((v, u), 0) + 1
                            sent[u, v], u = -sent[v, u], v
                        return True
        return False


def connectivity(neighbours: Neighbours, most: int) -> int:
    """The fewest edges that cut this graph, or `most` if that is less.

    A least cut separates some vertex from all that come before it. The paths of those begin and end among
    them, so they carry nothing across such a cut, and are kept: on a ring, one that goes all the way round
    then serves the next vertex too.
    """
    start = next(iter(neighbours))
    paths, earlier, stack = Paths(neighbours), {start}, list(neighbours[start])
    while stack:
        if (v := stack.pop()) not in earlier:
            most = paths.add([v], earlier, most)
            earlier.add(v)
            stack += neighbours[v]
    return most if len(earlier) == len(neighbours) else 0


def components(graph: Multigraph, vertices: Iterable[int]) -> list[list[int]]:
    """Those of the subgraph on these vertices, in the order of their least vertices."""
    left, found = set(vertices), []
    for start in sorted(left):
        if start in left:
            left.remove(start)
            found.append(component := [start])
            for v in component:
                component += (fresh := [u for u in graph.neighbours[v] if u in left])
                left.difference_update(fresh)
    return found
