"""`sgon-sat export FILE K -o OUT.cnf|.lp|.mps`"""

import argparse
from typing import Any

from sgon_sat.api.formulas import export, format_for
from sgon_sat.cli.options import LIMITS, add_options, add_shared, limits_of, one_graph, options_of
from sgon_sat.cli.output import Exit, notice, print_json
from sgon_sat.exchange.round_trip import SEAL
from sgon_sat.files import Output
from sgon_sat.options import READING


def add_formula_arguments(parser: argparse.ArgumentParser) -> None:
    """What `export` and `decode` must both be told."""
    parser.epilog = "The encoding is bond-ilp by default for an ILP solver. The formula never uses bounds."
    add_shared(parser, "file", "k", "--json", "--force")
    add_options(parser, ("encoding", "reduce", "bounds", *LIMITS, *READING))


def formula_keywords(args: argparse.Namespace) -> dict[str, Any]:
    return {"encoding": getattr(args, "encoding", None), "reduce": options_of(args).reduce, **limits_of(args)}


def configure(parser: argparse.ArgumentParser) -> None:
    add_formula_arguments(parser)
    what = "OUT.cnf, OUT.lp or OUT.mps; - is standard output"
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help=what)


def run(args: argparse.Namespace) -> int:
    keywords, is_piped = formula_keywords(args), args.output == "-"
    rows = "clauses" if format_for(args.output, keywords["encoding"]) == "cnf" else "rows"
    Output(args.output, SEAL, args.force, [args.file])  # `export` does not know where the graph came from
    name, graph = one_graph(args.file, args)
    record = export(graph, args.k, args.output, force=args.force, **keywords) | {"name": name}
    if args.json and not is_piped:
        print_json(record)
    elif not is_piped:
        size = f"{record['variables']:,} variables and {record['constraints']:,} {rows}"
        notice(f"{args.output}: sgon({name}) ≤ {args.k} in the {record['encoding']} encoding, {size}")
    return Exit.OK
