"""All closed sets of width at most k and at most n/2 vertices, by the ear lemma. Frozen."""

from sgon_sat.evidence.cores.counts import Blob, Thin
from sgon_sat.evidence.flow import Flow
from sgon_sat.evidence.trace1.spread import UNIT, every_cut_passes
from sgon_sat.kernel.native import Set, Vector, below, has, members, only, size


class ClosedSets:
    """Those of one size are complete once each smaller one has had its ears added."""

    thin: Thin
    need: Vector[int]
    flow: Flow
    of_size: Vector[Vector[Set]]
    tidy_at: Vector[int]  # the length at which each of those lists next loses its repeats
    stored: int

    def __init__(self, thin: Thin) -> None:
        self.thin, self.flow, self.need, self.of_size = (
            thin,
            Flow(thin.G),
            Vector[int](),
            Vector[Vector[Set]](),
        )
        for _ in range(thin.half + 1):
            self.of_size.append(Vector[Set]())
        self.tidy_at, self.stored = Vector[int]([2**16] * (thin.half + 1)), 0
        for v in range(thin.G.n):
            need = thin.degree[v] // 2 + 1
            for u in members(thin.G.adjacent[v]):
                if thin.degree[u] == 3 or has(thin.second[v], u):
                    need = min(need, 3)
            self.need.append(need)
        self._add_strong(Set(), Set())

    def take(self, count: int) -> Vector[Set]:
        """All that have so many vertices, once each."""
        self._tidy(count)
        taken, self.of_size[count] = self.of_size[count], Vector[Set]()
        self.stored -= len(taken)
        return taken

    def add_ears(self, closed: Blob) -> None:
        thin, outside = self.thin, self.thin.G.everything & ~closed.held
        if size(closed.held) == thin.half:
            return
        for v in members(outside & closed.into.over1):
            rise = thin.degree[v] - 2 * thin.e(v, closed.held)
            if rise >= 0 and closed.width + rise <= thin.k:
                self._add(closed.held | only(v))
        for v in members(outside & ~closed.into.over1):  # a new cycle starts at its least vertex
            self._walk(closed, v, outside if has(closed.into.over0, v) else outside & ~below(v))

    def _walk(self, before: Blob, v: int, within: Set) -> None:
        """Adds v, and the rest of an ear after it."""
        thin = self.thin
        if before.width + thin.degree[v] - 2 > thin.k + 4 - thin.delta or size(before.held) + 2 > thin.half:
            return
        blob = thin.added(before, v)
        for u in members(thin.G.adjacent[v] & within & ~blob.held & ~blob.into.over2):
            if not has(blob.into.over1, u):
                self._walk(blob, u, within)
            elif blob.width + thin.degree[u] - 4 <= thin.k:
                closed = thin.added(blob, u)
                if not closed.held & ~closed.into.over1:
                    self._add(closed.held)

    def _add_strong(self, inside: Set, outside: Set) -> None:
        """Those that hold the one set and avoid the other. The empty set is one of them."""
        thin, everything = self.thin, self.thin.G.everything
        thin.G.tick()
        decided = ~Set()
        while decided != inside | outside:
            decided = inside | outside
            for v in members(everything & ~outside):
                available = thin.e(v, ~outside)
                if available < self.need[v]:
                    outside |= only(v)
                elif available == self.need[v] and has(inside, v):
                    inside |= thin.G.adjacent[v] & ~outside
        if inside & outside or size(inside) > thin.half:
            return
        mark, undecided = self.flow.mark(), everything & ~decided
        self.flow.maximise(inside, outside, undecided, thin.k)
        if self.flow.value <= thin.k and not undecided:
            self._add(inside)
        elif self.flow.value <= thin.k and not self._only_large_sets(inside, outside, undecided):
            v, most = -1, -1
            for u in members(undecided):
                if 4 * thin.e(u, undecided) + thin.e(u, inside) > most:
                    v, most = u, 4 * thin.e(u, undecided) + thin.e(u, inside)
            self._add_strong(inside | only(v), outside)
            self._add_strong(inside, outside | only(v))
        self.flow.back_to(mark)

    def _only_large_sets(self, inside: Set, outside: Set, undecided: Set) -> bool:
        """The spread lemma, for the complement of the set. The flow only suggests the supply."""
        thin, surplus = self.thin, size(self.flow.downstream(inside, undecided)) - self.thin.half
        if surplus <= 0:
            return False
        supply = UNIT * (thin.k - self.flow.value) // surplus + 1
        return every_cut_passes(thin.G, outside, inside, supply, UNIT * thin.k + supply * thin.half)

    def _add(self, closed: Set) -> None:
        count = size(closed)
        self.of_size[count].append(closed)
        self.stored += 1
        if len(self.of_size[count]) >= self.tidy_at[count]:
            self._tidy(count)

    def _tidy(self, count: int) -> None:
        sets, kept = self.of_size[count], 0
        sets.sort()
        for i in range(len(sets)):
            if i == 0 or sets[i] != sets[kept - 1]:
                sets[kept], kept = sets[i], kept + 1
        self.stored -= len(sets) - kept
        del sets[kept:]
        self.tidy_at[count] = max(self.tidy_at[count], 4 * kept)
