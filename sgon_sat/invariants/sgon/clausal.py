"""Evidence from a SAT solver: an LRAT refutation of one of the frozen formulas. See docs/stored.md."""

from collections.abc import Iterator

from sgon_sat.backends.effort import Effort
from sgon_sat.backends.proving import refute
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.kinds.refutation import FORMULAS, WITH_HINTS
from sgon_sat.evidence.pieces1 import renumbered
from sgon_sat.evidence.version1.clauses import Formula
from sgon_sat.evidence.version1.reduction import reduced
from sgon_sat.options import Options
from sgon_sat.search.engine import Evidence


def clausal_evidence(graph: Multigraph, value: int) -> Iterator[Evidence]:
    """For sgon ≥ value. The small formula is tried first; the large one has a model only if that is false."""
    for name in ("centre-1", "tree-1"):
        yield from _refuted(name, FORMULAS[name](graph, value - 1), value)


def pieces_evidence(graph: Multigraph, value: int) -> Iterator[Evidence]:
    """The same, from formulas of polynomial size. A search of the stars finds which, and the anchors."""
    from sgon_sat.encodings.counters import bisection_order
    from sgon_sat.encodings.pieces import count
    from sgon_sat.invariants.sgon.posed import PosedCnf

    small, k = reduced(graph), value - 1
    order = list(bisection_order(small))
    small = renumbered(small, order)
    try:
        star = count(small, k)
    except InputError:  # the cheap bounds settled a graph that is out of reach, so other evidence must do
        return
    if next(PosedCnf(star, k, Options(), Effort()).centres(k), None) is None:
        name, anchors = "count-1", star.anchors
    else:
        name, anchors = "pieces-1", list(range(small.n))
    for evidence in _refuted(name, WITH_HINTS[name](small, k, anchors), value):
        yield evidence | {"order": order, "anchors": anchors}


def _refuted(name: str, formula: Formula, value: int) -> Iterator[Evidence]:
    if proof := refute(formula.clauses):
        yield {"value": value, "kind": "refutation", "formula": name, "proof": proof.decode()}
