"""Simulated annealing: one loop, with moves for stars and moves for cuts."""

from math import exp, log, sqrt
from typing import TYPE_CHECKING

from sgon_sat.invariants.sgon.sweeps.network import Network, empty_lists
from sgon_sat.kernel.mixing import Random
from sgon_sat.kernel.native import Vector, exported, i32

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

CENTRAL, PLACED, LOOSE = 0, 1, 2  # a loose vertex is in a piece that the degree does not count just now
LARGEST_PIECE = 32
MOST_BLOCKERS = 5  # a vertex with more stays in the centre


class Annealing:
    G: Network
    random: Random
    hot: float
    cold: float
    work: int  # steps along an edge, roughly
    coolings: int
    length: int  # of this cooling; each is longer than the last
    end: int

    def __init__(self, G: Network, seed: int, hot: float, cold: float, length: int) -> None:
        self.G, self.random, self.hot, self.cold = G, Random(seed), hot, cold
        self.work, self.coolings, self.length, self.end = 0, 0, length, length

    @exported
    def run(self, steps: int) -> None:
        stop = self.work + steps
        while self.work < stop:
            if self.work >= self.end:
                self.length += self.length // 4
                self.coolings, self.end = self.coolings + 1, self.work + self.length
            temperature = self.cold * exp(log(self.hot / self.cold) * (self.end - self.work) / self.length)
            for _ in range(64):
                self.move(temperature)

    def move(self, temperature: float) -> None:
        """Tries one, and adds to `work`."""


class Annealer(Annealing):
    """Seeks a star of low degree: a centre, and each component of the rest, a piece, on a leaf."""

    role: Vector[i32]
    blockers: Vector[i32]  # how many neighbours of each vertex are in pieces
    heavy: Vector[Vector[i32]]  # for each vertex v of the centre, those e(v, piece) that are above 1
    tally: Vector[i32]  # all 0 between moves
    moved: Vector[i32]
    region: Vector[i32]  # the pieces that a move touches
    current: int  # degree
    least: int
    best: Vector[i32]  # the roles at the least degree; empty while they are the current ones

    @exported
    def __init__(self, graph: "Multigraph", seed: int) -> None:
        super().__init__(Network(graph), seed, 0.35, 0.1, 400 * graph.n)
        self.role = Vector[i32]([CENTRAL] * self.G.n)
        self.blockers, self.tally = Vector[i32]([0] * self.G.n), Vector[i32]([0] * self.G.n)
        self.moved, self.region, self.best = Vector[i32](), Vector[i32](), Vector[i32]()
        self.heavy = empty_lists(self.G.n)
        self.current = self.least = sum(graph.least_index)

    @property
    def degree(self) -> int:
        """Of the best star so far."""
        return self.least

    @property
    def pieces(self) -> list[list[int]]:
        role, pieces = self.best.copy() if self.best else self.role.copy(), []
        for v in range(self.G.n):
            if role[v] == PLACED:
                self.region.clear()
                self._collect(role, v, LOOSE)
                pieces.append(list(self.region))
        return pieces

    def move(self, temperature: float) -> None:
        """Every other cooling joins no pieces, and so seeks an independent set."""
        self.work += 2
        v = self.random.below(self.G.n)
        if self.role[v] == CENTRAL and self.blockers[v] <= MOST_BLOCKERS:
            draw = self.random.below(8) if self.coolings % 2 else 0
            self.offer(v, self.blockers[v] - (draw if draw <= 2 else 0), temperature)

    def offer(self, v: int, evicted: int, temperature: float) -> None:
        """v enters the centre or leaves it, and so many of its neighbours go there. It joins the others."""
        evicted, allowed = max(0, evicted), -temperature * log(1 - self.random.uniform())
        if evicted - self._cost(v) > allowed:  # a quick estimate of the change
            return
        self.work += 100 + len(self.G.around[v])
        self.moved.clear()
        self.moved.append(v)
        for arc in self.G.around[v]:
            if self.role[arc.head] == PLACED:
                self.moved.append(arc.head)
        while len(self.moved) > 1 + evicted:
            joined = 1 + self.random.below(len(self.moved) - 1)
            self.moved[joined] = self.moved[-1]
            self.moved.pop()
        before = self.current
        if self._flip() > LARGEST_PIECE or self.current - before > allowed:
            self._flip()
        elif self.current <= self.least:
            self.least = self.current
            self.best.clear()
        elif not self.best:
            self.best, self.work = self.role.copy(), self.work + self.G.n
            for u in self.moved:
                self.best[u] = PLACED if self.role[u] == CENTRAL else CENTRAL

    def _flip(self) -> int:
        """The moved vertices leave the centre or enter it. Gives the size of the largest piece it makes."""
        self.region.clear()
        for v in self.moved:
            if self.role[v] == PLACED:
                self._count(v, -1)
            elif self.role[v] == CENTRAL and self.blockers[v]:
                for arc in self.G.around[v]:
                    if self.role[arc.head] == PLACED:
                        self._count(arc.head, -1)
        for v in self.moved:
            self.role[v] = LOOSE if self.role[v] == CENTRAL else CENTRAL
            self.region.append(v)
        largest = 0
        for i in range(len(self.region)):
            if self.role[self.region[i]] == LOOSE:
                largest = max(largest, self._count(self.region[i], 1))
        return largest

    def _count(self, start: int, sign: int) -> int:
        """Adds the effect of a vertex's piece on the degree, or takes it away. Gives its size."""
        begin = len(self.region)
        self._collect(self.role, start, PLACED if sign > 0 else LOOSE)
        for i in range(begin, len(self.region)):
            v, upward = self.region[i], 0
            for arc in self.G.around[v]:
                self.blockers[arc.head] += sign
                if self.role[arc.head] == CENTRAL:
                    self.tally[arc.head] += arc.edges
                    upward += arc.edges
            self.current -= sign * min(self.G.least_index[v], upward)  # the rest is its rooted term
            self.work += 3 * len(self.G.around[v])
        for i in range(begin, len(self.region)):
            for arc in self.G.around[self.region[i]]:
                if self.tally[arc.head] > 1:
                    self._weigh(arc.head, sign)
                self.tally[arc.head] = 0
        return len(self.region) - begin

    def _collect(self, role: Vector[i32], start: int, new: int) -> None:
        """Gives a piece a new role, and adds it to the region."""
        old, i = role[start], len(self.region)
        role[start] = new
        self.region.append(start)
        while i < len(self.region):
            for arc in self.G.around[self.region[i]]:
                if role[arc.head] == old:
                    role[arc.head] = new
                    self.region.append(arc.head)
            i += 1

    def _weigh(self, v: int, sign: int) -> None:
        heavy, i = self.heavy[v], 0
        self.current -= self._cost(v)
        if sign > 0:
            heavy.append(self.tally[v])
        else:
            while heavy[i] != self.tally[v]:
                i += 1
            heavy[i] = heavy[-1]
            heavy.pop()
        self.current += self._cost(v)

    def _cost(self, v: int) -> int:
        most = self.G.least_index[v]
        for edges in self.heavy[v]:
            most = max(most, edges)
        return most


