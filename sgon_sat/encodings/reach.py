"""Refusing a hopeless graph at the start, rather than after hours or when the memory is full."""

from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.bonds import Side, list_bonds

MOST_CLAUSES = 20_000_000  # a few gigabytes


def require_reach(encoding: str, size: float, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(
            f"this graph is out of reach of the {encoding} encoding: it would take more than {limit:,} "
            f"{what}; solving with --encoding centroid reaches furthest"
        )


def count_angles(graph: Multigraph) -> int:
    return sum(len(around) * (len(around) - 1) // 2 for around in graph.neighbours)


def require_clauses(encoding: str, graph: Multigraph, k: int, cubic: float) -> None:
    """For a formula with about `cubic` · n³ clauses for its tree, and n³/2 for the sizes of its pieces."""
    per_angle = graph.n + 0.75 * min(k, graph.gonality_bound) ** 2  # for `together`, and to sum indices
    require_reach(
        encoding, (cubic + 0.5) * graph.n**3 + count_angles(graph) * per_angle, MOST_CLAUSES, "clauses"
    )


def sides_within_reach(encoding: str, graph: Multigraph, k: int, limit: int) -> list[Side]:
    """The small side of each bond of at most k edges, largest first, if there are at most `limit`."""
    # To tell which sides cross takes about 2k terms for each vertex of each.
    sides = list_bonds(graph, k, limit, MOST_CLAUSES // max(1, 2 * k))
    what = f"bonds of at most {k} edges, or {MOST_CLAUSES:,} terms"
    require_reach(encoding, limit + 1 if sides is None else 0, limit, what)
    return [Side(graph, side) for side in sides or ()]
