"""`--prove` and `verify`, from end to end."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from helpers import INSTANCES, ROOT, SMALL, cli, hopeless_graph, solved, table

import sgon_sat
from sgon_sat import api, kernel
from sgon_sat.core.errors import SolverError
from sgon_sat.evidence.lrat import check_refutation
from sgon_sat.formats import write_pace
from sgon_sat.invariants.sgon import clausal
from sgon_sat.options import Options
from sgon_sat.search.events import Lower, Proved, Upper
from sgon_sat.search.known import Known
from sgon_sat.search.task import Task

HEAWOOD = INSTANCES / "core" / "heawood.graph"
SAMPLE = ROOT / "tests" / "samples" / "centre-1.json"
CORE = {row["file"]: int(row["sgon"]) for row in table("values.tsv") if row["file"].startswith("core/")}


@pytest.mark.parametrize(
    ("most", "machine"), [(kernel.MOST_VERTICES, {"trace"}), (0, {"centre-1", "tree-1"})]
)
def test_every_small_graph_is_proved_and_every_kind_is_used(most, machine, monkeypatch):
    """The second time, as if each were too large for the centre search."""
    kinds = set()
    monkeypatch.setattr(kernel, "MOST_VERTICES", most)
    for name, (graph, sgon) in SMALL.items():
        certificate = solved(graph, prove=True).certificate
        verdict, evidence = sgon_sat.verify(certificate), certificate["lower_bound"]
        assert (verdict.lower, verdict.upper) == (sgon, sgon), name
        kinds.add(evidence.get("formula", evidence["kind"]))
    assert kinds == {"trivial", "cycle", "minor", "connectivity", "scramble"} | machine


@pytest.mark.parametrize("file", CORE)
def test_both_bounds_are_confirmed_for_the_core_instances(file, tmp_path):
    graph = sgon_sat.read(INSTANCES / file)
    sgon_sat.solve(graph, prove=True).save(tmp_path / "c.json")
    verdict = sgon_sat.verify(tmp_path / "c.json", graph)
    assert (verdict.lower, verdict.upper) == (CORE[file], CORE[file])


def claimed(graph, value, **options):
    """A task that has only the proof left to do."""
    known = Known(Lower(value, "an earlier run"), Upper(value, "an earlier run"))
    return Task(graph, Options(prove=True, **options), known=known)


def test_a_false_claim_is_an_error():
    with pytest.raises(SolverError, match="k = 5 was refuted, but no evidence"):
        list(claimed(sgon_sat.read(INSTANCES / "core/cubic30.graph"), 6, bounds=False).run())


def test_a_bad_proof_from_the_solver_is_an_error(monkeypatch):
    monkeypatch.setattr(clausal, "refute", lambda formula: b"9999 0 0\n")
    with pytest.raises(SolverError, match="failed its check"):
        solved(SMALL["k4"][0], prove=True, bounds=False, encoding="bond")


def test_a_certificate_and_its_proof_can_be_moved_together(tmp_path):
    (tmp_path / "a").mkdir()
    run = cli("solve", HEAWOOD, "--prove", "--no-bounds", "--json", "--certificate", "a/h.json", cwd=tmp_path)
    assert run.returncode == 0 and json.loads(run.stdout)["proved_lower"] == 5
    moved = (tmp_path / "a").rename(tmp_path / "b")
    assert sorted(os.listdir(moved)) == ["h.json", "h.lrat"]
    run = cli("verify", moved / "h.json", "--json", "--graph", HEAWOOD)
    assert (run.returncode, json.loads(run.stdout)) == (0, {"valid": True, "lower": 5, "upper": 5})


def test_a_certificate_in_a_pipe_carries_its_proof():
    run = cli("solve", HEAWOOD, "--prove", "--no-bounds", "--json", "--certificate", "/dev/stdout")
    message = cli("verify", "-", input=run.stdout.splitlines()[-1]).stdout
    assert "accepted: sgon = 5" in message and "trusted: " in message


def test_decide_proves_a_no(tmp_path):
    run = cli("decide", HEAWOOD, 3, "--prove", "--certificate", tmp_path / "h.json")
    assert (run.returncode, run.stdout) == (0, "no\n")
    assert sgon_sat.verify(tmp_path / "h.json").lower >= 4


def test_without_evidence_no_lower_bound_is_claimed():
    verdict = sgon_sat.verify(solved(SMALL["k5"][0]).certificate)
    assert (verdict.lower, verdict.upper) == (1, 4)
    assert "not shown: any lower bound" in verdict.message


def out_of_reach(**options):
    """A true lower bound whose proof takes far longer than any test."""
    return claimed(hopeless_graph(), 50, **options)


@pytest.mark.parametrize(
    ("limit", "reason"), [({"time_limit": 0.3}, "time"), ({"memory_limit": 1}, "memory")]
)
def test_limits_stop_a_proof(limit, reason):
    result = api.run(out_of_reach(**limit))
    assert result.stopped_by == f"{reason} limit" and result.proved_lower < result.lower == 50


def test_under_a_limit_the_proof_climbs():
    task = claimed(sgon_sat.read(HEAWOOD), 5, time_limit=60, bounds=False)
    assert [event.value for event in task.run() if isinstance(event, Proved)] == [3, 4, 5]


def test_an_interrupt_keeps_the_evidence_so_far():
    def interrupt(events):
        if task.result(events).proved_lower > 2:
            raise KeyboardInterrupt

    task = out_of_reach()
    with pytest.raises(sgon_sat.Interrupted) as caught:
        api.run(task, interrupt)
    assert caught.value.result.evidence["kind"] == "minor"


def test_an_unfinished_proof_gives_exit_code_3_and_an_honest_certificate(tmp_path):
    graph, path = write_pace(hopeless_graph()), tmp_path / "c.json"
    run = cli("solve", "-", "--prove", "--json", "--time-limit", 1.5, "--certificate", path, input=graph)
    record, verdict = json.loads(run.stdout), sgon_sat.verify(path)
    assert run.returncode == 3
    assert (verdict.lower, verdict.upper) == (record["proved_lower"], record["upper"])


def modules_after(*arguments):
    program = "import sys; from sgon_sat.cli.main import main; assert not main(); print(*sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", program, *map(str, arguments)], text=True)
    return output.splitlines()[-1].split()


def test_verify_loads_no_solver():
    solvers = ("pysat", "pysolvers", "pulp", "highspy", "sgon_sat.backends", "sgon_sat.kernel.flow")
    program = "import sys; from sgon_sat.evidence.verdict import verify_certificate as v; "
    program += "assert v(sys.argv[1]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program, SAMPLE], text=True).split()
    assert "sgon_sat.evidence.lrat" in modules
    assert [name for name in modules if name.startswith((*solvers, "sgon_sat.encodings"))] == []


def test_a_plain_solve_loads_nothing_for_proofs_or_pictures():
    extras = (
        "matplotlib",
        "numpy",
        "networkx",
        "sgon_sat.evidence.version1",
        "sgon_sat.drawing",
        "dataclasses",
    )
    assert [name for name in modules_after("solve", HEAWOOD) if name.startswith(extras)] == []


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("export") / "out"
    assert cli("verify", SAMPLE, "--export", folder).returncode == 0
    return folder


def test_the_exported_files_are_one_refutation(exported):
    def rows(name):
        return [line.split() for line in (exported / name).read_text().splitlines()]

    header, *clauses = rows("formula.cnf")
    formula = [list(map(int, clause[:-1])) for clause in clauses]
    assert header == ["p", "cnf", str(max(abs(x) for clause in formula for x in clause)), str(len(formula))]
    check_refutation(formula, (exported / "proof.lrat").read_bytes().splitlines())
    lemmas = [step[1 : step.index("0") + 1] for step in rows("proof.lrat") if step[1] != "d"]
    assert [step for step in rows("proof.drat") if step[0] != "d"] == lemmas


@pytest.mark.parametrize(("program", "proof"), [("drat-trim", "proof.drat"), ("cake_lpr", "proof.lrat")])
def test_outside_checkers_accept_the_export(exported, program, proof):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    run = subprocess.run([program, "formula.cnf", proof], cwd=exported, capture_output=True, text=True)
    assert "s VERIFIED" in run.stdout


def test_there_is_nothing_to_export_from_a_small_witness(tmp_path):
    sgon_sat.solve(SMALL["k4"][0], prove=True).save(tmp_path / "k4.json")
    run = cli("verify", tmp_path / "k4.json", "--export", tmp_path / "out")
    assert run.returncode == 2 and "no clausal proof" in run.stderr
