"""Where one graph of a table ends and the next begins. Only what delimits itself is split unasked."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise, product, tee

from sgon_sat.core.multigraph import Edge
from sgon_sat.formats import neighbours
from sgon_sat.formats.declared import are_nodes
from sgon_sat.formats.draft import Draft, ReadOptions, component, plain
from sgon_sat.formats.edge_lists import edge_list
from sgon_sat.formats.grammars import GRAMMARS, guessed, is_plain, parsed
from sgon_sat.formats.headings import above_edges, end_columns, is_caption
from sgon_sat.formats.matrices import BLANKS, announced_market, is_entry
from sgon_sat.formats.numerals import natural
from sgon_sat.formats.refusal import MAX_EDGES, MOST_TITLES, Refusal, attempt, quoted
from sgon_sat.formats.rows import Row, rows_of, table_of
from sgon_sat.formats.text import Text
from sgon_sat.formats.weights import ALWAYS, asked, is_inert, is_quantity

_SAMPLE = 12  # parts, which settle how the whole file is cut
_COLOURS = {"red", "green", "blue", "yellow", "orange", "purple", "black", "white", "grey", "gray"}
_NUMBERS = ("id", "index", "no", "nr")  # of the rows, unless they repeat
_SIZED = ("counted", "matrix", "metis")


def read(text: Text, options: ReadOptions) -> Iterator[Draft | Refusal]:
    told = text.format
    if told == "mtx" and "matrixmarket" in next(text.content(text.start), (0, ""))[1].lower():
        yield from (attempt(announced_market, lines) for lines in text.sections("%%?matrixmarket"))
        return
    if told in (None, "adjlist") and neighbours.has_heads(text):
        yield from neighbours.read(text, options)
        return
    rows = rows_of(text)
    for size in () if options.split is False else (*(each for each in _SIZED if told in (None, each)), None):
        rows, ahead = tee(rows)
        format = _format_of_parts(_parts(ahead, size), size, told, options)
        del ahead  # or it would hold every row of the stream
        if format:
            for part in _parts(rows, size):
                draft = attempt(_one, part, format if format != "any" else told, options)
                draft.name = _name(part, size)
                yield draft
            return
    if table := table_of(rows):
        for name, group in _by_graph(table, options).items():
            draft = attempt(_one, group, "edgelist" if name else told, options)
            draft.name = name or (_name(table, told) if told == "counted" else "")
            yield draft


def _one(table: list[Row], format: str | None, options: ReadOptions) -> Draft:
    draft = parsed(table, format, options, True) if format else guessed(table, options)
    check_is_one(draft, options)
    return draft


def _is_title(row: Row, size: str | None) -> bool:
    if is_entry(row.cells[0]):
        return False
    return bool(size or len(row.cells) == 1 or is_caption(str(row)) or end_columns(row.cells))


def _name(part: list[Row], size: str | None) -> str:
    """The last title, unless it only describes the rows."""
    titles = (row for row in part[:MOST_TITLES] if _is_title(row, size) and not end_columns(row.cells))
    return ["", *(str(row) for row in titles if not row.text.lstrip()[0].isdecimal())][-1]


def _parts(rows: Iterable[Row], size: str | None) -> Iterator[list[Row]]:
    """Cuts at each title, and where a graph in the format `size` is complete; or else at each gap."""
    titles: list[Row] = []
    body: list[Row] = []
    cells = 0
    for row in rows:
        is_title = _is_title(row, size)
        is_gap = row.above and not (row.above == "#" and are_nodes(body[:50]))
        is_cut = body and (is_title or (_is_complete(body, cells, size) if size else is_gap))
        if is_cut or len(titles) + len(body) > MAX_EDGES + MOST_TITLES:
            yield table_of(titles + body)
            titles, body, cells = [], [], 0
        (titles if is_title else body).append(row)
        cells += 0 if is_title else len(row.cells)
    if titles or body:
        yield table_of(titles + body)


def _is_complete(rows: list[Row], cells: int, format: str) -> bool:
    first, last = rows[0].cells, rows[-1].cells
    if format == "matrix":  # perhaps below its size, and perhaps with no spaces
        width = len(last) if len(last) > 1 else len(last[0])
        return width > 1 and len(rows) >= width + (len(first) == 1 and len(first[0]) < width)
    if format == "metis":
        return len(rows) > (natural(first[0]) or 0)
    return (cells // 2 if len(rows) > 1 and len(rows[1].cells) > 3 else len(rows)) > (natural(first[-1]) or 0)


def _format_of_parts(
    parts: Iterator[list[Row]], size: str | None, told: str | None, options: ReadOptions
) -> str | None:
    """The format that most of the first parts have, or "any", if the file is to be cut into these."""
    sample = list(islice(parts, 1))
    if not sample or (size and not _is_title(sample[0][0], size) and not _good(sample, size, options)):
        return None
    sample += islice(parts, _SAMPLE - 1)
    if len(sample) == 1:
        return None
    for format in [size] if size else (each for each in GRAMMARS if told in (None, each)):
        good = _good(sample, format, options)
        if 2 * len(good) > len(sample) and (told or _are_several(sample, good, options)):
            return format
    are_captioned = all(is_caption(str(part[0])) for part in sample)
    return "any" if not size and (options.split or are_captioned) else None


def _good(parts: list[list[Row]], format: str, options: ReadOptions) -> list[Draft]:
    drafts = (attempt(parsed, part, format, options, options.format == format) for part in parts)
    return [each for each in drafts if isinstance(each, Draft) and (options.undirected or not each.directed)]


def _are_several(parts: list[list[Row]], good: list[Draft], options: ReadOptions) -> bool:
    """Whether parts that fit a format are graphs in it, and neither lists of edges nor pieces of one."""

    def is_list(rows: list[Row]) -> bool:
        return is_plain(attempt(edge_list, rows, options), options)

    format, is_large = good[0].format, any(draft.n > 2 and draft.edges for draft in good)
    if not any(part[0].is_numeric or part[0].cells[0] in BLANKS[1:] for part in parts[1:]):  # all are titled
        return not all(map(is_list, parts))
    connected = sum(draft.is_connected() for draft in good)
    is_chance = len(good) < len(parts) and (len(parts) < _SAMPLE or 2 * connected <= len(parts))
    if is_chance if format == "counted" else not is_large:
        return False
    if options.split or not is_list(list(chain(*parts))) or (is_large and len(good) == _SAMPLE):
        return True
    if connected < len(parts):
        return False
    cause = f"this is several graphs of --format {format}, or one list of edges"
    raise Refusal(f"{cause}: give --split or --no-split", parts[0][0].line)


def _by_graph(table: list[Row], options: ReadOptions) -> dict[str, list[Row]]:
    """The rows of each graph: by the column `graph`, or with `--split` by one that could part graphs."""
    _, columns, body = above_edges(table)
    ends = end_columns(columns)
    for k, key in enumerate(map(plain, columns) if ends and options.split is not False else ()):
        names = ["".join(row.cells[k : k + 1]) for row in body]
        is_asked = options.split and ends and k not in ends and _may_part_graphs(key, names, options)
        if is_asked or key in ("graph", "graphid", "graphname"):
            header, groups = Row(0, columns[:k] + columns[k + 1 :], "header"), dict[str, list[Row]]()
            for name, row in zip(names, body, strict=True):
                rest = row._replace(cells=row.cells[:k] + row.cells[k + 1 :] or row.cells, above="")
                groups.setdefault(name, [header]).append(rest)
            return groups
    return {"": table}


def _may_part_graphs(key: str, values: list[str], options: ReadOptions) -> bool:
    has_meaning = key in (*ALWAYS, "weight") or any(key == name for _, name in asked(options.weights))
    is_harmless = (is_inert(key) and key not in _NUMBERS) or _COLOURS.issuperset(values)
    return not has_meaning and not is_harmless and 1 < len(set(values)) < len(values)


def check_is_one(draft: Draft, options: ReadOptions) -> None:
    """Refuses a list of edges that may be several, by a column or at a gap, unless the user has said."""
    if options.split is not None or draft.format not in ("edgelist", "python", "json"):
        return
    advice = "give --split if there are several, or --no-split if there is one"
    for key, column in draft.of_edges.items():
        values = [
            str(x) for x, _ in column.values() if x is not None and (key in _NUMBERS or not is_quantity(x))
        ]
        is_column = len(values) == len(draft.edges) and (key or draft.format == "edgelist")
        if is_column and all(values) and _may_part_graphs(key, values, options):
            unless = f", unless --weights ignore={key} leaves it out" if key else ""
            cause = f"{quoted(key or 'column 3')} may tell graphs apart{unless}"
            raise Refusal(f"{cause}: {advice}", column[0][1])
    starts = [(0, 0), *draft.breaks, (len(draft.edges), 0)]
    parts = [(draft.edges[start:end], line) for (start, line), (end, _) in pairwise(starts)]
    graphs = [part for part in parts if 1 < len(parts) < len(draft.edges) and _is_connected(part[0])]
    names = draft.names if graphs else ()
    for (before, _), (after, line) in chain(pairwise(graphs), product(graphs[:1], graphs[2:_SAMPLE])):
        if _may_be_two(before, after, names):
            raise Refusal(f"another graph may start here: {advice}", line)


def _is_connected(edges: list[Edge]) -> bool:
    return not edges or component(edges[0][0], edges).issuperset(chain(*edges))


def _may_be_two(before: list[Edge], after: list[Edge], names: tuple[str, ...]) -> bool:
    """Whether both have a cycle and they meet, or one has a cycle, an edge or a start within the other.

    A list that is broken after its first few edges does neither.
    """
    first, second = set(chain(*before)), set(chain(*after))
    cycles = [ends for edges, ends in ((before, first), (after, second)) if len(edges) >= len(ends) > 2]
    if first & second and (len(cycles) == 2 or any(ends <= first & second for ends in cycles)):
        return True
    few, many = sorted((first, second), key=len)
    share_an_edge = not set(map(frozenset, before)).isdisjoint(map(frozenset, after))
    orders = sorted(many), sorted(many, key=lambda v: (len(names[v]), names[v]))
    is_anew = len(first) > 3 and len(after) > 1 and any(few == set(order[: len(few)]) for order in orders)
    return is_anew or (few <= many and share_an_edge)
