"""Stable gonality, as the search sees it: its reductions, bounds, engines and checkers."""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from sgon_sat import kernel
from sgon_sat.backends.effort import Effort
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.errors import CheckError
from sgon_sat.core.morphism import check_built
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.tuple_checker import check_tuple, is_large
from sgon_sat.graph.reductions import Reduction, reduce, unreduced
from sgon_sat.invariants.sgon.bounds.lower import LowerBounds, cycle_bound
from sgon_sat.invariants.sgon.sweeps.upper import UpperBounds, one_node, quick_sweep
from sgon_sat.options import Options
from sgon_sat.search.engine import Engine, Evidence, Witness
from sgon_sat.search.improvers import Finding, Gap, Improver
from sgon_sat.search.problem import Problem

if TYPE_CHECKING:
    from sgon_sat.search.listing import Optima

SLOW_TO_REDUCE, VERY_SLOW_TO_REDUCE = 5000, 20_000  # edges


class StableGonality(Problem):
    def __init__(self, graph: Multigraph, options: Options) -> None:
        super().__init__(graph, options)
        self.ceiling = graph.gonality_bound

    @cached_property
    def _reduction(self) -> Reduction:
        """Made late, so that a large graph has its first two bounds sooner."""
        reduction = reduce(self.graph) if self.options.reduce else unreduced(self.graph)
        self.ceiling = reduction.graph.gonality_bound
        return reduction

    @cached_property
    def _lower(self) -> LowerBounds:
        return LowerBounds(self.graph, self._reduction, self.options)

    @cached_property
    def _upper(self) -> UpperBounds:
        return UpperBounds(self._reduction.graph, self.options)

    def first_bounds(self, gap: Gap) -> Iterator[Finding]:
        yield from cycle_bound(self.graph)
        if self.graph.m > SLOW_TO_REDUCE:
            yield one_node(self.graph)
        if self.graph.m > VERY_SLOW_TO_REDUCE:
            yield from LowerBounds(self.graph, unreduced(self.graph), self.options).minor()
            if self.options.uses("sweep"):
                yield quick_sweep(self.graph)
        yield self._upper.first()
        if gap.is_open:
            yield from self._lower.minor()
        if gap.is_open:
            yield from self._lower.connectivity(gap.lower)

    def improvers(self, gap: Gap) -> list[Improver]:
        from sgon_sat.invariants.sgon.choice import rivals
        from sgon_sat.invariants.sgon.stars.bounds import are_stars_enough, star_improvers

        about = self._reduction.graph, self.options, gap
        stars = [*star_improvers(*about), *rivals(*about, self.graph)]
        if are_stars_enough(*about):
            return stars
        return [*stars, *self._upper.improvers(gap), *self._lower.improvers(gap)]

    def engine(self, effort: Effort) -> Engine:
        from sgon_sat.invariants.sgon.choice import engine_for

        return engine_for(self._reduction.graph, self.options, effort, self.graph)

    def lift(self, found: Alpha) -> Alpha:
        is_about_input = (len(found.f), len(found.r)) == (self.graph.n, self.graph.m)
        return found if is_about_input else self._reduction.lift(found)

    def degree(self, witness: Witness) -> int:
        graph, alpha = self.graph, witness.found
        if is_large(graph, alpha, witness.degree):
            return check_tuple(graph, alpha)
        if set(alpha.f) != set(range(alpha.nodes)):
            raise CheckError("not surjective", "a node of T holds no vertex")
        return check_built(graph, alpha)

    def simplified(self, found: Alpha) -> Alpha:
        from sgon_sat.invariants.sgon.simplification import simplified

        return simplified(self.graph, found)

    def certificate(self, found: Alpha) -> dict[str, Any]:
        from sgon_sat.invariants.sgon.certificate import make_certificate

        return make_certificate(self.graph, found)

    def readable_evidence(self, value: int) -> Iterator[Evidence]:
        for bound in (cycle_bound(self.graph), self._lower.minor(), self._lower.connectivity(1)):
            yield from (refutation.evidence for refutation in bound if refutation.evidence)
        from sgon_sat.invariants.sgon.bounds.scrambles import find_scramble, scramble_evidence

        if self.options.uses("scrambles") and (scramble := find_scramble(self.graph, value, self._reduction)):
            yield scramble_evidence(self.graph, scramble, value)

    def evidence(self, value: int) -> Iterator[Evidence | Options]:
        from sgon_sat.invariants.sgon.choice import is_dense, is_middling

        small, options = self._reduction.graph, self.options
        if options.encoding == "pieces":
            from sgon_sat.invariants.sgon.clausal import pieces_evidence

            yield from pieces_evidence(self.graph, value)
        if options.bounds and (is_dense(small, options) or is_middling(small, options)):
            yield options.but(encoding="centroid", reduce=True)
        if options.bounds and small.n <= kernel.MOST_VERTICES:
            yield options.but(encoding="centroid", without=(*options.without, "stars"))
        else:
            from sgon_sat.invariants.sgon.clausal import clausal_evidence

            yield from clausal_evidence(self.graph, value)

    def optima(self, value: int) -> "Optima":
        from sgon_sat.invariants.sgon.all_tuples import AllTuples

        return AllTuples(self.graph, value, self.options)

    def from_data(self, data: Any) -> Alpha:
        tree, f, r = data
        return Alpha(tuple((a, b) for a, b in tree), tuple(f), tuple(r))
