"""`filter`, `solve_many`, the stable graphs of a genus, and `report` as a way to hunt for examples."""

import json
import shutil
from collections import Counter
from itertools import count, islice

import networkx as nx
import pytest
from helpers import SMALL, cli, hopeless_graph, solved
from test_batch_support import BY_SGON, C5, K4, K5, census, feed, running, write_endless, write_lines

import sgon_sat
from sgon_sat.cli.main import main
from sgon_sat.core.alpha import Alpha
from sgon_sat.exchange.stable_graphs import stable_graphs
from sgon_sat.formats import write_sparse6
from sgon_sat.options import Options
from sgon_sat.search.events import Doing
from sgon_sat.search.task import Task

LINES = census(6)


@pytest.fixture(scope="module")
def values():
    return [
        result.sgon for result in sgon_sat.solve_many(nx.from_graph6_bytes(x.strip().encode()) for x in LINES)
    ]


def test_solve_many_agrees_with_the_census(values):
    assert [Counter(values)[sgon] for sgon in range(1, 6)] == BY_SGON[6]


@pytest.mark.parametrize(("least", "most"), [(4, None), (0, 2), (3, 3), (0, None)])
def test_filter_keeps_the_lines_and_their_order(values, least, most):
    run = cli("filter", "-", "--jobs", 2, "--min", least, *["--max", most] * bool(most), input="".join(LINES))
    wanted = [line for line, value in zip(LINES, values, strict=True) if least <= value <= (most or 9)]
    assert (run.returncode, run.stdout, run.stderr) == (0, "".join(wanted), "")


def test_filter_asks_only_the_questions_that_it_needs():
    def asked(*targets):
        events = Task(SMALL["k5"][0], Options(bounds=False, direction="down"), targets).run()
        return sorted({event.what[-1] for event in events if isinstance(event, Doing)})

    assert (asked(2), asked(1, 3), asked(4, 5)) == (["2"], ["1", "3"], ["4"])


def test_filter_names_what_it_could_not_decide_or_read(tmp_path):
    graphs = write_endless(tmp_path / "endless.graph"), write_lines(tmp_path / "g.g6", K4, "C~~~", K5)
    run = cli("filter", *graphs, "--max", 85, "--time-limit", 0.5)
    assert (run.returncode, run.stdout.split()) == (2, [K4, K5])
    assert "undecided: endless :" in run.stderr and "time limit" in run.stderr and "g.g6:2" in run.stderr


def test_filter_prints_other_formats_in_sparse6_and_takes_dgon(tmp_path):
    graph = SMALL["below_dgon"][0]
    path = write_lines(tmp_path / "g.txt", str(list(graph.edges)))
    assert cli("filter", path, "--min", 3).stdout == ""
    assert cli("filter", path, "--min", 3, "--invariant", "dgon").stdout.split() == [
        write_sparse6(sgon_sat.read(path))
    ]


def test_filter_prints_while_its_input_is_silent():
    with running("filter", "-", "--min", 2) as process:
        feed(process, LINES[-30:])
        assert process.stdout.readline() == LINES[-30]


def test_solve_many_keeps_the_order_behind_a_slow_graph_and_holds_its_limit():
    graphs = [hopeless_graph(), *map(nx.complete_graph, range(3, 7))]
    results = list(sgon_sat.solve_many(graphs, jobs=2, time_limit=0.7))
    assert [result.sgon for result in results] == [None, 2, 3, 4, 5] and results[0].stopped_by == "time limit"
    assert sgon_sat.verify(results[-1].certificate, graphs[-1]).upper == 5


def test_solve_many_reads_only_as_far_as_it_must():
    endless = ([(0, 1)] * (1 + i % 2) for i in count())
    assert [result.sgon for result in islice(sgon_sat.solve_many(endless), 3)] == [1, 2, 1]


def test_solve_many_gives_the_results_before_a_bad_graph():
    results = sgon_sat.solve_many([[(0, 1)], [(0, 1), (2, 3)]])
    assert next(results).sgon == 1
    with pytest.raises(sgon_sat.InputError, match="connected"):
        next(results)
    with pytest.raises(sgon_sat.InputError, match="unknown option"):
        sgon_sat.solve_many([], job=2)


