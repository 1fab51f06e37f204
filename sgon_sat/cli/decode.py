"""`sgon-sat decode FILE K SOLUTION`"""

import argparse
import json

from sgon_sat.api.certificates import Rejected
from sgon_sat.api.formulas import decode
from sgon_sat.cli.export import add_formula_arguments, formula_keywords
from sgon_sat.cli.options import add_shared, one_graph
from sgon_sat.cli.output import Exit, notice, print_json
from sgon_sat.core.errors import CheckError, InputError
from sgon_sat.evidence.saving import CertificateFile

UNCHECKED = 'the solver says "no", but that is unchecked; give its proof with --proof, or use decide --prove'


def configure(parser: argparse.ArgumentParser) -> None:
    add_shared(parser, "file", "k")
    add_formula_arguments(parser)
    parser.add_argument("solution", metavar="SOLUTION", help="what the solver wrote; - is standard input")
    parser.add_argument("--proof", metavar="FILE", help='the solver\'s proof of a "no", in LRAT as text')
    parser.add_argument("--formula", metavar="FILE", help="check that this export asks the same question")
    parser.add_argument("-o", "--certificate", metavar="OUT.json", help="save the morphism")


def run(args: argparse.Namespace) -> int:
    inputs = [args.file, args.solution, args.proof, args.formula]
    if inputs.count("-") > 1:
        raise InputError("two inputs cannot both come from standard input")
    kept = None if args.certificate is None else CertificateFile(args.certificate, args.force, inputs)
    name, graph = one_graph(args.file, args)
    keywords = formula_keywords(args) | {"proof": args.proof, "formula": args.formula}
    try:
        record = decode(graph, args.k, args.solution, **keywords) | {"name": name}
    except Rejected as error:
        raise CheckError(args.solution, str(error.__cause__)) from error

    verdict, certificate = record["answer"], record.pop("certificate")
    if kept and not certificate:
        notice(f'{kept.path} was not written: only a "yes" has a morphism')
    elif kept and (remark := kept.save(json.dumps(certificate))):
        notice(remark)
    if args.json:
        print_json(record)
    else:
        print(verdict)
        why = {
            "yes": f"sgon ≤ {record['upper']}, by a checked morphism",
            "no": f"sgon > {args.k}, by a checked proof that the formula has no solution",
            "unknown": UNCHECKED if record["solver_says"] == "no" else "the solver stopped without an answer",
        }
        notice(f"{name}: {why[verdict]}")
    return Exit.OPEN if verdict == "unknown" else Exit.OK
