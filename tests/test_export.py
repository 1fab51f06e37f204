"""The round trip through an outside solver, and the tiny exports in encodings/."""

import json
import os
import re
import shutil
import subprocess

import highspy
import pulp
import pytest
from helpers import ROOT, SMALL, cli
from pysat.formula import CNF
from pysat.solvers import Solver

from sgon_sat import encodings
from sgon_sat.backends.proving import refute
from sgon_sat.cli.main import main
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings import bond
from sgon_sat.formats import write_pace

PAGES = ROOT / "encodings"
EXPORTABLE = encodings.NAMES
ENDING = {"SAT": "cnf", "ILP": "lp"}
# `needs_index_2` with a leaf and a subdivided loop, so that reductions have something to undo. Its sgon is 3.
GRAPH = Multigraph.numbered(6, [*SMALL["needs_index_2"][0].edges, (0, 4), (2, 5), (5, 2)])
CBC = shutil.which("cbc") or getattr(getattr(pulp, "PULP_CBC_CMD", None), "pulp_cbc_path", None)


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command in a folder that holds `g.graph`, and gives its exit code, output and notices."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.graph").write_text(write_pace(GRAPH))
    return lambda command: (main(command.split()), *capsys.readouterr())


def answer_by_library(path):
    """Reads the file with a parser that is not ours, and writes the solver's answer to `answer`."""
    if path.endswith(".cnf"):
        with (
            Solver(name="glucose42", bootstrap_with=CNF(from_file=path)) as solver,
            open("answer", "w") as file,
        ):
            print(*(["SAT\n", *solver.get_model(), 0] if solver.solve() else ["UNSAT"]), file=file)
    else:
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", 1)
        assert highs.readModel(path) == highspy.HighsStatus.kOk
        highs.run()
        highs.writeSolution("answer", 0)


def assert_round_trip(run, path, solve, options=""):
    for k, code, verdict in ((2, 3, "no"), (3, 0, "yes")):
        assert run(f"export g.graph {k} -o {path} {options}")[:2] == (0, "")
        solve(path)
        found, out, _ = run(
            f"decode g.graph {k} answer --formula {path} --certificate c.json --json {options}"
        )
        assert (found, json.loads(out)["solver_says"]) == (code, verdict)
        assert os.path.exists("c.json") == (verdict == "yes")
    code, out, _ = run("verify c.json --graph g.graph --json")
    assert (code, json.loads(out)["upper"]) == (0, 3)


@pytest.mark.parametrize("encoding", EXPORTABLE)
@pytest.mark.parametrize("options", ["", "--no-reduce"])
def test_round_trip(run, encoding, options):
    ending = ENDING[encodings.load(encoding).kind]
    path = "f.mps" if ending == "lp" and not options else f"f.{ending}"
    assert_round_trip(run, path, answer_by_library, f"--encoding {encoding} {options}")


@pytest.mark.parametrize(
    ("program", "path", "arguments"),
    [
        ("cadical", "f.cnf", "f.cnf -w answer"),
        ("glpsol", "f.lp", "--lp f.lp -o answer"),
        ("glpsol", "f.lp", "--lp f.lp -w answer"),
        ("glpsol", "f.mps", "--mps f.mps -w answer"),
        ("glpsol", "f.mps", "--freemps f.mps -o answer"),
        (CBC or "cbc", "f.lp", "f.lp preprocess off solve solution answer"),
        (CBC or "cbc", "f.mps", "f.mps preprocess off solve solution answer"),
    ],
    ids=os.path.basename,
)
def test_round_trip_through_a_program(run, program, path, arguments):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    assert_round_trip(run, path, lambda _: subprocess.run([program, *arguments.split()], capture_output=True))


@pytest.mark.parametrize("path", ["f.cnf", "f.lp", "f.mps"])
@pytest.mark.parametrize(("k", "verdict"), [(0, "no"), (1, "yes"), (10**30, "yes")])
def test_a_single_vertex_and_extreme_bounds(run, tmp_path, path, k, verdict):
    (tmp_path / "g.graph").write_text("p tw 1 0\n")
    assert run(f"export g.graph {k} -o {path}")[0] == 0
    answer_by_library(path)
    assert json.loads(run(f"decode g.graph {k} answer --json")[1])["solver_says"] == verdict


