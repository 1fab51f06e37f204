"""The short way: stable gonality of a very small graph, as one of millions. See docs/batch.md.

Here the look-ahead answers a question in less time than it takes to reduce the graph or to sweep it. So the
search starts from a star, and asks downward.
"""

from collections.abc import Iterator

from sgon_sat.core.errors import SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.basics import independent_set
from sgon_sat.graph.tuples import star_tuple
from sgon_sat.invariants.sgon.centre.engine import BY_KERNEL, FOUND, alpha_of, ruled_out, search_for
from sgon_sat.invariants.sgon.centre.settings import UNLIMITED, Settings
from sgon_sat.invariants.sgon.definition import StableGonality
from sgon_sat.options import Options
from sgon_sat.search.engine import Witness
from sgon_sat.search.events import Lower, Upper

IN_ONE_CASE = Settings()


def short_way(graph: Multigraph, options: Options, targets: tuple[int, ...]) -> Iterator[Lower | Upper]:
    """The first "no" ends it, since that answers every smaller k too."""
    problem, leaves = StableGonality(graph, options), independent_set(graph)
    degree = sum(graph.least_index) - len(leaves)  # each leaf of the star saves at least 1
    upper = lower = None
    for k in reversed(targets or range(min(degree, problem.ceiling + 1))):
        if 0 < k < degree:
            case = search_for(graph, k, IN_ONE_CASE).open(0)
            case.advance(UNLIMITED)
            if case.tree:
                yield (upper := _checked(problem, Witness(k, FOUND, alpha_of(graph, case.tree))))
                degree = upper.value
            elif k >= problem.ceiling:
                raise SolverError(f"k = {k} was refuted, against the theorem; please report this")
            else:
                lower = Lower(k + 1, ruled_out(BY_KERNEL, k))
                break
    if not upper:  # the star is built and checked only if nothing is better
        yield _checked(problem, Witness(degree, "a vertex cover", star_tuple(graph, [[v] for v in leaves])))
    if lower:
        yield lower


def _checked(problem: StableGonality, witness: Witness) -> Upper:
    return Upper(problem.checked_degree(witness), f"a checked morphism, from {witness.source}", witness.found)
