"""A worker's own side: it runs the jobs that it is sent, and reports on them."""

import fcntl
import os
import pickle
import signal
import sys
import time
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, Any, NamedTuple, NoReturn

from sgon_sat import files
from sgon_sat.core.errors import CheckError, InputError, SolverError
from sgon_sat.execution.jobs import QUICK, SMALL, Job
from sgon_sat.execution.limits import INTERRUPTS, collect_rarely
from sgon_sat.search.events import Doing

HAS_FATAL_SIGIO = sys.platform == "linux"
LONGEST_REST = 4  # seconds for which a spare worker waits to be needed

_outgoing: IO[bytes]  # to the parent


class Order(NamedTuple):
    """To a worker. With no jobs, it is a spare."""

    jobs: deque[Job]
    prepare: bool = False


class Report(NamedTuple):
    """From a worker, on its first unfinished job. The first of an order is empty, and starts the clock."""

    events: list[Any]  # since the last report
    seconds: float | None = None  # only once the job has ended
    error: Exception | None = None


def serve(orders: int, reports: int, lifeline: int, scratch_prefix: str) -> NoReturn:
    """The child's whole life."""
    global _outgoing
    files.scratch_prefix = scratch_prefix
    collect_rarely()
    for number in (signal.SIGALRM, *INTERRUPTS):
        signal.signal(number, signal.SIG_DFL)
    _end_with_parent(lifeline, orders, reports)
    with (
        suppress(BrokenPipeError, EOFError),
        open(orders, "rb") as incoming,
        open(reports, "wb") as _outgoing,
    ):
        while True:
            order: Order = pickle.load(incoming)
            signal.alarm(0 if order.jobs else LONGEST_REST)
            for report in _carry_out(order):
                send(report)
    os._exit(0)


def send(report: Report) -> None:
    """A job may call it too, from where it cannot yield."""
    message = pickle.dumps(report, pickle.HIGHEST_PROTOCOL)
    _outgoing.writelines([len(message).to_bytes(8), message])  # the parent must not wait for the rest
    _outgoing.flush()


def _carry_out(order: Order) -> Iterator[Report]:
    if order.jobs:
        if order.prepare:
            with suppress(Exception):  # the job itself will meet it again
                order.jobs[0].prepare()
        yield Report([])
    while order.jobs:
        yield from _attempt(order.jobs.popleft())  # so that its graph's cached tables are freed


def _attempt(job: Job) -> Iterator[Report]:
    """A report before the end matters only if we are killed. So a small job waits for a `Doing`."""
    started, patience = time.perf_counter(), QUICK if job.size <= SMALL else 0.0
    news: dict[type, Any] = {}
    error: Exception | None = None
    try:
        for event in job.run():
            news[type(event)] = event
            if (type(event) is Doing and len(news) > 1) or time.perf_counter() - started >= patience:
                yield Report(list(news.values()))
                news.clear()
    except Exception as raised:
        error = _presentable(raised)
    yield Report(list(news.values()), time.perf_counter() - started, error)


def _presentable(error: Exception) -> Exception:
    """The error itself if users are meant to meet it, or else a `SolverError` that says where it arose."""
    if isinstance(error, InputError | CheckError | SolverError | MemoryError):
        return error
    import traceback

    place = traceback.extract_tb(error.__traceback__)[-1]
    return SolverError(f"the solver crashed: {error!r} at {os.path.basename(place.filename)}:{place.lineno}")


def _end_with_parent(lifeline: int, *pipes: int) -> None:
    """Only the parent holds the other end of the lifeline, so that closes when it dies, even by SIGKILL.

    A thread could not watch for it: the solvers keep the interpreter to themselves.
    """
    if HAS_FATAL_SIGIO:  # which the kernel then sends to our whole process group
        signal.signal(signal.SIGIO, signal.SIG_DFL)
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, -os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)
    elif os.fork() == 0:
        try:
            for descriptor in pipes:
                os.close(descriptor)
            os.read(lifeline, 1)
        finally:
            os.killpg(0, signal.SIGKILL)
