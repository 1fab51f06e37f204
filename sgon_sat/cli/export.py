"""`sgon-sat export FILE K -o OUT.cnf|.lp|.mps`"""

import argparse
import json
import sys

from sgon_sat.cli.options import LIMITS, add_options, natural, one_graph, options_of
from sgon_sat.cli.output import Exit, notice
from sgon_sat.exchange.round_trip import ending, exported
from sgon_sat.execution.single import limited
from sgon_sat.files import atomic_write, require_writable
from sgon_sat.invariants.sgon.choice import solver_kind
from sgon_sat.options import READING


def add_formula_arguments(parser: argparse.ArgumentParser) -> None:
    """What `export` and `decode` must both be told."""
    parser.epilog = "The encoding is bond-ilp by default for an ILP solver. The formula never uses bounds."
    parser.add_argument("file", metavar="FILE", help="one graph; - is standard input")
    parser.add_argument("k", metavar="K", type=natural)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_options(parser, ("encoding", "reduce", "bounds", *LIMITS, *READING))


def configure(parser: argparse.ArgumentParser) -> None:
    add_formula_arguments(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        required=True,
        help="OUT.cnf, OUT.lp or OUT.mps; - is standard output",
    )


def run(args: argparse.Namespace) -> int:
    options, encoding = options_of(args), getattr(args, "encoding", None)
    if piped := args.output == "-":
        format = ".lp" if solver_kind(options.encoding) == "ILP" else ".cnf"
    else:
        format = ending(args.output)
        require_writable(args.output, source=args.file)
    name, graph = one_graph(args)
    text, encoding, (variables, constraints) = limited(
        options, exported, graph, args.k, format, encoding, options.reduce
    )
    if piped:
        sys.stdout.write(text)
        return Exit.OK
    with atomic_write(args.output) as file:
        file.write(text)
    if args.json:
        about = {"name": name, "k": args.k, "encoding": encoding, "output": args.output}
        print(json.dumps(about | {"variables": variables, "constraints": constraints}))
    else:
        size = f"{variables:,} variables and {constraints:,} {'clauses' if format == '.cnf' else 'rows'}"
        notice(f"{args.output}: sgon({name}) ≤ {args.k} in the {encoding} encoding, {size}")
    return Exit.OK
