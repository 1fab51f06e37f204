"""`sgon-sat compare PATH...`"""

import argparse
import sys

from sgon_sat.api.comparing import Request, comparison_of
from sgon_sat.batch.records import kind
from sgon_sat.cli.options import LIMITS, add_options, add_shared, listed, options_of, typed
from sgon_sat.cli.output import CODES, Exit, notice, print_json, show_status, worst
from sgon_sat.cli.progress import Progress
from sgon_sat.core.errors import InputError
from sgon_sat.core.ranges import POSITIVE
from sgon_sat.options import QUESTION, READING, SEARCHING
from sgon_sat.reports.compare import Comparison
from sgon_sat.reports.runs import DEFAULTS, data_table
from sgon_sat.reports.tables import WRITERS, write_tables
from sgon_sat.search.result import Record


def configure(parser: argparse.ArgumentParser) -> None:
    parser.description = "Run the same graphs under several encodings, by default for at most 60 s each."
    add, form = parser.add_argument, parser.add_mutually_exclusive_group()
    add_shared(parser, "paths", "--force", "--plot")
    add("--encodings", type=listed, default=(), metavar="A,B,...", help="default: all")
    add("--solvers", type=listed, default=(), metavar="A,B,...", help="each where it fits")
    what = 'an outside SAT solver, as in "kissat -q"; give it once for each'
    add("--command", dest="commands", action="append", default=[], metavar="COMMAND", help=what)
    what = "make N runs of each, with the seeds from --seed on; every seed but 0 relabels the graph"
    add("--seeds", type=typed(POSITIVE), default=1, metavar="N", help=what)
    add("--out", "-o", metavar="OUT.csv|.jsonl", help="keep the runs, and resume from them")
    form.add_argument("--as", dest="form", choices=WRITERS, default="table", help="default: table")
    form.add_argument("--json", action="store_true", help="print one JSON object for each run, as it ends")
    searching = (name for name in SEARCHING if name not in ("encoding", "solver"))
    add_options(parser, (*QUESTION, *searching, *LIMITS, "jobs", *READING), **DEFAULTS)


def run(args: argparse.Namespace) -> int:
    options, codes, progress = options_of(args), list[int](), Progress(" runs")

    def refuse(error: str) -> None:
        notice(f"error: {error}")
        codes.append(Exit.BAD_INPUT)

    def show(records: list[Record], done: int) -> None:
        for record in records:
            codes.append(CODES[kind(record)])
            if record["status"] == "error":
                notice(f"error: {record['name']}, {record['contender']}: {record['message']}")
            if args.json:
                print_json(record, flush=True)
        progress.show(done, earlier, comparison.total)

    request = Request._make(getattr(args, name) for name in Request._fields)
    if not (comparison := comparison_of(args.paths, options, request, notice, refuse)).total:
        raise InputError(f"{', '.join(args.paths)}: no graphs to compare on")
    if earlier := len(comparison.records):
        notice(f"runs that are believed from {args.out}, and not made again: {earlier}")
    try:
        show(comparison.records, earlier)
        comparison.run(options.jobs, show)
    except KeyboardInterrupt:
        notice("interrupted; these are the runs so far")
        codes.append(Exit.INTERRUPTED)
    finally:  # a full disk must not cost the table too
        codes.append(_conclude(comparison, "json" if args.json else args.form))
    return worst(codes)


def _conclude(comparison: Comparison, form: str) -> int:
    standings = comparison.standings()
    show_status("")
    if form != "json":
        tables = [standings.runs_table(), standings.scores_table()]
        write_tables([data_table(comparison.records)] if form == "csv" else tables, form, sys.stdout)
    sys.stdout.flush()
    if form in ("csv", "json"):
        write_tables([standings.scores_table()], "table", sys.stderr)
    contradictions = [f"contradiction: {text}" for text in standings.contradictions()]
    for remark in (*standings.remarks(), *contradictions):
        notice(remark)
    return Exit.FAILED if contradictions else Exit.OK
