"""`sgon-sat verify CERT.json`"""

import argparse
import json

from sgon_sat.cli.options import LIMITS, add_options, options_of, read_options
from sgon_sat.cli.output import Exit
from sgon_sat.core.quantity import SGON
from sgon_sat.evidence.verdict import portable, verify_certificate
from sgon_sat.execution.single import limited
from sgon_sat.formats import read_graph
from sgon_sat.options import READING


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERT.json")
    parser.add_argument("--graph", metavar="FILE", help="also check that it is about this graph")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "--export", metavar="FOLDER", help="write the lower bound's formula and proof, for an outside checker"
    )
    parser.add_argument(
        "--reference", action="store_true", help="check a trace in plain Python, which is far slower"
    )
    add_options(parser, (*LIMITS, *READING))


def run(args: argparse.Namespace) -> int:
    graph = read_graph(args.graph, read_options(args)).graph if args.graph else None
    verdict = limited(options_of(args), verify_certificate, portable(args.certificate), graph, args.export)
    if args.json:
        record = {"valid": verdict.valid, "lower": verdict.lower, "upper": verdict.upper}
        if verdict.quantity != SGON:
            record |= verdict.quantity.fields()
        print(json.dumps(record if verdict else record | {"message": verdict.message}))
    else:
        print(verdict.message)
    return Exit.OK if verdict else Exit.FAILED
