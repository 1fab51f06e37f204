"""`report`: merging, the three forms of a table, and the check against expected values."""

import csv
import json
import shutil
import subprocess

import pytest
from helpers import ROOT
from test_batch_support import records, write_lines

from sgon_sat.cli.main import main

SAMPLE = ROOT / "tests" / "samples" / "results-v1.jsonl"  # never regenerate it: old files must still open
PETERSEN = next(record for record in records(SAMPLE) if record["name"] == "petersen")
NAMES = ["=1+1", "@", "-2", "+x", "[a]_b^c", r"\input{x}%", "a&b#$~", "E`~o--<|>", 'é α,"\n"', "*"]


@pytest.fixture
def report(capsys):
    def run(*arguments):
        return main(["report", *map(str, arguments)]), *capsys.readouterr()

    return run


def results(path, *changes):
    return write_lines(path, *(json.dumps(PETERSEN | change) for change in changes))


def between(lower, upper):
    return {"status": "bounded", "sgon": None, "lower": lower, "upper": upper, "stopped_by": "time limit"}


def test_a_file_of_version_1_opens(report):
    code, out, _ = report(SAMPLE, "--as", "csv")
    rows = [(row["name"], row["status"], row["sgon"]) for row in csv.DictReader(out.splitlines())]
    assert code == 0 and [row[1:] for row in rows] == [
        ("bounded", ""),
        ("exact", "3"),
        ("error", ""),
        ("exact", "2"),
        ("exact", "4"),
    ]
    assert rows[-1][0] == "petersen"


def test_counts_by_n_and_sgon_add_up(report):
    _, out, notices = report(SAMPLE, "--as", "csv", "--only", "counts")
    assert out.split("\n") == [
        "n,sgon 2,sgon 3,sgon 4,open,error,total",
        "4,0,1,0,0,0,1",
        "5,1,0,0,0,0,1",
        "10,0,0,1,0,0,1",
        "100,0,0,0,1,0,1",
        ",0,0,0,0,1,1",
        "",
    ]
    assert "5 graphs: 3 exact, 1 open, 1 with an error" in notices
    assert report(SAMPLE, SAMPLE)[1] == report(SAMPLE)[1]


def test_within_a_file_the_last_record_counts(tmp_path, report):
    _, out, _ = report(results(tmp_path / "a", {}, between(2, 7) | {"hash": "changed"}), "--json")
    assert json.loads(out)["upper"] == 7


@pytest.mark.parametrize("order", [1, -1])
def test_between_files_the_bounds_are_combined(tmp_path, report, order):
    crash = {"status": "error", "sgon": None, "message": "it crashed"}
    changes = [between(4, 9), crash, between(2, 4)][::order]
    _, out, _ = report(*(results(tmp_path / str(i), change) for i, change in enumerate(changes)), "--json")
    assert (json.loads(out)["status"], json.loads(out)["sgon"]) == ("exact", 4)


def test_files_that_contradict_each_other_give_no_value(tmp_path, report):
    files = results(tmp_path / "a", {}), results(tmp_path / "b", between(5, 6)), results(tmp_path / "c", {})
    code, out, notices = report(*files, "--json")
    assert code == 1 and json.loads(out)["sgon"] is None
    assert f"{files[0]} has sgon = 4, but {files[1]} has 5 ≤ sgon ≤ 6" in notices


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('{"name": "x", "n"', "a damaged record"),
        ("[1]", "not a record of batch"),
        (json.dumps(PETERSEN | {"format_version": 2}), "upgrade sgon-sat"),
        (json.dumps(PETERSEN | {"sgon": "4"}), '"sgon" cannot be "4"'),
        (json.dumps(PETERSEN | {"sgon": 5}), "do not fit together"),
        (json.dumps(PETERSEN | {"settings": {"time_limit": "long"}}), '"time_limit" cannot be'),
    ],
)
def test_a_bad_line_is_named(tmp_path, report, line, message):
    code, _, notices = report(write_lines(tmp_path / "a", json.dumps(PETERSEN), line))
    assert code == 2 and f"{tmp_path / 'a'}:2: " in notices and message in notices


