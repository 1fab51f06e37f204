"""The options of every command that reads graphs."""

import argparse

from sgon_sat.formats.entries import READERS, REPEATS, WEIGHTS, ReadOptions


def add_read_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading graphs (each is asked for when a file needs it)")
    group.add_argument(
        "--format",
        type=str.lower,
        choices=READERS,
        metavar="FORMAT",
        help=f"one of {', '.join(READERS)} (default: detected)",
    )
    group.add_argument(
        "--repeats", choices=REPEATS, help="'u v' and 'v u' are two edges (keep) or one (merge)"
    )
    group.add_argument("--weights", choices=WEIGHTS, help="whether an edge's weight counts parallel edges")


def read_options(args: argparse.Namespace) -> ReadOptions:
    return ReadOptions(args.format, args.repeats, args.weights)
