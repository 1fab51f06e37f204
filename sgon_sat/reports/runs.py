"""The file of `compare --out`. It keeps every run that it has had, so that a comparison resumes."""

import csv
import io
import json
import os
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import IO

from sgon_sat.files import Kind, Output, ending_of, reading
from sgon_sat.options import RESOURCES
from sgon_sat.reports.tables import Cell, Table, inert, write_csv
from sgon_sat.search.result import Record

SAVE_SECONDS = 2.0  # the whole file is written each time
COLUMNS = (
    *("name", "n", "m", "encoding", "solver", "status", "sgon", "lower", "upper", "variables", "constraints"),
    *("encoding_seconds", "solving_seconds", "seconds", "peak_megabytes", "stopped_by", "message", "source"),
    *("position", "search_seconds", "value", "hash", "contender", "settings"),
)
NEEDED = ("n", "encoding", "status", "lower", "upper", "seconds", "peak_megabytes", "stopped_by", "contender")
TEXTS = ("name", "encoding", "solver", "status", "stopped_by", "message", "source", "hash", "contender")


class Runs:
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
        """Nothing, if the file holds anything but runs."""
        with suppress(ValueError, KeyError, TypeError, csv.Error):
            lines = io.StringIO(file.read().decode("utf-8-sig"), newline="")
            runs = list(map(_parsed, csv.DictReader(lines)) if self._is_csv else map(json.loads, lines))
            if all(key in run for run in runs for key in NEEDED):
                return {_key(run) if run["hash"] else f"row {i}": run for i, run in enumerate(runs)}
        return {}

    def earlier(self, label: Record) -> Record | None:
        return self._runs.setdefault(_key(label), None)

    def add(self, runs: Sequence[Record]) -> None:
        """Call it now and then with none, and the last ones are saved too."""
        for run in runs:
            if run["stopped_by"] != "interrupt" or not self.earlier(run):
                self._runs[_key(run)], self._is_changed = run, True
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


def _key(run: Record) -> str:
    """The same for runs that differ only in their limits."""
    settings = {name: value for name, value in run["settings"].items() if name not in RESOURCES}
    return json.dumps([inert(run["name"]), run["hash"], run["position"], settings], sort_keys=True)


def data_table(runs: Sequence[Record]) -> Table:
    """For programs: one value in a cell, under the record's own keys."""

    def row(run: Record) -> list[Cell]:
        if settings := run["settings"]:
            run = run | {"solver": settings["solver"], "settings": json.dumps(settings)}
        return list(map(run.get, COLUMNS))

    return Table(COLUMNS, lambda: map(row, runs))


def _parsed(row: dict[str, str]) -> Record:
    """A column of the user's own raises an error: it would be lost."""
    if not set(COLUMNS[:20]) <= row.keys() <= set(COLUMNS):
        raise ValueError("other columns")
    cells = {key: text if key in TEXTS else json.loads(text) for key, text in row.items() if text}
    return dict.fromkeys(COLUMNS) | cells
