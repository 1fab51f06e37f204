"""A picture is a graph with coordinates. Lengths are in points, and y grows upward."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, Literal, NamedTuple

Point = complex  # x + iy

FONT = 8.0
LINE_HEIGHT = 1.25 * FONT
MARGIN = 6.0
BLACK, WHITE, GREY, INDEX_COLOUR = "#000000", "#ffffff", "#808080", "#b2182b"
DARK = "#1f4e79"
SHADES = (DARK, WHITE, "#e69f30", "#bfdcf0")  # far apart in lightness, so that they differ in grey too


class Pen(NamedTuple):
    colour: str
    width: float
    dashes: tuple[float, float] | None = None


PENS = {  # in the order in which they are drawn
    "fibre": Pen("#c8d3e0", 0.5, (1.0, 1.5)),
    "spare": Pen("#b4b4b4", 0.5),  # an edge of a tree that was hung on the graph
    "collapsed": Pen("#666666", 0.8, (2.5, 1.5)),
    "edge": Pen(BLACK, 0.9),
    "bold": Pen(BLACK, 2.4),  # an edge within a branch set or an egg
    "arrow": Pen(BLACK, 0.6),
}


@dataclass(eq=False, slots=True)
class Node:
    """The `text` stands at `text_offset` from the centre. A disc, bag or plate has a `mark` inside it."""

    shape: Literal["vertex", "added", "disc", "bag", "plate", "anchor"]
    at: Point
    text: str = ""
    fill: str = BLACK
    text_offset: Point = 0j
    mark: str = ""

    @property
    def rim(self) -> str:
        return INDEX_COLOUR if self.shape == "plate" else BLACK

    @property
    def mark_colour(self) -> str:
        return WHITE if self.fill == DARK else self.rim

    @property
    def half_size(self) -> Point:
        if self.shape == "bag":
            return half_size(self.mark) + (4 + 2.5j)
        if self.shape == "plate":
            return half_size(self.mark) + (1.6 + 0.5j)
        if self.shape == "disc":
            return max(6.0, round(half_size(self.mark).real + 1.6, 1)) * (1 + 1j)
        return 0j if self.shape == "anchor" else 2.4 + 2.4j


@dataclass(eq=False, slots=True)
class Link:
    """A straight line, or the cubic Bézier curve with these two control points.

    An index above 1 stands on a plate that interrupts the line, so that it cannot be taken for a name.
    """

    pen: str
    start: Node
    end: Node
    index: int = 1
    controls: tuple[Point, Point] | None = None
    text_at: Point = 0j

    @property
    def text(self) -> str:
        return str(self.index) if self.index > 1 else ""

    @property
    def plate(self) -> Node:
        return Node("plate", self.text_at, fill=WHITE, mark=self.text)

    def point(self, t: Any) -> Any:
        """For a number t from 0 to 1, or for an array of them."""
        a, d = self.start.at, self.end.at
        if self.controls is None:
            return a + t * (d - a)
        (b, c), s = self.controls, 1 - t
        return s**3 * a + 3 * s * s * t * b + 3 * s * t * t * c + t**3 * d


class Polygon(NamedTuple):
    points: list[Point]
    fill: str


class Box(NamedTuple):
    """With rounded corners and a thin rim. It is a circle if the radius is half of each side."""

    at: Point
    half_size: Point
    radius: float
    fill: str
    rim: str


class Text(NamedTuple):
    at: Point  # the middle of the baseline
    text: str
    colour: str


@dataclass
class Picture:
    title: str
    nodes: list[Node]
    links: list[Link]

    def layers(self) -> list[Link]:
        """The links, back to front."""
        return [link for pen in PENS for link in self.links if link.pen == pen]

    def strokes(self) -> Iterator[Link | Polygon | Box | Text]:
        """All that is to be painted, back to front, for the formats that know nothing of graphs."""
        yield from self.layers()
        for link in (link for link in self.links if link.pen == "arrow"):
            back = (link.start.at - link.end.at) / abs(link.start.at - link.end.at)
            yield Polygon([link.end.at + back * corner for corner in (4 + 1.8j, -1, 4 - 1.8j)], BLACK)
        for node in self.shapes():
            at, half = node.at, node.half_size
            if node.shape == "added":
                yield Polygon([at + half.real * 1j**i for i in range(4)], node.fill)
            else:
                yield Box(at, half, 3 if node.shape in ("bag", "plate") else half.real, node.fill, node.rim)
        yield from (Text(at - 0.35j * FONT, text, colour) for at, text, colour in self.texts())

    def shapes(self) -> Iterator[Node]:
        """All that lies over the links, back to front."""
        yield from (link.plate for link in self.links if link.text)
        yield from (node for node in self.nodes if node.shape != "anchor")

    def texts(self) -> Iterator[tuple[Point, str, str]]:
        """The centre, text and colour of each line of text."""
        yield from ((node.at + node.text_offset, node.text, BLACK) for node in self.nodes if node.text)
        for node in self.shapes():
            lines = node.mark.splitlines()
            for i, line in enumerate(lines):
                yield node.at + 1j * LINE_HEIGHT * ((len(lines) - 1) / 2 - i), line, node.mark_colour

    def frame(self) -> tuple[Point, Point]:
        """The lower left and upper right corners."""
        boxes = chain(
            ((node.at, node.half_size) for node in self.nodes),
            ((at, half_size(text)) for at, text, _ in self.texts()),
            ((link.point(i / 8), 0j) for link in self.links if link.controls for i in range(8)),
        )
        low, high = corners([at + sign * half for at, half in boxes for sign in (1, -1)])
        return low - MARGIN * (1 + 1j), high + MARGIN * (1 + 1j)


def corners(points: Sequence[Point]) -> tuple[Point, Point]:
    xs, ys = [p.real for p in points], [p.imag for p in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def signed_area(p: Any, q: Any, r: Any) -> Any:
    """Twice that of the triangle. For points, or for arrays of them."""
    return ((q - p).conjugate() * (r - p)).imag


def half_size(text: str) -> Point:
    """Half the width and height of some text. An estimate, since each format has its own font."""
    lines = text.splitlines() or [""]
    ems = max(sum(map(_ems, line)) for line in lines)
    return complex(FONT * ems, FONT + LINE_HEIGHT * (len(lines) - 1)) / 2


def _ems(character: str) -> float:
    if character in "mwMW@%" or unicodedata.east_asian_width(character) in "WF":
        return 1.0
    return 0.36 if character in " ,.:;'()[]ijlt" else 0.72 if character.isupper() else 0.64
