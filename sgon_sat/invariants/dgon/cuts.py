"""The cuts of at most k edges that have a connected side, listed a part at a time.

Each neighbour of the side joins it or stays outside. Edge-disjoint paths between the two bound the cut.
"""

from typing import NamedTuple

from sgon_sat.kernel.flow import Flow
from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.native import Set, Vector, first, has, only

NEVER = 2**62


class Part(NamedTuple):
    """The sides that hold all of `inside`, and nothing of `outside`."""

    inside: Set
    outside: Set


class Patience(NamedTuple):
    """Parts are handed over unfinished at so many paths, and after so many steps or so many others."""

    paths: int
    steps: int
    parts: int


class Cuts:
    G: Graph
    k: int
    flow: Flow
    patience: Patience
    steps: int  # that the last listing took
    found: Vector[Part]

    def __init__(self, G: Graph, k: int) -> None:
        self.G, self.k, self.flow = G, k, Flow(G)

    def within(self, part: Part, patience: Patience) -> Vector[Part]:
        """The cuts of this part, and the smaller parts that are left when patience runs out."""
        self.patience, self.steps, self.found = patience, 0, Vector[Part]()
        self.flow.undo(0)
        free = self.G.vertices & ~part.inside
        paths = self._more_paths(0, part.inside, part.outside, free)
        reached = part.inside | self.flow.downstream(part.inside, free)
        self._grow(part.inside, part.outside, self.G.near(part.inside), reached, paths)
        return self.found

    def _grow(self, inside: Set, outside: Set, around: Set, reached: Set, paths: int) -> None:
        """`around` holds the neighbours of the side, and `reached` is where one more path could get to."""
        while paths <= self.k:
            if paths == self.k:  # only a least cut will do, and each has all of `reached` inside
                around |= self.G.near(reached & ~inside)
                inside = reached
            undecided = around & ~inside & ~outside
            if not undecided or self._is_put_off(paths):
                self.found.append(Part(inside, outside))
                return
            # Leaving out a vertex that a path can reach adds a path, so the search stays shallow.
            v = first(undecided & reached if undecided & reached else undecided)
            self._leave_out(v, inside, outside | only(v), around, reached, paths)

            inside |= only(v)
            around |= self.G.adjacent[v]
            if not has(reached, v):  # no path leaves `reached`, so a new one starts at v and keeps out of it
                free = self.G.vertices & ~reached & ~only(v)
                paths = self._more_paths(paths, only(v), outside, free)
                if paths <= self.k:
                    reached |= only(v) | self.flow.downstream(only(v), free)

    def _leave_out(self, v: int, inside: Set, outside: Set, around: Set, reached: Set, paths: int) -> None:
        mark = self.flow.mark()
        if has(reached, v):  # a new path ends at v, and stays within `reached`
            free = reached & ~inside & ~only(v)
            paths = self._more_paths(paths, inside, only(v), free)
            if paths <= self.k:
                reached = inside | self.flow.downstream(inside, free)
        self._grow(inside, outside, around, reached, paths)
        self.flow.undo(mark)

    def _more_paths(self, paths: int, sources: Set, sinks: Set, free: Set) -> int:
        while paths <= self.k and self.flow.augment(sources, sinks, free & ~sinks):
            paths += 1
        return paths

    def _is_put_off(self, paths: int) -> bool:
        self.steps += 1
        patience = self.patience
        return paths >= patience.paths or self.steps > patience.steps or len(self.found) > patience.parts
