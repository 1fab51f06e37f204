"""`sgon-sat report RESULTS.jsonl...`"""

import argparse
import sys

from sgon_sat.batch.results_file import scratch_database
from sgon_sat.cli.options import listed
from sgon_sat.cli.output import Exit, notice, print_json, say, worst
from sgon_sat.reports.expected import check_against
from sgon_sat.reports.merging import Merged
from sgon_sat.reports.report import GROUPS, Report
from sgon_sat.reports.tables import WRITERS, write_tables


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("results", nargs="+", metavar="RESULTS.jsonl", help="- is standard input")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--as", dest="form", choices=WRITERS, default="table", help="default: table")
    form.add_argument("--json", action="store_true", help="print the merged records")
    add(
        "--only",
        choices=("graphs", "counts", "codes"),
        help="just one kind of table, or the graphs in sparse6",
    )
    add("--by", choices=GROUPS, default="n", help="groups the counts (default: n)")
    add("--columns", type=listed, default=(), metavar="A,B,...", help="as in name,genus,sgon,dgon,graph")
    add("--where", action="append", default=[], metavar="CONDITION", help='as in "sgon < dgon and n <= 8"')
    add("--expected", metavar="TABLE", help="check against a table of names and values")


def run(args: argparse.Namespace) -> int:
    with scratch_database() as database:
        records = Merged(args.results, database, notice)
        report, lacks = Report(records, args.where, args.form), list(records.missing_shards())
        codes = [Exit.FAILED if records.contradictions else Exit.OK]
        if args.expected is not None:
            tally = check_against(args.expected, records, report.titles, notice)
            codes.append(Exit.FAILED if tally["differ"] else Exit.OPEN if tally["unsettled"] else Exit.OK)
        codes.append(_print(report, args, is_complete=not lacks))
        for doubt in report.undecided():
            notice(doubt)
            codes.append(Exit.OPEN)
    for lack in lacks:
        notice(f"incomplete: {lack}")
        codes.append(Exit.OPEN)
    return worst(codes)


def _print(report: Report, args: argparse.Namespace, is_complete: bool) -> int:
    code, is_text = Exit.OK, args.form == "table" and not args.json and args.only != "codes"
    if args.json:
        for record in (record for row in report.rows() for record in row.values()):
            if is_complete:  # or a selection would seem to lack a shard
                record["settings"].pop("shard", None)
            print_json(record)
    elif args.only == "codes":
        for row in report.rows():
            if graph := report.get(row, "graph"):
                say(str(graph))
            else:
                notice(f"{report.get(row, 'name')}: its record does not hold the graph")
                code = Exit.BAD_INPUT
    else:
        write_tables(report.tables(args.only, args.columns, args.by), args.form, sys.stdout)
    if is_text:
        print(f"\n{report.totals()}")
    sys.stdout.flush()
    if not is_text:
        notice(report.totals())
    return code