def test_a_file_that_is_being_written_can_be_reported_on(tmp_path, report):
    (tmp_path / "a").write_bytes(torn := b"\xef\xbb\xbf" + SAMPLE.read_bytes() + b'{"name": "x')
    code, out, notices = report(tmp_path / "a")
    assert (code, out) == report(SAMPLE)[:2] and "cut short" in notices
    assert (tmp_path / "a").read_bytes() == torn


@pytest.fixture
def awkward(tmp_path):
    return results(tmp_path / "a", *({"name": name, "position": i} for i, name in enumerate(NAMES * 5)))


def test_names_stay_text_in_a_spreadsheet(report, awkward):
    names = [row["name"] for row in csv.DictReader(report(awkward, "--as", "csv")[1].splitlines())]
    assert names[:8] == ["'=1+1", "'@", "'-2", "'+x", *NAMES[4:8]] and len(names) == 50


def test_names_stay_text_in_latex(tmp_path, report, awkward):
    _, out, _ = report(awkward, "--as", "latex")
    assert r"\input" not in out and "%" not in out
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")
    write_lines(tmp_path / "t.tex", r"\documentclass{article}\begin{document}", out, r"\end{document}")
    latex = subprocess.run(
        ["pdflatex", "-halt-on-error", "t.tex"], cwd=tmp_path, capture_output=True, input=b""
    )
    assert latex.returncode == 0 and b"Overfull \\vbox" not in latex.stdout


@pytest.mark.parametrize(
    "table",
    [
        b"name\tsgon\npetersen\t4\n",
        b"file,n,sgon,lower\r\ncore/petersen.graph,10,?,3\r\nhard/petersen.graph,10,9,9\r\n",
        b'\xef\xbb\xbfKnown graph values of sgon\n\n"Name"; SGON \n;\npetersen;4,0\n',
        b"# graph  sgon\npetersen   4.0\n",
        "name\tsgon\npetersen\t4\nmöbius\t3\n".encode("utf-16"),
        "file;upper\ncore\\petersen.graph;5\nmöbius;3\n".encode("cp1252"),
    ],
)
def test_expected_values_as_people_write_them(tmp_path, report, table):
    (tmp_path / "table").write_bytes(table)
    found = results(tmp_path / "a", {"source": "/data/core/petersen.graph"})
    code, _, notices = report(found, "--expected", tmp_path / "table")
    assert code == 0 and "1 agree, 0 differ" in notices


@pytest.mark.parametrize(
    ("change", "table", "code", "message"),
    [
        ({}, "name,sgon\npetersen,5", 1, "table:2 expects sgon = 5, but the result is sgon = 4"),
        (between(3, 5), "name,sgon\npetersen,4", 3, "0 agree, 0 differ, 1 unsettled"),
        (between(3, 5), "name,lower\npetersen,6", 1, "expects sgon ≥ 6"),
        ({}, "name,sgon\ncube,4", 2, "no row names a graph of the results"),
        ({}, "name,sgon\npetersen,four", 2, "table:2: sgon must be a positive integer"),
        ({}, "name,sgon\npetersen,4\npetersen,5", 2, "table:3: petersen has other values on line 2"),
        ({}, "name,sgon\npetersen,4,5", 2, "table:2: 3 cells"),
        ({}, "petersen,4", 2, "no header"),
    ],
)
def test_expected_values_that_are_not_met(tmp_path, report, change, table, code, message):
    found = report(results(tmp_path / "a", change), "--expected", write_lines(tmp_path / "table", table))
    assert found[0] == code and message in found[2]


def test_a_report_can_serve_as_expected_values(tmp_path, report):
    found = results(tmp_path / "a", {"name": "=x"})
    (tmp_path / "table").write_text(report(found, "--as", "csv")[1])
    assert "1 agree" in report(found, "--expected", tmp_path / "table")[2]


def test_no_formula_starts_after_a_semicolon(tmp_path, report):
    found = results(tmp_path / "a", {"name": "a;=1+1", "source": 'a; "@b.graph'})
    (tmp_path / "table").write_text(out := report(found, "--as", "csv")[1])
    assert '\n"a;\'=1+1",' in out and ";' " in out
    assert "1 agree" in report(found, "--expected", tmp_path / "table")[2]
