"""Many graphs as a benchmark set for outside solvers. See docs/comparing.md."""

from collections.abc import Callable, Generator, Iterable
from typing import Any

from sgon_sat.api.formulas import format_for
from sgon_sat.api.inputs import Inputs, files_and_entries, inputs_of
from sgon_sat.api.keywords import in_keywords
from sgon_sat.core.errors import InputError
from sgon_sat.core.ranges import checked, one_of
from sgon_sat.exchange.benchmarks import TIME_LIMIT, BenchmarkSet
from sgon_sat.exchange.round_trip import FORMATS
from sgon_sat.files import FilePath, is_among, warn
from sgon_sat.options import ENCODING, FILE, READING, Options
from sgon_sat.search.result import Record


def write_set(
    inputs: Inputs,
    folder: str,
    style: str | None,
    encoding: str | None,
    options: Options,
    force: bool,
    notify: Callable[[str], None],
) -> Generator[Record | Exception, None, None]:
    """Yields each row of the index, and each error once it has been told. No error stops the rest."""
    if isinstance(inputs, list) and is_among(folder, inputs):
        raise InputError(f"{folder}: cannot write: it is the input; give the formulas a folder of their own")
    files, entries = files_and_entries(inputs, options, [folder], notify)
    formulas = BenchmarkSet(folder, style or format_for("-", encoding), encoding, options, force, files)
    try:
        for entry in entries:
            if not entry.graph:
                notify(f"error: {entry.error}")
                yield InputError(entry.error)
                continue
            for row in formulas.add(entry.name, entry.graph):
                if error := row.pop("error", None):
                    which = "formulas" if row["k"] is None else f"formula for k = {row['k']}"
                    notify(f"{entry.name}: no {which}: {error}")
                    yield error
                yield row
    finally:
        formulas.save()


@in_keywords()
def export_set(
    graphs: FilePath | Iterable[object],
    folder: FilePath,
    *,
    encoding: str | None = None,
    style: str | None = None,
    force: bool = False,
    **options: Any,
) -> list[Record]:
    """Writes each graph's formulas at sgon − 1 and sgon, and gives their rows of the index.

    The style is "cnf", "lp" or "mps". The options are `reduce`, the limits and those for reading. A graph
    that fails gives a warning.
    """
    if unknown := options.keys() - {"reduce", "time_limit", "memory_limit", *READING}:
        raise InputError(f"export_set has no option {min(unknown)!r}")
    chosen, path = Options(**{"time_limit": TIME_LIMIT} | options), checked("folder", FILE, folder)
    style = style and checked("style", one_of(*FORMATS), style)
    encoding = encoding and checked("encoding", ENCODING, encoding)
    found = write_set(inputs_of(graphs, chosen), path, style, encoding, chosen, force, warn)
    return [row for row in found if not isinstance(row, Exception)]
