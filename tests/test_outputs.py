"""No command destroys a file, weakens a certificate, or lets a user's text act as anything but text."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from helpers import COMMAND, INSTANCES, ROOT, solved
from test_export import answer_by_library

import sgon_sat
from sgon_sat.cli.main import main
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.drawing.latex import latex
from sgon_sat.evidence.saving import CertificateFile
from sgon_sat.invariants.sgon.certificate import make_certificate

SAMPLES = ROOT / "tests/samples"
HEAWOOD, PETERSEN = (sgon_sat.read(INSTANCES / f"core/{name}.graph") for name in ("heawood", "petersen"))


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command in a folder with a graph, its certificate and a refutation."""
    monkeypatch.chdir(tmp_path)
    Path("g.g6").write_text("C~\n")
    solved(sgon_sat.read("g.g6")).save("c.json")
    for name in ("centre-1.json", "centre-1.lrat"):
        shutil.copy(SAMPLES / name, name)
    return lambda command: (main(command.split()), *capsys.readouterr())


def snapshot():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


WRITERS = [
    ("solve g.g6 --certificate o.json", "o.json"),
    ("decide g.g6 3 --certificate o.json", "o.json"),
    ("solve g.g6 --all o.jsonl", "o.jsonl"),
    ("solve g.g6 --all o.txt --all-limit 1", "o.txt"),
    ("compare g.g6 --encodings centroid --out o.csv", "o.csv"),
    ("compare g.g6 --encodings centroid --out o.jsonl", "o.jsonl"),
    ("compare g.g6 --encodings centroid --plot o.svg", "o.svg"),
    *((f"export g.g6 3 -o o.{ending}", f"o.{ending}") for ending in ("cnf", "lp", "mps")),
    ("decode g.g6 3 answer --certificate o.json", "o.json"),
    ("indices g.g6 c.json --certificate o.json", "o.json"),
    *(("indices --matching ace bdf acf bde --save o", name) for name in ("o.graph", "o.json")),
    *((f"draw c.json -o o.{end}", f"o.{end}") for end in ("svg", "png", "pdf", "tex", "dot", "td")),
    *(("verify centre-1.json --export .", name) for name in ("formula.cnf", "proof.lrat", "proof.drat")),
    ("generate random-regular-multigraph 3 8 --seed 5 -o o.graph", "o.graph"),
]


@pytest.mark.parametrize(("command", "name"), WRITERS)
def test_an_output_replaces_only_an_empty_file_or_its_own_kind(run, command, name):
    if "answer" in command:
        run("export g.g6 3 -o f.cnf")
        answer_by_library("f.cnf")
    Path(name).write_text('{"my": "work"}\n')
    before, (code, out, err) = snapshot(), run(command)
    assert (code, out) == (2, "") and f"{name}: cannot write" in err and snapshot() == before
    assert run(f"{command} --force")[0] == 0 and b'"my"' not in Path(name).read_bytes()
    assert run(command)[0] == 0
    if "--export" not in command:
        Path(name).write_text("")
        assert run(command)[0] == 0 and os.path.getsize(name)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("solve g.g6 --all o.jsonl", "solve g.g6 --certificate o.jsonl"),
        ("solve g.g6 --certificate o.json", "solve g.g6 --all o.json"),
        ("solve g.g6 --prove --certificate o", "solve g.g6 --all o"),
        ("solve g.g6 --certificate o", "solve g.g6 --checkpoint o"),
        ("solve g.g6 --checkpoint o", "solve g.g6 --certificate o"),
        ("batch g.g6 --out o.jsonl", "solve g.g6 --all o.jsonl"),
        ("batch g.g6 --out o.jsonl", "compare g.g6 --out o.jsonl"),
        ("solve g.g6 --all o.jsonl", "batch g.g6 --out o.jsonl --force"),
        ("draw c.json -o o.svg", "compare g.g6 --plot o.svg"),
        ("generate petersen -o o", "solve o --certificate o --force"),
        ("generate petersen -o o", "batch o --out o"),
        ("verify c.json", "indices g.g6 c.json --certificate c.json --force"),
        ("verify c.json", "draw c.json -o c.json --as svg --force"),
    ],
)
def test_neither_another_kind_nor_an_input_is_replaced(run, first, second):
    assert run(first)[0] == 0
    before = snapshot()
    assert run(second)[0] == 2 and snapshot() == before


def test_an_input_is_known_under_any_name(run):
    os.link("g.g6", "hard")
    os.symlink("g.g6", "soft")
    for name in ("hard", "soft", "./g.g6"):
        assert "it is the input file" in run(f"solve g.g6 --force --certificate {name}")[2]


@pytest.mark.parametrize(
    "command", ["draw c.json -o o.tex", "export g.g6 3 -o o.cnf", "generate petersen -o o.graph"]
)
def test_an_output_that_was_edited_is_the_users(run, command):
    run(command)
    path = Path(command.split()[-1])
    path.write_text(edited := path.read_text().replace("\n1 ", "\n2 ").replace("4.8pt", "5pt"))
    assert run(command)[0] == 2 and path.read_text() == edited


