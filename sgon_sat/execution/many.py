"""Many jobs: they go in, and outcomes come out, in constant memory.

A thread watches the executor and delivers the outcomes, while the caller's thread only reads jobs. So limits
hold and answers are saved while a pipe is silent, and Ctrl-C never lands within a record.
"""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from functools import partial
from threading import Event, Thread
from typing import Any, Generic

from sgon_sat.core.errors import InputError
from sgon_sat.execution import spares
from sgon_sat.execution.jobs import AnyJob, Executor, Outcome
from sgon_sat.execution.limits import cores
from sgon_sat.execution.pool import Pool
from sgon_sat.options import Options

AHEAD = 2048  # jobs read before anyone is free to take them
AHEAD_EDGES = 200_000  # and fewer if they are large
HELD_EDGES = 2_000_000  # of the finished jobs that may wait for an earlier one

Deliver = Callable[[list[Outcome[AnyJob]]], None]


def executor_for(options: Options, notify: Callable[[str], None]) -> Executor[Any]:
    if options.scheduler is None:
        if not options.memory_limit:  # this process can be forked only while it has one thread
            spares.provide(min(options.jobs, cores()))
        return Pool(options.jobs)
    if options.jobs > 1:
        raise InputError("--jobs does not go with --scheduler: each thread of a Dask worker solves one graph")
    from sgon_sat.execution.cluster import Cluster

    return Cluster(options.scheduler, notify)


def options_for_each(options: Options) -> Options:
    """Here `jobs` and `scheduler` share out the graphs, and not the work on one."""
    if options.checkpoint:
        raise InputError("a checkpoint is for one graph; many resume from the results file of batch")
    return options.but(jobs=1, scheduler=None)


def run_many(
    jobs: Iterable[AnyJob], executor: Executor[AnyJob], deliver: Deliver[AnyJob], in_order: bool = False
) -> None:
    """Has every job done, passes the outcomes to `deliver`, and closes the executor."""
    deque(_Supervision(executor, deliver, in_order).run(jobs), maxlen=0)


def outcomes_of(jobs: Iterable[AnyJob], executor: Executor[AnyJob]) -> Iterator[Outcome[AnyJob]]:
    """The same for a caller who asks for them one by one, in order."""
    ready: deque[Outcome[AnyJob]] = deque()
    with closing(_Supervision(executor, ready.extend, in_order=True).run(jobs)) as pauses:
        for _ in pauses:
            while ready:
                yield ready.popleft()


class _Supervision(Generic[AnyJob]):
    def __init__(self, executor: Executor[AnyJob], deliver: Deliver[AnyJob], in_order: bool) -> None:
        self._executor, self._deliver, self._in_order = executor, deliver, in_order
        self._waiting: deque[AnyJob] = deque()
        self._early: dict[int, Outcome[AnyJob]] = {}  # by the job's `id`, so jobs must be distinct objects
        self._due: deque[int] = deque()  # those ids, in order
        self._submitted = self._delivered = 0
        self._news, self._is_ending = Event(), False
        self._failure: BaseException | None = None

    def run(self, jobs: Iterable[AnyJob]) -> Generator[None, None, None]:
        """Pauses whenever there may have been a delivery. An error in `jobs` waits for the jobs before it."""
        (thread := Thread(target=self._supervise, daemon=True)).start()
        error = None
        try:
            try:
                for job in jobs:
                    self._submitted += 1
                    self._due += [id(job)] * self._in_order
                    self._waiting.append(job)
                    yield from self._wait(partial(self._has_room, job.size + 1))
            except Exception as raised:
                error = raised
            yield from self._wait(lambda: self._delivered == self._submitted)
        finally:  # jobs that are under way are ended, and delivered with what is known of them
            self._is_ending = True
            thread.join()
        if failure := self._failure or error:
            raise failure

    def _has_room(self, size: int) -> bool:
        return (
            len(self._waiting) <= min(AHEAD, 1 + AHEAD_EDGES // size)
            and len(self._early) * size <= HELD_EDGES
        )

    def _wait(self, is_over: Callable[[], bool]) -> Iterator[None]:
        while not (self._failure or is_over()):
            self._news.wait(0.5)
            self._news.clear()
            yield
        yield
        if self._failure:
            raise self._failure

    def _supervise(self) -> None:
        try:
            with closing(self._executor) as executor:
                while not self._is_ending:
                    self._pass_on(executor.step(self._waiting))
                self._pass_on(executor.interrupt())
        except BaseException as error:
            self._failure = error
            self._news.set()

    def _pass_on(self, outcomes: list[Outcome[AnyJob]]) -> None:
        if self._in_order:
            self._early.update((id(outcome.job), outcome) for outcome in outcomes)
            outcomes = []
            while self._due and self._due[0] in self._early:
                outcomes.append(self._early.pop(self._due.popleft()))
        self._deliver(outcomes)
        self._delivered += len(outcomes)
        self._news.set()
