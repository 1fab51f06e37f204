"""The rules of trace-1. `judged` runs the compiled checker and its source, and requires them to agree."""

import random
import signal
from collections import Counter
from itertools import combinations

import networkx as nx
import pytest
from fuzz import random_multigraph, symmetric_multigraph
from fuzz_proofs import (
    BURN,
    CASE,
    FINAL,
    LARGE,
    LEADERS,
    LIST,
    MIRROR,
    PARTIAL,
    SMALL,
    SPLIT,
    TAKE,
    Opportunist,
    damaged,
    judged,
    kernel_trace,
    one_round,
    sgon_of,
    written,
)
from helpers import INSTANCES, ROOT
from helpers import SMALL as GRAPHS
from kernel_build.program import Program

import sgon_sat
from sgon_sat import kernel
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.flow import Flow
from sgon_sat.evidence.graph import Graph
from sgon_sat.evidence.trace1 import check_trace
from sgon_sat.evidence.trace1.excess import is_hopeless
from sgon_sat.evidence.trace1.node import centre
from sgon_sat.evidence.trace1.sides import Region, Sides
from sgon_sat.graph.families import hypercube

needs_kernel = pytest.mark.skipif(not kernel.is_built(), reason="the kernel is not built")

CYCLE = [(v, (v + 1) % 6) for v in range(6)]
HEXAGON = Multigraph.numbered(6, CYCLE)  # its sgon is 2, so nothing can refute k = 2
TURN, FLIP, SWAP = (1, 2, 3, 4, 5, 0), (1, 0, 5, 4, 3, 2), (1, 0, 2, 3, 4, 5)


def mask(vertices):
    return sum(1 << v for v in vertices)


def beside_an_edge(*node):
    return LEADERS, [({0, 1}, *node)]


def with_lemma(*lemma):
    return CASE, 0, [lemma], LEADERS, []


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ((), "it ends too soon"),
        ((5,), "a number is out of range"),
        ((SMALL, 2**32), "a number is out of range"),
        ((SMALL, b"\x80" * 5 + b"\0"), "a number is out of range"),
        ((SPLIT, 6), "a number is out of range"),
        ((LEADERS, [set()]), "a set is not a proper part of the graph"),
        ((LEADERS, [set(range(6))]), "a set is not a proper part of the graph"),
        ((LEADERS, [{6}]), "a set is not a proper part of the graph"),
        ((CASE, 0), "a case is missing"),
        ((SPLIT, 0, [], CASE, 0, CASE, 0), "CASE is out of place"),
        ((CASE, 0, [], CASE, 1), "CASE is out of place"),
        ((SPLIT, 0, [], SPLIT, 0), "SPLIT names a vertex that is decided"),
        ((SPLIT, 0, [], CASE, 0, SPLIT, 0), "SPLIT names a vertex that is decided"),
        ((SPLIT, 0, [SWAP]), "a map is not an automorphism"),
        ((SPLIT, 0, [(0, 1, 0, 1, 0, 1)]), "a map is not an automorphism"),
        ((SPLIT, 0, [], SPLIT, 1, [TURN]), "an automorphism moves what is decided"),
        ((SPLIT, 0, [], CASE, 0, SPLIT, 1, [TURN]), "an automorphism moves what is decided"),
        ((SMALL, 1024), "SMALL leaves a good side"),
        ((LARGE, 1024), "LARGE leaves a good side"),
        ((LEADERS, []), "LEADERS leaves out a good side"),
        (beside_an_edge(LIST, 0), "LIST has no sizes to list"),
        (beside_an_edge(LIST, 3), "LIST has no sizes to list"),
        (beside_an_edge(TAKE, {1, 2}), "TAKE places a vertex that is not in the rest"),
        (beside_an_edge(MIRROR, [TURN]), "an automorphism moves what is decided"),
        (beside_an_edge(MIRROR, [SWAP]), "a map is not an automorphism"),
        (beside_an_edge(MIRROR, [FLIP], BURN, []), "BURN has too few fires"),
        (beside_an_edge(LIST, 1, BURN, []), "BURN has too few fires"),
        (beside_an_edge(BURN, [[3, 4]]), "a child could hold a whole fire"),
        (beside_an_edge(LIST, 1, BURN, [[3, 4]]), "a child could hold a whole fire"),
        (beside_an_edge(BURN, [[2, 3, 4]]), "a vertex does not catch fire"),
        (beside_an_edge(BURN, [[3, 4, 5]]), "a vertex does not catch fire"),
        (beside_an_edge(BURN, [[3, 4, 3]]), "a fire leaves the rest, or meets a fire"),
        (beside_an_edge(BURN, [[0]]), "a fire leaves the rest, or meets a fire"),
        (beside_an_edge(PARTIAL), "PARTIAL leaves room for a tree"),
        (beside_an_edge(FINAL), "FINAL leaves out a side that could be a child"),
        (beside_an_edge(LIST, 2, LIST, 1, FINAL), "FINAL leaves out a side that could be a child"),
        (beside_an_edge(LIST, 1, TAKE, {3, 4}, FINAL), "FINAL leaves room for a tree"),
        (with_lemma({0, 1}, 1, 1, 1), "a lemma has a limit above k"),
        (with_lemma({0, 1}, 1, 1, 0, LIST, 1, FINAL), "FINAL leaves room for a tree"),
        (with_lemma({0, 1}, 1, 1, 0, MIRROR, []), "MIRROR is used away from the centre"),
    ],
)
def test_each_rule_misapplied(words, reason):
    assert judged(HEXAGON, 2, written(6, *words)) == reason


