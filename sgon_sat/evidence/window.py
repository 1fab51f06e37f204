"""The small graphs that a window stands for, one of which has no greater sgon than the whole graph.

See "Windows" in docs/bounds.md. Like a formula, this is both what the search refutes and what `verify`
rebuilds. Evidence refers to the cases by their order, which therefore must not change.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.evidence.linkage import Paths, components

MOST_TERMINALS = 6  # of one piece; seven have over 300,000 trees

Terminals = tuple[int, ...]  # by their places in the window
# A tree for one piece. Each of its edges is known by the terminals beyond it, and is a bundle of so many.
Tree = dict[frozenset[int], int]


def pieces(graph: Multigraph, window: Sequence[int]) -> dict[Terminals, set[int]]:
    """What lies outside the window, by the vertices at which it is attached."""
    place = {v: i for i, v in enumerate(window)}
    found: dict[Terminals, set[int]] = {}
    for part in components(graph, range(graph.n) - place.keys()):
        terminals = {place[u] for v in part for u in graph.neighbours[v] if u in place}
        found.setdefault(tuple(sorted(terminals)), set()).update(part)
    return dict(sorted(found.items()))


def cases(
    graph: Multigraph, window: Sequence[int], outside: dict[Terminals, set[int]], k: int
) -> Iterator[Multigraph]:
    """If sgon(graph) ≤ k, the same holds for one of these."""
    place = {v: i for i, v in enumerate(window)}
    inner = [(place[u], place[v]) for u, v in graph.edges if u in place and v in place]
    choices = [_trees(graph, window, terminals, piece, k) for terminals, piece in outside.items()]
    for trees in product(*choices):
        yield _joined(len(window), inner, list(zip(outside, trees, strict=True)))


def _trees(
    graph: Multigraph, window: Sequence[int], terminals: Terminals, piece: set[int], k: int
) -> list[Tree]:
    """One for each family of sets of terminals that are nested or disjoint, and miss the first."""
    ends, whole = {window[a] for a in terminals}, dict(enumerate(graph.neighbours))
    own = {v: whole[v] for v in piece} | {v: {u: whole[v][u] for u in whole[v] if u in piece} for v in ends}
    trees: list[Tree] = [{}]
    for size in range(1, len(terminals)):
        for side in map(frozenset, combinations(terminals[1:], size)):
            beyond = {window[a] for a in side}
            if len(terminals) > 2 and Paths(whole).add(beyond, ends - beyond, k + 1) > k:
                continue  # too many edges would lie over such an edge of the tree
            edge = {side: Paths(own).add(beyond, ends - beyond, k + 1)}
            trees += [tree | edge for tree in trees if all(s < side or s.isdisjoint(side) for s in tree)]
    return trees[-1:] if len(terminals) == 2 else trees  # two terminals need never be identified


def _joined(n: int, inner: list[Edge], trees: list[tuple[Terminals, Tree]]) -> Multigraph:
    """The window with these trees. Each terminal is identified with the node that holds it."""
    edges, name = list(inner), list(range(n))
    for terminals, tree in trees:
        sides = [*tree, frozenset(terminals)]  # by size, so the first that holds a set is the least
        node = {side: len(name) + i for i, side in enumerate(sides)}
        name += node.values()
        for side, count in tree.items():
            edges += [(node[side], node[next(other for other in sides if side < other)])] * count
        for a in terminals:
            old, new = name[node[next(side for side in sides if a in side)]], name[a]
            name = [new if x == old else x for x in name]
    number = {x: i for i, x in enumerate(sorted(set(name)))}
    ends = ((number[name[u]], number[name[v]]) for u, v in edges)
    return Multigraph.numbered(len(number), sorted((min(edge), max(edge)) for edge in ends))
