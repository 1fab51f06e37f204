"""Lists of edges, one a row, with any names for the vertices."""

import re
from collections import Counter
from itertools import pairwise

from sgon_sat.formats import headings
from sgon_sat.formats.draft import UNNAMED, Draft, ReadOptions, plain
from sgon_sat.formats.headings import kind
from sgon_sat.formats.numerals import HUGE, in_order, natural, real
from sgon_sat.formats.refusal import Refusal, expected, quoted
from sgon_sat.formats.rows import Row
from sgon_sat.formats.weights import ALWAYS, is_quantity

_MISSING = ("NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None", "-", "?")
_KEYWORDS = ("total", "sum", "loop", "loops", "genus", "vertices", "nodes", "edges", "graph")
_NO_NAME = re.compile(  # several numbers, a link, markup, or a key
    r"""\d+( \d+)+|(\d+|\w)-(\d+|\w)|.*(--|[="<>→↔\x1b]).*|.*:"""
)
_INSIST = "if it is an edge, give --format edgelist"


def edge_list(table: list[Row], options: ReadOptions) -> Draft:
    """Unless the user has insisted on this format, rows that look like something else are refused."""
    titles, columns, body = headings.above_edges(table)
    while len(body) > 1 and re.fullmatch(r"\d+ (edges|vertices)|(edges|vertices)\W+\d+", str(body[-1])):
        titles, body = [*titles, body[-1]], body[:-1]

    def is_header(row: Row) -> bool:
        return [row.cells[0] or "id", *row.cells[1:]] == columns

    if options.split is False:
        body = [row for row in body if not is_header(row) and not headings.is_caption(str(row))] or body
    i, j = ends = _ends(columns, body)
    narrowest, widest = max(ends) + 1, max(len(columns), 3)
    for row in body:
        if len(row.cells) < narrowest or not row.cells[i] or not row.cells[j]:
            cause = f"an edge needs two vertices, but this line has only {quoted(row)}"
            advice = "put # before a remark; titles need --split, and lists of neighbours --format adjlist"
            raise Refusal(f"{cause}: {advice}", row.line)
        if columns and is_header(row):
            raise Refusal("the header comes again: give --split for several graphs, or --no-split", row.line)
        if len(row.cells) > widest:
            cause = f"{quoted(row)} is no edge: name further columns in a header, such as 'u v length colour'"
            raise Refusal(f"{cause}; for lists of neighbours give --format adjlist", row.line)
    uses = Counter(row.cells[k] for row in body for k in ends)
    spelling, keys = _spellings(uses), _further_columns(columns, ends, body)
    draft = Draft("edgelist", table[0].line, in_order(spelling.values()))
    draft.may_list_both_ways = draft.may_have_keys = True
    for row in body:
        attributes = _attributes(row, keys) if keys or row.attributes else None
        if row.is_arc:
            draft.direct(row.line)
        u, v = draft.index[spelling[row.cells[i]]], draft.index[spelling[row.cells[j]]]
        draft.add(u, v, row.line, attributes or None)
    if options.format != "edgelist":
        _check_names(uses, body, ends)
        if not columns and len(body) == 1 and not body[0].sign and not headings.are_alike(*body[0].cells[:2]):
            raise Refusal(f"{quoted(body[0])} may be the name of a graph; {_INSIST}", body[0].line)
        _check_columns(columns, keys, body, draft)
    headings.check_titles(titles, draft)
    least = 2 if columns else 1  # under a header, the first or last row is no graph of its own
    draft.breaks = [(i, body[i].line) for i in range(least, len(body) - least + 1) if body[i].above]
    return draft


def _ends(columns: list[str], body: list[Row]) -> tuple[int, int]:
    """Unless they have well-known names, they are the first two columns after the rows' labels."""
    if ends := headings.end_columns(columns):
        return ends
    first = plain(columns[0]) if columns[2:] else ""
    is_numbered = first in ("no", "nr", "edge") and re.search("[,;\t]", body[0].text)
    ends = (1, 2) if is_numbered or first in ("id", "index", "row", "edgeid", "unnamed0") else (0, 1)
    if columns and any(plain(columns[k]) in (*ALWAYS, "weight", "count") for k in ends):
        raise Refusal("it is not clear which columns are the ends: name them 'u v'", body[0].line - 1)
    return ends


def _spellings(uses: Counter[str]) -> dict[str, str]:
    """The name of each vertex as spelt in the file. Among integers, 2.0 is 2."""
    floats = list(filter(re.compile(r"\d+[.,]0+|\d([.,]\d+)?[eE]\+\d+").fullmatch, uses))
    are_integers = floats and all(natural(name) not in (None, HUGE) for name in uses)
    return {name: name for name in uses} | {name: str(natural(name)) for name in floats if are_integers}


def _further_columns(columns: list[str], ends: tuple[int, int], body: list[Row]) -> dict[int, str]:
    """The name of each column that is no end. The one beyond the header has none."""
    width = max(len(columns), *(len(row.cells) for row in body), 0)
    keys = {k: plain(columns[k]) if k < len(columns) else UNNAMED for k in range(width) if k not in ends}
    if len(set(keys.values())) < len(keys):
        raise Refusal("two columns have the same name", body[0].line - 1)
    return keys


