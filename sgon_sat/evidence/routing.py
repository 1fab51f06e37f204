"""Checking the routing bound, in integers. See "Routing" in docs/bounds.md."""

from collections.abc import Mapping
from heapq import heappop, heappush
from typing import Any

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.certificate import required
from sgon_sat.evidence.subject import Subject

UNIT = 1 << 16  # what each terminal sends to each other one

Arcs = list[list[tuple[int, int, int]]]  # at each vertex: (neighbour, length, number of the bundle)


def check_routing(data: object, subject: Subject, value: int) -> tuple[str, dict[str, int]]:
    """Says what it has checked, and with what numbers, or raises `CheckError`."""
    graph, terminals = subject.graph, subject.vertices(required(data, "lower_bound.terminals", list))
    blur = _positive(required(data, "lower_bound.blur", int))
    t, k = len(terminals), value - 1
    if k >= t:
        raise CheckError("bound too high", f"there are only {t} terminals")
    arcs, load = _arcs(required(data, "lower_bound.lengths", list), subject), [0] * len(graph.bundles)
    for sink in terminals:
        _send(arcs, blur, terminals, sink, load)
    heaviest = _heaviest(graph, dict(zip(graph.bundles, load, strict=True)), k)
    on_edges, at_vertices = (amount // (2 * UNIT) for amount in heaviest)  # in pairs, which send both ways

    s = max(size for size in range(t // 2 + 1) if size * (t - size) <= on_edges)
    # If k vertices meet every egg, and x of them are terminals, their edges carry at least this.
    needed = (
        (t - x) // s * s * (t - s) + (t - x) % s * (t - (t - x) % s) + x * (x - 1) for x in range(k + 1)
    )
    least = min(needed) if s else 0
    if s and least <= at_vertices:
        raise CheckError("bound too high", f"{k} vertices might meet every egg of {s + 1} terminals")
    return (
        f"a routing between every two of {t} terminals, whose loads show that the connected sets with "
        f"{s + 1} of them are a scramble of order at least {value}"
    ), {"s": s, "on_edges": on_edges, "at_vertices": at_vertices, "needed": least}


def _send(arcs: Arcs, blur: int, terminals: list[int], sink: int, load: list[int]) -> None:
    """Each vertex shares what it holds among its nearer neighbours, and favours the short ways. Rounds up."""
    distance, order, heap = [-1] * len(arcs), [], [(0, sink)]
    while heap:
        far, v = heappop(heap)
        if distance[v] < 0:
            distance[v] = far
            order.append(v)
            for u, length, _ in arcs[v]:
                if distance[u] < 0:
                    heappush(heap, (far + length, u))
    held = [0] * len(arcs)
    for v in terminals:
        held[v] = UNIT
    for v in reversed(order[1:]):
        far, amount, total, ways = distance[v], held[v], 0, []
        for u, length, e in arcs[v]:
            if distance[u] < far and (weight := blur + far - length - distance[u]) > 0:
                ways.append((u, e, weight))
                total += weight
        for u, e, weight in ways:
            share = -(-amount * weight // total)
            held[u] += share
            load[e] += share


def _heaviest(graph: Multigraph, load: Mapping[tuple[int, int], int], k: int) -> tuple[int, int]:
    """The most that k edges carry, and the most that the edges at k vertices do, counted at each."""
    on_edges, at_vertices = [], [0] * graph.n
    for (u, v), edges in graph.bundles.items():
        on_edges += [-(-load[u, v] // edges)] * edges
        at_vertices[u] += load[u, v]
        at_vertices[v] += load[u, v]
    return sum(sorted(on_edges, reverse=True)[:k]), sum(sorted(at_vertices, reverse=True)[:k])


def _arcs(rows: list[Any], subject: Subject) -> Arcs:
    length = {}
    for row in rows:
        if type(row) is not list or len(row) != 3:
            raise CheckError("malformed", "each entry of lower_bound.lengths must be two names and a length")
        length[tuple(sorted(subject.vertices(row[:2])))] = _positive(row[2])
    if length.keys() != subject.graph.bundles.keys():
        raise CheckError("malformed", "lower_bound.lengths must name just the pairs of neighbours")
    arcs: Arcs = [[] for _ in range(subject.graph.n)]
    for e, (u, v) in enumerate(subject.graph.bundles):
        arcs[u].append((v, length[u, v], e))
        arcs[v].append((u, length[u, v], e))
    return arcs


def _positive(number: object) -> int:
    if type(number) is not int or not 0 < number < 1 << 32:
        raise CheckError("malformed", "the lengths and the blur must be positive integers below 2^32")
    return number
