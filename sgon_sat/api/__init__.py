"""What Python users call, and the command line too. See docs/python.md.

This module runs one task. The public functions are in the others, which a plain `solve` does not import.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.execution import limits
from sgon_sat.execution.jobs import Outcome
from sgon_sat.execution.single import Watcher, limited, run_one
from sgon_sat.options import Options
from sgon_sat.search.known import Earlier
from sgon_sat.search.result import Result
from sgon_sat.search.task import Task


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a search, or its process was killed. `result` has the interval so far."""

    def __init__(self, result: Result) -> None:
        super().__init__(f"so far {result.interval}")
        self.result = result


class Failed(SolverError):
    """`result` is for saving the witness, which has been checked. Its lower bound is not to be believed."""

    result: Result


def run(task: Task, watcher: Watcher | None = None) -> Result:
    """One task, while the caller waits. The watcher is shown how far it has come."""
    if task.options.checkpoint:
        from sgon_sat.formats.draft import Labelled

        known_as = getattr(task.graph, "name", None), getattr(task.graph, "labels", None)
        task = task._replace(graph=Labelled(task.options.definition.stored(task.graph), *known_as))
    if task.options.jobs > 1:
        from sgon_sat.execution.forking import on_cores

        options = task.options.but(jobs=min(task.options.jobs, limits.cores()))
        task = task._replace(options=options, team=on_cores)
    if task.options.scheduler is not None:
        from sgon_sat.execution.sharing import on_cluster

        task = task._replace(team=on_cluster)

    outcome = run_one(task, watcher)
    if outcome.stopped_by == limits.TIME_LIMIT and task.options.scheduler is not None:
        from sgon_sat.execution.cluster import connected

        try:  # the time may have gone to waiting for a scheduler that is dead
            connected(task.options.scheduler, seconds=5).close()
        except InputError as error:
            outcome = outcome._replace(error=SolverError(*error.args))
    return result_of(outcome)


def run_terms(tasks: Iterable[Task], watcher: Callable[[Task], Watcher] | None = None) -> Iterator[Result]:
    """A result for each term of a sequence, in order. Each uses those before it.

    One that a limit has left open waits for the rest, and uses them too. An error keeps its place.
    """
    solved: Earlier = {}
    waiting: list[tuple[Task, Result]] = []
    try:
        for task in tasks:
            result = run(task._replace(earlier=solved), watcher and watcher(task))
            solved[result.quantity] = result.known
            if waiting or result.value is None:
                waiting.append((task, result))
            else:
                yield result
        for place, (task, result) in enumerate(waiting):
            if result.value is None and len(solved) > 1:  # "at most 0?" needs no search
                again = run(task._replace(targets=(0,), known=result.known, earlier=solved))
                seconds, solved[result.quantity] = result.seconds + again.seconds, again.known
                waiting[place] = task, task._replace(known=again.known).result((), seconds, result.stopped_by)
    except (InputError, SolverError, Interrupted):
        yield from (result for _, result in waiting)
        raise
    yield from (result for _, result in waiting)


def result_of(outcome: Outcome[Task]) -> Result:
    result = outcome.job.result(outcome.events, outcome.seconds, outcome.stopped_by)
    if outcome.stopped_by == limits.INTERRUPT:
        raise Interrupted(result) from outcome.error
    if isinstance(outcome.error, SolverError):
        failure = Failed(*outcome.error.args)
        failure.result = result
        raise failure
    if outcome.error:
        raise outcome.error
    return result


def within(time_limit: float | None, memory_limit: float | None, *call: Any) -> Any:
    """What a function makes of its arguments. With a limit, even an infinite one, it runs in a worker."""
    if time_limit is None and memory_limit is None:
        return call[0](*call[1:])
    return limited(Options(time_limit=time_limit, memory_limit=memory_limit), *call)
