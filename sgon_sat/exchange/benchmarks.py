"""A benchmark set: for each graph the formulas at sgon − 1 and at sgon, and an index of their answers.

A file's name holds the graph's hash and all else that the formula depends on. So one folder can take several
exports, and no formula takes the place of another. See docs/comparing.md.
"""

import csv
import io
import os
import re
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import IO

from sgon_sat.batch.records import interval, record_of
from sgon_sat.core.errors import InputError, LimitReached, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import SGON
from sgon_sat.core.subdivision import as_stored
from sgon_sat.exchange.round_trip import FORMATS, SEAL, OutsideFormula, Question, exported
from sgon_sat.execution.limits import INTERRUPT
from sgon_sat.execution.single import limited, run_one
from sgon_sat.files import Kind, Output, reading, reporting
from sgon_sat.options import Options
from sgon_sat.reports.runs import SAVE_SECONDS
from sgon_sat.reports.tables import Table, as_typed, inert, write_csv
from sgon_sat.search.identity import graph_hash
from sgon_sat.search.result import Record
from sgon_sat.search.task import Task

INDEX = "index.csv"
NUMBERS = ("n", "m", "sgon", "k", "variables", "constraints")
COLUMNS = ("file", "answer", "name", *NUMBERS, "encoding", "reduced", "hash", "message")
TIME_LIMIT = 60.0  # seconds, by default, for each value and for each formula
FAILURES = (InputError, LimitReached, SolverError)  # of one graph, which do not stop the rest

Index = dict[tuple[str, ...], list[Record]]  # the rows of each graph and encoding


class BenchmarkSet:
    """The index never loses the row of a file. A row without a file says why it has none."""

    def __init__(
        self, folder: str, format: str, encoding: str | None, options: Options, force: bool, inputs: list[str]
    ) -> None:
        """The options are `reduce`, for the formulas, and the limits."""
        point = Question(Multigraph.numbered(1, []), 1, encoding, False)
        self._encoding = OutsideFormula(point, FORMATS[format][0]).encoding  # refused now, if it does not fit
        self._limits = Options(time_limit=options.time_limit, memory_limit=options.memory_limit)
        self._folder, self._format, self._reduce = folder, format, options.reduce
        self._force, self._inputs = force, inputs
        with reporting(folder, "make the folder"):
            os.makedirs(folder, exist_ok=True)
        self._output = Output(self._path(INDEX), Kind("index of formulas", _read), force, inputs)
        self._changed: Index = {}
        self._earlier, self._saved = self._on_disk(), time.monotonic()

    def add(self, name: str, graph: Multigraph) -> list[Record]:
        """Its rows. A formula that is there, and in the index, stays as it is unless `force` was given."""
        graph = as_stored(graph)
        about = dict.fromkeys(COLUMNS) | {"name": name, "n": graph.n, "m": graph.m, "hash": graph_hash(graph)}
        about |= {"encoding": self._encoding, "reduced": "yes" if self._reduce else "no"}
        key, rows = _key(about), []
        earlier = [row for row in self._changed.get(key, self._earlier[key]) if row["file"]]
        listed = {row["file"]: row for row in earlier}
        for row in self._rows(SGON.definition.model(graph), about, earlier):
            listed[row["file"] or row["k"]] = row
            self._changed[key] = list(listed.values())
            rows.append(row)
        if time.monotonic() - self._saved >= SAVE_SECONDS:
            self.save()
        return rows

    def _rows(self, graph: Multigraph, about: Record, earlier: list[Record]) -> Iterator[Record]:
        alike = (row for row in earlier if row["file"].endswith(self._format) and not self._force)
        if len(kept := {row["file"]: row for row in alike if os.path.isfile(self._path(row["file"]))}) == 2:
            yield from kept.values()
            return
        try:
            sgon = self._value(graph)
        except FAILURES as error:
            yield _failure(about, error)
            return
        stem = re.sub(r"[^A-Za-z0-9_-]", "_", about["name"]).lstrip("-")[:100]
        stem += f"-{about['hash']}-{self._encoding}{'' if self._reduce else '-unreduced'}"
        for k, answer in ((sgon - 1, "UNSAT"), (sgon, "SAT")):
            file, row = f"{stem}-k{k}.{self._format}", about | {"sgon": sgon, "k": k, "answer": answer}
            try:
                yield kept.get(file) or row | self._write(file, graph, k)
            except FAILURES as error:
                yield _failure(row, error)

    def _value(self, graph: Multigraph) -> int:
        """By the default search, whatever the encoding."""
        record = record_of("", run_one(Task(graph, self._limits)))
        if record["stopped_by"] == INTERRUPT:
            raise KeyboardInterrupt
        if record["status"] == "error":
            raise SolverError(record["message"])
        if record["value"] is None:
            raise LimitReached(f"{interval(record)} ({record['stopped_by']})")
        return int(record["value"])

    def _write(self, file: str, graph: Multigraph, k: int) -> Record:
        output = Output(self._path(file), SEAL, self._force, self._inputs)
        question = Question(graph, k, self._encoding, self._reduce)
        content, _, (variables, constraints) = limited(self._limits, exported, question, self._format)
        output.write([content])
        return {"file": file, "variables": variables, "constraints": constraints}

    def save(self) -> None:
        """Another export may have added rows in the meantime."""
        if self._changed:
            index, text = self._on_disk() | self._changed, io.StringIO()
            rows = [[row[column] for column in COLUMNS] for rows in index.values() for row in rows]
            write_csv(Table(COLUMNS, lambda: rows), text)
            self._output.write([text.getvalue().encode()])
        self._saved = time.monotonic()

    def _on_disk(self) -> Index:
        if not os.path.isfile(self._output.path):
            return defaultdict(list)
        with reading(self._output.path) as file:
            return _read(file)

    def _path(self, file: str) -> str:
        return os.path.join(self._folder, file)


def _failure(row: Record, error: Exception) -> Record:
    """The index has no column for the `error`."""
    return row | {"message": str(error), "error": error}


def _key(row: Record) -> tuple[str, ...]:
    return inert(row["name"] or "").strip(), row["hash"], row["encoding"], row["reduced"]


def _read(file: IO[bytes]) -> Index:
    """Nothing, if the file holds anything but an index: a column of the user's would be lost."""
    with suppress(ValueError, csv.Error):
        index, text = defaultdict(list), file.read().decode("utf-8-sig")
        delimiter = max(",;\t", key=text.lstrip().partition("\n")[0].count)
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
        titles, *lines = (cells for cells in reader if "".join(cells).strip())
        header = [title.strip().lower() for title in titles]
        for cells in lines if sorted(header) == sorted(COLUMNS) else ():
            row = _row(dict(zip(header, cells, strict=True)))
            index[_key(row)].append(row)
        return index
    return defaultdict(list)


def _row(cells: dict[str, str]) -> Record:
    """pandas writes a count as 4.0 if its column has a gap."""
    if not cells["hash"]:
        raise ValueError("it is about no graph")
    row: Record = {key: as_typed(text) or None for key, text in cells.items()}
    return row | {key: row[key] and int(row[key].removesuffix(".0")) for key in NUMBERS}
