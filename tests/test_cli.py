"""`solve`, `decide` and `verify`, as a user runs them."""

import json
import os
import subprocess
import sys

import pytest
from helpers import COMMAND, INSTANCES, ROOT, cli

from sgon_sat import __version__, kernel
from sgon_sat.cli.main import COMMANDS, main

PETERSEN = INSTANCES / "core/petersen.graph"
MULTIGRAPH = "c a triangle with one doubled edge and a loop\np tw 3 5\n1 2\n1 2\n2 3\n3 1\n3 3\n"


def imported_by(*arguments):
    program = "import sys; from sgon_sat.cli.main import main; main(sys.argv[1:]); print(*sys.modules)"
    printed = subprocess.check_output([sys.executable, "-c", program, *map(str, arguments)], text=True)
    return {name.split(".")[0] for name in printed.splitlines()[-1].split()}


def test_plain_output_says_what_was_read_and_why_each_bound_holds():
    run = cli("solve", "-", input=MULTIGRAPH)
    assert (run.returncode, run.stderr) == (0, "")
    read, answer, lower, upper = run.stdout.splitlines()
    assert "n = 3, m = 5, loops = 1, parallel edges = 1, first Betti number = 3" in read
    assert answer.startswith("sgon = 2")
    assert "not a tree" in lower
    assert "a checked morphism" in upper


def test_the_json_record_has_the_promised_keys():
    record = json.loads(cli("solve", PETERSEN, "--json").stdout)
    promised = {"name": "petersen", "n": 10, "m": 15, "status": "exact", "sgon": 4, "lower": 4, "upper": 4}
    assert record.items() >= (promised | {"encoding": "centroid"}).items()
    assert record["lower_reason"] and record["seconds"] > 0


def test_without_bounds_the_encoding_proves_both_ends():
    record = json.loads(cli("solve", PETERSEN, "--json", "--no-bounds", "--no-reduce", "--jobs", 2).stdout)
    assert record["lower_reason"] == "look-ahead ruled out every centre for k = 3"
    assert record["upper_reason"].endswith("that look-ahead found")


@pytest.mark.parametrize("options", [[], ["--no-bounds"]])
@pytest.mark.parametrize(("k", "answer"), [(0, "no"), (3, "no"), (4, "yes"), (10**30, "yes")])
def test_decide(k, answer, options):
    run = cli("decide", PETERSEN, k, *options)
    assert (run.returncode, run.stdout) == (0, f"{answer}\n")


def test_a_certificate_is_accepted_only_as_written_and_for_its_graph(tmp_path):
    path = tmp_path / "c.json"
    assert cli("solve", PETERSEN, "--certificate", path).returncode == 0
    assert os.listdir(tmp_path) == ["c.json"]
    run = cli("verify", path, "--graph", PETERSEN, "--json")
    assert (run.returncode, json.loads(run.stdout)) == (0, {"valid": True, "lower": 1, "upper": 4})
    assert cli("verify", path, "--graph", INSTANCES / "core/cube.graph").returncode == 1
    path.write_text(path.read_text().replace('"degree": 4', '"degree": 3'))
    run = cli("verify", path)
    assert (run.returncode, "wrong degree" in run.stdout) == (1, True)


def test_the_certificate_is_saved_though_nobody_reads_the_output(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    subprocess.run([*COMMAND, "solve", PETERSEN, "--certificate", tmp_path / "c.json"], stdout=writing)
    os.close(writing)
    assert cli("verify", tmp_path / "c.json").returncode == 0


def test_verify_loads_no_solver(tmp_path):
    cli("solve", PETERSEN, "--certificate", tmp_path / "c.json")
    assert not imported_by("verify", tmp_path / "c.json") & {"pysat", "pysolvers", "pulp", "highspy"}


def test_solve_loads_no_heavy_library():
    assert not imported_by("solve", PETERSEN) & {"networkx", "pulp", "matplotlib", "numpy", "tqdm"}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "missing.graph"], "missing.graph"),
        (["solve", PETERSEN, "--time-limit", "-1"], "--time-limit: must be a positive"),
        (["solve", PETERSEN, "--certificate", "no/such/folder.json"], "folder does not exist"),
        (["solve", PETERSEN, "--certificate", PETERSEN], "it is the input file"),
        (["decide", PETERSEN, "four"], "must be a non-negative integer"),
        (["verify", PETERSEN], "petersen.graph:1: not JSON"),
        ([], "COMMAND"),
    ],
)
def test_bad_usage_names_the_cause(arguments, cause):
    run = cli(*arguments)
    assert (run.returncode, run.stdout) == (2, "")
    assert cause in run.stderr
    assert "Traceback" not in run.stderr


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    assert f"sgon-sat {command}" in capsys.readouterr().out


def test_the_version_says_whether_the_kernel_was_built():
    printed = cli("--version").stdout
    assert printed.startswith(f"sgon-sat {__version__} (")
    assert ("(compiled)" in printed) == kernel.is_built()


def test_a_slow_run_without_compiled_code_says_why_once(tmp_path, monkeypatch, capsys):
    def warnings_of(*arguments):
        assert main(list(map(str, arguments))) == 0
        return capsys.readouterr().err.count("sgon-sat: the kernel is not compiled")

    monkeypatch.setattr("sgon_sat.execution.pool.SLOW", 0)
    (graphs := tmp_path / "g.g6").write_text("C~\nC~\n")
    solve = "solve", graphs, "--no-bounds", "--encoding", "bond"
    assert warnings_of(*solve) == (not kernel.is_built())
    assert warnings_of("verify", ROOT / "tests/samples/trace-1.json", "--reference") == 0
    monkeypatch.setenv("SGON_SAT_UNCOMPILED", "1")
    assert warnings_of(*solve) == warnings_of("batch", graphs, "--out", tmp_path / "r.jsonl") == 1
