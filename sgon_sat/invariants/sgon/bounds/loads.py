"""The loads of a routing, in integers. "Routing" in docs/bounds.md defines it."""

from sgon_sat.invariants.sgon.sweeps.network import Network
from sgon_sat.kernel.heap import pop_least, push
from sgon_sat.kernel.native import Vector, exported, i32

VERTEX_BITS = 21  # with lengths of at most 2²⁰, a distance and its vertex fit in one word


@exported
def routed(
    G: Network, lengths: list[int], blur: int, unit: int, terminals: list[int], sinks: list[int]
) -> tuple[list[int], list[int]]:
    """What each bundle carries when every terminal sends a unit to each sink, and how remote each sink is.

    Shares are rounded up, so no load is too low.
    """
    length, senders, load = Vector[i32](lengths), Vector[i32](terminals), Vector[int]([0] * G.bundles)
    remoteness = Vector[int]()
    for sink in Vector[i32](sinks):
        distance, held, far = Vector[int]([2**62] * G.n), Vector[int]([0] * G.n), 0
        order = _dijkstra(G, length, sink, distance)
        for v in senders:
            held[v], far = unit, far + distance[v]
        remoteness.append(far)
        while len(order) > 1:
            v, total = order.pop(), 0
            for arc in G.around[v]:
                total += _weight(distance[v] - distance[arc.head], length[arc.bundle], blur)
            for arc in G.around[v]:
                if part := _weight(distance[v] - distance[arc.head], length[arc.bundle], blur):
                    share = held[v] if part == total else (held[v] * part + total - 1) // total
                    held[arc.head] += share
                    load[arc.bundle] += share
    return list(load), list(remoteness)


def _weight(nearer: int, length: int, blur: int) -> int:
    """Of a bundle that leads so much nearer: the blur less the detour."""
    return max(0, blur - (length - nearer)) if nearer > 0 else 0


def _dijkstra(G: Network, length: Vector[i32], sink: int, distance: Vector[int]) -> Vector[i32]:
    """Lowers the distances to what they are, and gives the vertices, nearest first."""
    order, heap, distance[sink] = Vector[i32](), Vector[int]([sink]), 0
    while heap:
        entry = pop_least(heap)
        far, v = entry >> VERTEX_BITS, entry & ((1 << VERTEX_BITS) - 1)
        if far == distance[v]:
            order.append(v)
            for arc in G.around[v]:
                if far + length[arc.bundle] < distance[arc.head]:
                    distance[arc.head] = far + length[arc.bundle]
                    push(heap, distance[arc.head] << VERTEX_BITS | arc.head)
    return order
