"""Bounds from stars: a set of vertices at the centre, and small pieces on the leaves. See encodings/stars.md.

With single vertices as pieces, the degree of a simple graph's star is n less an independent set.
"""

from collections.abc import Iterator

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.tuples import star_tuple
from sgon_sat.invariants.sgon.choice import is_dense
from sgon_sat.invariants.sgon.sweeps.sweeps import SLOWNESS, heuristics
from sgon_sat.options import Options
from sgon_sat.search.engine import Witness
from sgon_sat.search.improvers import Gap, Improver

WORTH_ANNEALING = 0.1  # seconds of questions, unless the graph is dense
SLICE = 2_000_000 // SLOWNESS  # steps of annealing; about a hundredth of a second
PATIENCE = 3000  # steps for each vertex and edge, after which a star that is far behind is given up
MOST_SLICES = 1000  # in a row that find nothing better


def star_improvers(graph: Multigraph, options: Options, gap: Gap) -> list[Improver]:
    if not options.uses("stars"):
        return []
    after = 0.003 if is_dense(graph, options) else WORTH_ANNEALING
    return [Improver(_annealed(graph, options.seed, gap), lambda: 1 / 4, after)]


def are_stars_enough(graph: Multigraph, options: Options, gap: Gap) -> bool:
    """Whether the star search gets every open k. Other work on the bounds would then only delay it."""
    if options.encoding != "centroid" or graph.m > len(graph.bundles) or not is_dense(graph, options):
        return False
    from sgon_sat.invariants.sgon.stars.by_size import has_small_sides

    return has_small_sides(graph, min(gap.upper or graph.n, graph.n) - 1)


def _annealed(graph: Multigraph, seed: int, gap: Gap) -> Iterator[Witness | None]:
    annealer, steps, fruitless = heuristics.Annealer(graph, seed % 2**31), 0, 0
    while fruitless < MOST_SLICES:
        annealer.run(SLICE)
        steps, fruitless = steps + SLICE, fruitless + 1
        if gap.upper is None or annealer.degree < gap.upper:
            fruitless, pieces = 0, annealer.pieces
            source = "an independent set" if all(len(piece) == 1 for piece in pieces) else "an annealed star"
            yield Witness(annealer.degree, source, star_tuple(graph, pieces))
        elif annealer.degree > gap.upper * (2 if steps < PATIENCE * (graph.n + graph.m) else 1.1):
            return
        else:
            yield None
