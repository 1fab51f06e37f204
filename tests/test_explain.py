"""`explain` says what is true, in the user's names, for every kind of evidence."""

import json
import re
import shutil
import subprocess

import pytest
from helpers import INSTANCES, ROOT, SMALL, solved

import sgon_sat
from sgon_sat.cli.main import main
from sgon_sat.core.invariant import built_in
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import Quantity
from sgon_sat.evidence.lemmas import PROVED
from sgon_sat.evidence.lending import routes
from sgon_sat.evidence.sources import SOURCES
from sgon_sat.evidence.verdict import check_both_bounds, load_certificate
from sgon_sat.explaining.explanation import explain
from sgon_sat.explaining.markup import as_latex, as_text
from sgon_sat.graph.tuples import make_alpha
from sgon_sat.invariants.sgon.certificate import make_certificate

SAMPLES = ROOT / "tests/samples"
CUBE = sgon_sat.read(INSTANCES / "core/cube.graph")
NASTY = ("a_b", "$x$", "50%\n", "\\end{document}", "[@GW19] ⟨0⟩", "é 中 α", "", "~^#&`\0", "a,b", "]")


def words(certificate):
    return " ".join(explain(certificate).split())


def proved(graph, **options):
    return solved(graph, prove=True, **options).certificate


@pytest.fixture(scope="module")
def certificates():
    petersen = sgon_sat.read(INSTANCES / "core/petersen.graph")
    made = [proved(graph) for graph, _ in list(SMALL.values())[::4]]
    made += [proved(Multigraph(NASTY, petersen.edges)), proved(SMALL["c4_doubled"][0])]
    for graph in (SMALL["c4"][0], SMALL["k5"][0], CUBE):
        made += [proved(graph, invariant="dgon", rank=rank) for rank in (1, 2)]
    made.append(proved(SMALL["k4"][0], invariant="dgon", subdivide=2))
    made.append(proved(SMALL["k4"][0], invariant="tgon"))
    return [*made, *sorted(SAMPLES.glob("*.json"))]


def test_every_kind_is_explained_with_the_bounds_that_verify_confirms(certificates):
    kinds = {"trivial"}
    for certificate in certificates:
        text, verdict = words(certificate), sgon_sat.verify(certificate)
        assert re.findall(r"Hence \w+\(G\) ≤ (\d+)", text) == [str(verdict.upper)]
        assert re.findall(r"Hence \w+\(G\) ≥ (\d+)", text)[-1:] == [str(verdict.lower)][: verdict.lower - 1]
        assert (f"(G) = {verdict.upper}," in text) == (verdict.lower == verdict.upper)
        data = certificate if isinstance(certificate, dict) else json.loads(certificate.read_text())
        lower = data.get("lower_bound", {})
        kinds |= (
            own := {x.get("kind") for x in (lower, lower.get("evidence"), data.get("upper_bound")) if x}
        )
        assert ("computer proof" in text) == bool(
            own & {"refutation", "trace", "stars", "cores", "firing", "hitting", "farkas"}
        )
        assert "computer proof" not in text or "trusts the program's code" in text
        assert data["graph"]["vertices"] == list(NASTY) or not re.search(r"[$`⟨@\0]", text)
    assert kinds == {kind for name in built_in() for kind in routes(Quantity.of({"invariant": name}))}


def test_the_checkers_trust_just_the_lemmas_of_the_table(certificates):
    trusted = set()
    for certificate in certificates:
        accepted, evidence = check_both_bounds(*load_certificate(certificate))
        trusted |= {*accepted.trusted, *(evidence.trusted if evidence else ())}
    assert trusted == PROVED.keys()


