"""A beam search over the ways to sweep a graph: it decides where chips are bought."""

from heapq import heappop, heappush
from typing import TYPE_CHECKING

from sgon_sat.invariants.sgon.sweeps.game import Game, Position
from sgon_sat.invariants.sgon.sweeps.network import Network, as_sweep
from sgon_sat.kernel.mixing import Random
from sgon_sat.kernel.native import Vector, exported, i32, pause

if TYPE_CHECKING:
    from sgon_sat.invariants.sgon.sweeps.sweeps import Sweep

THOROUGH = 200  # vertices; above, only the positions that are kept look for parts
GUIDED = 4  # the worth of firing a vertex of the guide


class Level:
    """The best positions with a given number of chips bought."""

    positions: dict[int, Position]  # by their ranks
    ranks: list[int]  # a heap
    to_beat: int

    def __init__(self) -> None:
        self.positions, self.ranks, self.to_beat = {}, [], -1

    def wants(self, rank: int) -> bool:
        return rank > self.to_beat and rank not in self.positions

    def add(self, position: Position, width: int) -> None:
        if self.wants(rank := position.rank()):
            self.positions[rank] = position.copy()
            heappush(self.ranks, rank)
            if len(self.ranks) > width:
                del self.positions[heappop(self.ranks)]
            if len(self.ranks) == width:
                self.to_beat = self.ranks[0]


class Beam:
    """For one search, which gives up after about `patience` steps."""

    G: Network
    random: Random
    game: Game
    width: int
    most_chips: int
    levels: list[Level]

    @exported
    def __init__(self, G: Network, width: int, most_chips: int, patience: int, seed: int) -> None:
        self.G, self.width, self.most_chips, self.levels = G, width, most_chips, []
        self.random = Random(seed)
        self.game = Game(G, self.random, patience)

    @exported
    def toward(self, guide: list[int]) -> "Sweep | None":
        """It prefers to fire these vertices, if there are any, and starts among them."""
        preferred, empty = Vector[i32](guide), self.game.now.copy()
        for v in preferred:
            self.game.worth[v] = GUIDED
        for v in self._sample(preferred) if preferred else self._starts():
            self._buy(empty, 0, v, self.game.shortfall(v))
        return self._finish()

    @exported
    def outward(self, centre: list[int]) -> "Sweep | None":
        """These vertices fire first."""
        if (bought := self.game.open_with(Vector[i32](centre))) <= self.most_chips:
            self.game.settle(True)
            self._keep(bought)
        return self._finish()

    def _finish(self) -> "Sweep | None":
        level: Level
        position: Position
        for bought, level in enumerate(self.levels):
            for rank in sorted(level.ranks, reverse=True):
                position = level.positions.pop(rank)
                if position.fired == self.G.n:
                    return as_sweep(bought, position.round, position.surpluses)
                self._extend(position, bought)
            pause()
        return None

    def _extend(self, position: Position, bought: int) -> None:
        """A holder gets one chip or all that it lacks, or else a holder's neighbour gets one."""
        self.game.now, is_offered = position.copy(), position.chips.copy()
        self.game.changed.clear()
        for v in position.holders:
            self._buy(position, bought, v, 1)
            if (chips := self.game.shortfall(v)) > 1:
                self._buy(position, bought, v, chips)
            for arc in self.G.around[v]:
                if not is_offered[arc.head]:
                    is_offered[arc.head] = True
                    self._buy(position, bought, arc.head, 1)

    def _buy(self, position: Position, bought: int, v: int, chips: int) -> None:
        if bought + chips <= self.most_chips and self.game.steps_left >= 0:
            self.game.give(v, chips)
            self.game.settle(self.G.n <= THOROUGH)
            self._keep(bought + chips)
            self.game.undo(position)

    def _keep(self, bought: int) -> None:
        while len(self.levels) <= bought:
            self.levels.append(Level())
        level: Level = self.levels[bought]
        if level.wants(self.game.now.rank()):
            self.game.steps_left -= self.G.n // 8
            if self.G.n > THOROUGH:
                self.game.settle(True)
            if self.game.now.fired == self.G.n:
                self.most_chips = bought
            level.add(self.game.now, self.width)

    def _starts(self) -> Vector[i32]:
        """Every vertex of a small graph. In a large one, some at its far ends and some at random."""
        order = self.G.nearest_first(self.random.below(self.G.n))
        if self.G.n <= 48 * self.width:
            return order
        starts, back = self._sample(order), self.G.nearest_first(order[-1])
        for _ in range(16 * self.width):
            starts.append(order.pop())
            starts.append(back.pop())
        return starts

    def _sample(self, vertices: Vector[i32]) -> Vector[i32]:
        chosen = Vector[i32]()
        for i, v in enumerate(vertices):
            if self.random.below(len(vertices) - i) < 16 * self.width - len(chosen):
                chosen.append(v)
        return chosen