def _attributes(row: Row, keys: dict[int, str]) -> dict[object, object]:
    """A named column has a value in every row, if only a blank."""
    attributes: dict[object, object] = {
        key: "".join(row.cells[k : k + 1]) for k, key in keys.items() if key or k < len(row.cells)
    }
    if row.attributes in ("", "{}"):
        return attributes
    from sgon_sat.formats.brackets import parse

    (_, trailing), *others = parse(row.attributes, row.line)
    if others or not isinstance(trailing, dict):
        raise expected("a dictionary of attributes", row.attributes, row.line)
    return attributes | trailing


def _check_names(uses: Counter[str], body: list[Row], ends: tuple[int, int]) -> None:
    """Refuses a name that is more likely a gap, a typo, or the first word of a line that is no edge."""

    def refusal(name: str, cause: str) -> Refusal:
        line = next(row.line for row in body if name in (row.cells[ends[0]], row.cells[ends[1]]))
        return Refusal(f"{quoted(name)} {cause}; {_INSIST}", line)

    words = [name for name in uses if not name.isdecimal()]
    for name in words:
        if name in _MISSING:
            raise refusal(name, "stands for a missing vertex")
        is_half = sum(map(name.count, "([{")) != sum(map(name.count, ")]}"))
        if _NO_NAME.fullmatch(name) or name.lower() in _KEYWORDS or is_half:
            raise refusal(name, "is no name of a vertex: write one edge a line, and # before anything else")
    first = body[0].cells
    if (known := headings.end_columns(first)) and first[known[0]][2:].isalpha():
        raise refusal(first[known[0]], "starts a header, but is also a vertex or has no edges under it")
    kinds = Counter(kind(name).replace("Word", "word") for name in uses) if words else Counter()
    if len(kinds) == 2 and not all("9" in each[1:] for each in kinds) and set(kinds) != {"a", "A"}:
        (usual, most), (_, few) = kinds.most_common()
        strays = [name for name in uses if kind(name).replace("Word", "word") != usual]
        are_loose = few < min(most, 4) and all(uses[name] == 1 for name in strays)
        if are_loose and (usual != "word" or "9" in kinds):
            raise refusal(strays[0], "is unlike the other vertices, and occurs once: put # before a title")
    for name in words if len(kinds) > 1 else ():  # as in `Knot 1` and `Knot 2`, each above its edges
        if (shape := kind(name).replace("Word", "word")) in ("word", "a", "A") and kinds[shape] == 1:
            places = [i for i, row in enumerate(body) if row.cells[ends[0]] == name]
            if 1 < len(places) == uses[name] and all(j > i + 1 for i, j in pairwise([*places, len(body)])):
                raise refusal(name, "is unlike the other vertices, and heads some rows: put # before a title")
    spelt = {name.lower().strip(".*_"): name for name in reversed(words)}
    twins = [(name, twin) for name in words if (twin := spelt[name.lower().strip(".*_")]) != name]
    if len(twins) == 1 and len(twins[0][0]) > 1:  # many such pairs are meant
        raise refusal(twins[0][0], f"is also spelt {quoted(twins[0][1])}")


def _check_columns(columns: list[str], keys: dict[int, str], body: list[Row], draft: Draft) -> None:
    """Refuses a table whose first two columns may not be the ends: `a meets b`, `e 1 2`, or a matrix."""
    labels = {row.cells[0].lower() for row in body if columns and row.cells[0] and real(row.cells[0]) is None}
    if columns[:1] == ["id"] and not labels.isdisjoint(map(str.lower, columns[1:])):
        raise Refusal("the rows and the columns of a matrix must have the same names, once each", draft.line)
    if keys.get(0) == "id" and labels and any(row.cells[0].isdecimal() for row in body):
        row = next(row for row in body if row.cells[0].lower() in labels)
        raise Refusal(f"{quoted(row)} has no number, unlike the other rows; {_INSIST}", row.line)
    if headings.end_columns(columns) or not keys or min(keys) < 2:
        return
    full = [row for row in body if len(row.cells) > 2]
    is_ragged = len(full) < len(body)
    for row in full:
        if real(third := row.cells[2]) is not None:
            continue
        may_be_name = headings.are_alike(row.cells[1], third) or (is_ragged and not is_quantity(third))
        if third in draft.index or (may_be_name and not columns):
            advice = "quote names with spaces, or name the ends 'u v' in a header"
            raise Refusal(f"{quoted(third)} is a third name: {advice}; {_INSIST}", row.line)
    first, second, last = ({row.cells[k] for row in full} for k in range(3))
    one, two, three = (set(map(kind, column)) for column in (first, second, last))
    has_verb = one == three != two or (len(second) == 1 and "9" not in three)
    has_prefix = len(first) == 1 < len(body) and one != two == three
    if not is_ragged and first.isdisjoint(second) and (has_verb or has_prefix):
        cause = "the ends may not be the first two columns: name them 'u v' in a header"
        raise Refusal(f"{cause}; if they are, give --format edgelist", body[0].line)
