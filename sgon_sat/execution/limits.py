"""The one policy for time, memory and signals.

A job's clock starts when its process is ready for it. Its memory is the resident size of that process and of
those it starts. A limit ends the process, since solvers cannot be interrupted, and the job keeps whatever it
had reported. Being told to end, by SIGTERM or SIGHUP, is the same as Ctrl-C.
"""

import gc
import os
import signal
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

TIME_LIMIT, MEMORY_LIMIT, INTERRUPT = "time limit", "memory limit", "interrupt"  # what may stop a job
INTERRUPTS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
ECHO = 1.0  # seconds. `timeout` and people signal twice, and the second must not break into the saving.
SAFE_SHARE = 0.8  # of the memory. Past it the system might kill us, and the interval would be lost.


def collect_rarely() -> None:
    """For a process of our own. Our data has few cycles, and each collection walks all of a large graph."""
    gc.set_threshold(100_000)


def treat_termination_as_interrupt() -> None:
    """For a program's main thread. A signal that is ignored, as under `nohup`, stays so."""
    last = -ECHO

    def interrupt(number: int, frame: object) -> None:
        nonlocal last
        if time.monotonic() - last >= ECHO:
            last = time.monotonic()
            raise KeyboardInterrupt

    for number in INTERRUPTS:
        if signal.getsignal(number) in (signal.SIG_DFL, signal.default_int_handler):
            with suppress(ValueError):  # not the main thread
                signal.signal(number, interrupt)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def safe_megabytes() -> float:
    """The default memory limit, for all the jobs on this machine together."""
    machine = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return SAFE_SHARE * min([machine, *cgroup_limits()]) / 2**20


def cgroup_limits(root: str = "") -> Iterator[int]:
    """In bytes: those of this process's control group and of each above it, in either version of cgroups."""
    groups = ["0::/", "0:memory:/"]  # a container may see its own group only as the root
    with suppress(OSError), open(f"{root}/proc/self/cgroup") as lines:
        groups += lines.read().splitlines()
    for _, controllers, path in (group.split(":", 2) for group in groups):
        if controllers and "memory" not in controllers.split(","):
            continue
        mount, name = ("/memory", "memory.limit_in_bytes") if controllers else ("", "memory.max")
        steps = path.rstrip("/").split("/")
        for depth in range(1, len(steps) + 1):
            folder = f"{root}/sys/fs/cgroup{mount}{'/'.join(steps[:depth])}"
            with suppress(OSError, ValueError), open(f"{folder}/{name}") as limit:  # "max" is no limit
                yield int(limit.read())
