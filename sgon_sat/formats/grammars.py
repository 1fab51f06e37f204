"""The third rule: an unmarked table meets a few strict grammars, and exactly one must fit."""

from collections.abc import Callable

from sgon_sat.formats import headings, neighbours
from sgon_sat.formats.declared import tgf
from sgon_sat.formats.draft import Draft, ReadOptions
from sgon_sat.formats.edge_lists import edge_list
from sgon_sat.formats.matrices import market, matrix
from sgon_sat.formats.numerals import is_numbering, natural, real, required_natural
from sgon_sat.formats.refusal import MOST_TITLES, Refusal, attempt, check_count, expected, quoted
from sgon_sat.formats.rows import Row
from sgon_sat.formats.weights import is_inert

Reading = Draft | Refusal
GRAMMARS = ("counted", "metis", "matrix", "mtx", "tgf", "adjlist")  # beside the list of edges


def parsed(table: list[Row], format: str, options: ReadOptions, is_told: bool) -> Draft:
    if format == "edgelist":
        return edge_list(table, options)
    if marked := next((row for row in table if (row.sign or row.attributes) and row.is_numeric), None):
        raise Refusal(f"{quoted(marked.text)} is a row of a list of edges", marked.line)
    if format == "matrix":
        return matrix(table, is_told)
    titles, rows = headings.above_numbers(table)
    if format == "adjlist" and not rows[0].is_numeric:  # among names, a title is a row that names none
        named = {cell for row in table[1:] for cell in row.cells}
        titles, rows = (table[:1], table[1:]) if named and named.isdisjoint(table[0].cells) else ([], table)
    elif format == "tgf":  # whose rows hold words too
        start = next((i for i, row in enumerate(table[:MOST_TITLES]) if row.cells[0].isdecimal()), 0)
        titles, rows = table[:start], table[start:]
    if titles and headings.end_columns(titles[-1].cells) and not is_told:
        raise Refusal("this is the header of a list of edges", titles[-1].line)
    read: dict[str, Callable[[list[Row], bool], Draft]] = {"counted": _counted, "metis": neighbours.metis}
    read |= {"mtx": market, "tgf": tgf, "adjlist": lambda rows, is_told: _lists(rows, is_told, options)}
    draft = read[format](rows, is_told)
    headings.check_titles(titles, draft, is_told)
    return draft


def _counted(rows: list[Row], is_told: bool) -> Draft:
    """`n m`, then m pairs from 0..n−1 or from 1..n. `showg -e` puts several in a row."""
    header, *body = rows
    if len(header.cells) != 2:
        raise expected("the numbers of vertices and edges", header, header.line)
    n, m = (required_natural(cell, "a count", header.line) for cell in header.cells)
    edges = [(row.cells, row.line) for row in body]
    if body and len(body[0].cells) > 3 and all(len(row.cells) % 2 == 0 for row in body):
        edges = [(cells[i : i + 2], line) for cells, line in edges for i in range(0, len(cells), 2)]
    check_count(m, len(edges), "edges", header.line)
    from_zero = any(natural(cell) == 0 for cells, _ in edges for cell in cells[:2])
    draft = Draft("counted", header.line, n, first=0 if from_zero else 1)
    draft.may_list_both_ways = True
    for cells, line in edges:
        draft.add_numbered(cells, line)
    return draft


def _lists(rows: list[Row], is_told: bool, options: ReadOptions) -> Draft:
    """Each row starts with its vertex, as networkx writes it, or else holds only the neighbours."""
    size = str(len(rows) - 1)
    if rows[1:] and rows[0].cells == [size] and all(size not in row.cells for row in rows[1:]):
        rows = rows[1:]
    if not is_told and (len(rows) == 1 < len(set(rows[0].cells)) or all(len(row.cells) < 3 for row in rows)):
        raise Refusal("these may be edges, one of them cut short", rows[0].line)
    headed = attempt(neighbours.headed, rows, options)
    if isinstance(headed, Draft) and not headed.directed:
        is_both_ways = sum(len(row.cells) - 1 for row in rows) > len(headed.edges)
        is_closed = is_both_ways or len(set(rows[-1].cells)) == 1  # networkx's last vertex lists no other
        if is_told or (headed.n == len(rows) and is_closed and len({*map(str.isdecimal, headed.index)}) == 1):
            return headed
    placed = attempt(neighbours.by_position, [(row.line, row.cells) for row in rows])
    if isinstance(placed, Draft) and not placed.directed:
        return placed
    if is_told and isinstance(headed, Draft):
        return headed
    raise headed if isinstance(headed, Refusal) else Refusal("these lists are not symmetric", rows[0].line)


