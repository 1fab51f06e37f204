"""The parent's hold on a worker process.

CaDiCaL and Kissat cannot be interrupted, so the only limit that holds is to kill the process they run in.
`multiprocessing` is not used: it would import the user's script again, and Dask's workers may not call it.
"""

import fcntl
import gc
import os
import pickle
import select
import signal
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NoReturn

from sgon_sat.core.errors import SolverError
from sgon_sat.execution import serving
from sgon_sat.execution.limits import INTERRUPTS
from sgon_sat.execution.serving import Order, Report

CHUNK = 1 << 18  # bytes read from a worker at once


class WorkerDied(SolverError):
    """The process ended in the middle of a job."""


class WorkerKilled(WorkerDied):
    """Somebody ended it: a user, a job queue, or a system that is short of memory."""


class Worker:
    """Use `send`, then `feed` and `receive` whenever it is `ready`, and `close` in the end."""

    def __init__(self) -> None:
        orders, self._orders = os.pipe()
        self._reports, reports = os.pipe()
        lifeline, self._lifeline = os.pipe()
        self._buffer, self._unsent = bytearray(), bytearray()
        self._status: int | None = None
        self._process: Any = None
        self._scratch_prefix = f"sgon-sat-{os.urandom(6).hex()}-"
        os.set_blocking(self._orders, False)
        for descriptor in (self._orders, self._reports):  # or each side would often wait for the other
            with suppress(OSError, AttributeError):
                fcntl.fcntl(descriptor, fcntl.F_SETPIPE_SZ, CHUNK)
        try:
            self.pid = self._start((orders, reports, lifeline))
        finally:
            for descriptor in (orders, reports, lifeline):
                os.close(descriptor)

    def _start(self, descriptors: tuple[int, int, int]) -> int:
        if _can_fork():  # saves the start of a second interpreter, which is most of a small graph's time
            if (pid := os.fork()) == 0:
                _serve_after_fork(descriptors, self._scratch_prefix)
            with suppress(OSError):
                os.setpgid(pid, pid)
            return pid
        import subprocess

        given = (*descriptors, self._scratch_prefix)
        program = f"import sys; sys.path[:] = sys.argv[1:]; import {serving.__name__} as w; w.serve{given}"
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", program, *map(str, sys.path)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            pass_fds=descriptors,
            process_group=0,
        )
        return int(self._process.pid)

    def send(self, order: Order) -> None:
        self._unsent += pickle.dumps(order, pickle.HIGHEST_PROTOCOL)
        self.feed()

    def feed(self) -> None:
        """Sends as much of the orders as the pipe will take."""
        try:
            while self._unsent:
                del self._unsent[: os.write(self._orders, self._unsent)]
        except BlockingIOError:
            pass
        except BrokenPipeError:  # `receive` reports a dead worker
            self._unsent.clear()

    def receive(self) -> list[Report]:
        """The reports that have arrived whole. Blocks only if the worker is not `ready`."""
        if not (chunk := os.read(self._reports, CHUNK)):
            self.close()
            code = self._status or 0
            if -code in (signal.SIGKILL, *INTERRUPTS):
                raise WorkerKilled(f"the solver's process was killed ({signal.Signals(-code).name})")
            cause = signal.strsignal(-code) if code < 0 else f"exit code {code}"
            raise WorkerDied(f"the solver's process ended unexpectedly ({cause})")
        self._buffer += chunk
        reports, buffer, start = [], self._buffer, 0
        while len(buffer) >= (end := start + 8 + int.from_bytes(buffer[start : start + 8])):
            reports.append(pickle.loads(buffer[start + 8 : end]))
            start = end
        del buffer[:start]
        return reports

    def megabytes(self) -> float:
        """The resident memory of the worker and of any solver that it has started."""
        return float(sum(self._of_family(lambda member: member.memory_info().rss))) / 2**20

    def cpu_seconds(self) -> float:
        """Likewise, with the solvers that have ended."""
        return float(sum(self._of_family(lambda member: sum(member.cpu_times()[:4]))))

    def end_descendants(self) -> None:
        """Those too that have left its process group, as a solver under `timeout` has."""
        self._of_family(lambda member: member.kill())

    def _of_family(self, call: Callable[[Any], Any]) -> list[Any]:
        """What the call gives for the worker, and then for each process that descends from it."""
        import psutil

        family, found = [], []
        with suppress(psutil.Error):
            if self._status is None:  # or its number may be another's by now
                family = [process := psutil.Process(self.pid), *process.children(recursive=True)]
        for member in family:
            with suppress(psutil.Error):
                found.append(call(member))
        return found

    def peak_megabytes(self) -> float:
        """The most resident memory that the worker itself has had, or 0 where the system does not say."""
        with suppress(OSError), open(f"/proc/{self.pid}/status", "rb") as status:
            for line in status:
                if line.startswith(b"VmHWM:"):
                    return int(line.split()[1]) / 2**10
        return 0.0

    def close(self, was_idle: bool = False) -> None:
        """Kills the worker and whatever it has started, and removes the files that they were using."""
        if self._status is not None:
            return
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.pid, signal.SIGKILL)
        self._status = 0
        with suppress(ChildProcessError):
            if self._process:
                self._status = self._process.wait()
            else:
                self._status = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
        self.let_go()
        if not was_idle:
            import shutil
            import tempfile
            from pathlib import Path

            for folder in Path(tempfile.gettempdir()).glob(f"{self._scratch_prefix}*"):
                shutil.rmtree(folder, ignore_errors=True)

    def let_go(self) -> None:
        for descriptor in (self._orders, self._reports, self._lifeline):
            os.close(descriptor)


def ready(workers: Sequence[Worker], seconds: float) -> list[Worker]:
    """Those that have something to say, after waiting at most `seconds` for one. It also feeds them."""
    poll = select.poll()
    for worker in workers:
        poll.register(worker._reports, select.POLLIN)
        if worker._unsent:
            poll.register(worker._orders, select.POLLOUT)
    descriptors = {descriptor for descriptor, _ in poll.poll(1000 * seconds)}
    for worker in workers:
        worker.feed()
    return [worker for worker in workers if worker._reports in descriptors]


def _can_fork() -> bool:
    """Only a process with one thread can be forked safely, and only a small one leaves the child small."""
    try:
        with open("/proc/self/statm") as pages:
            resident = int(pages.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        return resident < 50 * 2**20 and len(os.listdir("/proc/self/task")) == 1
    except OSError:
        return False


def _serve_after_fork(descriptors: tuple[int, int, int], scratch_prefix: str) -> NoReturn:
    try:
        gc.freeze()  # the parent's objects are not ours to collect: their finalisers would close descriptors
        os.setpgid(0, 0)
        nothing = os.open(os.devnull, os.O_RDWR)
        for stream in {0, 1} - set(descriptors):
            os.dup2(nothing, stream)
        for inherited in map(int, os.listdir("/proc/self/fd")):  # other workers' lifelines, and locks
            if inherited > 2 and inherited not in descriptors:
                with suppress(OSError):
                    os.close(inherited)
        serving.serve(*descriptors, scratch_prefix)
    finally:
        os._exit(1)