def test_the_short_way_gives_the_known_values():
    for name, (graph, sgon) in SMALL.items():
        result = solved(graph, census=True)
        assert result.sgon == sgon_sat.verify(result.certificate).upper == sgon, name
        assert [solved(graph, k, census=True).at_most(k) for k in (sgon - 1, sgon)] == [False, True], name


def test_the_short_way_lets_no_wrong_tuple_pass(monkeypatch):
    wrong = Alpha((), (0,) * 4, (1,) * 6)
    monkeypatch.setattr("sgon_sat.invariants.sgon.census.star_tuple", lambda graph, leaves: wrong)
    with pytest.raises(sgon_sat.SolverError, match="wrong degree"):
        solved(SMALL["k4"][0], census=True)


@pytest.mark.skipif(not (shutil.which("geng") or shutil.which("nauty-geng")), reason="needs nauty")
def test_the_stable_graphs_of_a_genus():
    graphs = {genus: list(stable_graphs(genus)) for genus in range(2, 6)}
    assert list(map(len, graphs.values())) == [3, 15, 111, 1076]
    for graph in graphs[4]:
        assert graph.betti_number == 4 and min(Counter(v for edge in graph.edges for v in edge).values()) >= 3


@pytest.fixture(scope="module")
def both(tmp_path_factory):
    out = tmp_path_factory.mktemp("both") / "results.jsonl"
    lines = "\n".join([K4, write_sparse6(SMALL["below_dgon"][0]), C5, ""])
    for invariant in ("sgon", "dgon"):
        assert cli("batch", "-", "--out", out, "--invariant", invariant, input=lines).returncode == 0
    return out


@pytest.fixture
def report(both, capsys):
    return lambda *arguments: (main(["report", str(both), *arguments]), *capsys.readouterr())


def test_a_record_keeps_its_graph(report):
    code, out, _ = report("--where", "sgon < dgon", "--only", "codes")
    assert (code, out.split()) == (0, [write_sparse6(SMALL["below_dgon"][0])])


def test_two_invariants_stand_side_by_side(report):
    out = report("--columns", "genus,sgon,dgon", "--as", "csv", "--where", "n ≥ 4 and not sgon = 9")[1]
    assert out.split()[:2] == ["genus,sgon,dgon", "3,3,3"] and out.split()[-1] == "1,2,2"
    crossed = report("--only", "counts")[1].split("\n\n")[2]
    assert crossed.split() == ["sgon", "dgon", "2", "dgon", "3", "total", *"2112", *"3011"]


def test_counts_by_genus(report):
    table = report("--only", "counts", "--by", "genus", "--where", "sgon == dgon")[1].split("\n\n")[0]
    assert table.split() == ["genus", "sgon", "2", "sgon", "3", "total", *"1101", *"3011"]


def test_latex_is_for_a_paper(report):
    out = report("--as", "latex", "--only", "graphs")[1]
    assert r"Graph & $n$ & $m$ & $g$ & $\mathrm{sgon}$ & $\mathrm{dgon}$ \\" in out and "exact" not in out


def test_a_graph_that_a_condition_cannot_decide_is_named(both, tmp_path, capsys):
    first = json.loads(both.read_text().splitlines()[0])
    opened = first | {"status": "bounded", "sgon": None, "value": None, "lower": 2}
    path = str(write_lines(tmp_path / "r.jsonl", json.dumps(opened)))
    assert (
        main(["report", path, "--where", "sgon > 2"]) == 3 and "undecided: stdin#1" in capsys.readouterr().err
    )
    assert main(["report", path, "--where", "sgon > 2 or n = 4", "--as", "latex"]) == 0
    assert r"$2\mbox{--}3$" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("condition", "cause"),
    [
        ("gon < 3", "have no gon"),
        ("sgon <", "not a condition"),
        ("exit(7)", "not allowed"),
        ("9 ** 9 ** 9 > n", "the operators are"),
        ("name * 9 > 3", "text can only be compared"),
        ("n / 0 > 1", "division"),
        ("n + 1", "compares nothing"),
    ],
)
def test_bad_conditions(report, condition, cause):
    code, _, notices = report("--where", condition)
    assert code == 2 and cause in notices
