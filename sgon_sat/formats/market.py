"""Matrix Market files, in coordinate or array form, read as adjacency matrices."""

from collections.abc import Iterator
from itertools import chain

from sgon_sat.formats.draft import Draft
from sgon_sat.formats.entries import ReadOptions
from sgon_sat.formats.matrices import require_symmetry
from sgon_sat.formats.numerals import natural, real, required_natural
from sgon_sat.formats.refusal import MAX_EDGES, Refusal, quoted, within
from sgon_sat.formats.rows import Row, rows_of
from sgon_sat.formats.text import Text

_BANNER = "'%%MatrixMarket matrix coordinate|array pattern|integer|real symmetric|general'"
_Cell = tuple[int, int, str, int]  # row, column, value, line


def read(text: Text, options: ReadOptions) -> Iterator[Draft]:
    number, line = next((item for item in text.peek() if "%matrixmarket" in item[1].lower()), (1, ""))
    match line.lower().split()[1:]:
        case ["matrix", "coordinate" | "array" as form, "pattern" | "integer" | "real" as field, symmetry]:
            if symmetry not in ("symmetric", "general"):
                raise Refusal(f"an adjacency matrix is symmetric, not {quoted(symmetry)}", number)
        case _:
            raise Refusal(f"expected the banner {_BANNER}", number)
    rows = rows_of(item for item in text if item[0] > number)
    size = next(rows, Row(number, []))
    if len(size.cells) != (3 if form == "coordinate" else 2):
        raise Refusal(f"expected the size of the matrix, not {quoted(size)}", size.line)
    n, columns, *count = (required_natural(cell, "a size", size.line) for cell in size.cells)
    if n != columns:
        raise Refusal(f"the matrix is not square: it has {n} rows and {columns} columns", size.line)
    draft = Draft("mtx", size.line, n)
    half = symmetry == "symmetric"
    cells = _coordinates(rows, draft, count[0], field == "pattern") if count else _array(rows, draft, half)

    entries: dict[tuple[int, int], tuple[int, int]] = {}
    for i, j, value, at in cells:
        times = natural(value)
        if options.weights == "ignore" and field == "real" and real(value) is not None:
            times = int(real(value) != 0)
        if times is None:
            raise Refusal(f"{quoted(value)} is no multiplicity; --weights ignore takes reals as one edge", at)
        if times:
            if half and i != j and (j, i) in entries:
                raise Refusal("a symmetric matrix lists one triangle, but this entry is in both", at)
            entries[i, j] = entries.get((i, j), (0, 0))[0] + times, at
            within(2 * MAX_EDGES, len(entries), "non-zero entries", at)
            if half or i <= j:
                draft.add(min(i, j), max(i, j), at, times)
    if not half:
        require_symmetry(entries)
    yield draft


def _coordinates(rows: Iterator[Row], draft: Draft, count: int, pattern: bool) -> Iterator[_Cell]:
    listed = 0
    for row in rows:
        if len(row.cells) != (2 if pattern else 3):
            raise Refusal(f"expected {'i j' if pattern else 'i j value'}, not {quoted(row)}", row.line)
        i, j = (draft.numbered_vertex(cell, row.line) for cell in row.cells[:2])
        listed += 1
        yield i, j, "1" if pattern else row.cells[2], row.line
    if listed != count:
        raise Refusal(f"the header announces {count} entries, but {listed} are listed", draft.line)


def _array(rows: Iterator[Row], draft: Draft, half: bool) -> Iterator[_Cell]:
    """Column by column; of a symmetric matrix, only the lower triangle."""
    places = ((i, j) for j in range(draft.n) for i in range(j if half else 0, draft.n))
    for value, line in chain.from_iterable(((cell, row.line) for cell in row.cells) for row in rows):
        if (place := next(places, None)) is None:
            raise Refusal("the matrix has more entries than its size allows", line)
        yield *place, value, line
    if next(places, None):
        raise Refusal("the matrix has fewer entries than its size needs", draft.line)
