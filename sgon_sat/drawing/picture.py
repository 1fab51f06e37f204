"""A picture is a graph with coordinates. Lengths are in points, and y grows upward."""

import math
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Point = complex  # x + iy

FONT = 8.0
LINE_HEIGHT = 1.25 * FONT
MARGIN = 6.0
BLACK, GREY, INDEX_COLOUR = "#000000", "#808080", "#b2182b"


class Pen(NamedTuple):
    colour: str
    width: float
    dashes: tuple[float, float] | None = None


PENS = {  # in the order in which they are drawn
    "fibre": Pen("#c8d3e0", 0.5, (1.0, 1.5)),
    "spare": Pen("#b4b4b4", 0.5),  # an edge of a tree that was hung on the graph
    "collapsed": Pen(GREY, 0.8, (2.5, 1.5)),
    "edge": Pen(BLACK, 0.9),
    "arrow": Pen(BLACK, 0.6),
}


@dataclass(eq=False)
class Node:
    """A disc or bag has its text inside. Any other shape has it at `text_offset` from its centre."""

    shape: Literal["vertex", "added", "disc", "bag", "anchor"]
    at: Point
    text: str = ""
    fill: str = BLACK
    text_offset: Point = 0j

    @property
    def holds_text(self) -> bool:
        return self.shape in ("disc", "bag")

    @property
    def half_size(self) -> Point:
        if self.shape == "bag":
            return half_size(self.text) + (4 + 2.5j)
        radius = {"vertex": 2.4 if self.fill == BLACK else 4.0, "added": 2.4, "disc": 7.5, "anchor": 0.0}
        return radius[self.shape] * (1 + 1j)


@dataclass(eq=False)
class Link:
    """A straight line, or the cubic Bézier curve with these two control points."""

    pen: str
    start: Node
    end: Node
    index: int = 1
    controls: tuple[Point, Point] | None = None
    text_at: Point = 0j

    @property
    def text(self) -> str:
        return str(self.index) if self.index > 1 else ""

    def point(self, t: float) -> Point:
        a, d = self.start.at, self.end.at
        if self.controls is None:
            return a + t * (d - a)
        (b, c), s = self.controls, 1 - t
        return s**3 * a + 3 * s * s * t * b + 3 * s * t * t * c + t**3 * d


@dataclass
class Picture:
    title: str
    nodes: list[Node] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)

    def layers(self) -> list[Link]:
        """The links, back to front."""
        return [link for pen in PENS for link in self.links if link.pen == pen]

    def texts(self) -> Iterator[tuple[Point, str, str]]:
        """The centre, text and colour of each line of text."""
        for node in self.nodes:
            lines = node.text.splitlines()
            for i, line in enumerate(lines):
                yield node.at + node.text_offset + 1j * LINE_HEIGHT * ((len(lines) - 1) / 2 - i), line, BLACK
        yield from ((link.text_at, link.text, INDEX_COLOUR) for link in self.links if link.text)

    def frame(self) -> tuple[Point, Point]:
        """The lower left and upper right corners."""
        boxes = [(node.at, node.half_size) for node in self.nodes]
        boxes += [(at, half_size(text)) for at, text, _ in self.texts()]
        boxes += [(link.point(i / 8), 0j) for link in self.links if link.controls for i in range(8)]
        low, high = corners([at + sign * half for at, half in boxes for sign in (1, -1)])
        return low - MARGIN * (1 + 1j), high + MARGIN * (1 + 1j)


def corners(points: Sequence[Point]) -> tuple[Point, Point]:
    xs, ys = [p.real for p in points], [p.imag for p in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def half_size(text: str) -> Point:
    """Half the width and height of some text. An estimate, since each format has its own font."""
    lines = text.splitlines() or [""]
    ems = max(sum(map(_ems, line)) for line in lines)
    return complex(FONT * ems, FONT + LINE_HEIGHT * (len(lines) - 1)) / 2


def _ems(character: str) -> float:
    if character in "mwMW@%" or unicodedata.east_asian_width(character) in "WF":
        return 1.0
    return 0.36 if character in " ,.:;'()[]ijlt" else 0.72 if character.isupper() else 0.64


def printable(name: str) -> str:
    r"""
    >>> print(printable("two\nlines"))
    two\nlines
    """
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in name)


def outline(node: Node) -> list[Point]:
    """The corners of an added vertex's diamond."""
    return [node.at + node.half_size.real * 1j**i for i in range(4)]


def arrowhead(link: Link) -> list[Point]:
    back = (link.start.at - link.end.at) / abs(link.start.at - link.end.at)
    return [link.end.at + back * corner for corner in (4 + 1.8j, -1, 4 - 1.8j)]


def spread_parallel_links(links: Sequence[Link]) -> None:
    """Bends the links that share their ends apart, and gives loops their shape."""
    bundles: dict[frozenset[Node], list[Link]] = {}
    for link in links:
        bundles.setdefault(frozenset((link.start, link.end)), []).append(link)
    pull: dict[Node, Point] = {}  # the sum of the directions in which a node's other links leave
    for link in links:
        if step := link.end.at - link.start.at:
            pull[link.start] = pull.get(link.start, 0) + step / abs(step)
            pull[link.end] = pull.get(link.end, 0) - step / abs(step)
    for bundle in bundles.values():
        start, end = bundle[0].start, bundle[0].end
        for i, link in enumerate(bundle):
            link.start, link.end = start, end
            if start is end:
                away = -pull[start] / abs(pull[start]) if abs(pull.get(start, 0)) > 1e-6 else 1j
                reach = away * (26 + 9 * i)
                link.controls = start.at + reach * (1 + 0.7j), start.at + reach * (1 - 0.7j)
            elif (place := i - (len(bundle) - 1) / 2) and (step := end.at - start.at):
                aside = 1j * step / abs(step) * place * 20 / math.sqrt(len(bundle))
                link.controls = start.at + step / 4 + aside, end.at - step / 4 + aside
