"""`batch`: every input is accounted for, and a second run does only what is left."""

import json
import os
import resource
import shutil
from collections import Counter

import pytest
from helpers import INSTANCES, ROOT, cli
from test_batch_support import BY_SGON, C5, K4, K5, census, essence, records, write_endless, write_lines

import sgon_sat
from sgon_sat.batch.inputs import estimate_count
from sgon_sat.batch.records import worth_retrying
from sgon_sat.formats import ReadOptions

PETERSEN = INSTANCES / "core" / "petersen.graph"
SAMPLE = ROOT / "tests" / "samples" / "results-v1.jsonl"


@pytest.fixture
def out(tmp_path):
    return tmp_path / "results.jsonl"


def reported(out):
    return [json.loads(line) for line in cli("report", out, "--json").stdout.splitlines()]


def test_the_core_instances_have_their_known_values(out):
    assert cli("batch", INSTANCES / "core", "--out", out, "--jobs", 2).returncode == 0
    report = cli("report", out, "--expected", INSTANCES / "values.tsv")
    assert report.returncode == 0 and "15 agree, 0 differ" in report.stderr


def test_a_census_from_a_stream_has_the_known_counts(out):
    done = cli("batch", "-", "--out", out, "--jobs", 2, input="".join(census(*BY_SGON)))
    assert done.returncode == 0 and done.stdout.startswith("992 graphs: 992 exact, 0 open")
    expected = {(n, sgon): count for n, row in BY_SGON.items() for sgon, count in enumerate(row, 1)}
    assert Counter((record["n"], record["sgon"]) for record in records(out)) == expected


def test_every_input_of_a_folder_is_accounted_for(tmp_path, out):
    (tmp_path / "deep").mkdir()
    shutil.copy(PETERSEN, tmp_path / "deep")
    (tmp_path / "deep" / "up").symlink_to(tmp_path)
    write_lines(tmp_path / "README.md", "# My graphs")
    write_lines(tmp_path / "many.g6", K4, "C~~~~", K5)
    write_lines(tmp_path / "split.graph", "p tw 3 1", "1 2")
    arguments = ("batch", tmp_path, tmp_path / "many.g6", tmp_path / "absent.graph", "--out", out)
    first = cli(*arguments)
    assert first.returncode == 2 and "6 graphs: 3 exact, 0 open, 3 bad input, 0 failed" in first.stdout
    assert "README.md: skipped" in first.stderr and "many.g6:2" in first.stderr
    assert {(record["source"], record["position"]): record["sgon"] for record in records(out)} == {
        ("deep/petersen.graph", 1): 4,
        ("many.g6", 1): 3,
        ("many.g6", 2): None,
        ("many.g6", 3): 4,
        ("split.graph", 1): None,
        ("absent.graph", 1): None,
    }
    before, second = out.read_bytes(), cli(*arguments)
    assert second.returncode == 2 and "0 new, 6 already recorded" in second.stdout
    assert out.read_bytes() == before


def test_a_record_says_how_it_came_about(out):
    done = cli("batch", PETERSEN, "--out", out, "--seed", 7, "--time-limit", 90, "--jobs", 2, "--json")
    (record,) = records(out)
    assert json.loads(done.stdout) == record
    assert (record["name"], record["format_version"], record["source"]) == ("petersen", 1, str(PETERSEN))
    assert {"seed": 7, "time_limit": 90, "jobs": 1}.items() <= record["settings"].items()
    assert record["versions"]["sgon-sat"] == sgon_sat.__version__


def test_another_spelling_of_a_path_is_the_same_input(out):
    cli("batch", PETERSEN, "--out", out)
    assert "0 new" in cli("batch", "../core/./petersen.graph", "--out", out, cwd=PETERSEN.parent).stdout


