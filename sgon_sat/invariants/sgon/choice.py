"""Which engine the options mean. Each is imported only when it is used."""

from sgon_sat import kernel
from sgon_sat.backends.effort import Effort
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import Options
from sgon_sat.search.engine import Engine


def engine_for(graph: Multigraph, options: Options, effort: Effort) -> Engine:
    if options.encoding == "brute":
        from sgon_sat.invariants.sgon.brute import BruteEngine

        return BruteEngine(graph)
    if options.encoding != "centroid" or graph.n > kernel.MOST_VERTICES:
        from sgon_sat.invariants.sgon.formula import FormulaEngine

        return FormulaEngine(graph, options, effort)
    from sgon_sat.invariants.sgon.centre.engine import CentreEngine

    centre = CentreEngine(graph, options, effort)
    if not is_dense(graph, options):
        return centre
    from sgon_sat.invariants.sgon.stars.engine import StarEngine

    return StarEngine(graph, options, centre)


def is_dense(graph: Multigraph, options: Options) -> bool:
    """Whether the sides may be so small that the star search is worth a try."""
    if not (32 <= graph.n <= 1024 and options.uses("stars")):
        return False
    return 2 * len(graph.bundles) / graph.n >= max(7, graph.n / 16)


def pace_on(graph: Multigraph, options: Options) -> float:
    """A factor for the larger shares of time. On a dense graph the star search closes even a wide gap."""
    return 1 / 8 if is_dense(graph, options) else 1
