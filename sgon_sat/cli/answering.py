"""What `solve` and `decide` share: take each graph of a file in turn, search, report and save."""

import argparse
import sys
import time
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import TYPE_CHECKING

from sgon_sat import api
from sgon_sat.cli.options import add_options, add_shared, options_of, read_options
from sgon_sat.cli.output import Exit, is_output_lost, notice, print_json, show_status, worst
from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.execution.single import Watcher
from sgon_sat.files import is_stream, require_distinct
from sgon_sat.formats import Entry, read_entries, read_graph
from sgon_sat.options import OPTIONS, Options
from sgon_sat.search.events import Doing
from sgon_sat.search.result import Result, error_record
from sgon_sat.search.task import Task, require_fit

if TYPE_CHECKING:
    from sgon_sat.evidence.saving import CertificateFile

Reporter = Callable[[Entry, Result, Options], int]  # gives an exit code of its own


def configure(parser: argparse.ArgumentParser) -> None:
    add_shared(parser, "--certificate", "--json", "--force")
    add_options(parser, OPTIONS)


def answer_each(
    args: argparse.Namespace, report: Reporter, k: int | None = None, also_writes: str | None = None
) -> int:
    options, code = require_fit(options_of(args), may_be_sequence=k is None and also_writes is None), Exit.OK
    paths = [path for path in (args.certificate, options.checkpoint, also_writes) if path is not None]
    require_distinct(paths)
    if not _certificate_file(args, options.first_term, options.is_sequence) and options.prove:
        notice("proofs are not kept; to keep one, add --certificate OUT.json")
    reading = read_options(args)
    for entry in [read_graph(args.file, reading)] if paths else read_entries(args.file, reading):
        code = worst([code, _answer_terms(entry, options, args, report, k)])
        if code == Exit.INTERRUPTED or is_output_lost():
            break
    return code


def _answer_terms(
    entry: Entry, options: Options, args: argparse.Namespace, report: Reporter, k: int | None
) -> int:
    """A sequence has several. It ends at its first error."""
    if (graph := entry.graph) is None:
        return _failed(entry, options.first_term, args.json, k, str(entry.error), Exit.BAD_INPUT)
    code, targets = Exit.OK, () if k is None else (k,)
    kept = cache(partial(_certificate_file, args, is_term=options.is_sequence))
    tasks = (Task(graph, term, targets, certify=kept(term) is not None) for term in options.terms(graph))
    results = api.run_terms(tasks, _watcher if sys.stderr.isatty() else None)
    for term in options.terms(graph):
        code = worst([code, _answer(entry, term, args.json, report, k, kept(term), results)])
        if code not in (Exit.OK, Exit.OPEN) or is_output_lost():
            return code
    next(results, None)  # which raises any error that came after the last term
    return code


def _certificate_file(args: argparse.Namespace, options: Options, is_term: bool) -> "CertificateFile | None":
    """Each term of a sequence has its own, such as OUT-dgon_2.json."""
    if (path := args.certificate) is None:
        return None
    from sgon_sat.evidence.saving import CertificateFile

    if is_term and path != "-" and not is_stream(path):
        path = f"{path.removesuffix('.json')}-{options.quantity.label.replace(' ', '-')}.json"
    return CertificateFile(path, args.force, [args.file])


def _answer(
    entry: Entry,
    options: Options,
    as_json: bool,
    report: Reporter,
    k: int | None,
    kept: "CertificateFile | None",
    results: Iterator[Result],
) -> int:
    failed = partial(_failed, entry, options, as_json, k)
    try:
        result = next(results)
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


def _failed(entry: Entry, options: Options, as_json: bool, k: int | None, message: str, code: int) -> int:
    notice(f"error: {message}")
    if as_json:
        print_json(error_record(entry.name, options, message, entry.graph))
    elif k is not None and entry.graph:
        print("unknown")
    return code


def _watcher(task: Task) -> Watcher:
    return partial(_show, task, time.monotonic())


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
