"""A tropical morphism: the graph with its slopes and lengths, and beside it the tree with its own."""

from collections.abc import Callable
from dataclasses import dataclass

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.subdivision import subdivided
from sgon_sat.drawing.graph_view import Mark, Positions, captioned, graph_view, part_marks
from sgon_sat.drawing.picture import Link, Node, Picture, Point, corners, half_size
from sgon_sat.drawing.positions import along_paths
from sgon_sat.invariants.tgon.certificate import CheckedMorphism

GAP = 30.0  # the length of the arrow, and the room on each side of it


@dataclass(eq=False, slots=True)
class Measured(Link):
    measure: str = ""

    @property
    def text(self) -> str:
        return self.measure


def morphism_view(checked: CheckedMorphism, positions: Positions = None) -> Picture:
    graph, (tree, pieces, node, slopes, degree) = checked.graph, checked.morphism
    title = f"A tropical morphism of degree {degree}"
    marks = part_marks(range(tree.n), [*tree.edges, *((node[x], node[y]) for x, y in pieces.edges)])
    positions = positions and _with_bends(graph, pieces, list(positions))
    picture = _measured(pieces, {x: marks[a] for x, a in enumerate(node)}, slopes, positions)
    for vertex, genus in zip(picture.nodes, graph.genera or (), strict=False):
        vertex.text += f" (genus {genus})" * bool(genus)

    target = _measured(tree, marks, [], None)
    (low, high), (near, far) = (corners([x.at for x in part.nodes]) for part in (picture, target))
    tail = complex(high.real + GAP, (low + high).imag / 2)
    _move(target, lambda at: at + tail + 2 * GAP - complex(near.real, (near + far).imag / 2))
    arrow = Link("arrow", Node("anchor", tail), Node("anchor", tail + GAP))
    nodes = [*picture.nodes, *target.nodes, arrow.start, arrow.end]
    picture = Picture(title, nodes, [*picture.links, *target.links, arrow])
    legend = "Each point has the letter of its image, and each piece its slope × length."
    condition = " under the Riemann–Hurwitz inequality" * checked.quantity.riemann_hurwitz
    return captioned(picture, f"{title}{condition}, without the grafted trees.", legend)


def _with_bends(graph: Multigraph, pieces: Multigraph, at: list[Point]) -> list[Point]:
    """The user's positions, and for each further vertex the middle of its edge."""
    middles, e = along_paths(subdivided(graph, [2] * graph.m), graph, at.copy())[graph.n :], 0
    for _, y in pieces.edges:
        if y < graph.n:
            e += 1
        else:
            at.append(middles[e])
    return at


def _measured(graph: Multigraph, marks: dict[int, Mark], slopes: list[int], positions: Positions) -> Picture:
    picture = graph_view("", graph, marks, positions)
    texts = [f"{slopes[e]} × {x}" if slopes else str(x) for e, x in enumerate(graph.lengths or ())]
    picture.links = [
        Measured(link.pen, link.start, link.end, controls=link.controls, measure=text)
        for link, text in zip(picture.links, texts, strict=True)
    ]
    room = 1 + max((half_size(text).real for text in texts), default=0) / 12
    _move(picture, lambda at: at * room)
    return picture


def _move(picture: Picture, moved: Callable[[Point], Point]) -> None:
    for node in picture.nodes:
        node.at = moved(node.at)
    for link in picture.links:
        link.controls = link.controls and (moved(link.controls[0]), moved(link.controls[1]))