@pytest.mark.parametrize("extra", [(0, 1), (0, 0)])
def test_an_automorphism_must_keep_multiplicities_and_loops(extra):
    graph = Multigraph.numbered(6, [*CYCLE, extra])
    assert judged(graph, 2, written(6, SPLIT, 0, [TURN])) == "a map is not an automorphism"


def test_the_start_and_the_end_are_checked():
    banana = Multigraph.numbered(2, [(0, 1)] * 5)
    nothing = written(2, LEADERS, [])
    assert judged(banana, 1, nothing) == {"LEADERS": 1}
    assert judged(banana, 1, nothing + b"\0") == "something follows the last case"
    for k in (0, 2, 10**30):
        assert judged(banana, k, nothing) == "the tree with one node has degree at most k"


def test_a_lemma_holds_for_its_own_case_alone():
    """In a path with loops, the loop at 0 needs index 2, but only 1 is sent up."""
    graph = Multigraph.numbered(3, [(0, 1), (1, 2), (0, 0), (1, 1)])
    lemma, use = ({0}, 1, 0, FINAL), (LEADERS, [({0}, PARTIAL), ({2}, LIST, 1, BURN, [])])
    top = SPLIT, 1, [], CASE, 0, CASE, 1
    assert judged(graph, 1, written(3, *top, [], LEADERS, [], [lemma], *use))["lemma"] == 1
    assert (
        judged(graph, 1, written(3, *top, [lemma], LEADERS, [], [], *use)) == "PARTIAL leaves room for a tree"
    )


def test_a_branch_that_is_not_good_may_be_larger_than_the_leader():
    cycle = Multigraph.numbered(12, [(v, (v + 1) % 12) for v in range(12)])
    trace = written(12, LEADERS, [({0}, BURN, [[2, 3, 4, 5]])])
    assert judged(cycle, 2, trace) == "a child could hold a whole fire"


def test_a_vertex_pays_for_its_fire_or_for_the_bag_but_not_for_both():
    graph = Multigraph.numbered(3, [(0, 1), *[(1, 2)] * 5])
    assert judged(graph, 2, written(3, LEADERS, [({0}, LIST, 1, BURN, [[2]])])) == "BURN has too few fires"


@pytest.mark.parametrize(
    ("edges", "first", "second", "degree"),
    [
        pytest.param("00 11 01", {0}, {1}, 2, id="an edge is raised"),
        pytest.param("00 11 02 12", {0}, {1}, 2, id="a vertex is raised"),
        pytest.param("01 02 03 12 13 23 34 45 46 47 56 57 67", {0, 1, 2, 3}, {4, 5, 6, 7}, 3, id="twice"),
        pytest.param("01 02 12 12 12 22 03 03 03", {1, 2}, {3}, 3, id="the last neighbour needs the share"),
        pytest.param("01 02 12 12 12 11 03 03 03", {1, 2}, {3}, 3, id="the first neighbour does"),
    ],
)
def test_every_raise_and_share_is_tried(edges, first, second, degree):
    pairs = [(int(u), int(v)) for u, v in edges.split()]
    graph = Multigraph.numbered(max(map(max, pairs)) + 1, pairs)
    for k, reason in ((degree, "PARTIAL leaves room for a tree"), (degree - 1, "it ends too soon")):
        lemmas = Opportunist(graph, k, random.Random(0))
        node = centre(Graph(graph), k).with_child(mask(first)).with_child(mask(second))
        assert is_hopeless(node, 0, lemmas) == (k < degree)
        trace = written(graph.n, CASE, 0, lemmas.proved, LEADERS, [(first, TAKE, second, PARTIAL)])
        assert judged(graph, k, trace) == reason


def cost(graph, children):
    """Of a centre: the edges between children, and for each other vertex its most edges into one child."""
    ends = [(u, v) for edge in graph.edges for u, v in (edge, edge[::-1])]
    into = [Counter(u for u, v in ends if v in child and u not in child) for child in children]
    placed = set().union(*children)
    between = sum(count[u] for count in into for u in placed) // 2
    return between + sum(max(count[u] for count in into) for u in range(graph.n) if u not in placed)


