"""`sgon-sat export FILE K -o OUT.cnf|.lp|.mps`"""

import argparse
import json
import sys

from sgon_sat import encodings
from sgon_sat.cli import options
from sgon_sat.cli.output import Exit, notice
from sgon_sat.cli.reading import add_read_options
from sgon_sat.exchange.round_trip import DEFAULT_ENCODING, FORMATS, Question, ending
from sgon_sat.files import atomic_write, require_writable


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_question_arguments(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        required=True,
        help="OUT.cnf, OUT.lp or OUT.mps; - is standard output",
    )
    add_read_options(parser)


def run(args: argparse.Namespace) -> int:
    if piped := args.output == "-":
        format = ".lp" if encodings.load(args.encoding or DEFAULT_ENCODING["SAT"]).kind == "ILP" else ".cnf"
    else:
        format = ending(args.output)
        require_writable(args.output, source=args.file)
    name, graph = options.one_graph(args)
    question = Question(graph, args.k, FORMATS[format][0], args.encoding, not args.no_reduce)
    if piped:
        sys.stdout.writelines(question.lines(format))
        return Exit.OK
    with atomic_write(args.output) as file:
        file.writelines(question.lines(format))
    variables, constraints = question.size
    if args.json:
        about = {"name": name, "k": args.k, "encoding": question.encoding, "output": args.output}
        print(json.dumps(about | {"variables": variables, "constraints": constraints}))
    else:
        size = f"{variables:,} variables and {constraints:,} {'clauses' if format == '.cnf' else 'rows'}"
        notice(f"{args.output}: sgon({name}) ≤ {args.k} in the {question.encoding} encoding, {size}")
    return Exit.OK
