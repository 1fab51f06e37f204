"""The runs of `compare`, as its files hold them. See docs/comparing.md."""

import csv
import io
import json
import os
import re
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from types import NoneType
from typing import IO, Any

from sgon_sat.core.errors import InputError
from sgon_sat.core.quantity import Quantity
from sgon_sat.files import Kind, Output, ending_of, reading
from sgon_sat.options import OPTIONS, RESOURCES
from sgon_sat.reports.tables import Cell, Table, as_typed, inert, write_csv
from sgon_sat.search.result import Record

DEFAULTS = {"bounds": False, "time_limit": 60.0}  # where those of `compare` are not the usual ones
SAVE_SECONDS = 2.0  # the whole file is written each time

# With their types, in the order in which versions 1, 2 and 3 of the table brought them.
COLUMNS: dict[str, type] = {
    **{"name": str, "n": int, "m": int, "encoding": str, "solver": str, "status": str},
    **dict.fromkeys(("sgon", "lower", "upper", "variables", "constraints"), int),
    **dict.fromkeys(("encoding_seconds", "solving_seconds", "seconds", "peak_megabytes"), float),
    **{"stopped_by": str, "message": str, "source": str, "position": int, "search_seconds": float},
    **{"value": int, "hash": str, "contender": str, "settings": dict},
    **{"seed": int, "solver_used": str, "conflicts": int},
    **dict.fromkeys(("no_seconds", "yes_seconds", "cpu_seconds"), float),
    **dict.fromkeys(("lower_reason", "upper_reason"), str),
}
NEEDED = ("name", "n", "m", "encoding", "status", "seconds", "peak_megabytes", "source", "position")
MEASURES = (
    *("solver_used", "variables", "constraints", "conflicts", "encoding_seconds", "solving_seconds"),
    *("search_seconds", "no_seconds", "yes_seconds", "cpu_seconds"),
)
SETTINGS = {"encoding": str, "solver": str, "seed": int, "time_limit": float}  # those that tables rest on
MARK = "peak_megabytes"  # a key that the results of `batch` do not have


class Runs:
    """The file of `compare --out`. It keeps every run that it has had, so that a comparison resumes."""

    def __init__(self, path: str, force: bool, inputs: Iterable[str]) -> None:
        self._is_csv = path != os.devnull and ending_of(path, ("csv", "jsonl")) == "csv"
        self._output = Output(path, Kind("runs of compare", self._read), force, inputs)
        self._runs: dict[str, Record | None] = {}  # None holds the place of a run to come
        self._saved, self._is_changed = 0.0, False
        self._load()

    def _load(self) -> None:
        if os.path.isfile(self._output.path):
            with reading(self._output.path) as file:
                self._runs |= {key: run for key, run in self._read(file).items() if not self._runs.get(key)}

    def _read(self, file: IO[bytes]) -> dict[str, Record]:
        """Nothing, if the file holds anything but runs: a title or a column of the user's would be lost."""
        runs: dict[str, Record] = {}
        with suppress(ValueError):
            text = file.read().decode("utf-8-sig")
            titles = text.partition("\n")[0].strip().replace('"', "").split(",")
            if (MARK in titles and COLUMNS.keys() >= set(titles)) if self._is_csv else text.startswith("{"):
                for i, run in enumerate(runs_in(text, "")):  # one with no hash, or a repeat, is only kept
                    runs[run_key(run) if run["hash"] and run_key(run) not in runs else f"row {i}"] = run
        return runs

    def earlier(self, label: Record) -> Record | None:
        return self._runs.setdefault(run_key(label), None)

    def add(self, runs: Sequence[Record]) -> None:
        """Call it now and then with none, and the last ones are saved too."""
        for run in runs:
            if run["stopped_by"] != "interrupt" or not self.earlier(run):
                self._runs[run_key(run)], self._is_changed = run, True
        if not self._output.is_stream and time.monotonic() - self._saved >= SAVE_SECONDS:
            self.save()

    def save(self) -> None:
        if self._is_changed:
            self._load()  # another comparison may have added some
            runs, text = list(filter(None, self._runs.values())), io.StringIO()
            if self._is_csv:
                write_csv(data_table(runs), text)
            else:
                text.writelines(json.dumps(run) + "\n" for run in runs)
            self._output.write([text.getvalue().encode()])
            self._saved, self._is_changed = time.monotonic(), False


def settings_of(run: Record) -> Record:
    """The first version's table has only the encoding and the solver."""
    return run["settings"] or {key: run.get(key) for key in ("encoding", "solver", "seed") if run.get(key)}


def choices_of(run: Record) -> Record:
    """The settings that are neither limits nor defaults, and so the same in every release."""
    usual = {name: option.default for name, option in OPTIONS.items()} | DEFAULTS | {"encoding": None}
    settings = {name: tuple(x) if type(x) is list else x for name, x in settings_of(run).items()}
    return {name: x for name, x in settings.items() if name not in RESOURCES and x != usual.get(name)}


def graph_key(run: Record) -> tuple[str, str | None, int]:
    return inert(run["name"]).strip(), run["hash"], run["position"]


def run_key(run: Record) -> str:
    """The same for runs that differ only in their limits."""
    return json.dumps([graph_key(run), choices_of(run)], sort_keys=True)


