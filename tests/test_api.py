"""The Python interface."""

import doctest
import importlib
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, cli, hopeless_graph

import sgon_sat

WITH_EXAMPLES = [path for path in (ROOT / "sgon_sat").rglob("*.py") if ">>> " in path.read_text()]


def test_networkx_graphs_and_edge_lists():
    result = sgon_sat.solve(nx.petersen_graph(), time_limit=60)
    assert (result.sgon, result.lower, result.upper, result.status) == (4, 4, 4, "exact")
    assert sgon_sat.verify(result.certificate, nx.petersen_graph()).upper == 4
    assert sgon_sat.solve(nx.MultiGraph(2 * list(nx.cycle_graph(4).edges))).sgon == 4
    assert [sgon_sat.decide([("a", "b"), ("a", "b")], k) for k in (1, 2)] == [False, True]


def test_every_public_name_is_there():
    assert [getattr(sgon_sat, name).__name__ for name in sgon_sat.__all__] == sgon_sat.__all__


def test_a_limit_makes_decide_say_none():
    assert sgon_sat.decide(hopeless_graph(), 100, time_limit=0.5) is None


@pytest.mark.parametrize(
    "options",
    [
        {"encoding": "other"},
        {"time_limit": 0},
        {"jobs": 0},
        {"seed": -1},
        {"solver": "other"},
        {"timelimit": 1},
        {"without": "swep"},
    ],
)
def test_bad_options_raise_input_error(options):
    with pytest.raises(sgon_sat.InputError):
        sgon_sat.solve([(0, 1)], **options)


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text("import sgon_sat\nprint('start')\nprint(sgon_sat.solve([(0, 1), (0, 1)]).sgon)\n")
    assert subprocess.check_output([sys.executable, script], text=True, timeout=100) == "start\n2\n"


def test_solving_from_threads_as_a_notebook_does():
    with ThreadPoolExecutor(2) as pool:
        assert [result.sgon for result in pool.map(sgon_sat.solve, map(nx.complete_graph, (4, 5)))] == [3, 4]


@pytest.mark.parametrize("path", WITH_EXAMPLES, ids=lambda path: path.stem)
def test_the_docstring_examples_run(path):
    name = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    failed, attempted = doctest.testmod(importlib.import_module(name))
    assert failed == 0 < attempted


@pytest.mark.parametrize("page", ["python", "notebook", "divisors"])
def test_the_manuals_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, attempted = doctest.testfile(str(ROOT / f"docs/{page}.md"), module_relative=False)
    assert failed == 0 < attempted


def test_a_typo_in_the_environment_is_an_error(monkeypatch):
    monkeypatch.setenv("SGON_SAT_WITHOUT", "swep")
    with pytest.raises(sgon_sat.InputError, match="SGON_SAT_WITHOUT must be some of"):
        sgon_sat.solve([(0, 1)])


def test_a_result_has_a_name_and_the_commands_record():
    path = ROOT / "instances/core/petersen.graph"
    printed, record = (
        json.loads(cli("solve", path, "--json").stdout),
        sgon_sat.solve(sgon_sat.read(path)).record(),
    )
    assert record | {"format": "pace", "seconds": 0} == printed | {"seconds": 0}
    results = sgon_sat.solve_many({"four": "C~", 3: nx.to_graph6_bytes(nx.cycle_graph(3))})
    assert [(result.name, result.value) for result in results] == [("four", 3), ("3", 2)]


def test_vertices_come_back_as_they_were_given():
    class Unpicklable(int):
        pass

    for graph in (nx.grid_2d_graph(3, 3), nx.relabel_nodes(nx.petersen_graph(), Unpicklable)):
        result = sgon_sat.solve(graph, invariant="dgon", bounds=False)
        assert set(result.divisor) <= set(graph) and sgon_sat.Divisor(graph, result.divisor).rank() == 1
        assert result.certificate["divisor"] == {str(v): chips for v, chips in result.divisor.items()}
        assert nx.utils.edges_equal(sgon_sat.to_networkx(result.graph).edges(), graph.edges())


def test_a_data_frame_comes_back_to_networkx_whole():
    frame = pd.DataFrame({"source": [1, 1, 2], "target": [2, 2, 2], "length": [1, 2, 3]})
    assert list(sgon_sat.to_networkx(frame).edges(data="length")) == [(1, 2, 1), (1, 2, 2), (2, 2, 3)]


def test_solve_all_yields_what_the_command_writes(tmp_path):
    cli("solve", "-", "--all", tmp_path / "all.jsonl", input="C~\n")
    written = list(map(json.loads, (tmp_path / "all.jsonl").read_text().splitlines()))
    assert len(written) > 2 and list(sgon_sat.solve_all("C~")) == written
    assert list(sgon_sat.solve_all("C~", all_limit=2)) == written[:2]
    with pytest.raises(sgon_sat.LimitReached):
        list(sgon_sat.solve_all(hopeless_graph(), time_limit=0.2))


def test_a_picture_goes_onto_given_axes():
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    canvas = FigureCanvasAgg(Figure(figsize=(4, 2), dpi=50))
    left, right = canvas.figure.subplots(1, 2)
    right.set_axis_off()
    sgon_sat.draw(sgon_sat.Divisor("C~", {0: 2, 1: -1}), ax=left)
    pixels = np.frombuffer(canvas.print_to_buffer()[0], np.uint8).reshape(100, 200, 4)
    assert pixels[:, :100].min() < 128 and pixels[:, 100:].min() == 255


def test_messages_name_keywords_and_commands_name_flags(tmp_path):
    (path := tmp_path / "both.txt").write_text("a b\nb a\nb c\nc b\n")
    with pytest.raises(sgon_sat.InputError, match='give repeats="merge"'):
        sgon_sat.read(path)
    sgon_sat.solve("C~").save(path := tmp_path / "c.json")
    with pytest.raises(sgon_sat.InputError, match="solve with prove=True"):
        sgon_sat.draw(path, tmp_path / "c.svg", view="lower-bound")
    assert "solve with --prove" in cli("draw", path, "-o", tmp_path / "c.svg", "--view", "lower-bound").stderr
