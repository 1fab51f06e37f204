"""`batch --scheduler`, on a real Dask scheduler and workers that listen on 127.0.0.1 only."""

import json
import os
import socket
import subprocess
import sys
import time
from collections import Counter
from contextlib import ExitStack, suppress
from types import SimpleNamespace
from typing import NamedTuple

import psutil
import pytest
from helpers import INSTANCES, cli
from test_batch_support import (
    K4,
    census,
    essence,
    feed,
    records,
    running,
    wait_for,
    workers,
    write_endless,
    write_lines,
)

import sgon_sat
from sgon_sat import kernel
from sgon_sat.execution import limits, relay, sharing
from sgon_sat.execution.cluster import Cluster, memory_share
from sgon_sat.options import Options
from sgon_sat.search.task import Task

pytest.importorskip("distributed")

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
IMPATIENT = os.environ | {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "1s"}


class Dask(NamedTuple):
    address: str
    scheduler: subprocess.Popen
    workers: list[subprocess.Popen]

    def solvers(self):
        return [(worker, solver) for worker in self.workers for solver in workers(worker)]


@pytest.fixture
def dask(tmp_path, request):
    def start(program, *arguments):
        command = [sys.executable, "-m", f"distributed.cli.dask_{program}"]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "cwd": tmp_path}
        return stack.enter_context(running(*arguments, *LOOPBACK, command=command, **quiet))

    def address():
        with suppress(OSError, ValueError):
            return json.loads(contact.read_text())["address"]

    contact = tmp_path / "scheduler.json"
    with ExitStack() as stack:
        scheduler = start("scheduler", "--port", 0, "--scheduler-file", contact)
        options = (wait_for(address), "--no-nanny", "--nthreads", 1, "--local-directory", tmp_path)
        yield Dask(address(), scheduler, [start("worker", *options) for _ in range(request.param)])


@pytest.mark.parametrize("dask", [2], indirect=True)
def test_one_of_two_workers_is_killed(tmp_path, dask):
    lines, out, alone = census(6, 7), tmp_path / "cluster.jsonl", tmp_path / "alone.jsonl"
    assert cli("batch", "-", "--out", alone, input="".join(lines)).returncode == 0
    with running("batch", "-", "--out", out, "--scheduler", dask.address) as batch:
        feed(batch, lines)
        worker, _ = wait_for(dask.solvers)[0]
        worker.kill()
        batch.communicate()
        assert batch.returncode == 0
    assert essence(out) == essence(alone)
    wait_for(lambda: not dask.solvers())
    for process in (dask.scheduler, *(other for other in dask.workers if other is not worker)):
        sockets = psutil.Process(process.pid).net_connections()
        assert {each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN} == {"127.0.0.1"}


@pytest.mark.parametrize("dask", [1], indirect=True)
def test_limits_certificates_and_endings(tmp_path, dask):
    out, endless = tmp_path / "results.jsonl", write_endless(tmp_path / "endless.graph")
    batch = ("batch", write_lines(tmp_path / "k4.g6", K4), endless, "--out", out, "--scheduler", dask.address)
    assert cli(*batch, "--time-limit", 1, "--certificates", tmp_path / "kept").returncode == 3
    by_size = {record["n"]: record for record in records(out)}
    assert by_size[300]["stopped_by"] == "time limit"
    assert sgon_sat.verify(tmp_path / by_size[4]["certificate"]).upper == 3

    with running(*batch) as killed:  # its search must not outlive it
        wait_for(dask.solvers)
        killed.kill()
    wait_for(lambda: not dask.solvers())

    with running(*batch, env=os.environ | {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "3s"}) as orphaned:
        wait_for(dask.solvers)
        dask.scheduler.kill()
        _, notices = orphaned.communicate()
    assert orphaned.returncode == 1 and "lost the Dask scheduler" in notices and "Traceback" not in notices
    assert len(records(out)) == 2


def test_a_dead_scheduler_is_no_time_limit_and_the_callers_logging_stays_on(tmp_path):
    script = """if True:
        import logging, sys, sgon_sat
        for call in (
            lambda: sgon_sat.solve(sgon_sat.read(sys.argv[1]), scheduler=sys.argv[2], time_limit=0.5),
            lambda: list(sgon_sat.solve_many([[(0, 1)]], scheduler=sys.argv[2])),
        ):
            try:
                call()
            except (sgon_sat.SolverError, sgon_sat.InputError) as error:
                logging.error("logged: %s", error)
    """
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        arguments = write_endless(tmp_path / "g.graph"), f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        done = subprocess.run(
            [sys.executable, "-c", script, *arguments], env=IMPATIENT, capture_output=True, text=True
        )
    assert done.stderr.count(f"logged: {arguments[1]}: cannot reach a Dask scheduler") == 2


