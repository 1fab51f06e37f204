"""A table of expected values, as people and spreadsheets write one, and results held against it."""

import csv
import io
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import product
from pathlib import PurePosixPath

from sgon_sat.batch.records import contradict, interval
from sgon_sat.core.errors import InputError
from sgon_sat.core.invariant import DEFAULT, installed
from sgon_sat.core.quantity import Quantity
from sgon_sat.files import read_bytes
from sgon_sat.reports.tables import FORMULA_START
from sgon_sat.search.result import Record

LARGEST = 256  # megabytes
KEYS = ("name", "file", "graph")
VALUES = (*installed(), "lower", "upper")
UNKNOWN = ("", "?", "-", "–", "—", "na", "n/a", "#n/a", "nan", "none", "null", "unknown", "open")


class Expected:
    """Rows have the keys `name`, `invariant`, `line`, `lower` and `upper`."""

    def __init__(self, path: str) -> None:
        self.path = path
        self._by_name: dict[tuple[str, Quantity], Record] = {}
        self._by_file: dict[str, list[Record]] = defaultdict(list)  # under the last part of the path
        for row in _rows(path):
            first = self._by_name.setdefault((row["name"], Quantity.of(row)), row)
            if first is row:
                self._by_file[_parts(row["name"])[0]].append(row)
            elif (first["lower"], first["upper"]) != (row["lower"], row["upper"]):
                raise InputError(
                    f"{path}:{row['line']}: {row['name']} has other values on line {first['line']}"
                )

    def find(self, record: Record) -> Record | None:
        """The row with the record's name, or else with a path that ends as its source does."""
        quantity = Quantity.of(record)
        if row := self._by_name.get((record["name"], quantity)):
            return row
        source = _parts(record["source"])
        if not source[0].startswith(record["name"] + "."):  # a file of many graphs
            return None
        fitting = [
            row
            for row in self._by_file.get(source[0], ())
            if Quantity.of(row) == quantity
            and all(a == b for a, b in zip(_parts(row["name"]), source, strict=False))
        ]
        return max(fitting, key=lambda row: len(row["name"]), default=None)

    def check(self, records: Iterable[Record], notify: Callable[[str], None]) -> Counter[str]:
        """Counts the graphs that "agree", "differ", are "unsettled" or "unlisted", and the rows "unused"."""
        tally: Counter[str] = Counter()
        used = set()
        for record in records:
            if (row := self.find(record)) is None:
                tally["unlisted"] += 1
                continue
            used.add((row["line"], row["invariant"]))
            expectation = f"{self.path}:{row['line']} expects {interval(row)}"
            found = "an error" if record["status"] == "error" else interval(record)
            if record["status"] != "error" and contradict(record, row):
                verdict = "differ"
            elif record["status"] == "error" or (row["lower"] == row["upper"] and record["value"] is None):
                verdict = "unsettled"
            else:
                verdict = "agree"
            tally[verdict] += 1
            if verdict != "agree":
                notify(f"{record['name']}: {expectation}, but the result is {found}")
        if not used:
            example, quantity = next(iter(self._by_name))
            raise InputError(
                f"{self.path}: no row names a graph of the results (the first names {example!r}, "
                f"with its {quantity.label})"
            )
        tally["unused"] = len(self._by_name) - len(used)
        return tally


def _parts(path: str) -> tuple[str, ...]:
    """Last first."""
    return PurePosixPath(path.replace("\\", "/")).parts[::-1] or ("",)


def _rows(path: str) -> Iterator[Record]:
    lines = io.StringIO(_text(path), newline=None).readlines()
    start, delimiter, header = _header(lines, path)
    key, found = next(key for key in KEYS if key in header), False
    invariants = [invariant for invariant in installed() if invariant in header] or [DEFAULT]
    for number, line in enumerate(lines[start:], start + 1):
        cells, where = _cells(line, delimiter), f"{path}:{number}"
        if not any(cells) or line.startswith("#") or [cell.lower() for cell in cells] == header:
            continue
        if any(cells[len(header) :]):
            raise InputError(f"{where}: {len(cells)} cells, but the header on line {start} has {len(header)}")
        row = dict(zip(header, cells, strict=False))
        numbers = {column: _number(row.get(column, ""), column, where) for column in VALUES}
        if not (name := row.get(key, "")):
            raise InputError(f"{where}: the row has no {key}")
        name = re.sub(r"(?:^|(?<=;))'" + FORMULA_START, "", name)  # as our own CSV writes it
        for invariant in invariants:  # `lower` and `upper` speak of the first
            lower, value, upper = numbers.pop("lower", None), numbers[invariant], numbers.pop("upper", None)
            bounds = [bound for bound in (lower, value, upper) if bound]
            if bounds != sorted(bounds):
                raise InputError(f"{where}: lower, {invariant} and upper contradict each other")
            if bounds:
                found, about = True, {"name": name, "invariant": invariant, "line": number}
                yield about | {"lower": value or lower or 1, "upper": value or upper}
    if not found:
        raise InputError(f"{path}: the table has no values")


def _text(path: str) -> str:
    data = read_bytes(path, LARGEST)
    try:
        return data.decode("utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def _header(lines: list[str], path: str) -> tuple[int, str, list[str]]:
    """Its line number, the delimiter and the titles. Whatever stands above it is passed over."""
    for delimiters in ("\t,;|", " "):  # spaces last, or a sentence could pass for the header
        for (number, line), delimiter in product(enumerate(lines[:100], 1), delimiters):
            titles = [cell.lower() for cell in _cells(line.lstrip("#"), delimiter)]
            known = [title for title in titles if title in KEYS + VALUES]
            if set(known) & set(KEYS) and set(known) & set(VALUES):
                if len(set(known)) < len(known):
                    raise InputError(f"{path}:{number}: two columns have the same title")
                return number, delimiter, titles
    raise InputError(
        f'{path}: no header: a line must have the titles "name" (or "file") and "sgon" (or "dgon")'
    )


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return line.split()
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))]
    except csv.Error:  # a cell of more than 128 kB, such as a list of edges
        return [cell.strip() for cell in line.split(delimiter)]


def _number(text: str, column: str, where: str) -> int | None:
    if text.lower() in UNKNOWN:
        return None
    if not (match := re.fullmatch(r"\+?0*([1-9][0-9]{0,17})([.,]00?)?", text)):
        raise InputError(f"{where}: {column} must be a positive integer, or ? if it is unknown, not {text!r}")
    return int(match[1])
