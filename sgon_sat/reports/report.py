"""A report: a row for each graph, with its quantities side by side, and the counts of the values."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby
from operator import itemgetter
from typing import Any

from sgon_sat.batch.records import PROVED, span
from sgon_sat.core.errors import InputError
from sgon_sat.core.quantity import SGON, Quantity
from sgon_sat.reports.conditions import Condition, joined
from sgon_sat.reports.merging import Merged
from sgon_sat.reports.tables import Cell, Math, Table
from sgon_sat.search.result import Record

Row = dict[Quantity, Record]  # the records of one graph

OF_THE_GRAPH = ("name", "n", "m", "genus", "graph", "source", "position", "hash")
OF_A_RESULT = (
    *("value", "lower", "upper", "status", "seconds", "encoding", "lower_reason", "upper_reason"),
    *(*PROVED, "stopped_by", "message", "certificate"),
)
GROUPS = ("n", "m", "genus")  # of the counts
LATEX_HEADINGS = {"n": Math("n"), "m": Math("m"), "genus": Math("g"), "name": "Graph"}


def titles_of(quantities: Iterable[Quantity]) -> dict[str, Quantity]:
    """Their columns, with sgon first."""
    ordered = sorted(quantities, key=lambda each: (each != SGON, each)) or [SGON]
    return {quantity.label.replace(" ", "_"): quantity for quantity in ordered}


class Report:
    """Of the graphs that meet every condition. Keys such as `lower` speak of the first quantity."""

    def __init__(self, records: Merged, conditions: Sequence[str], form: str) -> None:
        self._records, self._form = records, form
        self.titles = titles_of(records.quantities)
        self._quantities = list(self.titles.values())
        self._names = (*OF_THE_GRAPH, *self.titles, *OF_A_RESULT)
        self._conditions = [Condition(text, self._names) for text in conditions]

    def rows(self, verdict: bool | None = True) -> Iterator[Row]:
        """Or, for None, those that the conditions leave undecided. A census is never held in memory."""
        for _, together in groupby(self._records, itemgetter("source", "position", "hash")):
            row = {Quantity.of(record): record for record in together}
            if joined([holds(partial(self.get, row)) for holds in self._conditions], False) is verdict:
                yield row

    def undecided(self) -> Iterator[str]:
        for row in self.rows(verdict=None) if self._conditions else ():
            yield f"undecided: {self.get(row, 'name')}: the condition needs a value that it lacks"

    def tables(self, only: str | None, columns: Sequence[str], by: str) -> list[Table]:
        """CSV has just one, unless the counts are asked for."""
        if only not in (None, "graphs", "counts"):
            raise InputError(f"the results of batch have no table of {only}; they have graphs and counts")
        tables = [] if only == "counts" else [self._graphs_table(columns)]
        if only == "counts" or (only is None and self._form != "csv"):
            tables += self._counts_tables(by)
        return tables

    def get(self, row: Row, name: str) -> Cell:
        if name in OF_THE_GRAPH:
            return next((record[name] for record in row.values() if record.get(name) is not None), None)
        record = row.get(self.titles.get(name, self._quantities[0]), {})
        if record.get("status") == "error" and name in ("lower", "upper"):
            return None  # they are no results
        return record.get("value" if name in self.titles else name)

    def _graphs_table(self, chosen: Sequence[str]) -> Table:
        """An open value is shown as its interval, unless that has columns, or a program will read it."""
        names = chosen or self._default_columns()
        if unknown := [name for name in names if name not in self._names]:
            raise InputError(
                f"these results have no column {unknown[0]!r}; they have {', '.join(self._names)}"
            )

        def cell(row: Row, name: str) -> Cell:
            value = self.get(row, name)
            if name == "status" and self._form != "csv" and value != "error":
                return self.get(row, "stopped_by") or value
            if (
                value is None
                and self.titles.get(name) in row
                and self._form != "csv"
                and "lower" not in names
            ):
                return self._open_value(row[self.titles[name]])
            return value

        header = list(map(self._heading, names))
        return Table(header, lambda: ([cell(row, name) for name in names] for row in self.rows()))

    def _default_columns(self) -> list[str]:
        """A paper wants the values. For one quantity, other readers also get how the run went."""
        if self._form == "latex" or len(self.titles) > 1:
            places = ["source", "position", "graph"] if self._form == "csv" else []
            return ["name", "n", "m", "genus", *self.titles, *places]
        if self._form != "csv":
            return ["name", "n", "m", *self.titles, "lower", "upper", "seconds", "status"]
        return [
            *("name", "n", "m", "status", *self.titles, "lower", "upper", "seconds", "encoding"),
            *("lower_reason", "stopped_by", "message", "source", "position", "genus", "graph"),
        ]

    def _open_value(self, record: Record) -> Cell:
        lower, upper, is_error = record["lower"], record["upper"], record["status"] == "error"
        if self._form == "latex":
            return Math("?" if is_error else rf"{lower}\mbox{{--}}{upper}" if upper else rf"\geq {lower}")
        return "error" if is_error else span(record)

    def _heading(self, name: str) -> str:
        if self._form != "latex":
            return name
        return (
            Math(self.titles[name].latex)
            if name in self.titles
            else LATEX_HEADINGS.get(name, name.replace("_", " "))
        )

    def _counts_tables(self, by: str) -> list[Table]:
        """For each quantity, a row for each group and a column for each value. Two are also crossed."""
        counts: dict[tuple[str, Quantity], Counter[Any]] = defaultdict(Counter)
        crossings, first = [(by, quantity) for quantity in self._quantities], next(iter(self.titles))
        for row in self.rows():
            values = {quantity: record["value"] or record["status"] for quantity, record in row.items()}
            for quantity, value in values.items():
                counts[by, quantity][self.get(row, by), value] += 1
            if len(values) == len(self._quantities) == 2 and self._form != "csv":
                counts[first, self._quantities[1]][tuple(map(values.get, self._quantities))] += 1
        return [self._crossed(*key, counts[key]) for key in dict.fromkeys([*crossings, *counts])]

    def _crossed(self, by: str, quantity: Quantity, count: Counter[Any]) -> Table:
        """Numbers come first, then what is open, then errors. Input that is no graph has no group."""

        def in_order(keys: Iterable[Any]) -> dict[Any, Any]:
            ordered = sorted(keys, key=lambda key: (0, key) if isinstance(key, int) else (1, str(key)))
            return {key: "open" if key == "bounded" else key for key in ordered}

        def heading(value: int | str) -> str:
            if isinstance(value, str):
                return value
            if self._form == "latex":
                return Math(f"{quantity.latex} = {value}")
            return f"{quantity.label}{' =' * (quantity.label != quantity.symbol)} {value}"

        values, rows = in_order(value for _, value in count), list[list[Cell]]()
        for group, word in in_order(group for group, _ in count).items():
            numbers = [count[group, value] for value in values]
            rows.append([word, *numbers, sum(numbers)])
        return Table((self._heading(by), *map(heading, values.values()), "total"), lambda: rows)

    def totals(self) -> str:
        """A graph counts as its least settled quantity."""
        rank = ["exact", "bounded", "error"].index
        count = Counter(max((record["status"] for record in row.values()), key=rank) for row in self.rows())
        graphs = f"{count.total()} graph{'s' * (count.total() != 1)}"
        return f"{graphs}: {count['exact']} exact, {count['bounded']} open, {count['error']} with an error"
