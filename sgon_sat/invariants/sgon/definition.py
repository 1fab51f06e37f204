"""Stable gonality, as the search sees it: its reductions, bounds, engines and checkers."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from sgon_sat.backends.effort import Effort
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.checker import check
from sgon_sat.core.errors import CheckError, SolverError
from sgon_sat.core.morphism import build_morphism
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.tuple_checker import check_tuple, is_large
from sgon_sat.graph.reductions import Reduction, reduce, unreduced
from sgon_sat.invariants.sgon.bounds.lower import LowerBounds, cycle_bound
from sgon_sat.invariants.sgon.sweeps.upper import UpperBounds, one_node
from sgon_sat.options import Options
from sgon_sat.search.engine import Engine, Evidence, Witness
from sgon_sat.search.improvers import Finding, Gap, Improver

SLOW_TO_REDUCE = 5000  # edges


class StableGonality:
    def __init__(self, graph: Multigraph, options: Options) -> None:
        self._graph, self._options = graph, options
        self.ceiling = graph.gonality_bound

    @cached_property
    def _reduction(self) -> Reduction:
        """Made late, so that a large graph has its first two bounds sooner."""
        reduction = reduce(self._graph) if self._options.reduce else unreduced(self._graph)
        self.ceiling = reduction.graph.gonality_bound
        return reduction

    @cached_property
    def _lower(self) -> LowerBounds:
        return LowerBounds(self._graph, self._reduction, self._options)

    @cached_property
    def _upper(self) -> UpperBounds:
        return UpperBounds(self._reduction.graph, self._options)

    def first_bounds(self, gap: Gap) -> Iterator[Finding]:
        yield from cycle_bound(self._graph)
        if self._graph.m > SLOW_TO_REDUCE:
            yield one_node(self._graph)
        yield self._upper.first()
        if gap.is_open:
            yield from self._lower.minor()
        if gap.is_open:
            yield from self._lower.connectivity(gap.lower)

    def improvers(self, gap: Gap) -> list[Improver]:
        from sgon_sat.invariants.sgon.stars.bounds import are_stars_enough, star_improvers

        stars = star_improvers(self._reduction.graph, self._options, gap)
        if are_stars_enough(self._reduction.graph, self._options, gap):
            return stars
        return [*stars, *self._upper.improvers(gap), *self._lower.improvers(gap)]

    def engine(self, effort: Effort) -> Engine:
        from sgon_sat.invariants.sgon.choice import engine_for

        return engine_for(self._reduction.graph, self._options, effort)

    def lift(self, found: Alpha) -> Alpha:
        is_about_input = (len(found.f), len(found.r)) == (self._graph.n, self._graph.m)
        return found if is_about_input else self._reduction.lift(found)

    def check(self, witness: Witness, certify: bool) -> tuple[int, str, dict[str, Any] | None]:
        degree, certificate = check_witness(self._graph, witness, certify)
        return degree, f"a checked morphism, from {witness.source}", certificate

    def readable_evidence(self, value: int) -> Iterator[Evidence]:
        for bound in (cycle_bound(self._graph), self._lower.minor(), self._lower.connectivity(1)):
            yield from (refutation.evidence for refutation in bound if refutation.evidence)
        from sgon_sat.invariants.sgon.bounds.scrambles import find_scramble, scramble_evidence

        if self._options.uses("scrambles") and (
            scramble := find_scramble(self._graph, value, self._reduction)
        ):
            yield scramble_evidence(self._graph, scramble, value)

    def evidence(self, value: int) -> Iterator[Evidence | Options]:
        from sgon_sat.invariants.sgon.choice import is_dense, uses_kernel

        small, options = self._reduction.graph, self._options
        if options.bounds and is_dense(small, options):
            from sgon_sat.invariants.sgon.stars.engine import star_evidence

            yield from star_evidence(self._graph, value, options)
        if options.bounds and uses_kernel(small, options):
            yield options.but(encoding="centroid", without=(*options.without, "stars"))
        else:
            from sgon_sat.invariants.sgon.clausal import clausal_evidence

            yield from clausal_evidence(self._graph, value)

    def check_evidence(self, evidence: Evidence) -> None:
        from sgon_sat.evidence.lower_bound import check_lower_bound

        check_lower_bound({"lower_bound": evidence}, self._graph, self.ceiling)

    def to_data(self, found: Alpha) -> Any:
        return found

    def from_data(self, data: Any) -> Alpha:
        tree, f, r = data
        return Alpha(tuple((a, b) for a, b in tree), tuple(f), tuple(r))


def check_witness(
    graph: Multigraph, witness: Witness, certify: bool = False
) -> tuple[int, dict[str, Any] | None]:
    """The degree of φ_α and, if asked for, its certificate.

    A tuple that is not what its source promised is an error, never an answer.
    """
    alpha, certificate = witness.found, None
    try:
        if certify:
            from sgon_sat.evidence.certificate import make_certificate

            certificate = make_certificate(graph, alpha)
            degree = certificate["degree"]
        elif is_large(graph, alpha, witness.degree):
            degree = check_tuple(graph, alpha)
        elif set(alpha.f) == set(range(alpha.nodes)):
            degree = check(graph, build_morphism(graph, alpha))
        else:
            raise CheckError("not surjective", "a node of T holds no vertex")
        if degree > witness.degree:
            raise CheckError("wrong degree", f"{degree}, where at most {witness.degree} was promised")
    except CheckError as error:
        raise SolverError(
            f"the morphism from {witness.source} failed its check ({error}); please report this"
        ) from error
    return degree, certificate
