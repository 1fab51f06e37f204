"""From a certificate to the picture that suits it. Whatever is drawn has been checked."""

from typing import Any

from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.drawing.compact_view import compact_view
from sgon_sat.drawing.divisor_view import divisor_view
from sgon_sat.drawing.graph_layout import plane_embedding
from sgon_sat.drawing.graph_view import Positions
from sgon_sat.drawing.lower_bound_view import minor_view, scramble_view
from sgon_sat.drawing.morphism_view import has_crossing_edges, morphism_view
from sgon_sat.drawing.picture import Picture
from sgon_sat.drawing.positions import Given, along_paths, read_positions
from sgon_sat.evidence.certificate import Checked, check_certificate
from sgon_sat.evidence.divisors.certificate import check_divisor_certificate, is_about_divisors
from sgon_sat.evidence.verdict import check_both_bounds

MOST_DRAWN = 250_000  # vertices and edges together; docs/pictures.md says what that takes
MOST_NODES, MOST_DEGREE = 20, 6  # of a morphism that is drawn in full unless the user chooses
EVIDENCE_VIEWS = {"minor": minor_view, "scramble": scramble_view}


def picture_of(data: Any, view: str | None = None, given: Given | None = None) -> Picture:
    """Raises `CheckError` if the certificate is wrong in what would be drawn."""
    checked = check_divisor_certificate(data) if is_about_divisors(data) else check_certificate(data)
    graph = checked.graph
    _require_size(graph.n + graph.m)
    if view == "morphism" and given is not None:
        raise InputError("the view morphism takes no positions, since each vertex stands above its image")
    positions = None
    if given is not None:
        original = graph if isinstance(checked, Checked) else checked.original
        positions = along_paths(graph, original, read_positions(given, original))

    if view == "lower-bound":
        rank = 1 if isinstance(checked, Checked) else checked.quantity.rank
        return _lower_bound(data, graph, rank, positions)
    if isinstance(checked, Checked):
        if view == "divisor":
            raise InputError("the certificate holds a morphism; for a divisor, solve with --invariant dgon")
        return _morphism(checked, view or ("compact" if positions else None), positions)
    if view not in (None, "divisor"):
        raise InputError(f"the certificate holds a divisor, and the view {view} shows a morphism")
    return divisor_view(checked, positions)


def _morphism(checked: Checked, view: str | None, positions: Positions) -> Picture:
    if view == "morphism":
        if not checked.is_explicit:
            raise InputError(
                "the morphism is so large that the certificate holds only α; use the compact view"
            )
        _require_size(len(checked.morphism.image) + len(checked.morphism.edges))
        return morphism_view(checked)
    is_small = checked.is_explicit and len(checked.node_names) <= MOST_NODES and checked.degree <= MOST_DEGREE
    if view is None and is_small:
        whole = morphism_view(checked)
        if not has_crossing_edges(whole) or plane_embedding(checked.graph) is None:
            return whole
    return compact_view(checked, positions)


def _lower_bound(data: Any, graph: Multigraph, rank: int, positions: Positions) -> Picture:
    if not isinstance(evidence := data.get("lower_bound"), dict):
        raise InputError("the certificate has no lower bound to draw; solve with --prove")
    if (kind := str(evidence.get("kind"))) not in EVIDENCE_VIEWS:
        raise InputError(f"only a minor or a scramble can be drawn, and the lower bound's kind is {kind!r}")
    _, shown = check_both_bounds(data)
    assert shown
    return EVIDENCE_VIEWS[kind](graph, data, shown.value - rank + 1, positions)


def _require_size(size: int) -> None:
    if size > MOST_DRAWN:
        raise InputError(
            f"the picture would have {size:,} vertices and edges, and at most {MOST_DRAWN:,} are drawn; "
            "a tree decomposition (.td) may be of any size"
        )
