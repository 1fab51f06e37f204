"""`sgon-sat compare PATH...`"""

import argparse
import os
import sys

from sgon_sat.batch.inputs import input_files
from sgon_sat.batch.records import kind
from sgon_sat.cli.options import LIMITS, add_options, add_shared, graphs_in, listed, options_of
from sgon_sat.cli.output import CODES, Exit, notice, print_json, show_status, worst
from sgon_sat.cli.progress import Progress
from sgon_sat.core.errors import InputError
from sgon_sat.files import Output, ending_of
from sgon_sat.options import QUESTION, READING, SEARCHING
from sgon_sat.reports.cactus import FORMATS, SEAL, write_cactus
from sgon_sat.reports.compare import DEFAULTS, Comparison, contenders
from sgon_sat.reports.runs import Runs, data_table
from sgon_sat.reports.tables import WRITERS, write_tables
from sgon_sat.search.result import Record


def configure(parser: argparse.ArgumentParser) -> None:
    parser.description = "Run the same graphs under several encodings, by default for at most 60 s each."
    add_shared(parser, "paths", "--force")
    parser.add_argument("--encodings", type=listed, metavar="A,B,...", help="default: all")
    parser.add_argument("--solvers", type=listed, default=(), metavar="A,B,...", help="each where it fits")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--as", dest="form", choices=WRITERS, default="table", help="default: table")
    form.add_argument("--json", action="store_true", help="print one JSON object for each run, as it ends")
    parser.add_argument("--out", "-o", metavar="OUT.csv|.jsonl", help="keep the runs, and resume from them")
    parser.add_argument("--plot", metavar="OUT.png|.svg|.pdf", help="draw a cactus plot")
    searching = (name for name in SEARCHING if name not in ("encoding", "solver"))
    add_options(parser, (*QUESTION, *searching, *LIMITS, "jobs", *READING), **DEFAULTS)


def run(args: argparse.Namespace) -> int:
    options, codes = options_of(args), list[int]()
    field = contenders(options, args.encodings, args.solvers)
    files = input_files(args.paths, (args.out, args.plot), notice)
    saved = Runs(os.devnull if args.out is None else args.out, args.force, files)
    plot = args.plot and ending_of(args.plot, FORMATS) and Output(args.plot, SEAL, args.force, files)
    if not (entries := list(graphs_in(files, args, lambda: codes.append(Exit.BAD_INPUT)))):
        raise InputError(f"{', '.join(args.paths)}: no graphs to compare on")
    comparison, progress = Comparison(entries, field, saved), Progress(" runs")

    def show(records: list[Record], done: int) -> None:
        for record in records:
            codes.append(CODES[kind(record)])
            if record["status"] == "error":
                notice(f"error: {record['name']}, {record['contender']}: {record['message']}")
            if args.json:
                print_json(record, flush=True)
        progress.show(done, earlier, len(entries) * len(field))

    if earlier := len(comparison.records):
        notice(f"runs that are believed from {args.out}, and not made again: {earlier}")
    try:
        try:
            show(comparison.records, earlier)
            comparison.run(options.jobs, show)
        except KeyboardInterrupt:
            notice("interrupted; these are the runs so far")
            codes.append(Exit.INTERRUPTED)
        saved.save()
        if plot and comparison.records:
            write_cactus(plot, comparison.scores(), len(entries), options.time_limit)
    finally:  # a full disk must not cost the table too
        _print(comparison, "json" if args.json else args.form)
        for contradiction in comparison.contradictions():
            notice(f"contradiction: {contradiction}")
            codes.append(Exit.FAILED)
    return worst(codes)


def _print(comparison: Comparison, form: str) -> None:
    show_status("")
    if form != "json":
        tables = [comparison.runs_table(), comparison.scores_table()]
        write_tables([data_table(comparison.records)] if form == "csv" else tables, form, sys.stdout)
    sys.stdout.flush()
    if form in ("csv", "json"):
        write_tables([comparison.scores_table()], "table", sys.stderr)
