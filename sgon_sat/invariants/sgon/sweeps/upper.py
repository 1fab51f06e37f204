"""Which heuristic tuples to try, and when. They only ever lower the upper bound, after being checked."""

from collections.abc import Iterator

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.basics import breadth_first, independent_set
from sgon_sat.graph.tuples import closed_form_degree, make_alpha, star_tuple
from sgon_sat.invariants.sgon.choice import pace_on
from sgon_sat.invariants.sgon.sweeps.sweeps import heuristics, tuple_of
from sgon_sat.options import Options
from sgon_sat.search.engine import Witness
from sgon_sat.search.improvers import SMALL, Finding, Gap, Improver, is_wide

FIRST_WIDTH = 4  # states of the beam that every small graph gets
MOST_BUNDLES = 400  # a denser graph is slow to sweep, and has a good star
WORTH_SWEEPING = 0.2  # seconds of questions on a small graph, after which more sweeps get a share of the time


def one_node(graph: Multigraph) -> Witness:
    return Witness(sum(graph.least_index), "the tree with one node", star_tuple(graph, []))


def quick_sweep(graph: Multigraph) -> Witness:
    """In about linear time."""
    sweep = heuristics.greedy_sweep(heuristics.Network(graph), 0, False, 2**62)
    assert sweep
    return Witness(sweep[0], "a greedy sweep", tuple_of(graph, sweep))


def vertex_cover_star(graph: Multigraph) -> Alpha:
    """A vertex cover on one node, and each other vertex on a leaf of its own."""
    return star_tuple(graph, [[v] for v in independent_set(graph)])


def distance_path(graph: Multigraph) -> Alpha:
    """The vertices along a path, by their distance from a far vertex."""
    distance = breadth_first(graph, next(reversed(breadth_first(graph))))
    path = [(d, d + 1) for d in range(max(distance.values()))]
    return make_alpha(graph, path, [distance[v] for v in range(graph.n)])


class UpperBounds:
    def __init__(self, graph: Multigraph, options: Options) -> None:
        self._graph, self._options = graph, options
        self._can_sweep = options.uses("sweep")

    def first(self) -> Witness:
        """The best tuple that is quick to find."""
        graph, options = self._graph, self._options
        found = [
            self._witness("a vertex cover", vertex_cover_star(graph)),
            self._witness("a breadth-first layering", distance_path(graph)),
        ]
        if self._can_sweep and graph.n <= SMALL and len(graph.bundles) <= MOST_BUNDLES:
            at_most = min(witness.degree for witness in found) - 1
            network, seed = heuristics.Network(graph), options.seed % 2**31
            if sweep := heuristics.Beam(network, FIRST_WIDTH, at_most, 2**62, seed).toward([]):
                found.append(self._witness("a sweep", tuple_of(graph, sweep)))
        return min(found, key=lambda witness: witness.degree)

    def improvers(self, gap: Gap) -> list[Improver]:
        is_small, pace = self._graph.n <= SMALL, pace_on(self._graph, self._options)

        def steps() -> Iterator[Finding | None]:
            from sgon_sat.invariants.sgon.sweeps.sweep_search import SweepSearch

            yield from SweepSearch(self._graph, gap, self._options.seed).steps()

        def share() -> float:
            return pace / 2 if is_wide(gap) else 1 / 20 if self._graph.n <= 2 * SMALL else 1 / 8

        return [Improver(steps(), share, WORTH_SWEEPING if is_small else 0)] if self._can_sweep else []

    def _witness(self, source: str, alpha: Alpha) -> Witness:
        return Witness(closed_form_degree(self._graph, alpha), source, alpha)