def test_a_scheduler_that_does_not_answer(tmp_path):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        done = cli(
            "batch", "-", "--out", tmp_path / "r.jsonl", "--scheduler", address, input=K4, env=IMPATIENT
        )
    assert done.returncode == 2 and "cannot reach a Dask scheduler" in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize("address", ["", "tpc://127.0.0.1:1", "tcp://127.0.0.1", "127.0.0.1:port"])
def test_an_address_that_is_none(address, monkeypatch):
    monkeypatch.setattr("distributed.Client", lambda *_, **__: pytest.fail("it tried to connect"))
    with pytest.raises(sgon_sat.InputError, match="cannot reach a Dask scheduler"):
        Cluster(address, print)


@pytest.mark.parametrize(("given", "share"), [(None, 100), (50 * 2**20, 20)])
def test_the_threads_of_a_machine_share_its_memory(given, share, monkeypatch):
    monkeypatch.setattr(limits, "safe_megabytes", lambda: 800)
    state, memory = SimpleNamespace(nthreads=2), SimpleNamespace(memory_limit=given)
    worker = SimpleNamespace(address="tcp://127.0.0.1:5", state=state, memory_manager=memory)
    assert memory_share(worker, Counter({"tcp://127.0.0.1": 8, "tcp://127.0.0.2": 50})) == share


@pytest.mark.skipif(not kernel.is_built(), reason="without the kernel a question is one case")
@pytest.mark.parametrize("dask", [2], indirect=True)
def test_one_graph_is_shared_and_a_lost_worker_loses_no_case(dask, tmp_path, monkeypatch):
    def on_the_cluster_alone(graph, options, question, k, cases):
        idle = SimpleNamespace(cases=question.cases, fingerprint=question.fingerprint)
        idle.settle = lambda case: time.sleep(0.01)
        for settled in sharing.on_cluster(graph, options, idle, k, cases):
            remote.extend([settled] if settled else [])
            if remote and dask.workers[0].poll() is None:
                dask.workers[0].kill()
                dask.workers[0].wait()
            yield settled

    remote = []
    monkeypatch.setattr(sharing, "WORTH_SHARING", 0)
    graph = sgon_sat.read(INSTANCES / "frontier/cubic100.graph")
    options = Options(scheduler=dask.address, prove=True, checkpoint=tmp_path / "work", direction="down")
    task = Task(graph, options, (13,), team=on_the_cluster_alone)
    try:
        result = task.result(task.run())
    finally:
        relay.relay_to(dask.address).close()
    assert len(remote) > 10 and dask.workers[0].poll() is not None
    assert sgon_sat.verify(result.certificate).lower == result.lower == 14
    assert (
        "sgon = 14" in cli("solve", INSTANCES / "frontier/cubic100.graph", "--scheduler", dask.address).stdout
    )


@pytest.mark.parametrize("dask", [0], indirect=True)
def test_one_graph_does_not_wait_for_a_cluster_with_no_workers(dask, monkeypatch):
    monkeypatch.setattr(sharing, "WORTH_SHARING", 0)
    graph = sgon_sat.read(INSTANCES / "frontier/cubic60.graph")
    task = Task(graph, Options(scheduler=dask.address), team=sharing.on_cluster)
    try:
        assert task.result(task.run()).sgon == sgon_sat.solve(graph).sgon
    finally:
        relay.relay_to(dask.address).close()


@pytest.mark.parametrize("dask", [1], indirect=True)
def test_one_graph_outlives_its_scheduler(dask, tmp_path):
    graph = write_endless(tmp_path / "g.graph")
    with running("solve", graph, "--scheduler", dask.address) as search:
        wait_for(dask.solvers)
        dask.scheduler.kill()
        assert any("going on alone" in line for line in search.stderr)
        search.terminate()
        assert "at least" in search.communicate(timeout=60)[0]


def test_a_worker_whose_cases_differ_refuses_them():
    with pytest.raises(sgon_sat.InputError, match="another build"):
        relay.settle(sgon_sat.read(INSTANCES / "core/heawood.graph"), Options(), 4, "another digest", 0)
