"""`sgon-sat report RESULTS.jsonl...`"""

import argparse
import json
import sys
from collections.abc import Iterator
from functools import partial

from sgon_sat.batch.results_file import scratch_database
from sgon_sat.cli.output import Exit, notice, worst
from sgon_sat.core.errors import InputError
from sgon_sat.reports.conditions import Condition
from sgon_sat.reports.expected import Expected
from sgon_sat.reports.merging import Merged
from sgon_sat.reports.report import Rows, counts_tables, default_columns, graphs_table, totals
from sgon_sat.reports.rows import Columns, Row, rows_of
from sgon_sat.reports.tables import WRITERS


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("results", nargs="+", metavar="RESULTS.jsonl", help="- is standard input")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--as", dest="form", choices=WRITERS, default="table", help="default: table")
    form.add_argument("--json", action="store_true", help="print the merged records")
    parser.add_argument(
        "--only",
        choices=("graphs", "counts", "codes"),
        help="just a row for each graph, the counts, or the graphs in sparse6 (default: graphs and counts)",
    )
    parser.add_argument(
        "--by", choices=("n", "m", "genus"), default="n", help="groups the counts (default: n)"
    )
    parser.add_argument(
        "--columns", metavar="A,B,...", help="of the graphs, as in name,genus,sgon,dgon,graph"
    )
    parser.add_argument(
        "--where", action="append", default=[], metavar="CONDITION", help='as in "sgon < dgon and n <= 8"'
    )
    parser.add_argument("--expected", metavar="TABLE", help="check against a table of names and values")


def run(args: argparse.Namespace) -> int:
    expected = None if args.expected is None else Expected(args.expected)
    with scratch_database() as database:
        records = Merged(args.results, database, notice)
        columns = Columns(records.quantities)
        selection = Selection(records, columns, args.where)
        codes = [_print(selection.rows, columns, args), selection.name_the_undecided()]
        codes.append(Exit.FAILED if records.contradictions else Exit.OK)
        for lack in records.missing_shards():
            notice(f"incomplete: {lack}")
            codes.append(Exit.OPEN)
        if expected:
            codes.append(_check(records, expected))
    return worst(codes)


class Selection:
    """The graphs that meet every condition."""

    def __init__(self, records: Merged, columns: Columns, texts: list[str]) -> None:
        self._records, self._columns = records, columns
        self._conditions = [Condition(text, columns.names) for text in texts]

    def rows(self) -> Iterator[Row]:
        return filter(self._is_selected, rows_of(self._records))

    def name_the_undecided(self) -> int:
        code = Exit.OK
        for row in rows_of(self._records) if self._conditions else ():
            if self._is_selected(row) is None:
                notice(
                    f"undecided: {self._columns.get(row, 'name')}: the condition needs a value that it lacks"
                )
                code = Exit.OPEN
        return code

    def _is_selected(self, row: Row) -> bool | None:
        answers = [condition(partial(self._columns.get, row)) for condition in self._conditions]
        return False if False in answers else None if None in answers else True


def _print(rows: Rows, columns: Columns, args: argparse.Namespace) -> int:
    code, is_text = Exit.OK, args.form == "table" and not args.json and args.only != "codes"
    if args.json:
        sys.stdout.writelines(json.dumps(record) + "\n" for row in rows() for record in row.values())
    elif args.only == "codes":
        code = _print_codes(rows, columns)
    else:
        _print_tables(rows, columns, args)
    if is_text:
        print(f"\n{totals(rows)}")
    sys.stdout.flush()
    if not is_text:
        notice(totals(rows))
    return code


def _print_tables(rows: Rows, columns: Columns, args: argparse.Namespace) -> None:
    names = args.columns.replace(",", " ").split() if args.columns else default_columns(columns, args.form)
    if unknown := [name for name in names if name not in columns.names]:
        raise InputError(f"these results have no column {unknown[0]!r}; they have {', '.join(columns.names)}")
    tables = [] if args.only == "counts" else [graphs_table(rows, columns, names, args.form)]
    if args.only == "counts" or (args.only is None and args.form != "csv"):
        tables += counts_tables(rows, columns, args.by, args.form)
    for number, table in enumerate(tables):
        print(end="\n" if number else "")
        WRITERS[args.form](table, sys.stdout)


def _print_codes(rows: Rows, columns: Columns) -> int:
    code = Exit.OK
    for row in rows():
        if graph := columns.get(row, "graph"):
            print(graph)
        else:
            notice(f"{columns.get(row, 'name')}: its record does not hold the graph")
            code = Exit.BAD_INPUT
    return code


def _check(records: Merged, expected: Expected) -> int:
    tally = expected.check(records, notice)
    notice(
        f"{expected.path}: {tally['agree']} agree, {tally['differ']} differ, {tally['unsettled']} unsettled; "
        f"{tally['unlisted']} graphs are not in the table, and {tally['unused']} of its rows have no result"
    )
    return Exit.FAILED if tally["differ"] else Exit.OPEN if tally["unsettled"] else Exit.OK
