"""Least cuts, which show where a graph is narrow."""

from collections.abc import Generator
from random import Random

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.basics import breadth_first
from sgon_sat.invariants.sgon.sweeps.sweeps import heuristics


def least_cut(
    graph: Multigraph, flow: "heuristics.SparseFlow", rng: Random, most: int
) -> Generator[None, None, set[int] | None]:
    """A side of one between two regions, each much nearer than the other to a random vertex.

    None if it has more than `most` edges. The graph has at least 4 vertices.
    """
    one, other = (breadth_first(graph, rng.randrange(graph.n)) for _ in range(2))
    order = sorted(one, key=lambda v: one[v] - other[v])
    region, edges = 1 + int(graph.n * rng.uniform(0.1, 0.4)), 0
    flow.start(order[-region:])
    while edges <= most and (more := flow.increase(order[:region], 1 + most // 4)):
        edges += more
        yield None
    return flow.reached() if edges <= most else None
