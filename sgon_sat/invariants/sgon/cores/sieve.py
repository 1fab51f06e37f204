"""Finds the cores that may come next, among millions."""

from sgon_sat.invariants.sgon.cores.listing import Core
from sgon_sat.invariants.sgon.cores.setting import Setting
from sgon_sat.invariants.sgon.cores.star import Star, free_in
from sgon_sat.kernel.native import Set, Vector, below, first, i32, members, only, size, u8

BATCH = 128  # words of a row that are read together


class Sieve:
    """Each vertex has rows of bits, one bit for each core, so that many cores are struck out at once."""

    n: int
    lanes: int  # the cores in one word, which is a Set for want of a better type
    holding: Vector[Vector[Set]]  # the cores that hold each vertex
    awaiting: Vector[Vector[Set]]  # those whose first halfway vertex it is; in the last row, those with none
    awaited: Set  # by any core
    once: Vector[Set]  # for each core, its neighbours,
    twice: Vector[Set]  # those with two edges into it,
    most_loose: Vector[u8]  # and its t
    barred: Vector[Vector[Set]]  # the rows of the vertices that the next core must avoid
    alive: Vector[Set]

    def __init__(self, setting: Setting, cores: Vector[Core]) -> None:
        self.n, self.lanes, self.alive = setting.G.n, size(below(128)), Vector[Set]([Set()] * BATCH)
        self.holding, self.awaiting = Vector[Vector[Set]](), Vector[Vector[Set]]()
        for _ in range(self.n + 1):
            self.holding.append(Vector[Set]([Set()] * (len(cores) // self.lanes + 1)))
            self.awaiting.append(self.holding[-1].copy())
        self.once, self.twice, self.most_loose = Vector[Set](), Vector[Set](), Vector[u8]()
        self.awaited, self.barred = Set(), Vector[Vector[Set]]()
        for j, core in enumerate(cores):
            self.awaited |= core.halfway
            meets, word, lane = setting.meets(core.vertices), j // self.lanes, j % self.lanes
            for v in members(core.vertices):
                self.holding[v][word] |= only(lane)
            self.awaiting[first(core.halfway) if core.halfway else self.n][word] |= only(lane)
            self.once.append(meets.one & ~core.vertices)
            self.twice.append(meets.two & ~core.vertices)
            self.most_loose.append(setting.most_loose[core.width])

    def sift(self, star: Star, start: int, stop: int, found: Vector[i32]) -> None:
        """Adds those from `start` to `stop` that avoid the pieces and X, and may be cheap enough.

        A core costs 1 for each free neighbour, and 1 more for each that has two edges into it and owes less.
        By the refund lemma, at most its t comes back.
        """
        free, owing_less = free_in(star), star.rest & ~star.owed.two
        once, twice, most_loose = self.once, self.twice, self.most_loose
        word, end = start // self.lanes, (stop + self.lanes - 1) // self.lanes
        self.barred.clear()
        for v in members(below(self.n) & (~star.rest | star.central)):
            self.barred.append(self.holding[v])
        self.barred.append(self.holding[self.n])  # an empty row, in case their number is odd
        while word < end:
            count = min(BATCH, end - word)
            self._strike(star, word, count)
            for i in range(count):
                base = (word + i) * self.lanes
                for lane in members(self.alive[i]):
                    j = base + lane
                    left = star.slack + most_loose[j] - size(once[j] & free)
                    if left >= 0 and left >= size(twice[j] & owing_less) and start <= j < stop:
                        found.append(j)
            word += count

    def _strike(self, star: Star, word: int, count: int) -> None:
        """Leaves in `alive` those of so many words that hold no barred vertex, and await none in vain."""
        alive = self.alive
        for i in range(count):
            alive[i] = self.awaiting[self.n][word + i]
        for v in members(star.in_cores & self.awaited):
            row = self.awaiting[v]
            for i in range(count):
                alive[i] |= row[word + i]
        for r in range(len(self.barred) // 2):  # two at a time, as writing costs more than reading
            row, other = self.barred[2 * r], self.barred[2 * r + 1]
            for i in range(count):
                alive[i] &= ~(row[word + i] | other[word + i])
