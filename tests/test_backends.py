"""Every solver, the choice among them, and the ways in which the libraries can mislead."""

import json
import os
import subprocess
import sys
from importlib.util import find_spec
from itertools import combinations

import pulp
import pytest
from helpers import INSTANCES, SMALL, ask, cli, solved

from sgon_sat.backends import choice, ilp, proving, sat
from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.encodings.tree_ilp import TreeProgram
from sgon_sat.modelling.cnf import Cnf
from sgon_sat.modelling.linear import Program
from sgon_sat.options import Options
from sgon_sat.search.task import require_fit

SAT_SOLVERS = [name for name in sat.SOLVERS if name != "cryptominisat5" or find_spec("pycryptosat")]
ILP_SOLVERS = [name for name, found in ilp.solvers().items() if found]


def pigeons(count, holes):
    formula = Cnf()
    sits = formula.variables("sits", ((p, h) for p in range(count) for h in range(holes)))
    for p in range(count):
        formula.add(*(sits[p, h] for h in range(holes)))
    for h in range(holes):
        for p, q in combinations(range(count), 2):
            formula.add(-sits[p, h], -sits[q, h])
    return formula, sits


@pytest.mark.parametrize("solver", SAT_SOLVERS)
def test_a_session_honours_assumptions_and_new_clauses(solver):
    """Kissat itself would ignore the assumptions, and abort at the second call."""
    formula, sits = pigeons(3, 3)
    session = sat.PySat(solver).open(formula)
    assert session.solve([sits[0, 0], sits[1, 0]]) is None
    model = session.solve([sits[0, 2]])
    assert sits[0, 2] in model and formula.is_solved_by(model)
    formula.implies(sits[0, 2], [sits[1, 2]])
    assert session.solve([sits[0, 2]]) is None
    assert session.solve() is not None
    assert (unused := formula.variables("unused", [0])[0]) in session.solve([unused])
    formula.add()
    assert session.solve() is None


@pytest.mark.parametrize("solver", SAT_SOLVERS)
def test_every_sat_solver_finds_the_value(solver):
    graph, sgon = SMALL["needs_index_3"]
    assert solved(graph, encoding="bond", solver=solver, seed=3, bounds=False).sgon == sgon


@pytest.mark.parametrize("solver", ILP_SOLVERS)
@pytest.mark.parametrize("encoding", ["bond-ilp", "tree-ilp"])
def test_every_ilp_solver_finds_the_value_quietly(solver, encoding, capfd):
    for name in ("point", "needs_index_2"):
        graph, sgon = SMALL[name]
        assert (
            solved(graph, encoding=encoding, solver=solver, seed=3, bounds=False, reduce=False).sgon == sgon
        )
    assert capfd.readouterr().out == ""


def test_a_sat_solver_that_gives_up_has_not_said_no():
    session = sat.PySat().open(pigeons(8, 7)[0])
    session._start()
    session._solver.conf_budget(1)
    with pytest.raises(SolverError, match="without an answer"):
        session.solve()


@pytest.mark.parametrize("solver", ["cadical195", "glucose42"])
def test_a_seed_varies_the_search_and_repeats_it(solver):
    def model(seed):
        graph = SMALL["grid3x4"][0]
        return ask(graph, 4, encoding="ancestor", solver=solver, seed=seed, incremental=False)

    assert model(1) == model(1)
    assert len({model(seed) for seed in range(1, 5)}) > 1


@pytest.mark.parametrize("options", ["tree --solver cadical", "tree --solver kissat", "tree-ilp"])
def test_a_limit_stops_solvers_that_cannot_be_interrupted(options):
    graph = INSTANCES / "frontier" / "hypercube5.graph"
    run = cli(
        "decide", graph, 15, "--no-bounds", "--json", "--time-limit", 0.7, "--encoding", *options.split()
    )
    assert (run.returncode, json.loads(run.stdout)["answer"]) == (3, "unknown")


