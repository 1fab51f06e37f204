"""Evidence from the centre search itself: the trace of its cases. See docs/traces.md."""

from collections.abc import Iterable

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.kinds.trace import RULES
from sgon_sat.evidence.storage import stored
from sgon_sat.search.engine import Closed, Evidence


def trace_evidence(graph: Multigraph, k: int, closed: Iterable[Closed]) -> Evidence:
    """Each case has its part of the trace, packed. A reduced graph's names are those of the input."""
    proof = stored(case.proof for case in closed)
    return {"value": k + 1, "kind": "trace", "rules": RULES, "vertices": list(graph.names), "proof": proof}
