"""What `compare` ranks, and `report` on the runs that it has saved, in every version of their files."""

import csv
import json
import shutil
from pathlib import Path

import pytest
from helpers import INSTANCES, ROOT, cli

import sgon_sat
from sgon_sat.cli.main import main
from sgon_sat.core.quantity import SGON
from sgon_sat.reports.standings import Standings

SAMPLES = ROOT / "tests" / "samples"
RESUMABLE = ["runs-v1.jsonl", "runs-v2.csv", "runs-v2.jsonl", "runs-v3.csv", "runs-v3.jsonl"]
TEMPLATE = json.loads((SAMPLES / "runs-v3.jsonl").read_text().splitlines()[0])


@pytest.fixture(autouse=True)
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return lambda *words: (main(list(map(str, words))), *capsys.readouterr())


def made(name, title, seconds, called=True, value=4, **settings):
    """A run. One that has no time was stopped by its limit."""
    encoding, _, solver = title.partition("/")
    settings = TEMPLATE["settings"] | {"encoding": encoding, "solver": solver or None} | settings
    run = TEMPLATE | {"name": name, "hash": ascii(name), "settings": settings, "seconds": seconds}
    run |= dict.fromkeys(("value", "sgon", "lower", "upper"), value)
    if seconds is None:
        run |= {"status": "bounded", "value": None, "sgon": None, "upper": None}
        run |= {"stopped_by": "time limit", "seconds": settings["time_limit"] or 99.0}
    return run | ({"variables": 9, "solver_used": solver or "cadical195"} if called else {})


def saved(*runs, path="runs.jsonl"):
    Path(path).write_text("".join(json.dumps(run) + "\n" for run in runs))
    return path


def ranking(*runs, limit=None):
    return [(str(title), score.par2) for title, score in Standings(runs, SGON, limit).scores().items()]


def test_solvers_that_never_ran_are_not_ranked(run):
    graph = INSTANCES / "core" / "petersen.graph"
    code, out, err = run("compare", graph, "--encodings", "centroid,bond", "--solvers", "cadical,glucose")
    scores = {line.split()[0]: line.split()[-1] for line in out.split("\n\n")[1].splitlines()[1:]}
    assert scores == {"centroid": "search", "bond/cadical": "cadical195", "bond/glucose": "glucose42"}
    assert code == 0 and "centroid called no solver" in err


def test_noise_on_rows_without_a_solver_decides_nothing():
    idle = made("a", "centroid/x", 9.0, called=False), made("a", "centroid/y", 5.0, called=False)
    busy = made("b", "centroid/x", 1.0), made("b", "centroid/y", 2.0)
    assert ranking(*idle, *busy) == [("centroid/x", 3.0), ("centroid/y", 3.5)]


def test_only_what_all_have_tried_is_ranked(run):
    runs = made("easy", "bond", 2.0), made("easy", "tree", 3.0), made("hard", "bond", 50.0)
    assert ranking(*runs) == [("bond", 2.0), ("tree", 3.0)]
    assert "the ranking has 1 of 2" in run("report", saved(*runs))[2]
    assert ranking(*runs[1:]) == []


def test_runs_with_different_limits_are_held_to_the_least_that_stopped_one(run):
    runs = made("a", "bond", 30.0), made("a", "tree", None, time_limit=10)
    assert ranking(*runs) == [("bond", 20.0), ("tree", 20.0)]
    assert "holds them all to 10 s" in run("report", saved(*runs))[2]


def test_a_failure_is_not_free_without_a_limit():
    refused = made("a", "brute", None, time_limit=None) | {"stopped_by": "out of reach"}
    assert ranking(refused, made("a", "bond", 2.0, time_limit=None))[0] == ("bond", 2.0)


def test_other_settings_make_another_contender():
    runs = made("a", "bond", 2.0, reduce=False), made("a", "bond", 1.0, reduce=False, bounds=True)
    assert ranking(*runs) == [("bond --bounds", 1.0), ("bond", 2.0)]


def test_a_contradiction_between_files_fails_and_is_not_ranked(run):
    files = saved(made("a", "bond", 1.0)), saved(made("a", "bond", 2.0, value=5), path="more.jsonl")
    code, out, err = run("report", *files)
    assert code == 1 and "a: bond says sgon = 4, but bond says sgon = 5" in err
    assert out.splitlines()[1].split()[3] == "?" and out.splitlines()[-1].startswith("encoding")


def test_the_table_has_the_median_over_the_seeds():
    times = {"bond": (1.0, 9.0, 2.0), "tree": (1.0, None, 3.0), "ancestor": (None, None, None)}
    runs = [made("a", title, times[title][seed], seed=seed) for title in times for seed in range(3)]
    assert sgon_sat.report(saved(*runs), style="markdown", only="graphs").splitlines() == [
        "| graph | n | m | sgon | bond | tree | ancestor |",
        "| --- | --: | --: | --: | --: | --: | --: |",
        "| a | 10 | 15 | 4 | 2.000 | 3.000 (2/3) | >60 |",
    ]


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("seconds", [None, 0.0])
def test_a_users_text_stays_text(seconds):
    path = saved(made("=a|*<b>$\n", "bond/command:$x_{$", seconds))
    assert r"| =a\|\*\<b>\$\\n |" in sgon_sat.report(path, style="markdown", plot="plot.svg")
    assert "'=a|" in sgon_sat.report(path, style="csv", only="graphs")
    assert r"\$x\_\{\$" in sgon_sat.report(path, style="latex")
    assert f"bond/command:$x_{{$ ({int(seconds is not None)})" in Path("plot.svg").read_text()


