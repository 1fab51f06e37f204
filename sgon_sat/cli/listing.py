"""`sgon-sat solve FILE --all OUT.jsonl`"""

import argparse
import json
import os
from itertools import chain
from typing import Any

from sgon_sat.cli.output import Exit, notice
from sgon_sat.core.errors import InputError
from sgon_sat.execution.limits import INTERRUPT, TIME_LIMIT
from sgon_sat.execution.single import run_one
from sgon_sat.files import atomic_write, scratch_folder
from sgon_sat.options import Options
from sgon_sat.search.listing import Complete, ListTask
from sgon_sat.search.result import Result


class Listing:
    """Lists the optimal witnesses in the time that the search has left, and keeps those that it gets to."""

    def __init__(self, args: argparse.Namespace, result: Result, options: Options) -> None:
        self._args, self._stopped_by = args, result.stopped_by
        self._what = options.definition.listed
        self._listed, self._represented, self._is_complete = 0, 0, False
        self._error: Exception | None = None
        seconds = options.time_limit and options.time_limit - result.seconds
        if seconds is not None and seconds <= 0:
            self._stopped_by = self._stopped_by or TIME_LIMIT
        if not self._stopped_by:
            self._run(result, options.but(time_limit=seconds))
        if self._error:
            notice(f"error: {self._error}")
        if not self._listed:
            notice(f"{args.all} was not written: nothing had been listed")

    def _run(self, result: Result, options: Options) -> None:
        args, first = self._args, result.witness
        with scratch_folder() as folder, open(path := os.path.join(folder, "list.jsonl"), "w+b") as draft:
            outcome = run_one(
                ListTask(
                    result.graph, options, result.lower, first, path, args.up_to_symmetry, args.all_limit
                )
            )
            self._is_complete, self._error = outcome.last(Complete) is not None, outcome.error
            self._stopped_by = None if self._is_complete else outcome.stopped_by
            whole_lines = (line for line in draft if line.endswith(b"\n"))  # a limit may cut the last short
            if opening := next(whole_lines, None):
                with atomic_write(args.all, binary=True) as file:
                    for line in chain([opening], whole_lines):
                        file.write(line)
                        self._listed += 1
                        self._represented += json.loads(line)["orbit"] if args.up_to_symmetry else 1

    @property
    def code(self) -> int:
        if self._stopped_by:
            return Exit.INTERRUPTED if self._stopped_by == INTERRUPT else Exit.OPEN
        if self._error:
            return Exit.BAD_INPUT if isinstance(self._error, InputError) else Exit.FAILED
        return Exit.OK

    def fields(self) -> dict[str, Any]:
        """Its keys of the record."""
        return {
            "listed": self._listed,
            "represented": self._represented,
            "complete": self._is_complete,
            "stopped_by": self._stopped_by,
        }

    def __str__(self) -> str:
        count = f"{self._listed:,}"
        if self._args.up_to_symmetry:
            count += f" up to symmetry, which stand for {self._represented:,}"
        cause = self._stopped_by or ("an error" if self._error else "there are more than --all-limit")
        verdict = "the list is complete" if self._is_complete else f"the list is incomplete ({cause})"
        return f"optimal {self._what} in {self._args.all}: {count}; {verdict}"