def test_an_ilp_solver_that_is_stopped_has_not_answered(monkeypatch):
    """PuLP 3 calls this outcome optimal."""
    get = pulp.getSolver
    monkeypatch.setattr(pulp, "getSolver", lambda *name, **options: get(*name, timeLimit=0, **options))
    with pytest.raises(SolverError):
        ilp.Pulp().solve(TreeProgram(SMALL["k3_3"][0], 3).formula)


def test_an_ilp_solver_gets_no_time_limit(monkeypatch):
    """After one, CBC can call a feasible program infeasible."""
    made, get = [], pulp.getSolver
    monkeypatch.setattr(pulp, "getSolver", lambda *name, **kw: made.append(get(*name, **kw)) or made[-1])
    assert ilp.Pulp().solve(TreeProgram(SMALL["k4"][0], 2).formula) is None
    assert [solver.timeLimit for solver in made] == [None]


@pytest.mark.parametrize("status", [ilp.OPTIMAL, 0, -3])
def test_values_that_solve_nothing_are_not_believed(status, monkeypatch):
    program = Program()
    program.add(program.binaries("x", [0])[0] >= 1)
    monkeypatch.setattr(ilp.Pulp, "_run", lambda *_: (status, [0]))
    with pytest.raises(SolverError):
        ilp.Pulp().solve(program)


@pytest.mark.parametrize("solver", ILP_SOLVERS)
def test_integers_stay_integers(solver):
    program = Program()
    x = program.integers("x", {"used": 5, "unused": 5})["used"]
    program.add(2 * x >= 3, 2 * x <= 5)
    assert ilp.Pulp(solver).solve(program)[0] == 2
    program.add(2 * x <= 3)
    assert ilp.Pulp(solver).solve(program) is None


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"encoding": "tree", "solver": "HiGHS"}, "is an ILP solver.*needs a SAT solver.*cadical195"),
        ({"encoding": "tree-ilp", "solver": "kissat"}, "is a SAT solver.*needs an ILP solver.*HiGHS"),
        ({"encoding": "brute", "solver": "cadical"}, "uses no solver"),
        ({"encoding": "bond", "solver": "oracle"}, "unknown solver 'oracle'.*cadical195"),
        ({"encoding": "bond-ilp", "solver": "oracle"}, "unknown solver 'oracle'.*HiGHS"),
        ({"encoding": "bond-ilp", "incremental": True}, "cannot keep one solver"),
        ({"encoding": "oracle"}, "unknown encoding"),
        ({"direction": "sideways"}, "direction"),
        ({"seed": -1}, "seed"),
        ({"jobs": 0}, "jobs"),
    ],
)
def test_settings_that_do_not_fit(settings, message):
    with pytest.raises(InputError, match=message):
        require_fit(Options(**settings))


def test_a_missing_solver_is_named(monkeypatch):
    monkeypatch.setattr(ilp, "solvers", lambda: {"HiGHS": True, "GUROBI": False})
    monkeypatch.setattr(choice, "find_spec", lambda _: None)
    with pytest.raises(InputError, match=r"gurobi is not installed.*it finds HiGHS$"):
        require_fit(Options(encoding="bond-ilp", solver="gurobi"))
    with pytest.raises(InputError, match="pycryptosat"):
        require_fit(Options(encoding="bond", solver="cryptominisat"))


def test_a_sat_search_does_not_load_the_ilp_libraries():
    program = """
import sys
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.search.task import Options, Task
options = Options(encoding="bond", solver="kissat", bounds=False)
list(Task(Multigraph.numbered(2, [(0, 1)] * 3), options).run())
assert "pysat" in sys.modules
print(*sorted({"pulp", "highspy", "networkx"} & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "\n"


def impostor(folder, name, script):
    """The environment in which a shell script stands in for a solver's program."""
    (program := folder / name).write_text(f"#!/bin/sh\n{script}\n")
    program.chmod(0o755)
    return os.environ | {"PATH": f"{folder}:{os.environ['PATH']}", "TMPDIR": str(folder)}


