"""A picture as SVG."""

from html import escape

from sgon_sat.drawing.picture import FONT, PENS, Box, Link, Picture, Point, Polygon, Text


def svg(picture: Picture) -> str:
    low, high = picture.frame()
    corner, size = complex(low.real, high.imag), high - low
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{size.real:.1f}pt" height="{size.imag:.1f}pt" '
        f'viewBox="{_xy(corner)} {size.real:.1f} {size.imag:.1f}" role="img">',
        f"<title>{escape(picture.title)}</title>",
        f'<rect {_at(corner)} width="{size.real:.1f}" height="{size.imag:.1f}" fill="#ffffff"/>',
        f'<g font-family="Helvetica, Arial, sans-serif" font-size="{FONT}" text-anchor="middle">',
        *map(_element, picture.strokes()),
        "</g>",
        "</svg>",
    ]
    return "\n".join(lines) + "\n"


def _element(stroke: Link | Polygon | Box | Text) -> str:
    match stroke:
        case Text(at, text, colour):
            return f'<text {_at(at)} fill="{colour}">{escape(text)}</text>'
        case Polygon(points, fill):
            return f'<polygon points="{" ".join(map(_xy, points))}" fill="{fill}"/>'
        case Box(at, half, radius, fill, rim):
            size = f'width="{2 * half.real:.1f}" height="{2 * half.imag:.1f}" rx="{radius}"'
            paint = f'fill="{fill}" stroke="{rim}" stroke-width="0.5"'
            return f"<rect {_at(at - half.conjugate())} {size} {paint}/>"
    colour, width, dashes = PENS[stroke.pen]
    way = "L" if stroke.controls is None else "C " + " ".join(map(_xy, stroke.controls))
    dashing = f' stroke-dasharray="{dashes[0]} {dashes[1]}"' if dashes else ""
    return (
        f'<path class="{stroke.pen}" d="M {_xy(stroke.start.at)} {way} {_xy(stroke.end.at)}" '
        f'fill="none" stroke="{colour}" stroke-width="{width}"{dashing}/>'
    )


def _xy(point: Point) -> str:
    return f"{point.real:z.1f} {-point.imag:z.1f}"


def _at(point: Point) -> str:
    return f'x="{point.real:z.1f}" y="{-point.imag:z.1f}"'
