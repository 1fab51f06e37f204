"""Each kind of forged lower bound is rejected, under the name of its defect."""

import json
import shutil

import pytest
from helpers import ROOT, SMALL, cli

import sgon_sat
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.tuples import make_alpha
from sgon_sat.invariants.sgon.certificate import make_certificate
from sgon_sat.invariants.sgon.clausal import clausal_evidence

SAMPLES = ROOT / "tests" / "samples"
HEAWOOD = json.loads((SAMPLES / "centre-1.json").read_text())
PROOF = (SAMPLES / "centre-1.lrat").read_text()
REFUTATION = {"value": 5, "kind": "refutation", "formula": "centre-1", "proof": PROOF}


def loose(graph, evidence):
    """A certificate of degree at least n, which leaves room for a false lower bound."""
    return make_certificate(graph, make_alpha(graph, [], [0] * graph.n)) | {"lower_bound": evidence}


def heawood(change=lambda edges: edges):
    edges = [(int(u) - 1, int(v) - 1) for u, v in HEAWOOD["graph"]["edges"]]
    return Multigraph.numbered(14, change(edges))


def defect(certificate):
    verdict = sgon_sat.verify(certificate)
    assert not verdict and verdict.lower is None and verdict.upper is None
    return verdict.message.split(": ")[1]


def minor(value, *branch_sets):
    return {"value": value, "kind": "minor", "branch_sets": [list(names) for names in branch_sets]}


@pytest.mark.parametrize(
    ("name", "evidence", "expected"),
    [
        ("c4", {"value": 2, "kind": "trivial"}, "bound too high"),
        ("path", {"value": 2, "kind": "cycle"}, "no cycle"),
        ("c4", {"value": 3, "kind": "cycle"}, "bound too high"),
        ("k4", minor(4, "1", "2", "3", "4"), "bound too high"),
        ("c4_doubled", minor(3, "1", "2", "3", "4"), "bound too high"),
        ("c4", minor(2, "1", "2"), "bound too high"),
        ("c4", minor(1, "13", "24"), "not a minor"),
        ("k4", minor(4, "1", "2", "3", "4", "1"), "not a minor"),
        ("k4", minor(4, "1", "2", "3", "4", "5"), "unknown vertex"),
        ("k4", minor(3, [1], [2], [3], [4]), "unknown vertex"),
        ("k4", minor(4), "malformed"),
        ("k4", minor(3, "1", "2", "3", "4", ""), "malformed"),
        ("k4", {"value": 4, "kind": "connectivity"}, "bound too high"),
        ("paper_figure_1", {"value": 3, "kind": "connectivity"}, "bound too high"),
        ("banana5", {"value": 5, "kind": "connectivity"}, "impossible lower bound"),
        ("k4", {"value": 0, "kind": "trivial"}, "impossible lower bound"),
        ("k4", {"value": 3, "kind": "the solver said so"}, "unknown kind"),
        ("k4", {"value": "2", "kind": "cycle"}, "malformed"),
        ("k4", {"value": True, "kind": "cycle"}, "malformed"),
        ("k4", {"value": 2}, "malformed"),
        ("k4", {"value": 3, "kind": "refutation", "formula": "tree-1"}, "malformed"),
        ("k4", 3, "malformed"),
        ("k4", None, "malformed"),
    ],
)
def test_forged_witnesses(name, evidence, expected):
    assert defect(loose(SMALL[name][0], evidence)) == expected


def test_a_subdivided_banana_has_high_connectivity_but_few_vertices():
    graph = Multigraph.numbered(7, [(end, v) for end in (0, 1) for v in range(2, 7)])
    assert defect(loose(graph, {"value": 3, "kind": "connectivity"})) == "bound too high"


