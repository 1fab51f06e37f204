"""The same graphs under several encodings and solvers. See docs/comparing.md."""

import os
import shlex
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, NoReturn

from sgon_sat.api.inputs import Inputs, files_and_entries, inputs_of
from sgon_sat.api.keywords import in_keywords
from sgon_sat.backends.sat import COMMAND
from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.core.ranges import POSITIVE, Range, checked
from sgon_sat.files import FilePath, warn
from sgon_sat.options import FILE, NAMES, Options
from sgon_sat.reports.cactus import plot_file
from sgon_sat.reports.compare import Comparison, contenders
from sgon_sat.reports.runs import DEFAULTS, Runs
from sgon_sat.search.result import Record


def _commands(given: Any) -> list[str]:
    commands = [given] if isinstance(given, str) else given
    return [line if isinstance(line, str) else shlex.join(map(os.fspath, line)) for line in commands]


COMMANDS = Range("a list of commands, each a string or a list of words", _commands)


class Request(NamedTuple):
    """What `compare` is told, beside the graphs and the options."""

    encodings: Sequence[str]
    solvers: Sequence[str]
    commands: Sequence[str]
    seeds: int
    out: str | None
    plot: str | None
    force: bool


def comparison_of(
    inputs: Inputs,
    options: Options,
    request: Request,
    notify: Callable[[str], None],
    refuse: Callable[[str], None],
) -> Comparison:
    """Ready to run. `refuse` is given the error of each graph that cannot be read."""
    solvers = [*request.solvers, *(COMMAND + line for line in request.commands)]
    field = contenders(options, request.encodings, solvers)
    files, found = files_and_entries(inputs, options, (request.out, request.plot), notify)
    saved = Runs(os.devnull if request.out is None else request.out, request.force, files)
    plot, entries = plot_file(request.plot, request.force, files), []
    for entry in found:
        if entry.graph:
            entries.append(entry)
        else:
            refuse(str(entry.error))
    return Comparison(entries, field, range(options.seed, options.seed + request.seeds), saved, plot)


def _refuse(error: str) -> NoReturn:
    raise InputError(error)


@in_keywords()
def compare(
    graphs: FilePath | Iterable[object],
    encodings: Sequence[str] = (),
    solvers: Sequence[str] = (),
    *,
    commands: Sequence[str | Sequence[FilePath]] = (),
    seeds: int = 1,
    out: FilePath | None = None,
    plot: FilePath | None = None,
    force: bool = False,
    **options: Any,
) -> list[Record]:
    """A record of each graph under each of the encodings, which by default are all, with its effort.

    `graphs` is the path of a file or folder, or what `solve_many` takes. The bounds are off, and each run has
    60 seconds, unless the options say otherwise. `out` keeps the runs, and the same call resumes from it.
    """
    request = Request(
        checked("encodings", NAMES, encodings),
        checked("solvers", NAMES, solvers),
        checked("commands", COMMANDS, commands),
        checked("seeds", POSITIVE, seeds),
        None if out is None else checked("out", FILE, out),
        None if plot is None else checked("plot", FILE, plot),
        force,
    )
    chosen = Options(**DEFAULTS | options)
    comparison = comparison_of(inputs_of(graphs, chosen), chosen, request, warn, _refuse)
    comparison.run(chosen.jobs, lambda *_: None)
    if contradiction := next(comparison.standings().contradictions(), None):
        raise SolverError(f"contradiction: {contradiction}")
    return comparison.records
