"""Placing a graph's vertices so that distances on the page follow distances in the graph."""

import numpy as np
from numpy.typing import NDArray

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.drawing.picture import Point
from sgon_sat.graph.flows import breadth_first

Points = NDArray[np.complex128]

PIVOTS = 40
MOST_FOR_STRESS = 500  # vertices; a step costs n²


def graph_layout(graph: Multigraph, room: float) -> list[Point]:
    """Positions at which a typical edge is a few times as long as the `room` that a vertex takes."""
    if graph.n <= 2:
        return [complex(3 * room * v) for v in range(graph.n)]
    rng = np.random.default_rng(0)

    def shaken(amount: float) -> Points:
        return start + amount * (rng.normal(size=graph.n) + 1j * rng.normal(size=graph.n))

    start = _classical_scaling(graph)
    if graph.n > MOST_FOR_STRESS:
        at = shaken(0.1)
    else:
        distance = np.array([_distances(graph, v) for v in range(graph.n)])
        tries = max(1, min(16, 20_000 // graph.n**2))
        layouts = [_cleared(graph, _relaxed(shaken(0.1 + i / 2), distance)) for i in range(tries)]
        at = min(layouts, key=lambda at: _stress(at, distance) / max(_clearance(graph, at), 0.05) ** 0.5)
    at = _upright(graph, at - at.mean())
    scale = 2.4 / _typical_edge(graph, at)
    if graph.n <= MOST_FOR_STRESS:
        scale = min(max(scale, 0.6 / max(_clearance(graph, at), 1e-9)), 1.6 * scale)
    return [complex(p) for p in at * room * scale]


def _upright(graph: Multigraph, at: Points) -> Points:
    """Turned so that most edges are level or upright, or failing that, so that the long axis is level."""
    grain = np.exp(4j * np.angle([at[u] - at[v] for u, v in graph.bundles])).mean()
    angle = np.angle(grain) / 4 if abs(grain) > 0.6 else np.angle((at**2).sum()) / 2
    return np.asarray(at * np.exp(-1j * angle))


def _distances(graph: Multigraph, start: int) -> list[float]:
    distance = breadth_first(graph, start)
    return [float(distance[v]) for v in range(graph.n)]


def _typical_edge(graph: Multigraph, at: Points) -> float:
    return max(float(np.median([abs(at[u] - at[v]) for u, v in graph.bundles])), 1e-9)


def _classical_scaling(graph: Multigraph) -> Points:
    """The two principal components of the squared distances from a few vertices that lie far apart."""
    rows = [_distances(graph, 0)]
    while len(rows) < min(PIVOTS, graph.n):
        rows.append(_distances(graph, int(np.min(rows, axis=0).argmax())))
    squares = np.array(rows).T ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    axes, sizes, _ = np.linalg.svd(squares, full_matrices=False)
    at: Points = axes[:, 0] * sizes[0] ** 0.5 + 1j * axes[:, 1] * sizes[1] ** 0.5
    return at / _typical_edge(graph, at)


def _relaxed(at: Points, distance: NDArray[np.float64]) -> Points:
    """Moves each vertex toward the weighted mean of where the others would like it."""
    weight = _weights(distance)
    for _ in range(200):
        apart = at[:, None] - at
        wishes = at + distance * apart / np.maximum(abs(apart), 1e-9)
        at = 0.2 * at + 0.8 * (weight * wishes).sum(axis=1) / weight.sum(axis=1)
    return at


def _stress(at: Points, distance: NDArray[np.float64]) -> float:
    return float((_weights(distance) * (abs(at[:, None] - at) - distance) ** 2).sum())


def _weights(distance: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.where(distance > 0, np.maximum(distance, 1) ** -2.0, 0.0)


def _cleared(graph: Multigraph, at: Points) -> Points:
    """Nudges each vertex away from the vertices and the edges that it nearly touches, and those edges too."""
    u, v = np.array(list(graph.bundles)).T
    for _ in range(min(100, 4_000_000 // (graph.n * len(u)))):
        push = _push(_from_edges(graph, at), 0.3)
        at = at + 0.2 * (push.sum(axis=1) + _push(at[:, None] - at, 0.6).sum(axis=1))
        for ends in (u, v):
            np.subtract.at(at, ends, 0.1 * push.sum(axis=0))
    return at


def _clearance(graph: Multigraph, at: Points) -> float:
    return float(abs(_from_edges(graph, at)).min())


def _from_edges(graph: Multigraph, at: Points) -> Points:
    """The way to each vertex from the nearest point of each edge. Its own edges count as far off."""
    u, v = np.array(list(graph.bundles)).T
    vertex, along = np.arange(graph.n)[:, None], at[v] - at[u]
    share = ((at[:, None] - at[u]) / along).real.clip(0, 1)
    return np.where((vertex == u) | (vertex == v), 1, at[:, None] - at[u] - share * along)


def _push(apart: Points, reach: float) -> Points:
    return np.asarray(apart / np.maximum(abs(apart), 1e-9) * np.maximum(reach - abs(apart), 0))
