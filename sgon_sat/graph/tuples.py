"""Arithmetic on tuples α: the closed form of the degree, and tidying a tree. See docs/theory.md."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.core.tree import RootedTree


def vertex_indices(graph: Multigraph, alpha: Alpha) -> list[int]:
    """m(v): the most that v sends in any one direction, and at least 1, or 2 at a loop."""
    tree, f = RootedTree(alpha.tree), alpha.f
    sent: Counter[tuple[int, int]] = Counter()
    for (u, v), index in zip(graph.edges, alpha.r, strict=True):
        if f[u] != f[v]:
            sent[u, tree.step(f[u], f[v])] += index
            sent[v, tree.step(f[v], f[u])] += index
    m = list(graph.least_index)
    for (v, _), amount in sent.items():
        m[v] = max(m[v], amount)
    return m


def closed_form_degree(graph: Multigraph, alpha: Alpha) -> int:
    """deg φ_α = Σ m(v) − Σ r(e), the second sum being over the edges that are not collapsed."""
    f = alpha.f
    indices = (index for (u, v), index in zip(graph.edges, alpha.r, strict=True) if f[u] != f[v])
    return sum(vertex_indices(graph, alpha)) - sum(indices)


def bundle_indices(graph: Multigraph, alpha: Alpha) -> dict[Edge, int]:
    """The sum of the indices in each bundle, and 0 where it is collapsed."""
    sums = dict.fromkeys(graph.bundles, 0)
    for (u, v), index in zip(graph.edges, alpha.r, strict=True):
        if alpha.f[u] != alpha.f[v]:
            sums[min(u, v), max(u, v)] += index
    return sums


def make_alpha(
    graph: Multigraph, tree: Sequence[Edge], f: Sequence[int], bundle_index: Mapping[Edge, int] | None = None
) -> Alpha:
    """The tuple that a decoder means: without empty nodes, and with each bundle's index shared out.

    `bundle_index[u, v]`, for u < v, is the sum of the indices of the edges uv. Every edge gets at least 1.
    """
    r = [1] * graph.m
    if bundle_index:
        spare = {pair: total - graph.bundles[pair] for pair, total in bundle_index.items()}
        r = [1 if f[u] == f[v] else 1 + max(0, spare.pop((min(u, v), max(u, v)), 0)) for u, v in graph.edges]
    if len(set(f)) <= len(tree):
        tree, f = tree_per_part(tree, f, [0] * graph.n)
    return Alpha(tuple(tree), tuple(f), tuple(r))


def tree_per_part(
    tree: Sequence[Edge], f: Sequence[int], part: Sequence[int]
) -> tuple[list[Edge], list[int]]:
    """Gives each part of the vertices its own copy of the tree, with the nodes it leaves empty contracted.

    Returns that forest and the new map. Contracting an empty node only splits directions, so no m(v) grows.
    """
    rooted = RootedTree(tree)
    held: list[list[int]] = [[] for _ in rooted.preorder]
    for v, a in enumerate(f):
        held[a].append(v)
    forest: list[Edge] = []
    new_f = [0] * len(f)
    original: list[int] = []  # the node that each new node copies
    path: dict[int, list[int]] = {}  # for each part: its first new node, then those above the current one
    for a in rooted.preorder:
        for v in held[a]:
            above = path.setdefault(part[v], [])
            if not above or original[above[-1]] != a:
                while len(above) > 1 and not rooted.is_above(original[above[-1]], a):
                    above.pop()
                if above:
                    forest.append((above[-1], len(original)))
                above.append(len(original))
                original.append(a)
            new_f[v] = above[-1]
    return forest, new_f


def raised_indices(graph: Multigraph, raises: Iterable[tuple[int, int, int]]) -> dict[Edge, int]:
    """From rows (u, v, amount), the index of each bundle that is raised above its number of edges."""
    index: dict[Edge, int] = {}
    for u, v, amount in raises:
        pair = min(u, v), max(u, v)
        index[pair] = index.get(pair, graph.bundles[pair]) + amount
    return index


def star_tuple(graph: Multigraph, pieces: Sequence[Sequence[int]]) -> Alpha:
    """Each of these disjoint pieces on a leaf of its own, and the other vertices at the centre."""
    tree, f = [], [0] * graph.n
    for leaf, piece in enumerate(pieces, 1):
        tree.append((0, leaf))
        for v in piece:
            f[v] = leaf
    return make_alpha(graph, tree, f)
