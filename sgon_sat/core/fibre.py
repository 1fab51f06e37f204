"""The degree of φ_α, without building it.

Nearly all of a large φ_α is copies of branches of the tree, which are harmonic whatever α is. So it is
enough to check that α is a tuple, and to count one fibre. Tests hold this against harmonic.py, which
knows only the definition. See "The degree of φ_α" in docs/theory.md.
"""

from typing import TYPE_CHECKING

from sgon_sat.core.errors import CheckError
from sgon_sat.core.harmonic import Arcs, Link, Map, links, positive, require_connected
from sgon_sat.kernel.native import Vector, exported

if TYPE_CHECKING:
    from sgon_sat.core.alpha import Alpha
    from sgon_sat.core.multigraph import Multigraph


class Directions:
    """In a tree that hangs from node 0. The nodes below a have the `size[a]` places from `place[a]` on."""

    parent: Vector[int]
    by_level: Vector[int]  # the children of a are those from start[a] to end[a]
    start: Vector[int]
    end: Vector[int]
    size: Vector[int]
    place: Vector[int]

    def __init__(self, tree: Arcs) -> None:
        self.parent, self.by_level = tree.parent, Vector[int]([0])
        self.size, self.place = Vector[int]([1] * len(tree.parent)), Vector[int]([0] * len(tree.parent))
        self.start, self.end = self.place.copy(), self.place.copy()
        for a in self.by_level:
            self.start[a] = len(self.by_level)
            for i in range(tree.start[a], tree.start[a + 1]):
                if tree.arcs[i].v != self.parent[a]:
                    self.by_level.append(tree.arcs[i].v)
            self.end[a] = len(self.by_level)
        for i in reversed(range(1, len(self.by_level))):
            self.size[self.parent[self.by_level[i]]] += self.size[self.by_level[i]]
        for a in self.by_level:
            free = self.place[a] + 1
            for i in range(self.start[a], self.end[a]):
                self.place[self.by_level[i]] = free
                free += self.size[self.by_level[i]]

    def step(self, a: int, b: int) -> int:
        """The neighbour of a on the way to another node b."""
        if not 0 < self.place[b] - self.place[a] < self.size[a]:
            return self.parent[a]
        low, high = self.start[a], self.end[a]
        while high - low > 1:
            middle = (low + high) // 2
            if self.place[self.by_level[middle]] <= self.place[b]:
                low = middle
            else:
                high = middle
        return self.by_level[low]


@exported
def fibre_of_root(graph: "Multigraph", alpha: "Alpha") -> int:
    edges = links(graph.edges)
    require_connected(graph.n, edges)
    phi = _as_map(graph, edges, alpha)
    tree, f, least = Directions(phi.target()), phi.image, Vector[int](graph.least_index)
    fibre = 0
    for edge in phi.edges:  # one that leaves both its ends upward is refined as all between, and so the root
        a, b = f[edge.u], f[edge.v]
        if tree.step(a, b) == tree.parent[a] and tree.step(b, a) == tree.parent[b]:
            fibre += edge.amount
    G, sent = Arcs(len(f), phi.edges), Vector[int]([0] * len(tree.parent))
    for v, a in enumerate(f):  # v itself, or the copy of the root that makes it harmonic
        m = least[v]
        for i in range(G.start[v], G.start[v + 1]):
            b = tree.step(a, f[G.arcs[i].v])
            sent[b] += G.arcs[i].amount
            m = max(m, sent[b])
        fibre += m - (sent[tree.parent[a]] if a else 0)
        for i in range(G.start[v], G.start[v + 1]):
            sent[tree.step(a, f[G.arcs[i].v])] = 0
    return fibre


def _as_map(graph: "Multigraph", edges: Vector[Link], alpha: "Alpha") -> Map:
    """With the edges that are not collapsed, if α is a tuple."""
    phi, r, name = Map(alpha.tree, alpha.f, graph.n), alpha.r, graph.names.__getitem__
    if len(phi.image) != graph.n:
        raise CheckError("vertex without image", "every vertex must map to a node of the tree")
    if len(set(alpha.f)) != alpha.nodes:
        raise CheckError("not surjective", "a node of T holds no vertex")
    if len(r) != len(edges):
        raise CheckError("malformed", "there must be one index for each edge")
    for e, edge in enumerate(edges):
        index: int = positive(r[e], edge.u, edge.v, name)
        if phi.image[edge.u] != phi.image[edge.v]:
            phi.edges.append(edge._replace(amount=index))
        elif index != 1:
            raise CheckError("malformed", f"the collapsed edge at {name(edge.u)} must have index 1")
    return phi
