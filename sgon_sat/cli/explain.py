"""`sgon-sat explain CERT.json`"""

import argparse

from sgon_sat.api.certificates import Rejected, explain
from sgon_sat.cli.options import LIMITS, add_options, add_shared, limits_of, one_graph
from sgon_sat.cli.output import Exit
from sgon_sat.core.errors import CheckError
from sgon_sat.explaining.explanation import STYLES
from sgon_sat.options import READING


def configure(parser: argparse.ArgumentParser) -> None:
    add_shared(parser, "certificate", "--graph")
    parser.add_argument("--as", dest="style", choices=STYLES, default="text", help="(default: text)")
    add_options(parser, (*LIMITS, *READING))


def run(args: argparse.Namespace) -> int:
    graph = one_graph(args.graph, args)[1] if args.graph else None
    try:
        print(explain(args.certificate, args.style, graph=graph, **limits_of(args)))
    except Rejected as error:
        raise CheckError(f"{args.certificate} is rejected", str(error.__cause__)) from error
    return Exit.OK