def test_the_honest_proof_is_accepted_under_a_loose_upper_bound():
    verdict = sgon_sat.verify(loose(heawood(), REFUTATION))
    assert (verdict.lower, verdict.upper) == (5, 14)
    assert "5 ≤ sgon ≤ 14" in verdict.message


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        pytest.param({"value": 6}, "wrong proof", id="larger k"),
        pytest.param({"value": 4}, "wrong proof", id="smaller k"),
        pytest.param({"formula": "centre-0"}, "unknown formula", id="unknown formula"),
        pytest.param({"proof": ""}, "unfinished proof", id="empty"),
        pytest.param({"proof": "".join(PROOF.splitlines(True)[:-1])}, "unfinished proof", id="no last line"),
        pytest.param({"proof": PROOF[:-3]}, "malformed proof", id="cut within a line"),
        pytest.param({"proof": PROOF.splitlines()[-1]}, "wrong proof", id="only the last line"),
        pytest.param({"proof": "99999 0 0"}, "wrong proof", id="bare empty clause"),
        pytest.param({"proof": "2 0 1 0", "cnf": "p cnf 0 1\n0\n"}, "wrong proof", id="own formula"),
        pytest.param({"proof_file": "centre-1.lrat"}, "malformed", id="two proofs"),
    ],
)
def test_forged_refutations(change, expected):
    assert defect(loose(heawood(), REFUTATION | change)) == expected


def test_a_proof_for_another_graph():
    assert defect(loose(heawood(lambda edges: edges[1:]), REFUTATION)) == "wrong proof"
    evidence = next(clausal_evidence(SMALL["c4_doubled"][0], 4))
    assert defect(loose(SMALL["k4"][0], evidence)) == "wrong proof"


def test_a_vertex_name_cannot_add_a_line_to_a_rejection():
    certificate = sgon_sat.solve([("a\naccepted: sgon = 9", "b")] * 2).certificate
    certificate["graph"]["edges"].pop()
    (line,) = sgon_sat.verify(certificate).message.splitlines()
    assert line.startswith("rejected: not a refinement") and "sgon = 9" in line


def test_a_true_lower_bound_does_not_save_a_false_morphism():
    assert defect(HEAWOOD | {"degree": 6, "lower_bound": REFUTATION}) == "wrong degree"


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("../outside.lrat", "proof outside the folder"),
        ("{parent}/outside.lrat", "proof outside the folder"),
        ("{parent}/folder/inside.lrat", "proof outside the folder"),
        ("link.lrat", "proof outside the folder"),
        ("missing.lrat", "proof not found"),
        (".", "proof not found"),
        ("", "proof not found"),
        ("a\0b", "malformed"),
    ],
)
def test_paths_cannot_leave_the_folder(tmp_path, name, expected):
    folder = tmp_path / "folder"
    folder.mkdir()
    for place in (tmp_path / "outside.lrat", folder / "inside.lrat"):
        shutil.copy(SAMPLES / "centre-1.lrat", place)
    (folder / "link.lrat").symlink_to(tmp_path / "outside.lrat")

    def naming(proof_file):
        evidence = HEAWOOD["lower_bound"] | {"proof_file": proof_file}
        (folder / "c.json").write_text(json.dumps(HEAWOOD | {"lower_bound": evidence}))
        return folder / "c.json"

    assert sgon_sat.verify(naming("inside.lrat"))
    assert defect(naming(name.format(parent=tmp_path))) == expected


def test_data_without_a_folder_opens_no_file(monkeypatch):
    monkeypatch.chdir(SAMPLES)
    assert defect(HEAWOOD) == "proof not found"


def test_a_rejection_has_exit_code_1_and_exports_nothing(tmp_path):
    shutil.copy(SAMPLES / "centre-1.json", tmp_path)
    (tmp_path / "centre-1.lrat").write_text(PROOF[: len(PROOF) // 2])
    run = cli("verify", tmp_path / "centre-1.json", "--json", "--export", tmp_path / "out")
    assert run.returncode == 1 and json.loads(run.stdout)["valid"] is False
    assert not (tmp_path / "out").exists()
