"""Counters that follow a recursive bisection of the graph.

A partial sum is then about a region with few edges leaving it, of which a solver can learn short clauses.
"""

from collections.abc import Mapping
from functools import lru_cache

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.modelling.cnf import Cnf
from sgon_sat.modelling.unary import Unary, over_sum

TRIES = 4  # of Kernighan and Lin's heuristic, for each cut


def sum_over_graph(
    formula: Cnf,
    graph: Multigraph,
    of_vertex: Mapping[int, Unary],
    of_bundle: Mapping[Edge, Unary],
    limit: int,
) -> Unary:
    """As `over_sum`. A bundle's term is added at its later end."""
    terms = {v: [of_vertex[v]] if v in of_vertex else [] for v in bisection_order(graph)}
    place = {v: i for i, v in enumerate(terms)}
    for pair, term in of_bundle.items():
        terms[max(pair, key=place.__getitem__)].append(term)
    return over_sum(formula, [over_sum(formula, local, limit) for local in terms.values()], limit)


@lru_cache(maxsize=1)
def bisection_order(graph: Multigraph) -> tuple[int, ...]:
    """A stretch of s vertices has a small cut after its first ⌊s/2⌋, which is where a counter halves it."""
    return tuple(_ordered(graph, list(range(graph.n))))


def _ordered(graph: Multigraph, vertices: list[int]) -> list[int]:
    if len(vertices) <= 3:
        return vertices
    import networkx as nx

    part = nx.empty_graph(vertices)
    part.add_edges_from((v, u) for v in vertices for u in graph.neighbours[v] if u in part)
    tries = (nx.community.kernighan_lin_bisection(part, seed=seed) for seed in range(TRIES))
    halves = min(tries, key=lambda two: nx.cut_size(part, *two))
    return [v for half in sorted(halves, key=len) for v in _ordered(graph, sorted(half))]