def guessed(table: list[Row], options: ReadOptions) -> Draft:
    tried = {format: attempt(parsed, table, format, options, False) for format in GRAMMARS}
    has_labels = table[0].cells[0].isdecimal() and not table[0].is_numeric
    if isinstance(tried["tgf"], Draft) or (has_labels and any(row.above == "#" for row in table[1:])):
        return parsed(table, "tgf", options, True)  # which its `#` marks
    listed = attempt(edge_list, table, options)
    others = [draft for draft in tried.values() if isinstance(draft, Draft)]
    draft = (others and only_fit(listed, others, options)) or _nearest(table, listed, tried, options)
    if isinstance(draft, Refusal):
        raise draft
    return draft


def _nearest(table: list[Row], listed: Reading, tried: dict[str, Reading], options: ReadOptions) -> Reading:
    """No other grammar fits. This is a damaged counted list, matrix or METIS file, or else edges."""
    header, *body = headings.above_numbers(table)[1]
    widths, sizes = {len(row.cells) for row in body}, [natural(cell) or 0 for cell in header.cells]
    if header.is_numeric and len(sizes) == 2 and widths == {2} and not (header.attributes or header.sign):
        (n, m), others = sizes, {natural(cell) or 0 for row in body for cell in row.cells}
        is_near = m not in others and (m == len(body) or (m >= n - 1 and max(others) <= n))
        if is_near and isinstance(fault := tried["counted"], Refusal) and not is_plain(listed, options):
            advice = f"if {quoted(header)} is no header but an edge, give --format edgelist"
            return Refusal(f"{fault.cause}; {advice}", fault.line)
    is_wide = max(widths, default=0) > 3 and all(row.is_numeric for row in body[:9])
    if isinstance(listed, Refusal) and (is_wide or (not table[0].cells[0] and len(table[0].cells) > 3)):
        return tried["metis" if len(widths) > 2 and len(sizes) < 5 and min(sizes[:2]) > 0 else "matrix"]
    return listed


def only_fit(listed: Reading, fitting: list[Draft], options: ReadOptions) -> Draft | None:
    """The one reading that fits, if any. Raises a refusal if several do."""
    rivals = [draft for draft in fitting if draft.is_connected() or draft.format == "counted"]
    is_tiny = any((draft.format, draft.n) == ("matrix", 2) for draft in rivals)  # too small for a gap to tell
    if isinstance(listed, Draft) and is_plain(listed, options):
        fitting = [*(draft for draft in rivals if not _gives_way(draft, listed, options)), listed]
    elif isinstance(listed, Draft) and is_tiny and "".join(listed.index).isdecimal() and not listed.of_edges:
        fitting = [*rivals, listed]
    else:
        fitting = [draft for draft in rivals if draft.is_connected()] or fitting[:1]
    if len(fitting) > 1 and len(set(map(_fingerprint, fitting))) > 1:
        choices = " or ".join(f"--format {draft.format}" for draft in fitting)
        raise Refusal(f"this can be read as different graphs: give {choices}", fitting[0].line)
    return fitting[-1] if fitting else None


def _fingerprint(draft: Draft) -> str:
    weights = [real(value) for column in draft.of_edges.values() for value, _ in column.values()]
    return str((draft.n, sorted(map(sorted, draft.edges)), set(weights) <= {1} or draft.format))


def is_plain(listed: Reading, options: ReadOptions) -> bool:
    """The strict grammar of a list of edges. Its graph is connected, and its numbers have no gap.

    A further column is full, has no zero, and in more than three rows is explained by `--weights`.
    """
    if isinstance(listed, Refusal):
        return False
    for key, column in listed.of_edges.items():
        numbers = [real(value) for value, _ in column.values()]
        is_explained = options.weights or len(numbers) < 4 or set(numbers) <= {1, None}
        if not is_inert(key) and (len(numbers) < len(listed.edges) or 0 in numbers or not is_explained):
            return False
    values = [number for number in map(real, listed.index) if number is not None]
    return (len(values) < listed.n or is_numbering(sorted(values))) and listed.is_connected()


def _gives_way(draft: Draft, listed: Draft, options: ReadOptions) -> bool:
    """Two symmetric tables are left to the list: the path `1 2`, `2 3`, and three edges with `--weights`."""
    if draft.format != "matrix":
        return False
    if draft.n == 2:
        return listed.edges == [(0, 1), (1, 2)] and not listed.of_edges and is_numbering(listed.names)
    return bool(options.weights) and sum(u == v for u, v in draft.edges) == 3
