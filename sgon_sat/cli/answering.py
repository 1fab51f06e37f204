"""What `solve` and `decide` share: take each graph of a file in turn, search, report and save."""

import argparse
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Optional

from sgon_sat import api
from sgon_sat.cli.options import add_options, add_shared, options_of, read_options
from sgon_sat.cli.output import Exit, is_output_lost, notice, print_json, show_status, worst
from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.files import require_distinct
from sgon_sat.formats import Entry, read_entries, read_graph
from sgon_sat.options import OPTIONS, Options
from sgon_sat.search.events import Doing
from sgon_sat.search.result import Result, error_record
from sgon_sat.search.task import Task, require_fit

if TYPE_CHECKING:
    from sgon_sat.evidence.saving import CertificateFile

Kept = Optional["CertificateFile"]
Reporter = Callable[[Entry, Result, Options], int]  # gives an exit code of its own


def configure(parser: argparse.ArgumentParser) -> None:
    add_shared(parser, "--certificate", "--json", "--force")
    add_options(parser, OPTIONS)


def answer_each(
    args: argparse.Namespace, report: Reporter, k: int | None = None, also_writes: str | None = None
) -> int:
    options, kept, code = require_fit(options_of(args)), None, Exit.OK
    paths = [path for path in (args.certificate, options.checkpoint, also_writes) if path is not None]
    require_distinct(paths)
    if args.certificate is not None:
        from sgon_sat.evidence.saving import CertificateFile

        kept = CertificateFile(args.certificate, args.force, [args.file])
    elif options.prove:
        notice("proofs are not kept; to keep one, add --certificate OUT.json")
    reading = read_options(args)
    for entry in [read_graph(args.file, reading)] if paths else read_entries(args.file, reading):
        code = worst([code, _answer(entry, options, args.json, report, k, kept)])
        if code == Exit.INTERRUPTED or is_output_lost():
            break
    return code


def _answer(
    entry: Entry, options: Options, as_json: bool, report: Reporter, k: int | None, kept: Kept
) -> int:
    def failed(message: str, code: int) -> int:
        notice(f"error: {message}")
        if as_json:
            print_json(error_record(entry.name, options, message, entry.graph))
        elif k is not None and entry.graph:
            print("unknown")
        return code

    if entry.graph is None:
        return failed(str(entry.error), Exit.BAD_INPUT)
    try:
        task = Task(entry.graph, options, () if k is None else (k,), certify=kept is not None)
        result = api.run(task, partial(_show, task, time.monotonic()) if sys.stderr.isatty() else None)
        code = Exit.OPEN if result.stopped_by else Exit.OK
    except api.Interrupted as interrupt:
        result, code = interrupt.result, Exit.INTERRUPTED
        if interrupt.__cause__:
            notice(str(interrupt.__cause__))
    except InputError as error:  # this graph is refused, but the next may not be
        return failed(f"{entry.name}: {error}", Exit.BAD_INPUT)
    except SolverError as error:
        if isinstance(error, api.Failed) and error.result.has_witness and kept:
            notice(error.result.save_to(kept) or f"{kept.path} holds what had been checked by then")
        return failed(f"{entry.name}: {error}", Exit.FAILED)
    try:
        code = worst([code, report(entry, result, options)])
        sys.stdout.flush()
    finally:  # a full disk under the output must not cost the certificate
        if kept and (remark := _save(kept, result, k, options.prove)):
            notice(remark)
    return code


def _show(task: Task, started: float, events: list[object]) -> None:
    if (seconds := time.monotonic() - started) >= 1:
        result, doing = task.result(events), next((event for event in events if type(event) is Doing), None)
        share = f" ({doing.done} of {doing.cases} cases)" if doing and doing.cases > 1 else ""
        show_status(f"{result.interval}, {doing.what if doing else 'bounding'}{share}, {seconds:.0f} s")


def _save(kept: "CertificateFile", result: Result, k: int | None, prove: bool) -> str | None:
    witness, is_upper = result.quantity.witness, result.quantity.definition.witness_end == "upper"
    if k is not None and result.at_most(k) is (not is_upper) and not prove:
        shown, other = ("yes", "no") if is_upper else ("no", "yes")
        return f'{kept.path} was not written: only a "{shown}" has a {witness}; for a "{other}", add --prove'
    if not result.has_witness:
        return f"{kept.path} was not written: no {witness} had been found"
    return result.save_to(kept)
