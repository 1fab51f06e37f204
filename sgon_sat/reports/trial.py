"""One run of a comparison: a task that also reports who worked on it, and for how long."""

import random
import resource
from collections.abc import Iterator
from typing import NamedTuple

from sgon_sat.backends.effort import Effort
from sgon_sat.backends.sat import GaveUp
from sgon_sat.batch.records import record_of
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.execution.jobs import Outcome
from sgon_sat.execution.serving import Report, send
from sgon_sat.options import Options
from sgon_sat.search.events import Doing, Event
from sgon_sat.search.result import Record
from sgon_sat.search.task import Task

GAVE_UP = "gave up"  # `stopped_by`, when a solver says that it has no answer


class Measured(NamedTuple):
    """The event that says what a trial has cost so far."""

    keys: Record
    cpu_before: float  # what the process had used when the clock started


class Trial(NamedTuple):
    task: Task

    @property
    def options(self) -> Options:
        return self.task.options

    @property
    def size(self) -> int:
        return self.task.size

    def prepare(self) -> None:
        self.task.prepare()

    def run(self) -> Iterator[Event | Measured]:
        """It reports before anything that a limit may cut short, so that a killed run names its solver."""

        def measured() -> Measured:
            return Measured(_keys(effort) | {"cpu_seconds": _cpu_seconds() - before}, before)

        def report() -> None:
            send(Report([measured()]))

        effort, before = Effort(before_solver=report), _cpu_seconds()
        report()
        try:
            for event in self.task.run(effort):
                if type(event) is Doing:
                    yield measured()
                yield event
        finally:
            report()


def _cpu_seconds() -> float:
    """Of this process, and of the solvers that it has waited for."""
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def _keys(effort: Effort) -> Record:
    return {
        "solver_used": effort.solver,
        "variables": effort.variables,
        "constraints": effort.constraints,
        "conflicts": effort.conflicts,
        "encoding_seconds": effort.encoding_seconds,
        "solving_seconds": effort.solving_seconds,
        "search_seconds": max(0.0, effort.asking_seconds - effort.encoding_seconds - effort.solving_seconds),
        "no_seconds": effort.no_seconds,
        "yes_seconds": effort.yes_seconds,
    }


def run_of(name: str, outcome: Outcome[Trial]) -> Record:
    """The record, with what it cost. The parent has read the CPU clock of a run that it killed."""
    costs = {}
    if measured := outcome.last(Measured):
        costs = measured.keys
        if outcome.stopped_by:
            costs["cpu_seconds"] = max(costs["cpu_seconds"], outcome.cpu_seconds - measured.cpu_before)
    costs = {key: round(value, 4) if isinstance(value, float) else value for key, value in costs.items()}
    stopped_by, error = (
        (GAVE_UP, None) if type(outcome.error) is GaveUp else (outcome.stopped_by, outcome.error)
    )
    record = record_of(name, Outcome(outcome.job.task, outcome.events, outcome.seconds, stopped_by, error))
    return record | costs | {"peak_megabytes": round(outcome.megabytes or 0, 1)}


def relabelled(graph: Multigraph, seed: int) -> Multigraph:
    """With its vertices and its edges in a random order. The seed 0 keeps theirs."""
    if not seed:
        return graph
    rng = random.Random(seed)
    vertices, edges = rng.sample(range(graph.n), graph.n), rng.sample(range(graph.m), graph.m)
    place = {v: i for i, v in enumerate(vertices)}
    return Multigraph(
        tuple(graph.names[v] for v in vertices),
        tuple((place[u], place[v]) for u, v in map(graph.edges.__getitem__, edges)),
        graph.lengths and tuple(graph.lengths[e] for e in edges),
        graph.genera and tuple(graph.genera[v] for v in vertices),
    )
