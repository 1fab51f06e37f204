"""`brute`: build φ_α for every tuple α, and let the checker tell its degree. See encodings/README.md.

This is the reference: it uses no closed form, no bonds and no solver.
"""

from collections.abc import Iterator
from itertools import chain, combinations_with_replacement, product
from math import comb, factorial, prod

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.morphism import check_built
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.encodings.reach import require_reach
from sgon_sat.search.engine import Question, Whole, Witness

MOST_TUPLES = 10_000_000
MOST_VERTICES = 8  # the trees on 9 nodes and the maps onto smaller ones are too many already


class BruteEngine:
    def __init__(self, graph: Multigraph) -> None:
        require_reach("brute", graph.n, MOST_VERTICES, "vertices")
        require_reach("brute", count_tuples(graph), MOST_TUPLES, "tuples to try")
        self._graph = graph

    def question(self, k: int, most: int = 0) -> Question:
        return Whole(k, lambda: self._answer(k))

    def _answer(self, k: int) -> Witness | str:
        graph = self._graph
        # The degree is a sum of indices that includes any given one, so none is above k.
        for alpha in tuples(graph, min(k, graph.gonality_bound)):
            if check_built(graph, alpha) <= k:
                return Witness(k, "trying every tuple", alpha)
        return f"every tuple was tried, and none has degree at most {k}"


def tuples(graph: Multigraph, cap: int) -> Iterator[Alpha]:
    """Every tuple with indices up to `cap`, but for the names of nodes and the order of parallel edges."""
    parallel: dict[Edge, list[int]] = {}
    for e, (u, v) in enumerate(graph.edges):
        parallel.setdefault((min(u, v), max(u, v)), []).append(e)
    order = list(chain.from_iterable(parallel.values()))
    place = sorted(range(graph.m), key=order.__getitem__)
    for f in partitions(graph.n):
        choices = [  # φ_α does not use the index of a collapsed edge
            list(combinations_with_replacement([1] if f[u] == f[v] else range(1, cap + 1), len(edges)))
            for (u, v), edges in parallel.items()
        ]
        for tree in trees(max(f) + 1):
            for choice in product(*choices):
                r = list(chain.from_iterable(choice))
                yield Alpha(tree, f, tuple(r[i] for i in place))


def partitions(n: int) -> Iterator[tuple[int, ...]]:
    """Each partition of n ≥ 1 vertices, as the map onto parts that are numbered by first appearance."""
    if n == 1:
        yield (0,)
        return
    for f in partitions(n - 1):
        for part in range(max(f) + 2):
            yield (*f, part)


def trees(nodes: int) -> Iterator[tuple[Edge, ...]]:
    """Each tree on the nodes 0..nodes−1, from its Prüfer sequence."""
    if nodes == 1:
        yield ()
        return
    for sequence in product(range(nodes), repeat=nodes - 2):
        left, edges = set(range(nodes)), []
        for i, a in enumerate(sequence):
            leaf = min(left.difference(sequence[i:]))
            left.remove(leaf)
            edges.append((a, leaf))
        yield (*edges, (min(left), max(left)))


def count_tuples(graph: Multigraph) -> int:
    """An upper bound on the number of tuples that one question tries."""
    pairs = sum(_stirling(graph.n, j) * j ** max(j - 2, 0) for j in range(1, graph.n + 1))
    return int(pairs * prod(comb(graph.gonality_bound + c - 1, c) for c in graph.bundles.values()))


def _stirling(n: int, parts: int) -> int:
    onto: int = sum((-1) ** i * comb(parts, i) * (parts - i) ** n for i in range(parts + 1))
    return onto // factorial(parts)
