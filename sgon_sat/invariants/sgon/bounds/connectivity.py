"""The fewest edges that cut a graph, in time about linear on long thin ones."""

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.sgon.sweeps.sweeps import heuristics


def edge_connectivity(graph: Multigraph, most: int, known: int = 0) -> int:
    """With multiplicities, and at most `most`. If that is no more than `known`, any such value may come."""
    best = min(most, *graph.degrees)
    if best <= known:
        return best
    # A least cut separates some v from all the earlier vertices. The flows between those cross no such cut
    # in sum, so they are kept. Going depth first, one that has gone round a ring serves the next vertex too.
    flow, earlier, stack = heuristics.SparseFlow(heuristics.Network(graph)), {0}, list(graph.neighbours[0])
    flow.start([0])
    while stack and best > known:
        if (v := stack.pop()) not in earlier:
            best = flow.increase([v], best)
            flow.add_sinks([v])
            earlier.add(v)
            stack += graph.neighbours[v]
    return best
