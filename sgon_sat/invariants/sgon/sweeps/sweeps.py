"""Tuples from sweeping the graph with chips. They need no proof, being checked. See docs/bounds.md."""

from typing import TYPE_CHECKING

from sgon_sat import kernel
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.tuples import make_alpha, raised_indices

if TYPE_CHECKING:
    from sgon_sat.invariants.sgon.sweeps import heuristics
else:
    heuristics = kernel.load("sgon_sat.invariants.sgon.sweeps.heuristics")

__all__ = ["SLOWNESS", "Sweep", "heuristics", "tuple_of"]

SLOWNESS = 1 if kernel.is_built() else 100  # a turn has so many times fewer steps, and takes about as long

# The chips bought, the round in which each vertex fires, and (u, v, surplus) wherever u sends v a surplus.
Sweep = tuple[int, list[int], list[tuple[int, int, int]]]


def tuple_of(graph: Multigraph, sweep: Sweep) -> Alpha:
    """Its degree is at most the number of chips bought."""
    _, rounds, raises = sweep
    tree, f = heuristics.tree_of_rounds(heuristics.Network(graph), rounds)
    return make_alpha(graph, tree, f, raised_indices(graph, raises))
