"""The long sums of the checkers for routings and the spectrum. They take graphs of any size.

Compiled, a number has 64 bits. Each function gives the bound below which its numbers fit.
"""

import math
from typing import NamedTuple

from sgon_sat.core.errors import CheckError
from sgon_sat.kernel.heap import pop_least, push
from sgon_sat.kernel.native import Vector, exported, pause

CAPACITIES = (64,)


class Way(NamedTuple):
    """From a vertex, along a bundle."""

    head: int
    length: int
    bundle: int


@exported
def routing_loads(
    n: int, bundles: list[tuple[int, int, int]], blur: int, unit: int, terminals: list[int]
) -> list[int]:
    """On each bundle (u, v, length), when each terminal sends a unit to each other. Bound: 2²⁰.

    Each vertex shares what it holds among its nearer neighbours, and favours the short ways. It rounds up.
    """
    u: int
    v: int
    length: int
    around, load, senders = Vector[Vector[Way]](), Vector[int](), Vector[int](terminals)
    for _ in range(n):
        around.append(Vector[Way]())
    for u, v, length in bundles:
        around[u].append(Way(v, length, len(load)))
        around[v].append(Way(u, length, len(load)))
        load.append(0)
    for sink in senders:
        pause()
        distance, held, order = _distances(around, sink), Vector[int]([0] * n), Vector[int]()
        for v in senders:
            held[v] = unit
        for v in range(n):
            if v != sink:
                order.append(distance[v] * n + v)
        order.sort()
        while order:
            v, total = order.pop() % n, 0
            for way in around[v]:
                total += _favour(distance[v] - distance[way.head], way.length, blur)
            if not total:
                raise CheckError("not a routing", "a vertex has no way toward a terminal")
            for way in around[v]:
                if weight := _favour(distance[v] - distance[way.head], way.length, blur):
                    share = (held[v] * weight + total - 1) // total
                    held[way.head] += share
                    load[way.bundle] += share
    return list(load)


def _favour(nearer: int, length: int, blur: int) -> int:
    return max(0, blur + nearer - length) if nearer > 0 else 0


def _distances(around: Vector[Vector[Way]], sink: int) -> Vector[int]:
    """Any numbers would give a routing, or an error. So the search's heap is not trusted."""
    n = len(around)
    distance, heap = Vector[int]([-1] * n), Vector[int]([sink])
    while heap:
        entry = pop_least(heap)
        if distance[v := entry % n] < 0:
            distance[v] = entry // n
            for way in around[v]:
                if distance[way.head] < 0:
                    push(heap, (distance[v] + way.length) * n + way.head)
    return distance


@exported
def has_factor(matrix: list[list[int]], precision: int) -> bool:
    """Whether Cholesky's method, rounded, writes 2^precision times the matrix as FFᵀ + R. Bound: 2⁶⁰.

    An entry of R off the diagonal is a remainder, and below `largest`. So n times that on the diagonal makes
    R diagonally dominant. No row of F is longer than `largest`, which bounds each sum too.
    """
    highest = 0
    for i in range(len(matrix)):
        diagonal: int = matrix[i][i]
        highest = max(highest, diagonal)
    largest: int = math.isqrt(highest << precision) + 1
    scale, factor = 1 << precision, Vector[Vector[int]]()
    for i in range(len(matrix)):
        pause()
        entries, row = Vector[int](matrix[i]), Vector[int]()
        pivot = entries[i] * scale - len(entries) * largest
        for j, earlier in enumerate(factor):
            rest = entries[j] * scale
            for t in range(j):
                rest -= row[t] * earlier[t]
            row.append(rest // earlier[j])
            if abs(row[j]) > largest or row[j] * row[j] >= pivot:
                return False
            pivot -= row[j] * row[j]
        if pivot < 1:
            return False
        root: int = math.isqrt(pivot)
        row.append(root)
        factor.append(row)
    return True
