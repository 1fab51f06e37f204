"""Lines as rows of cells, for every format that is a table."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from sgon_sat.formats.numerals import real
from sgon_sat.formats.refusal import MAX_EDGES, MAX_ITEMS, Refusal, within
from sgon_sat.formats.text import COMMENT, Line, Text

_PLAIN = re.compile(r"[\d\s]*")
_WHOLE = re.compile(r""""(?:[^"]|"")*+"|(?<![^\s,;])(?:'[^']*'(?![^\s,;])|\((?:[^()]|\([^()]*\))*+\))""")
_REMARK = re.compile(r"(?:^|(?<=\s))(?:#|//|%)")
_SPREADSHEET_ERROR = re.compile(r"(?:^|[\t,;])(#N/A|#NAME\?|#[A-Z/0]{3,9}!)(?:$|[\t,;])")  # not a comment
_MOST_ROWS = MAX_EDGES + 10  # titles and a header aside, a connected graph has an edge for each row
_HIDDEN = "\0"  # which no text contains


class Row(NamedTuple):
    line: int
    cells: list[str]
    attributes: str = ""  # networkx's trailing {...}

    @property
    def is_numeric(self) -> bool:
        return bool(self.cells) and all(cell.isdecimal() or real(cell) is not None for cell in self.cells)

    def __str__(self) -> str:
        return " ".join(self.cells[:40])


def rows_of(lines: Iterable[Line]) -> Iterator[Row]:
    """Without comments and blank lines."""
    for number, line in lines:
        if row := row_of(line, number):
            yield row


def require_few_rows(text: Text) -> None:
    """A quick count, so that a list far too long is refused before it is split into cells."""
    rows = (number for number, line in text.peek() if line[:1].isalnum())
    if number := next(islice(rows, _MOST_ROWS, None), 0):
        within(MAX_EDGES, _MOST_ROWS, "edges", number)


def table_of(lines: Iterable[Line]) -> list[Row]:
    """All the rows of one graph. An empty first column, as in a spreadsheet with a margin, is dropped."""
    table, items = [], 0
    for row in rows_of(lines):
        table.append(row)
        items += len(row.cells)
        within(MAX_ITEMS, items, "numbers and names", row.line)
        if len(table) > _MOST_ROWS:
            within(MAX_EDGES, len(table), "edges", row.line)
    margin = min((next(i for i, cell in enumerate(row.cells) if cell) for row in table), default=0)
    return [row._replace(cells=row.cells[margin:]) for row in table] if margin else table


def row_of(line: str, number: int) -> Row | None:
    if len(line) > MAX_ITEMS:
        within(MAX_ITEMS, max(map(line.count, " \t,;")), "numbers and names", number)
    if _PLAIN.fullmatch(line):
        return Row(number, words) if (words := line.split()) else None
    if "#" in line and (error := _SPREADSHEET_ERROR.search(line)):
        raise Refusal(f"a cell holds the spreadsheet error {error[1]}", number)
    if line.lstrip().startswith((*COMMENT, "```")) or line.strip().lower() in ("sep=,", "sep=;"):
        return None
    attributes = ""
    if line.rstrip().endswith("}") and (brace := re.search(r"""[\s,;]\{(?=\s*['"}])""", line)):
        line, attributes = line[: brace.start()], line[brace.start() + 1 :].strip()
    found = cells(line, number)
    return Row(number, found, attributes) if found else None


def cells(line: str, number: int) -> list[str]:
    """Splits at tabs, or else semicolons, or else commas, or else spaces, but never within "..." or (...).

    >>> cells('(0, 1) "New York"  # a remark', 1)
    ['(0, 1)', 'New York']
    """
    kept: list[str] = []

    def hide(match: re.Match[str]) -> str:
        whole = match[0]
        kept.append(whole if whole[0] == "(" else whole[1:-1].replace('""', '"').strip())
        return _HIDDEN

    if '"' in line or "'" in line or "(" in line:
        line = _WHOLE.sub(hide, line)
    if remark := _REMARK.search(line):
        line = line[: remark.start()]
    if '"' in line:
        raise Refusal("a quotation mark is not closed", number)
    bare = line.rstrip(" \t,;")
    if "\t" in bare.lstrip() and not re.search(r"[,;]\t|\t[,;]", bare):
        found = [part for cell in bare.lstrip().split("\t") for part in _numbers_apart(cell)]
    else:
        separator = ";" if ";" in bare else "," if "," in bare else None
        found = [cell.strip() for cell in bare.split(separator)]
    if kept:
        hidden = iter(kept)
        found = [re.sub(_HIDDEN, lambda _: next(hidden), cell) for cell in found]
    while found and not found[-1]:
        found.pop()
    return found


def _numbers_apart(cell: str) -> list[str]:
    """Between tabs, a name may hold spaces. Tabs may also be doubled to align the columns."""
    return cell.split() if _PLAIN.fullmatch(cell) else [cell.strip()]


def split_titles(table: list[Row]) -> tuple[list[Row], list[Row]]:
    """The first few rows that hold words, and the others."""
    count = next((i for i, row in enumerate(table[:6]) if row.is_numeric), 0)
    return table[:count], table[count:]
