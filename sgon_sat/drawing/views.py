"""From a certificate to the picture that suits it. Whatever is drawn has been checked."""

from collections.abc import Sequence
from typing import Any

from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.drawing.chips_view import chips_view
from sgon_sat.drawing.graph_view import Positions
from sgon_sat.drawing.picture import Picture
from sgon_sat.drawing.positions import Given, along_paths, read_positions
from sgon_sat.drawing.sets_view import sets_view
from sgon_sat.evidence.certificate import Accepted, check_certificate
from sgon_sat.evidence.lending import check_evidence, routes

MOST_DRAWN = 250_000  # vertices and edges together


def picture_of(data: Any, view: str | None = None, given: Given | None = None) -> Picture:
    """Raises `CheckError` if the certificate is wrong in what would be drawn."""
    accepted = check_certificate(data)
    graph, original, invariant = accepted.graph, accepted.original, accepted.quantity.definition
    require_size(graph.n + graph.m)
    views = (*invariant.views, f"{invariant.evidence_end}-bound")
    if view not in (None, *views):
        raise InputError(
            f"the certificate holds a {invariant.witness}: the view must be {' or '.join(views)}"
        )
    positions = None if given is None else along_paths(graph, original, read_positions(given, original))
    if view == views[-1]:
        return _evidence(data.get(invariant.evidence_key), accepted, positions)
    return accepted.picture(view, positions)


def picture_of_chips(
    graph: Multigraph, original: Multigraph, chips: Sequence[int], view: str | None, given: Given | None
) -> Picture:
    """Of any divisor, on a graph that has a path for each length of the original."""
    require_size(graph.n + graph.m)
    if view not in (None, "divisor"):
        raise InputError("the view of a divisor must be divisor")
    positions = None if given is None else along_paths(graph, original, read_positions(given, original))
    return chips_view(f"A divisor of degree {sum(chips)}", graph, chips, positions, original.n)


def _evidence(evidence: object, accepted: Accepted, positions: Positions) -> Picture:
    quantity = accepted.quantity
    if not isinstance(evidence, dict):
        end = quantity.definition.evidence_end
        raise InputError(f"the certificate has no {end} bound to draw; solve with --prove")
    route = routes(quantity).get(name := str(evidence.get("kind")))
    if route is None or (picture := route.kind.picture) is None:
        raise InputError(f"only a minor or a scramble can be drawn, and the evidence's kind is {name!r}")
    claim = check_evidence(evidence, accepted.graph, quantity, degree=accepted.degree).claim
    return sets_view(accepted.graph, picture(claim), positions)


def require_size(size: int) -> None:
    if size > MOST_DRAWN:
        raise InputError(
            f"the picture would have {size:,} vertices and edges, and at most {MOST_DRAWN:,} are drawn; "
            "a tree decomposition (.td) may be of any size"
        )
