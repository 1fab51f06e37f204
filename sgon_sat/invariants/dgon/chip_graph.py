"""The graph that the search for dgon runs on. Proofs: docs/dgon.md."""

from typing import NamedTuple

from sgon_sat.core.divisor import Divisor
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.reductions import contract_bridges


class ChipGraph(NamedTuple):
    """A graph without loops whose divisors have the same ranks as those of the input."""

    graph: Multigraph
    image: list[int]  # for each vertex of the input, the vertex that it has become

    def lift(self, divisor: Divisor) -> Divisor:
        """Chips cross a bridge freely, so they may stand on any of the vertices that were merged."""
        left, lifted = list(divisor), []
        for w in self.image:
            lifted.append(left[w])
            left[w] = 0
        return tuple(lifted)

    def lowered(self, divisor: Divisor) -> Divisor:
        """From one of the input."""
        chips = [0] * self.graph.n
        for w, held in zip(self.image, divisor, strict=True):
            chips[w] += held
        return tuple(chips)


def chip_graph(graph: Multigraph, reduce: bool = True) -> ChipGraph:
    """Drops the loops and, to reduce, contracts the bridges. Vertices of degree 2 must stay."""
    if graph.loops:
        graph = Multigraph(graph.names, tuple((u, v) for u, v in graph.edges if u != v))
    if not reduce:
        return ChipGraph(graph, list(range(graph.n)))
    contraction = contract_bridges(graph)
    return ChipGraph(contraction.graph, list(contraction.image()))
