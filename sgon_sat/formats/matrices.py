"""Adjacency matrices. An entry is a multiplicity, and on the diagonal it is a number of loops."""

from collections.abc import Iterator, Sequence

from sgon_sat.formats.draft import Draft
from sgon_sat.formats.entries import ReadOptions
from sgon_sat.formats.numerals import natural, required_natural
from sgon_sat.formats.refusal import Refusal
from sgon_sat.formats.rows import Row, split_titles, table_of
from sgon_sat.formats.text import Text


def read(text: Text, options: ReadOptions) -> Iterator[Draft]:
    pieces = (
        (number, piece.replace("[", " ").strip(" ,"))  # the brackets of Sage, Magma, numpy and JSON
        for number, line in text
        for piece in (line.split("]") if line.lstrip().startswith("[") else [line])
    )
    if not (table := table_of(pieces)):
        return
    if draft := labelled(table):
        yield draft
    else:
        yield from_rows(*split_titles(table))


def without_size(rows: list[Row]) -> list[Row]:
    """The number of rows may come first, alone."""
    return rows[1:] if len(rows[0].cells) == 1 and natural(rows[0].cells[0]) == len(rows) - 1 > 0 else rows


def is_square(rows: list[Row]) -> bool:
    return all(len(row.cells) == len(rows) and not row.attributes for row in rows)


def from_rows(titles: list[Row], rows: list[Row]) -> Draft:
    """A last title as wide as the matrix names the vertices."""
    rows = without_size(rows)
    names = titles[-1].cells if titles and len(set(titles[-1].cells)) == len(titles[-1].cells) else []
    names = names if len(names) == len(rows) else []
    draft = from_entries([(row.line, row.cells) for row in rows], names)
    for title in titles:
        draft.skipped(title.line, str(title), "row of names" if names and title is titles[-1] else "title")
    return draft


def labelled(table: list[Row]) -> Draft | None:
    """The matrix, if the same names head its rows and its columns, as pandas, R and spreadsheets write it."""
    if _has_empty_corner(table):
        return _from_sheet(*table)
    n = len(table[-1].cells) - 1
    if n < 1 or not n < len(table) <= n + 6:
        return None
    *titles, header = table[:-n]
    rows = table[-n:]
    names = [row.cells[0] for row in rows]
    has_corner = len(header.cells) == n + 1
    if header.cells[has_corner:] != names or any(len(row.cells) != n + 1 for row in rows):
        return None
    if (header.is_numeric and (has_corner or n < 3)) or (n == 1 and header.cells[0]) or len(set(names)) < n:
        return None  # a list of edges can look like this
    if any(title.is_numeric for title in titles) or not all(Row(0, row.cells[1:]).is_numeric for row in rows):
        return None
    draft = from_entries([(row.line, row.cells[1:]) for row in rows], names)
    for title in titles:
        draft.skipped(title.line, str(title))
    return draft


def _has_empty_corner(table: list[Row]) -> bool:
    """And mostly the same names along both sides: the index column of a list of edges has other ones."""
    corner, *columns = (cell.lower() for cell in table[0].cells)
    shared = set(columns).intersection(row.cells[0].lower() for row in table[1:])
    return not corner and 2 * len(shared) > len(columns)


def _from_sheet(header: Row, *rows: Row) -> Draft:
    """The columns may be in another order than the rows."""
    names, columns = [row.cells[0] for row in rows], header.cells[1:]
    if set(names) != set(columns):
        names_match = {name.lower(): name for name in names}
        columns = [names_match.get(column.lower(), column) for column in columns]
    if len(set(names)) < len(names) or sorted(names) != sorted(columns):
        raise Refusal(
            "the rows and the columns of the matrix must have the same names, once each", header.line
        )
    place = {name: k for k, name in enumerate(columns, 1)}
    for row in rows:
        if len(row.cells) != len(header.cells):
            raise Refusal(f"this row has {len(row.cells) - 1} entries, not {len(columns)}", row.line)
    return from_entries([(row.line, [row.cells[place[name]] for name in names]) for row in rows], names)


def from_entries(rows: Sequence[tuple[int, Sequence[object]]], names: Sequence[str] = ()) -> Draft:
    """Each row comes with its line."""
    n = len(rows)
    draft = Draft("matrix", n=0 if names else n)
    for name in names:
        draft.vertex(name)
    entries = {}
    for i, (line, row) in enumerate(rows):
        if len(row) != n:
            raise Refusal(
                f"the matrix is not square: it has {n} rows, and this one has {len(row)} entries", line
            )
        for j, cell in enumerate(row):
            if cell != "0" and (times := required_natural(cell, "an entry of an adjacency matrix", line)):
                entries[i, j] = times, line
                if i <= j:
                    draft.add(i, j, line, times)
                elif (j, i) not in entries:
                    require_symmetry({(i, j): entries[i, j]})
    require_symmetry(entries)
    return draft


def require_symmetry(entries: dict[tuple[int, int], tuple[int, int]]) -> None:
    """The non-zero entries come with their lines."""
    for (i, j), (times, line) in entries.items():
        if (mirror := entries.get((j, i), (0, 0))[0]) != times:
            raise Refusal(
                f"the matrix is not symmetric, so its graph is directed: row {i + 1}, column {j + 1} "
                f"holds {times}, but row {j + 1}, column {i + 1} holds {mirror}",
                line,
            )
