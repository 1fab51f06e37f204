"""`sgon-sat solve FILE --all OUT.jsonl`"""

import argparse
import json
import os
import sys
from contextlib import suppress
from itertools import islice
from typing import IO, Any

from sgon_sat.cli.output import Exit, notice, say
from sgon_sat.core.errors import InputError
from sgon_sat.evidence.saving import LIST, is_about_the_same
from sgon_sat.execution.limits import INTERRUPT, TIME_LIMIT
from sgon_sat.execution.single import run_one
from sgon_sat.files import Output, scratch_folder
from sgon_sat.options import Options
from sgon_sat.search.listing import Complete, ListTask
from sgon_sat.search.result import Result


class Listing:
    def __init__(self, args: argparse.Namespace) -> None:
        self._args, self._output = args, Output(args.all, LIST, args.force, [args.file])

    def run(self, result: Result, options: Options) -> tuple[dict[str, Any], int]:
        """Lists in the time that the search has left. Gives its keys of the record, and an exit code."""
        args, orbits, is_complete, error = self._args, list[int](), False, None
        seconds = options.time_limit and options.time_limit - result.seconds
        stopped_by = result.stopped_by or (TIME_LIMIT if seconds is not None and seconds <= 0 else None)
        sys.stdout.flush()  # the list may take far longer than the value
        with scratch_folder() as folder, open(path := os.path.join(folder, "list.jsonl"), "w+b") as draft:
            if not stopped_by:
                about = result.graph, options.but(time_limit=seconds), result.lower, result.witness
                outcome = run_one(ListTask(*about, path, args.up_to_symmetry, args.all_limit))
                is_complete, error = outcome.last(Complete) is not None, outcome.error
                stopped_by = None if is_complete else outcome.stopped_by
                orbits = [json.loads(line).get("orbit", 1) for line in draft if line.endswith(b"\n")]
            if error:
                notice(f"error: {error}")
            self._save(draft, len(orbits), is_cut_short=bool(stopped_by or error))

        if not args.json:
            count = (
                f"{len(orbits):,}" + f" up to symmetry, which stand for {sum(orbits):,}" * args.up_to_symmetry
            )
            cause = stopped_by or ("an error" if error else "there are more than --all-limit")
            state = "complete" if is_complete else f"incomplete ({cause})"
            say(f"  optimal {options.definition.listed} in {args.all}: {count}; the list is {state}")
        fields = {"listed": len(orbits), "represented": sum(orbits), "complete": is_complete}
        return fields | {"stopped_by": stopped_by}, _code(stopped_by, error)

    def _save(self, draft: IO[bytes], lines: int, is_cut_short: bool) -> None:
        path = self._output.path
        draft.seek(0)
        if not lines:
            notice(f"{path} was not written: nothing had been listed")
        elif is_cut_short and self._holds_more(json.loads(draft.readline()), lines):
            notice(f"{path} was left as it is: it holds a longer list for this graph")
        else:
            draft.seek(0)
            self._output.write(islice(draft, lines))

    def _holds_more(self, first: dict[str, Any], lines: int) -> bool:
        if not (self._output.is_stream or self._args.force):
            with suppress(OSError, ValueError), open(self._output.path, "rb") as old:
                return is_about_the_same(json.loads(next(islice(old, lines, None), b"{}")), first)
        return False


def _code(stopped_by: str | None, error: Exception | None) -> int:
    if stopped_by:
        return Exit.INTERRUPTED if stopped_by == INTERRUPT else Exit.OPEN
    return Exit.BAD_INPUT if isinstance(error, InputError) else Exit.FAILED if error else Exit.OK
