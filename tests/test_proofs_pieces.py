"""The frozen formulas of polynomial size: what they prove, what they reject, and that they never change."""

import hashlib
import json

import pytest
from helpers import INSTANCES, ROOT, SMALL, random_graphs, solved
from pysat.solvers import Cadical195

import sgon_sat
from sgon_sat.encodings import reach
from sgon_sat.evidence.export import dimacs
from sgon_sat.evidence.kinds.refutation import WITH_HINTS
from sgon_sat.evidence.pieces1 import renumbered
from sgon_sat.invariants.sgon.definition import StableGonality
from sgon_sat.options import Options

SAMPLES = ROOT / "tests" / "samples"


def has_model(name, graph, k, anchors):
    with Cadical195(bootstrap_with=WITH_HINTS[name](graph, k, anchors).clauses) as solver:
        return solver.solve()


def test_neither_refutes_the_true_value_and_the_whole_formula_refutes_one_less():
    for graph, rng in random_graphs(100, 9):
        sgon, vertices = solved(graph).sgon, range(graph.n)
        graph = renumbered(graph, rng.sample(vertices, graph.n))
        assert all(has_model(name, graph, sgon, vertices) for name in WITH_HINTS), graph
        assert not has_model("pieces-1", graph, sgon - 1, rng.sample(vertices, graph.n // 2)), graph


@pytest.mark.parametrize(("name", "sgon"), [("count-1", 3), ("pieces-1", 4)])
def test_released_certificates_still_verify(name, sgon):
    """Never make these samples again. Users hold certificates like them."""
    verdict = sgon_sat.verify(SAMPLES / f"{name}.json")
    assert (verdict.lower, verdict.upper) == (sgon, sgon)
    assert f"the formula {name} " in verdict.message


@pytest.mark.parametrize(
    ("name", "digest"), [("count-1", "caadfdfdc70b3e1f"), ("pieces-1", "5df0e1251f44bdc3")]
)
def test_released_formulas_are_unchanged(name, digest):
    graphs = [
        SMALL[name][0] for name in ("point", "one_loop", "dumbbell", "k5", "needs_index_3", "random094")
    ]
    graphs.append(sgon_sat.read(INSTANCES / "core" / "petersen.graph"))
    formulas = (WITH_HINTS[name](graph, k, range(0, graph.n, 2)) for graph in graphs for k in range(1, 6))
    text = "".join(line for formula in formulas for line in dimacs(formula))
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == digest


@pytest.mark.parametrize(
    ("change", "defect"),
    [
        pytest.param({"formula": "count-1"}, "wrong proof", id="other formula"),
        pytest.param({"anchors": []}, "wrong proof", id="no anchors"),
        pytest.param({"anchors": [0, 0]}, "malformed", id="an anchor twice"),
        pytest.param({"anchors": [-1]}, "malformed", id="negative anchor"),
        pytest.param({"anchors": [99]}, "malformed", id="unknown anchor"),
        pytest.param({"anchors": [[0]]}, "malformed", id="not a number"),
        pytest.param({"anchors": None}, "malformed", id="not a list"),
        pytest.param({"order": [0, 1, 2]}, "malformed", id="short order"),
        pytest.param({"order": [0, 0, 1, 2, 3, 4, 5]}, "malformed", id="two vertices merged"),
    ],
)
def test_forged_hints(change, defect):
    certificate = json.loads((SAMPLES / "pieces-1.json").read_text())
    evidence = certificate["lower_bound"]
    evidence["proof"] = (SAMPLES / evidence.pop("proof_file")).read_text()
    assert sgon_sat.verify(certificate)
    evidence |= change
    assert sgon_sat.verify(certificate).message.split(": ")[1] == defect


@pytest.mark.parametrize(("path", "name"), [("heawood", "count-1"), (None, "pieces-1")])
def test_prove_leaves_an_lrat_proof(path, name):
    graph = sgon_sat.read(INSTANCES / "core" / f"{path}.graph") if path else SMALL["random094"][0]
    result = sgon_sat.solve(graph, encoding="pieces", bounds=False, prove=True)
    assert sgon_sat.verify(result.certificate).lower == result.sgon
    assert result.certificate["lower_bound"]["formula"] == name


def test_a_graph_out_of_reach_gets_other_evidence(monkeypatch):
    monkeypatch.setattr(reach, "MOST_CLAUSES", 0)
    problem = StableGonality(SMALL["k5"][0], Options(encoding="pieces"))
    assert [way.encoding for way in problem.evidence(4)] == ["centroid"]
