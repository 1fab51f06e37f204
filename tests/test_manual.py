"""The manual is short, whatever cites it finds it, and its tables of values are what the program gives."""

import argparse
import csv
import re
from itertools import islice

import pytest
import tabulate
from helpers import ROOT

MANUAL = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("encodings/*.md")]
SOURCES = [path for folder in ("sgon_sat", "scripts", "tests") for path in (ROOT / folder).rglob("*.py")]
MOST_WORDS = 20_000
# The limit leaves out the pages of further invariants, those for researchers on solvers and proofs,
# and the table of timings.
APART = ("tgon.md", "sn.md", "divisors.md", "comparing.md", "pieces.md", "cores.md", "formal.md")
APART += ("performance.md",)


def anchors(page):
    """Those that GitHub gives to the headings."""
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(link, start):
    path, _, anchor = link.partition("#")
    target = start.parent / path if path else start
    return target.exists() and (not anchor or anchor in anchors(target))


def test_a_broken_link_is_seen():
    readme = ROOT / "README.md"
    assert leads_somewhere("docs/theory.md#the-normal-form", readme)
    assert not leads_somewhere("docs/theory.md#no-such-lemma", readme)
    assert not leads_somewhere("docs/no-such-page", readme)


def test_every_link_leads_somewhere():
    pages = [*MANUAL, ROOT / "instances/README.md"]
    links = [
        (link, page) for page in pages for link in re.findall(r"\]\(([^):]+)\)", page.read_text("utf-8"))
    ]
    assert links and [pair for pair in links if not leads_somewhere(*pair)] == []


def test_every_page_that_the_code_cites_exists():
    citation = re.compile(r"\b(?:docs|encodings)/[\w-]+\.md")
    cited = {(page, path) for path in SOURCES for page in citation.findall(path.read_text("utf-8"))}
    assert cited and [(page, path) for page, path in cited if not (ROOT / page).exists()] == []


def test_the_manual_is_short():
    assert (
        sum(len(page.read_text("utf-8").split()) for page in MANUAL if page.name not in APART) <= MOST_WORDS
    )


@pytest.mark.parametrize(("table", "rows"), [("graphs", 12), ("censuses", 14), ("shimura", 30)])
def test_the_tables_of_values_start_as_the_program_has_them(table, rows, tmp_path):
    if table == "shimura":
        pytest.importorskip("cypari")
    args = argparse.Namespace(jobs=1, time_limit=None, curve_time_limit=None, keep=tmp_path)
    found = [list(map(str, row)) for row in islice(tabulate.TABLES[table](args), rows)]
    with open(tabulate.FOLDER / f"{table}.tsv", encoding="utf-8") as file:
        assert found == list(islice(csv.reader(file, delimiter="\t"), rows))
