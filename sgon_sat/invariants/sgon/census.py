"""The short way: stable gonality of a very small graph, as one of millions. See docs/batch.md.

Here the look-ahead answers a question in less time than it takes to reduce the graph or to sweep it, and in a
tenth of what the reference checker takes. So the search starts from a star, asks downward, and has its
morphisms checked by the compiled twin.
"""

from collections.abc import Iterator

from sgon_sat.backends.effort import Effort
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.errors import SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.sgon.centre.engine import CentreEngine
from sgon_sat.invariants.sgon.definition import check_witness
from sgon_sat.kernel._census import best_star, degree_of_tuple
from sgon_sat.options import Options
from sgon_sat.search.engine import Witness, settled
from sgon_sat.search.events import Lower, Upper

UNTIMED = Effort()


def short_way(graph: Multigraph, options: Options, targets: tuple[int, ...]) -> Iterator[Lower | Upper]:
    """The first "no" ends it, since that answers every smaller k too."""
    degree, tree, f = best_star(graph.n, graph.edges)
    yield (upper := _checked(graph, Witness(degree, "a vertex cover", Alpha(tree, f, (1,) * graph.m))))
    engine = CentreEngine(graph, options, UNTIMED)
    for k in reversed(targets or range(min(upper.value, graph.gonality_bound + 1))):
        if 0 < k < upper.value:
            question, closed = engine.question(k), []
            for case in range(question.cases):
                if isinstance(verdict := settled(question, case), Witness):
                    yield (upper := _checked(graph, verdict))
                    break
                closed.append(verdict)
            else:
                if k >= graph.gonality_bound:
                    raise SolverError(f"k = {k} was refuted, against the theorem; please report this")
                yield Lower(k + 1, question.refutation(closed).reason)
                return


def _checked(graph: Multigraph, witness: Witness) -> Upper:
    degree = degree_of_tuple(graph.n, graph.edges, *witness.found)
    if degree is None or degree > witness.degree:  # it is the reference that names a defect
        degree, _ = check_witness(graph, witness)
    return Upper(degree, f"a checked morphism, from {witness.source}", witness.found)
