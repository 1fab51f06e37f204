"""dgon goes through the same task, records and certificates as sgon, and is never mistaken for it."""

import json
import shutil

import pytest
from helpers import ROOT, SMALL, solved

import sgon_sat
from sgon_sat.cli.main import main
from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.lending import check_evidence
from sgon_sat.execution.jobs import SMALL as INLINE
from sgon_sat.options import Options
from sgon_sat.search.task import Task

SAMPLES = ROOT / "tests/samples"
BELOW_DGON = SMALL["below_dgon"][0]


def sample():
    return json.loads((SAMPLES / "dgon-v2.json").read_text())


def test_a_result_says_what_it_is_about():
    stable, divisorial = solved(BELOW_DGON), solved(BELOW_DGON, invariant="dgon")
    assert (stable.invariant, stable.value, stable.sgon, stable.divisor) == ("sgon", 2, 2, None)
    assert (divisorial.invariant, divisorial.value, divisorial.sgon) == ("dgon", 3, None)
    assert divisorial.interval == "dgon = 3" and sum(divisorial.divisor.values()) == 3
    assert solved(BELOW_DGON, subdivide=3).certificate == stable.certificate


def test_a_loop_counts_only_once_it_is_subdivided():
    loop = sgon_sat.Multigraph.numbered(1, [(0, 0)])
    assert [solved(loop, invariant="dgon", subdivide=k).value for k in (1, 2)] == [1, 2]


@pytest.mark.parametrize(
    "options, cause",
    [
        ({"rank": 2}, "sgon has no rank"),
        ({"invariant": "dgon", "rank": 0}, "positive integer"),
        ({"invariant": "dgon", "encoding": "tree"}, "is not for dgon"),
        ({"invariant": "dgon", "subdivide": 10**12}, "over the limit"),
    ],
)
def test_bad_questions_are_refused(options, cause):
    with pytest.raises(sgon_sat.InputError, match=cause):
        sgon_sat.solve(BELOW_DGON, **options)


@pytest.mark.parametrize("options", [{"subdivide": 100}, {"rank": 10}])
def test_long_work_on_a_small_graph_is_kept_under_the_limits(options):
    assert Task(BELOW_DGON, Options(invariant="dgon", **options)).size > INLINE


def test_the_sample_certificate_is_about_the_graph_before_subdividing():
    k5 = [(u, v) for u in range(5) for v in range(u)]
    verdict = sgon_sat.verify(SAMPLES / "dgon-v2.json", k5)
    assert (verdict.valid, verdict.lower, verdict.upper) == (True, 4, 4)
    assert "different graph" in sgon_sat.verify(sample(), k5[1:]).message


@pytest.mark.parametrize(
    "change, defect",
    [
        ({"divisor": {"0": 2, "1": 2}}, "rank too low"),
        ({"divisor": {"0": 5, "1": -1}}, "not effective"),
        ({"divisor": {"0": "4"}}, "not effective"),
        ({"divisor": {"nobody": 4}}, "unknown vertex"),
        ({"rank": 2}, "rank too low"),
        ({"rank": 0}, "malformed"),
        ({"degree": 3}, "wrong degree"),
        ({"subdivide": 4}, "not a subdivision"),
        ({"invariant": "tw"}, "other invariant"),
        ({"lower_bound": {"value": 3, "kind": "genus"}}, "bound too high"),
        ({"lower_bound": {"value": 2, "kind": "trivial"}}, "bound too high"),
        ({"lower_bound": {"value": 2, "kind": "cycle"}}, "unknown kind"),
        ({"lower_bound": {"value": 2, "kind": "window"}}, "unknown kind"),
        ({"lower_bound": {"value": 2, "kind": "eggs", "reduced": True}}, "other invariant"),
    ],
)
def test_forged_certificates_are_rejected(change, defect):
    assert sgon_sat.verify(sample() | change).message.startswith(f"rejected: {defect}")


def test_lent_evidence_gains_just_one_chip_for_each_rank():
    graph, quantity = SMALL["k5"][0], Options(invariant="dgon", rank=3).quantity
    minor = {"kind": "minor", "branch_sets": [[name] for name in graph.names]}
    assert check_evidence(minor | {"value": 6}, graph, quantity).value == 6
    with pytest.raises(CheckError, match="bound too high"):
        check_evidence(minor | {"value": 7}, graph, quantity)


def test_quantities_lie_side_by_side_in_one_results_file(tmp_path, capsys):
    (tmp_path / "k5.g6").write_text("D~{\n")
    results = str(shutil.copy(SAMPLES / "results-v2.jsonl", tmp_path))
    for rank, ages in ((2, "0 new, 1 already"), (3, "1 new, 0 already")):
        question = ["--invariant", "dgon", "--rank", str(rank)]
        assert main(["batch", str(tmp_path / "k5.g6"), "--out", results, *question]) == 0
        assert ages in capsys.readouterr().out
    assert main(["report", results, "--json"]) == 0
    keys = ("format_version", "invariant", "rank", "subdivide", "value", "sgon", "genus")
    assert [tuple(map(json.loads(line).get, keys)) for line in capsys.readouterr().out.splitlines()] == [
        (2, "dgon", 1, 1, 4, None, 6),
        (2, "dgon", 1, 2, 4, None, 6),
        (2, "dgon", 2, 1, 5, None, 6),
        (2, "dgon", 3, 1, 8, None, 6),
        (1, "sgon", None, None, 4, 4, 6),
    ]
    (tmp_path / "table.csv").write_text("name,sgon,dgon\nk5,4,5\n")
    assert main(["report", results, "--expected", str(tmp_path / "table.csv")]) == 1
    assert "1 agree, 1 differ" in capsys.readouterr().err
