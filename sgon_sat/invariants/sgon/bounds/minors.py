"""A simple minor of large minimum degree. Treewidth, and so sgon, is at least that degree."""

from sgon_sat.invariants.sgon.sweeps.network import Network, empty_lists
from sgon_sat.kernel.heap import pop_least, push
from sgon_sat.kernel.mixing import mix
from sgon_sat.kernel.native import Vector, exported, i32


@exported
def dense_minor(G: Network) -> tuple[int, list[tuple[int, int]]]:
    """The minimum degree, and the edges to contract.

    Contracts a vertex of least degree into the neighbour with which it shares the fewest neighbours, again
    and again, and returns the best of the minors on the way.
    """
    minor, merged, best, steps_to_best = Minor(G), Vector[i32](), 0, 0
    while minor.queue:
        ticket = pop_least(minor.queue)
        degree, v = ticket // G.n, ticket % G.n
        if degree and degree == minor.degree[v]:
            if degree > best:
                best, steps_to_best = degree, len(merged)
            merged.append(v)
            merged.append(minor.contract(v))
    return best, [(merged[i], merged[i + 1]) for i in range(0, steps_to_best, 2)]


class Minor:
    n: int
    degree: Vector[int]  # 0 once the vertex is gone
    around: Vector[Vector[i32]]  # with those that are gone
    queue: Vector[int]  # a heap of degree·n + v, some of them stale
    pairs: Vector[int]  # a hash table of the edges, as u·n + v with u < v, and of some that are gone
    edges: int  # in the table

    def __init__(self, G: Network) -> None:
        self.n, self.degree, self.around = G.n, Vector[int]([0] * G.n), empty_lists(G.n)
        self.queue, self.pairs, self.edges = Vector[int](), Vector[int]([0] * 64), 0
        for v in range(G.n):
            for arc in G.around[v]:
                if v < arc.head:
                    self._join(v, arc.head)
            push(self.queue, self.degree[v] * G.n + v)

    def contract(self, v: int) -> int:
        """Says into which vertex."""
        mine = Vector[i32]()
        for u in self.around[v]:
            if self.degree[u]:
                mine.append(u)
        into, self.degree[v] = self._least_shared(mine), 0
        for u in mine:
            if u != into and not self._are_joined(u, into):
                self._join(u, into)
                self.degree[u] -= 1
            elif u != into:
                self._lower(u)
        self._lower(into)
        return into

    def _lower(self, v: int) -> None:
        self.degree[v] -= 1
        push(self.queue, self.degree[v] * self.n + v)

    def _least_shared(self, mine: Vector[i32]) -> int:
        """The one with the fewest neighbours among the others, and then of least degree."""
        tickets, best, fewest = Vector[int](), -1, len(mine)
        for u in mine:
            tickets.append(self.degree[u] * self.n + u)
        tickets.sort()
        for ticket in tickets:
            shared, candidate = 0, ticket % self.n
            for u in mine:
                if shared >= fewest:
                    break
                shared += self._are_joined(u, candidate)
            if shared < fewest:
                best, fewest = candidate, shared
        return best

    def _are_joined(self, u: int, v: int) -> bool:
        return self.pairs[self._place(min(u, v) * self.n + max(u, v))] != 0

    def _join(self, u: int, v: int) -> None:
        self.around[u].append(v)
        self.around[v].append(u)
        self.degree[u] += 1
        self.degree[v] += 1
        self.edges += 1
        if 2 * self.edges > len(self.pairs):
            self._make_room()
        pair = min(u, v) * self.n + max(u, v)
        self.pairs[self._place(pair)] = pair

    def _make_room(self) -> None:
        """Forgets the edges that are gone, so that the table stays small enough to be quick."""
        kept, places = Vector[int](), 64
        for pair in self.pairs:
            if pair and self.degree[pair // self.n] and self.degree[pair % self.n]:
                kept.append(pair)
        while places < 3 * len(kept):
            places *= 2
        self.pairs, self.edges = Vector[int]([0] * places), len(kept)
        for pair in kept:
            self.pairs[self._place(pair)] = pair

    def _place(self, pair: int) -> int:
        """Where it is in the table, or else would go."""
        last = len(self.pairs) - 1
        place: int = mix(pair) >> 32 & last
        while self.pairs[place] and self.pairs[place] != pair:
            place = (place + 1) & last
        return place
