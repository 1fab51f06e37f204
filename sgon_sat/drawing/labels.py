"""Putting each name and index where the least ink lies."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from sgon_sat.drawing.picture import Picture, Point, half_size

CELL = 2.0  # the page is divided into squares of this size
INK = {"fibre": 0.05, "spare": 0.5, "collapsed": 2.0, "edge": 2.0, "arrow": 2.0}
SOLID = 6.0
COMPASS = [
    cmath.rect(1, math.radians(angle)) for angle in (90, 270, 135, 45, 225, 315, 180, 0, 112, 68, 248, 292)
]


def place_labels(picture: Picture) -> None:
    """At a tie a name goes above its vertex, or in the direction of any offset that it has already."""
    ink: dict[tuple[int, int], float] = defaultdict(float)
    for link in picture.links:
        steps = min(400, 20 + int(abs(link.end.at - link.start.at) / CELL))
        points = (link.point(i / steps) / CELL for i in range(steps))
        for cell in {(round(p.real), round(p.imag)) for p in points}:
            ink[cell] += INK[link.pen]
    for node in picture.nodes:
        for cell in _cells(node.at, node.half_size):
            ink[cell] += SOLID

    def clearest(places: list[Point], half: Point) -> Point:
        best, least = places[0], math.inf
        for place in places:
            if least and (covered := sum(ink.get(cell, 0) for cell in _cells(place, half))) < least:
                best, least = place, covered
        for cell in _cells(best, half):
            ink[cell] += SOLID
        return best

    for node in picture.nodes:
        if node.text and not node.holds_text:
            half, gap = half_size(node.text), node.half_size.real + 2
            directions = [node.text_offset or 1j, *COMPASS]
            node.text_offset = clearest([node.at + _beside(d, half, gap) for d in directions], half) - node.at
    for link in picture.links:
        if link.text:
            half, places = half_size(link.text), []
            for t in (0.5, 0.4, 0.6, 0.3, 0.7):
                normal = cmath.rect(1, cmath.phase(link.point(t + 0.01) - link.point(t))) * 1j
                places += [link.point(t) + _beside(side, half, 1.2) for side in (normal, -normal)]
            link.text_at = clearest(places, half)


def _beside(direction: Point, half: Point, gap: float) -> Point:
    """The centre of a box that lies in this direction from the origin, at about the distance `gap`."""
    x, y = direction.real, direction.imag
    return gap * direction + complex(x * half.real, y * half.imag) / max(abs(x), abs(y))


def _cells(centre: Point, half: Point) -> Iterator[tuple[int, int]]:
    low, high = (centre - half) / CELL, (centre + half) / CELL
    return product(range(round(low.real), round(high.real) + 1), range(round(low.imag), round(high.imag) + 1))
