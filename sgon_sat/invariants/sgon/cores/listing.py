"""Lists the cores that a best star may have: by the ear lemma, less those that the absorbing lemma bars."""

from typing import NamedTuple

from sgon_sat.invariants.sgon.cores.ratio import Ratios
from sgon_sat.invariants.sgon.cores.setting import Setting, Shape, no_shape
from sgon_sat.invariants.sgon.cores.strong import StrongSets
from sgon_sat.kernel.native import Mask, Set, Vector, as_int, below, first, i32, members, only, size


class Core(NamedTuple):
    """In their order, the earliest come first."""

    ratio: i32
    minus_size: i32
    vertices: Set
    halfway: Set  # the vertices that the absorbing lemma puts in earlier cores
    width: int


class Listing:
    setting: Setting
    strong: StrongSets
    ratios: Ratios
    todo: Vector[Shape]  # closed sets, whose ears are still to be added
    endless: set[Mask]  # those that were met, of the ones that cannot be told apart by an end
    cores: Vector[Core]
    work: int  # roughly in units of 10 ns

    def __init__(self, setting: Setting) -> None:
        self.setting, self.strong, self.ratios = setting, StrongSets(setting), Ratios(setting)
        self.todo, self.endless, self.cores, self.work = Vector[Shape]([no_shape()]), set(), Vector[Core](), 0

    def is_done(self) -> bool:
        return not self.todo and not self.strong.todo

    def step(self) -> None:
        if self.todo:
            closed = self.todo.pop()
            self._keep(closed)
            self._add_ears(closed)
            return
        self.work += 300
        strong = no_shape()
        for v in members(self.strong.step()):
            strong = self.setting.grown(strong, v)
        if strong.vertices:
            self._visit_once(strong)

    def _keep(self, shape: Shape) -> None:
        setting, halfway = self.setting, Set()
        for v in members(shape.meets.two & ~shape.vertices if setting.may_absorb(shape) else Set()):
            pull = setting.pull(v, shape)
            if pull > 0:
                return
            if pull == 0:
                halfway |= only(v)
        if shape.vertices and setting.G.joins(shape.vertices, shape.vertices):
            self.work += 100
            ratio = self.ratios.of(shape)
            self.cores.append(Core(ratio, -size(shape.vertices), shape.vertices, halfway, shape.width))

    def _add_ears(self, closed: Shape) -> None:
        setting, meets = self.setting, closed.meets
        if size(closed.vertices) == setting.half:
            return
        outside = setting.G.vertices & ~closed.vertices
        for v in members(meets.two & outside):
            if setting.pull(v, closed) <= 0:
                self._end_ear(closed, v)
        for v in members(meets.one & ~meets.two & outside):
            self._lengthen(closed, v, outside)
        if not self._ends(closed):  # they would be ends still, and a new cycle has none
            for v in members(~meets.one & outside):
                self._lengthen(closed, v, outside & ~below(v))

    def _lengthen(self, shape: Shape, v: int, allowed: Set) -> None:
        """The ear goes on through v, and then among the allowed vertices."""
        setting = self.setting
        self.work += 2
        if shape.width + setting.G.degree[v] - 2 > setting.k + 4 - setting.least_degree:
            return
        shape = setting.grown(shape, v)
        if size(shape.vertices) < setting.half:
            onward = setting.G.adjacent[v] & allowed & ~shape.vertices
            for u in members(onward & shape.meets.two & ~shape.meets.three):
                self._end_ear(shape, u)
            for u in members(onward & ~shape.meets.two):
                self._lengthen(shape, u, allowed)

    def _end_ear(self, shape: Shape, v: int) -> None:
        """Of all the ears that give one set, only the one with the least end counts."""
        self.work += 5
        shape = self.setting.grown(shape, v)
        if shape.width <= self.setting.k and not shape.vertices & ~shape.meets.two:
            ends = self._ends(shape)
            if not ends:
                self._visit_once(shape)
            elif first(ends) == v:
                self.todo.append(shape)

    def _ends(self, closed: Shape) -> Set:
        """The vertices that are not low, have two edges inside, and have a neighbour with more."""
        forks = closed.vertices & closed.meets.three
        return self.setting.G.near(forks) & closed.vertices & ~forks & ~self.strong.low

    def _visit_once(self, closed: Shape) -> None:
        if (key := as_int(closed.vertices)) not in self.endless:
            self.endless.add(key)
            self.todo.append(closed)
