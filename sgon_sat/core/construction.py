"""The explicit morphism φ_α, as in section 3.1 of Groot Koerkamp and van der Wegen (2019).

Nothing here is trusted. What it builds or reads goes to the definition, in harmonic.py.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from sgon_sat.core.errors import CheckError
from sgon_sat.core.fibre import fibre_of_root  # noqa: F401 (it is built with this module)
from sgon_sat.core.harmonic import Arcs, Link, Map, Namer, Unrefining, degree, links, positive
from sgon_sat.kernel.native import Vector, exported

if TYPE_CHECKING:
    from sgon_sat.core.alpha import Alpha
    from sgon_sat.core.morphism import Morphism
    from sgon_sat.core.multigraph import Multigraph

CAPACITIES = (64,)


class _Builder:
    """It takes time about linear in the size of φ_α. The target keeps the nodes of T and adds leaves."""

    phi: Map
    tree: Arcs

    def __init__(self, n: int, edges: Vector[Link], alpha: "Alpha") -> None:
        self.phi = phi = Map(alpha.tree, alpha.f, n)
        f, r = phi.image, alpha.r
        if len(f) != n or len(r) != len(edges):
            raise CheckError("malformed", "there must be a node for each vertex, and an index for each edge")
        for edge in edges:  # a collapsed one is subdivided, and its midpoint goes to a new leaf of the tree
            if f[edge.u] == f[edge.v]:
                phi.edges.append(Link(edge.u, len(phi.image), 1))
                phi.edges.append(Link(len(phi.image), edge.v, 1))
                phi.tree.append(Link(f[edge.u], len(phi.tree) + 1, 0))
                phi.image.append(len(phi.tree))
        if not phi.tree:
            phi.tree.append(Link(0, 1, 0))  # K1: a degree can only be read off an edge
        self.tree = phi.target()
        for e, edge in enumerate(edges):  # any other is refined as all of the tree between its ends' images
            if f[edge.u] != f[edge.v]:
                index = positive(r[e], edge.u, edge.v, str)
                self._copy_branch(Link(edge.u, self._step(f[edge.u], f[edge.v]), index), edge.v)
        self._make_harmonic(n)

    def _step(self, a: int, b: int) -> int:
        """The neighbour of a on the way to another node b."""
        while self.tree.depth[b] > self.tree.depth[a] + 1:
            b = self.tree.parent[b]
        return b if self.tree.parent[b] == a else self.tree.parent[a]

    def _copy_branch(self, first: Link, end: int) -> None:
        """Hangs on the vertex u a copy of the tree beyond the node v, cut off at the image of any `end`."""
        image, stack = self.phi.image, Vector[Link]([first])
        while stack:
            arc = stack.pop()
            if end >= 0 and arc.v == image[end]:
                self.phi.edges.append(arc._replace(v=end))
                continue
            self.phi.edges.append(arc._replace(v=len(image)))
            for i in range(self.tree.start[arc.v], self.tree.start[arc.v + 1]):
                if self.tree.arcs[i].v != image[arc.u]:
                    stack.append(Link(len(image), self.tree.arcs[i].v, arc.amount))
            image.append(arc.v)

    def _make_harmonic(self, n: int) -> None:
        """A vertex that sends less one way than another makes up for it with a copy of that branch."""
        phi, tree = self.phi, self.tree
        H, sent = Arcs(len(phi.image), phi.edges), Vector[int]([0] * (len(phi.tree) + 1))
        for v in range(n):
            most = phi.send(H, v, sent)
            for i in range(tree.start[phi.image[v]], tree.start[phi.image[v] + 1]):
                b = tree.arcs[i].v
                if sent[b] < most:
                    self._copy_branch(Link(v, b, most - sent[b]), -1)
                sent[b] = 0


def _read(phi: "Morphism", n: int, name: Namer) -> Map:
    u: int
    v: int
    read = Map(phi.tree, phi.image, n)
    for u, v, index in phi.edges:
        if min(u, v) < 0 or max(u, v) >= len(read.image):
            raise CheckError("vertex without image", "an edge ends at a vertex that has no image")
        read.edges.append(Link(u, v, positive(index, u, v, name)))
    return read


@exported
def built(graph: "Multigraph", alpha: "Alpha") -> object:
    phi = _Builder(graph.n, links(graph.edges), alpha).phi
    return [(e.u, e.v) for e in phi.tree], list(phi.image), [(e.u, e.v, e.amount) for e in phi.edges]


@exported
def degree_of_tuple(graph: "Multigraph", alpha: "Alpha") -> int:
    edges = links(graph.edges)
    return degree(graph.n, edges, _Builder(graph.n, edges, alpha).phi, str)


@exported
def degree_of_morphism(graph: "Multigraph", phi: "Morphism", name: Namer) -> int:
    return degree(graph.n, links(graph.edges), _read(phi, graph.n, name), name)


@exported
def paths_of(n: int, phi: "Morphism") -> object:
    paths = Unrefining(n, _read(phi, n, str)).paths(str)
    return [(path.u, path.v, path.amount) for path in paths]


@exported
def require_tree(edges: Sequence[tuple[int, int]]) -> None:
    Map(edges, (), 0).target()
