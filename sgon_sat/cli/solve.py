"""`sgon-sat solve FILE`"""

import argparse

from sgon_sat.cli import answering
from sgon_sat.cli.options import add_shared, typed
from sgon_sat.cli.output import Exit, print_json, say
from sgon_sat.core.errors import InputError
from sgon_sat.core.ranges import POSITIVE
from sgon_sat.formats import Entry
from sgon_sat.options import Options
from sgon_sat.search.result import Result, record


def configure(parser: argparse.ArgumentParser) -> None:
    add_shared(parser, "file")
    answering.configure(parser)
    group = parser.add_argument_group("listing every optimal witness")
    group.add_argument("--all", metavar="OUT.jsonl", help="write them to this file, one certificate a line")
    group.add_argument("--up-to-symmetry", action="store_true", help="only one of each orbit under Aut(G)")
    group.add_argument("--all-limit", type=typed(POSITIVE), metavar="N", help="write at most so many")


def run(args: argparse.Namespace) -> int:
    listing = None
    if args.all is not None:
        from sgon_sat.cli.listing import Listing

        listing = Listing(args)
    elif args.up_to_symmetry or args.all_limit:
        raise InputError("--up-to-symmetry and --all-limit need --all OUT.jsonl")

    latest = None

    def report(entry: Entry, result: Result, options: Options) -> int:
        nonlocal latest
        if not args.json:
            if entry is not latest:  # the terms of a sequence share it
                _print_heading(latest := entry, result)
            _print_bounds(result, options)
        fields, code = listing.run(result, options) if listing else ({}, Exit.OK)
        if args.json:
            print_json(record(entry.name, result, options.prove) | {"format": entry.format} | fields)
        return code

    return answering.answer_each(args, report, also_writes=args.all)


def _print_heading(entry: Entry, result: Result) -> None:
    graph = result.graph
    say(
        f"{entry.name} ({entry.format}): n = {graph.n}, m = {graph.m}, loops = {graph.loops}, "
        f"parallel edges = {graph.parallel_edges}, first Betti number = {graph.betti_number}"
    )
    if graph.lengths or graph.genera:
        say(result.quantity.definition.on_weights)
    for remark in result.quantity.remarks:
        say(remark)


def _print_bounds(result: Result, options: Options) -> None:
    stopped = f"{result.stopped_by} after " if result.stopped_by and result.value is None else ""
    say(f"{result.interval}  ({stopped}{result.seconds:.2f} s)")
    say(f"  at least {result.lower}: {result.lower_reason}")
    if result.upper is not None:
        say(f"  at most {result.upper}: {result.upper_reason}")
    if options.prove and (proof := result.proof_report()):
        say(f"  {proof}")
