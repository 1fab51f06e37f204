"""The lower bounds of docs/bounds.md: none passes the value, and `verify` accepts just what they show."""

import random
from fractions import Fraction
from itertools import combinations, islice

import pytest
from fuzz import relabelled
from fuzz_bounds import Interval, scramble_bounds, unsound_window
from helpers import ROOT, SMALL, random_graphs, solved
from planted import planted
from thin_graphs import THIN, ring

import sgon_sat
from sgon_sat import kernel
from sgon_sat.cli.main import main
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence import linkage, subject
from sgon_sat.evidence.kinds.spectrum import check_eigenvalues
from sgon_sat.evidence.lending import check_evidence
from sgon_sat.evidence.spectrum import is_semidefinite
from sgon_sat.evidence.window import cases, pieces
from sgon_sat.graph.families import generate
from sgon_sat.graph.reductions import reduce
from sgon_sat.invariants.sgon import definition
from sgon_sat.invariants.sgon.bounds.connectivity import edge_connectivity
from sgon_sat.invariants.sgon.bounds.lower import minor_bound
from sgon_sat.invariants.sgon.bounds.routing import routing_bounds
from sgon_sat.invariants.sgon.bounds.spectral import DENOMINATOR
from sgon_sat.invariants.sgon.sweeps.sweeps import heuristics
from sgon_sat.options import Options
from sgon_sat.search import steps, turns
from sgon_sat.search.events import Lower, Proved, Upper
from sgon_sat.search.improvers import Improver
from sgon_sat.search.steps import Search

KNOWN = [
    *list(SMALL.values())[::3],
    *(
        (generate(*name), sgon)
        for name, sgon in [(("torus", 4, 4), 8), (("grid", 4, 6), 4), (("rook", 3, 3), 6)]
    ),
    *((generate("complete-bipartite", a, 7), a) for a in (2, 3, 5)),
    *((generate("complete", n), n - 1) for n in (4, 7)),
    *((planted(random.Random(seed), 3 + seed % 4, 8), 3 + seed % 4) for seed in range(20)),  # at most so much
]


def defect(graph, evidence):
    try:
        check_evidence(evidence, graph, degree=10**6)
    except CheckError as error:
        return error.defect
    return None


def cuts(graph):
    sides = (set(side) for size in range(1, graph.n) for side in combinations(range(graph.n), size))
    return [(len(side), sum((u in side) != (v in side) for u, v in graph.edges)) for side in sides]


def test_no_scramble_passes_the_value_and_the_checker_agrees():
    tight = dict.fromkeys(("eggs", "spectrum", "routing"), 0)
    for graph, sgon in KNOWN:
        for evidence in scramble_bounds(graph):
            assert evidence["value"] <= sgon, (graph, evidence)
            assert defect(graph, evidence) is None, (graph, evidence)
            assert defect(graph, evidence | {"value": sgon + 1}) == "bound too high", (graph, evidence)
            tight[evidence["kind"]] += evidence["value"] == sgon > 2
    assert min(tight.values()) >= 3, tight


def test_finder_and_checker_draw_the_line_at_the_same_value():
    for seed, degree in enumerate((3, 4, 6, 9)):
        graph = generate("random-regular-multigraph", degree, 40, seed=seed)
        for evidence in scramble_bounds(graph):
            assert defect(graph, evidence) is None
            assert defect(graph, evidence | {"value": evidence["value"] + 1}) == "bound too high"


def test_the_eigenvalues_bound_every_cut():
    for graph, _ in random_graphs(60, 7):
        low, high = (Fraction(end, DENOMINATOR) for end in heuristics.laplacian_range(graph, DENOMINATOR))
        check_eigenvalues(graph, low, high)
        assert all(low <= Fraction(graph.n * cut, s * (graph.n - s)) <= high for s, cut in cuts(graph))


def test_a_false_eigenvalue_is_not_accepted():
    petersen, little = generate("petersen"), Fraction(1, 1000)  # its positive eigenvalues are 2 and 5
    check_eigenvalues(petersen, 2 - little, 5 + little)
    for low, high in ((2 + little, 5 + little), (2 - little, 5 - little)):
        with pytest.raises(CheckError, match="false eigenvalue"):
            check_eigenvalues(petersen, low, high)


def test_connectivity_is_that_of_the_definition():
    for graph, _ in random_graphs(300, 8):
        if graph.n > 1:
            least = min(cut for _, cut in cuts(graph))
            assert (
                edge_connectivity(graph, 99)
                == linkage.connectivity(dict(enumerate(graph.neighbours)), 99)
                == least
            )


