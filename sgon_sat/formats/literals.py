"""Files of bracketed values: which of them are graphs, and which are the edges, rows or keys of one graph."""

import re
from collections.abc import Iterator
from typing import Any

from sgon_sat.formats.brackets import parse
from sgon_sat.formats.constructors import Dict, List, Unknown, at, stable_graph
from sgon_sat.formats.data import CONTENTS, content_key, from_data
from sgon_sat.formats.draft import Draft, ReadOptions, plain
from sgon_sat.formats.headings import end_columns, is_caption
from sgon_sat.formats.labels import About, by_plain_key, is_nested
from sgon_sat.formats.nauty import code_in, is_code
from sgon_sat.formats.refusal import MAX_EDGES, Refusal, TooLarge, attempt, quoted, within
from sgon_sat.formats.signatures import TELLING
from sgon_sat.formats.tables import check_is_one
from sgon_sat.formats.text import Text, is_remark

_SHAPES = ("matrix", "adjlist")
_INERT = re.compile(r""""(?:[^"\\]|\\.)*+"|'(?:[^'\\]|\\.)*+'|(?:#|//).*|<->|[-=]>|<-""")


def read(text: Text, options: ReadOptions) -> Iterator[Draft | Refusal]:
    """After a matrix or lists of neighbours, pairs that fit the same shape have it too."""
    shape = None
    for value, statement, breaks in _values(text, options):
        is_json = not re.match(r"""[^"]*?([('<@]|\{\s*[\w{])""", statement[:200], re.DOTALL)
        format = options.format if options.format in ("python", "json") else "json" if is_json else "python"
        about = About(format, options)
        for name, graph in _graphs_within(value):
            draft = graph if isinstance(graph, Refusal) else attempt(_one, graph, about, breaks)
            if shape and isinstance(graph, List) and getattr(draft, "format", None) != shape:
                alike = attempt(_one, graph, about.shaped(shape), breaks)
                draft = alike if isinstance(alike, Draft) and not alike.directed else draft
            shape = draft.format if isinstance(draft, Draft) and draft.format in _SHAPES else None
            draft.name = name
            yield draft


def _one(value: Any, about: About, breaks: list[tuple[int, int]]) -> Draft:
    draft = from_data(value, about)
    draft.breaks = breaks
    if draft.may_list_both_ways:
        check_is_one(draft, about.options)
    return draft


def _values(text: Text, options: ReadOptions) -> Iterator[tuple[Any, str, list[tuple[int, int]]]]:
    """Each with its first statement, and its gaps.

    Loose edges or rows join those around them. So do assignments such as `V = ...`, `E = ...` and
    `weights = ...`, which become the keys of one mapping.
    """
    loose, keys, first, breaks = List(), Dict(), "", list[tuple[int, int]]()

    def gathered() -> Iterator[tuple[Any, str, list[tuple[int, int]]]]:
        nonlocal loose, keys, breaks
        if loose:
            keys["graph" if not content_key(keys) else "rest"] = at(getattr(loose[0], "line", 0), loose)
        if keys:
            yield keys["graph"] if list(keys) == ["graph"] else keys, first, breaks
        loose, keys, breaks = List(), Dict(), []

    for number, statement, after_gap in _statements(text):
        values = attempt(parse, statement, number)
        is_title = is_caption(statement.strip()) or re.fullmatch(r"[^\W\d][^\[\](){}<>=]*:\s*", statement)
        if is_title or _is_square(loose, after_gap) or (after_gap and options.split):
            yield from gathered()
        if is_title:
            continue
        if isinstance(values, Refusal):
            if loose or isinstance(values, TooLarge) or (keys and statement.lstrip()[0] != first.lstrip()[0]):
                raise values  # since it may belong to the graph before it
            yield from gathered()
            yield values, statement, []
            continue
        if _are_stable([value for _, value in values]):
            values = [("", [value for _, value in values])]
        if loose and (after_gap or len(values) > 1):
            breaks.append((len(loose), number))
        for name, value in values:
            words = name.lower().removeprefix("all_").replace("_", " ")
            if words and re.search(TELLING, words) and _is_graph(value):
                cause = f"{quoted(name)} is no name for undirected edges or an adjacency matrix"
                raise Refusal(f"{cause}: if that is what it holds, call it G", number)
            name = plain(name or (value if isinstance(value, Unknown) and keys else ""))  # as G.add_edge(...)
            is_key = name and _is_key(name, value, keys)
            if name in keys or (not is_key and not loose and _is_graph(value) and content_key(keys)):
                yield from gathered()
            first = first if loose or keys else statement
            if is_key or (_is_graph(value) and not loose):
                at(keys.line or number, keys)[name if is_key else "graph"] = value
                if text.may_be_slow and not name:  # otherwise its weights may follow
                    yield from gathered()
            else:
                loose.append(value)
                within(MAX_EDGES, len(loose), "edges", number)
    yield from gathered()


