"""The cuts of the spread lemma, in which each vertex beyond the cut counts too. Frozen."""

from sgon_sat.evidence.graph import Graph
from sgon_sat.kernel.native import Set, Vector, members, size

UNIT = 1024  # what one edge carries
PLENTY = 2**60  # more than all edges do


def every_cut_passes(G: Graph, sources: Set, sinks: Set, supply: int, bound: int) -> bool:
    """Whether UNIT·w(C) + supply·|V − C| > bound, for each C that holds the sources and avoids the sinks.

    Each vertex holds some amount, and passes on what it can toward the sinks. Whatever arrives there has
    crossed every cut, or was held beyond it from the start.
    """
    room, held, arrived = G.multiplicity.copy(), Vector[int]([supply] * G.n), supply * size(sinks)
    for arc in range(len(room)):
        room[arc] *= UNIT
    for v in members(sources):
        held[v] = PLENTY
    depth, order, has_moved = held.copy(), Vector[int](), True
    while has_moved and arrived <= bound:
        G.tick()
        _order_by_depth(G, room, sinks, depth, order)
        has_moved = False
        for i in reversed(range(size(sinks), len(order))):
            u = order[i]
            for arc in range(G.start[u], G.start[u + 1]):
                if held[u] == 0:
                    break
                v, amount = G.head[arc], min(held[u], room[arc])
                if amount > 0 and depth[v] < depth[u]:
                    held[u], room[arc], has_moved = held[u] - amount, room[arc] - amount, True
                    room[G.opposite[arc]] += amount
                    held[v] += amount
                    arrived += amount * (depth[v] == 0)
    return arrived > bound


def _order_by_depth(G: Graph, room: Vector[int], sinks: Set, depth: Vector[int], order: Vector[int]) -> None:
    """Those that can still send to a sink, the nearest first, with their distances."""
    order.clear()
    for v in range(G.n):
        depth[v] = G.n
    for v in members(sinks):
        depth[v] = 0
        order.append(v)
    for v in order:
        for arc in range(G.start[v], G.start[v + 1]):
            u = G.head[arc]
            if depth[u] == G.n and room[G.opposite[arc]] > 0:
                depth[u] = depth[v] + 1
                order.append(u)
