"""Many graphs, results files, formulas and indices, from Python."""

import json
import shutil
from pathlib import Path

import networkx as nx
import pytest
from helpers import cli
from pysat.formula import CNF
from pysat.solvers import Solver

import sgon_sat
from sgon_sat import InputError
from sgon_sat.backends.proving import refute

GRAPHS = {"K4": "C~", "C5": nx.cycle_graph(5)}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def values(*paths):
    return [(record["name"], record["value"]) for record in sgon_sat.read_results(*paths)]


def test_a_batch_of_graphs_is_resumed():
    out = Path("results.jsonl")
    assert sgon_sat.solve_batch({"K4": "C~"}, out, certificates="kept") == {"exact": 1}
    first = out.read_text()
    assert sgon_sat.solve_batch(GRAPHS, out, certificates="kept") == {"exact": 2}
    assert out.read_text().startswith(first) and out.read_text().count("\n") == 2
    assert values(out) == [("K4", 3), ("C5", 2)]
    assert [sgon_sat.verify(record["certificate"]).upper for record in sgon_sat.read_results(out)] == [3, 2]


def test_the_command_resumes_a_batch_of_files():
    Path("graphs.g6").write_text("C~\nBw\n")
    sgon_sat.solve_batch("graphs.g6", "results.jsonl", invariant="dgon", rank="1-2")
    again = cli("batch", "graphs.g6", "-o", "results.jsonl", "--invariant", "dgon", "--rank", "1-2")
    assert "0 new, 4 already recorded" in again.stdout
    assert [value for _, value in values("results.jsonl")] == [3, 4, 2, 3]


def test_shards_are_merged_and_a_missing_one_is_named():
    for index in (1, 2):
        sgon_sat.solve_batch(GRAPHS, f"{index}.jsonl", shard=f"{index}/2")
    assert values("1.jsonl", "2.jsonl") == [("K4", 3), ("C5", 2)]
    with pytest.warns(UserWarning, match="lack the shard 2/2"):
        assert values("1.jsonl") == [("K4", 3)]


def test_a_formula_comes_back_as_a_checked_answer():
    exported, clauses = sgon_sat.export("C~", 3, "yes.cnf"), CNF("yes.cnf").clauses
    assert exported["constraints"] == len(clauses)
    with Solver(bootstrap_with=clauses) as solver:
        assert solver.solve()
        Path("model").write_text(f"SAT\n{' '.join(map(str, solver.get_model()))}\n")
    record = sgon_sat.decode("C~", 3, "model", formula="yes.cnf")
    assert record["answer"] == "yes" and sgon_sat.verify(record.pop("certificate"), "C~").upper == 3
    Path("K4.g6").write_text("C~\n")
    assert json.loads(cli("decode", "K4.g6", 3, "model", "--json").stdout) == record | {"name": "K4"}
    with pytest.raises(InputError, match="not a solution"):
        sgon_sat.decode("C~", 2, "model")


def test_a_no_needs_its_proof():
    sgon_sat.export("C~", 2, "no.cnf")
    Path("answer").write_text("UNSAT\n")
    Path("proof").write_bytes(refute(CNF("no.cnf").clauses))
    assert sgon_sat.decode("C~", 2, "answer")["answer"] == "unknown"
    assert sgon_sat.decode("C~", 2, "answer", proof="proof")["answer"] == "no"


@pytest.mark.parametrize(
    "call",
    [
        lambda: sgon_sat.solve_batch(GRAPHS, "notes.cnf", force=True),
        lambda: sgon_sat.solve_batch("notes.cnf", "notes.cnf"),
        lambda: sgon_sat.solve_batch(GRAPHS, "-"),
        lambda: sgon_sat.solve_batch(None, "results.jsonl"),
        lambda: sgon_sat.solve_batch(GRAPHS, "results.jsonl", shard="3/2"),
        lambda: sgon_sat.read_results("notes.cnf"),
        lambda: sgon_sat.export("C~", 3, "notes.cnf"),
        lambda: sgon_sat.decode("C~", 3, [1, -2]),
        lambda: sgon_sat.draw(sgon_sat.solve("C~"), ax="notes.cnf"),
        lambda: sgon_sat.stable_graphs("2"),
    ],
)
def test_a_slip_is_named_and_touches_no_file(call):
    (notes := Path("notes.cnf")).write_text("mine")
    with pytest.raises(InputError):
        call()
    assert list(Path().iterdir()) == [notes] and notes.read_text() == "mine"


@pytest.mark.skipif(not (shutil.which("geng") or shutil.which("nauty-geng")), reason="needs nauty")
def test_a_census_of_stable_graphs():
    assert sgon_sat.solve_batch(sgon_sat.stable_graphs(2), "results.jsonl") == {"exact": 3}
    assert values("results.jsonl") == [("graph 1", 2), ("graph 2", 2), ("graph 3", 2)]


