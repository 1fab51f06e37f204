"""A guess at the factors of a graph that looks like a Cartesian product. It need not be right."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.basics import Partition, components

MOST_WORK = 5_000_000  # the sum of the cubes of the degrees, which bounds the search for squares
MOST_FACTORS = 4

Layers = list[list[int]]


def factor_layers(graph: Multigraph) -> Iterator[tuple[Layers, Layers]]:
    """For each large factor: the components of its edges, and those of the other factors' edges.

    Opposite sides of a square are in one factor, and so are two edges at a vertex that lie in no square. The
    second rule is applied only where most of two parallel classes agree, so a damaged corner does no harm.
    """
    around, pairs = graph.neighbours, list(graph.bundles)
    if sum(len(row) ** 3 for row in around) > MOST_WORK:
        return
    number = {pair: e for e, (u, v) in enumerate(pairs) for pair in ((u, v), (v, u))}
    factors, corners = Partition(len(pairs)), []
    for v, row in enumerate(around):
        for a, b in combinations(row, 2):
            opposite = () if b in around[a] else around[a].keys() & around[b].keys() - {v} - row.keys()
            for w in opposite if len(opposite) == 1 else ():  # edges of two factors lie in one square
                factors.merge(number[v, a], into=number[b, w])
                factors.merge(number[v, b], into=number[a, w])
            if not opposite:
                corners.append((number[v, a], number[v, b]))
    parallel = [factors.leader(e) for e in range(len(pairs))]
    size = Counter(parallel)
    votes = Counter((min(parallel[e], parallel[f]), max(parallel[e], parallel[f])) for e, f in corners)
    for (e, f), count in votes.items():
        if 2 * count > max(size[e], size[f]):
            factors.merge(e, into=f)
    factor = [factors.leader(e) for e in range(len(pairs))]
    large = [name for name, _ in Counter(factor).most_common(MOST_FACTORS)]
    for name in large if len(large) > 1 else ():
        own = (pair for pair, other in zip(pairs, factor, strict=True) if other == name)
        rest = (pair for pair, other in zip(pairs, factor, strict=True) if other != name and other in large)
        yield components(graph.n, own), components(graph.n, rest)
