"""Divisors, and the checker of their rank. It shares no code with the search. See docs/dgon.md."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from sgon_sat import kernel
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph

if TYPE_CHECKING:
    from sgon_sat.core.burning import Burning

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
        _check_rank(graph, _burning(graph, divisor), rank, "")
        return degree

    # By Riemann–Roch, K − D must have this lower rank. First it pays its own debts.
    if degree > 2 * genus - 2:
        raise CheckError("rank too low", "K − D has negative degree")
    chips = [graph.degrees[v] - 2 - divisor[v] for v in range(graph.n)]
    dual = _burning(graph, [max(0, held) for held in chips])
    if not all(dual.pays(q) for q in range(graph.n) for _ in range(-chips[q])):
        raise CheckError("rank too low", "K − D is equivalent to no effective divisor")
    _check_rank(graph, dual, rank + genus - 1 - degree, " in K − D")
    return degree


def is_checked_by_duality(graph: Multigraph, degree: int, rank: int) -> bool:
    """Whether that saves debts, and there are enough of them to be worth trusting a theorem."""
    return rank > 2 and degree >= loopless_genus(graph)


def _check_rank(graph: Multigraph, divisor: "Burning", rank: int, where: str) -> None:
    if rank and (debtors := divisor.unpayable(rank)):
        debt = ", ".join(repr(graph.names[v]) for v in sorted(debtors))
        raise CheckError("rank too low", f"no firing{where} pays a debt of one chip at {debt}")


def _burning(graph: Multigraph, divisor: Sequence[int]) -> "Burning":
    burning: Burning = kernel.load("sgon_sat.core.burning").Burning(graph, divisor)
    return burning


def firings_to_each_vertex(graph: Multigraph, divisor: Divisor) -> Iterator[list[tuple[set[int], set[int]]]]:
    """Runs of firings, each from a divisor of positive rank: who stays put, and who gets a first chip."""
    reached = {v for v in range(graph.n) if divisor[v]}
    for q in range(graph.n):
        if q not in reached:
            chips, run = _burning(graph, divisor), []
            while q not in reached:
                chips.fire_toward(q)
                burnt, receivers = map(set, chips.last_firing)
                run.append((burnt, receivers - reached))
                reached |= receivers
            yield run
