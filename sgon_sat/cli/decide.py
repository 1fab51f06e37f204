"""`sgon-sat decide FILE K`"""

import argparse

from sgon_sat.cli import answering
from sgon_sat.cli.options import natural
from sgon_sat.cli.output import notice
from sgon_sat.formats import Entry
from sgon_sat.options import Options
from sgon_sat.search.result import Result


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="one graph or many; - is standard input")
    parser.add_argument("k", metavar="K", type=natural)
    answering.configure(parser)


def run(args: argparse.Namespace) -> int:
    def report(entry: Entry, result: Result, options: Options) -> None:
        answer = {True: "yes", False: "no", None: "unknown"}[result.at_most(args.k)]
        if args.json:
            answering.print_json(
                answering.json_record(entry, result, options.prove) | {"k": args.k, "answer": answer}
            )
            return
        print(answer)
        why = {"yes": result.upper_reason, "no": result.lower_reason, "unknown": result.stopped_by}[answer]
        read = f"{entry.name} ({entry.format}, n = {result.graph.n}, m = {result.graph.m})"
        notice(f"{read}: {result.interval}; {why}")
        if options.prove and (proof := result.proof_report(args.k)):
            notice(proof)

    return answering.answer_each(args, report, args.k)
