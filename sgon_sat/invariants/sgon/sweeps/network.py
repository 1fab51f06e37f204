"""A connected multigraph of any size, as lists of neighbours, and what its sweeps share."""

from typing import TYPE_CHECKING, NamedTuple

from sgon_sat.kernel.native import Vector, exported, i32

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph
    from sgon_sat.invariants.sgon.sweeps.sweeps import Sweep


class Arc(NamedTuple):
    head: i32
    edges: i32
    bundle: i32  # its place in `Multigraph.bundles`


class Surplus(NamedTuple):
    """Chips that are sent beyond one for each edge."""

    sender: i32
    taker: i32
    chips: i32


class Network:
    n: int
    bundles: int
    least_index: Vector[i32]  # 2 at a loop, else 1
    degree: Vector[i32]  # loops aside
    around: Vector[Vector[Arc]]

    @exported
    def __init__(self, graph: "Multigraph") -> None:
        u: int
        v: int
        edges: int
        self.n, self.bundles, self.least_index = graph.n, 0, Vector[i32](graph.least_index)
        self.degree, self.around = Vector[i32]([0] * self.n), Vector[Vector[Arc]]()
        for _ in range(self.n):
            self.around.append(Vector[Arc]())
        for (u, v), edges in graph.bundles.items():
            self.around[u].append(Arc(v, edges, self.bundles))
            self.around[v].append(Arc(u, edges, self.bundles))
            self.degree[u] += edges
            self.degree[v] += edges
            self.bundles += 1

    def nearest_first(self, start: int) -> Vector[i32]:
        order, is_seen = Vector[i32]([start]), Vector[i32]([0] * self.n)
        is_seen[start] = True
        for v in order:
            for arc in self.around[v]:
                if not is_seen[arc.head]:
                    is_seen[arc.head] = True
                    order.append(arc.head)
        return order


def empty_lists(count: int) -> Vector[Vector[i32]]:
    lists = Vector[Vector[i32]]()
    for _ in range(count):
        lists.append(Vector[i32]())
    return lists


def as_sweep(chips: int, rounds: Vector[i32], surpluses: Vector[Surplus]) -> "Sweep":
    return chips, list(rounds), [(each.sender, each.taker, each.chips) for each in surpluses if each.chips]


def class_leader(toward: Vector[i32], v: int) -> int:
    """In a union-find forest."""
    while toward[v] != v:
        toward[v] = toward[toward[v]]
        v = toward[v]
    return v


@exported
def tree_of_rounds(G: Network, firing: list[int]) -> tuple[list[tuple[int, int]], list[int]]:
    """Each component of what has not fired yet gets a node, which holds its vertices that fire next."""
    rounds, order, toward = Vector[int](firing), Vector[int](), Vector[i32]()
    for v in range(G.n):
        order.append((2**31 - rounds[v]) * G.n + v)
        toward.append(v)  # the components; each is led by a vertex that fires first in it
    order.sort()
    node, above, named = toward.copy(), Vector[i32]([-1] * G.n), 0  # a node is named by one of its vertices
    for done in range(1, G.n + 1):
        v = order[done - 1] % G.n
        for arc in G.around[v]:
            joined = class_leader(toward, arc.head)
            if rounds[arc.head] >= rounds[v] and joined != class_leader(toward, v):
                toward[joined] = class_leader(toward, v)
                above[joined] = v if rounds[joined] > rounds[v] else -1
        while named < done and (done == G.n or rounds[order[done] % G.n] < rounds[v]):
            node[order[named] % G.n] = class_leader(toward, order[named] % G.n)
            named += 1
    number, nodes = Vector[i32]([-1] * G.n), 0
    for a in node:
        if number[a] < 0:
            number[a], nodes = nodes, nodes + 1
    tree = [(number[node[above[v]]], number[v]) for v in range(G.n) if above[v] >= 0]
    return tree, [number[a] for a in node]
