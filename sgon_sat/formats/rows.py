"""Lines as rows of cells, for every format that is a table."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise
from typing import NamedTuple

from sgon_sat.formats.numerals import is_numbering, real
from sgon_sat.formats.refusal import ABBREVIATED, MAX_EDGES, MAX_ITEMS, MOST_TITLES, Refusal, within
from sgon_sat.formats.text import Line, is_remark

_WHOLE = re.compile(
    r""""(?:[^"]|"")*+"|(?<![^\s,;])'[^']*'(?![^\s,;])|\((?:[^()]|\([^()]*\))*+\)|\{[^{}]*\}"""
)
_REMARK = re.compile(r"(?:^|(?<=\s))(?:#|//|%)")
_SPREADSHEET_ERROR = re.compile(r"(?:^|[\t,;])(#N/A|#NAME\?|#[A-Z/0]{3,9}!)(?:$|[\t,;])")  # not a comment
_RULED = re.compile(r"\s*+(?:[oO]\d+ = )?\|(.*)\|\s*")  # Markdown's tables, and Macaulay2's matrices
_TYPE = r"<(?:dbl|int|chr|fct)>|[iuf]\d\d?(?=\s*┆|\s*│)|str|Int64|String|Float64"
_DECORATION = re.compile(
    rf"(?:[-=+:|\s\u2500-\u257f]|{_TYPE})*+|sep=[,;]|shape: \(.*|\[\d+ rows x \d+ columns\]|o\d+ : \w+.*"
)
_NAME = r"[^\s,;<>→↔–—-]++"
_LINK = re.compile(rf"({_NAME}) ?(<->|-->|--|->|<-|[→↔–—]|(?<! )-(?! )|(?<= )-(?= )) ?({_NAME})(?:[\s,;]+|$)")
_JULIA = re.compile(  # `Edge 1 => 2`, or Oscar's `Edge(1, 2)`
    r"(?i)\s*(?:multiple )?edge[ (](\S+)(?: =>|(?<=\d),) ([^\s)]+)\)?"
    r"(?: with (multiplicity|weight) (\S+))?\s*"
)
_HIDDEN = "\0"  # which no text contains


class Row(NamedTuple):
    line: int
    cells: list[str]
    text: str
    above: str = ""  # what parts it from the row before: "blank", "comment", "#" alone, or a "line" of edges
    attributes: str = ""  # networkx's trailing {...}
    sign: str = ""  # between the ends, as in `a -- b`

    @property
    def is_arc(self) -> bool:
        return self.sign in ("->", "-->", "→", "<-")

    @property
    def is_numeric(self) -> bool:
        return all(cell.isdecimal() or real(cell) is not None for cell in self.cells)

    def __str__(self) -> str:
        return " ".join(self.cells[:40])


def rows_of(lines: Iterable[Line]) -> Iterator[Row]:
    """Without comments and blank lines. The separator that most of the first lines have is tried first."""
    lines = iter(lines)
    head = list(islice(lines, 50))
    bare = [_WHOLE.sub("", line[:1000]).strip() for _, line in head if not is_remark(line)]
    usual = max("\t;,", key=lambda separator: sum(separator in line for line in bare))
    hyphens_link = any(len(_links(line, True)) not in (0, 2) for line in bare[-9:])  # `1-2 2-3` may be names
    is_plain, above = re.compile(rf"[\w ]*|\d+(?:{usual}\d+)++").fullmatch, ""
    for number, line in chain(head, lines):
        if len(line) > MAX_ITEMS:
            within(MAX_ITEMS, max(map(line.count, " \t,;")), "numbers and names", number)
        if is_plain(line):
            rows = [Row(number, words, line, above)] if (words := line.replace(usual, " ").split()) else []
        else:
            rows = _rows(Row(number, [], line, above), usual, hyphens_link)
        if rows:
            yield from rows
            above = ""
        elif line.strip(" \t,;") == "#":
            above = "#"
        elif above in ("", "blank"):
            above = "comment" if line.strip(" \t,;") else "blank"


def table_of(rows: Iterable[Row]) -> list[Row]:
    """All the rows of one graph, without a margin of empty cells, or tabs that only align the columns."""
    table, items = [], 0
    for row in rows:
        table.append(row)
        items += len(row.cells)
        if items > MAX_ITEMS or len(table) > MAX_EDGES + MOST_TITLES:
            within(MAX_ITEMS, items, "numbers and names", row.line)
            within(MAX_EDGES, len(table), "edges", row.line)
    if not any("" in row.cells for row in table):
        return _by_alignment(table) if table[1:] and table[0].text.startswith("  ") else table
    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in table)
    table = [row._replace(cells=row.cells[margin:]) for row in table]
    width = max((len(row.cells) for row in table if all(row.cells[1:])), default=0)
    for row in table:
        if "\t" in row.text and len(row.cells) > width:
            row.cells[:] = filter(None, row.cells)
    return table


