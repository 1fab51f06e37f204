"""A simpler tuple of the same degree, for people to look at. See docs/certificates.md.

Nothing here needs a proof: the tuple is built and checked before it is kept. The work is counted rather than
timed, so one tuple always leads to the same simpler one.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, pairwise
from typing import NamedTuple

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.core.tree import RootedTree
from sgon_sat.graph.basics import breadth_first
from sgon_sat.graph.tuples import bundle_indices, closed_form_degree, make_alpha

EFFORT = 100_000  # vertices and edges, summed over all the maps that are tried
LANDMARKS = 4

Map = tuple[Sequence[Edge], Sequence[int]]  # a tree T, and f


class Fitted(NamedTuple):
    """A map with indices. The less its `intricacy`, the simpler it is."""

    degree: int
    intricacy: tuple[int, int, int]  # nodes, then index above the least, then vertices that subdivide edges
    tree: Sequence[Edge]
    f: Sequence[int]
    r: dict[Edge, int]  # for each bundle that is not collapsed


def simplified(graph: Multigraph, alpha: Alpha) -> Alpha:
    """Starts from the simplest of α and a few layerings, and makes small changes for as long as they help.

    >>> hexagon = Multigraph.numbered(6, [(v, (v + 1) % 6) for v in range(6)])
    >>> simplified(hexagon, Alpha(((0, 1), (1, 2), (2, 3)), (0, 1, 2, 3, 2, 1), (1,) * 6)).nodes
    3
    """
    tries = EFFORT // (graph.n + graph.m)
    if tries < alpha.nodes or alpha.nodes == 1:  # too large to change much, or to be looked at
        return alpha
    degree = closed_form_degree(graph, alpha)
    best = _fitted(graph, alpha.tree, alpha.f, bundle_indices(graph, alpha))
    if best.degree != degree:  # α is not optimal, but the degree has to stay what the caller was told
        return alpha
    for tree, f in _layerings(graph):
        other = _fitted(graph, tree, f, {})
        if _is_simpler(other, best) and _target_size(graph, f) < 2 * _target_size(graph, alpha.f):
            best = other

    # After a change that helps, go on from the same place in the list: those before it have just failed.
    place, is_whole_round = 0, True
    while tries and best.intricacy[:2] > (-(-graph.n // degree), 0):  # no bag is larger than the degree
        for tree, f in islice(_changes(best.tree, best.f), place, place + tries):
            other, tries = _fitted(graph, tree, f, best.r), tries - 1
            if _is_simpler(other, best):
                best, is_whole_round = other, False
                break
            place += 1
        else:
            if is_whole_round:
                break
            place, is_whole_round = 0, True
    return make_alpha(graph, best.tree, best.f, best.r)


def _is_simpler(one: Fitted, other: Fitted) -> bool:
    return one.degree == other.degree and one.intricacy < other.intricacy


def _target_size(graph: Multigraph, f: Sequence[int]) -> int:
    """φ_α adds a leaf to T for each collapsed edge. Fewer nodes in T are not worth twice as many in all."""
    return len(set(f)) + sum(f[u] == f[v] for u, v in graph.edges)


def _layerings(graph: Multigraph) -> Iterator[Map]:
    """Paths of layers, by how much nearer a vertex is to one landmark than to another.

    The landmarks lie far apart, and have low degree. For two corners of a grid, the layers are its rows.
    """
    landmarks: dict[int, dict[int, int]] = {}

    def farthest(distances: list[dict[int, int]]) -> int:
        others = (v for v in range(graph.n) if v not in landmarks)
        return max(others, key=lambda v: (sum(d[v] for d in distances), -len(graph.neighbours[v])))

    while len(landmarks) < min(LANDMARKS, graph.n):
        v = farthest(list(landmarks.values()) or [breadth_first(graph)])
        landmarks[v] = breadth_first(graph, v)
    first, *others = landmarks.values()
    beside_first = [breadth_first(graph, u) for u in islice(first, 1, LANDMARKS)]
    for other in others + beside_first:
        lead = [first[v] - other[v] for v in range(graph.n)]
        layer = {amount: a for a, amount in enumerate(sorted(set(lead)))}
        yield list(pairwise(range(len(layer)))), [layer[amount] for amount in lead]


def _changes(tree: Sequence[Edge], f: Sequence[int]) -> Iterator[Map]:
    around: list[list[int]] = [[] for _ in range(len(tree) + 1)]
    for a, b in tree:
        around[a].append(b)
        around[b].append(a)

    # Contract an edge of the tree, or fold two edges that meet into one.
    for a, b in tree:
        yield _merged(tree, f, a, b)
    for neighbours in around:
        for a, b in combinations(neighbours, 2):
            yield _merged(tree, f, a, b)

    # Move a vertex to the next node. If that empties its own, any neighbour may take over the branches.
    for v, a in enumerate(f):
        for b in around[a]:
            moved = [*f[:v], b, *f[v + 1 :]]
            if a in moved:
                yield tree, moved
            else:
                yield from (_merged(tree, moved, a, c) for c in around[a] if c != b)


def _merged(tree: Sequence[Edge], f: Sequence[int], a: int, b: int) -> Map:
    """Makes one node of two that are at most two steps apart."""
    new = [c - (c > a) for c in range(len(tree) + 1)]
    new[a] = new[b]
    edges = ((min(new[c], new[d]), max(new[c], new[d])) for c, d in tree if new[c] != new[d])
    return list(dict.fromkeys(edges)), [new[c] for c in f]


def _fitted(graph: Multigraph, tree: Sequence[Edge], f: Sequence[int], earlier: dict[Edge, int]) -> Fitted:
    """Adapts the indices of an earlier map, by steps that do not raise the degree Σ m(v) − Σ r(e)."""
    rooted, least = RootedTree(tree), graph.least_index
    r: dict[Edge, int] = {}
    ends: dict[Edge, tuple[Edge, Edge]] = {}  # each end of a bundle, with the direction in which it leaves
    sent: list[dict[int, int]] = [{} for _ in f]
    subdividing = 0
    for pair, edges in graph.bundles.items():
        u, v = pair
        if f[u] == f[v]:
            subdividing += edges
            continue
        path = _path(rooted, f[u], f[v])
        subdividing += edges * (len(path) - 2)
        r[pair], ends[pair] = earlier.get(pair) or edges, ((u, path[1]), (v, path[-2]))
        for w, direction in ends[pair]:
            sent[w][direction] = sent[w].get(direction, 0) + r[pair]
    m = [max((least[v], *amounts.values())) for v, amounts in enumerate(sent)]

    def change(pair: Edge, step: int) -> int:
        """Returns what that adds to the degree."""
        r[pair] += step
        growth = -step
        for w, direction in ends[pair]:
            sent[w][direction] += step
            before, m[w] = m[w], max(least[w], *sent[w].values())
            growth += m[w] - before
        return growth

    # Where both ends have index to spare, a higher index lowers the degree.
    for pair, ((u, a), (v, b)) in ends.items():
        if m[u] > sent[u][a] and m[v] > sent[v][b]:
            change(pair, min(m[u] - sent[u][a], m[v] - sent[v][b]))

    # Then lower every index that the degree does not need.
    high = [pair for pair, index in r.items() if index > graph.bundles[pair]]
    is_falling = True
    while is_falling:
        is_falling = False
        for pair in high:
            if r[pair] > graph.bundles[pair]:
                if change(pair, -1) > 0:
                    change(pair, 1)
                else:
                    is_falling = True
    above_least = sum(r[pair] - graph.bundles[pair] for pair in high)
    return Fitted(sum(m) - sum(r.values()), (len(tree) + 1, above_least, subdividing), tree, f, r)


def _path(tree: RootedTree, a: int, b: int) -> list[int]:
    up, down = [a], [b]
    while up[-1] != down[-1]:
        deeper = up if tree.depth[up[-1]] >= tree.depth[down[-1]] else down
        deeper.append(tree.parent[deeper[-1]])
    return up + down[-2::-1]
