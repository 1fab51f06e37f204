"""Long thin graphs: rings, chains and trees of small pieces."""

import random
from collections.abc import Callable
from itertools import combinations

from sgon_sat.core.multigraph import Edge, Multigraph


def ring(piece: list[Edge], links: list[Edge], n: int, closed: bool = True) -> Multigraph:
    """About n vertices, in copies of a piece. A link (u, v) joins u in each copy to v in the next."""
    size = 1 + max(v for edge in piece + links for v in edge)
    copies = n // size
    edges = [(i * size + u, i * size + v) for i in range(copies) for u, v in piece]
    edges += [
        (i * size + u, (i + 1) % copies * size + v) for i in range(copies - (not closed)) for u, v in links
    ]
    return Multigraph.numbered(copies * size, edges)


def tree_of_triangles(count: int) -> Multigraph:
    rng, edges = random.Random(0), []
    for v in range(1, 2 * count, 2):
        edges += [(u := rng.randrange(v), v), (v, v + 1), (v + 1, u)]
    return Multigraph.numbered(2 * count + 1, edges)


THIN: dict[str, Callable[[int], Multigraph]] = {
    "looped cycle": lambda n: ring([(0, 0)], [(0, 0)], n),
    "ring of K4s": lambda n: ring(list(combinations(range(4), 2)), [(3, 0)], n),
    "prism": lambda n: ring([(0, 1)], [(0, 0), (1, 1)], n),
    "cycle, alternate edges doubled": lambda n: ring([(0, 1), (0, 1)], [(1, 0)], n),
    "tripled path": lambda n: ring([], [(0, 0)] * 3, n, closed=False),
}
