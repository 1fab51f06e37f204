"""A planar graph without crossings, and with as much room around each vertex as we can find.

For each of a few outer faces, Tutte's springs give a drawing without crossings. It then relaxes, in steps too
small for a vertex to pass through an edge.
"""

from collections.abc import Iterator
from itertools import islice

import networkx as nx
import numpy as np

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.drawing.geometry import Ends, Numbers, Points, clearance, ends_of, from_edges, has_crossing
from sgon_sat.graph.basics import breadth_first

EFFORT = 20_000_000  # pairs of a vertex and an edge, over all the steps for one graph
STEPS, FACES = 250, 8  # at most
REST = 0.4  # the length of an edge at rest, where the mean is about 1

Face = list[int]  # the walk around it


def plane_layout(graph: Multigraph, embedding: nx.PlanarEmbedding) -> Points:
    ends, faces = ends_of(graph), _faces(embedding)
    steps = EFFORT // (graph.n * len(graph.bundles))
    outer_faces = islice(_unlike(graph, faces), min(FACES, 1 + steps // STEPS))
    starts = [_springs(graph.n, ends, faces, outer) for outer in outer_faces]
    starts = [at for at in starts if clearance(at, ends) > 1e-9 and not has_crossing(at, ends)]
    if not starts:  # faces within faces can shrink beyond what floating point tells apart
        on_grid = nx.combinatorial_embedding_to_pos(embedding)
        starts = [np.array([complex(*on_grid[v]) for v in range(graph.n)])]
    at = min((_relaxed(at, ends, min(STEPS, steps)) for at in starts), key=lambda at: _crowding(at, ends))
    return _on_longest_edge(at - at.mean(), ends)


def _faces(embedding: nx.PlanarEmbedding) -> list[Face]:
    walked: set[Edge] = set()
    return [embedding.traverse_face(u, v, walked) for u, v in sorted(embedding.edges) if (u, v) not in walked]


def _unlike(graph: Multigraph, faces: list[Face]) -> Iterator[Face]:
    """Longest first, and without those that look the same as an earlier one from where the vertices lie."""
    seen = set()
    for face in sorted(faces, key=len, reverse=True):
        view = tuple(sorted(sum(breadth_first(graph, v).values()) for v in face))
        if view not in seen:
            seen.add(view)
            yield face


def _springs(n: int, ends: Ends, faces: list[Face], outer: Face) -> Points:
    """Each vertex at a weighted mean of its neighbours, once every face has been cut into triangles.

    A face gets a ring of new vertices, one beside each edge, and a hub. The outer ring is pinned to a
    circle. By Tutte's theorem no weights cause a crossing, so long springs are stiffened to even them out.
    """
    springs, size = list(map(tuple, ends.T)), n
    for face in faces:
        ring, hub = range(size, size + len(face)), size + len(face)
        for i, w in enumerate(ring):
            springs += [(w, face[i - 1]), (w, face[i]), (w, ring[i - 1])]
        if face is outer:
            pinned, size = np.array(ring), hub
        else:
            springs += [(w, hub) for w in ring]
            size = hub + 1
    u, v = np.array(springs).T
    at, stiffness = np.zeros(size, complex), np.ones(len(u))
    at[pinned] = np.exp(2j * np.pi * np.arange(len(pinned)) / len(pinned))
    for _ in range(12):
        at = _at_rest(at, np.array([u, v]), stiffness, pinned)
        length = abs(at[u] - at[v])
        stiffness *= (length / length.mean()).clip(0.02, 4) ** 0.5
    return at[:n]


def _at_rest(at: Points, springs: Ends, stiffness: Numbers, pinned: Ends) -> Points:
    """Solves the linear equations by conjugate gradients."""

    def pull(at: Points) -> Points:
        total, tension = np.zeros_like(at), stiffness * (at[springs[1]] - at[springs[0]])
        np.add.at(total, springs[0], tension)
        np.add.at(total, springs[1], -tension)
        total[pinned] = 0
        return total

    give = 1 / np.bincount(springs.ravel(), np.tile(stiffness, 2))
    force, direction, before = pull(at), np.zeros_like(at), 1.0
    for _ in range(len(at)):
        if abs(give * force).max() < 1e-7:
            break
        now = float(np.vdot(force, give * force).real)
        direction, before = give * force + now / before * direction, now
        response = pull(direction)
        step = -now / np.vdot(direction, response).real
        at, force = at + step * direction, force + step * response
    return at


def _relaxed(at: Points, ends: Ends, steps: int) -> Points:
    """Each edge is a spring, and each vertex and edge push each other away with a force of 1/distance³."""
    u, v = ends
    at, velocity = at / abs(at[u] - at[v]).mean(), np.zeros_like(at)
    for _ in range(steps):
        way, share = from_edges(at, ends)
        square = way.real**2 + way.imag**2
        strength = 0.1 / (square * square)
        push = way * strength
        force, stiffness, nearest = push.sum(axis=1), 3 * strength.sum(axis=1), square.min(axis=1)
        for end, other, part in ((u, v, 1 - share), (v, u, share)):
            step = at[other] - at[end]
            np.add.at(force, end, step * (1 - REST / abs(step)) - (push * part).sum(axis=0))
            np.add.at(stiffness, end, 1 + 3 * (strength * part).sum(axis=0))
            np.minimum.at(nearest, end, square.min(axis=0))

        # A vertex and an edge each go less than half of the way to the other, so they cannot meet.
        velocity = 0.9 * velocity + force / stiffness
        velocity *= np.minimum(1, 0.4 * nearest**0.5 / np.maximum(abs(velocity), 1e-12))
        at = at + velocity
    return np.asarray(at)


def _crowding(at: Points, ends: Ends) -> float:
    """The size of the drawing, in units of the room that its more crowded vertices have."""
    room = abs(from_edges(at, ends)[0]).min(axis=1)
    return float(abs(at - at.mean()).max() * (room**-4).mean() ** 0.25)


def _on_longest_edge(at: Points, ends: Ends) -> Points:
    """Turned so that this edge is level, and below the middle."""
    p, q = at[ends[:, abs(at[ends[0]] - at[ends[1]]).argmax()]]
    turn = abs(q - p) / (q - p)
    return np.asarray(at * (turn if (p * turn).imag < 0 else -turn))
