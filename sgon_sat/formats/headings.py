"""Titles, counts and the header of a table. No row is passed over that could be part of the graph."""

import re
from collections.abc import Iterable
from itertools import islice

from sgon_sat.formats.draft import Draft, plain
from sgon_sat.formats.numerals import is_numbering, natural, real
from sgon_sat.formats.refusal import MOST_TITLES, Refusal, quoted
from sgon_sat.formats.rows import Row
from sgon_sat.formats.signatures import TELLING

# A title that announces a graph, however much it looks like an edge: `Graph 2`, or what Julia prints.
is_caption = re.compile(
    r"(?i)!?((multi)?graph|example|figure|fig\.|table|curve) ?#?\d+(\.\d+)*[.:]?( order \d+\.)?"
    r"|\d+(-element|×\d+) .*:|k_?\d+ \d+|(?-i:G)_?\d+"
).fullmatch

_ENDS = (
    "source target,from to,u v,src dst,src dest,source destination,start end,tail head,i j,origin destination"
)
_END = r"node|vertex|id|end|endpoint|v|n|component"
_DATE_OR_INDEX = r"\d{4}-\d\d-\d\d[ T\d:]*|(?<=\w)(\(\d+(, ?\d+)*\)|\{[\d, ]*\})|^\d+-(?=[a-z]{2})"
_COUNTS = {
    what: rf"(?:(?:number of|num) ?_?)?\b(?:{words})\b ?[:=]? ?(\d+)\b|\b(\d+) (?:{words})(?<=s)\b"
    for what, words in (("vertices", "vertices|nodes|order|n|v"), ("edges", "edges|links|size|m|e"))
}


def end_columns(header: list[str]) -> tuple[int, int] | None:
    """Where a header puts the two ends, if it uses well-known words: `from,to` or `Node A,Node B`."""
    columns = [re.sub(r"(?<=..)(node|vertex)?(id)?$", "", plain(cell), count=1) for cell in header[:100]]
    pairs = [pair.split() for pair in _ENDS.split(",")]
    pairs += [[c, c[:-1] + chr(ord(c[-1]) + 1)] for c in columns if re.fullmatch(f"({_END})(1|(?<=..)a)", c)]
    found = ((columns.index(a), columns.index(b)) for a, b in pairs if a in columns and b in columns)
    return next(found, None)


def kind(name: str) -> str:
    """What a graph's names tend to share: `9` for numbers, `a` for letters, `v9` for `v1`, or `word`."""
    if real(name) is not None:
        return "9"
    if len(name) == 1:
        return "A" if name.isupper() else "a"
    return re.sub(r"\d+", "9", name) if re.search(r"\d", name) else "Word" if name[:1].isupper() else "word"


def _kinds(names: Iterable[str]) -> set[str]:
    """Those that tell a vertex from a word of a title."""
    return set(map(kind, islice(names, 2000))) - {"word", "Word"}


def are_alike(one: str, other: str) -> bool:
    return _kinds([one]) == {kind(other)}


def above_numbers(table: list[Row]) -> tuple[list[Row], list[Row]]:
    """The first few rows that hold words, and the others."""
    count = next((i for i, row in enumerate(table[: MOST_TITLES + 1]) if row.is_numeric), 0)
    return table[:count], table[count:]


def above_edges(table: list[Row]) -> tuple[list[Row], list[str], list[Row]]:
    """The titles, the columns' names if any, and the edges. The rows' labels get the column `id`."""
    top = range(min(MOST_TITLES + 1, len(table) - 1))
    for i in top:
        header, below = table[i], table[i + 1 :]
        is_aside = below[1:] and len(below[0].cells) != len(below[1].cells) and header.text[0].isspace()
        body = below[1:] if is_aside and not re.search(r"\d", below[0].text) else below  # pandas's index name
        if _labels_rows(header, body):
            return table[:i], ["id", *header.cells], body
        if _is_known_header(header, below[:2000]):
            return table[:i], [header.cells[0] or "id", *header.cells[1:]], below
    start = next((i for i in top if not _is_apart(table[i], table[i + 1 :], table[:i])), len(top))
    last, body = table[start - 1], table[start:]
    is_header = start and len(last.cells) == max(len(row.cells) for row in body) > 1
    is_title = is_caption(str(last)) or re.search(rf"\b\w\d*-\w\d*\b|(?i:{TELLING})", str(last))
    if not is_header or is_title or counts_in(last):
        return table[:start], [], body
    return table[: start - 1], [last.cells[0] or "id", *last.cells[1:]], body


