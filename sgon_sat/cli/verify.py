"""`sgon-sat verify CERT.json`"""

import argparse
import warnings
from contextlib import nullcontext

from sgon_sat import kernel
from sgon_sat.api.certificates import verify
from sgon_sat.cli.options import LIMITS, add_options, add_shared, limits_of, one_graph
from sgon_sat.cli.output import Exit, print_json, say
from sgon_sat.core.quantity import SGON
from sgon_sat.options import READING


def configure(parser: argparse.ArgumentParser) -> None:
    add_shared(parser, "certificate", "--graph", "--json", "--force")
    parser.add_argument("--export", metavar="FOLDER", help="write formula and proof for an outside checker")
    parser.add_argument("--reference", action="store_true", help="run the checkers uncompiled: far slower")
    add_options(parser, (*LIMITS, *READING))


def run(args: argparse.Namespace) -> int:
    if args.export is not None and args.graph:  # `verify` does not know where the graph came from
        from sgon_sat.evidence.export import claim_folder

        claim_folder(args.export, args.force, [args.graph])
    graph = one_graph(args.graph, args)[1] if args.graph else None
    if args.reference:
        warnings.filterwarnings("ignore", "the kernel is not compiled")
    with kernel.uncompiled() if args.reference else nullcontext():
        verdict = verify(args.certificate, graph, export=args.export, force=args.force, **limits_of(args))
    if args.json:
        record = {"valid": verdict.valid, "lower": verdict.lower, "upper": verdict.upper}
        if verdict.quantity != SGON:
            record |= verdict.quantity.fields()
        print_json(record if verdict else record | {"message": verdict.message})
    else:
        for line in verdict.message.split("\n"):
            say(line)
    return Exit.OK if verdict else Exit.FAILED
