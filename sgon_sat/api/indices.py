"""The best indices for a given tree and map. See docs/solving.md."""

import json
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from sgon_sat.api.keywords import in_keywords
from sgon_sat.api.solving import graph_for
from sgon_sat.core.errors import InputError
from sgon_sat.exchange.maps import mapped
from sgon_sat.execution.limits import INTERRUPT
from sgon_sat.execution.single import run_one
from sgon_sat.invariants.sgon.indices import IndexTask
from sgon_sat.options import Options
from sgon_sat.search.events import Bound
from sgon_sat.search.known import Known


def search_indices(task: IndexTask) -> tuple[dict[str, Any], Bound | None]:
    """The facts to report, and the best tuple."""
    outcome = run_one(task)
    if outcome.error and not outcome.stopped_by:
        raise outcome.error
    (lower, *_), best, _ = Known().narrowed(outcome.events)
    upper = best.value if best else None
    return {
        "status": "exact" if lower == upper else "bounded",
        "degree": upper if lower == upper else None,
        "lower": lower,
        "upper": upper,
        "indices": list(best.found.r) if best and best.found else None,
        "seconds": round(outcome.seconds, 4),
        "stopped_by": outcome.stopped_by,
    }, best


@in_keywords()
def best_indices(
    graph: object, tree: Iterable[Iterable[Hashable]], map: Mapping[Hashable, Hashable], **options: Any
) -> dict[str, Any]:
    """The least degree for this map onto the tree with these edges: the `--json` keys, and a `certificate`.

    >>> best_indices([(0, 1), (0, 1), (1, 2)], ["ab", "bc"], {0: "a", 1: "b", 2: "c"})["degree"]
    2
    """
    if (chosen := Options(**options)).question():
        raise InputError("indices belong to the morphisms of sgon, and take no other invariant or parameter")
    ours = graph_for(graph, chosen)
    try:
        edges = [[str(node) for node in edge] for edge in getattr(tree, "edges", lambda: tree)()]
        image = {str(vertex): str(node) for vertex, node in map.items()}
    except (TypeError, AttributeError):
        raise InputError("expected the edges of a tree, and a dictionary from vertices to nodes") from None
    model, alpha = mapped({"tree": edges, "map": image}, ours)
    found, best = search_indices(IndexTask(model, alpha, chosen, certify=True))
    if found["stopped_by"] == INTERRUPT:
        raise KeyboardInterrupt
    certificate = json.loads(best.certificate) if best and best.certificate else None
    return {"name": ours.name, "n": model.n, "m": model.m} | found | {"certificate": certificate}
