"""Results files: writing and resuming one, and reading them back."""

import io
import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any

from sgon_sat.api.keywords import in_keywords
from sgon_sat.api.solving import each_graph
from sgon_sat.batch.inputs import input_files
from sgon_sat.batch.records import STREAM
from sgon_sat.batch.results_file import ResultsFile, scratch_database
from sgon_sat.batch.running import Batch, Plan
from sgon_sat.core.errors import InputError
from sgon_sat.core.ranges import Range, checked, one_of, provided
from sgon_sat.execution.many import executor_for, options_for_each
from sgon_sat.files import FilePath, reporting, warn
from sgon_sat.formats import Entry, ReadOptions, read_entries
from sgon_sat.options import FILE, NAMES, Options
from sgon_sat.search.result import Record
from sgon_sat.search.task import require_fit

if TYPE_CHECKING:
    from sgon_sat.reports.merging import Merged


def _shard(text: str) -> tuple[int, int]:
    index, count = map(int, provided(text, re.fullmatch(r"[0-9]{1,18}/[0-9]{1,18}", text)).split("/"))
    return provided(index, count >= max(1, index)), count


SHARD = Range("I/N, with I from 1 to N (or from 0 to N−1)", _shard)


def entries_of(graphs: Iterable[object], options: Options) -> Iterator[Entry]:
    """Python's graphs, as if they came from a pipe."""
    numbered = enumerate(each_graph(graphs, options), 1)
    return (Entry(graph.name or f"graph {i}", STREAM, i, "python", graph) for i, graph in numbered)


@contextmanager
def opened_batch(
    inputs: Sequence[str] | Iterator[Entry],
    out: str,
    options: Options,
    shard: tuple[int, int],
    certificates: str | None,
    force: bool,
    notify: Callable[[str], None],
) -> Iterator[Batch]:
    """Ready to run. The inputs are paths, or graphs, which are recorded as those from a pipe are."""
    each = options_for_each(require_fit(options, may_be_sequence=True))
    if isinstance(inputs, Iterator):
        plan = Plan([STREAM], [], lambda _: inputs, each, shard, certificates, force)
    else:
        files, folders = input_files(inputs, (out, certificates), notify), list(filter(os.path.isdir, inputs))
        read = partial(read_entries, options=ReadOptions.of(options))
        plan = Plan(files, folders, read, each, shard, certificates, force)
    with ResultsFile(out, plan.files, notify) as results:
        if certificates is not None:
            with reporting(certificates, "make the folder for certificates"):
                os.makedirs(certificates, exist_ok=True)
        yield Batch(plan, results, notify)


@in_keywords()
def solve_batch(
    graphs: FilePath | Iterable[object],
    out: FilePath,
    *,
    certificates: FilePath | None = None,
    shard: str = "1/1",
    force: bool = False,
    **options: Any,
) -> dict[str, int]:
    """Appends a record to `out` for each graph that it has not settled yet, as the command `batch` does.

    `graphs` is the path of a file or folder, or what `solve_many` takes. Gives how many are "exact", "open",
    "bad input" or "failed". After Ctrl-C, the same call resumes.
    """
    chosen, share = Options(**{"census": True} | options), checked("shard", SHARD, shard)
    folder = None if certificates is None else checked("certificates", FILE, certificates)
    if (path := checked("out", FILE, out)) == STREAM:
        raise InputError("out must be a file, from which the batch can resume")
    inputs = [os.fspath(graphs)] if isinstance(graphs, str | os.PathLike) else entries_of(graphs, chosen)
    with opened_batch(inputs, path, chosen, share, folder, force, warn) as batch:
        batch.run(executor_for(chosen, warn), lambda _: None)
    return dict(batch.written + batch.kept)


@contextmanager
def _merged(paths: Iterable[FilePath]) -> Iterator["Merged"]:
    from sgon_sat.reports.merging import Merged

    with scratch_database() as database:
        records = Merged([checked("path", FILE, path) for path in paths], database, warn)
        for lack in records.missing_shards():
            warn(f"incomplete: {lack}")
        yield records


@in_keywords()
def read_results(path: FilePath, *more: FilePath) -> list[Record]:
    """One record for each graph and quantity, merged as by `report`. A missing shard gives a warning."""
    with _merged((path, *more)) as records:
        return list(records)


@in_keywords()
def report(
    path: FilePath,
    *more: FilePath,
    style: str = "table",
    only: str | None = None,
    by: str = "n",
    columns: Sequence[str] = (),
    where: str | None = None,
) -> str:
    """The tables of the command `report`, as "table", "csv" or "latex". It warns of undecided graphs."""
    from sgon_sat.reports.report import GROUPS, Report
    from sgon_sat.reports.tables import WRITERS, write_tables

    style, by = checked("style", one_of(*WRITERS), style), checked("by", one_of(*GROUPS), by)
    only = only and checked("only", one_of("graphs", "counts"), only)
    with _merged((path, *more)) as records:
        found, text = Report(records, [str(where)] if where else [], style), io.StringIO()
        write_tables(found.tables(only, checked("columns", NAMES, columns), by), style, text)
        for doubt in found.undecided():
            warn(doubt)
    return text.getvalue()
