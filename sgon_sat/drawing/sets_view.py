"""Connected sets of vertices, such as the branch sets of a minor or the eggs of a scramble."""

import math
from collections.abc import Sequence

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.drawing.graph_view import Positions, captioned, graph_view, part_marks
from sgon_sat.drawing.picture import Link, Node, Picture, corners
from sgon_sat.evidence.kinds import Sets

MOST_SAMPLES = 12  # eggs of a uniform scramble
MOST_IN_PANELS = 20_000  # vertices and edges
PANEL_SCALE, BETWEEN_PANELS = 0.4, 14.0


def sets_view(graph: Multigraph, drawn: Sets, positions: Positions) -> Picture:
    """Disjoint sets are marked in the graph itself, and others in small copies of it."""
    title, sets, noun, rule, is_minor = drawn
    if sum(map(len, sets)) == len({v for vertices in sets for v in vertices}):
        picture = _parts(title, graph, sets, positions)
        for link in picture.links if is_minor else ():
            if link.start is link.end or not (link.start.mark and link.end.mark):
                link.pen = "spare"
        return captioned(picture, title, f"Each letter is {noun}.")

    most = min(MOST_SAMPLES if rule else len(sets), 1 + MOST_IN_PANELS // (graph.n + graph.m))
    shown = [sets[i * len(sets) // most] for i in range(most)] if most < len(sets) else sets
    picture = graph_view(title, graph, {}, positions)
    _add_panels(picture, graph, shown)
    count = f"{len(shown)} of the {len(sets):,}" if len(shown) < len(sets) else f"the {len(sets)}"
    return captioned(
        picture, title, *[rule] * bool(rule), f"The small copies show {count} {noun.split()[-1]}s."
    )


def _parts(title: str, graph: Multigraph, parts: Sequence[list[int]], positions: Positions) -> Picture:
    """Disjoint connected sets, each with its letter and with bold edges."""
    part = {v: a for a, members in enumerate(parts) for v in members}
    marks = part_marks(
        range(len(parts)), ((part[u], part[v]) for u, v in graph.bundles if u in part and v in part)
    )
    picture = graph_view(title, graph, {v: marks[a] for v, a in part.items()}, positions)
    for link, (u, v) in zip(picture.links, graph.edges, strict=True):
        if u != v and u in part and part[u] == part.get(v):
            link.pen = "bold"
    return picture


def _add_panels(picture: Picture, graph: Multigraph, eggs: Sequence[list[int]]) -> None:
    """To the right of the graph, a small copy of it for each egg."""
    originals, (low, high) = list(zip(picture.links, graph.edges, strict=True)), picture.frame()
    at = [vertex.at for vertex in picture.nodes]
    near, far = corners(at)
    size = PANEL_SCALE * (far - near) + BETWEEN_PANELS * (1 + 1j)
    rows = max(1, min(len(eggs), round(math.sqrt(len(eggs) * size.real / size.imag / 1.4))))
    columns = math.ceil(len(eggs) / rows)
    first = complex(high.real + BETWEEN_PANELS + size.real / 2, (low + high + (rows - 1) * size).imag / 2)
    for i, egg in enumerate(eggs):
        row, column = divmod(i, columns)
        shift = first + complex(column * size.real, -row * size.imag) - PANEL_SCALE * (near + far) / 2
        copies = [Node("vertex" if v in egg else "anchor", shift + PANEL_SCALE * p) for v, p in enumerate(at)]
        copy = dict(zip(picture.nodes, copies, strict=False))
        picture.nodes += copies
        for link, (u, v) in originals:
            small = Link(
                "bold" if u != v and u in egg and v in egg else "spare", copy[link.start], copy[link.end]
            )
            if link.controls:
                small.controls = (
                    shift + PANEL_SCALE * link.controls[0],
                    shift + PANEL_SCALE * link.controls[1],
                )
            picture.links.append(small)