@pytest.mark.parametrize("name", RESUMABLE)
def test_the_runs_of_every_release_resume(run, name):
    shutil.copy(SAMPLES / name, name)
    shutil.copy(INSTANCES / "core" / "petersen.graph", "b.graph")
    before = sgon_sat.read_results(name)
    command = "compare b.graph --encodings centroid,bond,brute --solvers cadical,glucose -o"
    assert "not made again: 4" in run(*command.split(), name)[2]
    assert sgon_sat.read_results(name)[:4] == before and len(sgon_sat.read_results(name)) == 5


def test_resuming_loses_no_run_that_was_made_twice():
    path = saved(made("a", "bond", 1.0), made("a", "bond", 2.0))
    sgon_sat.compare(["C~"], "centroid", out=path)
    assert [json.loads(line)["seconds"] for line in Path(path).read_text().splitlines()][:-1] == [1.0, 2.0]


@pytest.mark.parametrize("form", ["--json", "--as=csv"])
def test_the_runs_of_every_release_merge_into_a_file_of_runs(run, form):
    paths = [SAMPLES / name for name in ("runs-v1.csv", *RESUMABLE)]
    code, table, err = run("report", *paths, "--only", "graphs")
    assert code == 0 and "do not count: 16" in err
    header, row = map(str.split, table.splitlines())
    assert header[4:] == ["bond", "centroid", "bond/cadical", "bond/glucose"] and row[:4] == [
        "b",
        "10",
        "15",
        "4",
    ]
    assert cli("report", "-", "--only", "graphs", input=run("report", *paths, form)[1]).stdout == table


def test_a_table_that_a_spreadsheet_has_saved_is_the_same():
    rows = list(csv.reader((SAMPLES / "runs-v3.csv").read_text().splitlines()))
    rows = [[x.replace(".", ",") if x[:1].isdigit() else x for x in (*row, "mine")] for row in rows]
    with open("saved.csv", "w", encoding="utf-16", newline="") as file:
        csv.writer(file, delimiter=";").writerows([["My runs"], [], *rows, [""] * 5])
    assert sgon_sat.read_results("saved.csv") == sgon_sat.read_results(SAMPLES / "runs-v3.csv")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (",897,", ',"1,897",', ":4: not a run of compare: variables cannot be '1,897'"),
        ("exact,4,4,4", "exact,4,3,4", ":2: not a run of compare: its status, value and bounds"),
        ("b,10,", ",10,", ":2: not a run of compare: it has no name"),
        ('""seed"": 0', '""seed"": []', ":2: not a run of compare: seed cannot be []"),
        ('""sgon""', '""xgon""', ":2: not a run of compare: unknown invariant"),
    ],
)
def test_a_damaged_run_is_named(run, old, new, words):
    Path("runs.csv").write_text((SAMPLES / "runs-v3.csv").read_text().replace(old, new))
    code, out, err = run("report", "runs.csv")
    assert (code, out) == (2, "") and words in err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("runs-v3.csv results-v2.jsonl", "results-v2.jsonl:1: not a run of compare"),
        ("results-v2.jsonl runs-v3.jsonl", "runs-v3.jsonl:1: not a record of batch"),
        ("results-v2.jsonl --plot=p.png", "only the runs of compare can be plotted"),
        ("results-v2.jsonl --only=scores", "no table of scores"),
        ("runs-v3.csv --only=counts", "no table of counts"),
        ("runs-v3.csv --columns=name,colour", "no column 'colour'"),
    ],
)
def test_runs_and_results_are_told_apart(run, arguments, words):
    code, out, err = run("report", *(x if x[0] == "-" else SAMPLES / x for x in arguments.split()))
    assert (code, out) == (2, "") and words in err


def test_each_quantity_has_its_own_tables_and_plot(run):
    path = saved(made("a", "brute", 1.0), made("a", "brute", 2.0, invariant="dgon") | {"sgon": None})
    assert run("report", path)[1].count("PAR-2") == 2
    assert "a plot is of one quantity" in run("report", path, "--plot", "p.png")[2]
    code, out, _ = run("report", path, "--plot", "p.png", "--where", "invariant = 'dgon'")
    assert code == 0 and "dgon" in out and "sgon" not in out and Path("p.png").exists()


def test_one_rank_can_be_chosen_for_the_plot(run):
    path = saved(*(made("a", "brute", 1.0, invariant="dgon", rank=rank) | {"sgon": None} for rank in (1, 2)))
    code, out, _ = run("report", path, "--plot", "p.png", "--where", "rank = 2")
    assert code == 0 and out.count("PAR-2") == 1 and "dgon_2" in out and Path("p.png").exists()


@pytest.mark.parametrize(("value", "verdict"), [(4, "agree"), (5, "differ")])
@pytest.mark.filterwarnings("ignore:b. expected.csv")
def test_runs_are_held_against_expected_values(run, value, verdict):
    Path("expected.csv").write_text(f"name,sgon\nb,{value}\n")
    tally = sgon_sat.check_results(SAMPLES / "runs-v3.csv", expected="expected.csv")
    assert {key: count for key, count in tally.items() if count} == {verdict: 1}
    assert run("report", SAMPLES / "runs-v3.csv", "--expected", "expected.csv")[0] == (value != 4)
