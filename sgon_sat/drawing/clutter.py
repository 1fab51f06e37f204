"""How hard a straight-line drawing of the refinement is to read, and small moves that help."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from sgon_sat.drawing.picture import Point, signed_area

Line = tuple[int, int, float]  # the two ends, and how much the line matters

CLEAR = 7.0  # a vertex this far from a line does not seem to lie on it


def clutter(at: Sequence[Point], lines: Sequence[Line]) -> float:
    """Steep lines, crossings, and vertices that seem to lie on lines."""
    return (
        sum(weight * ((at[u] - at[v]).imag / 60) ** 2 for u, v, weight in lines)
        + crossings(at, combinations(lines, 2))
        + _near_misses(at, lines, range(len(at))) / 4  # most of these can be nudged away
    )


def nudge(at: list[Point], lines: Sequence[Line], movable: Sequence[int]) -> None:
    """Slides each movable vertex a little up or down its column, to where it is clearest."""
    for v in [*movable, *movable]:
        own, home = [line for line in lines if v in line[:2]], at[v]
        xs = [at[u].real for line in own for u in line[:2]]
        others = [
            (a, b, weight)
            for a, b, weight in lines
            if v not in (a, b)
            and max(at[a].real, at[b].real) > min(xs)
            and min(at[a].real, at[b].real) < max(xs)
        ]
        between = [u for u, p in enumerate(at) if min(xs) <= p.real <= max(xs) and u != v]
        costs = {}
        for step in (0, 3, -3, 6, -6, 9, -9, 12, -12):
            at[v] = home + 1j * step
            costs[step] = (
                abs(step) / 30
                + crossings(at, ((line, other) for line in own for other in others))
                + _near_misses(at, own, between)
                + _near_misses(at, others, [v])
                + sum(20 * max(0, 1 - abs(at[u] - at[v]) / (1.5 * CLEAR)) for u in between)
            )
        at[v] = home + 1j * min(costs, key=costs.__getitem__)


def crossings(at: Sequence[Point], pairs: Iterable[tuple[Line, Line]]) -> float:
    def separates(u: int, v: int, a: int, b: int) -> bool:
        return bool(signed_area(at[u], at[v], at[a]) * signed_area(at[u], at[v], at[b]) < -1e-6)

    return sum(x * y for (u, v, x), (a, b, y) in pairs if separates(u, v, a, b) and separates(a, b, u, v))


def _near_misses(at: Sequence[Point], lines: Iterable[Line], vertices: Sequence[int]) -> float:
    total = 0.0
    for u, v, weight in lines:
        p, q = at[u], at[v]
        left, right = sorted((p.real, q.real))
        for w in vertices:
            if left < at[w].real < right:
                total += 10 * weight * max(0, 1 - abs(signed_area(p, q, at[w])) / abs(q - p) / CLEAR)
    return total
