"""Evidence from a SAT solver: an LRAT refutation of one of the frozen formulas. See docs/stored.md."""

from collections.abc import Iterator

from sgon_sat.backends.proving import refute
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.kinds.refutation import FORMULAS
from sgon_sat.search.engine import Evidence


def clausal_evidence(graph: Multigraph, value: int) -> Iterator[Evidence]:
    """For sgon ≥ value. The small formula is tried first; the large one has a model only if that is false."""
    for name in ("centre-1", "tree-1"):
        if proof := refute(FORMULAS[name](graph, value - 1).clauses):
            yield {"value": value, "kind": "refutation", "formula": name, "proof": proof.decode()}
