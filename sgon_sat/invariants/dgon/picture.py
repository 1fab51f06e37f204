"""A divisor: the graph, with the number of chips on each vertex that has any."""

from sgon_sat.drawing.graph_view import Positions, captioned, graph_view
from sgon_sat.drawing.picture import DARK, GREY, Picture
from sgon_sat.invariants.dgon.certificate import CheckedDivisor


def divisor_view(checked: CheckedDivisor, positions: Positions = None) -> Picture:
    title = checked.checked.capitalize()
    marks = {v: (str(chips), DARK) for v, chips in enumerate(checked.divisor) if chips}
    picture = graph_view(title, checked.graph, marks, positions)
    for vertex in picture.nodes[checked.original.n :]:  # those that subdivide an edge
        if not vertex.mark:
            vertex.shape, vertex.text, vertex.fill = "added", "", GREY
    return captioned(picture, title)