def test_the_checker_reduces_as_the_search_does():
    for graph, _ in random_graphs(400, 14):
        ours, theirs = reduce(graph).graph, subject.reduced(graph)
        assert ours.n == theirs.graph.n and ours.loops == theirs.graph.loops
        if ours.n > 1:
            number = [theirs.number[name] for name in ours.names]
            mapped = sorted(sorted((number[u], number[v])) for u, v in ours.edges)
            assert mapped == sorted(map(sorted, theirs.graph.edges))


def test_some_case_of_every_window_has_no_greater_value():
    rng = random.Random(0)
    for graph, sgon in [*SMALL.values(), *KNOWN]:
        for _ in range(3):
            assert unsound_window(graph, sgon, rng) is None


@pytest.mark.parametrize(("name", "sgon"), list(zip(THIN, (3, 4, 4, 3, 3), strict=True)))
def test_long_thin_graphs_are_exact_with_evidence(name, sgon, monkeypatch):
    monkeypatch.setattr(kernel, "MOST_VERTICES", 128)  # so that, as on a longer one, no question is asked
    graph = relabelled(THIN[name](300), random.Random(0))
    result = solved(graph, prove=True, time_limit=60)
    assert result.evidence["kind"] in ("window", "eggs", "connectivity", "scramble")
    assert sgon_sat.verify(result.certificate, graph)[:3] == (True, sgon, sgon)


def test_a_piece_has_every_tree():
    for terminals, trees in enumerate((1, 1, 8, 64, 832), start=1):
        star, window = generate("complete-bipartite", terminals, 1), range(terminals)
        assert len(list(cases(star, window, pieces(star, window), 9))) == trees


def names(*sets):
    return [[str(v) for v in vertices] for vertices in sets]


LADDER = Multigraph.numbered(6, [(0, 1), (2, 3), (4, 5), (0, 2), (2, 4), (1, 3), (3, 5)])
LOOPS = ring([(0, 0)], [(0, 0)], 8)
RUNGS = {"kind": "eggs", "value": 2, "eggs": names((1, 2), (3, 4), (5, 6))}
ROUTED = {"kind": "routing", "value": 2, "terminals": list(LADDER.names), "blur": 1}
LENGTHS = [[str(u + 1), str(v + 1), 1] for u, v in LADDER.edges]
WINDOW = {"kind": "window", "value": 2, "vertices": ["1", "2", "3"], "cases": [{"kind": "cycle", "value": 2}]}


@pytest.mark.parametrize(
    ("expected", "graph", "evidence"),
    [
        (None, LADDER, RUNGS),
        (None, LADDER, RUNGS | {"threads": names((1, 3, 5), (2, 4, 6))}),
        ("bound too high", LADDER, RUNGS | {"value": 3}),
        ("bound too high", LADDER, RUNGS | {"eggs": names((1, 2))}),
        ("bound too high", LADDER, RUNGS | {"threads": names((1, 3, 5))}),
        ("bound too high", LADDER, RUNGS | {"threads": names((1, 4, 5), (2, 3, 6))}),
        ("not a scramble", LADDER, RUNGS | {"threads": names((1, 3, 5), (2, 4))}),
        ("not a scramble", LADDER, RUNGS | {"eggs": names((1, 5), (2, 6))}),
        ("repeated vertex", LADDER, RUNGS | {"threads": names((1, 3, 5), (1, 3, 5))}),
        ("repeated vertex", LADDER, RUNGS | {"eggs": names((1, 2), (2, 4))}),
        ("unknown vertex", LADDER, RUNGS | {"reduced": True}),
        ("malformed", LADDER, RUNGS | {"reduced": "no"}),
        ("malformed", LADDER, RUNGS | {"eggs": [[], []]}),
        (None, LADDER, ROUTED | {"lengths": LENGTHS}),
        ("malformed", LADDER, ROUTED | {"lengths": [*LENGTHS, ["1", "6", 1]]}),
        ("malformed", LADDER, ROUTED | {"lengths": [*LENGTHS[1:], ["1", "2", 0]]}),
        ("malformed", LADDER, ROUTED | {"lengths": LENGTHS, "blur": 0}),
        ("repeated vertex", LADDER, ROUTED | {"lengths": LENGTHS, "terminals": ["1"] * 9}),
        ("malformed", LADDER, {"kind": "spectrum", "value": 2, "low": [1, 0], "high": [6, 1]}),
        ("false eigenvalue", LADDER, {"kind": "spectrum", "value": 2, "low": [2, 1], "high": [6, 1]}),
        (None, LOOPS, WINDOW),
        ("bound too high", LOOPS, WINDOW | {"value": 3}),
        ("case missing", LOOPS, WINDOW | {"cases": []}),
        ("malformed", LOOPS, WINDOW | {"cases": [WINDOW]}),
        ("malformed", LOOPS, WINDOW | {"cases": [7]}),
    ],
)
def test_forged_evidence(expected, graph, evidence):
    assert defect(graph, evidence) == expected


