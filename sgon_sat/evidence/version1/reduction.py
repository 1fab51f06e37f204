"""The reduced graph, which has the same sgon. Frozen, with its numbering."""

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence import subject


def reduced(graph: Multigraph) -> Multigraph:
    """The vertices are numbered breadth first, so that counters add up nearby costs first."""
    small = subject.reduced(graph).graph
    number, queue = {0: 0}, [0]
    for v in queue:
        for u in sorted(small.neighbours[v].keys() - number.keys()):
            number[u] = len(queue)
            queue.append(u)
    edges = ((number[u], number[v]) for u, v in small.edges)
    return Multigraph.numbered(small.n, sorted((min(edge), max(edge)) for edge in edges))
