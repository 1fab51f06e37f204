"""`sgon-sat export FILE K -o OUT.cnf|.lp|.mps`"""

import argparse

from sgon_sat.cli.options import LIMITS, add_options, add_shared, one_model, options_of
from sgon_sat.cli.output import Exit, notice, print_json
from sgon_sat.encodings import solver_kind
from sgon_sat.exchange.round_trip import FORMATS, SEAL, Question, exported
from sgon_sat.execution.single import limited
from sgon_sat.files import Output, ending_of
from sgon_sat.options import READING


def add_formula_arguments(parser: argparse.ArgumentParser) -> None:
    """What `export` and `decode` must both be told."""
    parser.epilog = "The encoding is bond-ilp by default for an ILP solver. The formula never uses bounds."
    add_shared(parser, "file", "k", "--json", "--force")
    add_options(parser, ("encoding", "reduce", "bounds", *LIMITS, *READING))


def question_of(args: argparse.Namespace) -> tuple[str, Question]:
    name, graph = one_model(args.file, args)
    return name, Question(graph, args.k, getattr(args, "encoding", None), options_of(args).reduce)


def configure(parser: argparse.ArgumentParser) -> None:
    add_formula_arguments(parser)
    what = "OUT.cnf, OUT.lp or OUT.mps; - is standard output"
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help=what)


def run(args: argparse.Namespace) -> int:
    options, is_piped = options_of(args), args.output == "-"
    piped = "lp" if solver_kind(options.encoding) == "ILP" else "cnf"
    format = piped if is_piped else ending_of(args.output, FORMATS)
    output = Output(args.output, SEAL, args.force, [args.file])
    name, question = question_of(args)
    content, encoding, (variables, constraints) = limited(options, exported, question, format)
    output.write([content])
    if args.json and not is_piped:
        about = {"name": name, "k": args.k, "encoding": encoding, "output": args.output}
        print_json(about | {"variables": variables, "constraints": constraints})
    elif not is_piped:
        size = f"{variables:,} variables and {constraints:,} {'clauses' if format == 'cnf' else 'rows'}"
        notice(f"{args.output}: sgon({name}) ≤ {args.k} in the {encoding} encoding, {size}")
    return Exit.OK
