"""Every class of divisors of degree k and a given rank, each as its divisor that is reduced at vertex 0."""

from collections.abc import Iterator

from sgon_sat.core.divisor import Divisor
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.automorphisms import Permutation
from sgon_sat.invariants.dgon.chips import fire, unburnt
from sgon_sat.invariants.dgon.dichotomy import divisor_classes
from sgon_sat.options import Options


class AllDivisors:
    def __init__(self, graph: Multigraph, k: int, options: Options) -> None:
        self._graph, self._k, self._options = graph, k, options

    def __iter__(self) -> Iterator[Divisor]:
        return divisor_classes(self._graph, self._k, self._options)

    def exclude(self, divisor: Divisor) -> None:
        """No class comes up twice anyway."""

    def moved(self, divisor: Divisor, image: Permutation) -> Divisor:
        chips = [amount for _, amount in sorted(zip(image, divisor, strict=True))]
        while survivors := unburnt(self._graph, chips, 0):
            fire(self._graph, chips, survivors)
        return tuple(chips)
