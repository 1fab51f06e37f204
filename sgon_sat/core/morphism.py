"""Morphisms, and the ways into the definition of stable gonality, which is harmonic.py.

construction.py builds them. Each check raises `CheckError`.
"""

from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any, NamedTuple

from sgon_sat import kernel
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Edge, Multigraph

ENTRY = "sgon_sat.core.construction"


class Morphism(NamedTuple):
    """A map from a graph H to a tree on the nodes 0..len(tree). Nothing is promised until it is checked.

    H has the vertices 0..len(image)−1, of which the first n are those of G. Its edges are (u, v, index).
    """

    tree: list[Edge]
    image: list[int]
    edges: list[tuple[int, int, int]]


def in_kernel(function: str, *arguments: object) -> Any:
    """A number that is too large for the compiled form goes to the source, which takes any."""
    try:
        return getattr(kernel.load(ENTRY), function)(*arguments)
    except OverflowError:
        return getattr(import_module(ENTRY), function)(*arguments)


def build_morphism(graph: Multigraph, alpha: Alpha) -> Morphism:
    return Morphism(*in_kernel("built", graph, alpha))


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
