"""`sgon-sat solve FILE`"""

import argparse
import sys

from sgon_sat.cli import answering
from sgon_sat.cli.options import typed
from sgon_sat.cli.output import worst
from sgon_sat.core.errors import InputError
from sgon_sat.core.ranges import POSITIVE
from sgon_sat.formats import Entry
from sgon_sat.options import Options
from sgon_sat.search.result import Result


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="one graph or many; - is standard input")
    answering.configure(parser)
    group = parser.add_argument_group("listing every optimal tuple, or class of divisors")
    group.add_argument("--all", metavar="OUT.jsonl", help="write them to this file, one certificate a line")
    group.add_argument("--up-to-symmetry", action="store_true", help="only one of each orbit under Aut(G)")
    group.add_argument("--all-limit", type=typed(POSITIVE), metavar="N", help="write at most so many")


def run(args: argparse.Namespace) -> int:
    if args.all is None and (args.up_to_symmetry or args.all_limit):
        raise InputError("--up-to-symmetry and --all-limit need --all OUT.jsonl")
    codes = []

    def report(entry: Entry, result: Result, options: Options) -> None:
        record = answering.json_record(entry, result, options.prove) if args.json else {}
        if not args.json:
            _print_text(entry, result)
            if options.prove and result.proof_report():
                print(f"  {result.proof_report()}")
        if args.all is not None:
            from sgon_sat.cli.listing import Listing

            sys.stdout.flush()  # the list may take far longer than the value
            listing = Listing(args, result, options)
            codes.append(listing.code)
            record |= listing.fields()
            if not args.json:
                print(f"  {listing}")
        if args.json:
            answering.print_json(record)

    return worst([answering.answer_each(args, report, also_writes=args.all), *codes])


def _print_text(entry: Entry, result: Result) -> None:
    graph = result.graph
    print(
        f"{entry.name} ({entry.format}): n = {graph.n}, m = {graph.m}, loops = {graph.loops}, "
        f"parallel edges = {graph.parallel_edges}, first Betti number = {graph.betti_number}"
    )
    for remark in result.quantity.remarks:
        print(remark)
    stopped = f"{result.stopped_by} after " if result.stopped_by and result.value is None else ""
    print(f"{result.interval}  ({stopped}{result.seconds:.2f} s)")
    print(f"  at least {result.lower}: {result.lower_reason}")
    if result.upper is not None:
        print(f"  at most {result.upper}: {result.upper_reason}")
