"""Divisorial gonality, as the search sees it: its reductions, bounds, engines and checkers."""

from collections.abc import Iterator
from heapq import nlargest, nsmallest
from typing import TYPE_CHECKING, Any

from sgon_sat import kernel
from sgon_sat.backends.effort import Effort
from sgon_sat.core.divisor import Divisor, check_divisor
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.dgon import ranks
from sgon_sat.invariants.dgon.bounds import DivisorBounds
from sgon_sat.invariants.dgon.chip_graph import chip_graph
from sgon_sat.invariants.dgon.dichotomy import DichotomyEngine
from sgon_sat.options import Options
from sgon_sat.search.engine import Engine, Evidence, Witness
from sgon_sat.search.improvers import Finding, Gap, Improver
from sgon_sat.search.known import Earlier
from sgon_sat.search.problem import Problem

if TYPE_CHECKING:
    from sgon_sat.search.listing import Optima


class DivisorialGonality(Problem):
    def __init__(self, graph: Multigraph, options: Options) -> None:
        super().__init__(graph, options)
        self._small = chip_graph(graph, options.reduce)
        self._bounds = DivisorBounds(graph, self._small, options)
        self.ceiling = options.rank + self._small.graph.betti_number  # Riemann's inequality

    def first_bounds(self, gap: Gap) -> Iterator[Finding]:
        return self._bounds.first(gap)

    def implied(self, earlier: Earlier) -> Iterator[Finding]:
        small, rank = self._small, self.options.rank
        by_rank = {quantity.rank: known for quantity, known in earlier.items()}
        found = {s: small.lowered(x.upper.found) for s, x in by_rank.items() if x.upper and x.upper.found}
        bounds = ranks.implied_bounds(small.graph.betti_number, rank, by_rank)
        yield from nlargest(1, bounds, key=lambda bound: (bound.k, bound.evidence is not None))
        yield from nsmallest(1, ranks.implied_divisors(small.graph, rank, found))

    def improvers(self, gap: Gap) -> list[Improver]:
        return self._bounds.improvers(gap)

    def engine(self, effort: Effort) -> Engine:
        if self.options.encoding == "brute":
            from sgon_sat.invariants.dgon.every_divisor import EveryDivisorEngine

            return EveryDivisorEngine(self._small.graph, self.options.rank)
        graph, options = self._small.graph, self.options
        return ranks.DualEngine(
            graph,
            options.rank,
            lambda rank: DichotomyEngine(graph, options.but(rank=rank), effort),
            leaps=options.direction != "up",
        )

    def lift(self, found: Divisor) -> Divisor:
        return self._small.lift(found)

    def degree(self, witness: Witness) -> int:
        return check_divisor(self.graph, witness.found, self.options.rank)

    def certificate(self, found: Divisor) -> dict[str, Any]:
        from sgon_sat.invariants.dgon.certificate import divisor_certificate

        return divisor_certificate(self.graph, found, self.options.quantity)

    def readable_evidence(self, value: int) -> Iterator[Evidence]:
        for bound in (self._bounds.genus(), self._bounds.minor()):
            yield from (refutation.evidence for refutation in bound if refutation.evidence)
        from sgon_sat.invariants.sgon.bounds.scrambles import find_scramble, scramble_evidence

        order = value - self.options.rank + 1
        if order > 1 and (scramble := find_scramble(self.graph, order)):
            yield scramble_evidence(self.graph, scramble, value)

    def evidence(self, value: int) -> Iterator[Evidence]:
        """Above the genus, the dual question is the smaller one."""
        genus, rank = self._small.graph.betti_number, self.options.rank
        if value <= genus:
            yield self._by_cases(value)
        elif value < 2 * genus:
            yield ranks.lent(value, rank + genus - value, self._by_cases(2 * genus - value))
        else:
            yield {"value": value, "kind": "genus"}

    def _by_cases(self, value: int) -> Evidence:
        """The checker goes through them itself. Automorphisms spare it some."""
        graph = self.graph
        images = kernel.automorphisms(graph) if graph.n <= kernel.MOST_VERTICES else []
        maps = [[graph.names[v] for v in image] for image in images]
        return {"value": value, "kind": "firing", "proof_system": "firing-1", "automorphisms": maps}

    def optima(self, value: int) -> "Optima":
        from sgon_sat.invariants.dgon.all_divisors import AllDivisors

        return AllDivisors(self.graph, value, self.options)

    def from_data(self, data: Any) -> Divisor:
        return tuple(data)