def test_python_has_the_same_rule(run):
    result = solved(PETERSEN)
    for write in (result.save, lambda path, **force: sgon_sat.draw(result.certificate, path, **force)):
        Path("mine.dot").write_text("graph { a -- b }")
        with pytest.raises(sgon_sat.InputError, match="force=True"):
            write("mine.dot")
        write("mine.dot", force=True)
        assert "a -- b" not in Path("mine.dot").read_text()


def test_a_file_that_appears_during_the_work_is_spared_and_so_is_ours(run):
    file = CertificateFile("late.json")
    Path("late.json").write_text("mine")
    with pytest.raises(sgon_sat.InputError, match="ours is in") as refusal:
        solved(PETERSEN).save_to(file)
    assert Path("late.json").read_text() == "mine" and sgon_sat.verify(str(refusal.value).split()[-1])


@pytest.mark.parametrize("target", ["/dev/stdout >> log", "/dev/stdout | cat >> log", "/dev/fd/3 3>> log"])
def test_streams_are_written_to_and_never_replaced(run, target):
    Path("log").write_text("earlier\n")
    script = f'"$@" solve g.g6 --all /dev/null --json --certificate {target}'
    assert subprocess.run(["sh", "-c", script, "sh", *COMMAND], capture_output=True).returncode == 0
    first, *_, last = Path("log").read_text().splitlines()
    assert first == "earlier" and sgon_sat.verify(json.loads(last)).upper == 3


def test_a_list_that_is_cut_short_does_not_replace_a_longer_one(run):
    shutil.copy(INSTANCES / "core/heawood.graph", "h.graph")
    Path("o.jsonl").write_text(longer := (json.dumps(solved(HEAWOOD).certificate) + "\n") * 5000)
    code, _, err = run("solve h.graph --all o.jsonl --time-limit 1")
    assert code == 3 and "o.jsonl was " in err and Path("o.jsonl").read_text() == longer


# Certificates


def weak(graph):
    """A certificate with every vertex over one node."""
    return json.dumps(make_certificate(graph, Alpha((), (0,) * graph.n, (1,) * graph.m)))


@pytest.fixture(scope="module")
def refuted():
    return solved(HEAWOOD, prove=True, bounds=False)


def bounds(path):
    return sgon_sat.verify(path)[1:3]


def test_a_rerun_keeps_the_better_of_each_bound(run, refuted):
    CertificateFile("y.json").save(weak(HEAWOOD), refuted.evidence)
    assert bounds("y.json")[1] > 5
    solved(HEAWOOD).save("y.json")
    assert bounds("y.json") == (5, 5)
    before = snapshot()
    assert "left as it is" in CertificateFile("y.json").save(weak(HEAWOOD)) and snapshot() == before

    solved(HEAWOOD).save("z.json")
    CertificateFile("z.json").save(weak(HEAWOOD), refuted.evidence)
    assert bounds("z.json") == (5, 5)
    solved(HEAWOOD).save("z.json", force=True)
    assert bounds("z.json") == (1, 5)


@pytest.mark.parametrize(
    "forgery", [{"degree": 3}, {"lower_bound": {"value": 5, "kind": "cycle"}}, {"degree": "x"}]
)
def test_an_old_certificate_is_believed_only_once_it_is_checked(run, forgery):
    result = solved(HEAWOOD)
    Path("y.json").write_text(json.dumps(result.certificate | forgery))
    result.save("y.json")
    assert bounds("y.json") == (1, 5)


def test_bounds_of_another_quantity_are_not_merged(run):
    solved(PETERSEN, prove=True).save("y.json")
    solved(PETERSEN, invariant="dgon", rank=2).save("y.json")
    assert bounds("y.json") == (1, 6)


def test_certificates_that_do_not_merge_are_both_kept(run, refuted):
    CertificateFile("y.json").save(weak(HEAWOOD), refuted.evidence)
    order = sorted(range(14), key=lambda v: v * v % 17)
    edges = tuple((order.index(u), order.index(v)) for u, v in HEAWOOD.edges)
    solved(Multigraph(tuple(HEAWOOD.names[v] for v in order), edges)).save("y.json")
    assert bounds("y.json")[0] == 5 and [bounds(path) for path in Path().glob("y-*.json")] == [(1, 5)]


def test_a_proof_is_neither_replaced_nor_shared(run, refuted):
    for name in ("first", "second"):
        refuted.save("y.json")
        os.rename("y.json", f"{name}.json")
    for _ in range(2):
        solved(PETERSEN, prove=True, bounds=False).save("y.json")
    assert [bounds(f"{name}.json") for name in ("first", "second", "y")] == [(5, 5), (5, 5), (4, 4)]
    assert len(list(Path().glob("y*.lrat"))) == 3