def test_only_a_checked_proof_gives_no(run, tmp_path):
    run("export g.graph 2 -o f.cnf")
    (tmp_path / "proof").write_bytes(proof := refute(CNF(from_file="f.cnf").clauses))
    (tmp_path / "answer").write_text("s UNSATISFIABLE\n")
    assert run("decode g.graph 2 answer")[:2] == (3, "unknown\n")
    assert run("decode g.graph 2 answer --proof proof")[:2] == (0, "no\n")
    assert run("decode g.graph 3 answer --proof proof")[:2] == (1, "")
    (tmp_path / "proof").write_bytes(b"".join(proof.splitlines(True)[:-1]))
    assert run("decode g.graph 2 answer --proof proof")[:2] == (1, "")
    (tmp_path / "proof").write_bytes(b"a\2\4\0")
    assert "LRAT as text" in run("decode g.graph 2 answer --proof proof")[2]


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("f.cnf", "c found 'p cnf {variables} {constraints}' header\ns UNSATISFIABLE\n"),
        ("f.lp", "s mip {constraints} {variables} n 0\n"),
        ("f.lp", "Rows:   {constraints}\nColumns:  {variables} (9 integer)\nStatus:  INTEGER EMPTY\n"),
    ],
)
def test_a_no_about_another_export_is_rejected(run, tmp_path, path, text):
    size = json.loads(run(f"export g.graph 2 -o {path} --json")[1])
    (tmp_path / "answer").write_text(text.format(**size))
    assert run("decode g.graph 2 answer")[:2] == (3, "unknown\n")
    for option, cause in (("", "has not the size"), (f"--formula {path}", "given with --formula")):
        code, out, err = run(f"decode g.graph 3 answer {option}")
        assert (code, out) == (1, "") and cause in err


def test_a_hopeless_export_is_refused(run, monkeypatch):
    monkeypatch.setattr(bond, "MOST_BONDS", 1)
    monkeypatch.setattr("sgon_sat.api.formulas.limited", lambda _, function, *given: function(*given))
    code, _, err = run("export g.graph 3 -o f.cnf --no-reduce")
    assert code == 2 and "out of reach" in err and os.listdir() == ["g.graph"]


def test_variables_are_named_and_counted(run):
    code, out, _ = run("export g.graph 3 -o f.cnf --encoding ancestor --json")
    about, formula = json.loads(out), CNF(from_file="f.cnf")
    assert (code, about["constraints"]) == (0, len(formula.clauses)) and about["variables"] >= formula.nv
    assert {'c vertex 0 "1"', "c variable 2 cost_at_least[0, 1]"} <= set(formula.comments)


def test_pipes_and_another_process_give_the_same_formula(run):
    piped = cli(
        "export", "-", 3, "-o", "-", input=write_pace(GRAPH), env=os.environ | {"PYTHONHASHSEED": "7"}
    )
    assert piped.stdout == run("export g.graph 3 -o -")[1]
    with open("f.cnf", "w") as file:
        file.write(piped.stdout)
    answer_by_library("f.cnf")
    with open("answer") as file:
        assert cli("decode", "g.graph", 3, "-", stdin=file).stdout == "yes\n"


@pytest.mark.parametrize("path", ["f.cnf", "f.lp"])
def test_an_answer_to_another_question_is_rejected(run, path):
    run(f"export g.graph 3 -o {path}")
    answer_by_library(path)
    for command in ("decode g.graph 2 answer", "decode g.graph 3 answer --no-reduce"):
        code, out, err = run(f"{command} --certificate c.json")
        assert (code, out) == (1, "") and "answer: not a solution" in err and not os.path.exists("c.json")


