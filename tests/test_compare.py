"""`compare`: the same graphs under several encodings."""

import csv
import json

import pytest
from helpers import INSTANCES, cli
from test_batch_support import C5, K4, records, write_endless, write_lines

import sgon_sat
from sgon_sat.cli.main import main
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.execution.pool import Pool
from sgon_sat.options import Options
from sgon_sat.reports.compare import contenders
from sgon_sat.reports.trial import relabelled
from sgon_sat.search.events import Lower, Upper

PETERSEN = INSTANCES / "core" / "petersen.graph"


def test_every_run_is_measured_and_the_encodings_do_the_work(tmp_path):
    graphs, out, plot = write_lines(tmp_path / "g.g6", K4, C5), tmp_path / "runs.jsonl", tmp_path / "plot.png"
    done = cli("compare", graphs, "--encodings", "bond,bond-ilp", "--jobs", 2, "--out", out, "--plot", plot)
    assert done.returncode == 0 and "PAR-2" in done.stdout and "peak MB" in done.stdout
    runs = records(out)
    assert [(run["encoding"], run["sgon"]) for run in runs] == [
        (encoding, sgon) for sgon in (3, 2) for encoding in ("bond", "bond-ilp")
    ]
    for run in runs[:2]:
        assert min(run["variables"], run["constraints"], run["peak_megabytes"]) > 0
        assert run["lower_reason"].startswith(f"the {run['encoding']} encoding has no ")
        assert {"time_limit": 60, "bounds": False, "jobs": 1}.items() <= run["settings"].items()
    assert plot.read_bytes().startswith(b"\x89PNG")


def test_a_run_that_is_not_solved_costs_twice_the_limit(tmp_path):
    endless = write_endless(tmp_path / "endless.graph")
    done = cli("compare", endless, "--encodings", "centroid,brute", "--time-limit", 0.5, "--as", "csv")
    rows = [(row["sgon"], row["stopped_by"]) for row in csv.DictReader(done.stdout.splitlines())]
    assert done.returncode == 3 and rows == [("", "time limit"), ("", "out of reach")]
    assert [line.split()[:4] for line in done.stderr.splitlines()[-2:]] == [
        [encoding, "0", "1", "1.000"] for encoding in ("centroid", "brute")
    ]


def test_a_contradiction_is_named(monkeypatch, capsys):
    def step_with_a_wrong_refutation(self, waiting):
        outcomes = step(self, waiting)
        for outcome in outcomes:
            if outcome.job.options.encoding == "bond":
                outcome.events[:] = Lower(5, "a slip"), Upper(5, "a morphism")
        return outcomes

    step = Pool.step
    monkeypatch.setattr(Pool, "step", step_with_a_wrong_refutation)
    assert main(["compare", str(PETERSEN), "--encodings", "centroid,bond"]) == 1
    assert "petersen: centroid says sgon = 4, but bond says sgon = 5" in capsys.readouterr().err


def test_bad_input_does_not_stop_the_rest(tmp_path):
    done = cli("compare", tmp_path / "absent.graph", PETERSEN, "--encodings", "centroid", "--json")
    assert done.returncode == 2 and "absent.graph" in done.stderr and json.loads(done.stdout)["sgon"] == 4


def test_each_solver_runs_with_the_encodings_that_it_fits():
    field = contenders(
        Options(incremental=True), ["bond", "bond-ilp", "brute"], ["cadical", "glucose", "highs"]
    )
    assert list(field) == ["bond/cadical", "bond/glucose", "bond-ilp/highs", "brute"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--encodings", "bond,magic"], "unknown encoding 'magic'"),
        (["--encodings", "bond,brute", "--solvers", "highs"], "needs a SAT solver"),
        (["--plot", "plot.bmp"], "must end in .png"),
        (["--plot", "no/such/plot.png"], "its folder does not exist"),
        (["--out", "runs.txt"], "must end in .csv, .jsonl"),
    ],
)
def test_bad_usage_is_refused_before_any_run(capsys, arguments, message):
    assert main(["compare", str(PETERSEN), *arguments]) == 2
    out, notices = capsys.readouterr()
    assert out == "" and message in notices


def test_the_look_ahead_is_not_booked_as_a_formula():
    done = cli("compare", INSTANCES / "hard/gray.graph", "--encodings", "centroid", "--bounds", "--json")
    run = json.loads(done.stdout)
    assert run["lower_reason"].startswith("look-ahead") and "SAT" not in run["lower_reason"]
    assert run["encoding_seconds"] == run["solving_seconds"] == 0 < run["search_seconds"]


def test_a_run_records_its_solver_and_its_last_answers():
    bond, kissat, ilp = sgon_sat.compare(PETERSEN, "bond,bond-ilp", "glucose,kissat")
    assert [run["solver_used"] for run in (bond, kissat, ilp)] == ["glucose42", "kissat404", "HiGHS"]
    assert bond["conflicts"] > 0 and kissat["conflicts"] is ilp["conflicts"] is None
    for run in (bond, kissat, ilp):
        assert min(run["no_seconds"], run["yes_seconds"], run["cpu_seconds"]) > 0
        assert run["no_seconds"] + run["yes_seconds"] <= run["seconds"]


def test_seeds_vary_the_runs_and_repeat_them(tmp_path):
    def conflicts(**options):
        return [run["conflicts"] for run in sgon_sat.compare(PETERSEN, "ancestor", **options)]

    assert len(set(three := conflicts(seeds=3, plot=tmp_path / "plot.svg"))) == 3
    assert conflicts(seed=2) == three[2:] and "runs solved, of 3" in (tmp_path / "plot.svg").read_text()


def test_a_seed_relabels_the_graph_with_its_lengths_and_genera():
    def by_name(graph):
        edges = ([graph.names[v] for v in edge] for edge in graph.edges)
        return sorted(zip(edges, graph.lengths, strict=True)), sorted(
            zip(graph.names, graph.genera, strict=True)
        )

    plain = sgon_sat.read(PETERSEN)
    graph = Multigraph(plain.names, plain.edges, tuple(range(1, 16)), tuple(range(10)))
    other = relabelled(graph, 1)
    assert by_name(other) == by_name(graph) and set(other.edges) != set(graph.edges)


def test_a_run_is_given_the_relabelled_graph(monkeypatch):
    def step_and_look(self, waiting):
        outcomes = step(self, waiting)
        graphs.update(outcome.job.task.graph for outcome in outcomes)
        return outcomes

    step, graphs = Pool.step, set()
    monkeypatch.setattr(Pool, "step", step_and_look)
    runs = sgon_sat.compare(PETERSEN, "centroid", seeds=2, invariant="dgon")
    assert len(graphs) == 2 and [(run["seed"], run["value"]) for run in runs] == [(0, 4), (1, 4)]
