"""A table with nothing to say what it is: try each reading, and answer only if one graph remains."""

from collections.abc import Iterator

from sgon_sat.formats import adjacency, counted, edge_lists, matrices
from sgon_sat.formats.draft import Draft, stranded_vertex
from sgon_sat.formats.entries import ReadOptions
from sgon_sat.formats.numerals import natural
from sgon_sat.formats.refusal import Refusal, TooLarge, attempt, quoted
from sgon_sat.formats.rows import Row, require_few_rows, split_titles, table_of
from sgon_sat.formats.text import Text


def read(text: Text, options: ReadOptions) -> Iterator[Draft | Refusal]:
    require_few_rows(text)
    blanks = adjacency.blank_lines(text.peek())
    if not (table := table_of(text)):
        return
    titles, rows = split_titles(table)
    if draft := matrices.labelled(table):
        yield draft
    elif not all(row.is_numeric for row in rows) or any(_heads_edges(title, rows) for title in titles):
        yield _words(table, rows)
    elif _share_a_name(titles):
        yield edge_lists.from_rows(table)
    elif _is_several_lists(rows):
        yield from _several_lists(table, rows)
    else:
        yield _numbers(table, titles, rows, blanks)


def _heads_edges(title: Row, rows: list[Row]) -> bool:
    """Whether a row of words names the columns of an edge list. `i j k` may also head a matrix."""
    ends = edge_lists.end_columns(title.cells)
    if not ends or len(title.cells) < len(rows[0].cells):
        return False
    is_matrix = len(rows) > 2 and matrices.is_square(rows) and all(len(cell) < 3 for cell in title.cells)
    return not (is_matrix and _is_connected(attempt(matrices.from_rows, [], rows)))


def _share_a_name(titles: list[Row]) -> bool:
    """Pairs of words such as `a b` and `b 1` are edges, however well the numbers under them fit."""
    names = [cell for title in titles if len(title.cells) == 2 for cell in set(title.cells)]
    return len(set(names)) < len(names)


def _words(table: list[Row], rows: list[Row]) -> Draft:
    """With names in it, a table is a list of edges, unless it is a counted list with one damaged line."""
    if all(len(row.cells) == 3 and row.cells[0] == "e" and row.cells[1].isdecimal() for row in table):
        raise Refusal("these are DIMACS edges without 'p edge N M'; if e is a vertex, give --format edgelist")
    damaged = [row for row in rows if not row.is_numeric]
    if len(damaged) == 1 and rows[0].is_numeric and counted.looks_counted(rows):
        raise Refusal(f"expected an edge of a counted list, not {quoted(damaged[0])}", damaged[0].line)
    return edge_lists.from_rows(table)


def _numbers(table: list[Row], titles: list[Row], rows: list[Row], blanks: list[int]) -> Draft:
    """The readings compete by the rules under "Files of bare numbers" in docs/formats.md."""
    header, *body = rows
    later = {natural(cell) for row in body for cell in row.cells[:2]}
    could_be_edge = all(natural(cell) in later for cell in header.cells[:2])
    named_edges = any(len(row.cells) == 2 and any(map(str.isdecimal, row.cells)) for row in titles)  # c 1

    readings: list[Draft | Refusal] = []  # those that the file at least looks like
    if counted.looks_counted(rows):
        readings.append(attempt(counted.from_rows, rows))
    metis = attempt(adjacency.metis, rows, blanks)
    is_ragged = len({len(row.cells) for row in rows}) > 1
    if _is_connected(metis) or adjacency.looks_metis(rows) or (isinstance(metis, Draft) and is_ragged):
        readings.append(metis)
    for draft in readings:
        for title in titles:
            if isinstance(draft, Draft):
                draft.skipped(title.line, str(title))
    fitting = [draft for draft in readings if isinstance(draft, Draft) and _is_connected(draft)]
    try_list = could_be_edge or named_edges if fitting else not readings

    square = matrices.without_size(rows)
    matrix = attempt(matrices.from_rows, titles, rows) if matrices.is_square(square) else None
    if isinstance(matrix, Draft) and (len(square) != 2 or (_is_connected(matrix) and not named_edges)):
        if len(square) != 2 or not readings or fitting:
            fitting.append(matrix)
        try_list &= len(square) == 2
    elif isinstance(matrix, Refusal) and not fitting and len(square) > 3:
        raise matrix
    elif not fitting and len(square) > 3 and len(header.cells) > 4:
        return matrices.from_rows(titles, rows)  # which says that it is not square

    if try_list:
        listed = attempt(edge_lists.from_rows, table)
        if not fitting:
            return _only_list(listed, matrix if len(square) == 3 else None)
        if isinstance(listed, Draft) and _is_connected(listed):
            fitting.append(listed)
    if not fitting:
        raise _failed_header(readings, header)
    if any(_shape(draft) != _shape(fitting[0]) for draft in fitting[1:]):
        choices = [f"--format {draft.format} (n = {draft.n}, m = {len(draft.edges)})" for draft in fitting]
        raise Refusal(
            f"these numbers can be read as different graphs: give {' or '.join(choices)}", header.line
        )
    return fitting[0]


def _only_list(listed: Draft | Refusal, matrix: Draft | Refusal | None) -> Draft:
    """Three rows of three are a weighted list if they are no matrix, but the user may have meant one."""
    if isinstance(listed, Refusal):
        raise listed
    if isinstance(matrix, Refusal):
        listed.notices.append(f"read as a weighted list of edges, since {matrix.cause}")
        listed.doubt = f" (as a matrix, the file is refused: {matrix.cause})"
    return listed


def _failed_header(readings: list[Draft | Refusal], header: Row) -> Refusal:
    """The first line looks like a header, so the file is no bare list unless the user says so."""
    best = next((reading for reading in readings if isinstance(reading, Draft)), readings[-1])
    refusal = best if isinstance(best, Refusal) else attempt(best.finished, ReadOptions())
    assert isinstance(refusal, Refusal)
    if isinstance(refusal, TooLarge):
        return TooLarge(
            f"{refusal.cause} (if {quoted(header)} is an edge, give --format edgelist)", refusal.line
        )
    return Refusal(
        f"{refusal.cause} ({quoted(header)} looks like the header of --format counted or metis; "
        "if it is an edge, give --format edgelist)",
        refusal.line,
    )


def _is_several_lists(rows: list[Row]) -> bool:
    """Whether the rows are exactly two or more counted lists, one after another."""
    if any(len(row.cells) != 2 for row in rows):
        return False
    count = 0
    for _, block in counted.blocks(rows):
        if len(block) < 2 or not _is_connected(attempt(counted.from_rows, block)):
            return False
        count += 1
    return count > 1


def _several_lists(table: list[Row], rows: list[Row]) -> Iterator[Draft]:
    if _is_connected(attempt(edge_lists.from_rows, table)):
        cause = "these numbers are several counted lists, or one list of edges"
        raise Refusal(f"{cause}: give --format counted or --format edgelist", rows[0].line)
    return (counted.from_rows(block) for _, block in counted.blocks(rows))


def _is_connected(draft: Draft | Refusal) -> bool:
    return isinstance(draft, Draft) and draft.n > 0 and stranded_vertex(draft.n, draft.edges) is None


def _shape(draft: Draft) -> object:
    """Equal for the same graph with its vertices in the same order."""
    weights = [str(draft.weights.get(i, (1,))[0]) for i in range(len(draft.edges))]
    return draft.n, sorted(zip(map(sorted, draft.edges), weights, strict=True))
