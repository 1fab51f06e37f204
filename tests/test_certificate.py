"""One rejected certificate for each defect that the checker knows."""

import copy
import json
import re

import pytest
from helpers import ROOT, SMALL, solved

import sgon_sat
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.errors import CheckError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.certificate import check_certificate
from sgon_sat.invariants.sgon.certificate import make_certificate
from sgon_sat.invariants.sgon.formula import FormulaEngine
from sgon_sat.search.engine import Witness

# A triangle on a path of two nodes: a and b share one, and their edge folds onto a leaf.
TRIANGLE = {
    "format": "sgon-certificate",
    "version": 1,
    "degree": 2,
    "graph": {"vertices": ["a", "b", "c"], "edges": [["a", "b"], ["b", "c"], ["c", "a"]]},
    "alpha": {"tree": [["s", "t"]], "map": {"a": "s", "b": "s", "c": "t"}, "indices": [1, 1, 1]},
    "morphism": {
        "tree": [["s", "t"], ["s", "leaf"]],
        "image": {"a": "s", "b": "s", "c": "t", "x": "leaf"},
        "edges": [["a", "x", 1], ["x", "b", 1], ["b", "c", 1], ["c", "a", 1]],
    },
}
EDGES = TRIANGLE["morphism"]["edges"]
POINT = {
    "graph": {"vertices": ["a"], "edges": []},
    "alpha": {"tree": [], "map": {"a": "s"}, "indices": []},
    "morphism": {"tree": [], "image": {"a": "s"}, "edges": []},
}

# "defect: variant" and the entries that replace those of the triangle.
DEFECTS = {
    "unknown format": {"format": "other"},
    "unknown version": {"version": 99},
    "other invariant": {"invariant": "tw"},
    "malformed: no object": {"morphism": None},
    "malformed: degree as text": {"degree": "2"},
    "malformed: number as name": {"graph.vertices": ["a", "b", 3]},
    "malformed: edge without index": {"morphism.edges": [["a", "x"]]},
    "repeated vertex": {"graph.vertices": ["a", "b", "c", "a"]},
    "unknown vertex": {"graph.edges": [["a", "z"]]},
    "graph not connected": {"graph.edges": [["a", "b"]]},
    "vertex without image: original": {"morphism.image": {"a": "s", "b": "s", "x": "leaf"}},
    "vertex without image: no such node": {"morphism.image.x": "elsewhere"},
    "not a tree: cycle": {"morphism.tree": [["s", "t"], ["s", "leaf"], ["t", "leaf"]]},
    "not a tree: forest": {"morphism.tree": [["s", "t"], ["other", "leaf"]]},
    "tree without edges": POINT,
    "index not positive: zero": {"morphism.edges": [*EDGES[:3], ["c", "a", 0]]},
    "index not positive: fraction": {"morphism.edges": [[u, v, 0.5] for u, v, _ in EDGES], "degree": 1},
    "index not positive: true": {"morphism.edges": [[u, v, True] for u, v, _ in EDGES]},
    "edge not mapped to an edge: collapsed": {"morphism.edges": [["a", "b", 1], *EDGES[2:]]},
    "edge not mapped to an edge: stretched": {"morphism.edges": [*EDGES, ["x", "c", 1]]},
    "not a refinement: edge lost": {"graph.edges": [*TRIANGLE["graph"]["edges"], ["a", "c"]]},
    "not a refinement: loop lost": {"graph.edges": [*TRIANGLE["graph"]["edges"], ["a", "a"]]},
    "not a refinement: edge gained": {"graph.edges": [["a", "b"], ["b", "c"]]},
    "not a refinement: added vertex branches": {"morphism.edges": [*EDGES, ["a", "x", 1]]},
    "not a refinement: added vertex apart": {"morphism.image.y": "t"},
    "not harmonic: unequal": {"morphism.edges": [*EDGES[:3], ["c", "a", 2]]},
    "not harmonic: direction missed": {"morphism.tree": [["s", "t"], ["s", "leaf"], ["t", "beyond"]]},
    "wrong degree": {"degree": 1},
    "alpha disagrees: map": {"alpha.map.a": "t"},
    "alpha disagrees: tree": {"alpha.tree": []},
    "alpha disagrees: indices": {"alpha.indices": [1, 2, 1]},
}


def altered(changes):
    certificate = copy.deepcopy(TRIANGLE)
    for path, value in changes.items():
        *way, last = path.split(".")
        place = certificate
        for key in way:
            place = place[key]
        place[last] = value
    return certificate


def test_the_triangle_is_accepted():
    assert check_certificate(TRIANGLE).degree == 2


@pytest.mark.parametrize("case", DEFECTS)
def test_rejected(case):
    with pytest.raises(CheckError) as caught:
        check_certificate(altered(DEFECTS[case]))
    assert caught.value.defect == case.split(":")[0]
    assert not sgon_sat.verify(altered(DEFECTS[case]))


def test_every_defect_has_a_case():
    files = ("core/harmonic.py", "evidence/certificate.py", "invariants/sgon/certificate.py")
    source = "".join((ROOT / "sgon_sat" / name).read_text() for name in files)
    assert set(re.findall(r'CheckError\(\s*"([^"]+)"', source)) == {case.split(":")[0] for case in DEFECTS}


def test_a_certificate_of_another_graph_is_rejected():
    assert sgon_sat.verify(TRIANGLE, [("b", "a"), ("a", "c"), ("c", "b")])
    assert "different graph" in sgon_sat.verify(TRIANGLE, [("a", "b"), ("b", "c")]).message


def test_format_version_1_still_verifies():
    verdict = sgon_sat.verify(ROOT / "tests/samples/certificate-v1.json")
    assert (verdict.valid, verdict.lower, verdict.upper) == (True, 1, 3)


def test_certificates_survive_json():
    for name, (graph, sgon) in list(SMALL.items())[:60]:
        assert sgon_sat.verify(json.loads(json.dumps(solved(graph).certificate)), graph).upper == sgon, name


def test_added_vertices_avoid_the_users_names():
    graph = Multigraph(("+1", "++1"), ((0, 1), (0, 0), (1, 1)))
    certificate = make_certificate(graph, Alpha((), (0, 0), (1, 1, 1)))
    assert check_certificate(certificate).degree == 4


@pytest.mark.parametrize(
    "alpha", [Alpha((), (0, 0, 0, 0), (1,) * 6), Alpha(((0, 1), (1, 2)), (0, 0, 0, 2), (1,) * 6)]
)
def test_a_bad_model_is_an_error_and_no_answer(alpha, monkeypatch):
    monkeypatch.setattr(FormulaEngine, "_answer", lambda _, k, most: Witness(k, "a slip", alpha))
    with pytest.raises(SolverError, match="failed its check"):
        solved(SMALL["k4"][0], bounds=False, encoding="bond")
