"""`export` without K: formulas at sgon − 1 and sgon, and an index of their answers."""

import csv
import shutil
from pathlib import Path

import pytest
from helpers import ROOT
from pysat.formula import CNF
from pysat.solvers import Cadical195
from test_batch_support import C5, K4, write_endless, write_lines

import sgon_sat
from sgon_sat.cli.main import main


@pytest.fixture(autouse=True)
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("in/more").mkdir(parents=True)
    write_lines(Path("in/=g.g6"), K4)
    write_lines(Path("in/more/=g.g6"), C5)  # the same name
    return lambda command: (main(command.split()), *capsys.readouterr())


def index():
    return list(csv.DictReader(Path("set/index.csv").read_text().splitlines()))


def snapshot():
    return {path.name: path.read_bytes() for path in Path("set").iterdir()}


def test_the_index_has_the_answer_of_each_formula(run):
    write_lines(Path("in/tree.g6"), "A_")
    assert run("export in -o set --encoding bond")[0] == 0
    rows = index()
    assert [(row["name"], row["k"]) for row in rows[:4]] == [("'=g", k) for k in "2312"]
    assert {row["file"] for row in rows} == snapshot().keys() - {"index.csv"} and len(rows) == 6
    for row in rows:
        formula = CNF(from_file=f"set/{row['file']}")
        assert (
            Cadical195(bootstrap_with=formula).solve()
            == (row["answer"] == "SAT")
            == (row["k"] == row["sgon"])
        )
        assert len(formula.clauses) == int(row["constraints"])
    run("export in/=g.g6 --encoding bond 3 -o one.cnf")
    assert Path("one.cnf").read_bytes() == Path("set", rows[1]["file"]).read_bytes()


def test_a_graph_that_fails_does_not_lose_the_rest(run):
    write_endless(Path("in/0.graph"))
    code, _, err = run("export in -o set --time-limit 0.5")
    unsolved, *rest = index()
    assert code == 3 and "0: no formulas" in err and "time limit" in unsolved["message"]
    assert unsolved["file"] == unsolved["answer"] == "" and [bool(row["file"]) for row in rest] == [True] * 4


def test_a_formula_that_is_refused_keeps_its_answer():
    graphs = {"large": sgon_sat.generate("grid", 2, 60), "K4": K4}
    with pytest.warns(UserWarning, match="large: no formula for k"):
        rows = sgon_sat.export_set(graphs, "set", encoding="tree-ilp", style="mps", reduce=False)
    assert [(row["answer"], (row["file"] or "")[-4:]) for row in rows[1:3]] == [
        ("SAT", ""),
        ("UNSAT", ".mps"),
    ]


def test_a_second_export_changes_nothing_and_adds_to_the_index(run):
    run("export in -o set")
    first, *_ = rows = index()
    Path("set", first["file"]).write_text("my own clauses\n")
    before = snapshot()
    assert run("export in -o set")[0] == 0 and snapshot() == before
    write_lines(Path("in/=g.g6"), "D~{")
    for options in ("", "--no-reduce", "--encoding bond-ilp"):
        assert run(f"export in -o set {options}")[0] == 0
    del before["index.csv"]
    assert index()[:4] == rows and len(index()) == 14 and before.items() < snapshot().items()


def test_a_file_of_the_users_is_not_replaced(run):
    run("export in -o set")
    Path("set", edited := index()[0]["file"]).write_text("my own clauses\n")
    Path("set/index.csv").write_text("my,own\ntable,\n")
    before = snapshot()
    assert "index.csv: cannot write" in run("export in -o set")[2] and snapshot() == before
    Path("set/index.csv").unlink()
    assert run("export in -o set")[0] == 2 and snapshot()[edited] == before[edited]
    assert [bool(row["file"]) for row in index()] == [False, True, True, True]
    assert run("export in -o set --force")[0] == 0 and all(row["file"] for row in index())


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace(",", ";"),
        lambda text: text.replace(",", "\t") + " \n",
        lambda text: text.replace(",", ", ").replace("file", "File"),
        lambda text: text.replace(",4,6,", ",4.0,6.0,"),
    ],
)
def test_an_index_that_a_spreadsheet_saved_keeps_its_rows(run, saved):
    run("export in -o set")
    before = index()
    Path("set/index.csv").write_text(saved(Path("set/index.csv").read_text()))
    assert run("export in -o set --no-reduce")[0] == 0 and index()[:4] == before


@pytest.mark.parametrize("row", ["Total,,,9,11,,,,,,,,", "f.cnf,SAT,g,4.5,6,3,3,1,1,bond,yes,00,"])
def test_an_index_with_a_row_of_the_users_is_not_replaced(run, row):
    run("export in -o set")
    Path("set/index.csv").write_text(Path("set/index.csv").read_text() + row)
    before = snapshot()
    assert "index.csv: cannot write" in run("export in -o set")[2] and snapshot() == before


def test_a_name_with_spaces_keeps_its_place():
    for _ in range(2):
        sgon_sat.export_set({" a": K4, " ": K4}, "set")
    assert len(index()) == 4


def test_a_stored_index_keeps_its_rows(run):
    Path("set").mkdir()
    shutil.copy(ROOT / "tests/samples/index-v1.csv", "set/index.csv")
    before = index()
    assert run("export in -o set")[0] == 0 and index()[:2] == before


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("in -o f.cnf", "give K"),
        ("in -o in/", "it is the input"),
        ("in -o set --encoding bond --as lp", "no formula for ILP solvers"),
        ("in/=g.g6 3 -o f.lp --as mps", "--as is for a benchmark set"),
    ],
)
def test_bad_usage_writes_nothing(run, arguments, words):
    before = list(Path().rglob("*"))
    code, _, err = run(f"export {arguments}")
    assert code == 2 and words in err and list(Path().rglob("*")) == before
