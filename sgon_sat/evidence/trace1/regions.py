"""Proofs that no side in a region is the leader of a centre. Frozen."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from sgon_sat.evidence.flow import Flow, Mark
from sgon_sat.evidence.graph import Graph, orbit
from sgon_sat.evidence.trace1.candidates import Candidates
from sgon_sat.evidence.trace1.excess import Lemmas
from sgon_sat.evidence.trace1.node import centre
from sgon_sat.evidence.trace1.reading import (
    ANY,
    CASE,
    LARGE,
    LEADER,
    LEADERS,
    NAMES,
    SMALL,
    SPLIT,
    Reader,
    require,
)
from sgon_sat.evidence.trace1.sides import Region, Sides
from sgon_sat.evidence.trace1.splits import read_lemmas, refute_node
from sgon_sat.evidence.trace1.spread import UNIT, every_cut_passes
from sgon_sat.kernel.native import Set, Vector, as_int, as_set, exported, has, only, size

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph


@exported
def read_trace(graph: "Multigraph", k: int, sizes: list[int], pieces: Iterable[bytes]) -> dict[str, int]:
    """The way to the cases, and then each case with its own lemmas. `sizes` are those of the ratio lemma."""
    trace = Reader(Graph(graph), pieces)
    regions = Regions(trace.G, k, Vector[int](sizes))
    cases: dict[int, tuple[int, int]] = {}
    regions.refute(trace, Region(Set(), Set()), {}, cases)
    for _, (inside, outside) in sorted(cases.items()):
        require(not trace.at_end(), "a case is missing")
        lemmas = read_lemmas(trace, regions.flow, k)
        regions.refute(trace, Region(as_set(inside), as_set(outside)), lemmas, None)
    require(trace.at_end(), "something follows the last case")
    return {name: count for name, count in zip(NAMES.split(), list(trace.uses), strict=True) if count}


class Regions:
    """A side is good if its width w is at most `widest`, and it has at least sizes[w] vertices."""

    G: Graph
    k: int
    sizes: Vector[int]
    widest: int
    flow: Flow

    def __init__(self, G: Graph, k: int, sizes: Vector[int]) -> None:
        self.G, self.k, self.sizes, self.widest, self.flow = G, k, sizes, len(sizes) - 1, Flow(G)

    def refute(
        self, trace: Reader, whole: Region, lemmas: Lemmas, cases: dict[int, tuple[int, int]] | None
    ) -> None:
        """Parts of it may be put off, as `cases`, unless that is None."""
        regions = Vector[Region]([whole])
        while regions:
            region, rule = regions.pop(), trace.rule(SPLIT, CASE)
            if rule == SPLIT:
                self.split(trace, region, regions)
            elif rule == SMALL:
                self.refute_small(region, trace.number(ANY))
            elif rule == LARGE:
                self.refute_large(region, trace.number(ANY))
            elif rule == LEADERS:
                self.refute_leaders(trace, region, lemmas)
            else:
                number = trace.number(ANY)
                require(cases is not None and number not in cases, "CASE is out of place")
                assert cases is not None
                cases[number] = as_int(region.inside), as_int(region.outside)

    def split(self, trace: Reader, region: Region, parts: Vector[Region]) -> None:
        """The symmetry lemma: if no leader here holds v, then none holds an image of v."""
        v = trace.vertex()
        require(not has(region.inside | region.outside, v), "SPLIT names a vertex that is decided")
        group = trace.automorphisms(Vector[Set]([region.inside, region.outside]))
        parts.append(Region(region.inside, region.outside | orbit(group, v)))
        parts.append(Region(region.inside | only(v), region.outside))

    def refute_small(self, region: Region, supply: int) -> None:
        """The spread lemma: every set in the region is too small for its width."""
        G, inside, outside, bound = self.G, region.inside, region.outside, -1
        self.flow.back_to(Mark(0, 0))
        self.flow.maximise(inside, outside, G.everything & ~inside & ~outside, self.widest)
        for width in range(self.flow.value, self.widest + 1):
            bound = max(bound, UNIT * width + supply * (G.n - self.sizes[width]))
        require(every_cut_passes(G, inside, outside, supply, bound), "SMALL leaves a good side")

    def refute_large(self, region: Region, supply: int) -> None:
        """The spread lemma: every set in the region is too wide, or has more than half of the vertices."""
        G, bound = self.G, UNIT * self.widest + supply * (self.G.n // 2)
        require(every_cut_passes(G, region.outside, region.inside, supply, bound), "LARGE leaves a good side")

    def refute_leaders(self, trace: Reader, region: Region, lemmas: Lemmas) -> None:
        """Each good side of the region must be refuted."""
        good, root = Candidates(), centre(self.G, self.k)
        good.add(self.G, self.good_sides(region))
        for _ in range(trace.number(ANY)):
            leader = trace.vertices()
            refute_node(trace, self.flow, root.with_child(leader), self.beside(leader), lemmas)
            good.remove(leader)
            trace.uses[LEADER] += 1
        require(good.largest() == 0, "LEADERS leaves out a good side")

    def good_sides(self, region: Region) -> Sides:
        return Sides(self.flow, centre(self.G, self.widest), region, self.sizes, self.G.n)

    def beside(self, leader: Set) -> int:
        """The most vertices in any other branch: one that is larger than the leader is not good."""
        return min(self.G.n // 2, max(size(leader), self.sizes[-1] - 1))
