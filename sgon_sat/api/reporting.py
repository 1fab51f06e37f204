"""Reading back the results of `batch` and the runs of `compare`."""

import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import chain
from typing import Any

from sgon_sat.api.keywords import in_keywords
from sgon_sat.batch.results_file import scratch_database
from sgon_sat.core.errors import InputError
from sgon_sat.core.ranges import checked, one_of
from sgon_sat.files import FilePath, Output, reading, warn
from sgon_sat.options import FILE, NAMES
from sgon_sat.reports.cactus import plot_file
from sgon_sat.reports.expected import check_against
from sgon_sat.reports.merged_runs import MergedRuns
from sgon_sat.reports.merging import Merged
from sgon_sat.reports.report import GROUPS, Report, titles_of
from sgon_sat.reports.runs import holds_runs
from sgon_sat.reports.tables import WRITERS, write_tables
from sgon_sat.search.result import Record


def _opened(paths: Iterable[str]) -> Any:
    """One at a time, and each only once, since it may be a pipe."""
    for path in paths:
        with reading(path) as file:
            yield path, file


@contextmanager
def merged(
    paths: Sequence[str], notify: Callable[[str], None], where: Sequence[str] = (), plot: Output | None = None
) -> Iterator[Merged | MergedRuns]:
    """The first file says which kind they all are. Runs are chosen by `where`, and in the end plotted."""
    with closing(_opened(paths)) as rest:
        files = chain([first := next(rest)], rest)
        if holds_runs(first[1].peek()):
            yield (runs := MergedRuns(files, where, notify))
            if plot:
                runs.plot(plot)
        elif plot:
            raise InputError(f"{paths[0]}: only the runs of compare can be plotted, and this file has none")
        else:
            with scratch_database() as database:
                yield Merged(files, database, notify)


def held_against(records: Merged | MergedRuns, table: str, notify: Callable[[str], None]) -> dict[str, int]:
    results = records if isinstance(records, Merged) else records.results()
    return check_against(table, results, titles_of(records.quantities), notify)


@contextmanager
def _merged(
    paths: Iterable[FilePath], where: Sequence[str] = (), plot: FilePath | None = None, force: bool = False
) -> Iterator[Merged | MergedRuns]:
    names = [checked("path", FILE, path) for path in paths]
    output = plot_file(None if plot is None else checked("plot", FILE, plot), force, names)
    with merged(names, warn, where, output) as records:
        for lack in records.missing_shards() if isinstance(records, Merged) else ():
            warn(f"incomplete: {lack}")
        yield records


@in_keywords()
def read_results(path: FilePath, *more: FilePath) -> list[Record]:
    """One record for each graph and quantity, or for each run, merged as by `report`.

    A missing shard or a contradiction gives a warning.
    """
    with _merged((path, *more)) as records:
        return list(records)


@in_keywords()
def check_results(path: FilePath, *more: FilePath, expected: FilePath) -> dict[str, int]:
    """As `report --expected`, with a warning for each graph that differs or is unsettled.

    Counts the graphs that "agree", "differ", are "unsettled" or "unlisted", and the rows that are "unused".
    """
    with _merged((path, *more)) as records:
        return held_against(records, checked("expected", FILE, expected), warn)


@in_keywords()
def report(
    path: FilePath,
    *more: FilePath,
    style: str = "table",
    only: str | None = None,
    by: str = "n",
    columns: Sequence[str] = (),
    where: str | None = None,
    plot: FilePath | None = None,
    force: bool = False,
) -> str:
    """The tables of the command `report`, as "table", "csv", "latex" or "markdown". Notices are warnings."""
    style, by = checked("style", one_of(*WRITERS), style), checked("by", one_of(*GROUPS), by)
    columns, conditions, text = (
        checked("columns", NAMES, columns),
        [str(where)] if where else [],
        io.StringIO(),
    )
    with _merged((path, *more), conditions, plot, force) as records:
        if isinstance(records, MergedRuns):
            write_tables(records.tables(only, columns, style), style, text)
        else:
            found = Report(records, conditions, style)
            write_tables(found.tables(only, columns, by), style, text)
            for doubt in found.undecided():
                warn(doubt)
    return text.getvalue()
