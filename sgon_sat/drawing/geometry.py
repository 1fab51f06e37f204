"""Measuring a drawing of a graph whose edges are straight. Points are complex numbers."""

import numpy as np
from numpy.typing import NDArray

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.drawing.picture import signed_area

Points = NDArray[np.complex128]
Numbers = NDArray[np.float64]
Ends = NDArray[np.intp]  # two rows, with a column for each edge

FAR = 1e6


def ends_of(graph: Multigraph) -> Ends:
    """One edge for each bundle."""
    return np.array(list(graph.bundles), dtype=np.intp).reshape(-1, 2).T


def typical_edge(at: Points, ends: Ends) -> float:
    return max(float(np.median(abs(at[ends[0]] - at[ends[1]]))), 1e-9)


def from_edges(at: Points, ends: Ends) -> tuple[Points, Numbers]:
    """The way to each vertex from the nearest point of each edge, and how far along the edge that point is.

    A vertex's own edges count as far off.
    """
    u, v = ends
    offset, along = at[:, None] - at[u], at[v] - at[u]
    share = (offset * (1 / along)).real.clip(0, 1)
    way = offset - share * along
    way[ends, np.arange(len(u))] = FAR
    return way, share


def clearance(at: Points, ends: Ends) -> float:
    """The least distance from a vertex to an edge that is not its own."""
    return float(abs(from_edges(at, ends)[0]).min())


def has_crossing(at: Points, ends: Ends) -> bool:
    p, q = at[ends[0]], at[ends[1]]
    for u, v in ends.T:
        straddles = signed_area(at[u], at[v], p) * signed_area(at[u], at[v], q) < 0
        is_straddled = signed_area(p, q, at[u]) * signed_area(p, q, at[v]) < 0
        if (straddles & is_straddled & ((ends != u) & (ends != v)).all(axis=0)).any():
            return True
    return False
