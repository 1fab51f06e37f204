"""The options that several commands share."""

import argparse

from sgon_sat import encodings
from sgon_sat.cli.output import notice
from sgon_sat.cli.reading import read_options
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.formats import read_graph
from sgon_sat.search.settings import DIRECTIONS, Limits, Settings


def natural(text: str) -> int:
    if not (text.isascii() and text.isdigit()):
        raise argparse.ArgumentTypeError(f"{text!r} is not a non-negative integer")
    return int(text)


def positive(text: str) -> int:
    if natural(text) == 0:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def add_search_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("searching (none of these changes the value)")
    group.add_argument("--encoding", choices=encodings.NAMES, default="centroid", help="default: centroid")
    group.add_argument("--solver", metavar="NAME", help="default: cadical195 for SAT, HiGHS for ILP")
    group.add_argument("--seed", type=natural, default=0, metavar="N", help="varies the search (default: 0)")
    group.add_argument("--no-reduce", action="store_true", help="keep leaves, bridges and subdivisions")
    group.add_argument("--no-bounds", action="store_true", help="let the encoding prove both bounds")
    group.add_argument("--direction", choices=DIRECTIONS, help="of the search on k (default: the encoding's)")
    group.add_argument(
        "--incremental",
        action=argparse.BooleanOptionalAction,
        help="keep one SAT solver for every k (default: the encoding's)",
    )


def add_limit_options(parser: argparse.ArgumentParser, jobs: bool = True) -> None:
    group = parser.add_argument_group("resources")
    group.add_argument("--time-limit", type=float, metavar="SECONDS", help="for each graph")
    group.add_argument("--memory-limit", type=float, metavar="MB", help="for each graph")
    if jobs:
        group.add_argument("--jobs", type=positive, default=1, metavar="N", help="cores to use (default: 1)")


def add_question_arguments(parser: argparse.ArgumentParser) -> None:
    """What `export` and `decode` must both be told."""
    parser.add_argument("file", metavar="FILE", help="one graph; - is standard input")
    parser.add_argument("k", metavar="K", type=natural)
    parser.add_argument(
        "--encoding", choices=encodings.NAMES, help="default: centroid for SAT, bond-ilp for ILP"
    )
    parser.add_argument("--no-reduce", action="store_true", help="keep leaves, bridges and subdivisions")
    parser.add_argument("--no-bounds", action="store_true", help="no effect: the formula never uses bounds")
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def one_graph(args: argparse.Namespace) -> tuple[str, Multigraph]:
    """The name and the graph in FILE, which must hold just one."""
    entry = read_graph(args.file, read_options(args))
    for message in entry.notices:
        notice(message)
    assert entry.graph is not None
    return entry.name, entry.graph


def settings(args: argparse.Namespace) -> Settings:
    return Settings(
        encoding=args.encoding,
        solver=args.solver,
        seed=args.seed,
        reduce=not args.no_reduce,
        bounds=not args.no_bounds,
        direction=args.direction,
        incremental=args.incremental,
    )


def limits(args: argparse.Namespace) -> Limits:
    return Limits(args.time_limit, args.memory_limit)
