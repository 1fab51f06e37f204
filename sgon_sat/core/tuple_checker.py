"""The degree of φ_α, without building it.

Nearly all of a large φ_α is copies of branches of the tree, which are harmonic whatever α is. So it is
enough to check that α is a tuple, and to count one fibre. Tests hold this against harmonic.py, which
knows only the definition. See "The degree of φ_α" in docs/theory.md.
"""

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.errors import CheckError
from sgon_sat.core.morphism import check_tree
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.tree import RootedTree

MOST_BUILT = 50_000  # edges of a morphism that is built, checked and written in full


def check_tuple(graph: Multigraph, alpha: Alpha) -> int:
    """deg φ_α, which is therefore at least sgon(graph). It takes time about linear in the graph."""
    if graph.n == 0 or graph.unreachable_vertex() is not None:
        raise CheckError("graph not connected", "stable gonality is defined for connected graphs")
    check_tree(alpha.tree)
    if len(alpha.f) != graph.n or not all(0 <= a < alpha.nodes for a in alpha.f):
        raise CheckError("vertex without image", "every vertex must map to a node of the tree")
    if len(set(alpha.f)) != alpha.nodes:
        raise CheckError("not surjective", "a node of T holds no vertex")
    if len(alpha.r) != graph.m:
        raise CheckError("malformed", "there must be one index for each edge")
    for (u, v), index in zip(graph.edges, alpha.r, strict=True):
        if type(index) is not int or index < 1:
            raise CheckError(
                "index not positive", f"edge {graph.names[u]}–{graph.names[v]} has index {index!r}"
            )
        if index != 1 and alpha.f[u] == alpha.f[v]:
            raise CheckError("malformed", f"the collapsed edge at {graph.names[u]} must have index 1")
    return _fibre_of_root(graph, alpha)


def _fibre_of_root(graph: Multigraph, alpha: Alpha) -> int:
    tree, f = RootedTree(alpha.tree), alpha.f
    sent: list[dict[int, int]] = [{} for _ in f]  # sent[v][b]: the indices that leave v toward node b
    fibre = 0
    for (u, v), index in zip(graph.edges, alpha.r, strict=True):
        if (a := f[u]) != (b := f[v]):
            from_a, from_b = tree.step(a, b), tree.step(b, a)
            sent[u][from_a] = sent[u].get(from_a, 0) + index
            sent[v][from_b] = sent[v].get(from_b, 0) + index
            if from_a == tree.parent[a] and from_b == tree.parent[b]:
                fibre += index  # the edge is refined as all that lies between its ends, and so is the root
    for v, least in enumerate(graph.least_index):  # v itself, or the copy of the root that makes it harmonic
        fibre += max((least, *sent[v].values())) - sent[v].get(tree.parent[f[v]], 0)
    return fibre


def is_large(graph: Multigraph, alpha: Alpha, degree: int) -> bool:
    """Whether φ_α may have too many edges to build: its degree, for each edge of its tree."""
    f, most_edges = alpha.f, MOST_BUILT // max(1, degree) - len(alpha.tree)
    return graph.m > most_edges and sum(f[u] == f[v] for u, v in graph.edges) > most_edges
