"""`brute` for dgon: try every reduced divisor. This is the reference: it uses no scramble and no bond."""

from collections.abc import Iterator

from sgon_sat.core.divisor import Divisor
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.dgon.dichotomy import kernel_for
from sgon_sat.search.engine import Question, Whole, Witness


class EveryDivisorEngine:
    def __init__(self, graph: Multigraph, rank: int) -> None:
        self._graph, self._rank = graph, rank

    def question(self, k: int, most: int = 0) -> Question:
        return Whole(k, lambda: self._answer(k))

    def _answer(self, k: int) -> Witness | str:
        for divisor in every_class(self._graph, k, self._rank):
            return Witness(k, "trying every reduced divisor", divisor)
        return f"every reduced divisor of degree {k} was tried"


def every_class(graph: Multigraph, degree: int, rank: int) -> Iterator[Divisor]:
    """Each class of at least this rank has one divisor that is reduced at vertex 0, with `rank` chips there
    or more. With another of its chips back on vertex 0, it is still reduced."""
    firing = kernel_for(graph).Firing(graph)
    stack = [((degree,) + (0,) * (graph.n - 1), 1)] if degree >= rank else []
    while stack:
        chips, first = stack.pop()
        if not firing.stuck(chips, rank):
            yield chips
        for v in range(first, graph.n if chips[0] > rank else 0):
            moved = (chips[0] - 1, *chips[1:v], chips[v] + 1, *chips[v + 1 :])
            if tuple(firing.reduced(moved, 0)) == moved:
                stack.append((moved, v))
