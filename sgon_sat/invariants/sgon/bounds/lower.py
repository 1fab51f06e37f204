"""Lower bounds that ask no question of the whole graph, and when to try each. Proofs: docs/bounds.md."""

from collections.abc import Iterator, Sequence
from itertools import repeat

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.basics import components
from sgon_sat.graph.reductions import Reduction, reduce
from sgon_sat.invariants.sgon.bounds.connectivity import edge_connectivity
from sgon_sat.invariants.sgon.choice import pace_on
from sgon_sat.invariants.sgon.sweeps.sweeps import heuristics
from sgon_sat.options import Options
from sgon_sat.search.engine import Refutation
from sgon_sat.search.improvers import SMALL, Finding, Gap, Improver, is_wide

WORTH_TRYING = 0.5  # seconds of questions on a small graph, after which other lower bounds get a share
WORTH_SPECTRUM = 1.0  # the same, for the eigenvalues of any graph
LONG = 512  # vertices, above which a thin graph is better bounded than searched
VERTICES_A_SECOND = 50  # of a large graph: a guess at how long one step of a hopeless question takes

Steps = Iterator[Finding | None]


class LowerBounds:
    """Each is found on the reduced graph. Its evidence is about the input, and is made only for a proof."""

    def __init__(self, graph: Multigraph, reduction: Reduction, options: Options) -> None:
        self._graph, self._reduction, self._options = graph, reduction, options

    def minor(self) -> Iterator[Refutation]:
        image = self._reduction.image() if self._options.prove else None
        yield minor_bound(self._graph, self._reduction.graph, image)

    def connectivity(self, known: int) -> Iterator[Refutation]:
        bound = connectivity_bound(self._reduction.graph, known)
        reason = f"connectivity: at least {bound} vertices, and no smaller edge cut"
        if bound > max(known, 2):  # 2 is the cycle's
            yield Refutation(bound - 1, reason, {"value": bound, "kind": "connectivity"})

    def improvers(self, gap: Gap) -> list[Improver]:
        small, options = self._reduction.graph, self._options
        improvers = scramble_improvers(small, gap, options)
        if small.n > SMALL and options.uses("windows"):
            improvers.append(Improver(self._windows(gap), lambda: 1 / 4 if small.n > LONG else 1 / 32))
        if small is not self._graph:
            improvers = [each._replace(steps=about_reduced_graph(each.steps)) for each in improvers]
        return [*improvers, head_start(small, options, gap)]

    def _windows(self, gap: Gap) -> Steps:
        from sgon_sat.invariants.sgon.bounds.windows import window_bounds

        def quick(case: Multigraph, k: int) -> Refutation | None:
            bounds = LowerBounds(case, reduce(case), self._options)
            cheap = (cycle_bound(case), bounds.minor(), bounds.connectivity(k))
            return next((refutation for bound in cheap for refutation in bound if refutation.k >= k), None)

        yield from window_bounds(self._reduction.graph, gap, self._options, quick)


def head_start(graph: Multigraph, options: Options, gap: Gap) -> Improver:
    """It does no work. It has the others paid in advance, where the first question may well be the last."""
    n, limit = graph.n, options.time_limit
    seconds = max(0, n - SMALL) / VERTICES_A_SECOND if pace_on(graph, options) == 1 else 0

    def advance() -> float:
        if n > kernel.MOST_VERTICES:  # the whole formula will not come back
            return max(seconds, 10 * (limit or 0))
        return min(seconds if is_wide(gap) else seconds / 10, limit / 2 if limit else seconds)

    return Improver(iter(()), lambda: 0, advance=advance)


def cycle_bound(graph: Multigraph) -> Iterator[Refutation]:
    if graph.betti_number:
        yield Refutation(1, "the graph is not a tree", {"value": 2, "kind": "cycle"})


def scramble_improvers(graph: Multigraph, gap: Gap, options: Options) -> list[Improver]:
    """The bounds that hold for the scramble number of any connected graph, and so for dgon as well."""
    is_small, pace = graph.n <= SMALL, pace_on(graph, options)

    def eggs() -> Steps:
        from sgon_sat.invariants.sgon.bounds.eggs import grown_eggs, woven_eggs

        yield from woven_eggs(graph)
        yield from grown_eggs(graph, gap)

    def routing() -> Steps:
        from sgon_sat.invariants.sgon.bounds.routing import routing_bounds

        yield from routing_bounds(graph, gap, options.seed, sparing=options.prove)

    def spectrum() -> Steps:
        from sgon_sat.invariants.sgon.bounds.spectral import spectral_bound

        # It cannot be interrupted, nor can its check, and routing is mostly better. So it saves up its turns.
        yield from repeat(None, min(graph.n, 2000) ** 3 // (10**6 if options.prove else 2 * 10**7))
        yield from spectral_bound(graph, gap.lower)

    after = WORTH_TRYING if is_small else 0
    improvers = {
        "eggs": Improver(eggs(), lambda: 1 / 16 * is_wide(gap) if graph.n <= LONG else 1 / 4, after),
        "routing": Improver(routing(), lambda: pace / 2 * is_wide(gap), after),
        "spectrum": Improver(spectrum(), lambda: 1 / 16 * is_wide(gap), WORTH_SPECTRUM),
    }
    return [improver for name, improver in improvers.items() if options.uses(name)]


def about_reduced_graph(steps: Steps) -> Steps:
    """Marks the evidence of bounds that were found on the reduced graph, so that `verify` reduces too."""
    for step in steps:
        if isinstance(step, Refutation) and step.evidence:
            step = step._replace(evidence=step.evidence | {"reduced": True})
        yield step


def minor_bound(graph: Multigraph, small: Multigraph, image: Sequence[int] | None) -> Refutation:
    """From a minor of `small`. It has evidence if `image` says what each vertex was contracted into."""
    degree, contracted = heuristics.dense_minor(heuristics.Network(small))
    evidence = None
    if image is not None:
        names: list[list[str]] = [[] for _ in range(small.n)]
        for name, v in zip(graph.names, image, strict=True):
            names[v].append(name)
        branch_sets = [
            [name for v in vertices for name in names[v]] for vertices in components(small.n, contracted)
        ]
        evidence = {"value": degree, "kind": "minor", "branch_sets": branch_sets}
    return Refutation(degree - 1, f"treewidth: the graph has a minor of minimum degree {degree}", evidence)


def connectivity_bound(graph: Multigraph, known: int = 0) -> int:
    """min(n, edge connectivity with multiplicities), or else a value that is no better than `known`.

    If T has an edge, the edges of G across it are a cut. If not, all n vertices lie in one fibre.
    """
    return max(1, edge_connectivity(graph, graph.n, known))
