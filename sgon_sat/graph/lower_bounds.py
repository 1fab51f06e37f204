"""Lower bounds on sgon that cost no search. Proofs: docs/theory.md."""

from heapq import heapify, heappop, heappush

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.flows import Flow, breadth_first


def minor_min_width(graph: Multigraph) -> int:
    """The minimum degree of some simple minor. Treewidth is at least that, and sgon at least treewidth.

    Contracts a vertex of least degree into the neighbour with which it shares the fewest neighbours.
    """
    around = [set(neighbours) for neighbours in graph.neighbours]
    queue = [(len(neighbours), v) for v, neighbours in enumerate(around)]
    heapify(queue)
    best = 0
    while queue:
        degree, v = heappop(queue)
        if degree == 0 or degree != len(around[v]):
            continue
        best = max(best, degree)
        mine, around[v] = around[v], set()
        _, _, into = min((len(around[u] & mine), len(around[u]), u) for u in mine)
        for u in mine:
            around[u].remove(v)
            if u != into:
                around[u].add(into)
                around[into].add(u)
        for u in mine:
            heappush(queue, (len(around[u]), u))
    return best


def connectivity_bound(graph: Multigraph, known: int = 0) -> int:
    """min(n, edge connectivity with multiplicities), or else a value that is no better than `known`.

    If T has an edge, the edges of G across it are a cut. If not, all n vertices lie in one fibre.
    """
    if graph.n == 1:
        return 1
    best = min(graph.n, *(sum(around.values()) for around in graph.neighbours))
    if best <= known:
        return min(best, known)
    zero, earlier = Flow.zero(graph), 1
    for v in list(breadth_first(graph))[1:]:  # a least cut separates some v from all the earlier vertices
        best = min(best, zero.maximised(1 << v, earlier, best - 1).value)
        earlier |= 1 << v
        if best <= known:
            break
    return best
