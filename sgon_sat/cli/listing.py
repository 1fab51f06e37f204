"""`sgon-sat solve FILE --all OUT.jsonl`"""

import argparse
import json
import sys
from contextlib import suppress
from itertools import islice
from typing import Any

from sgon_sat.api.listing import Listed, listed
from sgon_sat.cli.output import Exit, notice, say
from sgon_sat.core.errors import InputError
from sgon_sat.evidence.saving import LIST, is_about_the_same
from sgon_sat.execution.limits import INTERRUPT
from sgon_sat.files import Output
from sgon_sat.options import Options
from sgon_sat.search.result import Result


class Listing:
    def __init__(self, args: argparse.Namespace) -> None:
        self._args, self._output = args, Output(args.all, LIST, args.force, [args.file])

    def run(self, result: Result, options: Options) -> tuple[dict[str, Any], int]:
        """Lists in the time that the search has left. Gives its keys of the record, and an exit code."""
        args = self._args
        sys.stdout.flush()  # the list may take far longer than the value
        with listed(result, options, args.up_to_symmetry, args.all_limit) as found:
            _, is_complete, stopped_by, error = found
            orbits = [json.loads(line).get("orbit", 1) for line in found.lines()]
            if error:
                notice(f"error: {error}")
            self._save(found, len(orbits))

        if not args.json:
            count = (
                f"{len(orbits):,}" + f" up to symmetry, which stand for {sum(orbits):,}" * args.up_to_symmetry
            )
            cause = stopped_by or ("an error" if error else "there are more than --all-limit")
            state = "complete" if is_complete else f"incomplete ({cause})"
            say(f"  optimal {options.definition.listed} in {args.all}: {count}; the list is {state}")
        fields = {"listed": len(orbits), "represented": sum(orbits), "complete": is_complete}
        return fields | {"stopped_by": stopped_by}, _code(stopped_by, error)

    def _save(self, found: Listed, lines: int) -> None:
        path, is_cut_short = self._output.path, found.stopped_by or found.error
        if not lines:
            notice(f"{path} was not written: nothing had been listed")
        elif is_cut_short and self._holds_more(json.loads(next(found.lines())), lines):
            notice(f"{path} was left as it is: it holds a longer list for this graph")
        else:
            self._output.write(found.lines())

    def _holds_more(self, first: dict[str, Any], lines: int) -> bool:
        if not (self._output.is_stream or self._args.force):
            with suppress(OSError, ValueError), open(self._output.path, "rb") as old:
                return is_about_the_same(json.loads(next(islice(old, lines, None), b"{}")), first)
        return False


def _code(stopped_by: str | None, error: Exception | None) -> int:
    if stopped_by:
        return Exit.INTERRUPTED if stopped_by == INTERRUPT else Exit.OPEN
    return Exit.BAD_INPUT if isinstance(error, InputError) else Exit.FAILED if error else Exit.OK
