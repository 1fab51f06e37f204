"""Which picture suits a morphism."""

from sgon_sat.core.errors import InputError
from sgon_sat.drawing.graph_layout import plane_embedding
from sgon_sat.drawing.graph_view import Positions
from sgon_sat.drawing.picture import Picture
from sgon_sat.drawing.views import require_size
from sgon_sat.invariants.sgon.certificate import Checked
from sgon_sat.invariants.sgon.pictures.compact_view import compact_view
from sgon_sat.invariants.sgon.pictures.morphism_view import has_crossing_edges, morphism_view

MOST_NODES, MOST_DEGREE = 20, 6  # of a morphism that is drawn in full unless the user chooses


def picture_of_morphism(checked: Checked, view: str | None, positions: Positions) -> Picture:
    if view == "morphism":
        if positions is not None:
            raise InputError("the view morphism takes no positions, since each vertex stands above its image")
        if not checked.is_explicit:
            raise InputError(
                "the morphism is so large that the certificate holds only α; use the compact view"
            )
        require_size(len(checked.named.morphism.image) + len(checked.named.morphism.edges))
        return morphism_view(checked)
    is_small = (
        checked.is_explicit and len(checked.named.node_names) <= MOST_NODES and checked.degree <= MOST_DEGREE
    )
    if view is None and positions is None and is_small:
        whole = morphism_view(checked)
        if not has_crossing_edges(whole) or plane_embedding(checked.graph) is None:
            return whole
    return compact_view(checked, positions)
