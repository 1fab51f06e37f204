"""`sgon-sat solve FILE`"""

import argparse

from sgon_sat.cli import answering
from sgon_sat.formats import Entry
from sgon_sat.search.result import Result, record


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="one graph or many; - is standard input")
    answering.add_options(parser)


def run(args: argparse.Namespace) -> int:
    return answering.answer_each(args, _print_record if args.json else _print_text)


def _print_record(entry: Entry, result: Result) -> None:
    answering.print_json(record(entry.name, result) | {"format": entry.format})


def _print_text(entry: Entry, result: Result) -> None:
    graph = result.graph
    print(
        f"{entry.name} ({entry.format}): n = {graph.n}, m = {graph.m}, loops = {graph.loops}, "
        f"parallel edges = {graph.parallel_edges}, first Betti number = {graph.betti_number}"
    )
    stopped = f"{result.stopped_by} after " if result.stopped_by and result.sgon is None else ""
    print(f"{answering.interval(result)}  ({stopped}{result.seconds:.2f} s)")
    print(f"  at least {result.lower}: {result.lower_reason}")
    if result.upper is not None:
        print(f"  at most {result.upper}: {result.upper_reason}")
