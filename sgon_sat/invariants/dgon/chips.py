"""Chip firing, as the search does it. The checker has its own."""

from collections.abc import Sequence

from sgon_sat.core.multigraph import Multigraph


def burn(graph: Multigraph, chips: Sequence[int], q: int) -> dict[int, int]:
    """A fire from q: a vertex burns once it has more burning edges than chips.

    The burnt vertices in order, each with the chips that it lacked to withstand the ones before it.
    """
    lacked, room, queue = {}, list(chips), [q]
    room[q] = -1
    for v in queue:
        lacked[v] = -room[v]
        for u, edges in graph.neighbours[v].items():
            if 0 <= room[u] < edges:
                queue.append(u)
            room[u] -= edges
    return lacked


def unburnt(graph: Multigraph, chips: Sequence[int], q: int) -> set[int]:
    return set(range(graph.n)).difference(burn(graph, chips, q))


def fire(graph: Multigraph, chips: list[int], vertices: set[int]) -> None:
    for v in vertices:
        for u, edges in graph.neighbours[v].items():
            if u not in vertices:
                chips[v] -= edges
                chips[u] += edges


def obstacle(
    graph: Multigraph, divisor: Sequence[int], rank: int, first: int = 0
) -> tuple[list[int], int] | None:
    """None if an effective divisor can pay every debt of `rank` chips on the vertices from `first` on.

    Otherwise what is left once a part of some debt is paid, and a vertex q to which that brings no chip.
    """
    chips = list(divisor)
    for q in reversed(range(first, graph.n)):
        while not chips[q]:
            if not (survivors := unburnt(graph, chips, q)):
                return chips, q
            fire(graph, chips, survivors)
        chips[q] -= 1
        if rank > 1 and (stuck := obstacle(graph, chips, rank - 1, q)):
            return stuck
        chips[q] += 1
    return None


def has_rank(graph: Multigraph, divisor: Sequence[int], rank: int) -> bool:
    return obstacle(graph, divisor, rank) is None