def test_eggs_that_are_each_linked_to_a_large_one_need_not_be_linked():
    graph = Multigraph.numbered(4, [(0, 1), *[(0, 2), (1, 3)] * 3])
    assert defect(graph, {"kind": "eggs", "value": 3, "eggs": names((1, 2), (3,), (4,))}) == "bound too high"


@pytest.mark.parametrize("kind", ["routing", "spectrum", "eggs", "window"])
def test_the_samples_still_verify_and_are_explained(kind):
    path = ROOT / f"tests/samples/{kind}-v2.json"
    verdict = sgon_sat.verify(path)
    assert verdict.valid and verdict.lower >= 3
    assert main(["explain", str(path)]) == 0


def test_a_large_graph_has_both_bounds_before_it_is_reduced(monkeypatch):
    monkeypatch.setattr("sgon_sat.invariants.sgon.definition.reduce", lambda _: pytest.fail("it was reduced"))
    events = islice(Search(THIN["prism"](4000), Options()).run(), 2)
    assert [(type(event), event.value) for event in events] == [(Lower, 2), (Upper, 4000)]


def test_improvers_are_paid_in_advance_and_take_turns(monkeypatch):
    clock = [0.0]

    def work(name, seconds):
        while True:
            clock[0] += seconds
            yield name

    monkeypatch.setattr(turns.time, "perf_counter", lambda: clock[0])
    improvers = [
        Improver(work("a", 1), lambda: 1 / 2, advance=lambda: 4),
        Improver(work("b", 1), lambda: 1 / 4),
        Improver(work("c", 1), lambda: 1, after=1000),
    ]
    assert "".join(islice(turns.take_turns(work("?", 4), improvers, Interval(1, 9)), 8)) == "aba?aba?"


def test_every_minor_passes_its_check():
    graphs = [graph for graph, _ in random_graphs(100, 14, 40)] + [generate("random-regular", 5, 300)]
    for graph in graphs:
        if (bound := minor_bound(graph, graph, range(graph.n))).k > 0:
            assert check_evidence(bound.evidence, graph).value == bound.k + 1


def test_a_large_graph_has_a_minor_and_a_sweep_before_it_is_reduced(monkeypatch):
    monkeypatch.setattr(definition, "VERY_SLOW_TO_REDUCE", 100)
    monkeypatch.delattr(definition, "reduce")
    *_, lower, upper = islice(Search(generate("random-regular", 3, 200), Options()).run(), 3)
    assert type(lower) is Lower and "minor" in lower.reason and lower.value > 6
    assert type(upper) is Upper and "sweep" in upper.reason and upper.value < 60


@pytest.mark.parametrize("scale", [1, 2**55, 2**90])
def test_semidefinite_matrices_are_told_at_any_size_of_their_entries(scale):
    def matrix(corner):
        return [[scale * x for x in row] for row in ([4, -2, 2], [-2, 5, 3], [2, 3, corner])]

    assert [is_semidefinite(matrix(corner)) for corner in (-1, 4, 6)] == [False, False, True]


def test_a_routing_whose_lengths_pass_a_machine_word_has_the_same_loads():
    graph = generate("random-regular", 3, 40)
    evidence = next(filter(None, routing_bounds(graph, Interval(1, None)))).evidence
    lengths = [[u, v, length << 11] for u, v, length in evidence["lengths"]]
    longer = evidence | {"lengths": lengths, "blur": evidence["blur"] << 11}
    assert check_evidence(longer, graph).shown == check_evidence(evidence, graph).shown


def test_evidence_that_is_soon_replaced_is_not_checked(monkeypatch):
    monkeypatch.setattr(steps, "PATIENCE", 600)

    def proved(**options):
        search = Search(
            generate("random-regular", 3, 50), Options(prove=True, without="scrambles", **options)
        )
        return [event.value for event in search.run() if type(event) is Proved], search.lower

    (eager, value), (lazy, _) = proved(time_limit=600), proved()
    assert len(eager) > 1 and eager[-1] == lazy[-1] == value and len(lazy) < len(eager)
