"""Divisors, and the checker of their rank. It shares no code with the search. See docs/dgon.md."""

from collections.abc import Iterator, Sequence

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph

Divisor = tuple[int, ...]  # the chips on each vertex


def loopless_genus(graph: Multigraph) -> int:
    """The genus that chips see: none ever moves along a loop."""
    return graph.betti_number - graph.loops


def check_divisor(graph: Multigraph, divisor: Sequence[int], rank: int = 1) -> int:
    """The degree of an effective divisor of at least this rank. Raises `CheckError` if it is none.

    >>> check_divisor(Multigraph.numbered(3, [(0, 1), (1, 2), (2, 0)]), (2, 0, 0))
    2
    """
    if graph.n == 0 or graph.unreachable_vertex() is not None:
        raise CheckError("not connected", "the graph must be connected, and have a vertex")
    if len(divisor) != graph.n or not all(type(chips) is int and chips >= 0 for chips in divisor):
        raise CheckError("not effective", "each vertex must hold a whole number of chips, and no debt")
    if sum(divisor) < rank:
        raise CheckError("rank too low", f"{sum(divisor)} chips cannot pay a debt of {rank}")
    degree, genus = sum(divisor), loopless_genus(graph)
    if degree >= genus + rank:  # Riemann's inequality
        return degree
    if not is_checked_by_duality(graph, degree, rank):
        _check_rank(graph, list(divisor), rank, "")
        return degree

    # By Riemann–Roch, K − D must have this lower rank. First it pays its own debts.
    if degree > 2 * genus - 2:
        raise CheckError("rank too low", "K − D has negative degree")
    chips = [graph.degrees[v] - 2 - divisor[v] for v in range(graph.n)]
    debts, chips = [q for q in range(graph.n) for _ in range(-chips[q])], [max(0, held) for held in chips]
    for q in debts:
        while not chips[q]:
            if not _fire_toward(graph, chips, q)[1]:
                raise CheckError("rank too low", "K − D is equivalent to no effective divisor")
        chips[q] -= 1
    _check_rank(graph, chips, rank + genus - 1 - degree, " in K − D")
    return degree


def is_checked_by_duality(graph: Multigraph, degree: int, rank: int) -> bool:
    """Whether that saves debts, and there are enough of them to be worth trusting a theorem."""
    return rank > 2 and degree >= loopless_genus(graph)


def _check_rank(graph: Multigraph, divisor: list[int], rank: int, where: str) -> None:
    """The rank is at least r when each vertex can be given a chip, without which it is at least r − 1.

    Debts are paid in the order of their vertices.
    """
    stack: list[tuple[list[int], tuple[int, ...]]] = [(divisor, ())] if rank else []
    while stack:
        chips, paid = stack.pop()
        is_last = len(paid) + 1 == rank
        reached = {v for v in range(graph.n) if chips[v]}
        for q in range(paid[-1] if paid else 0, graph.n):
            while not chips[q] and not (is_last and q in reached):
                if not (receivers := _fire_toward(graph, chips, q)[1]):
                    debt = ", ".join(repr(graph.names[v]) for v in (*paid, q))
                    raise CheckError("rank too low", f"no firing{where} pays a debt of one chip at {debt}")
                reached.update(receivers)
            if not is_last:
                stack.append(([*chips[:q], chips[q] - 1, *chips[q + 1 :]], (*paid, q)))


def firings_to_each_vertex(graph: Multigraph, divisor: Divisor) -> Iterator[list[tuple[set[int], set[int]]]]:
    """Runs of firings, each from a divisor of positive rank: who stays put, and who gets a first chip."""
    reached = {v for v in range(graph.n) if divisor[v]}
    for q in range(graph.n):
        chips, run = list(divisor), []
        while q not in reached:
            burnt, receivers = _fire_toward(graph, chips, q)
            run.append((burnt, set(receivers) - reached))
            reached.update(receivers)
        if run:
            yield run


def _fire_toward(graph: Multigraph, chips: list[int], q: int) -> tuple[set[int], list[int]]:
    """Dhar's algorithm: fires all that a fire from q leaves standing. Gives what burnt, and who got chips."""
    burnt, queue = {q}, [q]
    threat: dict[int, int] = {}  # the burning edges at each vertex that still holds out
    for v in queue:
        for u, edges in graph.neighbours[v].items():
            if u not in burnt:
                threat[u] = threat.get(u, 0) + edges
                if threat[u] > chips[u]:
                    del threat[u]
                    burnt.add(u)
                    queue.append(u)
    receivers = []
    for u in threat:
        for v, edges in graph.neighbours[u].items():
            if v in burnt:
                chips[u] -= edges
                chips[v] += edges
                receivers.append(v)
    return burnt, receivers
