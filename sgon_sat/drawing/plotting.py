"""A picture as PNG or PDF, through matplotlib. Its global state is left alone, and no display is needed."""

from io import BytesIO

import matplotlib.style
import matplotlib.text
from matplotlib import patches
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Transform

from sgon_sat.drawing.picture import FONT, PENS, Box, Link, Picture, Point, Polygon, Text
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


def plot_on(axes: Axes, picture: Picture) -> None:
    """It fills the axes, and its letters and lines grow with it."""
    low, high = picture.frame()
    axes.add_artist(_Painter(picture, axes.transData))
    axes.set(xlim=(low.real, high.real), ylim=(low.imag, high.imag), aspect="equal")
    axes.set_axis_off()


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
        (left, _), (right, _) = self._to_page.transform([(0, 0), (1, 0)])
        scale = round((right - left) / renderer.points_to_pixels(1), 6)
        for artist in map(_artist, self._picture.strokes()):
            if isinstance(artist, patches.Patch):
                artist.set_linewidth(scale * artist.get_linewidth())
            else:
                artist.set(fontsize=scale * FONT)
            artist.set_figure(self.figure)
            artist.set_transform(self._to_page)
            artist.draw(renderer)


def _artist(stroke: Link | Polygon | Box | Text) -> Artist:
    match stroke:
        case Text(at, text, colour):
            return matplotlib.text.Text(
                *_xy(at), text, color=colour, size=FONT, ha="center", parse_math=False
            )
        case Polygon(points, fill):
            return patches.Polygon(list(map(_xy, points)), facecolor=fill, linewidth=0)
        case Box(at, half, radius, fill, rim) if half == radius * (1 + 1j):
            return patches.Circle(_xy(at), radius, fc=fill, ec=rim, lw=0.5)
        case Box(at, half, radius, fill, rim):
            rounded = f"round, pad=0, rounding_size={radius}"
            return patches.FancyBboxPatch(_xy(at - half), *_xy(2 * half), rounded, fc=fill, ec=rim, lw=0.5)
    colour, width, dashes = PENS[stroke.pen]
    points = [stroke.start.at, *(stroke.controls or ()), stroke.end.at]
    codes = [Path.MOVETO, *([Path.CURVE4] * 3 if stroke.controls else [Path.LINETO])]
    style = (0, [length / width for length in dashes]) if dashes else "solid"
    return patches.PathPatch(Path(list(map(_xy, points)), codes), fill=False, ec=colour, lw=width, ls=style)


def _xy(point: Point) -> tuple[float, float]:
    return point.real, point.imag
