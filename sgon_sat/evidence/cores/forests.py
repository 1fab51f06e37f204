"""The pieces that are trees, with the cycle and forest lemmas. Frozen."""

from sgon_sat.evidence.cores.counts import Blob, Counts, Thin, empty_blob, highest, summed, tight
from sgon_sat.evidence.cores.known import Known
from sgon_sat.kernel.native import Set, Vector, first, has, members, only, size


class Forests:
    thin: Thin
    known: Known
    pieces: Vector[Set]  # the finished ones, those with cores included
    unused: Set  # by the cycle lemma: free vertices, and central ones that owe 1
    degrees: Vector[int]

    def __init__(self, known: Known) -> None:
        self.thin, self.known = known.thin, known
        self.pieces, self.unused, self.degrees = Vector[Set](), Set(), Vector[int]()

    def finish(self, free: Set, owes: Counts, tree: Blob, slack: int) -> bool:
        """Whether trees complete a star that is not known. The vertices that owe are those in X."""
        thin, near = self.thin, tree.into.over0 & free
        thin.G.tick()
        if slack < 0 or size(tree.held) > thin.half:
            return False
        if tree.held and not near:
            self.pieces.append(tree.held)
            is_star = self.finish(free, owes, empty_blob(), slack)
            self.pieces.pop()
            return is_star
        if not free:
            return self.known.lacks(self.pieces)
        if self._cycles_exceed(free, owes, tree, slack) or self._stays_cyclic(free, tree.held, slack):
            return False
        v, most = -1, -1
        for u in members(near if near else free):
            if thin.e(u, free) > most:
                v, most = u, thin.e(u, free)
        free, taller = free & ~only(v), thin.added(tree, v)
        more = highest(owes, taller.into, owes.over0 | free & taller.into.over1)
        if self.finish(free & ~more.over0, more, taller, slack + summed(owes) - summed(more)):
            return True
        return self.finish(free, owes._replace(over0=owes.over0 | only(v)), tree, slack - 1)

    def _stays_cyclic(self, free: Set, tree: Set, slack: int) -> bool:
        """The forest lemma."""
        H, ends = self.thin.core_of(free | tree), 0
        self.degrees.clear()
        for v in members(H):
            ends += self.thin.e(v, H)
            if has(free, v):
                self.degrees.append(self.thin.e(v, H))
        self.degrees.sort()
        broken = 0
        for _ in range(min(slack, len(self.degrees))):
            broken += self.degrees.pop() - 1
        return bool(H) and broken <= ends // 2 - size(H)

    def _cycles_exceed(self, free: Set, owes: Counts, tree: Blob, slack: int) -> bool:
        """The cycle lemma."""
        adjacent, near, ready = self.thin.G.adjacent, tree.into.over0 & free, tight(owes, tree.into)
        self.unused = free | owes.over0 & ~owes.over1
        for v in members(near):
            if adjacent[v] & ready:
                x = first(adjacent[v] & ready)
                ready, self.unused, slack = ready & ~only(x), self.unused & ~only(v) & ~only(x), slack - 1
        for v in members(near):
            if has(self.unused, v) and adjacent[v] & near & self.unused:
                self.unused &= ~only(v) & ~only(first(adjacent[v] & near & self.unused))
                slack -= 2
        for steps in range(1, 4):
            if (steps + 2) * slack >= 2 * size(free & self.unused):  # it would not be enough
                break
            for v in members(free):
                if has(self.unused, v) and slack >= 0:
                    slack -= self._close_path(free, only(v), adjacent[v], v, steps)
        return slack < 0

    def _close_path(self, free: Set, path: Set, near_start: Set, end: int, steps: int) -> int:
        """The cost of a free path that is so many steps longer, with a neighbour of both ends, now used."""
        for v in members(self.thin.G.adjacent[end] & free & self.unused & ~path):
            longer, cost = path | only(v), 0
            closers = near_start & self.thin.G.adjacent[v] & self.unused & ~longer
            if steps > 1:
                cost = self._close_path(free, longer, near_start, v, steps - 1)
            elif closers:
                cost, x = 2 if closers & free else 1, first(closers & free if closers & free else closers)
                self.unused &= ~longer & ~only(x)
            if cost:
                return cost
        return 0