@pytest.mark.parametrize("style", ["table", "csv", "latex"])
def test_a_report_has_the_tables_of_the_command(style):
    sgon_sat.solve_batch(GRAPHS, "r.jsonl")
    text = sgon_sat.report("r.jsonl", style=style, columns=["name", "sgon"], where="sgon > 2")
    printed = cli("report", "r.jsonl", "--as", style, "--columns", "name,sgon", "--where", "sgon > 2").stdout
    assert "K4" in text and "C5" not in text and printed.startswith(text.replace("\r\n", "\n"))


def test_a_report_names_a_graph_that_its_condition_leaves_undecided():
    sgon_sat.solve_batch(GRAPHS, "r.jsonl")
    sgon_sat.solve_batch({"K4": "C~"}, "r.jsonl", invariant="dgon")
    with pytest.warns(UserWarning, match="undecided: C5"):
        text = sgon_sat.report("r.jsonl", style="csv", columns="name", where="dgon == sgon")
    assert text.split() == ["name", "K4"]


def test_a_comparison_is_resumed_by_the_command():
    Path("graphs.g6").write_text("C~\nDhc\n")
    runs = sgon_sat.compare("graphs.g6", ["bond", "tree"], out="runs.csv")
    assert [(run["contender"], run["value"]) for run in runs] == [
        ("bond", 3),
        ("tree", 3),
        ("bond", 2),
        ("tree", 2),
    ]
    assert (
        "not made again: 4"
        in cli("compare", "graphs.g6", "--encodings", "bond,tree", "-o", "runs.csv").stderr
    )
    assert [run["name"] for run in sgon_sat.compare(GRAPHS, "bond")] == ["K4", "C5"]


def test_a_comparison_raises_on_a_contradiction():
    sgon_sat.compare(GRAPHS, "bond", out="runs.jsonl")
    first, *rest = map(json.loads, Path("runs.jsonl").read_text().splitlines())
    forged = [first | dict.fromkeys(("sgon", "value", "lower", "upper"), 4), *rest]
    Path("runs.jsonl").write_text("".join(json.dumps(run) + "\n" for run in forged))
    with pytest.raises(sgon_sat.SolverError, match="contradiction: K4"):
        sgon_sat.compare(GRAPHS, "bond,tree", out="runs.jsonl")


def test_many_decisions_agree_with_the_values():
    graphs = [graph for graph in nx.graph_atlas_g()[2:120] if nx.is_connected(graph)]
    values = [result.value for result in sgon_sat.solve_many(graphs)]
    assert list(sgon_sat.decide_many(graphs, min=2, max=3)) == [2 <= value <= 3 for value in values]
    assert list(sgon_sat.decide_many(graphs, min=4, jobs=2)) == [value >= 4 for value in values]


def test_a_limit_leaves_a_decision_open():
    graph = sgon_sat.generate("random-regular", 3, 240)
    assert list(sgon_sat.decide_many([graph], max=26, time_limit=0.3)) == [None]


def test_the_best_indices_come_with_a_certificate():
    graph = [(0, 1)] * 3 + [(1, 2)] + [(2, 3)] * 3
    found = sgon_sat.best_indices(graph, nx.path_graph("abcd"), dict(enumerate("abcd")))
    assert (found["degree"], found["indices"]) == (3, [1, 1, 1, 3, 1, 1, 1])
    assert sgon_sat.verify(found["certificate"], graph).upper == 3


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: sgon_sat.best_indices("Bw", [(0, 1)], {0: 0, 1: 1}), "no node for the vertex '2'"),
        (lambda: sgon_sat.best_indices("Bw", [0, 1], [0, 1, 1]), "expected the edges of a tree"),
        (lambda: sgon_sat.best_indices("A_", [(0, 1)], {0: 0, 1: 1}, invariant="dgon"), "no other invariant"),
        (lambda: sgon_sat.decide_many(GRAPHS, min=3, max=2), "no value is"),
        (lambda: sgon_sat.compare(GRAPHS, 3), "encodings must be a list of names"),
        (lambda: sgon_sat.compare("absent.g6"), "absent.g6"),
        (lambda: sgon_sat.report("r.jsonl", style="html"), "unknown style"),
    ],
)
def test_bad_arguments_are_named(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_a_matching_is_what_the_command_finds():
    printed = json.loads(cli("indices", "--matching", "ace", "acf", "bde", "--json").stdout)
    found = sgon_sat.solve_matching(["ace", "a,c,f", ("b", "d", "e")], save="m")
    assert sgon_sat.verify(found.pop("certificate"), sgon_sat.read("m.graph")).upper == found["target"]
    assert found | {"seconds": 0} == printed | {"seconds": 0} and found["has_matching"]
    assert sgon_sat.solve_matching(["ace", "ade", "bce", "acf"])["has_matching"] is False
