"""From the stars that the core search meets to all that fit k, each of which may be a tuple's centre."""

from typing import TYPE_CHECKING

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.compression import packed
from sgon_sat.graph.bitsets import VertexSet, members, vertex_set
from sgon_sat.invariants.sgon.centre.trace import Trace
from sgon_sat.invariants.sgon.stars.engine import Around, GivenUp, Steps

if TYPE_CHECKING:
    from sgon_sat.invariants.sgon.cores.search import CoreSearch

Star = frozenset[VertexSet]

SLICE = 3_000_000  # of the kernel's work, which is some hundredths of a second
MOST_CORES = 3_000_000  # which take about 400 MB
MOST_SLACK = 2  # of a star that is walked from; with more, those nearby are far too many
MOST_STARS = 2**15  # that are walked; fewer for a small k, where the centre search is soon done


class Walk:
    """For one question. The search sees the thinned graph, and the tuples are of the graph itself."""

    def __init__(self, graph: Multigraph, thin: Multigraph, k: int, cases: int, prove: bool) -> None:
        self._graph, self._thin, self._k, self._prove = graph, thin, k, prove
        self._search: CoreSearch = kernel.load("sgon_sat.invariants.sgon.cores.search", thin.n).CoreSearch(
            thin, k, cases
        )
        self._most_stars = min(MOST_STARS, 2 ** max(10, k // 2 + 4))
        self._refuted: set[Star] = set()  # by the cases that are closed. No move leaves it.

    def steps(self, case: int) -> Steps:
        around, met, in_order, is_done = Around(self._graph, self._k, self._prove), set[Star](), [], False

        def meet(stars: list[list[VertexSet]]) -> Steps:
            for star in map(frozenset, stars):
                if star not in met and star not in self._refuted:
                    met.add(star)
                    in_order.append(star)
                    is_far = self._k - self._search.count(list(star)) > MOST_SLACK
                    yield (around.flat_tuple if is_far else around.tuple_with)(self._restored(star))
                    if is_far or len(met) + len(self._refuted) > self._most_stars:
                        raise GivenUp

        while not is_done:
            is_done, stars = self._search.advance(case, SLICE)
            yield from meet(stars)
            if self._search.is_swamped(MOST_CORES):
                raise GivenUp
            yield None
        for star in in_order:  # it grows
            if self._thin.n < self._graph.n or not (nearby := self._search.moved(sorted(star))):
                raise GivenUp
            yield from meet(nearby)
        self._refuted.update(met)
        yield self._block(in_order, around) if self._prove and met else b""

    def _restored(self, star: Star) -> list[VertexSet]:
        """As pieces of the graph itself. A vertex that was thinned away joins one, or starts its own."""
        if self._thin.n == self._graph.n:
            return sorted(star)
        graph, number = self._graph, {name: v for v, name in enumerate(self._graph.names)}
        kept = [number[name] for name in self._thin.names]
        pieces = [vertex_set(kept[v] for v in members(piece)) for piece in sorted(star)]
        for v in sorted(set(range(graph.n)).difference(kept)):
            beside = [i for i, piece in enumerate(pieces) if any(piece >> u & 1 for u in graph.neighbours[v])]
            pieces.append((pieces.pop(beside[0]) if beside else 0) | 1 << v)
        return pieces

    def _block(self, stars: list[Star], around: Around) -> bytes:
        trace = Trace(True, self._graph.n)
        trace.number(len(stars))
        for star in stars:
            trace.number(len(star))
            for piece in sorted(star):
                trace.subset(piece)
        return packed(bytes(trace.written) + around.proof())