def test_a_solver_that_writes_no_solution_has_not_said_no(tmp_path):
    """PuLP calls this infeasible."""
    environment = impostor(tmp_path, "cplex", "cat >/dev/null; echo 'CPLEX Error 1016: no licence'")
    options = ("--encoding", "bond-ilp", "--solver", "cplex", "--json")
    run = cli("solve", "-", *options, input="FCRVO", env=environment, cwd=tmp_path)
    assert (run.returncode, json.loads(run.stdout)["sgon"]) == (1, None) and "without an answer" in run.stderr


def test_a_solvers_own_statement_is_a_no(tmp_path):
    script = "log=$(sed -n 's/^set log[fF]ile //p'); echo 'MIP - Integer infeasible.' >$log"
    options = ("--encoding", "bond-ilp", "--solver", "cplex", "--no-bounds")
    run = cli("decide", "-", 2, *options, input="C~", env=impostor(tmp_path, "cplex", script), cwd=tmp_path)
    assert (run.returncode, run.stdout) == (0, "no\n")


@pytest.mark.parametrize("leftover", ["", ">$ResultFile", "exit 1"])
@pytest.mark.parametrize(("words", "is_no"), [("Model is infeasible", True), ("Solve interrupted", False)])
def test_gurobi_s_program_says_no_in_its_log(words, is_no, leftover, tmp_path, monkeypatch):
    script = f"""for word; do case $word in *=*) eval "$word";; esac; done
        [ -z "$LogFile" ] || {{ echo '{words}' >$LogFile; {leftover or ":"}; }}"""
    monkeypatch.setenv("PATH", impostor(tmp_path, "gurobi_cl", script)["PATH"])
    program = TreeProgram(SMALL["k4"][0], 2).formula
    if is_no:
        assert ilp.Pulp("GUROBI_CMD").solve(program) is None
    else:
        with pytest.raises(SolverError, match="GUROBI_CMD"):
            ilp.Pulp("GUROBI_CMD").solve(program)


@pytest.mark.parametrize("solver", ILP_SOLVERS)
def test_an_infeasible_relaxation_is_a_no(solver):
    program = Program()
    x = program.binaries("x", range(3))
    program.add(x[0] + x[1] >= 2, x[1] + x[2] <= 1, x[2] - x[0] >= 0)
    assert ilp.Pulp(solver).solve(program) is None


def test_only_tested_solvers_are_offered_but_others_may_be_named(monkeypatch):
    monkeypatch.setattr(ilp, "solvers", lambda: {"HiGHS": True, "MOSEK": True})
    assert choice.resolve("mosek", "ILP", "it") == "MOSEK"
    with pytest.raises(InputError, match=r"can use HiGHS$"):
        choice.resolve("oracle", "ILP", "it")


@pytest.mark.parametrize("name", ["cadical195_tracepr", "flushpr"])
def test_a_python_sat_without_the_private_calls_gives_a_clear_error(name, monkeypatch):
    monkeypatch.delattr(f"pysolvers.{name}")
    with pytest.raises(SolverError, match=r"has changed the private calls.*install python-sat=="):
        proving.refute([(1,), (-1,)])


def test_a_time_limit_leaves_no_file_of_a_solver_behind(tmp_path):
    environment = impostor(tmp_path, "cplex", f"ls {tmp_path}/*/ >{tmp_path}/seen; sleep 100")
    options = ("--encoding", "bond-ilp", "--solver", "cplex", "--no-bounds", "--time-limit", 4)
    assert cli("decide", "-", 2, *options, input="C~", env=environment, cwd=tmp_path).returncode == 3
    assert ".lp" in (tmp_path / "seen").read_text() and sorted(os.listdir(tmp_path)) == ["cplex", "seen"]
