"""Adjacency matrices, whose diagonal counts loops, and Laplacian matrices."""

from collections.abc import Sequence

from sgon_sat.formats.draft import Draft
from sgon_sat.formats.headings import check_titles, end_columns
from sgon_sat.formats.neighbours import Mentions
from sgon_sat.formats.numerals import is_numbering, natural, real
from sgon_sat.formats.refusal import MOST_TITLES, Refusal, quoted
from sgon_sat.formats.rows import Row

BLANKS = ("", ".", "⋅", "·", "-")  # for 0, as spreadsheets, R and Julia print it
Entries = Sequence[tuple[int, Sequence[object]]]  # each row with its line


def matrix(table: list[Row], is_told: bool) -> Draft:
    """Under any titles, names may head the rows, the columns or both. Words after a row are remarks."""
    top = table[: MOST_TITLES + 1]
    start = next((i for i, row in enumerate(top) if all(map(_is_entry, row.cells[:2]))), len(top))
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
    if len(set(names)) != n or n == 1 or names[-1].endswith(":") or any(map(_is_entry, names)):
        names = []
    if titles and end_columns(last := titles[-1].cells) and max(map(len, last)) > 1 and not is_told:
        raise Refusal("this is the header of a list of edges", titles[-1].line)
    has_blanks = any("" in row.cells for row in rows) and any(len(row.cells) >= n for row in rows)
    entries = [(row.line, _entries(row.cells, n, has_blanks)) for row in rows]
    draft = from_entries(entries, _named(names, n, rows[0].line), is_triangle=bool(names))
    if not is_told and any(u == v for u, v in draft.edges) and (n == 1 or (n < 4 and draft.directed)):
        raise Refusal("these few numbers are a matrix only with --format matrix", draft.line)
    check_titles(titles[: len(titles) - bool(names)], draft, is_told)
    return draft


def _is_entry(cell: str) -> bool:
    return cell.isdecimal() or cell in BLANKS or real(cell) is not None


def _entries(cells: list[str], n: int, has_blanks: bool) -> list[str]:
    if len(cells) == 1 < n == len(cells[0]):  # showg -a
        return list(cells[0])
    if len(cells) > n > 2 and not any(any(map(str.isdecimal, cell[:2])) for cell in cells[n:]):
        return cells[:n]
    return cells + [""] * (n - len(cells)) if has_blanks else cells


def _named(names: list[str], n: int, line: int) -> Draft:
    draft = Draft("matrix", line, 0 if names else n)
    for name in names:
        draft.vertex(name)
    return draft


def _labelled(header: Row, rows: list[Row]) -> Draft | None:
    """The matrix, if the same names head its rows and columns. R calls the first V1, and 7 X7."""
    is_alone = len(rows) == 1 and (header.text[0].isalnum() or rows[0].cells[0] not in header.cells)
    if len(header.cells) < len(rows) or is_alone:
        return None
    if {row.cells[-1] for row in rows} == set(header.cells) and not header.is_numeric:  # names on the right
        rows = [row._replace(cells=row.cells[-1:] + row.cells[:-1]) for row in rows]
    names, cells = [row.cells[0] for row in rows], header.cells
    are_full = all(len(row.cells) > len(rows) for row in rows)
    if all(map(_is_entry, cells)) and cells != ["", *names] and not (cells == names and are_full):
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
    return from_entries(entries, _named(names, len(names), header.line), is_triangle=True)


def from_entries(rows: Entries, draft: Draft | None = None, is_triangle: bool = False) -> Draft:
    """If it may be a triangle, the other may be left blank. Rows that sum to 0 are those of a Laplacian."""
    draft = draft or Draft("matrix", rows[0][0], len(rows))
    draft.is_matrix, mentions = True, Mentions(draft)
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
            entry = -number if is_laplacian and number else cell
            if not (real(entry) or 0) > 0:
                raise Refusal(f"{quoted(cell)} is no entry of an adjacency matrix, nor of a Laplacian", line)
            mentions.add(i, j, line, natural(entry) or entry)
    below = (cell for i, (_, row) in enumerate(rows) for cell in row[:i])
    above = (cell for i, (_, row) in enumerate(rows) for cell in row[i + 1 :])
    return mentions.paired(may_be_one_way=is_triangle and not (any(below) and any(above)))