class CentreAnnealer(Annealer):
    """It also moves a vertex alone. That suits graphs with hubs, and slows it down on the others."""

    def move(self, temperature: float) -> None:
        self.work += 2
        v, draw = self.random.below(self.G.n), self.random.below(8)
        if draw == 0:
            self.offer(v, 0, temperature)
        elif self.role[v] == CENTRAL:
            self.offer(v, self.blockers[v] - (draw if draw <= 2 else 0), temperature)


class SmallCut(Annealing):
    """Seeks a side of about so many vertices that few edges leave. A sweep should aim for one."""

    excess: int  # of its size
    stiffness: float  # what the square of that costs
    is_inside: Vector[i32]
    rise: Vector[i32]  # of the cut, if a vertex changes sides
    turn: int

    @exported
    def __init__(self, G: Network, vertices: int, steps: int, seed: int) -> None:
        mean_degree: float = max(1, sum(list(G.degree)) / G.n)
        super().__init__(G, seed, 0.7 * sqrt(mean_degree), 0.14 * sqrt(mean_degree), steps)
        self.excess, self.stiffness, self.turn = -vertices, 2 * mean_degree / G.n, 0
        self.is_inside, self.rise = Vector[i32]([0] * G.n), G.degree.copy()

    @property
    def side(self) -> list[int]:
        return [v for v in range(self.G.n) if self.is_inside[v]]

    def move(self, temperature: float) -> None:
        self.work += 8
        v = self.turn = self.turn + 1 if self.turn + 1 < self.G.n else 0
        step = -1 if self.is_inside[v] else 1
        cost = self.rise[v] + self.stiffness * (2 * step * self.excess + 1)
        if cost > 12 * temperature or self.random.uniform() * (1 + exp(cost / temperature)) > 1:
            return
        self.is_inside[v], self.rise[v], self.excess = step > 0, -self.rise[v], self.excess + step
        for arc in self.G.around[v]:
            self.rise[arc.head] += (2 if self.is_inside[arc.head] == self.is_inside[v] else -2) * arc.edges