def test_what_is_proved_in_lean_is_told_apart_from_what_is_trusted(monkeypatch):
    certificate, lemma = SAMPLES / "window-v2.json", PROVED["window"]
    *_, in_lean, trusted = sgon_sat.verify(certificate).message.splitlines()
    assert in_lean.startswith("proved in Lean") and lemma in in_lean
    assert "centre-1" in in_lean, "the evidence for its case"
    assert trusted == "trusted: the checker's code, and its reading of the graph"
    assert re.search(f"rests on {lemma}[^.]*, proved in Lean", words(certificate))

    monkeypatch.delitem(PROVED, "window")  # so it is taken as the words for something unproved
    *_, in_lean, trusted = sgon_sat.verify(certificate).message.splitlines()
    assert lemma not in in_lean and trusted.endswith("window")
    assert lemma not in words(certificate) and "of the graph; and window." in words(certificate)


def test_the_cube_takes_a_sentence():
    assert (
        "Take the 12 edges as the eggs of a scramble. It takes at least 4 vertices to meet every egg, and at "
        "least 4 edges to separate two eggs."
    ) in words(proved(CUBE))


@pytest.mark.parametrize(
    ("tree", "f", "expected"),
    [
        ([], "aaaaa", "Map all vertices to one node."),
        ([(0, 1), (0, 2)], "bacca", "hold in turn {p}, {q, t} and {r, s}."),
        ([(0, 1), (1, 2), (1, 3)], "abcdd", "with {q} at its centre, and {r}, {s, t} and {p} at its leaves."),
        (
            [(0, 1), (1, 2), (1, 3), (3, 4)],
            "abcde",
            "{q} is joined to {r}, {s} and {p}; {s} is joined to {t}.",
        ),
    ],
)
def test_each_shape_of_tree(tree, f, expected):
    graph = Multigraph(tuple("pqrst"), tuple((v, (v + 1) % 5) for v in range(5)))
    text = words(make_certificate(graph, make_alpha(graph, tree, list(map("abcde".index, f)))))
    assert expected in text and "No lower bound is claimed" in text


def test_raised_indices_are_named():
    graph = Multigraph(tuple("uv"), ((0, 1), (0, 0), (1, 1)))
    text = words(make_certificate(graph, make_alpha(graph, [(0, 1)], [0, 1], {(0, 1): 2})))
    assert "Give index 2 to u–v; and index 1 to every other edge." in text and "4 − 2 = 2" in text


def test_a_name_is_never_taken_for_markup():
    assert as_text(["⟨4⟩ and ⟨2⟩"], NASTY) == r"'[@GW19] ⟨0⟩' and '50%\n'"
    latex = as_latex([" ".join(f"⟨{v}⟩" for v in range(len(NASTY)))], NASTY)
    assert latex.count(r"\end{document}") == 1 and r"a\_b" in latex and "U+4E2D" in latex


def test_the_latex_compiles_with_every_citation(certificates, tmp_path):
    if not shutil.which("pdflatex"):
        pytest.skip("LaTeX is not installed")
    documents = [explain(certificate, "latex") for certificate in certificates]
    for document in documents:
        cited = set(re.findall(r"\\cite(?:\[[^]]*])?{(\w+)}", document))
        assert cited == set(re.findall(r"\\bibitem{(\w+)}", document))
    head, end = r"\begin{document}", r"\end{document}"
    bodies = "".join(document.partition(head)[2].removesuffix(end) for document in documents)
    assert all(key in bodies for key in SOURCES)
    (tmp_path / "all.tex").write_text(documents[0].partition(head)[0] + head + bodies + end)
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "all.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace", timeout=100)
    assert run.returncode == 0, run.stdout[-1000:]


def test_the_command(tmp_path, capsys):
    sample = SAMPLES / "scramble-uniform.json"
    assert main(["explain", str(sample), "--as", "latex"]) == 0
    assert capsys.readouterr().out.startswith(r"\documentclass")
    assert main(["explain", str(sample), "--graph", str(INSTANCES / "core/tutte.graph")]) == 1
    assert "different graph" in capsys.readouterr().err
    forged = json.loads(sample.read_text())
    forged["lower_bound"]["egg_size"] = 1
    (tmp_path / "forged.json").write_text(json.dumps(forged))
    assert main(["explain", str(tmp_path / "forged.json")]) == 1
    out, err = capsys.readouterr()
    assert out == "" and "forged.json is rejected: bound too high" in err
    assert main(["explain", str(tmp_path / "none.json")]) == 2