def _is_known_header(row: Row, below: list[Row]) -> bool:
    """`v1 v2` and `u v` are edges if those are vertices, unless the rest of the row names columns."""
    if not (ends := end_columns(row.cells)):
        return False
    others = [other for other in below if other.cells != row.cells]
    names, words = {cell for other in others for cell in other.cells}, [row.cells[k] for k in ends]
    could_be_edge = not names.isdisjoint(words) or (kind(words[0]) in _kinds(names) and words != ["u", "v"])
    return bool(others) and (not could_be_edge or _names_numbers(row, others))


def _names_numbers(row: Row, below: list[Row]) -> bool:
    """Whether a word stands above a column of numbers, beyond the two ends."""
    return any(
        cell.isalpha() and all(real("".join(other.cells[k : k + 1])) is not None for other in below[:50])
        for k, cell in enumerate(row.cells[2:50], 2)
    )


def _is_apart(row: Row, below: list[Row], above: list[Row]) -> bool:
    """Whether the row cannot be an edge of the graph below it: it names no vertex, nor anything like one."""
    cells, names = row.cells, {cell for other in below for cell in other.cells[:2]}
    if row.attributes or row.above == "line":
        return False
    if len(cells) == 1 or not cells[0] or is_caption(str(row)):
        return True
    if counts_in(row) and (cells[0].isdecimal() or cells[0] not in names):  # `n 4` is one only beside `m 6`
        return not re.fullmatch(r"\w \d+", str(row)) or any(map(counts_in, above[-1:] + below[:1]))
    if not row.is_numeric and (len(cells) > max(3, len(below[-1].cells)) or _names_numbers(row, below)):
        return True
    return names.isdisjoint(cells[:2]) and _kinds(names).isdisjoint(map(kind, cells[:2]))


def _labels_rows(header: Row, body: list[Row]) -> bool:
    """R and pandas put no heading above their rows' labels. They indent the header, or quote the labels."""
    if len(header.cells) < 2 or any(len(row.cells) != len(header.cells) + 1 for row in body):
        return False
    is_known, is_numbered = end_columns(header.cells), is_numbering(row.cells[0] for row in body)
    if header.text[0].isspace():
        is_aligned = len(header.text.rstrip()) == len(body[0].text.rstrip()) or "[," in header.text
        return bool(is_known or (is_aligned and (is_numbered or not header.is_numeric)))
    is_plain = is_known and (len(header.cells) > 2 or kind(body[0].cells[1]) != "9")
    return is_numbered and bool(is_plain or header.text[0] == body[0].text[0] == '"')


def counts_in(row: Row) -> dict[str, int | None]:
    """What a row such as `4`, `vertices 4`, `n = 4, m = 6` or `Graph 1, order 4.` says, if no more."""
    text, counts = re.sub(r"^graph \d+ (?=order)|\$=0 g$", "", str(row)[:200].lower()), {}
    if size := re.fullmatch(r"(\d+)|(\d+)-element .*:", text):
        return {"vertices" if size[1] else "edges": natural(size[1] or size[2])}
    for what, pattern in _COUNTS.items():
        if match := re.search(pattern, text):
            counts[what], text = natural(match[1] or match[2]), text.replace(match[0], "", 1)
    return {} if text.strip(" .") else counts


def check_titles(titles: list[Row], draft: Draft, is_told: bool = False) -> None:
    """Counts must be right. A title must not be made of vertices, as `1-2-3-1` and `loops 1 2` are."""
    for row in titles:
        counts, m = counts_in(row), len(draft.edges)
        if counts.get("vertices", draft.n) != draft.n:
            raise Refusal(f"{quoted(row)} is not the number of vertices, which is {draft.n}", row.line)
        if counts.get("edges", m) not in (m, m / 2) and not draft.of_edges:  # each may be listed both ways
            raise Refusal(f"{quoted(row)} is not the number of edges, which is {m}", row.line)
        may_be_title = counts or is_told or is_caption(str(row)) or not _says_more(str(row)[:300], draft)
        if not may_be_title or re.search(r"\d ?(--|[-=]>)|^\d+: *\d", row.text[:300]):  # whatever the format
            cause = f"{quoted(row.text)} is no edge, but could say something about the graph"
            raise Refusal(f"{cause}: put # before it if it is a title", row.line)


def _says_more(title: str, draft: Draft) -> bool:
    """Whether half its words are like vertices. Dates and indices, as in K(2,3), do not count."""
    is_walk = title[2:] and set(title) <= draft.index.keys()
    if is_walk or re.search(rf"{TELLING}|\w ?(--|[-=]>)", title.lower()):
        return True
    text = re.sub(_DATE_OR_INDEX, "", title)
    words, kinds = re.findall(r"[^\s,;:=<>()\[\]{}–—→↔-]+", text), _kinds(draft.names)
    return 2 * sum(word in draft.index or kind(word) in kinds for word in words) >= len(words) > 0
