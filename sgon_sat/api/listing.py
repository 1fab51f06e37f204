"""Listing every optimal witness within the limits, for `solve_all` and `solve --all`."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, NamedTuple

from sgon_sat.execution.limits import TIME_LIMIT
from sgon_sat.execution.single import run_one
from sgon_sat.files import scratch_folder
from sgon_sat.options import Options
from sgon_sat.search.listing import Complete, ListTask
from sgon_sat.search.result import Result


class Listed(NamedTuple):
    draft: IO[bytes]
    is_complete: bool
    stopped_by: str | None
    error: Exception | None

    def lines(self) -> Iterator[bytes]:
        """One certificate each. A worker that was stopped may have left half a line more."""
        self.draft.seek(0)
        return (line for line in self.draft if line.endswith(b"\n"))


@contextmanager
def listed(result: Result, options: Options, up_to_symmetry: bool, most: int | None) -> Iterator[Listed]:
    """In the time that the search has left."""
    seconds = options.time_limit and options.time_limit - result.seconds
    stopped_by = result.stopped_by or (TIME_LIMIT if seconds is not None and seconds <= 0 else None)
    with scratch_folder() as folder, open(path := os.path.join(folder, "list.jsonl"), "w+b") as draft:
        if stopped_by:
            yield Listed(draft, False, stopped_by, None)
            return
        about = result.graph, options.but(time_limit=seconds), result.lower, result.witness
        outcome = run_one(ListTask(*about, path, up_to_symmetry, most))
        is_complete = outcome.last(Complete) is not None
        yield Listed(draft, is_complete, None if is_complete else outcome.stopped_by, outcome.error)
