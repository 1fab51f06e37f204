"""`sgon-sat report RESULTS...`"""

import argparse
import sys
from collections.abc import Iterator

from sgon_sat.api.reporting import held_against, merged
from sgon_sat.cli.options import add_shared, listed
from sgon_sat.cli.output import Exit, notice, print_json, say, worst
from sgon_sat.reports.cactus import plot_file
from sgon_sat.reports.merged_runs import MergedRuns
from sgon_sat.reports.merging import Merged
from sgon_sat.reports.report import GROUPS, Report
from sgon_sat.reports.tables import WRITERS, write_tables


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("results", nargs="+", metavar="RESULTS", help="files of batch, or of compare; - is standard input")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--as", dest="form", choices=WRITERS, default="table", help="default: table")
    form.add_argument("--json", action="store_true", help="print the merged records")
    add(
        "--only",
        choices=("graphs", "counts", "codes", "scores", "runs"),
        help="just one table; codes are the graphs in sparse6, and scores and runs are those of compare",
    )
    add("--by", choices=GROUPS, default="n", help="groups the counts (default: n)")
    add("--columns", type=listed, default=(), metavar="A,B,...", help="as in name,genus,sgon,dgon,graph")
    add("--where", action="append", default=[], metavar="CONDITION", help='as in "sgon < dgon and n <= 8"')
    add("--expected", metavar="TABLE", help="check against a table of names and values")
    add_shared(parser, "--plot", "--force")


def run(args: argparse.Namespace) -> int:
    plot = plot_file(args.plot, args.force, [*args.results, args.expected])
    with merged(args.results, notice, args.where, plot) as records:
        codes = [Exit.FAILED if records.contradictions else Exit.OK]
        if args.expected is not None:
            codes.append(_check(records, args.expected))
        if isinstance(records, Merged):
            codes += _report_results(records, args)
        elif args.json:
            for record in records:
                print_json(record)
        else:
            write_tables(records.tables(args.only, args.columns, args.form), args.form, sys.stdout)
    return worst(codes)


def _check(records: Merged | MergedRuns, path: str) -> int:
    tally = held_against(records, path, notice)
    notice(
        f"{path}: {tally['agree']} agree, {tally['differ']} differ, {tally['unsettled']} unsettled; "
        f"{tally['unlisted']} graphs are not in the table, and {tally['unused']} rows have no result"
    )
    return Exit.FAILED if tally["differ"] else Exit.OPEN if tally["unsettled"] else Exit.OK


def _report_results(records: Merged, args: argparse.Namespace) -> Iterator[int]:
    report, lacks = Report(records, args.where, args.form), list(records.missing_shards())
    yield _print(report, args, is_complete=not lacks)
    for doubt in (*report.undecided(), *(f"incomplete: {lack}" for lack in lacks)):
        notice(doubt)
        yield Exit.OPEN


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
