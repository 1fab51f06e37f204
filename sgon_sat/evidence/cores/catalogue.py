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
    near: Set
    may_hang: int


class Catalogue:
    thin: Thin
    entries: Vector[Entry]
    rims: Vector[Rim]
    word: int  # so many entries have their bits in one set
    rows: int  # the length of a row of such sets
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
        """As much of it as one path will take."""
        G = self.thin.G
        self.seen |= only(v)
        if self.spare[v] > 0:
            amount = min(amount, self.spare[v])
            self.spare[v] -= amount
            return amount
        for arc in range(G.start[v], G.start[v + 1]):
            if self.room[arc] > 0 and not has(self.seen, G.head[arc]):
                sent = self._pass_on(G.head[arc], min(amount, self.room[arc]))
                if sent:
                    self.room[arc] -= sent
                    self.room[G.opposite[arc]] += sent
                    return sent
        return 0

    def _index(self) -> None:
        n, self.word = self.thin.G.n, size(below(128))
        self.rows = len(self.entries) // self.word + 1
        self.bits = Vector[Set]([Set()] * (self.rows * (2 * n + 1)))
        for j, entry in enumerate(self.entries):
            blob, column, bit, last = self.thin.blob(entry.held), j // self.word, j % self.word, n
            self.rims.append(Rim(blob.into.over0 & ~entry.held, self.thin.may_hang[blob.width]))
            for v in members(entry.held):
                self.bits[v * self.rows + column] |= only(bit)
            for v in members(entry.earlier):
                last = v
            self.bits[(n + last) * self.rows + column] |= only(bit)

    def select(
        self, start: int, stop: int, avoided: Set, in_cores: Set, free: Set, slack: int
    ) -> Vector[int]:
        """Those in this range that avoid one set, whose last wanted vertex is in a core, and that have at
        most slack + t free neighbours."""
        n, low, selected = self.thin.G.n, start // self.word, Vector[int]()
        open_bits = Vector[Set]([Set()] * ((stop + self.word - 1) // self.word - low))
        self._merge(open_bits, 2 * n * self.rows + low, True)
        for v in members(in_cores):
            self._merge(open_bits, (n + v) * self.rows + low, True)
        for v in members(avoided):
            self._merge(open_bits, v * self.rows + low, False)
        for i, bits in enumerate(open_bits):
            base = (low + i) * self.word
            for bit in members(bits):
                rim = self.rims[base + bit]
                if size(rim.near & free) <= slack + rim.may_hang and start <= base + bit < stop:
                    selected.append(base + bit)
        return selected

    def _merge(self, open_bits: Vector[Set], start: int, opens: bool) -> None:
        bits = self.bits
        if opens:
            for i in range(len(open_bits)):
                open_bits[i] |= bits[start + i]
        else:
            for i in range(len(open_bits)):
                open_bits[i] &= ~bits[start + i]
