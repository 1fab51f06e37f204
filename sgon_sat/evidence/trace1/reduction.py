"""The graph that a trace speaks of: it has the same sgon as the certificate's. Frozen."""

from collections.abc import Sequence

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.subject import across_bridges

NOT_REDUCED = "wrong trace", "its vertices are not those of the reduced graph"


def reduced_to(graph: Multigraph, kept: Sequence[int]) -> Multigraph:
    """Vertex i stands for kept[i]. Unless all are kept, bridges are contracted and the others suppressed."""
    merged = list(range(graph.n)) if len(kept) == graph.n else across_bridges(graph)
    number = {merged[v]: i for i, v in enumerate(kept)}
    if not len(number) == len(kept) > 0:
        raise CheckError(*NOT_REDUCED)
    ends: dict[int, list[int]] = {v: [] for v in merged}  # of the edges at each vertex; a loop gives two
    for u, v in graph.edges:
        if u == v or merged[u] != merged[v]:
            ends[merged[u]].append(merged[v])
            ends[merged[v]].append(merged[u])
    for v in ends.keys() - number.keys():
        if len(ends[v]) != 2 or v in ends[v]:
            raise CheckError(*NOT_REDUCED)
        a, b = ends[v]
        ends[a][ends[a].index(v)] = b
        ends[b][ends[b].index(v)] = a
    links = [(i, number[u]) for v, i in number.items() for u in ends[v] if i < number[u]]
    return Multigraph.numbered(len(kept), links + [(i, i) for v, i in number.items() if v in ends[v]])
