"""A worker that has finished waits a little for more jobs, since a new one can take a tenth of a second."""

import atexit
import os
import sys
import time
from collections import deque
from contextlib import suppress

from sgon_sat.execution.serving import LONGEST_REST, Order
from sgon_sat.execution.worker import Worker, ready

LARGEST = 300  # megabytes that a spare may have had

_spares: deque[tuple[Worker, float, object]] = deque()  # whose appends and pops need no lock


def surroundings() -> object:
    """What a worker inherits when it starts. One that has other surroundings than ours is of no use."""
    return os.stat(".").st_ino, tuple(sys.path), tuple(os.environ.items())


def take() -> tuple[Worker, object]:
    """A worker, and its surroundings."""
    ours = surroundings()
    with suppress(IndexError):
        while True:
            worker, since, its = _spares.pop()
            if its == ours and time.monotonic() - since < LONGEST_REST / 2 and not ready([worker], 0):
                return worker, ours
            worker.close(was_idle=True)
    return Worker(), ours


def provide(count: int) -> None:
    """Has so many waiting."""
    for worker, its_surroundings in [take() for _ in range(count)]:
        keep(worker, its_surroundings)


def keep(worker: Worker, its_surroundings: object) -> None:
    if worker.peak_megabytes() > LARGEST:
        worker.close(was_idle=True)
    else:
        worker.send(Order(deque()))
        _spares.append((worker, time.monotonic(), its_surroundings))


@atexit.register
def dismiss() -> None:
    with suppress(IndexError):
        while True:
            _spares.pop()[0].close(was_idle=True)


def _disown() -> None:
    while _spares:
        _spares.pop()[0].let_go()


os.register_at_fork(after_in_child=_disown)
