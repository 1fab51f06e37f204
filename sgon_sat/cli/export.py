"""`sgon-sat export FILE K -o OUT.cnf|.lp|.mps`, and `sgon-sat export PATH -o FOLDER`"""

import argparse
import os
from contextlib import closing
from typing import Any

from sgon_sat.api.formulas import export, format_for
from sgon_sat.cli.options import LIMITS, SHARED, add_options, add_shared, limits_of, one_graph, options_of
from sgon_sat.cli.output import Exit, notice, print_json, worst
from sgon_sat.cli.progress import Progress
from sgon_sat.core.errors import InputError, LimitReached
from sgon_sat.exchange.round_trip import FORMATS, SEAL
from sgon_sat.files import Output
from sgon_sat.options import READING

CODES = {LimitReached: Exit.OPEN, InputError: Exit.BAD_INPUT}


def add_formula_arguments(parser: argparse.ArgumentParser) -> None:
    """What `export` and `decode` must both be told, after FILE and K."""
    parser.epilog = "The encoding is bond-ilp by default for an ILP solver. The formula never uses bounds."
    add_shared(parser, "--json", "--force")
    add_options(parser, ("encoding", "reduce", "bounds", *LIMITS, *READING))


def formula_keywords(args: argparse.Namespace) -> dict[str, Any]:
    return {"encoding": getattr(args, "encoding", None), "reduce": options_of(args).reduce, **limits_of(args)}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s FILE K -o OUT.cnf|.lp|.mps [options]\n       %(prog)s PATH -o FOLDER [options]"
    parser.description = (
        'Write "sgon ≤ K" as a file for an outside solver. Without K, write a benchmark set: the formulas of '
        "each graph at sgon − 1 and sgon, with an index of the answers, by default in at most 60 s for each."
    )
    parser.add_argument("file", metavar="FILE|PATH", help="one graph, or without K a folder or file of them")
    parser.add_argument("k", **SHARED["k"]).required = False  # with nargs="?", no option could come before K
    add_formula_arguments(parser)
    what = "OUT.cnf, OUT.lp or OUT.mps, with - for standard output; without K, a folder"
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help=what)
    parser.add_argument("--as", dest="form", choices=FORMATS, help="of a set (default: the encoding's)")


def run(args: argparse.Namespace) -> int:
    if args.k is None:
        return _write_set(args)
    if args.form:
        raise InputError("--as is for a benchmark set; with K, the ending of the output chooses the format")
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


def _write_set(args: argparse.Namespace) -> int:
    from sgon_sat.api.benchmarks import write_set
    from sgon_sat.exchange.benchmarks import INDEX, TIME_LIMIT

    if args.output == "-" or os.path.splitext(args.output)[1][1:].lower() in FORMATS:
        raise InputError("give K for one formula, or a folder after -o for a benchmark set")
    options = options_of(args).but(time_limit=getattr(args, "time_limit", TIME_LIMIT))
    encoding, progress, codes, files = getattr(args, "encoding", None), Progress(" formulas"), [], 0
    with closing(
        write_set([args.file], args.output, args.form, encoding, options, args.force, notice)
    ) as rows:
        for row in rows:
            if isinstance(row, Exception):
                codes.append(CODES.get(type(row), Exit.FAILED))
                continue
            files += bool(row["file"])
            progress.show(files, 0, None)
            if args.json:
                print_json(row, flush=True)
    if files:
        notice(f"{files} formulas, with their answers in {os.path.join(args.output, INDEX)}")
    return worst(codes)