@pytest.mark.parametrize(
    ("text", "code", "said"),
    [
        ("c comment\r\ns UNSATISFIABLE\r\n", 3, "unknown\n"),
        ("\ufeffUNSAT\n", 3, "unknown\n"),
        ("s UNKNOWN\n", 3, "unknown\n"),
        ("c UNKNOWN\n", 3, "unknown\n"),
        ("INDET\n", 3, "unknown\n"),
        (
            "Stopped on time (no integer solution - continuous used) - objective value 0\n 0 x1 0.5 0\n",
            3,
            "unknown\n",
        ),
        ("Status:     INTEGER UNDEFINED\n  1 x1  *  0  0  1\n", 3, "unknown\n"),
        ("Model status\nTime limit reached\n\n# Primal solution values\nInfeasible\nx1 0\n", 3, "unknown\n"),
        ("", 2, "answer: not a solver's answer"),
        ("s SATISFIABLE\n", 2, "answer: the solver says satisfiable but gives no model"),
        ("s SATISFIABLE\nv 1 two 0\n", 2, "answer:2: 'two' is not a literal"),
        ("s SATISFIABLE\nv 1 2\nv -2 0\n", 2, "answer:3: variable 2 is both true and false"),
        ("s SATISFIABLE\rv 1 2\r\nv -2 0\r", 2, "answer:3: variable 2 is both true and false"),
        ("x1 1\nx2 nan\n", 2, "answer:2: 'nan' is not a number"),
        ("p cnf 2 1\n1 2 0\n", 2, "answer: this is a formula"),
        ("s SATISFIABLE\nv 1 -2 0\n", 1, "not a solution"),
    ],
)
def test_answers_without_a_solution(run, tmp_path, text, code, said):
    (tmp_path / "answer").write_text(text, encoding="utf-8")
    found, out, err = run("decode g.graph 3 answer")
    assert found == code and (out == said if code in (0, 3) else said in err and out == "")


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("export g.graph 3 -o f.txt", "f.txt: the name must end in .cnf, .lp, .mps"),
        ("export g.graph 3 -o f.lp --encoding tree", "choose from tree-ilp, bond-ilp"),
        ("export g.graph 3 -o f.cnf --encoding tree-ilp", "has no formula for SAT solvers"),
        ("export g.graph 3 -o f.cnf --encoding brute", "has no formula"),
        ("export g.graph 3 -o nowhere/f.cnf", "nowhere/f.cnf: cannot write"),
        ("export missing.graph 3 -o f.cnf", "missing.graph"),
        ("decode g.graph 3 missing", "missing: cannot read"),
        ("decode g.graph 3 answer --certificate g.graph", "it is the input file"),
        ("decode - 3 -", "cannot both come from standard input"),
    ],
)
def test_bad_usage(run, command, message):
    code, _, err = run(command)
    assert code == 2 and message in err and os.listdir() == ["g.graph"]


@pytest.mark.parametrize("encoding", EXPORTABLE)
def test_the_tiny_export_is_current(run, encoding):
    name = f"{encoding}.{ENDING[encodings.load(encoding).kind]}"
    shutil.copy(PAGES / "triangle.graph", ".")
    command = f"export triangle.graph 2 --no-reduce --encoding {encoding} -o {name}"
    assert run(command)[0] == 0
    with open(name) as file:
        is_current = (PAGES / name).exists() and file.read() == (PAGES / name).read_text()
    assert is_current, f"in encodings/, run: sgon-sat {command}"


def test_each_encoding_has_a_proof_and_the_folder_has_no_python():
    sections = re.findall(r"^## `(.*)`", (PAGES / "README.md").read_text("utf-8"), re.MULTILINE)
    assert {*sections, *(page.stem for page in PAGES.glob("*.md"))} >= set(encodings.NAMES)
    assert not list(PAGES.rglob("*.py"))  # it would hide the standard library's `encodings`


def test_an_export_of_release_0_2_is_known_without_its_checksum(run):
    lines = run("export g.graph 3 -o -")[1].splitlines(True)
    assert lines.pop(2).startswith("c sgon-sat formula")
    with open("f.cnf", "w") as file:
        file.writelines(lines)
    answer_by_library("f.cnf")
    assert run("decode g.graph 3 answer --formula f.cnf")[:2] == (0, "yes\n")
