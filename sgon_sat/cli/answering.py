"""What `solve` and `decide` share: take each graph of a file in turn, search, save and report."""

import argparse
import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sgon_sat import api
from sgon_sat.cli.options import add_options, options_of, read_options
from sgon_sat.cli.output import Exit, is_output_lost, notice, worst
from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.files import require_writable
from sgon_sat.formats import Entry, read_entries, read_graph
from sgon_sat.options import OPTIONS, Options
from sgon_sat.search.events import Doing
from sgon_sat.search.result import Result, error_record, record
from sgon_sat.search.task import Task, require_fit


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--certificate", metavar="OUT.json", help="save the best morphism or divisor found")
    parser.add_argument("--json", action="store_true", help="print one JSON object for each graph")
    add_options(parser, OPTIONS)


Reporter = Callable[[Entry, Result, Options], None]


def answer_each(
    args: argparse.Namespace, report: Reporter, k: int | None = None, also_writes: str | None = None
) -> int:
    options, code = require_fit(options_of(args)), Exit.OK
    for path in _outputs(args.certificate, options, also_writes):
        require_writable(path, source=args.file)
    if args.certificate or options.checkpoint or also_writes:
        entries = iter([read_graph(args.file, read_options(args))])
    else:
        entries = read_entries(args.file, read_options(args))
    if options.prove and not args.certificate:
        notice("proofs are not kept; to keep one, add --certificate OUT.json")
    for entry in entries:
        code = worst([code, _answer(entry, options, args, report, k)])
        if code == Exit.INTERRUPTED or is_output_lost():
            break
    return code


def _outputs(certificate: str | None, options: Options, other: str | None) -> list[str]:
    paths = [certificate, options.checkpoint]
    if certificate and options.prove:
        from sgon_sat.evidence.storage import ENDINGS, proof_path

        paths += [proof_path(certificate, kind) for kind in ENDINGS]
    outputs = [path for path in paths if path is not None]
    if len(taken := set(map(os.path.realpath, outputs))) < len(outputs):
        raise InputError(f"{options.checkpoint}: the checkpoint and the certificate need different files")
    if other is not None and os.path.realpath(other) in taken:
        raise InputError(f"{other}: the certificate or the checkpoint is to be written there")
    return outputs if other is None else [*outputs, other]


def _answer(entry: Entry, options: Options, args: argparse.Namespace, report: Reporter, k: int | None) -> int:
    def failed(message: str, code: int) -> int:
        notice(f"error: {message}")
        if args.json:
            print_json(error_record(entry.name, options, message, entry.graph))
        elif k is not None and entry.graph:
            print("unknown")
        return code

    for message in entry.notices:
        notice(message)
    if entry.graph is None:
        return failed(str(entry.error), Exit.BAD_INPUT)
    try:
        with _Progress() as watcher:
            task = Task(entry.graph, options, () if k is None else (k,), certify=bool(args.certificate))
            result = api.run(task, watcher)
        code = Exit.OPEN if result.stopped_by else Exit.OK
    except api.Interrupted as interrupt:
        result, code = interrupt.result, Exit.INTERRUPTED
        if interrupt.__cause__:
            notice(str(interrupt.__cause__))
    except InputError as error:  # this graph is refused, but the next may not be
        return failed(f"{entry.name}: {error}", Exit.BAD_INPUT)
    except SolverError as error:
        if isinstance(error, api.Failed) and error.result.has_witness and args.certificate:
            error.result.save(args.certificate)
            notice(f"{args.certificate} holds what had been checked by then")
        return failed(f"{entry.name}: {error}", Exit.FAILED)
    try:
        report(entry, result, options)
        sys.stdout.flush()
    finally:  # a full disk under the output must not cost the certificate
        if args.certificate:
            _save(args.certificate, result, k, options.prove)
    return code


def json_record(entry: Entry, result: Result, prove: bool) -> dict[str, Any]:
    return record(entry.name, result, prove) | {"format": entry.format}


def print_json(record: dict[str, Any]) -> None:
    import json

    print(json.dumps(record))


def _save(path: str, result: Result, k: int | None, prove: bool) -> None:
    witness = result.quantity.witness
    if k is not None and result.at_most(k) is False and not prove:
        notice(f'{path} was not written: only a "yes" has a {witness}; for a "no", add --prove')
    elif not result.has_witness:
        notice(f"{path} was not written: no {witness} had been found")
    else:
        result.save(path)


class _Progress:
    """One line on a terminal, once a run has lasted a second."""

    def __enter__(self) -> Callable[[Result, Doing | None], None] | None:
        self._started, self._line = time.monotonic(), ""
        return self._show if sys.stderr.isatty() else None

    def __exit__(self, *_: object) -> None:
        self._print("")

    def _show(self, result: Result, doing: Doing | None) -> None:
        if (seconds := time.monotonic() - self._started) >= 1:
            what = doing.what if doing else "bounding"
            share = f" ({doing.done} of {doing.cases} cases)" if doing and doing.cases > 1 else ""
            self._print(f"{result.interval}, {what}{share}, {seconds:.0f} s")

    def _print(self, line: str) -> None:
        if line != self._line:
            self._line = line
            with suppress(OSError):  # the terminal may have hung up
                print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)
