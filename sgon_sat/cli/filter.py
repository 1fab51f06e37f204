"""`sgon-sat filter PATH... --min K --max K`"""

import argparse
import sys
from collections import Counter
from itertools import takewhile

from sgon_sat.api.filtering import DEFAULTS, is_in_range, targets_for
from sgon_sat.batch.inputs import input_files
from sgon_sat.cli.options import add_options, add_shared, graphs_in, options_of, typed
from sgon_sat.cli.output import CODES, is_output_lost, notice, worst
from sgon_sat.core.errors import InputError
from sgon_sat.core.ranges import NATURAL
from sgon_sat.execution.jobs import Outcome
from sgon_sat.execution.many import executor_for, options_for_each, run_many
from sgon_sat.formats import write_json, write_sparse6
from sgon_sat.options import OPTIONS
from sgon_sat.search.known import Known
from sgon_sat.search.task import Task, require_fit


def configure(parser: argparse.ArgumentParser) -> None:
    add_shared(parser, "paths")
    parser.add_argument("--min", type=typed(NATURAL), default=0, metavar="K", help="the least value to print")
    parser.add_argument("--max", type=typed(NATURAL), metavar="K", help="the largest value to print")
    add_options(parser, OPTIONS.keys() - {"checkpoint", "prove"}, **DEFAULTS)


def run(args: argparse.Namespace) -> int:
    options, counts = require_fit(options_of(args)), Counter[str]()
    targets = targets_for(args.min, args.max)
    files, each = input_files(args.paths, (), notice), options_for_each(options)
    entries = graphs_in(files, args, lambda: counts.update(["bad input"]))
    entries = takewhile(lambda _: not is_output_lost(), entries)
    tasks = (Task(entry.graph, each, targets, label=entry) for entry in entries if entry.graph)

    def deliver(outcomes: list[Outcome[Task]]) -> None:
        counts.update(map(_sift, outcomes))
        sys.stdout.flush()

    run_many(tasks, executor_for(options, notice), deliver, in_order=True)
    if undecided := counts["open"] + counts["failed"]:
        notice(f"{undecided} of {counts.total()} graphs are undecided, and were not printed")
    return worst(CODES[kind] for kind in counts)


def _sift(outcome: Outcome[Task]) -> str:
    """Prints the graph if its value is in the range. Gives its kind."""
    task, known = outcome.job, Known().narrowed(outcome.events)
    if outcome.error and not isinstance(outcome.error, InputError):
        notice(f"error: {task.label.name} {_code(task)}: {outcome.error}")
        return "failed"
    if is_in := is_in_range(known, task.targets):
        print(_code(task))
    if is_in is not None:
        return "exact"
    interval = known.written(task.options.quantity.symbol)
    notice(f"undecided: {task.label.name} {_code(task)}: {interval} ({outcome.stopped_by or outcome.error})")
    return "open"


def _code(task: Task) -> str:
    if task.label.line:
        return str(task.label.line)
    invariant, graph = task.options.definition, task.graph
    if invariant.is_metric and (graph.lengths or graph.genera):
        return write_json(graph)
    return write_sparse6(invariant.model(invariant.stored(graph)))
