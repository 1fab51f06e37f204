"""Limits and Ctrl-C stop any solver, give the interval so far, and leave no process behind."""

import json
import os
import pty
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from helpers import COMMAND, INSTANCES, cli, hopeless_graph, solved
from test_batch_support import running as session_of
from test_batch_support import wait_for, workers

import sgon_sat
from sgon_sat.cli.main import main
from sgon_sat.execution import limits, single, spares
from sgon_sat.execution import worker as worker_module
from sgon_sat.formats import write_pace
from sgon_sat.invariants.sgon import certificate

# CaDiCaL, which cannot be interrupted, is soon at work on this for hours.
STUCK = [INSTANCES / "frontier/hypercube5.graph", "--encoding", "tree", "--direction", "up"]


@pytest.fixture
def hopeless(tmp_path):
    (path := tmp_path / "hopeless.graph").write_text(write_pace(hopeless_graph()))
    return path


@pytest.fixture
def running(tmp_path):
    """A `solve` on a terminal that has shown its progress line, and its worker."""
    ours, theirs = pty.openpty()
    command = [*COMMAND, "solve", *STUCK, "--json", "--certificate", tmp_path / "c.json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=theirs, text=True) as process:
        os.close(theirs)
        shown = b""
        while b"trying k = " not in shown:
            shown += os.read(ours, 1000)
        (worker,) = psutil.Process(process.pid).children()
        yield process, worker
        process.kill()
    os.close(ours)


def has_ended(worker):
    for _ in range(200):
        try:
            if worker.status() == psutil.STATUS_ZOMBIE or worker.wait(0.05) is None:
                return True
        except psutil.NoSuchProcess:
            return True
        except psutil.TimeoutExpired:
            continue
    return False


def test_a_time_limit_gives_the_interval_and_its_certificate(hopeless, tmp_path):
    run = cli("solve", hopeless, "--time-limit", 3, "--json", "--certificate", tmp_path / "c.json")
    record = json.loads(run.stdout)
    assert (run.returncode, record["status"], record["sgon"]) == (3, "bounded", None)
    assert record["stopped_by"] == "time limit"
    assert 2 <= record["lower"] < record["upper"] == sgon_sat.verify(tmp_path / "c.json").upper


def test_a_time_out_is_unknown_and_never_no():
    run = cli("decide", STUCK[0], 15, *STUCK[1:], "--no-bounds", "--time-limit", 1)
    assert (run.returncode, run.stdout) == (3, "unknown\n")


def test_a_memory_limit_stops_the_search():
    spares.dismiss()
    before = psutil.Process().children()
    graph = sgon_sat.read(STUCK[0])
    result = sgon_sat.solve(graph, encoding="ancestor", memory_limit=45, time_limit=100)
    assert (result.stopped_by, result.sgon) == ("memory limit", None)
    assert psutil.Process().children() == before


def test_without_a_memory_limit_the_machines_size_is_one(monkeypatch):
    monkeypatch.setattr(limits, "safe_megabytes", lambda: 1)
    assert sgon_sat.solve(hopeless_graph(), time_limit=100).stopped_by == "memory limit"


@pytest.mark.parametrize(
    ("whom", "number"),
    [(0, signal.SIGINT), (0, signal.SIGTERM), (1, signal.SIGTERM), (1, signal.SIGKILL)],
    ids=["ctrl-c", "terminated", "worker terminated", "worker killed"],
)
def test_being_stopped_gives_the_interval_and_its_certificate(running, tmp_path, whom, number):
    process, worker = running
    running[whom].send_signal(number)
    record = json.loads(process.communicate(timeout=60)[0])
    assert (process.returncode, record["stopped_by"]) == (130, "interrupt")
    assert record["lower"] < record["upper"] == sgon_sat.verify(tmp_path / "c.json").upper
    assert has_ended(worker)


def test_the_worker_dies_with_its_parent(running):
    process, worker = running
    process.kill()
    assert has_ended(worker)


def test_it_does_so_too_where_sigio_is_harmless():
    """As on macOS."""
    program = "from sgon_sat.execution import serving; serving.HAS_FATAL_SIGIO = False\n"
    program += "import signal; signal.signal(signal.SIGIO, signal.SIG_IGN)\n"
    program += "from sgon_sat.cli.main import main; main()"
    with session_of("solve", *STUCK, command=[sys.executable, "-c", program]) as process:
        wait_for(lambda: len(workers(process)) == 2)
        process.kill()
        wait_for(lambda: not workers(process))


def test_a_crash_is_an_error_and_no_answer_but_the_morphism_is_saved(running, tmp_path):
    process, worker = running
    worker.send_signal(signal.SIGSEGV)
    record = json.loads(process.communicate(timeout=60)[0])
    assert (process.returncode, record["status"], record["sgon"]) == (1, "error", None)
    assert sgon_sat.verify(tmp_path / "c.json").upper >= 16


def test_limits_hold_from_threads():
    def stuck(_):
        return sgon_sat.solve(hopeless_graph(), time_limit=0.5).stopped_by

    with ThreadPoolExecutor(2) as threads:
        assert list(threads.map(stuck, range(2))) == ["time limit"] * 2


def test_an_easy_graph_starts_no_process_and_harder_ones_share_one(monkeypatch):
    spares.dismiss()
    started, start = [], spares.Worker
    monkeypatch.setattr(spares, "Worker", lambda: started.append(start()) or started[-1])
    monkeypatch.setattr(single, "INLINE", 60)
    assert sgon_sat.solve(sgon_sat.read(INSTANCES / "core/petersen.graph"), time_limit=9).sgon == 4
    assert started == []
    cube = sgon_sat.read(INSTANCES / "core/cube.graph")
    assert [sgon_sat.solve(cube, encoding="bond", bounds=False).sgon for _ in range(3)] == [4] * 3
    assert len(started) == 1


def test_a_spare_worker_that_has_died_is_not_used():
    cube = sgon_sat.read(INSTANCES / "core/cube.graph")
    sgon_sat.solve(cube, bounds=False)
    spare = psutil.Process(spares._spares[-1][0].pid)
    spare.kill()
    wait_for(lambda: spare.status() == psutil.STATUS_ZOMBIE)
    assert sgon_sat.solve(cube, bounds=False).sgon == 4


@pytest.mark.parametrize(
    ("line", "files"),
    [
        ("0::/slurm/job/step", {"slurm/job/step/memory.max": "max", "slurm/job/memory.max": "4096"}),
        ("7:cpu,memory:/slurm/job", {"memory/slurm/memory.limit_in_bytes": "4096"}),
        ("0::/unseen/from/inside", {"memory.max": "4096"}),
    ],
)
def test_every_control_group_above_us_counts(tmp_path, line, files):
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()} | {"proc/self/cgroup": line}
    for name, text in (files | {"sys/fs/cgroup/other/memory.max": "1"}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert min(limits.cgroup_limits(str(tmp_path))) == 4096


def test_a_certificate_is_made_within_the_limits(tmp_path, monkeypatch):
    """So the parent, which also keeps the limits of other graphs, only has to write it."""
    spares.dismiss()
    monkeypatch.setattr(worker_module, "_can_fork", lambda: False)
    monkeypatch.setattr(certificate, "make_certificate", lambda *_: pytest.fail("the parent made it"))
    graph = str(INSTANCES / "core/tutte.graph")
    assert main(["solve", graph, "--certificate", str(tmp_path / "c.json")]) == 0
    assert main(["batch", graph, "--out", str(tmp_path / "r.jsonl"), "--certificates", str(tmp_path)]) == 0
    assert [sgon_sat.verify(path).upper for path in tmp_path.glob("*.json")] == [6, 6]


def test_export_and_verify_have_limits(tmp_path):
    cubic = INSTANCES / "frontier/cubic100.graph"
    run = cli("export", cubic, 8, "--encoding", "bond", "-o", tmp_path / "f.cnf", "--time-limit", 0.3)
    assert (run.returncode, os.listdir(tmp_path)) == (3, []) and "time limit" in run.stderr
    evidence = {"value": 13, "kind": "refutation", "formula": "centre-1", "proof": ""}
    data = solved(sgon_sat.read(cubic), target=99).certificate | {"lower_bound": evidence}
    assert cli("verify", "-", "--time-limit", 0.3, input=json.dumps(data)).returncode == 3
    with pytest.raises(sgon_sat.LimitReached):
        sgon_sat.verify(data, time_limit=0.3)
