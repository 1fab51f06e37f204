"""`sgon-sat batch PATH... --out RESULTS.jsonl`"""

import argparse
import sys
import time

from sgon_sat.api.results import SHARD, opened_batch
from sgon_sat.batch.inputs import estimate_count
from sgon_sat.cli.options import add_options, add_shared, options_of, read_options, typed
from sgon_sat.cli.output import CODES, Exit, notice, print_json, say, worst
from sgon_sat.cli.progress import Progress
from sgon_sat.core.errors import InputError
from sgon_sat.execution.many import executor_for
from sgon_sat.files import require_not_printed_to
from sgon_sat.options import OPTIONS
from sgon_sat.search.result import Record


def configure(parser: argparse.ArgumentParser) -> None:
    add_shared(parser, "paths", "--json", "--force")
    parser.add_argument("--out", "-o", required=True, metavar="RESULTS.jsonl", help="resumed, if it exists")
    parser.add_argument("--certificates", metavar="DIR", help="keep each graph's best witness")
    parser.add_argument(
        "--shard", type=typed(SHARD), default="1/1", metavar="I/N", help="take every Nth graph"
    )
    add_options(parser, OPTIONS.keys() - {"checkpoint"}, census=True)


def run(args: argparse.Namespace) -> int:
    options, started = options_of(args), time.monotonic()
    if args.out == "-":
        raise InputError("--out needs a file, from which the batch can resume; --json prints the records too")
    require_not_printed_to(args.out)
    progress, code = Progress(" graphs"), Exit.OK

    def show(records: list[Record]) -> None:
        for record in records if args.json else ():
            print_json(record, flush=True)
        progress.show(batch.written.total() + batch.kept.total(), batch.kept.total(), batch.total or estimate)

    with opened_batch(
        args.paths, args.out, options, args.shard, args.certificates, args.force, notice
    ) as batch:
        shown = batch.plan.files if sys.stderr.isatty() else ()
        estimate = estimate_count(shown, read_options(args)) // args.shard[1]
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