def test_the_listing_is_the_definition():
    found = 0
    for seed in range(150):
        rng = random.Random(seed)
        graph, k = random_multigraph(rng, 10), rng.randint(2, 7)
        G, H = Graph(graph), nx.Graph(list(graph.bundles))
        sets = [set(s) for size in range(1, graph.n // 2 + 1) for s in combinations(H, size)]
        sides = [s for s in sets if all(nx.is_connected(H.subgraph(x)) for x in (s, H.nodes - s))]
        node, children = centre(G, k), []
        for side in rng.sample(sides, min(len(sides), rng.randint(0, 3))):
            if not mask(side) & ~node.rest:
                node, children = node.with_child(mask(side)), [*children, side]
        least, most = rng.randint(1, 3), rng.randint(2, 5)
        fitting = (s for s in sides if least <= len(s) <= most and cost(graph, [*children, s]) <= k)
        expected = [s for s in map(mask, fitting) if not s & ~node.rest and node.bag(s)]
        listing = Sides(Flow(G), node, Region(0, G.everything & ~node.rest), [least] * (k + 1), most)
        assert sorted(listing.side for _ in iter(listing.has_another, False)) == sorted(expected), seed
        found += len(expected)
    assert found > 100


def test_whatever_steps_are_allowed_nothing_false_is_proved():
    seen = Counter()
    for seed in range(40):
        rng = random.Random(seed)
        graph = rng.choice([random_multigraph, symmetric_multigraph])(rng, 7)
        seen += one_round(graph, sgon_of(graph), rng, tries=1)
    for name in ("needs_index_3", "excess_depends_on_k", "triangle_three_loops"):
        seen += one_round(*GRAPHS[name], random.Random(0), tries=0)
    rules = "SPLIT SMALL LARGE LEADERS CASE LIST TAKE MIRROR BURN PARTIAL FINAL lemma automorphism"
    assert set(rules.split()) <= seen.keys()


@needs_kernel
@pytest.mark.parametrize(("name", "k"), [("core/tutte", 5), ("hard/torus6x6", 11), ("hard/planar90", 6)])
def test_it_survives_damage_to_larger_traces(name, k):
    graph, rng, rejected = sgon_sat.read(INSTANCES / f"{name}.graph"), random.Random(0), 0
    trace = kernel_trace(graph, k)
    assert check_trace(graph, k, (trace[i : i + 7] for i in range(0, len(trace), 7)))
    for _ in range(100):
        try:
            check_trace(graph, k, [damaged(trace, rng)])
        except CheckError:
            rejected += 1
    assert rejected > 80


@needs_kernel
@pytest.mark.parametrize("length", [30, 50, 100, 150])
def test_it_has_sets_of_every_width(length):
    rings = [(2 * v + i, 2 * ((v + 1) % length) + i) for v in range(length) for i in (0, 1)]
    prism = Multigraph.numbered(2 * length, rings + [(2 * v, 2 * v + 1) for v in range(length)])
    trace = kernel_trace(prism, 3)
    assert check_trace(prism, 3, [trace])
    with pytest.raises(CheckError):
        check_trace(prism, 4, [trace])


def test_a_set_that_was_struck_before_it_was_listed_goes_at_the_next_mirror():
    graph = Multigraph.numbered(3, [(0, 1), (1, 2), (0, 0), (1, 1)])

    def trace(*more):
        leaders = [({0}, PARTIAL), ({2}, TAKE, {0}, PARTIAL, LIST, 1, *more, FINAL)]
        return written(3, CASE, 0, [({0}, 1, 0, FINAL)], LEADERS, leaders)

    assert judged(graph, 1, trace()) == "FINAL leaves out a side that could be a child"
    assert judged(graph, 1, trace(MIRROR, []))["FINAL"] == 2


@needs_kernel
def test_deep_nesting_and_large_numbers_are_no_trouble():
    n = 1000
    ring = Multigraph.numbered(n, [(v, (v + 1) % n) for v in range(n)] + [(0, 1)] * 100_000)
    splits, takes = [(SPLIT, v, []) for v in range(n)], [(TAKE, {v}) for v in range(1, n)]
    with pytest.raises(CheckError, match="SMALL leaves a good side"):
        check_trace(ring, n - 1, [written(n, *splits, SMALL, 2**32 - 1)])
    with pytest.raises(CheckError, match="it ends too soon"):
        check_trace(ring, n - 1, [written(n, *splits, LEADERS, 2**32 - 1, {0}, *takes, BURN, 2**32 - 1)])


def test_a_long_check_can_be_interrupted():
    """Listing the good sides of this graph would take years."""
    earlier = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)
    try:
        with pytest.raises(KeyboardInterrupt):
            check_trace(hypercube(6), 60, [written(64, LEADERS, [])])
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, earlier)


@pytest.mark.parametrize("entry", ["sgon_sat.evidence.compiled", "sgon_sat.core.construction"])
def test_the_checkers_hold_nothing_of_the_search(entry):
    folders = {path.relative_to(ROOT).parts[1] for path in Program(ROOT, entry).sources}
    assert folders == {entry.split(".")[1]}
