"""The user's own places for the vertices: a mapping as networkx and Sage make them, or a file."""

import cmath
import json
import os
from collections.abc import Iterator, Mapping
from typing import Any

from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.drawing.picture import Point, corners
from sgon_sat.files import FilePath
from sgon_sat.formats.text import read_text

Given = Mapping[Any, Any] | FilePath
Entry = tuple[str, str, Any]  # where it stands, a name, and what should be x and y


def read_positions(given: Given, graph: Multigraph) -> list[Point]:
    """One for each vertex, within a square of side 1. Raises `InputError`."""
    if not isinstance(given, Mapping | str | os.PathLike):
        raise InputError(f"positions must be a mapping or the name of a file, not {type(given).__name__}")
    source = "positions" if isinstance(given, Mapping) else os.fspath(given)
    names, at, holder = set(graph.names), dict[str, Point](), dict[Point, str]()
    for place, name, pair in _entries(given, source):
        if name not in names:
            raise InputError(f"{place}: the graph has no vertex {name!r}")
        if name in at:
            raise InputError(f"{place}: {name!r} has a position already")
        at[name] = _point(pair, f"{place}: the position of {name!r}")
        if (other := holder.setdefault(at[name], name)) != name:
            raise InputError(f"{place}: {name!r} and {other!r} have the same position")
    if missing := [name for name in graph.names if name not in at]:
        raise InputError(f"{source}: there is no position for {missing[0]!r}")
    low, high = corners([point / 2 for point in holder])  # halved, so that no difference overflows
    return [(at[name] / 2 - low) / (max((high - low).real, (high - low).imag) or 1) for name in graph.names]


def along_paths(graph: Multigraph, original: Multigraph, at: list[Point]) -> list[Point]:
    """Adds the vertices of a subdivision, edge by edge. Parallel paths bend apart, and loops become rings."""
    if graph.n == original.n:
        return at
    lengths, earlier = original.lengths or [graph.m // original.m] * original.m, dict[Edge, int]()
    small = min((abs(at[u] - at[v]) for u, v in original.bundles), default=1) / 5
    for (u, v), length in zip(original.edges, map(int, lengths), strict=True):
        i = earlier[u, v] = earlier[v, u] = earlier.get((u, v), -1) + 1
        for t in (step / length for step in range(1, length)):
            if u == v:
                at.append(at[u] + small * (1 + i / 2) * (1 + 1j) * (1 - cmath.rect(1, cmath.tau * t)))
            else:
                side = (i - (original.neighbours[u][v] - 1) / 2) * (1 if u < v else -1)
                at.append(at[u] + (at[v] - at[u]) * complex(t, side * t * (1 - t)))
    return at


def _entries(given: Given, source: str) -> Iterator[Entry]:
    if isinstance(given, Mapping):
        return ((source, str(name), pair) for name, pair in given.items())
    if not (text := read_text(given)).lstrip().startswith("{"):
        return _lines(text, source)
    try:  # from the text, since a pipe cannot be read again
        return ((source, name, pair) for name, pair in json.loads(text, object_pairs_hook=list))
    except json.JSONDecodeError as error:
        raise InputError(f"{source}:{error.lineno}: not JSON: {error.msg}") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"{source}: not usable JSON: {error}") from error


def _lines(text: str, source: str) -> Iterator[Entry]:
    for number, line in enumerate(text.splitlines(), 1):
        if line.strip() and not line.startswith("#"):
            name, *pair = line.strip().rsplit(maxsplit=2)
            yield f"{source}:{number}", name, pair


def _point(pair: Any, what: str) -> Point:
    try:
        x, y = map(float, () if isinstance(pair, str) else pair)
        if cmath.isfinite(complex(x, y)):
            return complex(x, y)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{what} must be two finite numbers, x and y")
