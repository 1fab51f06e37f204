"""A picture as PNG or PDF, through matplotlib. Its global state is left alone, and no display is needed."""

from collections.abc import Iterator
from io import BytesIO
from typing import Any

import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyBboxPatch, Patch, PathPatch, Polygon
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Transform

from sgon_sat.drawing.picture import BLACK, FONT, PENS, Link, Node, Picture, Point, arrowhead, outline
from sgon_sat.files import Seal

DOTS_PER_INCH, MOST_DOTS = 300, 6000  # the latter along either side


def plot(picture: Picture, format: str, seal: Seal) -> bytes:
    low, high = picture.frame()
    inches = _xy((high - low) / 72)
    with matplotlib.style.context(["default", {"pdf.fonttype": 42}]):  # 42: names can be searched and copied
        figure = Figure(figsize=inches)
        to_page = Affine2D().translate(*_xy(-low)).scale(1 / 72) + figure.dpi_scale_trans
        figure.add_artist(_Painter(picture, to_page))
        return rendered(figure, format, min(DOTS_PER_INCH, MOST_DOTS / max(inches)), picture.title, seal)


def rendered(figure: Figure, format: str, dpi: float, title: str, seal: Seal) -> bytes:
    file, maker = BytesIO(), "Software" if format == "png" else "Creator"
    undated = {"CreationDate": None} if format == "pdf" else {}
    figure.savefig(file, format=format, dpi=dpi, metadata={"Title": title, maker: seal.blank, **undated})
    return seal.applied(file.getvalue())


class _Painter(Artist):
    """Makes each of matplotlib's objects only to draw it, since one takes ten kilobytes."""

    def __init__(self, picture: Picture, to_page: Transform) -> None:
        super().__init__()
        self._picture, self._to_page = picture, to_page

    def draw(self, renderer: RendererBase) -> None:
        for artist in _artists(self._picture):
            artist.set_figure(self.figure)
            artist.set_transform(self._to_page)
            artist.draw(renderer)


def _artists(picture: Picture) -> Iterator[Artist]:
    yield from map(_link, picture.layers())
    yield from (_polygon(arrowhead(link), BLACK) for link in picture.links if link.pen == "arrow")
    yield from map(_node, picture.shapes())
    for at, text, colour in picture.texts():
        yield Text(*_xy(at - 0.35j * FONT), text, color=colour, size=FONT, ha="center", parse_math=False)


def _link(link: Link) -> Patch:
    colour, width, dashes = PENS[link.pen]
    points = [link.start.at, *(link.controls or ()), link.end.at]
    codes = [Path.MOVETO, *([Path.CURVE4] * 3 if link.controls else [Path.LINETO])]
    style = (0, [length / width for length in dashes]) if dashes else "solid"
    return PathPatch(Path(list(map(_xy, points)), codes), fill=False, color=colour, lw=width, ls=style)


def _node(node: Node) -> Patch:
    if node.shape == "added":
        return _polygon(outline(node), node.fill)
    half = node.half_size
    paint: dict[str, Any] = {"facecolor": node.fill, "edgecolor": node.rim, "linewidth": 0.5}
    if node.shape in ("bag", "plate"):
        rounded = "round, pad=0, rounding_size=3"
        return FancyBboxPatch(_xy(node.at - half), 2 * half.real, 2 * half.imag, rounded, **paint)
    return Circle(_xy(node.at), half.real, **paint)


def _polygon(points: list[Point], fill: str) -> Patch:
    return Polygon(list(map(_xy, points)), facecolor=fill, linewidth=0)


def _xy(point: Point) -> tuple[float, float]:
    return point.real, point.imag
