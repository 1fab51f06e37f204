"""The explicit morphism φ_α, as in section 3.1 of Groot Koerkamp and van der Wegen (2019)."""

from typing import NamedTuple

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.core.tree import RootedTree


class Morphism(NamedTuple):
    """A map from a graph H to a tree on the nodes 0..len(tree). Nothing is promised until it is checked.

    H has the vertices 0..len(image)−1, of which the first n are those of G. Its edges are (u, v, index).
    """

    tree: list[Edge]
    image: list[int]
    edges: list[tuple[int, int, int]]


def build_morphism(graph: Multigraph, alpha: Alpha) -> Morphism:
    """φ_α, in time about linear in its size. The target keeps the nodes of T and adds leaves."""
    f = alpha.f
    tree, image = list(alpha.tree), list(f)
    edges: list[tuple[int, int, int]] = []
    sent: list[dict[int, int]] = [{} for _ in f]  # sent[v][b]: the indices that leave v toward node b

    def send(v: int, toward: int, index: int) -> None:
        sent[v][toward] = sent[v].get(toward, 0) + index

    # A collapsed edge is subdivided, and its midpoint goes to a new leaf of the tree.
    for u, v in graph.edges:
        if f[u] == f[v]:
            leaf, midpoint = len(tree) + 1, len(image)
            tree.append((f[u], leaf))
            image.append(leaf)
            edges += [(u, midpoint, 1), (midpoint, v, 1)]
            send(u, leaf, 1)
            send(v, leaf, 1)
    if not tree:
        tree.append((0, 1))  # K1: a degree can only be read off an edge

    around: list[list[int]] = [[] for _ in range(len(tree) + 1)]
    for a, b in tree:
        around[a].append(b)
        around[b].append(a)

    def copy_branch(start: int, toward: int, index: int, end: int | None = None) -> None:
        """Hangs on `start` a copy of the tree beyond `toward`, cut off at the image of `end`."""
        stack = [(start, toward)]
        while stack:
            x, b = stack.pop()
            if end is not None and b == f[end]:
                edges.append((x, end, index))
                send(end, image[x], index)
                continue
            y = len(image)
            image.append(b)
            edges.append((x, y, index))
            stack += [(y, c) for c in around[b] if c != image[x]]

    # Any other edge is refined as the part of the tree that lies between the images of its ends.
    rooted = RootedTree(alpha.tree)
    for (u, v), index in zip(graph.edges, alpha.r, strict=True):
        if f[u] != f[v]:
            toward = rooted.step(f[u], f[v])
            send(u, toward, index)
            copy_branch(u, toward, index, end=v)

    # A vertex that sends less in one direction than in another makes up for it with a copy of that branch.
    for v in range(graph.n):
        most = max(sent[v].values(), default=1)
        for toward in around[f[v]]:
            if missing := most - sent[v].get(toward, 0):
                copy_branch(v, toward, missing)

    return Morphism(tree, image, edges)
