"""Lists of neighbours, which name each edge from both ends: `1: 2 3 4`, and METIS."""

import re
from collections import Counter
from collections.abc import Iterator

from sgon_sat.formats.draft import Draft
from sgon_sat.formats.entries import ReadOptions
from sgon_sat.formats.numerals import natural, required_natural
from sgon_sat.formats.refusal import MAX_EDGES, Refusal, quoted, within
from sgon_sat.formats.rows import Row, split_titles, table_of
from sgon_sat.formats.text import COMMENT, Line, Text


class Mentions:
    """How often each vertex names each other one, with each weight. Naming itself once is one loop."""

    def __init__(self) -> None:
        self._count: Counter[tuple[int, int, int]] = Counter()
        self._line: dict[int, int] = {}
        self._halves = 0

    def add(self, u: int, v: int, line: int, weight: int = 1) -> None:
        self._halves += 2 if u == v else 1
        within(MAX_EDGES, self._halves // 2, "edges", line)
        self._count[u, v, weight] += 1
        self._line[u] = line

    def paired(self, draft: Draft) -> Draft:
        for (u, v, weight), times in self._count.items():
            if (back := self._count[v, u, weight]) != times:
                one, other = quoted(draft.name_of(u)), quoted(draft.name_of(v))
                heavy = "" if weight == 1 else f" with weight {weight}"
                raise Refusal(
                    f"the lists are not symmetric, so the graph is directed: {one} lists {other} {times} "
                    f"times{heavy}, but is listed by it {back} times",
                    self._line[u],
                )
            for _ in range(times if u <= v else 0):
                draft.add_weighted(u, v, self._line[u], weight)
        return draft


def read(text: Text, options: ReadOptions) -> Iterator[Draft]:
    draft, mentions = Draft("adjlist"), Mentions()
    lists: list[Line] = []
    for number, line in text:
        line = line.partition(" #")[0].strip()
        if not line or line.startswith(COMMENT):
            continue
        name, colon, neighbours = line.partition(":")
        if not colon or len(name.split()) != 1:
            if lists or len(draft.notices) == 5:
                raise Refusal(f"expected 'vertex: neighbours', not {quoted(line)}", number)
            draft.skipped(number, line)
        elif draft.vertex(name.strip(), number) != len(lists):
            raise Refusal(f"vertex {quoted(name)} has a second list", number)
        else:
            lists.append((number, neighbours))
    for u, (number, neighbours) in enumerate(lists):
        for match in re.finditer(r"[^\s,;\[\]]+", neighbours):
            mentions.add(u, draft.vertex(match[0], number), number)
    yield mentions.paired(draft)


def read_metis(text: Text, options: ReadOptions) -> Iterator[Draft]:
    blanks = blank_lines(text.peek())
    titles, rows = split_titles(table_of(text))
    if rows:
        draft = metis(rows, blanks)
        for title in titles:
            draft.skipped(title.line, str(title))
        yield draft


def blank_lines(lines: Iterator[Line]) -> list[int]:
    return [number for number, line in lines if not line or line.isspace()]


def metis(rows: list[Row], blanks: list[int]) -> Draft:
    """`n m [fmt [ncon]]`, then a line for each vertex. Blank lines are vertices if some would be missing."""
    header, *body = rows
    if not 2 <= len(header.cells) <= 4:
        raise Refusal(f"expected the METIS header 'n m' or 'n m fmt', not {quoted(header)}", header.line)
    n, m, *extra = (required_natural(cell, "a number in the header", header.line) for cell in header.cells)
    flags = f"{extra[0] if extra else 0:03}"
    if len(flags) > 3 or flags.strip("01"):
        raise Refusal(f"METIS's fmt has three binary digits, unlike {flags}", header.line)
    before = int(flags[0]) + int(flags[1]) * (max(extra[1], 1) if len(extra) == 2 else 1)
    step = 1 + int(flags[2])
    draft, mentions = Draft("metis", header.line, n), Mentions()
    within(MAX_EDGES, m, "edges", header.line)
    if before:
        draft.ignored.add("vertex weights")
    empty = [Row(line, []) for line in blanks if line > header.line][: max(0, n - len(body))]
    if len(body) + len(empty) != n and (n, body) != (1, []):
        raise Refusal(f"the header announces {n} vertices, but {len(body)} lines follow", header.line)
    for u, (line, cells, _) in enumerate(sorted(body + empty)):
        if len(cells) < before or (len(cells) - before) % step:
            raise Refusal("a weight is missing from this line", line)
        for i in range(before, len(cells), step):
            weight = required_natural(cells[i + 1], "a weight", line) if step == 2 else 1
            mentions.add(u, draft.numbered_vertex(cells[i], line), line, weight)
    mentions.paired(draft)
    if len(draft.edges) != m:
        raise Refusal(f"the header announces {m} edges, but {len(draft.edges)} are listed", header.line)
    return draft


def looks_metis(rows: list[Row]) -> bool:
    """Whether the first row could have been meant as a METIS header, for lines that are no list of edges."""
    header, *body = rows
    numbers = [natural(cell) for cell in header.cells[:5]]
    if not 2 <= len(numbers) <= 4 or None in numbers or str(numbers[2:3] or [0]).strip("[01]"):
        return False
    n, m = numbers[0] or 0, numbers[1] or 0
    if len(body) > n + 1 or m < n - 1 or any(row.cells[0] == "0" for row in body):
        return False
    widths = {len(row.cells) for row in body}
    if widths == {3} and len(numbers) == 2:
        return abs(2 * m - 3 * n) <= 2
    return not widths <= {2, 3} or (
        widths == {2, 3} and len(numbers) == 2 and sum(len(r.cells) for r in body) == 2 * m
    )
