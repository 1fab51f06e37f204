"""Every class of divisors of a given rank and the least degree k, each as its divisor reduced at vertex 0."""

from collections.abc import Iterator

from sgon_sat.core.divisor import Divisor
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.automorphisms import Permutation
from sgon_sat.invariants.dgon.dichotomy import BurningQuestion, kernel_for
from sgon_sat.invariants.dgon.every_divisor import every_class
from sgon_sat.options import Options


class AllDivisors:
    def __init__(self, graph: Multigraph, k: int, options: Options) -> None:
        self._graph, self._k, self._options = graph, k, options
        self._firing = kernel_for(graph).Firing(graph)

    def __iter__(self) -> Iterator[Divisor]:
        if self._options.encoding == "brute":
            return every_class(self._graph, self._k, self._options.rank)
        return BurningQuestion(self._graph, self._k, self._options.rank).divisors()

    def exclude(self, divisor: Divisor) -> None:
        """A class that comes up again costs little, and is not listed twice."""

    def moved(self, divisor: Divisor, image: Permutation) -> Divisor:
        chips = [amount for _, amount in sorted(zip(image, divisor, strict=True))]
        return tuple(self._firing.reduced(chips, 0))
