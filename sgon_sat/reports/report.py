"""The tables of a report: a row for each graph, and the counts of the values."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from sgon_sat.batch.records import span
from sgon_sat.core.quantity import Quantity
from sgon_sat.reports.rows import Columns, Row
from sgon_sat.reports.tables import Cell, Math, Table
from sgon_sat.search.result import Record

Rows = Callable[[], Iterable[Row]]  # may be called again; a census is never held in memory

SYMBOLS = {"n": "n", "m": "m", "genus": "g"}


def default_columns(columns: Columns, form: str) -> list[str]:
    """A paper wants the values. Of one quantity, a terminal and a spreadsheet also get how the run went."""
    titles = list(columns.by_title)
    if form == "latex" or len(titles) > 1:
        return [
            "name",
            "n",
            "m",
            "genus",
            *titles,
            *(["source", "position", "graph"] if form == "csv" else []),
        ]
    if form == "table":
        return ["name", "n", "m", *titles, "lower", "upper", "seconds", "status"]
    return [
        *("name", "n", "m", "status", *titles, "lower", "upper", "seconds", "encoding", "lower_reason"),
        *("stopped_by", "message", "source", "position", "genus", "graph"),
    ]


def graphs_table(rows: Rows, columns: Columns, names: Sequence[str], form: str) -> Table:
    """An open value is shown as its interval, unless that has its own columns or a program will read it."""

    def cell(row: Row, name: str) -> Cell:
        value = columns.get(row, name)
        if name == "status" and form != "csv":
            return value if value == "error" else columns.get(row, "stopped_by") or value
        if value is None and name in columns.by_title and form != "csv" and "lower" not in names:
            return _open_value(row.get(columns.by_title[name]), form)
        return value

    header = [_heading(name, columns) if form == "latex" else name for name in names]
    return Table(header, lambda: ([cell(row, name) for name in names] for row in rows()))


def _open_value(record: Record | None, form: str) -> Cell:
    if record is None:
        return None
    if record["status"] == "error":
        return Math("?") if form == "latex" else "error"
    if form == "latex":
        lower, upper = record["lower"], record["upper"]
        return Math(rf"{lower}\mbox{{--}}{upper}" if upper else rf"\geq {lower}")
    return span(record)


def _heading(name: str, columns: Columns) -> str:
    if name in columns.by_title:
        return Math(columns.by_title[name].latex)
    return Math(SYMBOLS[name]) if name in SYMBOLS else {"name": "Graph"}.get(name, name.replace("_", " "))


def counts_tables(rows: Rows, columns: Columns, by: str, form: str) -> list[Table]:
    """For each quantity, a row for each group and a column for each value. Two are also crossed."""
    quantities = columns.quantities
    counts: dict[Quantity, Counter[tuple[Any, Any]]] = {quantity: Counter() for quantity in quantities}
    pairs: Counter[tuple[Any, Any]] = Counter()
    for row in rows():
        values = {quantity: record["value"] or record["status"] for quantity, record in row.items()}
        for quantity, value in values.items():
            counts[quantity][columns.get(row, by), value] += 1
        if len(values) == len(quantities) == 2:
            pairs[values[quantities[0]], values[quantities[1]]] += 1

    def heading(name: str) -> str:
        return _heading(name, columns) if form == "latex" else name

    tables = [_crossed(counts[quantity], heading(by), quantity, form) for quantity in quantities]
    if pairs and form != "csv":
        tables.append(_crossed(pairs, heading(next(iter(columns.by_title))), quantities[1], form))
    return tables


def _crossed(count: Counter[tuple[Any, Any]], corner: str, quantity: Quantity, form: str) -> Table:
    """Numbers come first, then what is open, then errors. Input that is no graph has no group."""

    def in_order(keys: Iterable[Any]) -> list[Any]:
        return sorted(set(keys), key=lambda key: (0, key) if isinstance(key, int) else (1, str(key)))

    def word(value: Any) -> Any:
        return "open" if value == "bounded" else value

    def heading(value: Any) -> str:
        if isinstance(value, str):
            return str(word(value))
        if form == "latex":
            return Math(f"{quantity.latex} = {value}")
        return f"{quantity.label}{' =' * (quantity.label != quantity.symbol)} {value}"

    values, rows = in_order(value for _, value in count), list[list[Cell]]()
    for group in in_order(group for group, _ in count):
        numbers = [count[group, value] for value in values]
        rows.append([word(group), *numbers, sum(numbers)])
    return Table((corner, *map(heading, values), "total"), lambda: rows)


def totals(rows: Rows) -> str:
    """A graph counts as its least settled quantity."""
    ranking = ["exact", "bounded", "error"]
    count = Counter(max((record["status"] for record in row.values()), key=ranking.index) for row in rows())
    graphs = f"{count.total()} graph{'s' * (count.total() != 1)}"
    return f"{graphs}: {count['exact']} exact, {count['bounded']} open, {count['error']} with an error"
