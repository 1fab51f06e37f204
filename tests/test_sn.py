"""The scramble number, held against the definition."""

import json
from fractions import Fraction
from functools import cache
from itertools import combinations, count

import networkx as nx
import pytest
from helpers import ROOT, cli, graph_in, hopeless_graph, random_graphs, solved, table

import sgon_sat
from sgon_sat.backends.proving import refute
from sgon_sat.core.subdivision import subdivided
from sgon_sat.evidence.kinds.hitting import hitting_formula

ROWS = table("relatives.tsv")


def by_enumeration(graph):
    """While k − 1 vertices meet every egg, one more egg must lie in a component of the rest."""
    G, subsets = (
        nx.MultiGraph(graph.edges),
        [set(x) for r in range(graph.n) for x in combinations(range(graph.n), r)],
    )
    G.add_nodes_from(range(graph.n))
    cuts = [(sum((u in side) != (v in side) for u, v in graph.edges), side) for side in subsets]

    @cache
    def least_cut(a, b):
        return min((width for width, side in cuts if a <= side and not b & side), default=graph.n)

    def extends(eggs, k):
        meeting = next((x for x in subsets if len(x) == k - 1 and all(x & egg for egg in eggs)), None)
        return meeting is None or any(
            extends([*eggs, room], k)
            for room in map(frozenset, nx.connected_components(G.subgraph(G.nodes - meeting)))
            if all(least_cut(room, egg) >= k for egg in eggs)
        )

    return next(k - 1 for k in count(2) if k > graph.n or not extends([], k))


@cache
def small_graphs():
    return [(graph, by_enumeration(graph)) for graph, _ in random_graphs(120, 8, 9)]


def test_the_solvers_alone_agree_with_the_enumeration():
    for graph, value in small_graphs():
        result = solved(graph, invariant="sn", bounds=False, prove=True, without="scrambles")
        assert sgon_sat.verify(result)[:3] == (True, value, value), graph
        assert result.evidence["kind"] == "hitting"


def test_the_bounds_agree_with_the_enumeration():
    kinds = set()
    for graph, value in small_graphs():
        result = solved(graph, invariant="sn", prove=True)
        assert sgon_sat.verify(result)[:3] == (True, value, value), graph
        kinds.add(result.evidence["kind"])
    assert kinds == {"morphism", "divisor", "hitting"}


@pytest.mark.parametrize("row", ROWS, ids=lambda row: "-".join([row["name"], row["invariant"], row["rank"]]))
def test_each_known_value_is_verified(row):
    result = solved(graph_in(row), invariant=row["invariant"], rank=int(row["rank"]), prove=True)
    assert sgon_sat.verify(result)[:3] == (True, int(row["value"]), int(row["value"]))


def test_no_choice_of_sides_passes_for_too_high_an_order():
    for graph, value in small_graphs():
        true = solved(graph, invariant="sn", bounds=False, without="scrambles").certificate
        for large in (true["lower_bound"]["large"], []):
            claim = {
                "degree": value + 1,
                "lower_bound": {"value": value + 1, "kind": "sides", "large": large},
            }
            assert not sgon_sat.verify(true | claim), graph


def test_no_hitting_sets_refute_a_true_order():
    for graph, value in small_graphs()[:60]:
        sets = map(list, combinations(range(graph.n), value - 1))
        assert refute(hitting_formula(graph, value - 1, sets).clauses) is None, graph


def test_a_hitting_set_that_is_too_large_is_rejected():
    result = solved(graph := sgon_sat.generate("cycle", 4), invariant="sn")
    proof = refute(hitting_formula(graph, 1, [[0, 1, 2, 3]]).clauses).decode()
    forged = {"value": 1, "kind": "hitting", "formula": "hitting-1", "sets": [list("1234")], "proof": proof}
    weak = {"degree": 1, "lower_bound": {"value": 1, "kind": "eggs", "eggs": [["1"]]}, "upper_bound": forged}
    assert "more than 1 vertices" in sgon_sat.verify(result.certificate | weak).message


def test_only_a_scramble_of_the_whole_graph_is_a_witness():
    """A loop raises sgon, and contracting a bridge may raise the order."""
    lollipop = solved(sgon_sat.Multigraph.numbered(2, [(0, 1), (1, 1)]), invariant="sn").certificate
    assert not sgon_sat.verify(lollipop | {"degree": 2, "lower_bound": {"value": 2, "kind": "cycle"}})
    dumbbell = sgon_sat.solve([(0, 1)] * 3 + [(1, 2)] + [(2, 3)] * 3, invariant="sn").certificate
    eggs = {"value": 3, "kind": "eggs", "eggs": [["0"], ["1"], ["3"]], "reduced": True}
    assert not sgon_sat.verify(dumbbell | {"degree": 3, "lower_bound": eggs})


@pytest.mark.parametrize("kind", ["morphism", "divisor"])
def test_a_lent_witness_shows_only_its_own_degree(kind):
    true = json.loads((ROOT / f"tests/samples/sn-{kind}.json").read_text())
    weak = {"degree": 1, "lower_bound": {"value": 1, "kind": "eggs", "eggs": [["1"]]}}
    assert sgon_sat.verify(true | weak)[:3] == (True, 1, true["degree"])
    assert not sgon_sat.verify(true | weak | {"upper_bound": true["upper_bound"] | {"value": 1}})


@pytest.mark.parametrize("name", ["morphism", "divisor", "hitting-1"])
def test_each_sample_is_verified_explained_and_drawn(name, tmp_path):
    verdict = sgon_sat.verify(path := ROOT / f"tests/samples/sn-{name}.json")
    assert verdict and verdict.lower == verdict.upper
    assert f"sn(G) ≤ {verdict.upper}" in sgon_sat.explain(path)
    sgon_sat.draw(path, tmp_path / "scramble.svg")
    assert f"order at least {verdict.lower}" in (tmp_path / "scramble.svg").read_text()


def test_a_limit_leaves_both_bounds_verified():
    result = sgon_sat.solve(hopeless_graph(), invariant="sn", prove=True, time_limit=1.5)
    assert result.value is None and sgon_sat.verify(result)[:3] == (True, result.lower, result.proved_upper)


def test_the_command_resumes_and_decides(tmp_path):
    arguments = (
        ROOT / "instances/core/icosahedron.graph",
        "--invariant",
        "sn",
        "--checkpoint",
        tmp_path / "work",
    )
    assert cli("decide", arguments[0], 7, *arguments[1:]).stdout == "no\n"
    record = json.loads(cli("solve", *arguments, "--prove", "--json").stdout)
    assert (record["value"], record["proved_upper"], record["sgon"]) == (8, 8, None)


def test_lengths_count_as_their_paths_do():
    for graph, rng in random_graphs(40, 5, 4):
        lengths = [rng.randint(1, 3) for _ in graph.edges]
        metric = sgon_sat.Multigraph(graph.names, graph.edges, tuple(map(Fraction, lengths)))
        assert (
            solved(metric, invariant="sn").value == solved(subdivided(graph, lengths), invariant="sn").value
        )
