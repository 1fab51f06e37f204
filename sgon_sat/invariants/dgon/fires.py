"""Every way to stop a fire with a few more chips. With no chips at all, that is every bond.

Each vertex that the fire threatens either burns, or is held with as many chips as that takes. Paths from the
burnt vertices to the held ones bound the cost. They enter no vertex with a chip, and are as many as can be.
"""

from typing import NamedTuple

from sgon_sat.invariants.dgon.chips import Chips
from sgon_sat.kernel.flow import Flow
from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.native import Set, Vector, first, has, members, only, size

NEVER = 2**62


class Fire(NamedTuple):
    burnt: Set
    held: Set  # these must never burn


class Patience(NamedTuple):
    """Fires are handed over unfinished at this cost, and after so many steps or so many others."""

    cost: int
    steps: int
    fires: int


class Fires:
    G: Graph
    flow: Flow
    patience: Patience
    chips: Chips
    within: Set  # the subgraph that can burn
    passable: Set  # its vertices without chips
    budget: int  # of chips to add
    most_burnt: int
    steps: int  # that the last listing took
    found: Vector[Fire]

    def __init__(self, G: Graph) -> None:
        self.G, self.flow, self.patience = G, Flow(G), Patience(NEVER, NEVER, NEVER)

    def stopped(self, fire: Fire, chips: Chips, within: Set, budget: int, most_burnt: int) -> Vector[Fire]:
        """For each set that contains what is burnt, misses what is held, and can be covered within these
        limits, some subset of it is listed, all of whose held vertices lie outside it."""
        self.chips, self.within, self.passable = chips, within, within & ~chips.support
        self.budget, self.most_burnt, self.steps, self.found = budget, most_burnt, 0, Vector[Fire]()
        self.flow.undo(0)
        free = self.passable & ~fire.burnt
        paths = self._more_paths(0, fire.burnt, fire.held & free, free)
        reached = fire.burnt | self.flow.downstream(fire.burnt, free)
        self._spread(fire.burnt, fire.held, self.G.near(fire.burnt), reached, paths)
        return self.found

    def _spread(self, burnt: Set, held: Set, around: Set, reached: Set, paths: int) -> None:
        """`around` holds the neighbours of the fire, and `reached` is where one more path could get to."""
        while (cost := self._least_cost(burnt, held, paths)) <= self.budget:
            if cost == self.budget:  # only a least cut will do, and each has all of `reached` inside
                around |= self.G.near(reached & ~burnt)
                burnt = reached
                if self._least_cost(burnt, held, paths) > self.budget:
                    return
            if self.most_burnt < self.G.n and size(burnt) > self.most_burnt:
                return
            threatened = self.chips.threatened(around & self.within & ~burnt & ~held, burnt)
            if not threatened or self._is_put_off(cost):
                self.found.append(Fire(burnt, held))
                return
            # Holding a vertex that a path can reach raises the cost, so the search stays shallow.
            v = first(threatened & reached if threatened & reached else threatened)
            self._hold(v, burnt, held | only(v), around, reached, paths)

            burnt |= only(v)
            around |= self.G.adjacent[v]
            if not has(reached, v):  # no path leaves `reached`, so a new one starts at v and keeps out of it
                free = self.passable & ~reached & ~only(v)
                paths = self._more_paths(paths, only(v), held & free, free)
                if paths <= self.budget:
                    reached |= only(v) | self.flow.downstream(only(v), free)

    def _hold(self, v: int, burnt: Set, held: Set, around: Set, reached: Set, paths: int) -> None:
        spent = self._lacking(held & around, burnt)
        if spent == self.budget:
            self._burn_out(burnt, held, around)
        elif spent < self.budget:
            mark = self.flow.mark()
            if has(reached, v):  # a new path ends at v, and stays within `reached`
                free = reached & ~burnt & ~only(v)
                paths = self._more_paths(paths, burnt, only(v), free)
                if paths <= self.budget:
                    reached = burnt | self.flow.downstream(burnt, free)
            self._spread(burnt, held, around, reached, paths)
            self.flow.undo(mark)

    def _burn_out(self, burnt: Set, held: Set, around: Set) -> None:
        """No chip is left. So all that is threatened burns, and the held vertices must need no more."""
        while True:
            threatened = self.chips.threatened(around & self.within & ~burnt & ~held, burnt)
            if not threatened:
                break
            near = self.G.near(threatened)
            burnt |= threatened
            around |= near
            if near & held and self._lacking(held & around, burnt) > self.budget:
                return
        if size(burnt) <= self.most_burnt:
            self.found.append(Fire(burnt, held))

    def _least_cost(self, burnt: Set, held: Set, paths: int) -> int:
        """The path lemma: where a path leaves the fire it costs a chip, and so does each edge that a held
        vertex with chips cannot withstand. No edge is counted in both ways."""
        return paths + self._lacking(held & self.chips.support, burnt)

    def _lacking(self, vertices: Set, burnt: Set) -> int:
        chips = 0
        for v in members(vertices):
            chips += self.chips.lacking(v, burnt)
        return chips

    def _more_paths(self, paths: int, sources: Set, sinks: Set, free: Set) -> int:
        while paths <= self.budget and self.flow.augment(sources, sinks, free & ~sinks):
            paths += 1
        return paths

    def _is_put_off(self, cost: int) -> bool:
        self.steps += 1
        patience = self.patience
        return cost >= patience.cost or self.steps > patience.steps or len(self.found) > patience.fires
