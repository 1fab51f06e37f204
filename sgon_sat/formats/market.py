"""Matrix Market files, in coordinate or array form, read as adjacency matrices."""

import re
from collections.abc import Iterator

from sgon_sat.formats.draft import Draft
from sgon_sat.formats.entries import ReadOptions
from sgon_sat.formats.neighbours import Mentions
from sgon_sat.formats.numerals import natural, real, required_natural
from sgon_sat.formats.refusal import Refusal, attempt, quoted
from sgon_sat.formats.rows import Row, rows_of, table_of
from sgon_sat.formats.text import Line, Text

_BANNER = "matrix (coordinate|array) (?:pattern|integer|real) (symmetric|general)"


def read(text: Text, options: ReadOptions) -> Iterator[Draft | Refusal]:
    return (attempt(_announced, lines) for lines in text.sections("%%?matrixmarket"))


def _announced(lines: Iterator[Line]) -> Draft:
    number, line = next(lines)
    banner, rows = re.fullmatch(_BANNER, " ".join(line.lower().split()[1:])), table_of(rows_of(lines))
    if not banner or not rows:
        raise Refusal(f"expected the banner '%%MatrixMarket {_BANNER.replace('?:', '')}', and a size", number)
    return market(rows, True, banner[1] == "array", banner[2])


def market(rows: list[Row], is_told: bool, is_array: bool = False, symmetry: str | None = None) -> Draft:
    """Without a banner, these are coordinates under the line `n n entries`."""
    size, *body = rows
    if len(size.cells) != (2 if is_array else 3) or size.cells[0] != size.cells[1] or not (body or is_told):
        raise Refusal(f"expected the size of a square matrix, not {quoted(size)}", size.line)
    n, _, *count = (required_natural(cell, "a size", size.line) for cell in size.cells)
    draft, half = Draft("mtx", size.line, n), symmetry == "symmetric"
    draft.is_matrix = True
    entries = [(cell, row.line) for row in body for cell in row.cells] if is_array else body
    if len(entries) != (expected := count[0] if count else n * (n + 1) // 2 if half else n * n):
        raise Refusal(f"the header announces {expected} entries, but {len(entries)} are listed", size.line)
    if is_array:  # column by column; of a symmetric matrix, only the lower triangle
        places = ([str(i + 1), str(j + 1)] for j in range(n) for i in range(j if half else 0, n))
        body = [Row(row.line, [*next(places), cell], "") for row in body for cell in row.cells]
    mentions, seen = Mentions(draft), set()
    for row in body:
        if len(row.cells) not in (2, 3) or len(row.cells) != len(body[0].cells) or not row.is_numeric:
            raise Refusal(f"expected 'i j value', or in every line 'i j', not {quoted(row)}", row.line)
        i, j = (draft.numbered_vertex(cell, row.line) for cell in row.cells[:2])
        value = [*row.cells, "1"][2]
        if real(value) and not half:
            mentions.add(i, j, row.line, natural(value) or value)
        elif real(value):
            if i != j and (j, i) in seen:
                raise Refusal("a symmetric matrix lists one triangle, but this entry is in both", row.line)
            seen.add((i, j))
            draft.add(min(i, j), max(i, j), row.line, value)
    return mentions.paired(may_be_one_way=symmetry is None)
