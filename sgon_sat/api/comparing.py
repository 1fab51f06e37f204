"""The same graphs under several encodings and solvers. See docs/encodings.md."""

import os
from collections.abc import Iterable, Sequence
from typing import Any

from sgon_sat.api.keywords import in_keywords
from sgon_sat.api.results import entries_of
from sgon_sat.batch.inputs import input_files
from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.core.ranges import checked
from sgon_sat.files import FilePath, warn
from sgon_sat.formats import ReadOptions, read_entries
from sgon_sat.options import FILE, NAMES, Options
from sgon_sat.reports.compare import DEFAULTS, Comparison, contenders
from sgon_sat.reports.runs import Runs
from sgon_sat.search.result import Record


@in_keywords()
def compare(
    graphs: FilePath | Iterable[object],
    encodings: Sequence[str] = (),
    solvers: Sequence[str] = (),
    *,
    out: FilePath | None = None,
    force: bool = False,
    **options: Any,
) -> list[Record]:
    """A record of each graph under each of the encodings, which by default are all, with its effort.

    `graphs` is the path of a file or folder, or what `solve_many` takes. The bounds are off, and each run has
    60 seconds, unless the options say otherwise. `out` keeps the runs, and the same call resumes from it.
    """
    chosen, path = Options(**DEFAULTS | options), os.devnull if out is None else checked("out", FILE, out)
    field = contenders(chosen, checked("encodings", NAMES, encodings), checked("solvers", NAMES, solvers))
    if isinstance(graphs, str | os.PathLike):
        files = input_files([os.fspath(graphs)], [path], warn)
        entries = [entry for file in files for entry in read_entries(file, ReadOptions.of(chosen))]
    else:
        files, entries = [], list(entries_of(graphs, chosen))
    if errors := [str(entry.error) for entry in entries if not entry.graph]:
        raise InputError(errors[0])
    comparison = Comparison(entries, field, saved := Runs(path, force, files))
    try:
        comparison.run(chosen.jobs, lambda *_: None)
    finally:
        saved.save()
    if contradiction := next(comparison.contradictions(), None):
        raise SolverError(f"contradiction: {contradiction}")
    return comparison.records
