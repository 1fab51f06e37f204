"""One job, while its caller waits."""

import time
from collections import deque
from collections.abc import Callable
from typing import Any

from sgon_sat.core.errors import LimitReached
from sgon_sat.execution.jobs import SMALL, AnyJob, Call, Outcome, Returned
from sgon_sat.execution.limits import INTERRUPT
from sgon_sat.options import Options
from sgon_sat.search.events import Doing

INLINE = 0.05  # seconds, which include the imports of a first job

Watcher = Callable[[list[Any]], None]  # is shown the events so far, many times a second


def run_one(job: AnyJob, watcher: Watcher | None = None) -> Outcome[AnyJob]:
    """Ctrl-C is an outcome too.

    A small job starts inline, and most end there. One that comes to work that may take long starts again in
    a worker, where limits can stop it.
    """
    started, events = time.monotonic(), list[Any]()
    try:
        if job.size <= SMALL and _ends_inline(job, events):
            return Outcome(job, events, time.monotonic() - started)
        outcome = _in_worker(job, events, watcher)
    except KeyboardInterrupt:
        outcome = Outcome(job, [], stopped_by=INTERRUPT)
    return outcome._replace(events=events + outcome.events, seconds=time.monotonic() - started)


def limited(options: Options, function: Callable[..., Any], *arguments: object) -> Any:
    """What a module-level function returns or raises, within the options' limits. Or `LimitReached`."""
    outcome = run_one(Call(options, function, arguments))
    if outcome.stopped_by == INTERRUPT:
        raise KeyboardInterrupt
    if outcome.error or outcome.stopped_by:
        raise outcome.error or LimitReached(f"the {outcome.stopped_by} was reached")
    return outcome.last(Returned).value


def _ends_inline(job: AnyJob, events: list[Any]) -> bool:
    deadline = time.perf_counter() + INLINE
    for event in job.run():
        if type(event) is Doing:
            return False
        events.append(event)
        if time.perf_counter() > deadline:
            return False
    return True


def _in_worker(job: AnyJob, earlier: list[Any], watcher: Watcher | None) -> Outcome[AnyJob]:
    from sgon_sat.execution.pool import Pool

    pool, waiting = Pool[AnyJob](unattended=False), deque([job])
    try:
        while not (outcomes := pool.step(waiting)):
            if watcher:
                watcher([*earlier, *pool.lanes[0].events.values()])
        return outcomes[0]
    except KeyboardInterrupt:
        if not (outcomes := pool.interrupt()):
            raise
        return outcomes[0]
    finally:
        pool.close()
