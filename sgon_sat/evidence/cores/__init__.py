"""The search that the evidence "cores" rests on. Frozen. See encodings/cores.md for the lemmas.

The evidence holds no list of cases, which would take gigabytes. This package goes through them all again. It
holds only the stars that fit k, if any do, each with the proof that it is no centre.
"""

from collections.abc import Iterable

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.subject import reduced

MOST_VERTICES, LEAST_DEGREE = 128, 3


def thinned(graph: Multigraph) -> Multigraph:
    """Drops the loops and reduces what is left, which does not raise sgon. Then keeps at most two edges of
    each bundle, which raises no star's count. The vertices that remain keep their names."""
    while any(u == v for u, v in graph.edges):
        graph = reduced(Multigraph(graph.names, tuple((u, v) for u, v in graph.edges if u != v))).graph
    edges = (pair for pair, count in graph.bundles.items() for _ in range(min(count, 2)))
    return Multigraph(graph.names, tuple(edges))


def is_within_reach(thin: Multigraph) -> bool:
    return min(sum(around.values()) for around in thin.neighbours) >= LEAST_DEGREE


def has_star(thin: Multigraph, k: int, known: Iterable[frozenset[int]] = ()) -> bool:
    """Whether some star has a count of at most k, and is not known. The one with no piece has n."""
    search = kernel.load("sgon_sat.evidence.cores.placing", thin.n).places_a_star
    return k >= thin.n or bool(search(thin, k, set(known)))
