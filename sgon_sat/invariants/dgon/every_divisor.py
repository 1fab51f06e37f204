"""`brute` for dgon: try every reduced divisor. This is the reference: it uses no scramble and no bond."""

from collections.abc import Iterator

from sgon_sat.core.divisor import Divisor
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.dgon.chips import has_rank, unburnt
from sgon_sat.search.engine import Question, Whole, Witness


class EveryDivisorEngine:
    def __init__(self, graph: Multigraph, rank: int) -> None:
        self._graph, self._rank = graph, rank

    def question(self, k: int, most: int = 0) -> Question:
        return Whole(k, lambda: self._answer(k))

    def _answer(self, k: int) -> Witness | str:
        for divisor in reduced_divisors(self._graph, k, self._rank):
            if has_rank(self._graph, divisor, self._rank):
                return Witness(k, "trying every reduced divisor", divisor)
        return f"every reduced divisor of degree {k} was tried"


def reduced_divisors(graph: Multigraph, degree: int, least: int) -> Iterator[Divisor]:
    """Those that are reduced at vertex 0 and have at least `least` chips there.

    Each class of rank at least `least` has exactly one. With a chip back on vertex 0 it is still reduced.
    """
    stack = [((degree,) + (0,) * (graph.n - 1), 1)] if degree >= least else []
    while stack:
        chips, first = stack.pop()
        yield chips
        for v in range(first, graph.n if chips[0] > least else 0):
            moved = (chips[0] - 1, *chips[1:v], chips[v] + 1, *chips[v + 1 :])
            if not unburnt(graph, moved, 0):
                stack.append((moved, v))
