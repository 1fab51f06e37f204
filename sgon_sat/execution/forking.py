"""`--jobs` for one graph: the cases of a question, shared among copies of the process that set it up.

Threads would not do, since the kernel and the SAT solvers keep the interpreter to themselves. The copies
are in the worker's process group, so its limits count them, and whatever ends it ends them.
"""

import gc
import os
import signal
import time
from collections.abc import Sequence
from contextlib import closing
from itertools import pairwise
from typing import TYPE_CHECKING, NoReturn

from sgon_sat.core.errors import SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import Options
from sgon_sat.search.cases import SLICE, Settling, in_order
from sgon_sat.search.engine import Question, settled

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

WORTH_FORKING = 0.02  # seconds of one question


def on_cores(
    graph: Multigraph, options: Options, question: Question, k: int, cases: Sequence[int]
) -> Settling:
    """A `Team`. The copies work on while the search is busy with something else."""
    started, done = time.perf_counter(), 0
    with closing(in_order(question, cases)) as steps:
        for step in steps:
            yield step
            done += step is not None
            if len(cases) - done > 1 and time.perf_counter() - started >= WORTH_FORKING:
                return (yield from _in_copies(question, cases[done:], options.jobs))


def _in_copies(question: Question, cases: Sequence[int], count: int) -> Settling:
    from multiprocessing.connection import Pipe, wait

    tickets = os.pipe()  # holds the place of the next case, unless a copy is just taking that
    os.write(tickets[1], bytes(8))
    copies: dict[Connection, int] = {}
    try:
        for _ in range(count):
            reader, writer = Pipe(duplex=False)
            if (pid := os.fork()) == 0:
                _settle_cases(question, cases, tickets, writer)
            copies[reader] = pid
            writer.close()
        working = list(copies)
        while working:
            ready = wait(working, SLICE / 4)
            for reader in [reader for reader in working if reader in ready]:
                try:
                    message = reader.recv()
                except (EOFError, OSError):
                    raise SolverError("a process that was settling cases ended unexpectedly") from None
                if isinstance(message, Exception):
                    raise message
                if message is None:
                    working.remove(reader)
                yield message
            yield None
    finally:
        for reader, pid in copies.items():
            os.kill(pid, signal.SIGKILL)
            os.waitpid(pid, 0)
            reader.close()
        for end in tickets:
            os.close(end)


def keep_only(*descriptors: int) -> None:
    """In a new copy, with standard error. Held here, the worker's pipes would hide its death."""
    gc.freeze()
    for low, high in pairwise(sorted({2, *descriptors, os.sysconf("SC_OPEN_MAX")})):
        os.closerange(low + 1, high)


def _settle_cases(
    question: Question, cases: Sequence[int], tickets: tuple[int, int], to: "Connection"
) -> NoReturn:
    """A copy's whole life. It sends each verdict, and then None or its error."""
    try:
        keep_only(*tickets, to.fileno())
        while True:
            place = int.from_bytes(os.read(tickets[0], 8))
            os.write(tickets[1], (place + 1).to_bytes(8))
            if place >= len(cases):
                break
            to.send((cases[place], settled(question, cases[place])))
        to.send(None)
    except Exception as error:
        to.send(error)
    finally:
        os._exit(0)
