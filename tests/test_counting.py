"""`report` counts what the input holds, however files move; and `compare` resumes."""

import csv
import json
import os
import shutil
from pathlib import Path

import pytest
from test_batch_support import C5, K4, K5, records, write_lines

from sgon_sat.cli.main import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command beside the folder `in`, which has two files with four graphs and a bad line."""
    monkeypatch.chdir(tmp_path)
    for folder in ("in", "elsewhere"):
        os.mkdir(folder)
    write_lines(Path("in/a.g6"), K4, K5, "C~~~~", C5)
    write_lines(Path("in/b.g6"), "Bw")
    return lambda command: (main(command.split()), *capsys.readouterr())


def counted(run, paths="r"):
    """Of each record, the name and the value."""
    found = map(json.loads, run(f"report {paths} --json")[1].splitlines())
    return sorted(f"{record['name']} {record['value']}" for record in found)


@pytest.mark.parametrize(
    "change",
    [
        lambda: os.rename("in/a.g6", "in/c.g6"),
        lambda: os.remove("in/a.g6"),
        lambda: write_lines(Path("in/a.g6"), K4, K5, "C~~~~"),
        lambda: write_lines(Path("in/a.g6")),
        lambda: write_lines(Path("in/a.g6"), C5, K5),
    ],
    ids=["renamed", "deleted", "ends in a bad line", "emptied", "changed"],
)
def test_a_changed_input_counts_as_a_fresh_run_does(run, change):
    for invariant in ("dgon", "sgon"):
        run(f"batch in -o r --invariant {invariant}")
    change()
    run("batch in -o r")
    run("batch in -o fresh")
    assert set(counted(run)) == set(counted(run, "fresh")), "records of the other invariant follow"
    before = Path("r").read_bytes()
    assert run("batch in -o r")[1].count("(0 new") == 1 and Path("r").read_bytes() == before


def test_a_renamed_file_is_not_solved_again(run):
    run("batch in/a.g6 -o r")
    os.rename("in/a.g6", "c.g6")
    assert "(1 new, 3 already" in run("batch c.g6 -o r")[1], "only the bad line has a new message"
    assert counted(run) == ["c#1 3", "c#2 4", "c#3 None", "c#4 2"]


def test_a_deleted_file_stops_counting_when_the_run_is_repeated_without_it(run):
    run("batch in/a.g6 in/b.g6 -o r")
    os.remove("in/a.g6")
    assert "no longer count: 4" in run("batch in/b.g6 -o r")[2]
    assert len(counted(run)) == 1


def test_files_that_were_fed_one_by_one_and_then_deleted_still_count(run):
    run("batch in/a.g6 -o r")
    os.remove("in/a.g6")
    run("batch in/b.g6 -o r")
    assert len(counted(run)) == 5


def test_a_results_file_that_moves_counts_each_graph_once(run):
    run("batch in -o r")
    before = counted(run)
    shutil.copy("r", "copy")
    for old, new in (("r", "elsewhere/r"), ("elsewhere/r", "in/r.jsonl"), ("in/r.jsonl", "r")):
        os.rename(old, new)
        assert "(0 new" in run(f"batch in -o {new}")[1]
        assert counted(run, new) == counted(run, f"{new} copy") == before


def test_equal_graphs_in_files_of_one_name_are_two(run):
    shutil.copy("in/b.g6", "b.g6")
    run("batch b.g6 in/b.g6 -o r")
    assert len(counted(run)) == len(counted(run, "r r")) == 2


def test_a_missing_shard_is_named(run):
    for i in range(3):
        run(f"batch in -o s{i} --shard {i}/3")
        run(f"batch in/b.g6 -o t{i} --shard {i}/3")
    code, _, err = run("report s1 s2")
    assert code == 3 and "lack the shard 3/3" in err
    assert run("report s0 s1 s2")[::2] == run("report t0 t1 t2")[::2] == (0, ""), "t0 and t2 are empty"
    run("batch in -o s1")
    assert run("report s1")[0] == 0


@pytest.mark.parametrize("out", ["runs.csv", "runs.jsonl"])
def test_compare_resumes_and_keeps_earlier_runs(run, out):
    def saved():
        return (
            list(csv.DictReader(Path(out).read_text().splitlines())) if "csv" in out else records(Path(out))
        )

    shutil.copy("in/b.g6", "=a;+b.g6")
    compare = f"compare =a;+b.g6 --out {out} --json --encodings"
    run(f"{compare} centroid")
    (first,) = saved()
    run(f"{compare} brute")
    code, printed, err = run(f"{compare} centroid,brute --time-limit 90")
    assert code == 0 and f"believed from {out}, and not made again: 2" in err
    assert [(json.loads(line)["name"], json.loads(line)["value"]) for line in printed.splitlines()] == [
        ("=a;+b", 2)
    ] * 2
    assert len(saved()) == 2 and saved()[0] == first
    run(f"{compare} centroid --seed 1")
    assert len(saved()) == 3


def test_compare_keeps_the_rows_of_a_table_without_hashes(run):
    shutil.copy(Path(__file__).parent / "samples/runs-v1.csv", "runs.csv")
    (old,) = csv.DictReader(Path("runs.csv").read_text().splitlines())
    assert run("compare in/b.g6 --encodings centroid --out runs.csv")[0] == 0
    kept, new = csv.DictReader(Path("runs.csv").read_text().splitlines())
    assert old.items() <= kept.items() and new["sgon"] == "2"
