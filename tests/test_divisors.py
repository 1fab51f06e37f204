"""Given divisors and gonality sequences, held against the definitions."""

import json
from functools import cache
from itertools import combinations, combinations_with_replacement

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, cli, random_graphs, solved

import sgon_sat
from sgon_sat import Divisor, InputError
from sgon_sat.core.divisor import check_divisor, firings_to_each_vertex, loopless_genus
from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.lending import check_evidence

PETERSEN = ROOT / "instances/core/petersen.graph"


def is_winnable(graph, chips):
    """The greedy algorithm: debtors borrow, and the game is lost once everyone has."""
    chips, borrowed = list(chips), set()
    while min(chips) < 0 and len(borrowed) < graph.n:
        borrowed.add(v := chips.index(min(chips)))
        for u, edges in graph.neighbours[v].items():
            chips[v], chips[u] = chips[v] + edges, chips[u] - edges
    return min(chips) >= 0


def plain_rank(graph, chips):
    for size in range(max(0, sum(chips)) + 2):
        for debt in combinations_with_replacement(range(graph.n), size):
            if not is_winnable(graph, [held - debt.count(v) for v, held in enumerate(chips)]):
                return size - 1


def numbers(divisor):
    return [divisor[name] for name in divisor.graph.names]


def test_the_rank_and_its_debt_agree_with_the_definition():
    ranks = set()
    for graph, rng in random_graphs(300, 5, 6):
        divisor = Divisor(graph, [rng.randint(-2, 4) for _ in graph.names])
        debt = divisor.unpayable()
        assert divisor.rank() == debt.degree - 1 == plain_rank(graph, numbers(divisor)), (graph, divisor)
        assert min(numbers(debt)) >= 0 and not is_winnable(graph, numbers(divisor - debt))
        ranks.add(divisor.rank())
    assert ranks >= set(range(-1, 6))


def test_a_reduced_divisor_is_reduced_and_its_script_leads_to_it():
    for graph, rng in random_graphs(150, 6, 8):
        size, q = 10 ** rng.choice([1, 1, 3, 30]), rng.choice(graph.names)
        divisor = Divisor(graph, [rng.randint(-size, size) for _ in graph.names])
        reduced, others = divisor.reduced(q), set(graph.names) - {q}
        assert divisor.fire(divisor.script_to(reduced)) == reduced and all(reduced[v] >= 0 for v in others)
        for fired in (x for r in range(1, graph.n) for x in combinations(others, r)):
            assert min(map(reduced.fire(set(fired)).__getitem__, fired)) < 0


def test_equivalence_is_a_winnable_difference_of_degree_0():
    answers = set()
    for graph, rng in random_graphs(200, 5, 3):
        one, other = (Divisor(graph, rng.sample(range(-2, graph.n - 2), graph.n)) for _ in range(2))
        answers.add(answer := one.is_equivalent(other))
        assert answer == is_winnable(graph, numbers(one - other))
        assert answer == one.fire({graph.names[-1]: 10**20}).is_equivalent(other)
        assert not one.is_equivalent(one + {graph.names[0]: 1})
    assert answers == {True, False}


def test_a_divisor_speaks_in_the_users_labels():
    divisor = Divisor(nx.grid_2d_graph(2, 2), {(0, 0): 2})
    assert divisor.fire((0, 0)).chips == divisor.fire([(0, 0)]).chips == {(0, 1): 1, (1, 0): 1}
    assert divisor.script_to("(1, 1)=2") == {(0, 0): 2, (0, 1): 1, (1, 0): 1}
    assert Divisor([("a", "b", {"length": 2})], "a=1").fire("a").chips == {"e1.1": 1}


@pytest.mark.parametrize(
    "chips", ["0=1,0=2", "0=1.5", "0 1", "0=1 1=2", "7=1", {0: 0.5}, [1], {0, 1, 2}, 3, np.eye(3, dtype=int)]
)
def test_bad_chips_are_refused(chips):
    with pytest.raises(InputError):
        Divisor(nx.cycle_graph(3), chips)


