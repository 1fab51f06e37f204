"""Checking a tuple whose morphism is too large to build. fibre.py does the counting."""

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.morphism import in_kernel
from sgon_sat.core.multigraph import Multigraph

MOST_BUILT = 50_000  # edges of a morphism that is built, checked and written in full


def check_tuple(graph: Multigraph, alpha: Alpha) -> int:
    """deg φ_α, which is therefore at least sgon(graph). It takes time about linear in the graph."""
    return int(in_kernel("fibre_of_root", graph, alpha))


def is_large(graph: Multigraph, alpha: Alpha, degree: int) -> bool:
    """Whether φ_α may have too many edges to build: its degree, for each edge of its tree."""
    f, most_edges = alpha.f, MOST_BUILT // max(1, degree) - len(alpha.tree)
    return graph.m > most_edges and sum(f[u] == f[v] for u, v in graph.edges) > most_edges
