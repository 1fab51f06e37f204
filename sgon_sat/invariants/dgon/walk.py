"""A random walk through the divisors of a given rank, on a graph of any size. What it finds is checked."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from sgon_sat.invariants.sgon.sweeps.network import Network
from sgon_sat.kernel.mixing import Random
from sgon_sat.kernel.native import Vector, exported, i32

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

PATIENCE = 8  # chips that could not be taken, after which shifts are worth their time
BURNT = 2**60  # as a threat


class SparseFiring:
    """Chip firing on lists of neighbours, where a fire takes as long as what it burns."""

    G: Network
    on: Vector[int]
    has_had: Vector[int]  # not 0 where a chip has been
    tour: Vector[i32]  # every vertex, depth first
    threat: Vector[int]  # all 0 between fires
    burnt: Vector[i32]
    threatened: Vector[i32]
    steps: int  # about the number of vertices that have burnt

    def __init__(self, G: Network) -> None:
        self.G, self.steps, self.threat, self.tour = G, 0, Vector[int]([0] * G.n), Vector[i32]()
        self.burnt, self.threatened, self.has_had = Vector[i32]([0] * G.n), Vector[i32](), self.threat.copy()
        stack = Vector[i32]([0])
        while stack:
            if not self.has_had[v := stack.pop()]:
                self.has_had[v] = True
                self.tour.append(v)
                for arc in G.around[v]:
                    stack.append(arc.head)

    def has_rank(self, divisor: Vector[int], rank: int, q: int) -> bool:
        """It tries q first."""
        self.on = divisor.copy()
        self.steps += self.G.n // 8 + 1
        return self.brings_to(q) and self._pays_all(rank, 0)

    def _pays_all(self, rank: int, start: int) -> bool:
        """Every debt on the vertices from that place of the tour on."""
        if rank == 1:
            self.has_had = self.on.copy()
        for place in range(start, self.G.n):
            q = self.tour[place]
            if rank == 1 and self.has_had[q]:
                continue
            if not self.brings_to(q):
                return False
            self.on[q] -= 1
            if rank > 1 and not self._pays_all(rank - 1, place):
                return False
            self.on[q] += 1
        return True

    def brings_to(self, q: int) -> bool:
        while not self.on[q]:
            if not self.fire_toward(q):
                return False
        return True

    def fire_toward(self, q: int) -> bool:
        """Fires all that a fire from q leaves standing. False if that is nothing."""
        G, on, threat, count = self.G, self.on, self.threat, self._burn(q)
        for v in self.threatened:
            if threat[v] < BURNT:
                on[v] -= threat[v]
                threat[v] = 0
                for arc in G.around[v]:
                    if threat[arc.head] >= BURNT:
                        on[arc.head] += arc.edges
                        self.has_had[arc.head] = True
        for i in range(count):
            threat[self.burnt[i]] = 0
        self.steps += count
        return count < G.n

    def _burn(self, q: int) -> int:
        """How many vertices burn."""
        on, threat, burnt, done, count = self.on, self.threat, self.burnt, 0, 1
        self.threatened.clear()
        burnt[0], threat[q] = q, BURNT
        while done < count:
            for arc in self.G.around[burnt[done]]:
                if (before := threat[u := arc.head]) < BURNT:
                    threat[u] += arc.edges
                    if threat[u] > on[u]:
                        burnt[count], threat[u], count = u, BURNT, count + 1
                    elif not before:
                        self.threatened.append(u)
            done += 1
        return count


class Walk:
    """A move fires a set, or takes, shifts or adds a chip. It is made only if the divisor keeps its rank."""

    G: Network
    rank: int
    random: Random
    firing: SparseFiring
    on: Vector[int]
    degree: int
    misses: int  # since a chip was last taken

    @exported
    def __init__(self, graph: "Multigraph", rank: int, seed: int) -> None:
        self.G, self.rank, self.random = Network(graph), rank, Random(seed)
        self.firing, self.misses = SparseFiring(self.G), 0

    @exported
    def start(self, divisor: Sequence[int]) -> None:
        """It must have the rank."""
        self.on, self.degree = Vector[int](divisor), sum(divisor)

    @exported
    def below(self, degree: int, steps: int, warmth: float) -> list[int] | None:
        """The least divisor on the next steps, if it has fewer chips. `warmth` is the chance to add one."""
        least, end = Vector[int](), self.firing.steps + steps
        while self.firing.steps < end:
            self._move(warmth)
            if self.degree < degree:
                least, degree = self.on.copy(), self.degree
        return list(least) if least else None

    def _move(self, warmth: float) -> None:
        kind = self.random.below(10)
        if kind == 0:
            self.firing.on = self.on
            self.firing.fire_toward(self.random.below(self.G.n))
            return
        v = self._holder()
        w = self._place_for(v)
        if kind > 2 and self.misses >= PATIENCE:
            self.on[w] += 1
            if not self._can_take(v):
                self.on[w] -= 1
        elif self._can_take(v):
            self.degree, self.misses = self.degree - 1, 0
        else:
            self.misses += 1
        if kind <= 2 and self.random.uniform() < warmth:
            self.on[w] += 1
            self.degree += 1

    def _can_take(self, v: int) -> bool:
        """If so, a chip is taken from v."""
        self.on[v] -= 1
        if self.firing.has_rank(self.on, self.rank, v):
            return True
        self.on[v] += 1
        return False

    def _holder(self) -> int:
        """Of a random chip."""
        v, before = 0, self.random.below(self.degree)
        while before >= self.on[v]:
            v, before = v + 1, before - self.on[v]
        return v

    def _place_for(self, v: int) -> int:
        """For a chip from v: mostly one or two steps away, and else anywhere, or with another chip."""
        kind = self.random.below(6)
        if kind < 4:
            return self._neighbour(v if kind < 2 else self._neighbour(v))
        return self._holder() if kind == 4 else self.random.below(self.G.n)

    def _neighbour(self, v: int) -> int:
        around = self.G.around[v]
        return around[self.random.below(len(around))].head if around else v

    @exported
    def flooded(self, source: Sequence[int], q: int, most: int) -> list[int] | None:
        """Adds the source's chips, at most so many times, until one gets to q. Says where they are then."""
        firing, more = self.firing, Vector[int](source)
        firing.on = Vector[int]([0] * self.G.n)
        for _ in range(most):
            for v, chips in enumerate(more):
                firing.on[v] += chips
            if firing.brings_to(q):
                return list(firing.on)
        return None

    @exported
    def has_positive_rank(self, divisor: Sequence[int]) -> bool:
        return self.firing.has_rank(Vector[int](divisor), 1, 0)