def test_a_script_is_not_taken_for_a_set_of_vertices():
    divisor = Divisor(nx.cycle_graph(4), {})
    assert divisor.fire(pd.Series({0: 2, 1: 1})) == divisor.fire({0: 2, 1: 1})
    with pytest.raises(InputError, match="given twice"):
        divisor.fire([1, 0, 0, 1])


def test_a_huge_debt_is_reduced_within_a_limit(tmp_path):
    cli("generate", "cycle", 200, "-o", cycle := tmp_path / "cycle.graph")
    out = cli("divisor", cycle, "--chips", f"1={-(10**20)}", "--time-limit", 30, "--json").stdout
    assert json.loads(out)["rank"] == -1


def test_a_huge_rank_is_rejected_without_paying_its_debts():
    true, huge = sgon_sat.solve("C~", invariant="dgon").certificate, 10**18
    verdict = sgon_sat.verify(true | {"rank": huge, "degree": huge, "divisor": {"0": huge}}, time_limit=10)
    assert "negative degree" in verdict.message


def test_divisors_on_different_graphs_are_not_compared():
    with pytest.raises(InputError, match="different graphs"):
        Divisor(nx.cycle_graph(3), {}).is_equivalent(Divisor(nx.path_graph(3), {}))


def test_the_command_gives_what_was_asked():
    def record(*arguments):
        return json.loads(cli("divisor", PETERSEN, "--chips", "1=5, 2=-1", "--json", *arguments).stdout)

    divisor, found = Divisor(sgon_sat.read(PETERSEN), {1: 5, 2: -1}), record("--reduce-at", 4)
    assert (found["degree"], found["rank"]) == (4, 0)
    assert divisor.fire(found["script"]).chips == found["reduced"] == divisor.reduced(4).chips
    assert (divisor - found["unpayable"]).fire(found["unpaid_script"]).chips == found["unpaid"]
    chips = ",".join(f"{v}={held}" for v, held in divisor.fire([3, 4]).chips.items())
    found = record("--equivalent-to", chips, "--fire", "3,4", "--no-rank")
    assert (found["equivalent"], found["script"], found["rank"]) == (True, {"3": 1, "4": 1}, None)
    assert found["fired"] == divisor.fire([3, 4]).chips


def test_a_limit_leaves_the_rank_unknown(tmp_path):
    (path := tmp_path / "k.txt").write_text(str(list(nx.complete_graph(24).edges)))
    chips = ",".join(f"{v}=10" for v in range(24))
    done = cli("divisor", path, "--chips", chips, "--reduce-at", 0, "--time-limit", 0.3, "--json")
    assert (done.returncode, json.loads(done.stdout)["rank"]) == (3, None)


def test_any_divisor_is_drawn():
    assert ">-7<" in cli("draw", PETERSEN, "--chips", "1=5,2=-7", "-o", "-", "--as", "svg").stdout


def test_the_explained_firings_reach_every_vertex():
    for graph, _ in random_graphs(40, 9, 6):
        chips = solved(graph, invariant="dgon").witness
        reached = {v for v in range(graph.n) if chips[v]}
        for run in firings_to_each_vertex(graph, chips):
            divisor = Divisor(graph, chips)
            for burnt, first in run:
                divisor = divisor.fire([name for v, name in enumerate(graph.names) if v not in burnt])
                assert min(numbers(divisor)) >= 0 and all(numbers(divisor)[v] for v in first)
                reached |= first
        assert len(reached) == graph.n
    assert "which reaches" in sgon_sat.explain(sgon_sat.solve(nx.petersen_graph(), invariant="dgon"))


# Sequences


@cache
def small_sequences():
    """By trying every reduced divisor, which takes nothing from Riemann–Roch but its ceiling."""
    graphs = [graph for graph, _ in random_graphs(60, 5, 9)]
    options = {"invariant": "dgon", "encoding": "brute", "bounds": False}
    ranks = [range(1, loopless_genus(graph) + 2) for graph in graphs]
    return [
        (g, [solved(g, rank=r, **options).value for r in rs]) for g, rs in zip(graphs, ranks, strict=True)
    ]


