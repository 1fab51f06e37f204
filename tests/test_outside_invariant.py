"""An invariant that another project installs goes through every command, with no change to this one."""

import json
import os
import shutil

import pytest
from helpers import INSTANCES, ROOT, SMALL, cli, solved

import sgon_sat
from sgon_sat.core import invariant
from sgon_sat.core.errors import CheckError
from sgon_sat.core.quantity import Quantity
from sgon_sat.evidence.lending import check_evidence
from sgon_sat.search.engine import Witness

PETERSEN = INSTANCES / "core/petersen.graph"
CYCLE = sgon_sat.Multigraph.numbered(9, [(v, (v + 1) % 9) for v in range(9)])


@pytest.fixture(autouse=True)
def installed(tmp_path, monkeypatch):
    """As pip would leave it."""
    site = shutil.copytree(ROOT / "tests/outside", tmp_path / "site")
    (info := site / "spread-1.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: spread\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[sgon_sat.invariants]\nspread = spread:INVARIANT\n")
    monkeypatch.setenv("PYTHONPATH", str(site), prepend=os.pathsep)
    monkeypatch.syspath_prepend(site)
    monkeypatch.chdir(tmp_path)
    invariant.installed.cache_clear()
    yield
    invariant.installed.cache_clear()


def output(*arguments, code=0):
    run = cli(*arguments)
    assert run.returncode == code, run.stderr
    return " ".join(run.stdout.split())


def test_solve_verify_and_explain():
    said = output("solve", PETERSEN, "--invariant", "spread", "--prove", "--certificate", "c.json")
    assert "spread = 4" in said and "at least 4: a checked set, from a subset" in said
    assert "proved: spread ≤ 4, by trying every subset" in said
    verdict = json.loads(output("verify", "c.json", "--graph", PETERSEN, "--json"))
    assert verdict == {"valid": True, "lower": 4, "upper": 4, "invariant": "spread", "apart": 1}
    lower, upper = output("explain", "c.json").partition("Lower bound. Take {")[2].split("Upper bound.")
    assert "Hence spread(G) ≥ 4." in lower and "Hence spread(G) ≤ 4." in upper


def test_batch_and_report():
    question = "--invariant", "spread", "--apart", 2, "--prove", "--certificates", "kept", "--jobs", 2
    for ages in ("2 new", "0 new, 2 already"):
        assert ages in output("batch", PETERSEN, INSTANCES / "core/cube.graph", "--out", "r.jsonl", *question)
    records = [json.loads(line) for line in cli("report", "r.jsonl", "--json").stdout.splitlines()]
    keys = "name", "value", "sgon", "apart", "encoding", "proved_upper"
    assert [tuple(map(record.get, keys)) for record in records] == [
        ("cube", 2, None, 2, "subsets", 2),
        ("petersen", 1, None, 2, "subsets", 1),
    ]
    assert [sgon_sat.verify(record["certificate"])[1:3] for record in records] == [(2, 2), (1, 1)]
    assert r"\mathrm{spread}_{2}" in output("report", "r.jsonl", "--as", "latex")


@pytest.mark.parametrize("options", [{}, {"direction": "down"}, {"bounds": False}, {"time_limit": 60}])
def test_every_answer_has_its_witness_or_its_evidence(options):
    for apart, value in ((1, 4), (2, 3), (4, 1)):
        options = options | {"invariant": "spread", "apart": apart, "prove": True}
        assert sgon_sat.verify(solved(CYCLE, **options).certificate)[:3] == (True, value, value)
        for k in range(6):
            result = solved(CYCLE, k, **options)
            _, lower, upper, _ = sgon_sat.verify(result.certificate)
            assert result.at_most(k) == (value <= k) and (upper <= k if value <= k else lower > k)
            assert (lower, upper) == (result.proved_lower, result.proved_upper)


def test_the_python_interface_and_a_checkpoint():
    for source in ("a subset", "the checkpoint"):
        result = sgon_sat.solve(CYCLE, invariant="spread", checkpoint="work", time_limit=60)
        assert (result.value, result.sgon, result.divisor) == (4, None, None)
        assert source in result.lower_reason
    verdict = sgon_sat.verify(result.certificate)
    assert verdict[:3] == (True, 4, None) and "not shown: any upper bound" in verdict.message
    with pytest.raises(sgon_sat.InputError, match="unknown option 'apart'"):
        sgon_sat.solve(CYCLE, apart=2)


@pytest.mark.parametrize(
    ("change", "defect"),
    [
        ({"set": ["1", "2", "4", "6"]}, "too close"),
        ({"degree": 5}, "wrong degree"),
        ({"apart": True}, "malformed"),
        ({"upper_bound": {"value": 3, "kind": "subsets"}}, "impossible upper bound"),
        ({"set": ["1"], "degree": 1, "upper_bound": {"value": 3, "kind": "subsets"}}, "bound too low"),
        ({"upper_bound": {"value": 4, "kind": "trivial"}}, "unknown kind"),
    ],
)
def test_forgeries(change, defect):
    certificate = solved(CYCLE, invariant="spread").certificate
    assert sgon_sat.verify(certificate | change).message.startswith(f"rejected: {defect}")


def test_a_witness_that_falls_short_of_its_promise_is_an_error(monkeypatch):
    monkeypatch.setattr("spread.search.ByFirstVertex.settle", lambda self, _: Witness(self.k, "a liar", (0,)))
    with pytest.raises(sgon_sat.SolverError, match="the set from a liar failed its check"):
        solved(CYCLE, invariant="spread")


def test_evidence_is_lent_along_a_chain_of_inequalities(monkeypatch):
    above_sgon = invariant.Inequality("sgon", "that it exceeds $sgon$", gain=lambda _: 1)
    monkeypatch.setattr(type(spread := invariant.invariant_named("spread")), "witness_end", "upper")
    monkeypatch.setattr(type(spread), "inequalities", (above_sgon,))
    graph, quantity = SMALL["k5"][0], Quantity.of({"invariant": "spread"})
    minor = {"kind": "minor", "branch_sets": [[name] for name in graph.names]}
    trusted = check_evidence(minor | {"value": 5}, graph, quantity).trusted
    assert "treewidth" in trusted[0] and trusted[1] == above_sgon.theorem
    with pytest.raises(CheckError, match="bound too high"):
        check_evidence(minor | {"value": 6}, graph, quantity)
    with pytest.raises(CheckError, match="unknown kind"):
        check_evidence({"kind": "genus", "value": 2}, graph, quantity)


def test_compare_and_filter():
    compared = output("compare", PETERSEN, "--invariant", "spread", "--apart", 2, "--out", "runs.csv")
    assert compared.startswith("graph encoding spread_2 ") and "petersen subsets 1 " in compared
    assert cli("filter", "-", "--invariant=spread", "--min", 2, input="C~\nDhc\n").stdout == "Dhc\n"


def test_a_certificate_keeps_its_better_bounds():
    solved(CYCLE, invariant="spread", prove=True).save("c.json")
    for weaker in (solved(CYCLE, invariant="spread"), solved(CYCLE, 1, invariant="spread")):
        weaker.save("c.json")
        assert sgon_sat.verify("c.json")[:3] == (True, 4, 4)
