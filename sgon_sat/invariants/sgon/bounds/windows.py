"""Lower bounds on a long thin graph from a small window of it. Proof: "Windows" in docs/bounds.md."""

import math
import random
from collections.abc import Callable, Generator, Iterator

from sgon_sat import kernel
from sgon_sat.backends.effort import Effort
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.window import MOST_TERMINALS, cases, pieces
from sgon_sat.graph.reductions import reduce
from sgon_sat.invariants.sgon.choice import engine_for
from sgon_sat.invariants.sgon.clausal import clausal_evidence
from sgon_sat.invariants.sgon.sweeps.sweeps import SLOWNESS, heuristics
from sgon_sat.options import Options
from sgon_sat.search.cases import answer
from sgon_sat.search.engine import Evidence, Refutation
from sgon_sat.search.improvers import Gap

SIZES = (6, 12, 24, 48)  # a window has from one to two times so many vertices
TREES = (0, 1, 1, 8, 64, 832, 15104)  # the most that a piece has, by its number of terminals
WIDEST = 16  # the largest k that is asked
STATES = 2000 // SLOWNESS  # of the backtracking that looks for a hard spot
FIRST_CASES = 100  # at most, for each window in the first place; later ones may have more

Quick = Callable[[Multigraph, int], Refutation | None]  # refutes k for a case if a cheap bound does


def window_bounds(graph: Multigraph, gap: Gap, options: Options, quick: Quick) -> Iterator[Refutation | None]:
    """Every other window lies where a sweep with too few chips gets stuck, and the rest at random."""
    rng, tried, network = random.Random(options.seed), set(), heuristics.Network(graph)
    for attempt in range(graph.n // 2):
        while (gap.upper or 0) > 2 * WIDEST and gap.lower <= WIDEST:
            yield None  # the graph is not yet known to be thin
        if gap.lower > WIDEST:
            return
        seed = rng.randrange(graph.n)
        if attempt % 2:
            backtracking = heuristics.Backtracking(network, seed)
            kernel.deeply(graph.n, backtracking.run, gap.lower, STATES)
            seed = backtracking.hard_spot
        for window in _windows(graph, seed):
            if frozenset(window) in tried:
                continue
            outside = pieces(graph, window)
            yield None
            if any(len(terminals) > MOST_TERMINALS for terminals in outside):
                continue
            if math.prod(TREES[len(terminals)] for terminals in outside) > FIRST_CASES << min(attempt, 8):
                continue
            tried.add(frozenset(window))
            top = min((gap.upper or 0) - 1, gap.lower + 4, WIDEST)  # if that is refuted, it saves the others
            for k in (top, *range(gap.lower, top)):
                if k < gap.lower:
                    continue
                refuted = yield from _all_refuted(cases(graph, window, outside, k), k, options, quick)
                if refuted is not None:
                    yield (yield from _refutation(graph, window, k, refuted, options.prove))
                elif k < top:
                    break
        yield None


def _windows(graph: Multigraph, seed: int) -> Iterator[list[int]]:
    """Ever larger ones, each with as few terminals as it can. A terminal is replaced by its neighbours."""
    window, inside, stages = [seed], {seed}, []
    while len(window) < min(2 * SIZES[-1], graph.n // 2):
        ahead = [fresh for v in window if (fresh := [u for u in graph.neighbours[v] if u not in inside])]
        stages.append((len(ahead), len(window)))
        fresh = min(ahead, key=len)
        window += fresh
        inside.update(fresh)
    for size in SIZES:
        if fitting := [stage for stage in stages if size <= stage[1] < 2 * size]:
            yield window[: min(fitting)[1]]


def _all_refuted(
    graphs: Iterator[Multigraph], k: int, options: Options, quick: Quick
) -> Generator[None, None, list[tuple[Multigraph, Refutation]] | None]:
    refuted = []
    for case in graphs:
        refutation = quick(case, k) or (yield from _searched(case, k, options))
        if refutation is None:
            return None
        refuted.append((case, refutation))
        yield None
    return refuted


def _searched(case: Multigraph, k: int, options: Options) -> Generator[None, None, Refutation | None]:
    options = Options(without=options.without, prove=options.prove)
    verdict = yield from answer(engine_for(reduce(case).graph, options, Effort(), case).question(k))
    return verdict._replace(k=k) if isinstance(verdict, Refutation) else None


def _refutation(
    graph: Multigraph, window: list[int], k: int, refuted: list[tuple[Multigraph, Refutation]], prove: bool
) -> Generator[None, None, Refutation]:
    reason = f"a window of {len(window)} vertices: no way to shrink the rest of the graph allows k = {k}"
    proofs: list[Evidence] = []
    for case, refutation in refuted if prove else ():
        proofs.append(refutation.evidence or next(clausal_evidence(case, k + 1)))
        yield None
    evidence = {
        "value": k + 1,
        "kind": "window",
        "vertices": [graph.names[v] for v in window],
        "cases": proofs,
    }
    return Refutation(k, reason, evidence if prove else None)
