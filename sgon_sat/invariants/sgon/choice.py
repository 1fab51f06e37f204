"""Which engine the options mean. Each is imported only when it is used."""

from collections.abc import Iterator

from sgon_sat import kernel
from sgon_sat.backends.effort import Effort
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import Options
from sgon_sat.search.engine import Engine
from sgon_sat.search.improvers import Finding, Gap, Improver


def engine_for(graph: Multigraph, options: Options, effort: Effort, whole: Multigraph) -> Engine:
    """For the graph to which `whole` was reduced."""
    if options.encoding == "brute":
        from sgon_sat.invariants.sgon.brute import BruteEngine

        return BruteEngine(graph)
    if options.encoding != "centroid" or graph.n > kernel.MOST_VERTICES:
        from sgon_sat.invariants.sgon.formula import FormulaEngine

        return FormulaEngine(graph, options, effort)
    from sgon_sat.invariants.sgon.centre.engine import CentreEngine

    engine: Engine = CentreEngine(graph, options, effort)
    if is_dense(graph, options):
        from sgon_sat.invariants.sgon.stars.by_size import SizeEngine

        engine = SizeEngine(graph, options, engine, whole)
    if is_middling(graph, options):
        from sgon_sat.invariants.sgon.cores.engine import CoreEngine

        engine = CoreEngine(graph, options, engine)
    return engine


def rivals(graph: Multigraph, options: Options, gap: Gap, whole: Multigraph) -> list[Improver]:
    """While the core search has the questions, the engine that it displaced keeps a share of the time."""

    def steps() -> Iterator[Finding | None]:
        from sgon_sat.invariants.sgon.cores.engine import CoreEngine

        if isinstance(engine := engine_for(graph, options, Effort(), whole), CoreEngine):
            yield from engine.rival(gap)

    is_wanted = options.encoding == "centroid" and is_middling(graph, options)
    return [Improver(steps(), lambda: 1 / 16, 0.02, reward=0)] if is_wanted else []


def is_middling(graph: Multigraph, options: Options) -> bool:
    """Whether the core search is worth a try. On sparser graphs and on denser ones the others are quicker."""
    if not (32 <= graph.n <= 128 and options.uses("stars") and options.uses("cores")):
        return False
    if max(map(len, graph.neighbours)) >= graph.n / 2:  # it would charge such a hub far too little
        return False
    return 2 * graph.m / graph.n >= 3.4 and 2 * len(graph.bundles) / graph.n <= graph.n / 4.5


def is_dense(graph: Multigraph, options: Options) -> bool:
    """Whether the sides may be so small that the star search is worth a try."""
    if not (32 <= graph.n <= 1024 and options.uses("stars")):
        return False
    return 2 * len(graph.bundles) / graph.n >= max(7, graph.n / 16)


def pace_on(graph: Multigraph, options: Options) -> float:
    """A factor for the larger shares of time. On a dense graph the star search closes even a wide gap."""
    return 1 / 8 if is_dense(graph, options) else 1