def cells_of(run: Record) -> dict[str, Cell]:
    """One value for each column."""
    solver, settings = settings_of(run).get("solver"), run["settings"] and json.dumps(run["settings"])
    return {key: run.get(key) for key in COLUMNS} | {"solver": solver, "settings": settings}


def data_table(runs: Sequence[Record], columns: Sequence[str] = tuple(COLUMNS)) -> Table:
    """For programs: under the record's own keys."""
    if unknown := [name for name in columns if name not in COLUMNS]:
        raise InputError(f"these runs have no column {unknown[0]!r}; they have {', '.join(COLUMNS)}")
    return Table(columns, lambda: ([cells[name] for name in columns] for cells in map(cells_of, runs)))


# Reading


def holds_runs(start: bytes) -> bool:
    """Whether a file that starts so has the mark as a key or as a title, in any encoding of text."""
    start = start.replace(b"\0", b"").lower()
    return (f'"{MARK}":' if b'{"name":' in start else MARK).encode() in start


def runs_in(text: str, path: str) -> list[Record]:
    """From JSON lines or a table. Raises `InputError`, with the line."""
    runs, number = [], 0
    is_json = bool(re.search(r'^[\[ ]*\{\s*"', text, re.MULTILINE))
    try:
        for number, found in _lines(text) if is_json else _rows(text):  # noqa: B007
            runs.append(_checked(json.loads(found) if is_json else _parsed(*found)))
    except (ValueError, RecursionError, csv.Error) as error:
        cause = f"it is not JSON ({error.msg})" if isinstance(error, json.JSONDecodeError) else error
        raise InputError(f"{path}:{number or 1}: not a run of compare: {cause}") from None
    return runs


def _lines(text: str) -> Iterator[tuple[int, Any]]:
    return ((number, line) for number, line in enumerate(io.StringIO(text, newline=None), 1) if line.strip())


def _rows(text: str) -> Iterator[tuple[int, Any]]:
    """Each with the last header above it, for tables may have been joined. A title is passed over."""
    if not (around := re.search(rf'([,;\t]) *"?{MARK}"? *(\1|\r|$)', text, re.IGNORECASE | re.MULTILINE)):
        raise ValueError(f"no header has the column {MARK}")
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=around[1], skipinitialspace=True)
    header = None
    for cells in reader:
        if {"n", MARK} <= set(titles := [cell.strip().lower() for cell in cells]):
            header = titles
        elif header and any(titles):
            yield reader.line_num, (header, cells, around[1])


def _parsed(header: list[str], cells: list[str], delimiter: str) -> Record:
    if any(cells[len(header) :]):
        raise ValueError(f"it has {len(cells)} cells, and the header {len(header)}")
    run: Record = dict.fromkeys(COLUMNS)
    for key, text in zip(header, cells, strict=False):
        if key in COLUMNS and text.strip():
            run[key] = _value(key, text.strip(), delimiter)
    return run


def _value(key: str, text: str, delimiter: str) -> Any:
    """A comma is a decimal one, unless it also parts the cells."""
    if COLUMNS[key] in (str, dict):
        return as_typed(text) if COLUMNS[key] is str else json.loads(as_typed(text))
    plain = text if delimiter == "," else text.replace(",", ".")
    if COLUMNS[key] is int and (match := re.fullmatch(r"([0-9]+)(\.00?)?", plain)):
        return int(match[1])
    if COLUMNS[key] is float and re.fullmatch(r"[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?", plain):
        return float(plain)
    raise ValueError(f"{key} cannot be {text!r}; write a plain number")


def _checked(run: Any) -> Record:
    """With the keys that a table or an earlier version lacks. pandas writes some counts as 4.0."""
    if not isinstance(run, dict):
        raise ValueError("it is no JSON object")
    if missing := [key for key in NEEDED if run.get(key) is None]:
        raise ValueError(f"it has no {missing[0]}")
    for key in ("sgon", "lower", "upper", "stopped_by", "hash", "settings"):
        run.setdefault(key, None)
    run |= {
        key: int(x) for key, x in run.items() if COLUMNS.get(key) is int and type(x) is float and x % 1 == 0
    }
    _require_types(run, COLUMNS)
    _require_types(settings_of(run), SETTINGS)
    if not (settings := settings_of(run)).get("encoding"):
        raise ValueError("its settings have no encoding")
    run |= Quantity.of(settings).fields() | {"seed": settings.get("seed")}
    run["value"], lower, upper = run.get("value") or run["sgon"], run["lower"], run["upper"]
    is_exact = run["status"] == "exact" and lower == run["value"] == upper
    is_open = run["status"] == "bounded" and not run["value"] and (not upper or (lower or 0) < upper)
    if run["status"] != "error" and not (
        lower and (is_exact or is_open) and run["sgon"] in (None, run["value"])
    ):
        raise ValueError("its status, value and bounds do not fit together")
    return run


def _require_types(fields: Record, types: dict[str, type]) -> None:
    for key, kind in types.items():
        allowed = (NoneType, kind, int) if kind is float else (NoneType, kind)
        if type(x := fields.get(key)) not in allowed or (isinstance(x, int | float) and not 0 <= x < 1e300):
            raise ValueError(f"{key} cannot be {json.dumps(x)}")
