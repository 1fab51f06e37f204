"""What `solve` and `decide` share: take each graph of a file in turn, search, save and report."""

import argparse
import sys
import time
from collections.abc import Callable
from typing import Any

from sgon_sat.cli import options
from sgon_sat.cli.output import Exit, notice, worst
from sgon_sat.cli.reading import add_read_options, read_options
from sgon_sat.core.errors import SolverError
from sgon_sat.files import require_writable, write_json
from sgon_sat.formats import Entry, read_entries, read_graph
from sgon_sat.search.result import Result, error_record
from sgon_sat.search.supervisor import Interrupted, Supervisor


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--certificate", metavar="OUT.json", help="save the best morphism found")
    parser.add_argument("--json", action="store_true", help="print one JSON object for each graph")
    options.add_search_options(parser)
    options.add_limit_options(parser)
    add_read_options(parser)


def answer_each(
    args: argparse.Namespace, report: Callable[[Entry, Result], None], k: int | None = None
) -> int:
    settings, limits = options.settings(args), options.limits(args)
    if args.certificate:
        require_writable(args.certificate, source=args.file)
        entries = iter([read_graph(args.file, read_options(args))])
    else:
        entries = read_entries(args.file, read_options(args))

    def failed(entry: Entry, message: str, code: int) -> int:
        notice(f"error: {message}")
        if args.json:
            print_json(error_record(entry.name, settings.encoding, message, entry.graph))
        elif k is not None and entry.graph:
            print("unknown")
        return code

    def answer(entry: Entry) -> int:
        for message in entry.notices:
            notice(message)
        if entry.graph is None:
            return failed(entry, str(entry.error), Exit.BAD_INPUT)
        progress = _Progress()
        try:
            result = supervisor.solve(entry.graph, settings, k, progress.show)
            code = Exit.OPEN if (result.sgon if k is None else result.at_most(k)) is None else Exit.OK
        except Interrupted as interrupt:
            result, code = interrupt.result, Exit.INTERRUPTED
        except SolverError as error:
            return failed(entry, f"{entry.name}: {error}", Exit.FAILED)
        finally:
            progress.clear()
        report(entry, result)
        sys.stdout.flush()
        if args.certificate:
            _save(args.certificate, result, k)
        return code

    code = Exit.OK
    with Supervisor(limits, args.jobs) as supervisor:
        for entry in entries:
            if (code := worst([code, answer(entry)])) == Exit.INTERRUPTED:
                break
    return code


def interval(result: Result) -> str:
    if result.sgon is not None:
        return f"sgon = {result.sgon}"
    return f"sgon ≥ {result.lower}" if result.upper is None else f"{result.lower} ≤ sgon ≤ {result.upper}"


def print_json(record: dict[str, Any]) -> None:
    import json

    print(json.dumps(record))


def _save(path: str, result: Result, k: int | None) -> None:
    if k is not None and result.at_most(k) is False:
        notice(f'{path} was not written: only a "yes" has a morphism')
    elif result.certificate is None:
        notice(f"{path} was not written: no morphism had been found")
    else:
        write_json(path, result.certificate)


class _Progress:
    """One line on a terminal, once a run has lasted a second."""

    def __init__(self) -> None:
        self._started = time.monotonic()
        self._enabled, self._visible = sys.stderr.isatty(), False

    def show(self, result: Result, k: int | None) -> None:
        if self._enabled and (seconds := time.monotonic() - self._started) >= 1:
            doing = "bounding" if k is None else f"trying k = {k}"
            print(
                f"\r\x1b[K{interval(result)}, {doing}, {seconds:.0f} s", end="", file=sys.stderr, flush=True
            )
            self._visible = True

    def clear(self) -> None:
        if self._visible:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
