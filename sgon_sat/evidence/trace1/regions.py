"""Proofs that no side in a region is the leader of a centre. Frozen."""

from typing import NamedTuple

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.trace1.excess import Lemmas
from sgon_sat.evidence.trace1.flow import Flow
from sgon_sat.evidence.trace1.node import Node
from sgon_sat.evidence.trace1.reading import Reader, Vertices, require
from sgon_sat.evidence.trace1.sides import admitted_sides
from sgon_sat.evidence.trace1.splits import refute_node

RULES = ("SPLIT", "SMALL", "LARGE", "LEADERS", "CASE")
UNIT = 1024  # what one edge carries in the spread lemma


class Region(NamedTuple):
    """The sets that hold all of `inside`, and nothing of `outside`."""

    inside: Vertices
    outside: Vertices


class Ratio:
    """The ratio lemma: some branch has a width w ≤ `widest`, and `size(w)` vertices. The largest leads."""

    def __init__(self, graph: Multigraph, k: int) -> None:
        degrees = sorted((sum(around.values()) for around in graph.neighbours), reverse=True)
        self.k, self.half, self.vertices = k, graph.n // 2, max(0, graph.n - k)
        self.edges = sum(max(2, degree) for degree in (degrees + [2] * k)[:k])
        self.widest = k if any(degree % 2 for degree in degrees) else k - k % 2

    def size(self, width: int) -> int:
        return max(1, -(-width * self.vertices // self.edges))

    def beside(self, leader: Vertices) -> int:
        """The most vertices in any other branch: one that is larger than the leader is not good."""
        return min(self.half, max(len(leader), self.size(self.widest) - 1))


def refute_region(
    trace: Reader, ratio: Ratio, whole: Region, lemmas: Lemmas, open_cases: dict[int, Region] | None
) -> None:
    """Parts of it may be put off, as `open_cases`, unless that is None."""
    regions = [whole]
    while regions:
        region = regions.pop()
        match trace.rule(RULES):
            case "SPLIT":
                regions += reversed(split(trace, region))
            case "SMALL":
                refute_small(trace.graph, ratio, region, trace.number())
            case "LARGE":
                refute_large(trace.graph, ratio, region, trace.number())
            case "LEADERS":
                _leaders(trace, ratio, region, lemmas)
            case "CASE":
                number = trace.number()
                require(open_cases is not None and number not in open_cases, "CASE is out of place")
                assert open_cases is not None
                open_cases[number] = region


def split(trace: Reader, region: Region) -> tuple[Region, Region]:
    """The symmetry lemma: if no leader here holds v, then none holds an image of v."""
    inside, outside = region
    v = trace.vertex()
    require(v not in inside | outside, "SPLIT names a vertex that is decided")
    generators, orbit = trace.automorphisms(region), [v]
    for u in orbit:
        orbit += {g[u] for g in generators}.difference(orbit)
    return Region(inside | {v}, outside), Region(inside, outside.union(orbit))


def refute_small(graph: Multigraph, ratio: Ratio, region: Region, supply: int) -> None:
    """The spread lemma: every set in the region is too small for its width."""
    least = _least_cut(graph, region.inside, region.outside, supply)
    for width in range(_least_cut(graph, *region, supply=0) // UNIT, ratio.widest + 1):
        require(least > UNIT * width + supply * (graph.n - ratio.size(width)), "SMALL leaves a good side")


def refute_large(graph: Multigraph, ratio: Ratio, region: Region, supply: int) -> None:
    """The spread lemma: every set in the region is too wide, or has more than half of the vertices."""
    least = _least_cut(graph, region.outside, region.inside, supply)
    require(least > UNIT * ratio.widest + supply * (graph.n // 2), "LARGE leaves a good side")


def _least_cut(graph: Multigraph, sources: Vertices, sinks: Vertices, supply: int) -> int:
    """The least UNIT·w(C) + supply·|V − C|, over the sets C that hold the sources and avoid the sinks."""
    flow = Flow(graph, UNIT)
    flow.maximise(sources, sinks, frozenset(range(graph.n)) - sources - sinks, supply)
    return flow.value + supply * len(sinks)


def _leaders(trace: Reader, ratio: Ratio, region: Region, lemmas: Lemmas) -> None:
    """Each good side of the region must be refuted."""
    graph = trace.graph
    good = set(admitted_sides(Node.centre(graph, ratio.widest), *region, ratio.size, graph.n))
    for _ in trace.times():
        leader = trace.vertices()
        refute_node(trace, Node.centre(graph, ratio.k).with_child(leader), ratio.beside(leader), lemmas)
        good.discard(leader)
        trace.uses["leader"] += 1
    require(not good, "LEADERS leaves out a good side")
