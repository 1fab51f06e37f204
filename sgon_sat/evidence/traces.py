"""A trace as the `lower_bound` of a certificate, and the choice between its two checkers."""

from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from typing import Any

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence import trace1
from sgon_sat.evidence.certificate import required
from sgon_sat.evidence.compression import unpacked
from sgon_sat.evidence.storage import open_proof
from sgon_sat.evidence.trace1.reduction import reduced_to

RULES = "trace-1"  # a name, once released, always means the same rules
REFERENCE, TWIN = "evidence/trace1", "kernel/trace1"


def check_trace_evidence(
    data: Any, graph: Multigraph, value: int, folder: str | None, reference: bool = False
) -> tuple[dict[str, int], str]:
    """How often each rule is used, and which checker followed them. Raises `CheckError`."""
    if (rules := required(data, "lower_bound.rules", str)) != RULES:
        raise CheckError("unknown rules", f"{rules!r} is not a format of traces that this release reads")
    small = traced_graph(data, graph)
    with open_proof(data, folder) as (pieces, size):
        if not reference and (uses := by_twin(small, value - 1, unpacked(pieces, size))):
            return uses, TWIN
        return trace1.check_trace(small, value - 1, unpacked(pieces, size)), REFERENCE


def traced_graph(data: Any, graph: Multigraph) -> Multigraph:
    """The reduced graph, numbered as the trace has it."""
    vertex = {name: v for v, name in enumerate(graph.names)}
    names = required(data, "lower_bound.vertices", list)
    if unknown := [name for name in names if type(name) is not str or name not in vertex]:
        raise CheckError("unknown vertex", f"lower_bound.vertices mentions {unknown[0]!r}")
    return reduced_to(graph, [vertex[name] for name in names])


def by_twin(graph: Multigraph, k: int, pieces: Iterator[bytes]) -> dict[str, int] | None:
    """As `trace1.check_trace`. None, with nothing read, if there is no twin for such a graph."""
    twin = None
    with suppress(ImportError):
        twin = import_module("sgon_sat.kernel._trace1")
    if twin is None or graph.n > twin.MOST_VERTICES:
        return None
    bundles = [(u, v, edges) for (u, v), edges in graph.bundles.items()]
    k = min(k, 2 * graph.n)  # it rejects this as it would any larger k, which might not fit its integers
    try:
        return dict(twin.check_trace(bundles, graph.least_index, k, lambda: next(pieces, b"")))
    except twin.WrongTrace as error:
        raise CheckError("wrong trace", str(error)) from None
