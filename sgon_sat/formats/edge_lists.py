"""Bare lists of edges, with any names for the vertices."""

import re
from collections import Counter
from collections.abc import Iterator

from sgon_sat.formats.draft import DIRECTED, MULTIPLICITY, WEIGHT, Draft
from sgon_sat.formats.entries import ReadOptions
from sgon_sat.formats.numerals import HUGE, natural, real
from sgon_sat.formats.refusal import Refusal, quoted
from sgon_sat.formats.rows import Row, require_few_rows, table_of
from sgon_sat.formats.text import Text

_ENDS = (
    "source target, from to, u v, src dst, src dest, source destination, start end, tail head, i j, v1 v2, "
    "n1 n2, id1 id2, node1 node2, nodea nodeb, vertex1 vertex2, vertexa vertexb, end1 end2, "
    "endpoint1 endpoint2, sourceid targetid, fromnode tonode, fromnodeid tonodeid"
)
_ROW_LABELS = ("", "id", "index", "edge", "edgeid", "no")
_NOT_WEIGHTS = (*_ROW_LABELS, "key", "length", "len", "distance", "genus", "name", "color", "colour")
_MISSING = {"NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None", "-", "?", "..."}
_TITLE = re.compile(r"\b((multi)?graphs?|edges|edge ?list|example|figure)\b|:$", re.IGNORECASE)
_LINKS = ("-", "--", "–", "—", "<->")
_INSIST = "if it is an edge, give --format edgelist"


def read(text: Text, options: ReadOptions) -> Iterator[Draft]:
    require_few_rows(text)
    if table := table_of(text):
        yield from_rows(table, insisted=True)


def from_rows(table: list[Row], insisted: bool = False) -> Draft:
    """Unless the user has `insisted` on this format, rows that look like something else are refused."""
    draft = Draft("edgelist")
    draft.may_list_both_ways = True
    table = [_unlinked(row) if len(row.cells) > 2 else row for row in table]
    titles, header, body = _parts(table, insisted)
    count = next((title for title in titles if title.is_numeric), None)
    for title in titles:
        if title is not count:
            draft.skipped(title.line, str(title))
    columns = [_plain(cell) for cell in header.cells] if header else []
    ends = end_columns(columns)
    if header and not ends:
        draft.skipped(header.line, str(header), "header")
    i, j = ends or ((1, 2) if len(columns) > 2 and columns[0] in _ROW_LABELS else (0, 1))
    if not header and not insisted and len(body) == 1 and end_columns(body[0].cells) and body[0].cells[0][2:]:
        raise Refusal(f"no edges follow the header {quoted(body[0])}", body[0].line)
    if header:
        body = [row for row in body if row.cells != header.cells]  # where tables were joined
    for row in body:
        _check_shape(row, i, j, len(columns), insisted)
    spelling = _spellings(Counter(row.cells[k] for row in body for k in (i, j)), body, draft, insisted)
    for name in spelling.values():
        draft.vertex(name)
    roles = _roles(columns, (i, j), body, draft, insisted)
    for row in body:
        u, v = draft.index[spelling[row.cells[i]]], draft.index[spelling[row.cells[j]]]
        if not roles and not row.attributes:
            draft.add(u, v, row.line)
            continue
        attributes = {roles[k]: cell for k, cell in enumerate(row.cells) if cell and k in roles}
        if (kind := attributes.get("type", "").lower()) in ("directed", "undirected"):  # Gephi's column
            if kind == "directed":
                raise Refusal(DIRECTED, row.line)
            del attributes["type"]
        draft.add_attributed(u, v, row.line, attributes | _trailing_attributes(row))
    if count and natural(count.cells[0]) != draft.n:
        raise Refusal(f"{quoted(count)} is not the number of vertices, which is {draft.n}", count.line)
    return draft


def end_columns(header: list[str]) -> tuple[int, int] | None:
    """Where a header row puts the two ends, if it uses well-known words."""
    columns = [_plain(cell) for cell in header[:100]]
    for first, second in map(str.split, _ENDS.split(",")):
        if first in columns and second in columns:
            return columns.index(first), columns.index(second)
    return None


def _plain(cell: str) -> str:
    return "".join(filter(str.isalnum, cell.lower()))


def _unlinked(row: Row) -> Row:
    """`a -- b` is the edge a b."""
    if row.cells[1] in ("->", "-->", "→", "<-"):
        raise Refusal(DIRECTED, row.line)
    return row._replace(cells=[row.cells[0], *row.cells[2:]]) if row.cells[1] in _LINKS else row


def _parts(table: list[Row], insisted: bool) -> tuple[list[Row], Row | None, list[Row]]:
    """Titles, the header if there is one, and the edges. No row is dropped that could join the graph."""
    for start, row in enumerate(table[:6]):
        if start + 1 < len(table) and not row.is_numeric and (ends := end_columns(row.cells)):
            body = table[start + 1 :]
            others = [other for other in table if other.cells != row.cells]
            names = {cell for other in others for cell in other.cells[: max(ends) + 1]}
            if others and names.isdisjoint(row.cells[k] for k in ends) and _are_titles(table[:start], body):
                return table[:start], row, body
    start = next((i for i, row in enumerate(table[:6]) if _joins_integers(row)), 0)
    if start and all(map(_joins_integers, table[start:])):
        *titles, last = table[:start]
        if _are_titles(titles, table[start:]) and all(real(cell) is None for cell in last.cells[:2]):
            names = {cell for title in titles for cell in title.cells[:2]}
            if len(last.cells) >= len(table[start].cells) and names.isdisjoint(last.cells[:2]):
                is_title = len(last.cells) > max(len(row.cells) for row in table[start:])
                if not is_title or any(_plain(cell) in (*MULTIPLICITY, *WEIGHT) for cell in last.cells):
                    return titles, last, table[start:]
    for start in range(min(5, len(table) - 1), 0, -1):
        if _are_titles(table[:start], table[start:], strictly=True):
            return table[:start], None, table[start:]
    first, *body = table
    third = first.cells[2] if len(first.cells) > 2 else "0"
    heads_numbers = real(third) is None and all(len(row.cells) > 2 and real(row.cells[2]) for row in body)
    if body and heads_numbers and all(cell not in first.cells[:2] for row in body for cell in row.cells[:2]):
        return [], first, body
    return [], None, table


