"""Placing a graph's vertices: without crossings if it is planar, and else by the distances in the graph."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.drawing.geometry import (
    Ends,
    Numbers,
    Points,
    clearance,
    ends_of,
    from_edges,
    has_crossing,
    typical_edge,
)
from sgon_sat.drawing.picture import Point
from sgon_sat.graph.basics import breadth_first

PIVOTS = 40
MOST_PAIRS = 2_000_000  # of a vertex and an edge, for whatever looks at all of them
MOST_FOR_STRESS = 500  # vertices; a step costs n²
MOST_FOR_PLANE = 800  # vertices


def graph_layout(graph: Multigraph, room: float, given: Sequence[Point] | None = None) -> list[Point]:
    """Positions at which a typical edge is a few times as long as the `room` that a vertex takes.

    Positions that are `given` are only scaled.
    """
    if graph.n == 1:
        return [0j]
    ends = ends_of(graph)
    at = _chosen(graph, ends) if given is None else np.array(given)
    scale = (2.2 + min(1.2, 8 / graph.n)) / typical_edge(at, ends)  # a small graph can afford more
    if graph.n * len(graph.bundles) <= MOST_PAIRS:
        apart = abs(at[:, None] - at) + np.diag(np.full(graph.n, np.inf))
        gap = min(apart.min() / 1.7, np.inf if given else clearance(at, ends) / 0.7)
        scale = min(max(scale, 1 / max(gap, 1e-9)), (4 if given else 2) * scale)
    return [complex(p) for p in at * room * scale]


def _chosen(graph: Multigraph, ends: Ends) -> Points:
    if graph.n == 2:
        return np.array([0, 1], complex)
    at = _by_distance(graph, ends)
    if graph.n > MOST_FOR_PLANE or len(graph.bundles) > 3 * graph.n - 6:
        return at
    if not has_crossing(at, ends) and clearance(at, ends) > 0.25 * typical_edge(at, ends):
        return at
    if (embedding := plane_embedding(graph)) is None:
        return at
    from sgon_sat.drawing.plane_layout import plane_layout

    return plane_layout(graph, embedding)


def plane_embedding(graph: Multigraph) -> Any:
    """networkx's, or None if the graph is not planar."""
    import networkx as nx

    return nx.check_planarity(nx.Graph(list(graph.bundles)))[1]


def _by_distance(graph: Multigraph, ends: Ends) -> Points:
    """Distances on the page follow distances in the graph."""
    rng = np.random.default_rng(0)

    def shaken(amount: float) -> Points:
        return start + amount * (rng.normal(size=graph.n) + 1j * rng.normal(size=graph.n))

    start = _classical_scaling(graph)
    start /= typical_edge(start, ends)
    if graph.n > MOST_FOR_STRESS or graph.n * len(graph.bundles) > MOST_PAIRS:
        at = shaken(0.05)
    else:
        distance = np.array([_distances(graph, v) for v in range(graph.n)])
        tries = max(1, min(16, 20_000 // graph.n**2))
        layouts = [_cleared(_relaxed(shaken(0.1 + i / 2), distance), ends) for i in range(tries)]
        at = min(layouts, key=lambda at: _stress(at, distance) / max(clearance(at, ends), 0.05) ** 0.5)
    return _upright(at - at.mean(), ends)


def _upright(at: Points, ends: Ends) -> Points:
    """Turned so that most edges are level or upright, or failing that, so that the long axis is level."""
    grain = np.exp(4j * np.angle(at[ends[0]] - at[ends[1]])).mean()
    angle = np.angle(grain) / 4 if abs(grain) > 0.6 else np.angle((at**2).sum()) / 2
    at = at * np.exp(-1j * angle)
    return np.asarray(at * 1j if np.ptp(at.imag) > 1.2 * np.ptp(at.real) else at)


def _distances(graph: Multigraph, start: int) -> Numbers:
    distance = breadth_first(graph, start)
    return np.array([distance[v] for v in range(graph.n)], float)


def _classical_scaling(graph: Multigraph) -> Points:
    """The two principal components of the squared distances from a few vertices that lie far apart."""
    rows = [_distances(graph, 0)]
    while len(rows) < min(PIVOTS, graph.n):
        rows.append(_distances(graph, int(np.min(rows, axis=0).argmax())))
    squares = np.array(rows).T ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    axes, sizes, _ = np.linalg.svd(squares, full_matrices=False)
    return np.asarray(axes[:, 0] * sizes[0] ** 0.5 + 1j * axes[:, 1] * sizes[1] ** 0.5)


def _relaxed(at: Points, distance: Numbers) -> Points:
    """Moves each vertex toward the weighted mean of where the others would like it."""
    weight = _weights(distance)
    for _ in range(200):
        apart = at[:, None] - at
        wishes = at + distance * apart / np.maximum(abs(apart), 1e-9)
        at = 0.2 * at + 0.8 * (weight * wishes).sum(axis=1) / weight.sum(axis=1)
    return at


def _stress(at: Points, distance: Numbers) -> float:
    return float((_weights(distance) * (abs(at[:, None] - at) - distance) ** 2).sum())


def _weights(distance: Numbers) -> Numbers:
    return np.where(distance > 0, np.maximum(distance, 1) ** -2.0, 0.0)


def _cleared(at: Points, ends: Ends) -> Points:
    """Nudges each vertex away from the vertices and the edges that it nearly touches, and those edges too."""
    for _ in range(min(100, 4_000_000 // (len(at) * ends.shape[1]))):
        push = _push(from_edges(at, ends)[0], 0.3)
        at = at + 0.2 * (push.sum(axis=1) + _push(at[:, None] - at, 0.6).sum(axis=1))
        for end in ends:
            np.subtract.at(at, end, 0.1 * push.sum(axis=0))
    return at


def _push(apart: Points, reach: float) -> Points:
    return np.asarray(apart / np.maximum(abs(apart), 1e-9) * np.maximum(reach - abs(apart), 0))
