"""A solver that is a program of the user's: what is believed of it, and that it ends with its run."""

import json
import shutil
import sys
from pathlib import Path

import pytest
from helpers import INSTANCES, cli
from test_backends import pigeons
from test_batch_support import running, session, wait_for

import sgon_sat
from sgon_sat.backends import outside
from sgon_sat.backends.outside import Command
from sgon_sat.backends.sat import GaveUp
from sgon_sat.core.errors import InputError, SolverError

PETERSEN = INSTANCES / "core" / "petersen.graph"
HONEST = """import sys, time
while time.process_time() < 0.1: pass
from pysat.solvers import Cadical195
solver = Cadical195(bootstrap_with=[list(map(int, x.split()[:-1])) for x in list(open(sys.argv[1]))[1:]])
print("c conflicts: 7")
print(*["s SATISFIABLE\\nv", *solver.get_model(), 0] if solver.solve() else ["s UNSATISFIABLE"])
"""


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def script(text):
    Path("my solver").write_text(f"#!/bin/sh\n{text}\n")
    Path("my solver").chmod(0o755)
    return "'./my solver'"


def test_its_answers_give_the_value_and_its_time_is_counted():
    Path("honest.py").write_text(HONEST)
    (run,) = sgon_sat.compare(["C~"], "tree", commands=[[sys.executable, "honest.py"]])
    assert (run["value"], run["conflicts"]) == (3, 21) and run["solver_used"].endswith("honest.py")
    assert run["cpu_seconds"] > 0.3


@pytest.mark.skipif(not shutil.which("cadical"), reason="needs cadical")
def test_assumptions_and_new_clauses_reach_it():
    formula, sits = pigeons(3, 3)
    solver = Command("command:cadical --seed={seed} {}", seed=5).open(formula)
    assert solver.solve([sits[0, 0], sits[1, 0]]) is None and sits[0, 2] in solver.solve([sits[0, 2]])
    formula.add()
    assert solver.solve() is None


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("echo s UNSATISFIABLE; kill -SEGV $$", "Segmentation fault"),
        ("echo s UNSATISFIABLE; echo no memory >&2; exit 1", r"exit code 1\): no memory"),
        ("echo s UNSATISFIABLE; exit 10", "make no SAT solver's answer"),
        ("echo s UNSATISFIABLE; echo s SATISFIABLE", "says both"),
        ("echo UNSAT; echo s SATISFIABLE; echo v 1 0", "says both"),
        ("echo Infeasible - objective value 0", "make no SAT solver's answer"),
        ("exit 20", "not a solver's answer"),
        (r"printf '\377\0 garbage'", "not a solver's answer"),
        ("echo s SATISFIABLE; echo v 1 0", "does not satisfy"),
        ("echo s SATISFIABLE", "gives no model"),
        ("yes", "more than 1 MB"),
    ],
)
def test_a_crash_or_garbage_is_no_answer(monkeypatch, text, words):
    monkeypatch.setattr(outside, "LONGEST_OUTPUT", 1)
    with pytest.raises(SolverError, match=words) as raised:
        Command(f"command:{script(text)}").open(pigeons(2, 2)[0]).solve()
    assert raised.type is not GaveUp


@pytest.mark.parametrize(
    ("text", "code", "status"), [("echo s UNKNOWN", 3, "bounded"), ("exit 9", 1, "error")]
)
def test_a_run_without_an_answer_has_no_value(text, code, status):
    done = cli("compare", PETERSEN, "--encodings", "bond", "--command", script(text), "--json")
    run = json.loads(done.stdout)
    assert (done.returncode, run["status"], run["value"], run["lower"] or 1) == (code, status, None, 1)


def test_the_words_reach_it_as_they_are():
    line = script('printf "%s\\n" "$@" > words; echo s UNKNOWN') + " '$HOME; *' --in={} {seed}"
    with pytest.raises(GaveUp):
        Command(f"command:{line}", seed=7).open(pigeons(2, 2)[0]).solve()
    first, second, third = Path("words").read_text().splitlines()
    assert (first, third) == ("$HOME; *", "7") and second.startswith("--in=/") and second.endswith(".cnf")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("cat | cat", "without a shell"),
        ("cat >log", "without a shell"),
        ("cat 'open", "no closing quotation"),
        ("no-such-solver", "there is no program"),
        ("", "there is no program"),
    ],
)
def test_a_bad_command_is_refused_before_any_run(line, words):
    with pytest.raises(InputError, match=words):
        sgon_sat.compare(["C~"], "bond", commands=line)


@pytest.mark.skipif(not shutil.which("timeout"), reason="needs timeout")
def test_it_dies_at_the_limit_even_in_a_group_of_its_own():
    busy = "timeout 100 " + script("while :; do :; done")
    with running(
        "compare", PETERSEN, "--encodings=bond", "--command", busy, "--time-limit=1", "--json"
    ) as process:
        run = json.loads(process.stdout.readline())
        assert process.wait() == 3 and wait_for(lambda: not session(process))
    assert run["stopped_by"] == "time limit" and run["solver_used"] == f"command:{busy}"
    assert run["variables"] > 0 and run["cpu_seconds"] > 0.05
