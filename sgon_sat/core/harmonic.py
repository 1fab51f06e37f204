"""The definition of stable gonality, as a program.

`degree` accepts a finite harmonic morphism from a refinement of G to a tree, and nothing else. It does
not know how the morphism was found or built. Each rule raises a `CheckError` that names its defect.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from sgon_sat.core.errors import CheckError
from sgon_sat.kernel.native import Vector, i32

Namer = Callable[[int], str]  # what messages call a vertex of H


class Link(NamedTuple):
    """An edge with its index, or with 0 if it needs none."""

    u: int
    v: int
    amount: int


class Arcs:
    """A graph on the vertices 0..n−1. Each edge is an arc from each of its ends."""

    start: Vector[int]  # v has the arcs from start[v] to start[v + 1], in the order of the edges
    arcs: Vector[Link]
    parent: Vector[int]  # these two come from `is_connected`
    depth: Vector[int]

    def __init__(self, n: int, edges: Vector[Link]) -> None:
        self.start, self.arcs = Vector[int]([0] * (n + 2)), Vector[Link]([Link(0, 0, 0)] * (2 * len(edges)))
        for edge in edges:
            self.start[edge.u + 2] += 1
            self.start[edge.v + 2] += 1
        for v in range(n):
            self.start[v + 2] += self.start[v + 1]
        for edge in edges:
            self._add(edge)
            self._add(Link(edge.v, edge.u, edge.amount))

    def _add(self, arc: Link) -> None:
        self.arcs[self.start[arc.u + 1]] = arc
        self.start[arc.u + 1] += 1

    def is_connected(self) -> bool:
        n = len(self.start) - 2
        self.parent, self.depth, queue = Vector[int]([-1] * n), Vector[int]([0] * n), Vector[int]([0])
        for a in queue:
            for i in range(self.start[a], self.start[a + 1]):
                b = self.arcs[i].v
                if b != 0 and self.parent[b] < 0:
                    self.parent[b], self.depth[b] = a, self.depth[a] + 1
                    queue.append(b)
        return len(queue) == n


class Map:
    """From a graph H, whose first n vertices are those of G, to a graph on the nodes 0..len(tree)."""

    tree: Vector[Link]
    image: Vector[int]
    edges: Vector[Link]

    def __init__(self, tree: Sequence[tuple[int, int]], image: Sequence[int], n: int) -> None:
        self.tree, self.image, self.edges = links(tree), Vector[int](image), Vector[Link]()
        for edge in self.tree:
            if min(edge.u, edge.v) < 0 or max(edge.u, edge.v) > len(self.tree):
                raise CheckError("not a tree", "it has too few edges to join its nodes")
        if len(self.image) < n or (self.image and not 0 <= min(image) <= max(image) <= len(self.tree)):
            raise CheckError("vertex without image", "every vertex must map to a node of the tree")

    def target(self) -> Arcs:
        """Edges on one node more than their number form a tree exactly when they join them all."""
        tree = Arcs(len(self.tree) + 1, self.tree)
        if not tree.is_connected():
            raise CheckError("not a tree", "it has a cycle")
        return tree

    def send(self, H: Arcs, v: int, sent: Vector[int]) -> int:
        """Adds to sent[b] the indices that leave v toward the node b. Returns the largest sum, or 1."""
        most = 1
        for i in range(H.start[v], H.start[v + 1]):
            b = self.image[H.arcs[i].v]
            sent[b] += H.arcs[i].amount
            most = max(most, sent[b])
        return most


def links(pairs: Sequence[tuple[int, int]]) -> Vector[Link]:
    u: int
    v: int
    found = Vector[Link]()
    for u, v in pairs:
        found.append(Link(u, v, 0))
    return found


def positive(index: object, u: int, v: int, name: Namer) -> i32:
    """Compiled, it raises `OverflowError` from 2³¹ on. So no sum of indices overflows."""
    if type(index) is not int or index < 1:
        raise CheckError("index not positive", f"edge {name(u)}–{name(v)} has index {index!r}")
    return index


def require_connected(n: int, edges: Vector[Link]) -> None:
    if n == 0 or not Arcs(n, edges).is_connected():
        raise CheckError("graph not connected", "stable gonality is defined for connected graphs")


def degree(n: int, edges: Vector[Link], phi: Map, name: Namer) -> int:
    """G has n vertices and these edges. The degree is the sum of the indices over any one tree edge."""
    require_connected(n, edges)
    tree = phi.target()
    for edge in phi.edges:
        a, b = phi.image[edge.u], phi.image[edge.v]
        if tree.parent[a] != b and tree.parent[b] != a:
            raise CheckError("edge not mapped to an edge", f"edge {name(edge.u)}–{name(edge.v)}")
    _check_refinement(edges, Unrefining(n, phi).paths(name), name)
    _check_harmonic(phi, tree, name)
    if not phi.tree:
        raise CheckError("tree without edges", "the degree is read off an edge of the tree")
    over, total = _ends(phi.tree[0].u, phi.tree[0].v), 0
    for edge in phi.edges:
        if _ends(phi.image[edge.u], phi.image[edge.v]) == over:
            total += edge.amount
    return total


def _check_refinement(edges: Vector[Link], paths: Vector[Link], name: Namer) -> None:
    wanted, found = _sorted_ends(edges), _sorted_ends(paths)
    if wanted != found:
        excess = Counter([(edge.u, edge.v) for edge in wanted])
        excess.subtract([(edge.u, edge.v) for edge in found])
        u, v = next(filter(excess.get, excess))
        counts = wanted.count(_ends(u, v)), found.count(_ends(u, v))
        detail = f"the graph has {counts[0]} edges {name(u)}–{name(v)}, and the refinement has {counts[1]}"
        raise CheckError("not a refinement", detail)


def _check_harmonic(phi: Map, tree: Arcs, name: Namer) -> None:
    """Each vertex sends the same positive amount toward every neighbour of its image."""
    H, sent = Arcs(len(phi.image), phi.edges), Vector[int]([0] * (len(phi.tree) + 1))
    for v, a in enumerate(phi.image):
        m = phi.send(H, v, sent)
        for i in range(tree.start[a], tree.start[a + 1]):
            b = tree.arcs[i].v
            if sent[b] == 0:
                raise CheckError("not harmonic", f"{name(v)} sends nothing toward a neighbour of its image")
            if sent[b] != m:
                raise CheckError("not harmonic", f"{name(v)} sends {m} one way and {sent[b]} another")
            sent[b] = 0


class Unrefining:
    """Undoes a refinement: deletes added leaves, then follows the paths of added vertices that remain."""

    n: int
    edges: Vector[Link]
    valence: Vector[int]  # or −1, once the vertex is deleted
    total: Vector[int]  # the sum of the numbers of a vertex's edges: knowing all but one gives the last
    is_left: Vector[int]  # for each edge

    def __init__(self, n: int, phi: Map) -> None:
        self.n, self.edges, self.is_left = n, phi.edges, Vector[int]([0] * len(phi.edges))
        self.valence, self.total = Vector[int]([0] * len(phi.image)), Vector[int]([0] * len(phi.image))
        for e in range(len(phi.edges)):
            self._count(e, 1)

    def paths(self, name: Namer) -> Vector[Link]:
        """Each as (u, v, the index of its first edge), with u ≤ v < n."""
        for x in range(self.n, len(self.valence)):
            self._follow(x)
        paths = Vector[Link]()
        for e, edge in enumerate(self.edges):
            start = min(edge.u, edge.v)
            if start < self.n and self.is_left[e]:
                end = self._follow(self._cross(e, start))
                if end >= self.n:
                    raise CheckError("not a refinement", f"paths branch at the added vertex {name(end)}")
                paths.append(Link(min(start, end), max(start, end), edge.amount))
        for x in range(self.n, len(self.valence)):
            if self.valence[x] >= 0:
                raise CheckError("not a refinement", f"the added vertex {name(x)} is not joined to the graph")
        return paths

    def _follow(self, x: int) -> int:
        """Deletes x and those after it for as long as they are added leaves. Returns where that ends."""
        while x >= self.n and self.valence[x] == 1:
            leaf, x = x, self._cross(self.total[x], x)
            self.valence[leaf] = -1
        return x

    def _cross(self, e: int, x: int) -> int:
        """Removes edge e, and returns its end other than x."""
        self._count(e, -1)
        return self.edges[e].u + self.edges[e].v - x

    def _count(self, e: int, sign: int) -> None:
        u, v = self.edges[e].u, self.edges[e].v
        self.is_left[e] += sign
        self.valence[u] += sign
        self.valence[v] += sign
        self.total[u] += sign * e
        self.total[v] += sign * e


def _ends(u: int, v: int) -> Link:
    return Link(min(u, v), max(u, v), 0)


def _sorted_ends(edges: Vector[Link]) -> Vector[Link]:
    found = Vector[Link]()
    for edge in edges:
        found.append(_ends(edge.u, edge.v))
    found.sort()
    return found