def test_a_proof_of_something_else_keeps_its_certificate(run, refuted):
    refuted.save("y.json")
    assert "which is now" in run("solve g.g6 --prove --certificate y.json")[2]
    run("solve g.g6 --prove --invariant sn --certificate y.json")  # readable evidence gives way to evidence
    run("solve g.g6 --invariant dgon --certificate y.json")  # but not to none
    kept = map(sgon_sat.verify, Path().glob("y-*.json"))
    assert sorted((x.quantity.invariant, x.lower, x.upper) for x in kept) == [("sgon", 5, 5), ("sn", 3, 3)]


def test_a_rerun_through_a_link_keeps_the_proof(run, refuted):
    os.mkdir("store")
    refuted.save("store/y.json")
    os.symlink("store/y.json", "y.json")
    solved(HEAWOOD).save("y.json")
    assert bounds("store/y.json") == bounds("y.json") == (5, 5)


def test_a_failed_write_leaves_the_old_pair_whole(run, refuted, monkeypatch):
    def replace_all_but_certificates(draft, target):
        if target.endswith("/y.json"):
            raise OSError(28, "No space left on device")
        replace(draft, target)

    solved(PETERSEN, prove=True, bounds=False).save("y.json")
    before, replace = snapshot(), os.replace
    monkeypatch.setattr(os, "replace", replace_all_but_certificates)
    with pytest.raises(sgon_sat.InputError, match="No space left"):
        refuted.save("y.json")
    assert snapshot() == before


def test_a_batch_weakens_no_certificate_and_replaces_no_other_file(run):
    run("batch g.g6 --out first --certificates kept --prove")
    (path,) = Path("kept").iterdir()
    assert run("batch g.g6 --out second --certificates kept")[0] == 0 and bounds(path) == (3, 3)
    path.write_text("mine")
    assert run("batch g.g6 --out third --certificates kept")[0] == 2 and path.read_text() == "mine"


def test_a_certificate_that_cannot_be_written_costs_a_batch_no_value(run, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "replace", full)
    code, _, err = run("batch g.g6 --out r --certificates kept")
    (record,) = sgon_sat.read_results("r")
    assert (code, record["sgon"], record.get("certificate")) == (2, 3, None) and "No space left" in err


# Text, and input without end


@pytest.mark.parametrize(
    "command",
    [
        "solve {}",
        "decide {} 3",
        "solve {}x",
        "solve g.g6 {}",
        "solve g.g6 --all {}x",
        "batch {}x -o r",
        "compare {} --encodings centroid",
    ],
)
def test_a_name_cannot_command_the_terminal(run, capsys, command):
    shutil.copy("g.g6", name := "a\x1b[31m\x9bb.g6")
    try:
        printed = "".join(run(command.format(name))[1:])
    except SystemExit:
        printed = capsys.readouterr().err
    assert r"a\x1b[31m\x9bb" in printed and "\x1b" not in printed


def test_nor_can_it_from_python(run):
    with pytest.warns(UserWarning, match=r"a\\x1b"):
        sgon_sat.solve_batch("a\x1b.g6", "r")
    with pytest.raises(sgon_sat.InputError, match=r"a\\x1b"):
        sgon_sat.read("a\x1b.g6")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_every_character_compiles_in_latex(tmp_path):
    codes = [*range(0x500), *range(0x1E00, 0x2300), 0x6771, 0xFFFD, 0xDC80, 0x1F600]
    body = "\n".join(latex(f"a{chr(code)}") for code in codes)
    (tmp_path / "t.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}", "ascii"
    )
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "t.tex"], cwd=tmp_path, capture_output=True, input=b""
    )
    assert done.returncode == 0 and b"Missing character" not in (tmp_path / "t.log").read_bytes()


@pytest.mark.parametrize(
    "command",
    ["report /dev/zero", "decode g.g6 3 /dev/zero", "report r.jsonl --expected /dev/zero", "report blank"],
)
def test_input_without_end_is_refused(run, command, monkeypatch):
    monkeypatch.setattr("sgon_sat.formats.text.read_text.__defaults__", (2,))
    Path("r.jsonl").touch()
    Path("blank").write_text((" " * 1000 + "\n") * 5000)
    code, _, err = run(command)
    assert code == 2 and " MB" in err


@pytest.mark.parametrize("mode", ["w", "a"])
def test_a_batch_does_not_print_into_its_own_results(run, mode):
    with open("r.jsonl", mode) as file:
        command = [*COMMAND, "batch", "g.g6", "-o", "r.jsonl"]
        refused = subprocess.run(command, stdout=file, stderr=subprocess.PIPE, text=True, timeout=120)
    assert refused.returncode == 2 and "redirected" in refused.stderr
    assert run("batch g.g6 -o r.jsonl")[0] == 0
