"""Worker processes on this machine. Every limit, on whatever executor, is enforced by a `Lane` here.

A small graph takes about as long as waking the parent does. So each worker is given a queue of jobs, and the
parent collects many answers at a time. To stop one job we kill its worker and hand the rest out again.
"""

import math
import time
import warnings
from collections import deque
from typing import Any, Generic

from sgon_sat import kernel
from sgon_sat.execution import limits, spares
from sgon_sat.execution.jobs import AnyJob, Outcome
from sgon_sat.execution.serving import Order
from sgon_sat.execution.worker import Worker, WorkerDied, WorkerKilled, ready
from sgon_sat.files import warn

BACKLOG = 0.25  # seconds of work to keep in a worker's queue
LONGEST_QUEUE = 2048
NAP = 0.02  # seconds between looks at the clock
WEIGH_EVERY, WEIGH_LAZILY = 0.05, 0.5  # seconds: under a memory limit, and under the default one
SLOW = 3.0  # seconds, after which a run without compiled code says so
UNCOMPILED = (
    "the kernel is not compiled, which makes searches about a hundred times slower; "
    "to mend that, install sgon-sat again with a C++ compiler"
)


class Pool(Generic[AnyJob]):
    def __init__(
        self, size: int = 1, megabytes: float | None = None, unattended: bool = True, measure: bool = False
    ) -> None:
        """`megabytes` is the pool's share of this machine, for jobs that have no memory limit of their own.

        In an `unattended` run the libraries are loaded off the clock, and a job whose worker dies is tried
        once more. With `measure`, each job has a new process, and its outcome has the memory and CPU time.
        """
        share = (megabytes or limits.safe_megabytes()) / size
        self.lanes = [Lane[AnyJob](share, unattended, measure) for _ in range(size)]
        self._measure = measure
        self._pace = BACKLOG  # seconds for a recent job; until we know better, queues hold one
        self._slow_at = time.monotonic() + SLOW

    @property
    def busy(self) -> bool:
        return any(lane.jobs for lane in self.lanes)

    def step(self, waiting: deque[AnyJob]) -> list[Outcome[AnyJob]]:
        self._hand_out(waiting)
        lanes = [lane for lane in self.lanes if lane.jobs]
        if lanes and time.monotonic() >= self._slow_at:
            self._slow_at = math.inf
            if not kernel.is_built():
                warnings.warn(UNCOMPILED, RuntimeWarning, stacklevel=1)  # so it is shown only once
        shortest = min((len(lane.jobs) for lane in lanes), default=0)
        if shortest > 4 or not lanes:  # answers gather for as long as no queue can run dry
            time.sleep(min(NAP, shortest * self._pace / 3) if lanes else NAP / 4)
        talking = ready([lane.worker for lane in lanes], NAP) if lanes else []
        outcomes = []
        for lane in lanes:
            if lane.worker in talking:
                outcomes += lane.listen(waiting)
            if lane.jobs and (limit := lane.limit_reached()):
                outcomes.append(lane.abandon(waiting, limit))
        for outcome in outcomes:
            self._pace += (outcome.seconds - self._pace) / 8
        return outcomes

    def interrupt(self) -> list[Outcome[AnyJob]]:
        return [lane.abandon(deque(), limits.INTERRUPT) for lane in self.lanes if lane.jobs and lane.events]

    def close(self) -> None:
        for lane in self.lanes:
            lane.release()

    def _hand_out(self, waiting: deque[AnyJob]) -> None:
        depth = 1 if self._measure else max(1, int(BACKLOG / max(self._pace, BACKLOG / LONGEST_QUEUE)))
        someone_idle = not waiting and not all(lane.jobs for lane in self.lanes)
        for lane in sorted(self.lanes, key=lambda lane: len(lane.jobs)):
            if someone_idle and len(lane.jobs) > 1 and lane.seconds > BACKLOG:
                lane.retire(waiting)
            elif waiting and len(lane.jobs) <= depth // 2 and not lane.retiring:
                share = min(depth - len(lane.jobs), 1 + len(waiting) // len(self.lanes), len(waiting))
                lane.give([waiting.popleft() for _ in range(share)])


class Lane(Generic[AnyJob]):
    """One worker and its queue. The first job is the one under way."""

    def __init__(self, default_megabytes: float, unattended: bool, measure: bool) -> None:
        self.jobs: deque[AnyJob] = deque()
        self.events: dict[type, Any] = {}  # the first job's last event of each type
        self.retiring = False  # the worker is to be replaced after the first job
        self._default_megabytes, self._unattended, self._measure = default_megabytes, unattended, measure
        self._worker: Worker | None = None
        self._surroundings: object = None
        self._retried: AnyJob | None = None  # a worker has died on it
        self._started: float | None = None
        self._weighed = self._peak = 0.0

    @property
    def worker(self) -> Worker:
        if self._worker is None:
            is_weighed = self._measure or self.jobs[0].options.memory_limit  # a spare's past would count
            self._worker, self._surroundings = (Worker(), None) if is_weighed else spares.take()
        return self._worker

    @property
    def seconds(self) -> float:
        return 0.0 if self._started is None else time.monotonic() - self._started

    def give(self, jobs: list[AnyJob]) -> None:
        self.jobs += jobs
        self.worker.send(Order(deque(jobs), prepare=self._unattended))
        self.retiring = self._measure

    def listen(self, waiting: deque[AnyJob]) -> list[Outcome[AnyJob]]:
        try:
            reports = self.worker.receive()
        except WorkerDied as death:
            return self._bereaved(waiting, death)
        outcomes: list[Outcome[AnyJob]] = []
        now = time.monotonic()
        for events, seconds, error in reports:
            self.events.update((type(event), event) for event in events)
            if warning := self.events.pop(UserWarning, None):
                warn(str(warning))
            if seconds is None:
                self._started = self._started or now
                continue
            if isinstance(error, MemoryError):
                return [*outcomes, self.abandon(waiting, limits.MEMORY_LIMIT)]
            outcomes.append(self._conclude(seconds, None, error))
            self._started = now if self.jobs else None
            if self.retiring:
                self._reset(waiting)
                break
        return outcomes

    def limit_reached(self) -> str | None:
        options = self.jobs[0].options
        if options.time_limit and self.seconds >= options.time_limit:
            return limits.TIME_LIMIT
        period = WEIGH_EVERY if options.memory_limit or self._measure else WEIGH_LAZILY
        if min(self.seconds, time.monotonic() - self._weighed) >= period:
            self._weighed = time.monotonic()
            self._peak = max(self._peak, self.worker.megabytes())
            if self._peak > (most := options.memory_limit or self._default_megabytes):
                return limits.MEMORY_LIMIT
            if self._peak > most / 2 and self.seconds > BACKLOG:
                self.retiring = True  # memory that it fails to give back must not count against the next job
        return None

    def abandon(
        self, waiting: deque[AnyJob], stopped_by: str | None, error: Exception | None = None
    ) -> Outcome[AnyJob]:
        """Ends the first job with what is known of it."""
        outcome = self._conclude(self.seconds, stopped_by, error)
        if stopped_by:
            self.worker.end_descendants()
        self._reset(waiting)
        return outcome

    def retire(self, waiting: deque[AnyJob]) -> None:
        """Takes back the jobs that are stuck behind a slow one."""
        while len(self.jobs) > 1:
            waiting.appendleft(self.jobs.pop())
        self.retiring = True

    def release(self) -> None:
        if self._worker and self._surroundings and not self.jobs:
            worker, self._worker = self._worker, None
            spares.keep(worker, self._surroundings)
        self._reset(deque())

    def _conclude(self, seconds: float, stopped_by: str | None, error: Exception | None) -> Outcome[AnyJob]:
        peak = cpu = None
        if self._measure:
            peak = max(self._peak, self.worker.peak_megabytes() or self.worker.megabytes())
            cpu = self.worker.cpu_seconds()
        events, self.events = list(self.events.values()), {}
        return Outcome(self.jobs.popleft(), events, seconds, stopped_by, error, peak, cpu_seconds=cpu)

    def _bereaved(self, waiting: deque[AnyJob], death: WorkerDied) -> list[Outcome[AnyJob]]:
        job = self.jobs[0]
        if not self._unattended:
            return [self.abandon(waiting, limits.INTERRUPT if type(death) is WorkerKilled else None, death)]
        if job is self._retried:
            return [self.abandon(waiting, None, WorkerDied(f"{death}, twice"))]
        self._retried = self.jobs.popleft()
        self._reset(waiting)
        self.give([job])
        return []

    def _reset(self, waiting: deque[AnyJob]) -> None:
        """Kills the worker and takes back all its jobs."""
        if self._worker:
            self._worker.close()
        while self.jobs:
            waiting.appendleft(self.jobs.pop())
        self._worker, self._started, self._peak = None, None, 0.0
        self.events, self.retiring = {}, False
