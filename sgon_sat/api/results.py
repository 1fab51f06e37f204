"""Writing a results file, and resuming it."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from sgon_sat.api.inputs import Inputs, inputs_of
from sgon_sat.api.keywords import in_keywords
from sgon_sat.batch.inputs import input_files
from sgon_sat.batch.records import STREAM
from sgon_sat.batch.results_file import ResultsFile
from sgon_sat.batch.running import Batch, Plan
from sgon_sat.core.errors import InputError
from sgon_sat.core.ranges import Range, checked, provided
from sgon_sat.execution.many import executor_for, options_for_each
from sgon_sat.files import FilePath, reporting, warn
from sgon_sat.formats import ReadOptions, read_entries
from sgon_sat.options import FILE, Options
from sgon_sat.search.task import require_fit


def _shard(text: str) -> tuple[int, int]:
    index, count = map(int, provided(text, re.fullmatch(r"[0-9]{1,18}/[0-9]{1,18}", text)).split("/"))
    return provided(index, count >= max(1, index)), count


SHARD = Range("I/N, with I from 1 to N (or from 0 to N−1)", _shard)


@contextmanager
def opened_batch(
    inputs: Inputs,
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
    with opened_batch(inputs_of(graphs, chosen), path, chosen, share, folder, force, warn) as batch:
        batch.run(executor_for(chosen, warn), lambda _: None)
    return dict(batch.written + batch.kept)
