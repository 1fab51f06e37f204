"""`sgon-sat decide FILE K`"""

import argparse

from sgon_sat.cli import answering
from sgon_sat.cli.options import add_shared
from sgon_sat.cli.output import Exit, notice, print_json, say
from sgon_sat.formats import Entry
from sgon_sat.options import Options
from sgon_sat.search.result import Result, record


def configure(parser: argparse.ArgumentParser) -> None:
    add_shared(parser, "file", "k")
    answering.configure(parser)


def run(args: argparse.Namespace) -> int:
    def report(entry: Entry, result: Result, options: Options) -> int:
        answer = {True: "yes", False: "no", None: "unknown"}[result.at_most(args.k)]
        if args.json:
            fields = {"format": entry.format, "k": args.k, "answer": answer}
            print_json(record(entry.name, result, options.prove) | fields)
            return Exit.OK
        say(answer)
        why = {"yes": result.upper_reason, "no": result.lower_reason, "unknown": result.stopped_by}[answer]
        read = f"{entry.name} ({entry.format}, n = {result.graph.n}, m = {result.graph.m})"
        notice(f"{read}: {result.interval}; {why}")
        if options.prove and (proof := result.proof_report(args.k)):
            notice(proof)
        return Exit.OK

    return answering.answer_each(args, report, args.k)
