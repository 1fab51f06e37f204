"""Tree gonality, as the search sees it: its reductions, bounds, engine and checkers."""

from collections.abc import Iterator
from typing import Any

from sgon_sat.backends.effort import Effort
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.sgon.definition import StableGonality
from sgon_sat.invariants.tgon.certificate import check_morphism, morphism_certificate
from sgon_sat.invariants.tgon.engine import SlopeEngine
from sgon_sat.invariants.tgon.folding import folded
from sgon_sat.invariants.tgon.formula import least_degree
from sgon_sat.invariants.tgon.morphism import Layout, morphism_of
from sgon_sat.invariants.tgon.reduction import skeleton_of
from sgon_sat.options import Options
from sgon_sat.search.engine import Engine, Evidence, Refutation, Witness
from sgon_sat.search.events import Lower, Proved
from sgon_sat.search.improvers import Finding, Gap, Improver
from sgon_sat.search.problem import Problem
from sgon_sat.search.steps import Search

MOST_FOLDED = 600  # edges


class TreeGonality(Problem):
    def __init__(self, graph: Multigraph, options: Options) -> None:
        super().__init__(graph, options)
        self._skeleton = skeleton_of(graph, options.reduce)
        self._small = self._skeleton.graph
        self._engine: SlopeEngine | None = None
        genus = graph.betti_number + sum(map(bool, graph.genera or ()))
        self.ceiling = (genus + 3) // 2  # Draisma and Vargas
        self._bare, self._least_sgon = Multigraph(graph.names, graph.edges), 1
        self._for_sgon = Options(seed=options.seed, without=options.without)

    def first_bounds(self, gap: Gap) -> Iterator[Finding]:
        if self.ceiling > 1:
            yield Refutation(1, "only a tree of genus 0 has degree 1")
        small = self._small
        degree = sum(least_degree(small, v) for v in range(small.n))
        yield Witness(degree, "folding every edge", Layout({}, [u for u, _ in small.edges]))

    def improvers(self, gap: Gap) -> list[Improver]:
        def advance() -> float:
            """The questions grow about sixfold with sgon."""
            return 2e-4 * 6.0 ** min(self._least_sgon, 20)

        found, small = [Improver(self._by_sgon(), lambda: 1, advance=advance)], self._small
        is_foldable = self.options.reduce and 6 <= small.m <= MOST_FOLDED and not self.graph.genera
        if is_foldable and not small.loops and self.ceiling < (gap.upper or 0):
            found.append(Improver(folded(small, self.options.seed), lambda: 1))
        return found

    def _by_sgon(self) -> Iterator[Refutation | None]:
        for event in Search(self._bare, self._for_sgon).run():
            if isinstance(event, Lower):
                self._least_sgon = event.value
                yield Refutation(event.value - 1, f"a bound on sgon: {event.reason}")
            else:
                yield None

    def engine(self, effort: Effort) -> Engine:
        self._engine = SlopeEngine(self._skeleton, self.options, effort)
        return self._engine

    def lift(self, found: Layout) -> dict[str, Any]:
        return morphism_of(self._skeleton, found)

    def degree(self, witness: Witness) -> int:
        return check_morphism(self.graph, witness.found, self.options.riemann_hurwitz).degree

    def certificate(self, found: dict[str, Any]) -> dict[str, Any]:
        return morphism_certificate(self.graph, found, self.options.quantity)

    def readable_evidence(self, value: int) -> Iterator[Evidence]:
        if value <= self._least_sgon or value == 2:
            yield from StableGonality(self._bare, self._for_sgon).readable_evidence(value)

    def evidence(self, value: int) -> Iterator[Evidence]:
        k, engine = value - 1, self._engine
        if self.options.bounds and not (engine and k in engine.refuted):
            search = Search(self._bare, self._for_sgon.but(prove=True), targets=(k,))
            yield from (x.evidence for x in search.run() if isinstance(x, Proved) and x.value >= value)
        if not (engine and self.options.reduce):  # the checker always reduces
            engine = SlopeEngine(skeleton_of(self.graph), self.options, Effort())
        yield from engine.evidence(k)
