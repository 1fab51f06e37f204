"""A graph keeps its lengths and genera, and each invariant uses them in its own way."""

import json
from fractions import Fraction

import pytest
from helpers import ROOT, cli

import sgon_sat
from sgon_sat.core.subdivision import with_paths

SAMPLES = ROOT / "tests/samples/lengths"
GRAPH = [SAMPLES / "k4.txt", "--weights", "length"]


def banana(*lengths):
    return [("a", "b", {"length": length}) for length in lengths]


@pytest.mark.parametrize("length", [10**9, 1.5, Fraction(3, 2), 7])
def test_sgon_subdivides_nothing(length):
    result = sgon_sat.solve(banana(1, 2, length))
    assert result.sgon == 2 and result.graph.lengths[2] == length
    assert result.certificate["graph"]["vertices"] == ["a", "b"]
    assert sgon_sat.verify(result.certificate, banana(1, 2, length)).upper == 2


@pytest.mark.parametrize(("length", "cause"), [(10**9, "over the limit"), (1.5, "no whole number")])
def test_dgon_refuses_lengths_that_make_no_paths(length, cause):
    with pytest.raises(sgon_sat.InputError, match=cause):
        sgon_sat.solve(banana(1, 2, length), invariant="dgon")


def test_a_certificate_of_dgon_is_not_about_other_lengths():
    certificate = sgon_sat.solve(banana(1, 2, 3), invariant="dgon").certificate
    assert sgon_sat.verify(certificate, banana(1, 2, 3))
    assert not sgon_sat.verify(certificate, banana(1, 2, 4))
    assert not sgon_sat.verify(sgon_sat.solve(banana(1, 1, 1), invariant="dgon").certificate, banana(1, 2, 3))


def test_a_genus_raises_sgon_and_leaves_dgon():
    edge = sgon_sat.Multigraph(("a", "b"), ((0, 1),), None, (1, 0))
    assert [sgon_sat.solve(edge).sgon, next(sgon_sat.solve_many([edge])).sgon] == [2, 2]
    assert sgon_sat.solve(edge, invariant="dgon", subdivide=2).value == 1
    assert not sgon_sat.verify(sgon_sat.solve([("a", "b")]).certificate, edge)


def test_a_record_counts_whole_lengths_as_paths():
    record, paths = (
        json.loads(cli("solve", *GRAPH, "--json").stdout),
        with_paths(sgon_sat.read(GRAPH[0], weights="length")),
    )
    assert (record["n"], record["m"], record["sgon"]) == (paths.n, paths.m, 3) == (8, 10, 3)


def test_a_batch_solves_again_when_only_a_length_or_a_genus_has_changed(tmp_path):
    for length, genus in (("1/2", 0), ("1/3", 0), ("1/3", 1)):
        nodes, edge = [{"id": 0, "genus": genus}, {"id": 1}], {"source": 0, "target": 1, "length": length}
        (tmp_path / "g.json").write_text(json.dumps({"nodes": nodes, "edges": [edge]}))
        assert "(1 new" in cli("batch", "g.json", "-o", "r.jsonl", cwd=tmp_path).stdout


def test_what_release_0_2_stored_about_paths_still_serves(tmp_path):
    for name in ("k4.txt", "results.jsonl", "checkpoint.txt"):
        (tmp_path / name).write_bytes((SAMPLES / name).read_bytes())
    assert cli("verify", SAMPLES / "certificate.json", "--graph", *GRAPH).returncode == 0
    assert "(0 new" in cli("batch", "k4.txt", *GRAPH[1:], "-o", "results.jsonl", cwd=tmp_path).stdout
    assert "from the checkpoint" in cli("solve", *GRAPH, "--checkpoint", tmp_path / "checkpoint.txt").stdout


def test_a_certificate_serves_as_a_map_with_or_without_the_paths(tmp_path):
    cli("solve", *GRAPH, "--certificate", tmp_path / "c.json")
    for path, edges in ((tmp_path / "c.json", 6), (SAMPLES / "certificate.json", 10)):
        found = json.loads(cli("indices", GRAPH[0], path, *GRAPH[1:], "--json").stdout)
        assert (found["degree"], len(found["indices"])) == (3, edges)


@pytest.mark.parametrize(("invariant", "length"), [("dgon", 0.5), ("tgon", 1 / 3)])
def test_lengths_that_one_invariant_refuses_are_bad_input_for_that_one(tmp_path, invariant, length):
    (graph := tmp_path / "g.csv").write_text(f"source,target,length\na,b,1\na,b,{length}\n")
    sgon_sat.solve_batch(graph, out := tmp_path / "r.jsonl")
    for _ in range(2):
        with pytest.warns(UserWarning, match="the length"):
            assert sgon_sat.solve_batch(graph, out, invariant=invariant) == {"bad input": 1}
    assert {record["value"] for record in sgon_sat.read_results(out)} == {2, None}
    assert len(out.read_text().splitlines()) == 2


def test_genera_may_be_none():
    assert sgon_sat.solve([(0, 1)], genera=None).sgon == 1
