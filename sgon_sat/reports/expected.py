"""A table of expected values, as people and spreadsheets write one, and results held against it."""

import csv
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import product
from pathlib import PureWindowsPath

from sgon_sat.batch.records import contradict, interval
from sgon_sat.core.errors import InputError
from sgon_sat.core.invariant import built_in
from sgon_sat.core.quantity import Quantity
from sgon_sat.formats.text import read_text
from sgon_sat.reports.tables import as_typed
from sgon_sat.search.result import Record

KEYS = ("name", "file", "graph")
UNKNOWN = ("", "?", "-", "–", "—", "na", "n/a", "#n/a", "nan", "none", "null", "unknown", "open")


def check_against(
    path: str, records: Iterable[Record], titles: dict[str, Quantity], notify: Callable[[str], None]
) -> dict[str, int]:
    """Counts the graphs that "agree", "differ", are "unsettled" or "unlisted", and the rows "unused"."""
    rows: dict[tuple[str, Quantity], Record] = {}
    by_file: dict[tuple[str, Quantity], list[Record]] = defaultdict(list)  # under the last part of the path
    for row in _rows(path, {name: Quantity.of({"invariant": name}) for name in built_in()} | titles):
        first = rows.setdefault((row["name"], Quantity.of(row)), row)
        if (first["lower"], first["upper"]) != (row["lower"], row["upper"]):
            raise InputError(f"{path}:{row['line']}: {row['name']} has other values on line {first['line']}")
        by_file[PureWindowsPath(row["name"]).name, Quantity.of(row)].append(first)

    tally, used = dict.fromkeys(("agree", "differ", "unsettled", "unlisted"), 0), set()
    for record in records:
        quantity, source = Quantity.of(record), PureWindowsPath(record["source"])
        is_alone = source.name.startswith(record["name"] + ".")  # in its file
        of_file = by_file.get((source.name, quantity), []) if is_alone else []
        row = rows.get((record["name"], quantity)) or _nearest(of_file, source)
        tally[verdict := _verdict(record, row) if row else "unlisted"] += 1
        if row:
            used.add(id(row))
        if verdict in ("differ", "unsettled"):
            found = "an error" if record["status"] == "error" else interval(record)
            expectation = f"{path}:{row['line']} expects {interval(row)}"
            notify(f"{record['name']}: {expectation}, but the result is {found}")
    if not used:
        raise InputError(f"{path}: no row names a graph of the results, with its quantity")
    return tally | {"unused": len(rows) - len(used)}


def _nearest(rows: list[Record], source: PureWindowsPath) -> Record:
    """The row with the longest path that ends as the source does, with slashes of either kind. Or {}."""

    def ends_alike(row: Record) -> bool:
        return all(map(str.__eq__, PureWindowsPath(row["name"]).parts[::-1], source.parts[::-1]))

    return max(filter(ends_alike, rows), key=lambda row: len(row["name"]), default={})


def _verdict(record: Record, row: Record) -> str:
    if record["status"] == "error":
        return "unsettled"
    if contradict(record, row):
        return "differ"
    return "unsettled" if row["lower"] == row["upper"] and record["value"] is None else "agree"


def _rows(path: str, titles: dict[str, Quantity]) -> Iterator[Record]:
    """Each has a quantity's keys, and `name`, `line`, `lower` and `upper`."""
    lines = read_text(path).splitlines()
    start, delimiter, header = _header(lines, path, {*titles, "lower", "upper"})
    key, present = next(key for key in KEYS if key in header), [title for title in titles if title in header]
    for number, line in enumerate(lines[start:], start + 1):
        cells, where = _cells(line, delimiter), f"{path}:{number}"
        if not any(cells) or line.startswith("#") or [cell.lower() for cell in cells] == header:
            continue
        if any(cells[len(header) :]):
            raise InputError(f"{where}: {len(cells)} cells, but the header on line {start} has {len(header)}")
        row = dict(zip(header, cells, strict=False))
        if not (name := as_typed(row.get(key, ""))):
            raise InputError(f"{where}: the row has no {key}")
        for title in present or list(titles)[:1]:  # `lower` and `upper` speak of the first
            lower, value, upper = (
                _number(row.pop(each, ""), each, where) for each in ("lower", title, "upper")
            )
            if (bounds := list(filter(None, (lower, value, upper)))) != sorted(bounds):
                raise InputError(f"{where}: lower, {title} and upper contradict each other")
            if bounds:
                about = titles[title].fields() | {"name": name, "line": number}
                yield about | {"lower": value or lower or 1, "upper": value or upper}


def _header(lines: list[str], path: str, values: set[str]) -> tuple[int, str, list[str]]:
    """Its line number, the delimiter and the titles. Whatever stands above it is passed over."""
    for delimiters in ("\t,;|", " "):  # spaces last, or a sentence could pass for the header
        for (number, line), delimiter in product(enumerate(lines[:100], 1), delimiters):
            titles = [cell.lower() for cell in _cells(line.lstrip("#"), delimiter)]
            if set(titles) & set(KEYS) and set(titles) & values:
                if any(titles.count(title) > 1 for title in (*KEYS, *values)):
                    raise InputError(f"{path}:{number}: two columns have the same title")
                return number, delimiter, titles
    raise InputError(f'{path}: no header: a line must have the title "name" or "file", and an invariant\'s')


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter != " ":
        with suppress(csv.Error):  # a cell of more than 128 kB, such as a list of edges
            return [
                cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            ]
    return [cell.strip() for cell in line.split(delimiter.strip(" ") or None)]


def _number(text: str, column: str, where: str) -> int | None:
    if text.lower() in UNKNOWN:
        return None
    if not (match := re.fullmatch(r"\+?0*([1-9][0-9]{0,17})([.,]00?)?", text)):
        raise InputError(f"{where}: {column} must be a positive integer, or ? if it is unknown, not {text!r}")
    return int(match[1])
