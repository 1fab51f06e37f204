"""The checker that builds nothing, against the one that knows only the definition."""

import json

import pytest
from helpers import ROOT, random_alpha, random_graphs, solved

import sgon_sat
from sgon_sat.core import tuple_checker
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.errors import CheckError
from sgon_sat.core.morphism import build_morphism, check
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.tuple_checker import check_tuple
from sgon_sat.evidence.certificate import check_certificate
from sgon_sat.invariants.sgon.certificate import make_certificate

PATH = Multigraph.numbered(3, [(0, 1), (1, 2), (2, 2)])
LINE = ((0, 1), (1, 2))


def test_both_checkers_give_one_degree():
    for graph, rng in random_graphs(400, 10):
        alpha = random_alpha(graph, rng)
        assert check_tuple(graph, alpha) == check(graph, build_morphism(graph, alpha)), (graph, alpha)


def test_a_damaged_tuple_is_accepted_only_with_the_degree_of_its_morphism():
    accepted = 0
    for graph, rng in random_graphs(1000, 7):
        tree, f, r = map(list, random_alpha(graph, rng))
        damaged = rng.choice([part for part in (tree, f, r) if part])
        entry = rng.randint(-1, len(tree) + 1)
        damaged[rng.randrange(len(damaged))] = (
            (entry, rng.randint(0, len(tree))) if damaged is tree else entry
        )
        alpha = Alpha(tuple(tree), tuple(f), tuple(r))
        try:
            degree = check_tuple(graph, alpha)
        except CheckError:
            continue
        accepted += 1
        assert degree == check(graph, build_morphism(graph, alpha)), (graph, alpha)
    assert 100 < accepted < 700


@pytest.mark.parametrize(
    ("defect", "graph", "alpha"),
    [
        ("graph not connected", Multigraph.numbered(2, []), Alpha((), (0, 0), ())),
        ("not a tree", PATH, Alpha(((0, 1), (1, 0)), (0, 1, 2), (1, 1, 1))),
        ("vertex without image", PATH, Alpha(LINE, (0, 1, 3), (1, 1, 1))),
        ("vertex without image", PATH, Alpha(LINE[:1], (0, 1), (1, 1, 1))),
        ("not surjective", PATH, Alpha(LINE, (0, 2, 2), (1, 1, 1))),
        ("malformed", PATH, Alpha(LINE, (0, 1, 2), (1, 1))),
        ("malformed", PATH, Alpha(LINE, (0, 1, 2), (1, 1, 2))),
        ("index not positive", PATH, Alpha(LINE, (0, 1, 2), (0, 1, 1))),
        ("index not positive", PATH, Alpha(LINE, (0, 1, 2), (1.5, 1, 1))),
    ],
)
def test_rejected(defect, graph, alpha):
    with pytest.raises(CheckError) as caught:
        check_tuple(graph, alpha)
    assert caught.value.defect == defect


def test_a_certificate_without_its_morphism_says_the_same(monkeypatch):
    cases = [(graph, random_alpha(graph, rng)) for graph, rng in random_graphs(50, 8)]
    whole = [make_certificate(*case) for case in cases]
    monkeypatch.setattr(tuple_checker, "MOST_BUILT", -1)
    for case, full in zip(cases, whole, strict=True):
        short = json.loads(json.dumps(make_certificate(*case)))
        assert short == {key: full[key] for key in full if key != "morphism"} | {"version": 2}
        checked = check_certificate(short)
        assert not checked.is_explicit
        assert check(checked.graph, checked.named.morphism) == checked.degree == full["degree"]
        assert len(set(checked.named.vertex_names)) == len(full["morphism"]["image"])
        assert len(set(checked.named.node_names)) == len(full["morphism"]["tree"]) + 1
        assert "wrong degree" in sgon_sat.verify(short | {"degree": short["degree"] - 1}).message
        assert "morphism.image is missing" in sgon_sat.verify(short | {"version": 1}).message


def test_a_large_morphism_is_left_out():
    complete = Multigraph.numbered(60, [(u, v) for u in range(60) for v in range(u)])
    certificate = solved(complete, prove=True).certificate
    assert certificate["version"] == 2 and "morphism" not in certificate
    assert sgon_sat.verify(certificate, complete)[:3] == (True, 59, 59)


def test_the_sample_without_a_morphism_still_verifies():
    assert sgon_sat.verify(ROOT / "tests/samples/certificate-v2-tuple.json")[:3] == (True, 1, 3)
