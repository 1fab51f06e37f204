"""The process that passes the cases of a question to a Dask cluster, and their verdicts back.

Whenever it is free it sends `READY`, and waits for an order. It then sends each verdict, until it is sent
None. An error is its last message.
"""

import math
import os
import sys
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, lru_cache
from multiprocessing.connection import Connection, Pipe
from typing import Any, NoReturn

from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.execution.forking import keep_only
from sgon_sat.execution.jobs import Call, Outcome, Returned
from sgon_sat.options import Options
from sgon_sat.search.cases import Settled
from sgon_sat.search.engine import Engine, Question, settled
from sgon_sat.search.identity import cases_digest
from sgon_sat.search.problem import problem_of

READY = "ready"
PARCEL = 0.4  # seconds of cases. The search repeats those that are under way at the end, so they are few.

# In the search's process


@cache
def relay_to(address: str) -> Connection:
    """It lasts as long as this process does, which is a worker of ours."""
    ours, theirs = Pipe()
    if os.fork() == 0:
        _relay(address, theirs)
    theirs.close()
    return ours


def messages(address: str) -> Iterator[Any]:
    """Those that have come."""
    while (relay := relay_to(address)).poll():
        try:
            message = relay.recv()
        except (EOFError, OSError):
            message = SolverError("the process that talks to the Dask scheduler ended unexpectedly")
        if isinstance(message, Exception):
            relay_to.cache_clear()
            raise message
        yield message


def order_for(
    graph: Multigraph, options: Options, question: Question, k: int, cases: Sequence[int]
) -> deque[Call]:
    theirs, digest = options.but(time_limit=None, jobs=1, checkpoint=None), cases_digest(options, question, k)
    return deque(Call(theirs, settle, (graph, theirs, k, digest, case), size=0) for case in cases)


# In the relay


def _relay(address: str, search: Connection) -> NoReturn:
    """Its whole life. The cluster hands a lost worker's cases to another."""
    try:
        keep_only(search.fileno())
        import logging

        from sgon_sat.execution.cluster import Cluster, SchedulerLost

        logging.disable(logging.ERROR)  # Dask logs tracebacks that say only what our errors do
        cluster = Cluster[Call](address, _notice, PARCEL, patience=math.inf)
        with suppress(SchedulerLost):
            while True:
                search.send(READY)
                waiting = search.recv()
                while not search.poll():
                    for outcome in cluster.step(waiting):
                        search.send(_verdict(outcome))
                search.recv()
                cluster.interrupt()
        _notice(f"{address}: lost the Dask scheduler; going on alone")
        while True:  # never ready again, until the search ends
            search.recv()
    except Exception as error:
        search.send(error)
    finally:
        os._exit(0)


def _notice(text: str) -> None:
    print(f"sgon-sat: {text}", file=sys.__stderr__)


def _verdict(outcome: Outcome[Call]) -> Any:
    if outcome.stopped_by == "memory limit":
        raise MemoryError
    if outcome.error or outcome.stopped_by:
        raise outcome.error or SolverError(f"a case was stopped ({outcome.stopped_by})")
    return outcome.last(Returned).value


# On a Dask worker


def settle(graph: Multigraph, options: Options, k: int, digest: str, case: int) -> Settled:
    """Whoever takes a case sets up the same question, and refuses it unless the cases are the same."""
    return case, settled(_question(graph, options, k, digest), case)


@lru_cache(maxsize=1)
def _engine(graph: Multigraph, options: Options) -> Engine:
    return problem_of(graph, options).engine(Effort())


@lru_cache(maxsize=1)
def _question(graph: Multigraph, options: Options, k: int, digest: str) -> Question:
    question = _engine(graph, options).question(k)
    if cases_digest(options, question, k) != digest:
        raise InputError("a Dask worker has another build of sgon-sat; install the same one everywhere")
    return question
