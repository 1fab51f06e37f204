"""A local search for divisors of low degree. It needs no proof, since what it finds is checked."""

from typing import TYPE_CHECKING

from sgon_sat.invariants.dgon.chips import Chips, farthest, no_chips
from sgon_sat.invariants.dgon.completion import Completion
from sgon_sat.invariants.dgon.fires import Fires
from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.mixing import Random
from sgon_sat.kernel.native import Set, Vector, exported, first, has, members, only, size

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

MOVES_PER_CHIP = 10  # without a gain, after which a walk is given up


class Descent:
    """Takes a chip away, and if the rank suffers puts it back elsewhere. Each walk starts from a sweep."""

    G: Graph
    rank: int
    random: Random
    fires: Fires
    chips: Chips  # it has the rank after each move
    moves_left: int

    @exported
    def __init__(self, graph: "Multigraph", rank: int, seed: int) -> None:
        self.G, self.rank, self.random, self.moves_left = Graph(graph), rank, Random(seed), 0
        self.fires = Fires(self.G)

    @exported
    def best_of(self, moves: int) -> list[int]:
        """The least divisor on the next moves."""
        self._move()
        best = self.chips
        for _ in range(moves - 1):
            self._move()
            if self.chips.degree < best.degree:
                best = self.chips
        return list(best.on)

    def _move(self) -> None:
        if self.moves_left == 0:
            self._start(self._sweep(self._blob() if self.random.below(2) else self._geodesic()))
            return
        self.moves_left -= 1
        fewer = self.chips.reduced(self.random.below(self.G.n))
        fewer.add(self._any_of(fewer.support), -1)
        completion = Completion(self.fires, fewer.degree + 1, self.rank, fewer.degree)
        if completion.complete(fewer):
            self._start(fewer)
        elif completion.found:
            self.chips = completion.found[self.random.below(len(completion.found))]

    def _start(self, chips: Chips) -> None:
        self.chips, self.moves_left = chips, MOVES_PER_CHIP * chips.degree

    def _sweep(self, layer: Set) -> Chips:
        """Fires ever larger balls around a connected set, and buys the chips that are lacking."""
        G, chips, fired = self.G, no_chips(self.G), Set()
        while layer:
            for v in members(layer):
                sent = max(1, G.edges(v, G.vertices & ~fired & ~layer))
                chips.add(v, self.rank * max(0, sent - G.edges(v, fired)))
            fired |= layer
            layer = G.near(layer) & ~fired
        return chips

    def _blob(self) -> Set:
        blob = only(self.random.below(self.G.n))
        for _ in range(self.random.below(self.G.n // 4 + 1)):
            blob |= only(self._any_of(self.G.neighbours(blob)))
        return blob

    def _geodesic(self) -> Set:
        """A shortest path between two remote vertices: in a long graph, often one of its ends."""
        v = self._remote()
        balls, path = Vector[Set]([only(self._remote())]), only(v)
        while not has(balls[-1], v):
            balls.append(balls[-1] | self.G.near(balls[-1]))
        for radius in reversed(range(len(balls) - 1)):
            v = self._any_of(balls[radius] & self.G.adjacent[v])
            path |= only(v)
        return path

    def _remote(self) -> int:
        return self._any_of(farthest(self.G, only(self.random.below(self.G.n)), self.G.vertices))

    def _any_of(self, vertices: Set) -> int:
        for _ in range(self.random.below(size(vertices))):
            vertices &= ~only(first(vertices))
        return first(vertices)
