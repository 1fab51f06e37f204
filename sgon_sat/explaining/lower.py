"""Why a lower bound holds: the words for each kind of evidence. A new kind needs a function, and a row."""

from collections.abc import Callable
from typing import NamedTuple

from sgon_sat.core.divisor import loopless_genus
from sgon_sat.explaining import computer, scrambles
from sgon_sat.explaining.markup import counted
from sgon_sat.explaining.reason import REDUCING, Bound, Reason


def _trivial(bound: Bound) -> Reason:
    return Reason("Degrees are positive.")


def _cycle(bound: Bound) -> Reason:
    return Reason(
        "Having as many edges as vertices or more, $G$ has a cycle, and so has each refinement. A finite "
        "harmonic morphism of degree 1 is an isomorphism, so none leads to a tree."
    )


def _genus(bound: Bound) -> Reason:
    rank, genus = bound.quantity.rank, loopless_genus(bound.graph)
    return Reason(
        f"Without its loops, $G$ has genus $g = {genus}$. A divisor of rank $r$ has degree at least "
        f"$min(2r, r + g)$, and here $r = {rank}$.",
        trusted="the Riemann–Roch theorem for graphs, and Clifford's theorem, which follows from it [@BN07]",
    )


def _minor(bound: Bound) -> Reason:
    count = len(bound.evidence["branch_sets"])
    sets = bound.sets("branch_sets") or "that the certificate lists under `branch_sets`"
    minor = (
        f"the complete graph $K_{count}$"
        if count == bound.value + 1
        else f"a simple graph of minimum degree at least {bound.value}"
    )
    return Reason(
        f"The {count} sets {sets} are disjoint and connected, and each has edges to at least {bound.value} "
        f"of the others. So {minor} is a minor of $G$, and the treewidth of $G$ is at least {bound.value}.",
        "these properties of the sets",
        f"the theorem that ${bound.quantity.invariant}$ is at least the treewidth [@DG20]",
    )


def _connectivity(bound: Bound) -> Reason:
    from sgon_sat.evidence.subject import reduced

    small, value = reduced(bound.graph).graph, bound.value
    is_reduced = small.n < bound.graph.n
    return Reason(
        f"{f'{REDUCING} What is left' if is_reduced else '$G$'} has {counted(small.n, 'vertex')}, and no "
        f"edge cut of fewer than {value} edges. If a morphism maps all of those vertices to one node, its "
        f"degree is at least {small.n}. If not, some edge of the tree separates their images, and each edge "
        "of that cut has a piece in its fibre.",
        "that there is no smaller cut",
        "the reductions in `docs/theory.md` of [@sgonsat], which have not been refereed"
        if is_reduced
        else "",
    )


class Words(NamedTuple):
    brief: str  # completes "proved: sgon ≥ 4, ..."
    reason: Callable[[Bound], Reason]
    knows_rank: bool = False  # otherwise the evidence is for rank 1


KINDS = {
    "trivial": Words("which needs no evidence", _trivial, knows_rank=True),
    "cycle": Words("by a cycle", _cycle),
    "genus": Words("by Riemann–Roch", _genus, knows_rank=True),
    "minor": Words("by a minor of that minimum degree", _minor),
    "connectivity": Words("by edge connectivity", _connectivity),
    "scramble": Words("by a scramble of that order", scrambles.by_scramble),
    "eggs": Words("by a scramble of disjoint eggs", scrambles.by_eggs),
    "routing": Words("by the loads of a routing", scrambles.by_routing),
    "spectrum": Words("by the eigenvalues of the Laplacian", scrambles.by_spectrum),
    "window": Words("by a window of the graph", computer.by_window),
    "refutation": Words("by a checked refutation of a formula", computer.by_refutation),
    "firing": Words("by a checked case analysis of chip firing", computer.by_firing, knows_rank=True),
    "stars": Words("by a checked search of the stars", computer.by_stars),
    "trace": Words("by a checked trace of the search", computer.by_trace),
}


def by_evidence(bound: Bound) -> Reason:
    words, rank = KINDS[bound.evidence["kind"]], bound.quantity.rank
    if rank == 1 or words.knows_rank:
        return words.reason(bound)
    first = bound._replace(quantity=bound.quantity._replace(rank=1), value=bound.value - rank + 1)
    reason = words.reason(first)
    further = (
        f"Hence {first.claim}. Taking a chip away lowers the rank by at most 1, so rank {rank} takes at "
        f"least {counted(rank - 1, 'chip')} more."
    )
    return reason._replace(argument=f"{reason.argument} {further}")
