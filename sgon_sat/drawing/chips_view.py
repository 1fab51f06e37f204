"""A divisor: the graph, with the number of chips on each vertex that has any, or any debt."""

from collections.abc import Sequence

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.drawing.graph_view import Positions, captioned, graph_view
from sgon_sat.drawing.picture import DARK, GREY, SHADES, Picture


def chips_view(
    title: str, graph: Multigraph, chips: Sequence[int], positions: Positions, named: int
) -> Picture:
    """The vertices after the first `named` subdivide edges."""
    marks = {v: (str(held), DARK if held > 0 else SHADES[2]) for v, held in enumerate(chips) if held}
    picture = graph_view(title, graph, marks, positions)
    for vertex in picture.nodes[named:]:
        if not vertex.mark:
            vertex.shape, vertex.text, vertex.fill = "added", "", GREY
    return captioned(picture, title)
