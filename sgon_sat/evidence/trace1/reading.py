"""The words of a trace: numbers, sets and automorphisms. Frozen."""

from collections.abc import Iterable, Iterator

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.graph import Graph, Group, Permutation, image
from sgon_sat.kernel.native import Set, Vector, only, size

# What is counted: the rules of a region, those of a node, and three things more.
SPLIT, SMALL, LARGE, LEADERS, CASE = range(5)
LIST, TAKE, MIRROR, BURN, PARTIAL, FINAL = range(5, 11)
AUTOMORPHISM, LEADER, LEMMA = range(11, 14)
NAMES = "SPLIT SMALL LARGE LEADERS CASE LIST TAKE MIRROR BURN PARTIAL FINAL automorphism leader lemma"
ANY = 2**32  # every number is below this


def require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise CheckError("wrong trace", otherwise)


class Reader:
    G: Graph
    uses: Vector[int]
    _pieces: Iterator[bytes]
    _piece: bytes
    _position: int
    _end: int

    def __init__(self, G: Graph, pieces: Iterable[bytes]) -> None:
        self.G, self.uses = G, Vector[int]([0] * (LEMMA + 1))
        self._pieces, self._position, self._end = filter(None, pieces), 0, 0

    def at_end(self) -> bool:
        if self._position == self._end:
            self._piece = next(self._pieces, b"")
            self._position, self._end = 0, len(self._piece)
        return self._end == 0

    def _byte(self) -> int:
        require(self._position < self._end or not self.at_end(), "it ends too soon")
        self._position += 1
        return self._piece[self._position - 1]

    def number(self, limit: int) -> int:
        """Seven bits a byte, the lowest first, in at most five bytes. The eighth says that more follow."""
        byte = self._byte()
        value, shift = byte & 127, 7
        while byte >= 128 and shift < 35:
            byte = self._byte()
            value, shift = value | (byte & 127) << shift, shift + 7
        require(byte < 128 and value < limit, "a number is out of range")
        return value

    def rule(self, least: int, last: int) -> int:
        self.G.tick()
        rule = least + self.number(last - least + 1)
        self.uses[rule] += 1
        return rule

    def vertex(self) -> int:
        return self.number(self.G.n)

    def vertices(self) -> Set:
        """A bit for each vertex. No rule has a use for the empty set, or for all vertices."""
        found, n = Set(), self.G.n
        for start in range(0, n, 8):
            byte, v = self._byte(), start
            while byte:
                if byte & 1:
                    found |= only(v)
                byte, v = byte >> 1, v + 1
        is_proper = 0 < size(found) < n and not found & ~self.G.everything
        require(is_proper, "a set is not a proper part of the graph")
        return found

    def automorphisms(self, kept: Vector[Set]) -> Group:
        """Each must also keep each of the sets `kept`."""
        found = Group()
        for _ in range(self.number(ANY)):
            self.G.tick()
            g = Permutation([0] * self.G.n)
            for v in range(self.G.n):
                g[v] = self.vertex()
            require(self.G.is_kept_by(g), "a map is not an automorphism")
            for part in kept:
                require(image(g, part) == part, "an automorphism moves what is decided")
            self.uses[AUTOMORPHISM] += 1
            found.append(g)
        return found
