"""Scrambles: the checker against the definition, false scrambles, and the finder."""

import json
from collections import Counter
from itertools import combinations, pairwise

import networkx as nx
import pytest
from helpers import ROOT, SMALL, random_graphs, solved

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.lending import check_evidence
from sgon_sat.evidence.scramble import Scramble, checker_for
from sgon_sat.evidence.verdict import verify_certificate
from sgon_sat.graph.families import complete, cycle, hypercube
from sgon_sat.graph.reductions import reduce
from sgon_sat.invariants.sgon.bounds.scrambles import find_scramble, scramble_evidence
from sgon_sat.invariants.sgon.definition import StableGonality
from sgon_sat.options import Options
from sgon_sat.search.events import Lower, Proved
from sgon_sat.search.known import Known
from sgon_sat.search.task import Task

CUBE = hypercube(3)


def connected_sets(graph):
    whole = nx.Graph(graph.edges)
    whole.add_nodes_from(range(graph.n))
    subsets = (c for size in range(1, graph.n + 1) for c in combinations(range(graph.n), size))
    return [sum(1 << v for v in subset) for subset in subsets if nx.is_connected(whole.subgraph(subset))]


def by_definition(graph, eggs):
    subsets = range(1 << graph.n)
    cuts = (s for s in subsets if any(not egg & ~s for egg in eggs) and any(not egg & s for egg in eggs))
    return (
        min(s.bit_count() for s in subsets if all(egg & s for egg in eggs)),
        min((sum((s >> u ^ s >> v) & 1 for u, v in graph.edges) for s in cuts), default=None),
    )


def test_both_numbers_are_those_of_the_definition():
    for graph, rng in random_graphs(80, 8):
        checkers, sets = [checker_for(graph, k) for k in range(graph.n + graph.m + 1)], connected_sets(graph)
        cases = {Scramble(s): [egg for egg in sets if egg.bit_count() == s] for s in range(1, graph.n + 1)}
        for most in (2, 3, 8):
            eggs = rng.choices([egg for egg in sets if egg.bit_count() <= most], k=rng.randint(1, 12))
            cases[Scramble(eggs=tuple(eggs))] = eggs
        for scramble, eggs in cases.items():
            assert sorted(checkers[0].eggs(scramble)) == sorted(eggs)
            hitting = next(k for k, each in enumerate(checkers) if each.hitting_set(scramble) is not None)
            cut = next((k for k, each in enumerate(checkers) if each.is_separable(scramble)), None)
            assert (hitting, cut) == by_definition(graph, eggs)


def test_the_bound_from_disjoint_groups_never_passes_the_hitting_number():
    for graph, _ in random_graphs(200, 8, 20):
        eggs = [1 << u | 1 << v for u, v in graph.bundles]
        hitting = min(x.bit_count() for x in range(1 << graph.n) if all(egg & x for egg in eggs))
        assert not eggs or checker_for(graph, hitting).hitting_set(Scramble(eggs=tuple(eggs))), graph


def test_no_scramble_is_found_above_sgon():
    for graph, sgon in SMALL.values():
        assert find_scramble(graph, sgon + 1, reduce(graph), steps=20_000) is None


@pytest.mark.parametrize(
    ("graph", "value", "scramble", "cause"),
    [
        (CUBE, 4, {"egg_size": 1}, "fewer than 4 edges separate"),
        (CUBE, 5, {"egg_size": 3}, "fewer than 5 edges separate"),
        (CUBE, 4, {"egg_size": 5}, "fewer than 4 vertices meet"),
        (complete(5), 5, {"egg_size": 2}, "fewer than 5 vertices meet"),
        (CUBE, 4, {"eggs": [["1"], ["2"], ["3"], ["4"]]}, "fewer than 4 edges separate"),
        (cycle(3), 3, {"eggs": [["1", "2"], ["2", "3"], ["1", "3"]]}, "fewer than 3 vertices meet"),
        (cycle(6), 3, {"eggs": [["1", "4"], ["2", "5"], ["3", "6"]]}, "not connected"),
        (Multigraph.numbered(2, [(0, 0), (0, 1), (1, 1)]), 2, {"egg_size": 1}, "fewer than 2 edges"),
        (CUBE, 4, {"egg_size": 9}, "cannot have 9"),
        (CUBE, 4, {"egg_size": 0}, "cannot have 0"),
        (CUBE, 4, {"egg_size": "2"}, "must be of type int"),
        (CUBE, 4, {"eggs": []}, "one or more"),
        (CUBE, 4, {"eggs": [[]]}, "one or more"),
        (CUBE, 4, {"eggs": [["1", ["2"]]]}, "mentions"),
        (CUBE, 4, {"eggs": [["9"]]}, "mentions '9'"),
        (CUBE, 4, {}, "either"),
        (CUBE, 4, {"egg_size": 2, "eggs": [["1"]]}, "either"),
    ],
)
def test_a_false_scramble_is_rejected(graph, value, scramble, cause):
    with pytest.raises(CheckError, match=cause):
        check_evidence({"value": value, "kind": "scramble"} | scramble, graph, degree=10)


def test_the_cube_gets_its_twelve_edges():
    certificate = solved(CUBE, prove=True).certificate
    assert certificate["lower_bound"] == {"value": 4, "kind": "scramble", "egg_size": 2}
    assert certificate["version"] == 2
    assert "the 12 edges" in verify_certificate(certificate).message


def test_eggs_are_lifted_to_the_input():
    """With one edge subdivided 20 times, the cube has no uniform scramble of order 4."""
    (u, v), *others = CUBE.edges
    graph = Multigraph.numbered(28, [*others, *pairwise([u, *range(8, 28), v])])
    scramble = find_scramble(graph, 4, reduce(graph))
    assert scramble.eggs
    assert check_evidence(scramble_evidence(graph, scramble, 4), graph, degree=4).value == 4


def test_most_small_graphs_have_a_reason_that_can_be_read():
    kinds = Counter()
    for small in filter(nx.is_connected, nx.graph_atlas_g()[1:]):
        graph = Multigraph.numbered(len(small), small.edges)
        if not graph.betti_number:
            kinds["simpler"] += 1
            continue
        value, invariant = solved(graph).sgon, StableGonality(graph, Options(prove=True))
        evidence = next((e for e in invariant.readable_evidence(value) if e["value"] >= value), None)
        if evidence:
            check_evidence(evidence, graph)
        kinds[evidence and next((key for key in ("egg_size", "eggs") if key in evidence), "simpler")] += 1
    assert kinds == {"simpler": 727, "egg_size": 168, "eggs": 48, None: 53}


@pytest.mark.parametrize("name", ["scramble-uniform.json", "scramble-listed.json"])
def test_the_samples_verify(name):
    certificate = json.loads((ROOT / "tests" / "samples" / name).read_text())
    verdict = verify_certificate(certificate)
    assert certificate["lower_bound"]["kind"] == "scramble"
    assert verdict.valid
    assert verdict.lower == verdict.upper


def test_a_scramble_replaces_a_machine_proof():
    earlier = solved(CUBE, prove=True, bounds=False).evidence
    task = Task(CUBE, Options(prove=True), known=Known(lower=Lower(4, "earlier"), proved=Proved(4, earlier)))
    assert earlier["kind"] != "scramble" == task.result(task.run()).evidence["kind"]
