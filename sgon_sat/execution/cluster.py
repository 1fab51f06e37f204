"""The same jobs on Dask distributed.

A task is a parcel of jobs, which a Dask worker runs in a child process under the usual limits. A task
answers only when it ends, so a parcel of several jobs gives up after a few seconds. The job that held it
up is then sent alone, and may take as long as its limit allows.
"""

import math
import pickle
import time
from collections import Counter, deque
from collections.abc import Callable
from concurrent.futures import CancelledError
from contextlib import closing, suppress
from typing import Any, Generic

from sgon_sat import __version__
from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.execution import limits
from sgon_sat.execution.jobs import AnyJob, Job, Outcome, versions
from sgon_sat.execution.pool import NAP, Pool

AIM, PATIENCE = 2.0, 4.0  # seconds of jobs in a parcel, and after which one of several jobs is sent back


class SchedulerLost(SolverError):
    """After it had been reached."""


def connected(address: str, seconds: float | None = None) -> Any:
    """A Dask client. By default Dask's own settings say how long to wait for the scheduler."""
    try:
        from distributed import Client
        from distributed.comm.addressing import get_address_host_port
    except ImportError as error:
        raise InputError("--scheduler needs Dask: pip install 'sgon-sat[cluster]'") from error
    try:
        if not all(get_address_host_port(address)):  # a Client would take a minute to give up
            raise ValueError("an address has a host and a port, as in tcp://127.0.0.1:8786")
        return Client(address, set_as_default=False, **({"timeout": seconds} if seconds else {}))
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"{address}: cannot reach a Dask scheduler: {error}") from error


class Cluster(Generic[AnyJob]):
    def __init__(
        self, address: str, notify: Callable[[str], None], aim: float = AIM, patience: float = PATIENCE
    ) -> None:
        self._aim, self._patience = aim, patience
        self._client, self._address, self._notify = connected(address), address, notify
        self._flying: dict[Any, list[AnyJob]] = {}  # by future
        self._alone: deque[AnyJob] = deque()
        self._parcel_size = 1
        self._threads: Counter[str] | None = None  # on each host
        self._counted = -1.0

    @property
    def busy(self) -> bool:
        return bool(self._flying or self._alone)

    def step(self, waiting: deque[AnyJob]) -> list[Outcome[AnyJob]]:
        try:
            self._send(waiting)
            time.sleep(NAP)
            done = [future for future in self._flying if future.done()]
            return [outcome for future in done for outcome in self._collect(future, waiting)]
        except (OSError, CancelledError) as error:
            raise self._lost() from error

    def interrupt(self) -> list[Outcome[AnyJob]]:
        """A parcel reports only when it ends, so nothing is known of those under way."""
        with suppress(OSError, RuntimeError):
            self._client.cancel(list(self._flying))
        self._flying.clear()
        self._alone.clear()
        self._parcel_size = 1  # the next jobs may be much longer
        return []

    def close(self) -> None:
        self._client.close()  # the scheduler cancels our tasks, and `solve_parcel` notices

    def _send(self, waiting: deque[AnyJob]) -> None:
        room = 2 * self._count_threads().total()  # for each, one running and one on its way
        unfinished = len(waiting) + sum(map(len, self._flying.values()))  # shared evenly, they end together
        while len(self._flying) < room and (self._alone or waiting):
            if self._alone:
                parcel = [self._alone.popleft()]
            else:
                size = min(self._parcel_size, math.ceil(unfinished / room), len(waiting))
                parcel = [waiting.popleft() for _ in range(size)]
            packed = pickle.dumps((parcel, self._threads, self._patience))  # or Dask seeks futures in it
            self._flying[self._client.submit(solve_parcel, __version__, packed, pure=False)] = parcel

    def _count_threads(self) -> Counter[str]:
        if self._client.status != "running":
            raise self._lost()
        if self._threads is None or time.monotonic() - self._counted >= 1:
            threads = Counter(map(_host, Counter(self._client.nthreads()).elements()))
            if not threads and self._threads != threads:
                self._notify(f"{self._address} has no workers yet")
            self._threads, self._counted = threads, time.monotonic()
        return self._threads

    def _collect(self, future: Any, waiting: deque[AnyJob]) -> list[Outcome[AnyJob]]:
        from distributed import KilledWorker

        parcel = self._flying.pop(future)
        try:
            answers = pickle.loads(future.result())
        except KilledWorker:  # Dask has already tried the parcel on other workers
            if len(parcel) == 1:
                return [Outcome(parcel[0], [], error=SolverError("each Dask worker that took it died"))]
            self._alone += parcel
            return []
        except (InputError, CancelledError):
            raise
        except Exception as error:
            hint = f"every machine needs sgon-sat {__version__}, and one version of Dask and of Python"
            raise SolverError(f"{self._address}: a Dask task failed ({error!r}); {hint}") from error
        outcomes = [Outcome(job, *answer) for job, answer in zip(parcel, answers, strict=False)]
        if rest := parcel[len(outcomes) :]:
            self._alone.append(rest[0])
            waiting.extendleft(reversed(rest[1:]))
        seconds = self._patience if rest else sum(outcome.seconds for outcome in outcomes)
        self._parcel_size = max(1, int(self._aim * len(outcomes) / max(seconds, 1e-3)))
        return outcomes

    def _lost(self) -> SchedulerLost:
        return SchedulerLost(f"{self._address}: lost the Dask scheduler; run the same command to resume")


def solve_parcel(version: str, packed: bytes) -> bytes:
    """On a Dask worker: the outcomes of the parcel's first so many jobs, in order, without the jobs."""
    from distributed import get_worker

    if version != __version__:
        raise InputError(f"a Dask worker has sgon-sat {__version__}, but this is {version}")
    parcel, threads, patience = pickle.loads(packed)
    dask_worker = get_worker()
    task = dask_worker.state.tasks.get(dask_worker.get_current_task())
    deadline, waiting, outcomes = time.monotonic() + patience, deque(parcel), list[Outcome[Job]]()
    with closing(Pool[Job](megabytes=memory_share(dask_worker, threads))) as pool:
        while waiting or pool.busy:
            is_cancelled = task is None or task.state == "cancelled"  # the client may have been killed
            if is_cancelled or (len(parcel) > 1 and time.monotonic() > deadline):
                break
            outcomes += pool.step(waiting)
    return pickle.dumps([outcome._replace(versions=versions())[1:] for outcome in outcomes])


def memory_share(dask_worker: Any, threads: Counter[str]) -> float:
    """In megabytes, for one thread: its share of the machine, and of what its Dask worker was given."""
    ours = dask_worker.state.nthreads
    share = limits.safe_megabytes() / max(ours, threads[_host(dask_worker.address)])
    given = dask_worker.memory_manager.memory_limit
    return float(min(share, limits.SAFE_SHARE * given / 2**20 / ours) if given else share)


def _host(address: str) -> str:
    return address.rpartition(":")[0]
