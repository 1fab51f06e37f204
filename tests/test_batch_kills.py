"""A batch that is disturbed ends with the same results as one that is not, and leaves no process."""

import os
import pty
import signal

import pytest
from helpers import cli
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

LINES = census(4, 5, 6)


@pytest.fixture
def out(tmp_path):
    return tmp_path / "results.jsonl"


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    out = tmp_path_factory.mktemp("undisturbed") / "results.jsonl"
    assert cli("batch", "-", "--out", out, input="".join(LINES)).returncode == 0
    return essence(out)


def solving(batch):
    """A worker that has spent longer than its start can take, so it is at work on a graph."""
    return wait_for(lambda: [worker for worker in workers(batch) if worker.cpu_times().user > 0.7])[0]


def test_a_batch_killed_by_sigkill_resumes(out, undisturbed):
    with running("batch", "-", "--out", out, "--jobs", 2) as batch:
        feed(batch, LINES[:100])
        wait_for(lambda: records(out))
        batch.kill()
    before = len(records(out))
    resumed = cli("batch", "-", "--out", out, input="".join(LINES))
    assert resumed.returncode == 0 and f"{before} already recorded" in resumed.stdout
    assert essence(out) == undisturbed


def test_sigkill_also_ends_a_worker_in_the_middle_of_a_search(tmp_path, out):
    with running("batch", write_endless(tmp_path / "endless.graph"), "--out", out) as batch:
        solving(batch)
        batch.kill()
        wait_for(lambda: not workers(batch))
    assert records(out) == []


def test_the_graphs_of_a_killed_worker_are_solved_by_another(out, undisturbed):
    with running("batch", "-", "--out", out) as batch:
        feed(batch, LINES[:50])
        wait_for(lambda: len(records(out)) == 50)
        (worker,) = workers(batch)
        worker.suspend()
        feed(batch, LINES[50:])
        worker.kill()
        batch.communicate()
        assert batch.returncode == 0 and not workers(batch)
    assert essence(out) == undisturbed


def test_a_graph_whose_worker_dies_twice_is_an_error_and_the_batch_goes_on(tmp_path, out):
    graphs = write_endless(tmp_path / "endless.graph"), write_lines(tmp_path / "k4.g6", K4)
    with running("batch", *graphs, "--out", out) as batch:
        (first := solving(batch)).kill()
        (second,) = wait_for(lambda: [worker for worker in workers(batch) if worker != first])
        assert records(out) == []
        second.kill()
        summary, _ = batch.communicate()
    assert batch.returncode == 1 and "1 exact, 0 open, 0 bad input, 1 failed" in summary
    failed, solved = records(out)
    assert (failed["status"], failed["sgon"], solved["sgon"]) == ("error", None, 3)
    assert "twice" in failed["message"]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_saves_the_interval_so_far(tmp_path, out, number):
    def heed_sigint():  # a shell's background jobs ignore it
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    endless = write_endless(tmp_path / "endless.graph")
    with running("batch", endless, "--out", out, preexec_fn=heed_sigint) as batch:
        solving(batch)
        batch.send_signal(number)
        _, notices = batch.communicate()
    assert batch.returncode == 130 and "sgon" in notices and "Traceback" not in notices
    (record,) = records(out)
    assert (record["status"], record["stopped_by"]) == ("bounded", "interrupt") and record["lower"] > 1


def test_a_second_batch_on_the_same_file_is_refused(out):
    with running("batch", "-", "--out", out) as batch:
        feed(batch, LINES[:20])
        wait_for(lambda: len(records(out)) == 20)
        second = cli("batch", "-", "--out", out, input="".join(LINES))
    assert second.returncode == 2 and "another batch is writing" in second.stderr
    assert len(records(out)) == 20


def test_a_terminal_shows_the_rate_and_the_time_left(tmp_path, out):
    graphs = write_lines(tmp_path / "k4.g6", K4), write_endless(tmp_path / "endless.graph")
    screen, terminal = pty.openpty()
    with running("batch", *graphs, "--out", out, stderr=terminal):
        os.close(terminal)
        shown = b""
        while b"]" not in shown.partition(b" 1/2 [")[2]:
            shown += os.read(screen, 4096)
    os.close(screen)
    bar = shown.partition(b" 1/2 [")[2].partition(b"]")[0]
    assert b"<" in bar and b"graphs" in bar and b"?" not in bar
