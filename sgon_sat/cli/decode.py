"""`sgon-sat decode FILE K SOLUTION`"""

import argparse
import json

from sgon_sat.cli.export import add_formula_arguments, question_of
from sgon_sat.cli.options import options_of
from sgon_sat.cli.output import Exit, notice, print_json
from sgon_sat.core.errors import CheckError, InputError
from sgon_sat.evidence.saving import CertificateFile
from sgon_sat.exchange.answers import read_answer
from sgon_sat.exchange.round_trip import decoded
from sgon_sat.execution.single import limited

UNCHECKED = 'the solver says "no", but that is unchecked; give its proof with --proof, or use decide --prove'


def configure(parser: argparse.ArgumentParser) -> None:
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
    name, question = question_of(args)
    answer = read_answer(args.solution, args.proof, args.formula)
    try:
        verdict, certificate = limited(options_of(args), decoded, question, answer)
    except CheckError as error:
        raise CheckError(args.solution, str(error)) from error

    degree = certificate and certificate["degree"]
    if kept and not certificate:
        notice(f'{kept.path} was not written: only a "yes" has a morphism')
    elif kept and (remark := kept.save(json.dumps(certificate))):
        notice(remark)
    if args.json:
        about = {"name": name, "n": question.graph.n, "m": question.graph.m, "k": args.k, "answer": verdict}
        print_json(about | {"checked": verdict != "unknown", "upper": degree, "solver_says": answer.verdict})
    else:
        print(verdict)
        why = {
            "yes": f"sgon ≤ {degree}, by a checked morphism",
            "no": f"sgon > {args.k}, by a checked proof that the formula has no solution",
            "unknown": UNCHECKED if answer.verdict == "no" else "the solver stopped without an answer",
        }
        notice(f"{name}: {why[verdict]}")
    return Exit.OPEN if verdict == "unknown" else Exit.OK
