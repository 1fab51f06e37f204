"""Divisorial gonality, as the search sees it: its reductions, bounds, engines and checkers."""

from collections.abc import Iterator
from typing import Any

from sgon_sat import kernel
from sgon_sat.backends.effort import Effort
from sgon_sat.core.divisor import Divisor, check_divisor
from sgon_sat.core.errors import CheckError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import Quantity
from sgon_sat.graph.subdivision import subdivided
from sgon_sat.invariants.dgon.bounds import DivisorBounds
from sgon_sat.invariants.dgon.chip_graph import chip_graph
from sgon_sat.invariants.dgon.dichotomy import MOST_VERTICES, DichotomyEngine
from sgon_sat.options import Options
from sgon_sat.search.engine import Engine, Evidence, Witness
from sgon_sat.search.improvers import Finding, Gap, Improver


class DivisorialGonality:
    def __init__(self, graph: Multigraph, options: Options) -> None:
        self._options, self._quantity = options, options.quantity
        self._graph = carrier(graph, self._quantity)
        self._small = chip_graph(self._graph, options.reduce)
        self._bounds = DivisorBounds(self._graph, self._small, options)
        self.ceiling = options.rank + self._small.graph.betti_number  # Riemann's inequality

    def first_bounds(self, gap: Gap) -> Iterator[Finding]:
        return self._bounds.first(gap)

    def improvers(self, gap: Gap) -> list[Improver]:
        return self._bounds.improvers(gap)

    def engine(self, effort: Effort) -> Engine:
        if self._options.encoding == "brute":
            from sgon_sat.invariants.dgon.every_divisor import EveryDivisorEngine

            return EveryDivisorEngine(self._small.graph, self._options.rank)
        return DichotomyEngine(self._small.graph, self._options, effort)

    def lift(self, found: Divisor) -> Divisor:
        return self._small.lift(found)

    def check(self, witness: Witness, certify: bool) -> tuple[int, str, dict[str, Any] | None]:
        try:
            degree = check_divisor(self._graph, witness.found, self._options.rank)
            if degree > witness.degree:
                raise CheckError("wrong degree", f"{degree}, where at most {witness.degree} was promised")
        except CheckError as error:
            raise SolverError(
                f"the divisor from {witness.source} failed its check ({error}); please report this"
            ) from error
        return degree, f"a checked divisor, from {witness.source}", None  # writing it down takes no time

    def readable_evidence(self, value: int) -> Iterator[Evidence]:
        for bound in (self._bounds.genus(), self._bounds.minor()):
            yield from (refutation.evidence for refutation in bound if refutation.evidence)
        from sgon_sat.invariants.sgon.bounds.scrambles import find_scramble, scramble_evidence

        order = value - self._options.rank + 1
        if order > 1 and (scramble := find_scramble(self._graph, order)):
            yield scramble_evidence(self._graph, scramble, value)

    def evidence(self, value: int) -> Iterator[Evidence]:
        """The checker goes through the cases itself. Automorphisms spare it some."""
        graph = self._graph
        is_compiled = kernel.is_available(self._options) and graph.n <= MOST_VERTICES
        maps = (
            [[graph.names[v] for v in image] for image in kernel.automorphisms(graph)] if is_compiled else []
        )
        yield {"value": value, "kind": "firing", "proof_system": "firing-1", "automorphisms": maps}

    def check_evidence(self, evidence: Evidence) -> None:
        from sgon_sat.evidence.divisors.lower_bound import check_dgon_bound

        check_dgon_bound({"lower_bound": evidence}, self._graph, self._options.rank, self.ceiling)

    def to_data(self, found: Divisor) -> Any:
        return found

    def from_data(self, data: Any) -> Divisor:
        return tuple(data)


def carrier(graph: Multigraph, quantity: Quantity) -> Multigraph:
    """The graph that the divisors live on."""
    return graph if quantity.subdivide == 1 else subdivided(graph, [quantity.subdivide] * graph.m)
