"""The last pieces, which are trees. Each is grown by putting one free vertex at a time into it or into X."""

from typing import NamedTuple

from sgon_sat.invariants.sgon.cores.setting import Setting, Tally, larger, level, no_edges, total
from sgon_sat.invariants.sgon.cores.star import Star, free_in
from sgon_sat.kernel.native import Set, Vector, first, has, i32, members, only, size


class Grove(NamedTuple):
    free: Set
    central: Set
    owed: Tally  # by the central vertices
    slack: int
    tree: Set  # the open one
    meets: Tally


def grove_after(star: Star) -> Grove:
    """By the loose lemma, no vertex that owes is in a tree."""
    return Grove(free_in(star), star.rest & star.owed.one, star.owed, star.slack, Set(), no_edges())


class Trees:
    setting: Setting
    with_degree: Vector[i32]
    pool: Set  # the free vertices that the cycle lemma has not used,
    single: Set  # and the central ones that owe 1
    slack: int  # that it leaves

    def __init__(self, setting: Setting) -> None:
        self.setting, self.with_degree = setting, Vector[i32]([0] * (setting.largest_degree + 1))

    def branch(self, grove: Grove, todo: Vector[Grove]) -> None:
        """Adds its two parts to `todo`, less those that a lemma rules out. It has a free vertex."""
        setting = self.setting
        if not grove.meets.one & grove.free:
            grove = grove._replace(tree=Set(), meets=no_edges())
        if self._has_too_many_cycles(grove) or self._is_far_from_a_forest(grove):
            return
        v, most = -1, -1
        for u in members(grove.meets.one & grove.free if grove.tree else grove.free):
            if setting.edges(u, grove.free) > most:
                v, most = u, setting.edges(u, grove.free)
        free = grove.free & ~only(v)
        if grove.slack > 0:
            owed = grove.owed._replace(one=grove.owed.one | only(v))
            todo.append(Grove(free, grove.central | only(v), owed, grove.slack - 1, grove.tree, grove.meets))
        meets = setting.with_edges_of(grove.meets, v)
        central = grove.central | meets.two & free
        owed = larger(grove.owed, Tally(meets.one & central, meets.two & central, meets.three & central))
        slack = grove.slack + total(grove.owed, grove.central) - total(owed, central)
        if slack >= 0 and size(grove.tree) < setting.half:
            todo.append(Grove(free & ~central, central, owed, slack, grove.tree | only(v), meets))

    def _is_far_from_a_forest(self, grove: Grove) -> bool:
        """The forest lemma."""
        H, with_degree = self.setting.core(grove.free | grove.tree), self.with_degree
        for degree in range(len(with_degree)):
            with_degree[degree] = 0
        ends = 0
        for v in members(H):
            degree = self.setting.edges(v, H)
            ends += degree
            with_degree[degree] += has(grove.free, v)
        cycles, slack = ends // 2 - size(H) + 1, grove.slack
        for degree in reversed(range(2, len(with_degree))):
            taken = min(slack, with_degree[degree])
            cycles, slack = cycles - taken * (degree - 1), slack - taken
        return bool(H) and cycles > 0

    def _has_too_many_cycles(self, grove: Grove) -> bool:
        """The cycle lemma, for a greedy choice that starts with the smallest."""
        adjacent, near = self.setting.G.adjacent, grove.meets.one & grove.free
        self.pool, self.single, self.slack = grove.free, grove.central & ~grove.owed.two, grove.slack
        raised = grove.central & level(grove.owed, grove.meets)
        for v in members(near):
            if adjacent[v] & raised:
                x = only(first(adjacent[v] & raised))
                raised &= ~x
                self._use(only(v) | x, 1)
        for v in members(near):
            if has(self.pool, v) and adjacent[v] & near & self.pool:
                self._use(only(v) | only(first(adjacent[v] & near & self.pool)), 2)
        for length in range(2, 5):  # of a path, which costs 1 for as many vertices or 2 for one more
            if self.slack < 0 or (length + 1) * self.slack >= 2 * size(self.pool):
                break
            for v in members(self.pool):
                if has(self.pool, v):
                    self._closes(only(v), v, v, length - 1)
        return self.slack < 0

    def _closes(self, path: Set, start: int, end: int, more: int) -> bool:
        """Uses a free path that is longer by so many vertices, if its ends have a neighbour in common."""
        adjacent = self.setting.G.adjacent
        for v in members(adjacent[end] & self.pool & ~path):
            longer, common = path | only(v), adjacent[start] & adjacent[v] & ~path
            if more > 1:
                if self._closes(longer, start, v, more - 1):
                    return True
            elif common & self.pool:
                self._use(longer | only(first(common & self.pool)), 2)
                return True
            elif common & self.single:
                self._use(longer | only(first(common & self.single)), 1)
                return True
        return False

    def _use(self, vertices: Set, cost: int) -> None:
        self.pool &= ~vertices
        self.single &= ~vertices
        self.slack -= cost
