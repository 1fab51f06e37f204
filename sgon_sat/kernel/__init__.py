"""The optional C++ kernel: listing bonds, probing and sweeping. Every answer can be had without it."""

from functools import cache
from importlib.util import find_spec
from typing import TYPE_CHECKING

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.techniques import uses

if TYPE_CHECKING:
    from sgon_sat.kernel._native import Prober

MOST_VERTICES = 2048  # of a graph to probe; see module.cpp


@cache
def is_built() -> bool:
    return find_spec(f"{__name__}._native") is not None


def is_available() -> bool:
    return uses("kernel") and is_built()


def prober(graph: Multigraph, k: int, threads: int = 1) -> "Prober":
    from sgon_sat.kernel._native import Prober

    return Prober(_rows(graph), graph.least_index, k, threads)


def sweep(
    graph: Multigraph, width: int, most_chips: int, seed: int
) -> tuple[list[int], dict[Edge, int]] | None:
    """The round in which each vertex fires, and the index of each raised bundle. See sweep.hpp."""
    from sgon_sat.kernel._native import sweep

    found = sweep(_rows(graph), graph.least_index, width, most_chips, seed)
    return found and (found[0], bundle_indices(graph, found[1]))


def bundle_indices(graph: Multigraph, raises: list[tuple[int, int, int]]) -> dict[Edge, int]:
    """The index of each bundle that the kernel has raised above its number of edges."""
    index: dict[Edge, int] = {}
    for u, v, amount in raises:
        pair = min(u, v), max(u, v)
        index[pair] = index.get(pair, graph.bundles[pair]) + amount
    return index


def _rows(graph: Multigraph) -> list[tuple[int, int, int]]:
    return [(u, v, edges) for (u, v), edges in graph.bundles.items()]
