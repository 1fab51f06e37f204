"""`sgon-sat explain CERT.json`"""

import argparse

from sgon_sat.cli.options import LIMITS, add_options, options_of, read_options
from sgon_sat.cli.output import Exit
from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.verdict import portable, printable
from sgon_sat.execution.single import limited
from sgon_sat.explaining.explanation import STYLES, explain
from sgon_sat.formats import read_graph
from sgon_sat.options import READING


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERT.json")
    parser.add_argument("--as", dest="style", choices=STYLES, default="text", help="(default: text)")
    parser.add_argument("--graph", metavar="FILE", help="also check that it is about this graph")
    add_options(parser, (*LIMITS, *READING))


def run(args: argparse.Namespace) -> int:
    graph = read_graph(args.graph, read_options(args)).graph if args.graph else None
    try:
        print(limited(options_of(args), explain, portable(args.certificate), args.style, graph))
    except CheckError as error:
        raise CheckError(f"{args.certificate} is rejected", printable(error)) from error
    return Exit.OK