def _is_key(name: str, value: object, keys: Dict) -> bool:
    """Whether an assignment goes with those around it, as `weights = ...` does, and is no graph itself."""
    follows_edges = any(key in CONTENTS and key != "graph" for key in keys)
    return name in CONTENTS or follows_edges or not _is_graph(value) or bool(keys and type(value) is Unknown)


def _statements(text: Text) -> Iterator[tuple[int, str, bool]]:
    """Lines, joined until their brackets close; where they start; and whether a gap came before.

    After a whole graph on one line, a line that was cut short does not swallow the next.
    """
    lines: list[str] = []
    start, depth, after_gap, one_a_line = 0, 0, False, None
    for number, line in text:
        starts_anew = lines and one_a_line and line.startswith((*"[({<",))
        if starts_anew and not lines[-1].rstrip().endswith((*",[({<|",)):
            yield start, "\n".join(lines), after_gap
            lines, depth, after_gap = [], 0, False
        if not lines and (not line.strip(" \t,;") or is_remark(line) or re.fullmatch(r"o\d+ : .*", line)):
            after_gap = True
            continue
        start = start if lines else number
        lines.append(line)
        bare = _INERT.sub("", line)
        depth += sum(map(bare.count, (*"[({<", "/*"))) - sum(map(bare.count, (*"])}>", "*/")))
        if depth <= 0:
            one_a_line = len(lines) == 1 if one_a_line is None else one_a_line
            yield start, "\n".join(lines), after_gap
            lines, depth, after_gap = [], 0, False
    if lines:
        yield start, "\n".join(lines), after_gap


def _is_square(rows: list[Any], at_gap: bool) -> bool:
    """Whether the loose rows are a whole matrix, and could not be edges."""
    n = len(rows)
    is_square = n > 0 and all(isinstance(row, List) and len(row) == n for row in (rows[0], rows[-1]))
    return is_square and (rows[0].spaced or n > 3 or (n == 1 and at_gap))


def _is_record(value: object) -> bool:
    return isinstance(value, dict) and bool(end_columns(list(map(str, value))))


def _is_graph(value: Any) -> bool:
    if isinstance(value, dict):
        has_edges = content_key(by_plain_key(value)) or any(isinstance(key, tuple) for key in value)
        return bool(has_edges or all(map(is_nested, value.values())))
    is_list = isinstance(value, list) and (all(map(is_nested, value[:1])) or _are_codes(value))
    return is_list or _is_long(value) or isinstance(value, Unknown)


def _is_long(value: object) -> bool:
    """Whether it is a list of edges that cannot be one edge between two vertices such as (0, 1)."""
    if not isinstance(value, list | tuple) or not value or not all(map(is_nested, value)):
        return False
    are_edges = any(getattr(item, "arrow", "") or _is_record(item) for item in value)
    return are_edges or (len(value) != 2 and not isinstance(value[-1], dict))


def _are_codes(value: list[Any]) -> bool:
    return all(type(item) is str and is_code(code_in(item)) for item in value)


def _are_stable(values: list[Any]) -> bool:
    """admcycles prints a stable graph as three lists: genera, half-edges at each vertex, and edges."""
    if not values or len(values) % 3 or not all(isinstance(value, list) for value in values):
        return False
    pairs = zip(values[::3], values[1::3], strict=True)
    return all(0 < len(g) == len(legs) and (type(g[0]), type(legs[0])) == (int, List) for g, legs in pairs)


def _graphs_within(value: Any) -> list[tuple[str, Any]]:
    """A list of graphs, or a mapping from names to graphs, holds several. Anything else is one."""
    if isinstance(value, list) and _are_stable(value):
        triples = (value[i : i + 3] for i in range(0, len(value), 3))
        return [("", attempt(stable_graph, triple[0].line, *triple)) for triple in triples]
    if isinstance(value, list) and value:
        are_mappings = all(isinstance(item, dict) and item and not _is_record(item) for item in value)
        if are_mappings or any(map(_is_long, value)) or _are_codes(value):
            return [("", item) for item in value]
    elif isinstance(value, dict) and value and all(isinstance(key, str) for key in value):
        if list(value) == ["graphs"]:
            return _graphs_within(value["graphs"])
        are_graphs = all(_is_long(x) or (isinstance(x, dict) and "edges" in x) for x in value.values())
        if are_graphs and {*CONTENTS, "data"}.isdisjoint(map(plain, value)):
            return list(value.items())
    return [("", value)]
