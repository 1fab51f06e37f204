"""The ways into the definition of stable gonality, which is harmonic.py. Each raises `CheckError`."""

from collections.abc import Callable, Sequence

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.morphism import Morphism, in_kernel
from sgon_sat.core.multigraph import Edge, Multigraph


def check(graph: Multigraph, phi: Morphism, name: Callable[[int], str] = str) -> int:
    """The degree of `phi`, which is therefore at least sgon(graph). Messages call its vertices by `name`."""
    return int(in_kernel("degree_of_morphism", graph, phi, name))


def check_built(graph: Multigraph, alpha: Alpha) -> int:
    """The same for φ_α."""
    return int(in_kernel("degree_of_tuple", graph, alpha))


def check_tree(edges: Sequence[Edge]) -> None:
    in_kernel("require_tree", edges)


def unrefine(n: int, phi: Morphism) -> list[tuple[int, int, int]]:
    """(u, v, the index of the path's first edge), with u ≤ v < n, for each path that refines an edge."""
    return list(in_kernel("paths_of", n, phi))
