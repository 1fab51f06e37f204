"""The options of every command that reads graphs."""

import argparse

from sgon_sat.formats import ReadOptions


def add_read_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading graphs")
    group.add_argument("--format")
    group.add_argument("--repeats", choices=["keep", "merge"])
    group.add_argument("--weights", choices=["multiplicity", "ignore"])


def read_options(args: argparse.Namespace) -> ReadOptions:
    return ReadOptions(args.format, args.repeats, args.weights)
