"""Lists of neighbours: `1: 2 3 4`, the same without its colon, METIS, and lists in the vertices' order."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from sgon_sat.formats.draft import Draft, Mentions, ReadOptions
from sgon_sat.formats.headings import check_titles, end_columns, kind
from sgon_sat.formats.numerals import natural, required_natural
from sgon_sat.formats.refusal import (
    MAX_EDGES,
    MAX_ITEMS,
    MOST_TITLES,
    Refusal,
    attempt,
    check_count,
    expected,
    quoted,
    within,
)
from sgon_sat.formats.rows import Row
from sgon_sat.formats.text import Text, is_remark

_HEAD = re.compile(r"(?:(?:o\d+ = )?Graph\{)?([^\s:,;]+?)\s*(?::|=> (?:set )?(?=\{))")  # or Macaulay2's
_MAGMA = re.compile(r"(?i)vertex\s+neighbou?rs")  # above lists that have no colon
_INVARIANT = r"(?i)(?!loop|mult|weight|length:|graph)[a-z][^:]*:."  # which House of Graphs adds


def from_lists(draft: Mentions, heads: int, options: ReadOptions, may_be_one_way: bool) -> Draft:
    """The first vertices are the `heads` of lists. Another must be like them, or it may be a weight."""
    kinds = {kind(name).lower() for name in draft.names[:heads]} if draft.n > heads else set()
    for name in draft.names[heads:]:
        if kind(name).lower() not in kinds and not (name.isalpha() and kinds <= {"a", "word"}):
            cause = f"the neighbour {quoted(name)} has no list, and is unlike the vertices that do"
            raise Refusal(f"{cause}; for weights, write a list of edges", draft.line)
    draft.paired(may_be_one_way)
    loops = Counter(u for u, v in draft.edges if u == v)
    if loops and not any(count % 2 for count in loops.values()) and not draft.of_edges:
        if not options.repeats:
            cause = "a vertex lists itself twice: give --repeats merge if that is one loop, or --repeats keep"
            raise Refusal(cause, draft.line)
        if options.repeats == "merge":
            draft.edges = [(u, v) for u, v in draft.edges if u != v] + [(u, u) for u in loops.elements()][::2]
    return draft


def has_heads(text: Text) -> bool:
    """Whether the lines are of the kind `vertex: neighbours`."""
    lines = [line[:300] for _, line in islice(text.content(text.start), 30)]
    if lines and end_columns(lines[0].split()) and ":" not in lines[0]:  # R's data.table numbers its rows so
        return False
    lists = [bool((head := _HEAD.match(line)) and ":" not in line[head.end() :]) for line in lines]
    numbered = [line for line in lines if re.match(r"\d+\s*:(\s|$)", line)]
    if len(numbered) > 1 or any(map(_MAGMA.fullmatch, lines[:3])):
        return True
    return bool(lines) and (lists[-1] or lines[-1].endswith(": Graph")) and 2 * sum(lists) >= len(lines)


def read(text: Text, options: ReadOptions) -> Iterator[Draft | Refusal]:
    """Lists with a colon. A graph ends at a title, or where its first vertex gets a list again."""
    titles: list[Row] = []
    lists: list[Row] = []
    has_colons, is_open, after_gap = True, False, False  # a list that is open may go on in the next line
    for number, raw in text:
        line = raw.partition(" #")[0].strip()
        within(MAX_ITEMS, len(line) // 4, "numbers and names", number)
        if not line.strip(",;") or is_remark(line) or re.fullmatch(r"o\d+ : Graph|\$\$", line):
            is_open, after_gap = False, True
            continue
        head = _HEAD.match(line) or (None if has_colons or is_open else re.match(r"(\d+)\s", line))
        rest = line[head.end() if head else 0 :]
        words = re.findall(r"[^\s,;\[\]{}]+", rest)
        if not head and is_open and (raw[0].isspace() or not has_colons) and "".join(words).isdecimal():
            lists[-1].cells.extend(words)
        elif head and "," in rest and re.search(r"\w,", rest) and re.search(r"[\w\])] +[\[(]?\w", rest):
            cause = f"{quoted(rest)} has both commas and spaces"
            raise Refusal(f"{cause}: for weights, write a list of edges", number)
        elif lists and lists[0].cells[0].isdecimal() and after_gap and re.match(_INVARIANT, line):
            continue
        else:
            is_next = not head or (lists and head[1] == lists[0].cells[0]) or (options.split and after_gap)
            if lists and is_next and options.split is not False:
                if not (head or after_gap or _are_closed(lists)):
                    raise expected("'vertex: neighbours'", line, number)
                yield attempt(headed, lists, options, titles)
                titles, lists = [], []
            rows, most = (lists, MAX_EDGES) if head else (titles, MOST_TITLES)
            rows.append(Row(number, [head[1], *words] if head else words or [line], line))
            within(most, len(rows), "lines", number)
            has_colons = has_colons and not _MAGMA.fullmatch(line)
        is_open, after_gap = bool(lists) and not line.endswith(";"), False
    if lists:
        yield attempt(headed, lists, options, titles)
    elif titles:
        raise expected("'vertex: neighbours'", titles[0].text, titles[0].line)


def _are_closed(lists: list[Row]) -> bool:
    return {row.cells[0] for row in lists}.issuperset(cell for row in lists for cell in row.cells)


def headed(lists: list[Row], options: ReadOptions, titles: Sequence[Row] = ()) -> Draft:
    """Each row starts with its vertex."""
    draft = Mentions("adjlist", lists[0].line)
    for u, row in enumerate(lists):
        if draft.vertex(row.cells[0], row.line) != u or row.attributes or row.is_arc:
            raise Refusal(f"vertex {quoted(row.cells[0])} must have one plain list of neighbours", row.line)
    for u, row in enumerate(lists):
        for neighbour in filter(None, row.cells[1:]):
            draft.mention(u, draft.vertex(neighbour, row.line), row.line)
    if titles and str(titles[0]).lower() in ("digraph", "multidigraph"):  # Magma's
        draft.direct(titles[0].line)
    check_titles(list(titles[bool(draft.directed) :]), from_lists(draft, len(lists), options, True))
    are_pairs = len(draft.edges) == 2 * len(lists) > 2 and {len(row.cells) for row in lists} == {3}
    if are_pairs and not options.format:
        cause = "these may be numbered edges: remove the numbers, or for neighbours give --format adjlist"
        raise Refusal(cause, draft.line)
    return draft


def by_position(lists: Sequence[tuple[int, Iterable[object]]], may_be_one_way: bool = False) -> Draft:
    """The i-th list, with its line, has the neighbours of vertex i. They count from 0 if one is 0."""
    from_zero = any(natural(word) == 0 for _, words in lists for word in words)
    draft = Mentions("adjlist", lists[0][0], len(lists), first=0 if from_zero else 1)
    for u, (line, words) in enumerate(lists):
        for word in words:
            draft.mention(u, draft.numbered_vertex(word, line), line)
    return draft.paired(may_be_one_way)


def metis(rows: list[Row], is_told: bool) -> Draft:
    """`n m [fmt [ncon]]`, then a line for each vertex. A blank line is a vertex if one is missing."""
    header, *body = rows
    n, m, *extra = *(required_natural(cell, "a count", header.line) for cell in header.cells), 0
    flags = f"{extra[0]:03}" if extra else "?"
    if len(extra) > 3 or len(flags) > 3 or flags.strip("01"):
        raise expected("the METIS header 'n m' or 'n m fmt'", header, header.line)
    before, step = int(flags[0]) + int(flags[1]) * max([*extra[1:], 1]), 1 + int(flags[2])
    draft = Mentions("metis", header.line, n)
    empty = [Row(row.line - 1, [], "") for row in body if row.above == "blank"][: max(0, n - len(body))]
    if (n, body) != (1, []):
        check_count(n, len(body) + len(empty), "vertices", header.line)
    for u, (line, cells, *_) in enumerate(sorted([*body, *empty])):
        if len(cells) < before or (len(cells) - before) % step:
            raise Refusal("a weight is missing from this line", line)
        draft.describe(u, {"weight": cells[before - 1]} if before else {}, line)
        for i in range(before, len(cells), step):
            weight = required_natural(cells[i + 1], "a weight", line) if step == 2 else None
            draft.mention(u, draft.numbered_vertex(cells[i], line), line, weight)
    if directed := draft.paired().directed:
        raise directed
    check_count(m, len(draft.edges), "edges", header.line)
    return draft
