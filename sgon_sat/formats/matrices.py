"""Adjacency matrices, whose diagonal counts loops, and Laplacian matrices; also in Matrix Market's form."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from sgon_sat.formats.draft import Draft, Mentions
from sgon_sat.formats.headings import check_titles, end_columns
from sgon_sat.formats.numerals import is_numbering, natural, real, required_natural
from sgon_sat.formats.refusal import MAX_ITEMS, MOST_TITLES, Refusal, check_count, expected, quoted, within
from sgon_sat.formats.rows import Row, rows_of, table_of
from sgon_sat.formats.text import Line

BLANKS = ("", ".", "⋅", "·", "-")  # for 0, as spreadsheets, R and Julia print it
_BANNER = "matrix (coordinate|array) (?:pattern|integer|real) (symmetric|general)"
Entries = Sequence[tuple[int, Sequence[object]]]  # each row with its line


def matrix(table: list[Row], is_told: bool) -> Draft:
    """Under any titles, names may head the rows, the columns or both. Words after a row are remarks."""
    top = table[: MOST_TITLES + 1]
    start = next((i for i, row in enumerate(top) if all(map(is_entry, row.cells[:2]))), len(top))
    for i, header in enumerate(table[: min(start + 1, len(table) - 1)]):
        if draft := _labelled(header, table[i + 1 :]):
            check_titles(table[:i], draft, is_told)
            return draft
    if start == len(top):  # names on the left only
        names = Row(table[0].line, ["", *(row.cells[0] for row in table)], "")
        if len(table) > 2 and len(table[0].cells) > len(table) and (draft := _labelled(names, table)):
            return draft
        raise Refusal("the rows and the columns of a matrix must have the same names, once each", names.line)
    return _bare(table[:start], table[start:], is_told)


def _bare(titles: list[Row], rows: list[Row], is_told: bool) -> Draft:
    """It may have its size above it, and a last title that is as wide as it names the vertices."""
    rows = rows[1:] if rows[1:] and rows[0].cells == [str(len(rows) - 1)] else rows
    n, names = len(rows), titles[-1].cells if titles else []
    if len(set(names)) != n or n == 1 or names[-1].endswith(":") or any(map(is_entry, names)):
        names = []
    if titles and end_columns(last := titles[-1].cells) and max(map(len, last)) > 1 and not is_told:
        raise Refusal("this is the header of a list of edges", titles[-1].line)
    has_blanks = any("" in row.cells for row in rows) and any(len(row.cells) >= n for row in rows)
    within(MAX_ITEMS, n * n if has_blanks else 0, "numbers and names", rows[0].line)
    entries = [(row.line, _entries(row.cells, n, has_blanks)) for row in rows]
    draft = from_entries(entries, Mentions("matrix", rows[0].line, names or n), is_triangle=bool(names))
    if not is_told and any(u == v for u, v in draft.edges) and (n == 1 or (n < 4 and draft.directed)):
        raise Refusal("these few numbers are a matrix only with --format matrix", draft.line)
    check_titles(titles[: len(titles) - bool(names)], draft, is_told)
    return draft


def is_entry(cell: str) -> bool:
    return cell.isdecimal() or cell in BLANKS or real(cell) is not None


def _entries(cells: list[str], n: int, has_blanks: bool) -> list[str]:
    if len(cells) == 1 < n == len(cells[0]):  # showg -a
        return list(cells[0])
    if len(cells) > n > 2 and not any(any(map(str.isdecimal, cell[:2])) for cell in cells[n:]):
        return cells[:n]
    return cells + [""] * (n - len(cells)) if has_blanks else cells


def _labelled(header: Row, rows: list[Row]) -> Draft | None:
    """The matrix, if the same names head its rows and columns. R calls the first V1, and 7 X7."""
    is_alone = len(rows) == 1 and (header.text[0].isalnum() or rows[0].cells[0] not in header.cells)
    if len(header.cells) < len(rows) or is_alone:
        return None
    within(MAX_ITEMS, len(rows) ** 2, "numbers and names", header.line)  # blanks too
    if {row.cells[-1] for row in rows} == set(header.cells) and not header.is_numeric:  # names on the right
        rows = [row._replace(cells=row.cells[-1:] + row.cells[:-1]) for row in rows]
    names, cells = [row.cells[0] for row in rows], header.cells
    are_full = all(len(row.cells) > len(rows) for row in rows)
    if all(map(is_entry, cells)) and cells != ["", *names] and not (cells == names and are_full):
        return None  # the first row of a bare matrix, or the first edge
    if cells[0] and not are_full and not any("" in row.cells for row in rows):
        return None  # a title that names vertices, above their edges
    aliases = {f"v{i}": name for i, name in enumerate(names, 1)} if is_numbering(names) else {}
    aliases |= {prefix + name.lower(): name for prefix in ("x", "") for name in names}
    columns = [cell if cell in names else aliases.get(cell.lower()) for cell in cells]
    place = {name: k for k, name in enumerate([None, *columns[columns[0] is None :]]) if name}
    has_stray = any(cell.isdecimal() and not name for cell, name in zip(cells, columns, strict=True))
    if has_stray or not len(place) == len(names) == sum(map(bool, columns)):
        return None
    others = (cell for row in rows for k, cell in enumerate(row.cells) if k and k not in place.values())
    order = [place[name] for name in names]
    entries = [(row.line, ["".join(row.cells[k : k + 1]) for k in order]) for row in rows]
    has_numbers = any(real(cell) is not None for _, row in entries for cell in row)
    if not has_numbers or any(real(cell) is not None for cell in others):
        return None
    return from_entries(entries, Mentions("matrix", header.line, names), is_triangle=True)


def from_entries(rows: Entries, draft: Mentions | None = None, is_triangle: bool = False) -> Draft:
    """If it may be a triangle, the other may be left blank. Rows that sum to 0 are those of a Laplacian."""
    draft = draft or Mentions("matrix", rows[0][0], len(rows))
    draft.is_matrix = True
    for line, row in rows:
        if not len(row) == len(rows) == draft.n:
            cause = f"the matrix is not square: it has {len(rows)} rows, and this one has {len(row)} entries"
            raise Refusal(f"{cause} (an incidence matrix is not read)", line)
    is_laplacian = all(abs(sum(real(cell) or 0 for cell in row)) < 1e-9 for _, row in rows)
    for i, (line, row) in enumerate(rows):
        for j, cell in enumerate(row):
            if cell == "0" or cell in BLANKS or (number := real(cell)) == 0:
                continue
            if is_laplacian and number and i == j:
                continue
            entry, number = (-number, -number) if is_laplacian and number else (cell, number)
            if not (number or 0) > 0:
                raise Refusal(f"{quoted(cell)} is no entry of an adjacency matrix, nor of a Laplacian", line)
            draft.mention(i, j, line, natural(entry) or entry)
    below = (cell for i, (_, row) in enumerate(rows) for cell in row[:i])
    above = (cell for i, (_, row) in enumerate(rows) for cell in row[i + 1 :])
    return draft.paired(may_be_one_way=is_triangle and not (any(below) and any(above)))


def announced_market(lines: Iterator[Line]) -> Draft:
    number, line = next(lines)
    banner, rows = re.fullmatch(_BANNER, " ".join(line.lower().split()[1:])), table_of(rows_of(lines))
    if not banner or not rows:
        raise Refusal(f"expected the banner '%%MatrixMarket {_BANNER.replace('?:', '')}', and a size", number)
    return market(rows, True, banner[1] == "array", banner[2])


def market(rows: list[Row], is_told: bool, is_array: bool = False, symmetry: str | None = None) -> Draft:
    """Without a banner, these are coordinates under the line `n n entries`."""
    size, *body = rows
    if len(size.cells) != (2 if is_array else 3) or size.cells[0] != size.cells[1] or not (body or is_told):
        raise expected("the size of a square matrix", size, size.line)
    n, _, *count = (required_natural(cell, "a size", size.line) for cell in size.cells)
    draft, half, seen = Mentions("mtx", size.line, n), symmetry == "symmetric", set()
    draft.is_matrix = True
    listed = sum(len(row.cells) for row in body) if is_array else len(body)
    check_count(count[0] if count else n * (n + 1) // 2 if half else n * n, listed, "entries", size.line)
    if is_array:  # column by column; of a symmetric matrix, only the lower triangle
        places = ([str(i + 1), str(j + 1)] for j in range(n) for i in range(j if half else 0, n))
        body = [Row(row.line, [*next(places), cell], "") for row in body for cell in row.cells]
    entries, sums = [], defaultdict[int, float](float)
    for row in body:
        if len(row.cells) not in (2, 3) or len(row.cells) != len(body[0].cells) or not row.is_numeric:
            raise expected("'i j value', or in every line 'i j'", row, row.line)
        i, j = (draft.numbered_vertex(cell, row.line) for cell in row.cells[:2])
        if number := real(value := [*row.cells, "1"][2]):
            entries.append((i, j, value, row.line))
            for v in {i, j} if half else {i}:
                sums[v] += number
    if not any(sums.values()):  # a Laplacian
        entries = [(i, j, f"-{value}".replace("--", ""), line) for i, j, value, line in entries if i != j]
    for i, j, value, line in entries:
        if not half:
            draft.mention(i, j, line, natural(value) or value)
        elif i != j and (j, i) in seen:
            raise Refusal("a symmetric matrix lists one triangle, but this entry is in both", line)
        else:
            seen.add((i, j))
            draft.add(min(i, j), max(i, j), line, value)
    return draft.paired(may_be_one_way=symmetry is None)
