"""The cores that a best star may have, in their order. Frozen."""

from typing import NamedTuple

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.cores.closed_sets import ClosedSets
from sgon_sat.evidence.cores.counts import PARTS, Blob, Thin
from sgon_sat.kernel.native import Set, Vector, below, has, members, only, size

MOST_SETS = 2**25  # in memory at once


class Entry(NamedTuple):
    ratio: int
    lacking: int  # vertices, of n
    held: Set
    earlier: Set  # lie in earlier cores, by the absorbing lemma


class Rim(NamedTuple):
    """The neighbours of a core, and those with two edges into it."""

    near: Set
    close: Set
    may_hang: int


class Wish(NamedTuple):
    """What the next core must do. By the refund lemma, at most its t of what it costs comes back."""

    avoided: Set
    in_cores: Set  # holds what it wants in earlier cores
    free: Set  # a neighbour here costs 1,
    owing_little: Set  # and one here with two edges into it costs 1 more
    slack: int


class Catalogue:
    thin: Thin
    entries: Vector[Entry]
    rims: Vector[Rim]
    word: int  # so many entries have their bits in one set
    columns: int  # the length of a row of such sets
    bits: Vector[
        Set
    ]  # whether each holds v; whether v is the last that it wants earlier; whether there is none
    spare: Vector[int]  # for the ratio: what each vertex could still send out of the core
    room: Vector[int]
    seen: Set

    def __init__(self, thin: Thin) -> None:
        self.thin, self.entries, self.rims = thin, Vector[Entry](), Vector[Rim]()
        self.spare, self.room = Vector[int]([0] * thin.G.n), thin.G.multiplicity.copy()
        closed = ClosedSets(thin)
        for count in range(thin.half + 1):
            for held in closed.take(count):
                thin.G.tick()
                blob = thin.blob(held)
                closed.add_ears(blob)
                self._enter(blob)
                if closed.stored + 4 * len(self.entries) > MOST_SETS:
                    raise CheckError("too large", "the graph has too many cores of that width to list")
        self.entries.sort()
        self._index()

    def _enter(self, blob: Blob) -> None:
        thin, held = self.thin, blob.held
        if held and not thin.drawn_in(blob, ~held, 1) and thin.G.joins(held, held, 0):
            earlier = thin.drawn_in(blob, ~held, 0)
            self.entries.append(Entry(self._ratio(blob), thin.G.n - size(held), held, earlier))

    def _ratio(self, core: Blob) -> int:
        """It stands once each vertex has sent that much out of the core, with PARTS on an edge. A vertex that
        cannot reaches a set whose edges are all full, and that set lowers it."""
        thin, G = self.thin, self.thin.G
        ratio = min(PARTS * (thin.delta - 2), PARTS * core.width // size(core.held))
        for v in members(core.held):
            self.spare[v] = PARTS * thin.e(v, ~core.held) - ratio
            for arc in range(G.start[v], G.start[v + 1]):
                self.room[arc] = PARTS * G.multiplicity[arc] * has(core.held, G.head[arc])
        for v in members(core.held):
            while self.spare[v] < 0:
                self.seen = Set()
                sent = self._pass_on(v, -self.spare[v])
                self.spare[v] += sent
                if sent == 0:
                    lower = PARTS * thin.blob(self.seen).width // size(self.seen)
                    for u in members(core.held):
                        self.spare[u] += ratio - lower
                    ratio = lower
        return ratio

    def _pass_on(self, v: int, amount: int) -> int:
        """As much of it as one search will place."""
        G, sent = self.thin.G, max(0, min(amount, self.spare[v]))
        self.seen |= only(v)
        self.spare[v] -= sent
        for arc in range(G.start[v], G.start[v + 1]):
            if sent < amount and self.room[arc] > 0 and not has(self.seen, G.head[arc]):
                more = self._pass_on(G.head[arc], min(amount - sent, self.room[arc]))
                self.room[arc] -= more
                self.room[G.opposite[arc]] += more
                sent += more
        return sent

    def _index(self) -> None:
        n, self.word = self.thin.G.n, size(below(128))
        self.columns = len(self.entries) // self.word + 1
        self.bits = Vector[Set]([Set()] * (self.columns * (2 * n + 1)))
        for j, entry in enumerate(self.entries):
            blob, column, bit, last = self.thin.blob(entry.held), j // self.word, j % self.word, n
            self.rims.append(
                Rim(
                    blob.into.over0 & ~entry.held,
                    blob.into.over1 & ~entry.held,
                    self.thin.may_hang[blob.width],
                )
            )
            for v in members(entry.held):
                self.bits[v * self.columns + column] |= only(bit)
            for v in members(entry.earlier):
                last = v
            self.bits[(n + last) * self.columns + column] |= only(bit)

    def select(self, start: int, stop: int, wish: Wish) -> Vector[int]:
        """The entries in this range that may meet it."""
        n, selected, opening, closing = self.thin.G.n, Vector[int](), Vector[int](), Vector[int]()
        for v in members(wish.in_cores):
            opening.append(n + v)
        opening.append(2 * n)
        for v in members(wish.avoided):
            closing.append(v)
        low, high = start // self.word, (stop + self.word - 1) // self.word
        opened, closed, rims = self._union(opening, low, high), self._union(closing, low, high), self.rims
        for i in range(high - low):
            base = (low + i) * self.word
            for bit in members(opened[i] & ~closed[i]):
                rim = rims[base + bit]
                price = size(rim.near & wish.free) + size(rim.close & wish.owing_little)
                if price <= wish.slack + rim.may_hang and start <= base + bit < stop:
                    selected.append(base + bit)
        return selected

    def _union(self, rows: Vector[int], low: int, high: int) -> Vector[Set]:
        """Of these rows, from one column to another. It takes four at a time."""
        bits, union = self.bits, Vector[Set]([Set()] * (high - low))
        while len(rows) % 4:
            rows.append(rows[0])
        for r in range(len(rows) // 4):
            a, b = rows[4 * r] * self.columns, rows[4 * r + 1] * self.columns
            c, d = rows[4 * r + 2] * self.columns, rows[4 * r + 3] * self.columns
            for i in range(low, high):
                union[i - low] |= bits[a + i] | bits[b + i] | bits[c + i] | bits[d + i]
        return union
