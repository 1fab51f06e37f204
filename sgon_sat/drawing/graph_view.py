"""The graph itself, with some of its vertices marked. Every view but the whole morphism starts from this."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.drawing.curves import bend, spread_parallel_links
from sgon_sat.drawing.graph_layout import MOST_PAIRS, graph_layout
from sgon_sat.drawing.labels import place_labels
from sgon_sat.drawing.picture import LINE_HEIGHT, SHADES, Link, Node, Picture, Point, half_size
from sgon_sat.files import printable

Positions = Sequence[Point] | None  # the user's own, for each vertex
Mark = tuple[str, str]  # what a vertex's disc says, and its shade


def graph_view(title: str, graph: Multigraph, marks: Mapping[int, Mark], positions: Positions) -> Picture:
    """Its first nodes and links are the vertices and edges, in their order. No label has been placed."""
    names = [printable(name) for name in graph.names]
    room = min(12 + max(half_size(name).real for name in names) / 1.5, 40)
    vertices = [
        Node("disc", at, names[v], marks[v][1], mark=marks[v][0])
        if v in marks
        else Node("vertex", at, names[v])
        for v, at in enumerate(graph_layout(graph, room * (1.2 if graph.loops else 1), positions))
    ]
    links = [Link("edge", vertices[u], vertices[v]) for u, v in graph.edges]
    spread_parallel_links(links)
    if positions and graph.n * graph.m <= MOST_PAIRS:
        _avoid_vertices(vertices, links)
    return Picture(title, vertices, links)


def _avoid_vertices(vertices: list[Node], links: list[Link]) -> None:
    """Users put vertices in rows, where an edge from the first to the third would hide behind the second."""
    at, layers = np.array([vertex.at for vertex in vertices]), Counter[frozenset[Node]]()
    for link in links:
        if step := link.end.at - link.start.at:
            relative = (at - link.start.at) / step
            if ((abs(relative.real - 0.5) < 0.499) & (abs(relative.imag * step) < 3)).any():
                layers[ends := frozenset((link.start, link.end))] += 1
                bend(link, 7 * layers[ends] + abs(step) / 9)


def captioned(picture: Picture, *lines: str) -> Picture:
    """With its labels in place, and these lines beneath it."""
    place_labels(picture)
    low, high = picture.frame()
    for i, line in enumerate(lines):
        picture.nodes.append(
            Node("anchor", complex((low + high).real / 2, low.imag - 4 - i * LINE_HEIGHT), line)
        )
    return picture


def part_marks(order: Iterable[int], touching: Iterable[Edge]) -> dict[int, Mark]:
    """A letter for each part, in this order, and a shade that few of the parts touching it have."""
    near: dict[int, list[int]] = {a: [] for a in order}
    for a, b in touching:
        near[a].append(b)
        near[b].append(a)
    marks: dict[int, Mark] = {}
    for i, a in enumerate(near):
        taken = Counter(marks[b][1] for b in near[a] if b in marks)
        turn = i % len(SHADES)
        marks[a] = letters(i), min(SHADES[turn:] + SHADES[:turn], key=taken.__getitem__)
    return marks


def letters(i: int) -> str:
    """
    >>> letters(0), letters(25), letters(26), letters(27)
    ('A', 'Z', 'AA', 'AB')
    """
    return (letters(i // 26 - 1) if i >= 26 else "") + chr(ord("A") + i % 26)
