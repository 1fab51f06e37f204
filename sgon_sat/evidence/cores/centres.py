"""Reads the stars that fit k, each with the proof that it is no tree's centre. Frozen."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from sgon_sat.evidence.flow import Flow
from sgon_sat.evidence.graph import Graph
from sgon_sat.evidence.trace1.node import centre
from sgon_sat.evidence.trace1.reading import ANY, Reader, require
from sgon_sat.evidence.trace1.splits import read_lemmas, refute_node
from sgon_sat.kernel.native import Mask, Set, Vector, as_int, exported

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph


@exported
def read_centres(graph: "Multigraph", k: int, content: Iterable[bytes]) -> set[frozenset[Mask]]:
    """No tree of degree at most k has just the pieces of one of these as its branches."""
    trace, refuted = Reader(Graph(graph), content), set()
    flow = Flow(trace.G)
    while not trace.at_end():
        stars = Vector[Vector[Set]]()
        for _ in range(trace.number(ANY)):
            stars.append(Vector[Set]())
            for _ in range(trace.number(trace.G.n + 1)):
                stars[-1].append(trace.vertices())
        lemmas = read_lemmas(trace, flow, k)
        for pieces in stars:
            node = centre(trace.G, k)
            for piece in pieces:
                require(not piece & ~node.rest, "two pieces of a star meet")
                node = node.with_child(piece)
            refute_node(trace, flow, node, 0, lemmas)
            refuted.add(frozenset([as_int(piece) for piece in pieces]))
    return refuted
