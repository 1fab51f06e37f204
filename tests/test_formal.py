"""The table of docs/formal.md agrees with formal/, and with what the checkers trust. This needs no Lean."""

import re

import pytest
from helpers import ROOT

from sgon_sat.evidence.lemmas import PROVED
from sgon_sat.evidence.trace1.reading import FINAL, NAMES

PAGE = (ROOT / "docs/formal.md").read_text("utf-8")
DECLARATION = re.compile(
    r"^(?:@\[.*?\] )?(?:protected |noncomputable )*"
    r"(namespace|section|end|theorem|def|structure)\b ?([^\s:]*)",
    re.MULTILINE,
)


def declared(source):
    """The full names of what is not private."""
    scopes = []
    for keyword, name in DECLARATION.findall(re.sub(r"/-.*?-/", "", source, flags=re.DOTALL)):
        if keyword in ("namespace", "section"):
            scopes.append(name if keyword == "namespace" else "")
        elif keyword == "end":
            scopes.pop()
        else:
            yield ".".join(filter(None, [*scopes, name]))


def table():
    """For each key, its rows: what is claimed, and its theorems."""
    rows = {}
    for line in PAGE.partition("| Key |")[2].split("\n\n")[0].splitlines()[2:]:
        key, lemma, theorems = (cell.strip() for cell in line.split("|")[1:-1])
        names = re.findall("`(.*?)`", theorems)
        assert key not in rows and bool(names) != (theorems == "*none*")
        rows.setdefault(key or list(rows)[-1], []).append((lemma, names))
    return rows


def test_only_public_declarations_count():
    source = "namespace A\nsection\ntheorem B.c : x\nend\n/-\ntheorem d\n-/\nprivate theorem e\nend A\ndef f"
    assert list(declared(source)) == ["A.B.c", "f"]


def test_every_theorem_that_the_page_names_is_there():
    files = (ROOT / "formal/Gonality").rglob("*.lean")
    there = {name for path in files for name in declared(path.read_text("utf-8"))}
    named = [name for rows in table().values() for _, names in rows for name in names]
    named += re.findall(r"`(sgon_\w+)`", PAGE)
    assert named and [name for name in named if f"Gonality.{name}" not in there] == []


def test_a_key_is_called_proved_exactly_if_all_its_rows_have_theorems():
    assert PROVED.keys() == {key for key, rows in table().items() if all(names for _, names in rows)}


def test_every_rule_of_a_trace_has_a_row():
    rows = [lemma for lemma, _ in table()["trace-1"]]
    assert [x for x in NAMES.split()[: FINAL + 1] if not any(row.startswith(f"`{x}`") for row in rows)] == []


@pytest.mark.parametrize("key", ["stars", "cores"])
def test_every_lemma_on_stars_has_a_row(key):
    lemmas = re.findall(r"\*\*([^*]*lemma[^*]*)\.\*\*", (ROOT / f"encodings/{key}.md").read_text("utf-8"))
    assert lemmas and [x for x in lemmas if not any(x in row for row, _ in table()[key])] == []