def _joins_integers(row: Row) -> bool:
    return len(row.cells) > 1 and natural(row.cells[0]) is not None and natural(row.cells[1]) is not None


def _are_titles(rows: list[Row], body: list[Row], strictly: bool = False) -> bool:
    """A title is one cell, or words that name no vertex. `strictly`, it cannot have an edge's shape."""
    if not rows:
        return True
    widths = {len(row.cells) for row in body}
    names = {cell for row in body for cell in row.cells[:2]}
    for row in rows:
        if len(row.cells) == 1:
            if real(row.cells[0]) is not None and len(body[0].cells) == 1:
                return False
            continue
        known = sum(cell in names for cell in row.cells[:2])
        if row.is_numeric or row.attributes or known == 2:
            return False
        if len(row.cells) <= max(*widths, 3) and known:
            return False
        if not known and (_TITLE.search(str(row)) or any(cell.count(" ") > 2 for cell in row.cells)):
            continue
        if strictly and (
            len(row.cells) in widths or (len(row.cells) == 3 and real(row.cells[2]) is not None)
        ):
            return False
    return True


def _check_shape(row: Row, i: int, j: int, named: int, insisted: bool) -> None:
    cells = row.cells
    if len(cells) <= max(i, j) or not cells[i] or not cells[j]:
        raise Refusal(f"an edge needs two vertices, but this line has only {quoted(row)}", row.line)
    if insisted:
        return
    if len(cells) > max(named, 3):
        raise Refusal(
            f"{len(cells)} columns are too many for an edge, and this is no square matrix or METIS graph; "
            "name the columns in a header row, or give --format",
            row.line,
        )
    for name in (cells[i], cells[j]):
        if name in _MISSING:
            raise Refusal(f"{quoted(name)} stands for a missing vertex; {_INSIST}", row.line)
        if " " in name and all(map(str.isdecimal, name.split())):
            raise Refusal(f"{quoted(name)} is one cell: write one edge a line", row.line)


def _spellings(uses: Counter[str], body: list[Row], draft: Draft, insisted: bool) -> dict[str, str]:
    """The name of each vertex as spelt in the file. Integers are put in order, and 2.0 is 2."""
    words = [name for name in uses if not name.isdecimal() and natural(name) is None]
    if not words:
        spelling = {name: name if name.isdecimal() else _integer(name) for name in uses}
        spelling = dict(sorted(spelling.items(), key=lambda item: (len(item[1]), item[1])))
    else:
        spelling = {name: name for name in uses}
        if not insisted and len(words) == 1 and len(uses) > 2 and uses[word := words[0]] == 1:
            row = next(row for row in body if word in row.cells)
            if len(word) > 1 and real(word) is None:
                cause = f"{quoted(word)} is the only vertex that is no number: remove a title, total or typo"
                raise Refusal(f"{cause}; {_INSIST}", row.line)
    alike: dict[str, str] = {}
    for name in spelling.values():
        other = alike.setdefault(name.lower().strip(" .*_").lstrip("0"), name)
        if other != name and name.strip("01"):  # binary words differ by their zeros
            draft.notices.append(f"{quoted(other)} and {quoted(name)} are taken as different vertices")
            break
    return spelling


def _integer(name: str) -> str:
    is_float = re.fullmatch(r"\d+[.,]0+|\d([.,]\d+)?[eE]\+\d+", name) and natural(name) != HUGE
    return str(natural(name)) if is_float else name


def _roles(
    columns: list[str], ends: tuple[int, int], body: list[Row], draft: Draft, insisted: bool
) -> dict[int, str]:
    """What each further column means. The first numeric one is a weight, unless its name says otherwise."""
    filled: dict[int, list[tuple[int, str]]] = {}
    for row in body:
        for k, cell in enumerate(row.cells if len(row.cells) > 2 else ()):
            if cell and k not in ends:
                filled.setdefault(k, []).append((row.line, cell))
    roles = {k: (columns[k] if k < len(columns) else "") or f"column {k + 1}" for k in sorted(filled)}
    weighted = any(role in (*MULTIPLICITY, *WEIGHT) for role in roles.values())
    for k, role in roles.items():
        if weighted or (k < len(columns) and (columns[k] in _NOT_WEIGHTS or role.startswith("length"))):
            continue
        if any(real(cell) is not None for _, cell in filled[k]):
            roles[k], weighted = "weight", True
        elif not columns and not insisted:
            line, cell = next((item for item in filled[k] if item[1] in draft.index), filled[k][0])
            if cell in draft.index or len(filled[k]) < max(len(body), 2):
                cause = f"{quoted(cell)} is a third name: quote names with spaces; list neighbours as a: b c"
                raise Refusal(f"{cause}; {_INSIST}", line)
    if len(set(roles.values())) < len(roles):
        raise Refusal("two columns have the same name")
    return roles


def _trailing_attributes(row: Row) -> dict[object, object]:
    if row.attributes in ("", "{}"):
        return {}
    from sgon_sat.formats.literals import parse

    attributes, *others = parse(row.attributes, row.line)
    if others or not isinstance(attributes, dict):
        raise Refusal(f"expected a dictionary of attributes, not {quoted(row.attributes)}", row.line)
    return attributes