def test_a_changed_file_is_solved_again_and_its_old_graphs_no_longer_count(tmp_path, out):
    graphs = write_lines(tmp_path / "graphs.g6", K4, K5, K4, K4)
    cli("batch", graphs, "--out", out)
    write_lines(graphs, K4, C5)
    assert "1 new, 1 already recorded" in cli("batch", graphs, "--out", out).stdout
    assert [record["sgon"] for record in reported(out)] == [3, 2]
    write_lines(graphs, K4, K5, K4, K4)
    cli("batch", graphs, "--out", out, "--seed", 1)
    assert [(record["sgon"], record["settings"]["seed"]) for record in reported(out)] == [
        (sgon, 0) for sgon in (3, 4, 3, 3)
    ], "the first run's work is used again"


def test_two_streams_do_not_supersede_each_other(out):
    for line in (K4, K5, K4):
        cli("batch", "-", "--out", out, input=line + "\n")
    assert len(records(out)) == 2 and sorted(record["sgon"] for record in reported(out)) == [3, 4]


@pytest.mark.parametrize("cut", [1, 40])
def test_a_torn_last_line_is_repaired(tmp_path, out, cut):
    graphs = write_lines(tmp_path / "graphs.g6", K4, K5, C5)
    cli("batch", graphs, "--out", out)
    whole = essence(out)
    out.write_bytes(out.read_bytes()[:-cut])
    again = cli("batch", graphs, "--out", out)
    assert again.returncode == 0 and ("cut short" in again.stderr) == (cut > 1)
    assert essence(out) == whole


@pytest.mark.parametrize("content", ["C~", "my notes\n", '{"name": "a", "nodes": []}'])
def test_a_file_that_holds_no_results_is_left_alone(out, content):
    out.write_text(content)
    done = cli("batch", PETERSEN, "--out", out)
    assert done.returncode == 2 and f"{out}:1: not a " in done.stderr
    assert out.read_text() == content


def test_records_that_lost_their_line_feeds_are_not_taken_for_a_torn_line(out):
    out.write_bytes(content := SAMPLE.read_bytes().replace(b"\n", b"\r"))
    done = cli("batch", PETERSEN, "--out", out)
    assert done.returncode == 2 and "several records on one line" in done.stderr
    assert out.read_bytes() == content


def test_a_full_disk_leaves_a_file_that_resumes(tmp_path, out):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))

    graphs = write_lines(tmp_path / "graphs.g6", *census(5))
    quiet = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
    full = cli("batch", graphs, "--out", out, preexec_fn=small_disk, env=quiet)
    assert full.returncode == 2 and f"{out}: cannot write" in full.stderr and "Traceback" not in full.stderr
    assert 0 < len(records(out)) < 21 and out.read_text().endswith("\n")
    assert cli("batch", graphs, "--out", out).returncode == 0
    assert sorted(record["position"] for record in records(out)) == list(range(1, 22))


@pytest.mark.parametrize(("option", "value"), [("--time-limit", 0.5), ("--memory-limit", 1)])
def test_a_graph_over_its_limit_is_recorded_as_open_and_not_tried_again(tmp_path, out, option, value):
    graphs = [write_endless(tmp_path / name) for name in ("a.graph", "b.graph")]
    for _ in range(2):
        assert cli("batch", *graphs, "--out", out, option, value).returncode == 3
        stopped = [(record["status"], record["sgon"], record["stopped_by"]) for record in records(out)]
        assert stopped == [("bounded", None, option[2:].replace("-", " "))] * 2


def test_the_graphs_queued_behind_a_slow_one_are_not_lost(tmp_path, out):
    small = [write_lines(tmp_path / name, *census(6)) for name in ("a.g6", "b.g6")]
    done = cli(
        "batch", small[0], write_endless(tmp_path / "x.graph"), small[1], "--out", out, "--time-limit", 2
    )
    assert done.returncode == 3 and "225 graphs: 224 exact, 1 open" in done.stdout
    assert len(essence(out)) == len(records(out)) == 225


def test_a_larger_limit_starts_from_the_bounds_on_record(out):
    cli("batch", PETERSEN, "--out", out, "--time-limit", 60)
    stopped = {"status": "bounded", "sgon": None, "upper": 9, "stopped_by": "time limit"}
    write_lines(out, json.dumps(records(out)[0] | stopped | {"lower_reason": "an earlier run"}))
    assert cli("batch", PETERSEN, "--out", out, "--time-limit", 60).returncode == 3
    assert cli("batch", PETERSEN, "--out", out, "--time-limit", 61).returncode == 0
    assert len(records(out)) == 2
    assert [(record["sgon"], record["lower_reason"]) for record in reported(out)] == [
        (4, "an earlier run (believed from the results file)")
    ]


@pytest.mark.parametrize(
    ("stopped_by", "change", "retried"),
    [
        ("time limit", {"time_limit": 5}, False),
        ("time limit", {"time_limit": None}, True),
        ("time limit", {"memory_limit": 900}, False),
        ("memory limit", {"time_limit": 20}, False),
        ("memory limit", {"memory_limit": 900}, True),
        ("interrupt", {}, True),
        ("out of reach", {"time_limit": None}, False),
        ("out of reach", {"encoding": "centroid"}, True),
    ],
)
def test_which_open_intervals_are_retried(stopped_by, change, retried):
    then = {"encoding": "brute", "time_limit": 10, "memory_limit": 100, "prove": False}
    earlier = {"status": "bounded", "stopped_by": stopped_by, "encoding": "brute", "settings": then}
    assert worth_retrying(earlier, then | change) is retried


def test_certificates_are_kept_and_missing_ones_are_made(tmp_path, out):
    graphs = write_lines(tmp_path / "graphs.g6", K4, K5, C5)
    cli("batch", graphs, "--out", out)
    arguments = ("batch", tmp_path, "--out", out, "--certificates", tmp_path / "kept")
    assert "3 new" in cli(*arguments).stdout
    next((tmp_path / "kept").iterdir()).unlink()
    assert "1 new, 2 already recorded" in cli(*arguments).stdout
    assert [sgon_sat.verify(tmp_path / record["certificate"]).upper for record in reported(out)] == [3, 4, 2]


def test_shards_cover_the_input_once(tmp_path):
    graphs = write_lines(tmp_path / "graphs.g6", *census(5))
    for i in range(4):
        cli("batch", graphs, PETERSEN, "--out", tmp_path / f"{i}.jsonl", "--shard", f"{i}/3")
    zeroth, *shards = (essence(tmp_path / f"{i}.jsonl") for i in range(4))
    assert zeroth == shards[-1], "shards may be numbered from 0 or from 1"
    assert sorted(shard.total() for shard in shards) == [7, 7, 8] and len(sum(shards, Counter())) == 22


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--shard", "4/3"], "must be I/N"),
        (["--shard", "0/0"], "must be I/N"),
        (["--out", "-"], "--out needs a file"),
        (["--out", "no/such/folder.jsonl"], "cannot write"),
        (["--certificates", SAMPLE], "cannot make the folder"),
        (["--time-limit", "0"], "must be a positive number"),
    ],
)
def test_bad_usage(tmp_path, out, arguments, message):
    done = cli("batch", PETERSEN, "--out", out, *arguments, cwd=tmp_path)
    assert done.returncode == 2 and message in done.stderr and "Traceback" not in done.stderr


def test_the_progress_bar_knows_the_total_of_files(tmp_path):
    files = [str(write_lines(tmp_path / "six.g6", *census(6))), str(PETERSEN)]
    assert estimate_count(files, ReadOptions()) == 113
    assert estimate_count([*files, "-"], ReadOptions()) == 0


def test_a_results_file_of_version_1_resumes(tmp_path, out):
    shutil.copy(SAMPLE, out)
    done = cli("batch", shutil.copy(PETERSEN, tmp_path), "--out", out)
    assert "1 exact" in done.stdout and "0 new, 1 already recorded" in done.stdout