def test_each_rank_alone_agrees_with_trying_everything():
    for graph, values in small_sequences():
        for rank, value in enumerate(values, 1):
            result = solved(graph, invariant="dgon", rank=rank, bounds=False, prove=True)
            assert sgon_sat.verify(result)[:3] == (True, value, value), (graph, rank)


def test_a_sequence_agrees_with_trying_everything():
    for graph, values in small_sequences():
        results = sgon_sat.solve_sequence(graph, rank=range(1, len(values) + 1), prove=True)
        assert [sgon_sat.verify(result)[1:3] for result in results] == [(x, x) for x in values], graph


def test_the_checker_of_a_high_rank_agrees_with_the_definition():
    for graph, rng in random_graphs(150, 4, 9):
        chips = [rng.randint(0, 5) for _ in graph.names]
        if (rank := plain_rank(graph, chips)) > 0:
            assert check_divisor(graph, chips, rank) == sum(chips)
        with pytest.raises(CheckError, match="rank too low"):
            check_divisor(graph, chips, rank + 1)


def test_no_rank_lends_another_too_much():
    for graph, values in small_sequences()[:30]:
        results = [solved(graph, invariant="dgon", rank=r + 1) for r in range(len(values))]
        for s, least in enumerate(values, 1):
            own = {"value": least, "kind": "firing", "proof_system": "firing-1", "automorphisms": []}
            for result in results:
                forged = {"value": result.value + 1, "kind": "rank", "rank": s, "evidence": own}
                with pytest.raises(CheckError, match="does not show that"):
                    check_evidence(forged, graph, result.quantity)


def test_the_sequence_of_k8_is_that_of_cools_and_panizzut():
    """For r = k(k + 3)/2 − h with 0 ≤ h ≤ k, it is 8k − h."""
    expected = [8 * k - h for k in range(1, 6) for h in range(k, -1, -1)] + [42]
    assert [result.value for result in sgon_sat.solve_sequence(nx.complete_graph(8))] == expected


def test_the_commands_give_a_record_and_a_certificate_for_each_rank(tmp_path):
    cube, options = ROOT / "instances/core/cube.graph", ("--invariant", "dgon", "--json", "--prove", "--rank")
    solve = cli("solve", cube, *options, "all", "--certificate", tmp_path / "c.json")
    batches = [
        cli("batch", cube, *options, span, "--out", tmp_path / "runs.jsonl") for span in ("2-3", "1-5")
    ]
    for lines in (solve.stdout, batches[0].stdout + batches[1].stdout):
        found = sorted((record["rank"], record["value"]) for record in map(json.loads, lines.splitlines()))
        assert found == [(1, 4), (2, 6), (3, 7), (4, 8), (5, 10)]
    assert sgon_sat.verify(tmp_path / "c-dgon_3.json")[:3] == (True, 7, 7)


@pytest.mark.parametrize("rank", ["0-2", "3-2", "1-", "some", range(1, 6, 2)])
def test_a_bad_span_is_refused(rank):
    with pytest.raises(InputError, match="a span such as"):
        sgon_sat.solve_sequence("C~", rank=rank)


def test_a_span_is_no_rank():
    with pytest.raises(InputError, match="solve_sequence"):
        sgon_sat.solve("C~", invariant="dgon", rank="1-2")
    sample = json.loads((ROOT / "tests/samples/dgon-rank.json").read_text())
    assert sgon_sat.verify(sample)[:3] == (True, 15, 15) and not sgon_sat.verify(sample | {"rank": "all"})


def test_a_rank_that_stays_open_uses_those_after_it(monkeypatch):
    def run(task, watcher=None):
        is_stopped = task.options.rank == 4 and not task.targets
        return task.result((), 1.0, "time limit") if is_stopped else task.result(task.run())

    monkeypatch.setattr("sgon_sat.api.run", run)
    results = list(sgon_sat.solve_sequence(nx.complete_graph(8), rank="3-5", prove=True))
    assert [(result.value, result.stopped_by) for result in results] == [(14, None), (15, None), (16, None)]
    assert "rank 5" in results[1].upper_reason and sgon_sat.verify(results[1])[:3] == (True, 15, 15)
