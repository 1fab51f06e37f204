"""One node of the tree, partly split into children. Frozen."""

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.trace1.reading import Vertices

EMPTY = Vertices()


def edges(graph: Multigraph, v: int, into: Vertices) -> int:
    """e(v, S)"""
    return sum(count for u, count in graph.neighbours[v].items() if u in into)


def neighbours(graph: Multigraph, vertices: Vertices) -> Vertices:
    return frozenset(u for v in vertices for u in graph.neighbours[v]) - vertices


def component(graph: Multigraph, start: int, within: Vertices) -> Vertices:
    seen, queue = {start}, [start]
    for v in queue:
        fresh = (graph.neighbours[v].keys() & within) - seen
        seen |= fresh
        queue += fresh
    return frozenset(seen)


def joins(graph: Multigraph, vertices: Vertices, within: Vertices) -> bool:
    """Whether paths `within` join all of these vertices."""
    return not vertices or vertices <= component(graph, min(vertices), within)


class Node:
    """The vertices `whole` lie at the node or below it, and v sends the index up[v] out of that set.

    By the cost lemma, the node's fibre is at least `limit` − `spare`, however the `rest` is split.
    """

    def __init__(
        self,
        graph: Multigraph,
        whole: Vertices,
        up: dict[int, int],
        limit: int,
        children: tuple[Vertices, ...] = (),
    ) -> None:
        self.graph, self.whole, self.up, self.limit, self.children = graph, whole, up, limit, children
        self.placed = EMPTY.union(*children)
        self.rest = whole - self.placed
        self.owed = {v: up.get(v, 0) for v in self.rest}
        between = 0  # each edge between two children, from both ends
        for child in children:
            for v in neighbours(graph, child) & whole:
                if v in self.rest:
                    self.owed[v] = max(self.owed[v], edges(graph, v, child))
                else:
                    between += edges(graph, v, child)
        cost = sum(self.owed.values()) + sum(up.get(v, 0) for v in self.placed) + between // 2
        self.spare = limit - cost

    @staticmethod
    def centre(graph: Multigraph, limit: int) -> "Node":
        return Node(graph, frozenset(range(graph.n)), {}, limit)

    def with_child(self, child: Vertices) -> "Node":
        return Node(self.graph, self.whole, self.up, self.limit, (*self.children, child))

    def bag(self, v: int) -> int:
        """What it adds to the cost if v stays at the node."""
        return max(0, self.graph.least_index[v] - self.owed[v])

    def price(self, inside: Vertices, outside: Vertices) -> int:
        """What these vertices of the rest add to the cost, if one more child holds the first and no other."""
        graph, owed = self.graph, self.owed
        within = sum(self.up.get(v, 0) + edges(graph, v, self.placed) - owed[v] for v in inside if owed[v])
        return within + sum(max(0, edges(graph, v, inside) - owed[v]) for v in outside)

    def admits(self, side: Vertices) -> bool:
        """By the dissolving lemma, a child is of no use unless one of its vertices would pay in the bag."""
        return (
            side <= self.rest
            and any(map(self.bag, side))
            and self.price(side, neighbours(self.graph, side) & self.rest) <= self.spare
        )