def _by_alignment(table: list[Row]) -> list[Row]:
    """A printed data frame aligns its columns on the right, so that its cells may hold spaces."""
    header, *body = table
    is_cut = body[0].is_numeric and len(body[0].cells) == len(header.cells) + 1
    is_numbered = body[-1].text[0].isdecimal() and is_numbering(row.cells[0] for row in body)
    if is_cut or not is_numbered or any(row.text.split() != row.cells for row in table):
        return table
    ends = set.intersection(*({word.end() for word in re.finditer(r"\S+", row.text)} for row in table))
    cuts = [len(body[-1].cells[0]), *sorted(ends)]
    if len(ends) < 2 or header.text[: cuts[0]].strip() or any(row.text[cuts[-1] :].strip() for row in table):
        return table
    rows = [[row.text[i:j].strip() for i, j in pairwise([0, *cuts])] for row in table]
    return [row._replace(cells=cells[row is header :]) for row, cells in zip(table, rows, strict=True)]


def _rows(row: Row, usual: str, hyphens_link: bool) -> list[Row]:
    """One row, or none for a remark, or one for each edge in a line such as `1--2, 2--3`."""
    line = row.text
    if "#" in line and (error := _SPREADSHEET_ERROR.search(line)):
        raise Refusal(f"a cell holds the spreadsheet error {error[1]}", row.line)
    line = re.sub(r"^#(?=[,;]\w)", "id", line)  # the heading of the rows' numbers
    if is_remark(line) or _DECORATION.fullmatch(line.rstrip()):
        return []
    if edge := _JULIA.fullmatch(line):
        attributes = f"{{'{edge[3]}': {edge[4]}}}" if edge[3] else ""
        return [row._replace(cells=[edge[1], edge[2]], attributes=attributes, sign="=>")]
    if "[" in line:  # R prints [,2] above a column, and [2,] before a row
        line = re.sub(r"^\s*\[(\d+),\]", r"\1", re.sub(r"\[,(\d+)\]", r"V\1", line))
    if "|" in line and (ruled := _RULED.fullmatch(line)):
        line = ruled[1].replace("|", "\t")
    if not line.isascii():
        line = re.sub("[│┆]", " ", line)
    if line.rstrip().endswith("}") and (brace := re.search(r"""[\s,;]\{(?=\s*['"}])""", line)):
        line, row = line[: brace.start()], row._replace(attributes=line[brace.start() + 1 :].strip())
    if links := _links(_REMARK.split(line)[0].strip(), hyphens_link):
        rows = [row._replace(cells=cells, sign=sign, above="") for cells, sign in links]
        return [rows[0]._replace(above=row.above or ("line" if len(rows) > 1 else "")), *rows[1:]]
    line = re.sub(r"^\s*\((\d+), ?(\d+)\)\s+(?=[\d.]+\s*$)", r"\1 \2 ", line)  # scipy's entries
    cells = _cells(line, row.line, usual)
    if not {"..", "...", "…", "⋮", "⋯", "⋱"}.isdisjoint(cells):
        raise Refusal(ABBREVIATED, row.line)
    return [row._replace(cells=cells)] if cells else []


def _links(line: str, hyphens_link: bool) -> list[tuple[list[str], str]]:
    """The cells and the sign of each edge, if the line is nothing but edges with signs."""
    links, position = [], 0
    while (match := _LINK.match(line, position)) and (hyphens_link or match[2] != "-" or " - " in match[0]):
        links.append(([match[1].strip("\"'"), match[3].strip("\"'")], match[2]))
        position = match.end()
    if len(links) == 1 and real(line[position:]) is not None and line[position - 1] not in ",;":
        return [([*links[0][0], line[position:]], links[0][1])]
    return links if position == len(line) else []


def _cells(line: str, number: int, usual: str) -> list[str]:
    """Splits at the usual separator, or else at another or at spaces; never within quotes or brackets.

    >>> _cells('(0, 1) "New York"  # a remark', 1, ",")
    ['(0, 1)', 'New York']
    """
    kept: list[str] = []

    def hide(match: re.Match[str]) -> str:
        kept.append(match[0] if match[0][0] in "({" else match[0][1:-1].replace('""', '"').strip())
        return _HIDDEN

    bare = _REMARK.split(_WHOLE.sub(hide, line))[0].rstrip(" \t,;")
    if '"' in bare:
        raise Refusal("a quotation mark is not closed", number)
    if "\t" in bare and re.search(r"[,;]\t|\t[,;]|^\t+[^\t]*[ ,;][^\t]*$|^[\d\s]*\d +\d[\d\s]*$", bare):
        bare = bare.replace("\t", " ")  # these tabs part no cells
    separator = next((each for each in usual + "\t;," if each in bare), None)
    cells, hidden = [cell.strip() for cell in bare.split(separator)], iter(kept)
    if kept:
        cells = [re.sub(_HIDDEN, lambda _: next(hidden), cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells
