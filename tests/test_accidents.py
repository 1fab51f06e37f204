"""Closed pipes, endless input, a lack of memory and names that cannot be written."""

import json
import os
import subprocess
import sys

import pytest
from helpers import COMMAND, INSTANCES, cli, solved
from test_batch_support import K4, census, records, write_endless, write_lines

import sgon_sat
from sgon_sat import files
from sgon_sat.cli.main import main
from sgon_sat.drawing import views

PETERSEN = INSTANCES / "core/petersen.graph"


def into_a_closed_pipe(*arguments):
    reading, writing = os.pipe()
    os.close(reading)
    run = subprocess.run([*COMMAND, *map(str, arguments)], stdout=writing, stderr=subprocess.PIPE, text=True)
    os.close(writing)
    assert "Traceback" not in run.stderr and "Exception" not in run.stderr
    return run.returncode


def test_a_closed_pipe_hides_no_rejection(tmp_path):
    (path := tmp_path / "bad.json").write_text("{}")
    assert into_a_closed_pipe("verify", path) == 1


def test_a_closed_pipe_stops_no_batch_and_hides_no_wrong_value(tmp_path):
    out, graphs = tmp_path / "r.jsonl", write_lines(tmp_path / "g.g6", *census(6))
    assert into_a_closed_pipe("batch", graphs, "--out", out, "--json") == 141
    assert len(records(out)) == 112
    table = write_lines(tmp_path / "values.tsv", "name\tsgon", "g#112\t99")
    assert into_a_closed_pipe("report", out, "--json", "--expected", table) == 1


@pytest.mark.parametrize("closing", [">&-", ">&- 2>&- <&-"])
def test_closed_streams_cost_no_certificate(tmp_path, closing):
    path = tmp_path / "c.json"
    command = [*COMMAND, "solve", INSTANCES / "core/tutte.graph", "--certificate", path]
    run = subprocess.run(["sh", "-c", f'"$@" {closing}', "sh", *command], capture_output=True)
    assert (run.returncode, run.stderr, sgon_sat.verify(path).upper) == (141, b"", 6)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_under_the_output_costs_no_certificate(tmp_path):
    with open("/dev/full", "w") as full:
        command = [*COMMAND, "solve", PETERSEN, "--certificate", tmp_path / "c.json"]
        run = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (run.returncode, run.stderr.count("\n"), sgon_sat.verify(tmp_path / "c.json").upper) == (2, 1, 4)


def test_endless_input_is_refused(tmp_path, monkeypatch):
    run = cli("verify", "/dev/zero")
    assert run.returncode == 2 and "/dev/zero:1: not JSON" in run.stderr
    monkeypatch.setattr(files, "LARGEST_JSON", 1)
    (path := tmp_path / "large.json").write_text("[" + " " * 2**21)
    with pytest.raises(sgon_sat.InputError, match="more than 1 MB"):
        files.read_json(path)


def test_a_picture_that_is_too_large_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(views, "MOST_DRAWN", 9)
    certificate = solved(sgon_sat.read(PETERSEN)).certificate
    with pytest.raises(sgon_sat.InputError, match="at most 9 are drawn"):
        sgon_sat.draw(certificate, tmp_path / "p.svg")
    sgon_sat.draw(certificate, tmp_path / "p.td")


def test_a_lack_of_memory_is_no_rejection(monkeypatch, capsys):
    monkeypatch.setattr("sgon_sat.api.certificates.portable", lambda _: bytearray(2**60))
    assert main(["verify", "c.json"]) == 3 and "out of memory" in capsys.readouterr().err


@pytest.mark.parametrize("name", ["x" * 300, "folder/", "/proc/c.json", ""])
def test_a_name_that_cannot_be_written_is_refused_before_the_search(tmp_path, name, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sgon_sat.api.run", lambda *_: pytest.fail("it began to solve"))
    assert main(["solve", str(PETERSEN), "--certificate", name]) == 2
    assert "cannot write" in capsys.readouterr().err and os.listdir() == []


def test_the_longest_name_can_be_written(tmp_path):
    assert main(["solve", str(PETERSEN), "--certificate", str(tmp_path / ("x" * 255))]) == 0


def test_a_batch_proves_and_resumes(tmp_path):
    out, graphs = tmp_path / "r.jsonl", write_lines(tmp_path / "g.g6", *census(6))
    batch = ("batch", graphs, "--out", out, "--certificates", tmp_path / "kept")
    assert cli(*batch).returncode == 0
    assert "112 new" in cli(*batch, "--prove").stdout
    for record in records(out)[112:]:
        verdict = sgon_sat.verify(tmp_path / record["certificate"])
        assert verdict.lower == verdict.upper == record["proved_lower"] == record["sgon"]
    assert "0 new" in cli(*batch, "--prove").stdout


def test_a_batch_keeps_what_it_could_prove_within_its_limit(tmp_path):
    graphs = write_endless(tmp_path / "endless.graph"), write_lines(tmp_path / "k4.g6", K4)
    run = cli("batch", *graphs, "-o", tmp_path / "r.jsonl", "--prove", "--time-limit", 2, "--json")
    endless, k4 = map(json.loads, run.stdout.splitlines())
    assert run.returncode == 3 and 2 < endless["proved_lower"] <= endless["lower"] and k4["proved_lower"] == 3


def test_a_refused_graph_does_not_end_its_file():
    run = cli("solve", "-", "--encoding", "brute", "--no-bounds", "--json", input="Bw\nIheA@GUAo\nBw\n")
    assert [json.loads(line)["sgon"] for line in run.stdout.splitlines()] == [2, None, 2]
    assert run.returncode == 2 and "stdin#2: " in run.stderr


def test_a_verdict_on_dgon_cannot_be_taken_for_one_on_sgon():
    certificate = solved(sgon_sat.read(PETERSEN), invariant="dgon", rank=2).certificate
    verdict = json.loads(cli("verify", "-", "--json", input=json.dumps(certificate)).stdout)
    assert (verdict["invariant"], verdict["rank"], verdict["upper"]) == ("dgon", 2, 6)


@pytest.mark.parametrize("name", ["SIGTERM", "SIGINT"])
def test_a_signal_that_is_sent_twice_interrupts_once(name):
    program = f"""
import os, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
from sgon_sat.execution.limits import treat_termination_as_interrupt
treat_termination_as_interrupt()
try:
    os.kill(os.getpid(), signal.{name})
    signal.pause()
except KeyboardInterrupt:
    os.kill(os.getpid(), signal.{name})
    print("saved")
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).stdout == b"saved\n"
