"""The words of a trace: numbers, sets and automorphisms. Frozen."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph

Vertices = frozenset[int]
Permutation = list[int]


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise CheckError("wrong trace", otherwise)


def image(g: Permutation, vertices: Vertices) -> Vertices:
    return frozenset(g[v] for v in vertices)


class Reader:
    def __init__(self, graph: Multigraph, pieces: Iterable[bytes]) -> None:
        self.graph, self.uses = graph, Counter[str]()
        self._bytes = chain.from_iterable(pieces)
        self._next = next(self._bytes, None)

    def at_end(self) -> bool:
        return self._next is None

    def _byte(self) -> int:
        byte, self._next = self._next, next(self._bytes, None)
        require(byte is not None, "it ends too soon")
        assert byte is not None
        return byte

    def number(self, below: int = 2**32) -> int:
        """Seven bits a byte, the lowest first, in at most five bytes. The eighth says that more follow."""
        value = 0
        for shift in range(0, 35, 7):
            byte = self._byte()
            value |= (byte & 127) << shift
            if byte < 128:
                break
        require(byte < 128 and value < below, "a number is out of range")
        return value

    def times(self) -> range:
        """The count that starts a list."""
        return range(self.number())

    def rule(self, names: Sequence[str]) -> str:
        name = names[self.number(len(names))]
        self.uses[name] += 1
        return name

    def vertex(self) -> int:
        return self.number(self.graph.n)

    def vertices(self) -> Vertices:
        """A bit for each vertex. No rule has a use for the empty set, or for all vertices."""
        n = self.graph.n
        bits = [byte >> i & 1 for byte in [self._byte() for _ in range(0, n, 8)] for i in range(8)]
        require(0 < sum(bits) < n and not any(bits[n:]), "a set is not a proper part of the graph")
        return frozenset(v for v in range(n) if bits[v])

    def automorphisms(self, kept: Sequence[Vertices]) -> list[Permutation]:
        """Each must keep the edges with their multiplicities, the loops, and each of the sets `kept`."""
        graph, found = self.graph, []
        for _ in self.times():
            g = [self.vertex() for _ in range(graph.n)]
            require(len(set(g)) == graph.n, "a map is not an automorphism")
            for v, around in enumerate(graph.neighbours):
                keeps_edges = graph.neighbours[g[v]] == {g[u]: edges for u, edges in around.items()}
                keeps_loop = graph.least_index[g[v]] == graph.least_index[v]
                require(keeps_edges and keeps_loop, "a map is not an automorphism")
            require(all(image(g, part) == part for part in kept), "an automorphism moves what is decided")
            self.uses["automorphism"] += 1
            found.append(g)
        return found
