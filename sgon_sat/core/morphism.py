"""Morphisms, as the rest of the package holds them. construction.py builds them."""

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
