"""`sgon-sat explain CERT.json`"""

import argparse

from sgon_sat.cli.options import LIMITS, add_options, add_shared, one_graph, options_of
from sgon_sat.cli.output import Exit
from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.verdict import portable
from sgon_sat.execution.single import limited
from sgon_sat.explaining.explanation import STYLES, explain
from sgon_sat.options import READING


def configure(parser: argparse.ArgumentParser) -> None:
    add_shared(parser, "certificate", "--graph")
    parser.add_argument("--as", dest="style", choices=STYLES, default="text", help="(default: text)")
    add_options(parser, (*LIMITS, *READING))


def run(args: argparse.Namespace) -> int:
    graph = one_graph(args.graph, args)[1] if args.graph else None
    try:
        print(limited(options_of(args), explain, portable(args.certificate), args.style, graph))
    except CheckError as error:
        raise CheckError(f"{args.certificate} is rejected", str(error)) from error
    return Exit.OK
