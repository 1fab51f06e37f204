"""The short way: stable gonality of a very small graph, as one of millions. See docs/batch.md.

Here the look-ahead answers a question in less time than it takes to reduce the graph or to sweep it. So the
search starts from a star, and asks downward.
"""

from collections.abc import Iterator

from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.sgon.centre.engine import CentreEngine
from sgon_sat.invariants.sgon.definition import StableGonality
from sgon_sat.invariants.sgon.sweeps.upper import vertex_cover_star
from sgon_sat.options import Options
from sgon_sat.search.cases import answered
from sgon_sat.search.engine import Witness
from sgon_sat.search.events import Lower, Upper

UNTIMED = Effort()


def short_way(graph: Multigraph, options: Options, targets: tuple[int, ...]) -> Iterator[Lower | Upper]:
    """The first "no" ends it, since that answers every smaller k too."""
    problem, engine = StableGonality(graph, options), CentreEngine(graph, options, UNTIMED)
    yield (upper := _checked(problem, _star(graph)))
    for k in reversed(targets or range(min(upper.value, graph.gonality_bound + 1))):
        if 0 < k < upper.value:
            if isinstance(verdict := answered(engine.question(k)), Witness):
                yield (upper := _checked(problem, verdict))
            elif k >= graph.gonality_bound:
                raise SolverError(f"k = {k} was refuted, against the theorem; please report this")
            else:
                yield Lower(k + 1, verdict.reason)
                return


def _star(graph: Multigraph) -> Witness:
    """Each of its leaves saves at least 1."""
    alpha = vertex_cover_star(graph)
    return Witness(sum(graph.least_index) - len(alpha.tree), "a vertex cover", alpha)


def _checked(problem: StableGonality, witness: Witness) -> Upper:
    return Upper(problem.checked_degree(witness), f"a checked morphism, from {witness.source}", witness.found)
