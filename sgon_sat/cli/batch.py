"""`sgon-sat batch PATH... --out RESULTS.jsonl`"""

import argparse
import os
import re
import sys
import time

from sgon_sat.batch.inputs import estimate_count, input_files
from sgon_sat.batch.results_file import ResultsFile
from sgon_sat.batch.running import Batch, Plan
from sgon_sat.cli.options import add_options, add_shared, options_of, read_options
from sgon_sat.cli.output import CODES, Exit, notice, print_json, say, worst
from sgon_sat.cli.progress import Progress
from sgon_sat.core.errors import InputError
from sgon_sat.execution.many import executor_for, options_for_each
from sgon_sat.files import reporting
from sgon_sat.options import OPTIONS
from sgon_sat.search.result import Record
from sgon_sat.search.task import require_fit


def configure(parser: argparse.ArgumentParser) -> None:
    add_shared(parser, "paths", "--json", "--force")
    parser.add_argument("--out", "-o", required=True, metavar="RESULTS.jsonl", help="resumed, if it exists")
    parser.add_argument("--certificates", metavar="DIR", help="keep each graph's best witness")
    parser.add_argument("--shard", type=_shard, default=(1, 1), metavar="I/N", help="take every Nth graph")
    add_options(parser, OPTIONS.keys() - {"checkpoint"}, census=True)


def _shard(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]+)/([0-9]+)", text)
    if not match or int(match[2]) < max(1, int(match[1])):
        raise argparse.ArgumentTypeError(f"{text!r} is not I/N, with I from 1 to N (or from 0 to N−1)")
    return int(match[1]), int(match[2])


def run(args: argparse.Namespace) -> int:
    options, reading, started = (
        require_fit(options_of(args), may_be_sequence=True),
        read_options(args),
        time.monotonic(),
    )
    if args.out == "-":
        raise InputError("--out needs a file, from which the batch can resume; --json prints the records too")
    files = input_files(args.paths, (args.out, args.certificates), notice)
    folders = list(filter(os.path.isdir, args.paths))
    plan = Plan(files, folders, reading, options_for_each(options), args.shard, args.certificates, args.force)
    progress, code = Progress(" graphs"), Exit.OK
    estimate = estimate_count(files, reading) // args.shard[1] if sys.stderr.isatty() else 0

    def show(records: list[Record]) -> None:
        for record in records if args.json else ():
            print_json(record, flush=True)
        progress.show(batch.written.total() + batch.kept.total(), batch.kept.total(), batch.total or estimate)

    with ResultsFile(args.out, files, notice) as results:
        if args.certificates is not None:
            with reporting(args.certificates, "make the folder for certificates"):
                os.makedirs(args.certificates, exist_ok=True)
        batch = Batch(plan, results, notice)
        try:
            batch.run(executor_for(options, notice), show)
        except KeyboardInterrupt:
            code = Exit.INTERRUPTED
            notice("interrupted; run the same command again to resume")
    totals = batch.written + batch.kept
    graphs = f"{totals.total()} {'term' if options.is_sequence else 'graph'}{'s' * (totals.total() != 1)}"
    kinds = ", ".join(f"{totals[kind]} {kind}" for kind in CODES)
    ages = f"{batch.written.total()} new, {batch.kept.total()} already recorded"
    (notice if args.json else say)(f"{graphs}: {kinds} ({ages}; {time.monotonic() - started:.1f} s)")
    if batch.kept["open"]:
        notice("an open interval is tried again only under a larger limit than the one that stopped it")
    return worst([code, *map(CODES.__getitem__, totals)])
