"""Chip firing with debt allowed, and with any number of chips. The proofs are in docs/divisors.md.

A script says how often each vertex fires. No chip moves along a loop.
"""

from collections.abc import Sequence
from math import comb
from operator import sub
from typing import NamedTuple

from sgon_sat import kernel
from sgon_sat.core.divisor import Divisor, loopless_genus
from sgon_sat.core.multigraph import Multigraph


class Reduced(NamedTuple):
    chips: Divisor
    script: tuple[int, ...]  # that leads to it; its least entry is 0


def fired(graph: Multigraph, chips: Sequence[int], script: Sequence[int]) -> Divisor:
    return tuple(
        chips[v] + sum(edges * (script[u] - script[v]) for u, edges in around.items())
        for v, around in enumerate(graph.neighbours)
    )


def dual(graph: Multigraph, chips: Sequence[int]) -> Divisor:
    """K − D, where the canonical divisor K has deg(v) − 2 chips on v."""
    return tuple(graph.degrees[v] - 2 - chips[v] for v in range(graph.n))


def reduced(graph: Multigraph, chips: Sequence[int], q: int = 0) -> Reduced:
    """The one equivalent divisor with no debt outside q, in which no set without q can fire.

    >>> reduced(Multigraph.numbered(3, [(0, 1), (1, 2), (2, 0)]), (0, 4, -1))
    Reduced(chips=(2, 0, 1), script=(0, 2, 0))
    """
    now, script = _lessened(graph, chips, q)
    _reduce(graph, now, script, q)
    return Reduced(tuple(now), _least(script))


def clearing_script(graph: Multigraph, chips: Sequence[int]) -> tuple[int, ...] | None:
    """The script that leaves no chip and no debt, if there is one. Borrowing alone finds it."""
    if sum(chips):
        return None
    now, script = _lessened(graph, chips, 0)
    _borrow(graph, now, script, None)
    return None if any(now) else _least(script)


def _least(script: list[int]) -> tuple[int, ...]:
    least = min(script)
    return tuple(times - least for times in script)


def _lessened(graph: Multigraph, chips: Sequence[int], q: int) -> tuple[list[int], list[int]]:
    """An equivalent divisor with small numbers outside q, and its script.

    It takes a binary digit at a time, since twice a script serves for twice the chips.
    """
    small, script = 32 * max(graph.degrees) + 1, [0] * graph.n
    for digit in range((max(map(abs, chips)) // small).bit_length(), 0, -1):
        _reduce(graph, list(fired(graph, [held >> digit for held in chips], script)), script, q)
        script = [2 * times for times in script]
    return list(fired(graph, chips, script)), script


def _reduce(graph: Multigraph, chips: list[int], script: list[int], q: int) -> None:
    kept = min(0, sum(chips))  # a debt that q is left with anyway, so it need not borrow against it
    chips[q] -= kept
    _borrow(graph, chips, script, q)
    chips[q] += kept
    while _fire_toward(graph, chips, script, q):
        pass


def _borrow(graph: Multigraph, chips: list[int], script: list[int], q: int | None) -> None:
    """Debtors borrow. Once every vertex has, q gives up, or with no q they all do."""
    degrees = graph.degrees
    debtors, lenders = {v for v, held in enumerate(chips) if held < 0}, set(range(graph.n))
    while debtors:
        lenders.discard(v := debtors.pop())
        if not lenders and q in (v, None):
            continue
        times = -(chips[v] // degrees[v])
        script[v] -= times
        chips[v] += times * degrees[v]
        for u, edges in graph.neighbours[v].items():
            chips[u] -= times * edges
            if chips[u] < 0:
                debtors.add(u)


def _burn(graph: Multigraph, chips: Sequence[int], q: int) -> tuple[list[int], list[int]]:
    """Dhar's algorithm: the vertices as they burn, and for each vertex the burning edges that reached it."""
    burnt, threat, neighbours = [q], [0] * graph.n, graph.neighbours
    stands = [True] * q + [False] + [True] * (graph.n - q - 1)
    for v in burnt:
        for u, edges in neighbours[v].items():
            if stands[u]:
                threat[u] += edges
                if threat[u] > chips[u]:
                    stands[u] = False
                    burnt.append(u)
    return burnt, threat


def _fire_toward(graph: Multigraph, chips: list[int], script: list[int], q: int) -> bool:
    """Fires what a fire from q leaves standing, as often as it can. False if that is nothing."""
    burnt, threat = _burn(graph, chips, q)
    if not (standing := set(range(graph.n)).difference(burnt)):
        return False
    times = min(chips[v] // threat[v] for v in standing if threat[v])
    for v in standing:
        script[v] += times
        for u, edges in graph.neighbours[v].items() if threat[v] else ():
            if u not in standing:
                chips[v] -= times * edges
                chips[u] += times * edges
    return True


def least_debt(graph: Multigraph, chips: Sequence[int], effort: float = float("inf")) -> Divisor | None:
    """The fewest chips that the divisor cannot pay: one more than its rank. None if it takes more effort."""
    if sum(chips) < loopless_genus(graph):
        return _debt_by_trial(graph, chips, effort)
    if (debt := _debt_by_trial(graph, dual(graph, chips), effort)) is None:
        return None
    # The debt lemma: what each vertex lacked to withstand the fire, but for one chip.
    left = reduced(graph, list(map(sub, dual(graph, chips), debt))).chips
    place = {v: i for i, v in enumerate(_burn(graph, left, 0)[0])}
    return tuple(
        sum(edges for u, edges in around.items() if place[u] < place[v]) - 1 - left[v]
        for v, around in enumerate(graph.neighbours)
    )


def _debt_by_trial(graph: Multigraph, chips: Sequence[int], effort: float) -> Divisor | None:
    if (effective := reduced(graph, chips).chips)[0] < 0:
        return (0,) * graph.n
    firing, size = kernel.load("sgon_sat.invariants.dgon.search", graph.n).Firing(graph), 1
    while comb(graph.n + size - 1, size) * graph.m <= effort:
        if stuck := kernel.deeply(size, firing.stuck, effective, size):
            left, q = stuck
            paid = reduced(graph, list(map(sub, effective, left))).chips
            return tuple(held + (v == q) for v, held in enumerate(paid))
        size += 1
    return None
