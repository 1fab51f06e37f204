"""Tuples from sweeping the graph with chips. They need no proof, being checked. See docs/bounds.md."""

from collections import defaultdict
from typing import TYPE_CHECKING

from sgon_sat import kernel
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.graph.basics import Partition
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
    return make_alpha(graph, *_tree_of_rounds(graph, rounds), raised_indices(graph, raises))


def _tree_of_rounds(graph: Multigraph, rounds: list[int]) -> tuple[list[Edge], list[int]]:
    """Each component of what has not fired yet gets a node, which holds its vertices that fire next."""
    firing = defaultdict(list)
    for v, number in enumerate(rounds):
        firing[number].append(v)
    parts = Partition(graph.n)  # the components; each is led by a vertex that fires first in it
    node = list(range(graph.n))  # named by one of its vertices, until the end
    links: list[Edge] = []
    for number in sorted(firing, reverse=True):
        for v in firing[number]:
            for u in graph.neighbours[v]:
                if rounds[u] >= number and (joined := parts.leader(u)) != parts.leader(v):
                    parts.merge(joined, into=v)
                    if rounds[joined] > number:
                        links.append((v, joined))
        for v in firing[number]:
            node[v] = parts.leader(v)
    position = {a: i for i, a in enumerate(dict.fromkeys(node))}
    f = [position[a] for a in node]
    return [(f[u], f[v]) for u, v in links], f
