"""The cases of one question, shared among the workers of a Dask cluster."""

import logging
import sys
import time
from collections import deque
from collections.abc import Generator, Sequence
from functools import cache, lru_cache

from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.execution.cluster import Cluster
from sgon_sat.execution.jobs import Call, Returned
from sgon_sat.options import Options
from sgon_sat.search.cases import Settled, in_order
from sgon_sat.search.engine import Engine, Question, settled
from sgon_sat.search.identity import cases_digest
from sgon_sat.search.problem import problem_of

WORTH_SHARING = 0.3  # seconds of one question; a shorter one is over before its cases could travel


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


def on_cluster(
    graph: Multigraph, options: Options, question: Question, k: int, cases: Sequence[int]
) -> Generator[Settled | None, None, None]:
    """A `Team`. The cluster hands a lost worker's cases to another."""
    cluster, started, done = _cluster(options.scheduler), time.perf_counter(), 0
    for step in in_order(question, cases):
        yield step
        done += step is not None
        if cluster.has_worked or time.perf_counter() - started >= WORTH_SHARING:
            break
    theirs = options.but(time_limit=None, jobs=1, checkpoint=None)
    digest = cases_digest(options, question, k)
    waiting = deque(Call(theirs, settle, (graph, theirs, k, digest, case), size=0) for case in cases[done:])
    try:
        while waiting or cluster.busy:
            for outcome in cluster.step(waiting):
                if outcome.stopped_by == "memory limit":
                    raise MemoryError
                if outcome.error or outcome.stopped_by:
                    raise outcome.error or SolverError(f"a case was stopped ({outcome.stopped_by})")
                yield outcome.last(Returned).value
            yield None
    finally:
        cluster.interrupt()


@cache
def _cluster(address: str) -> Cluster[Call]:
    """It lasts as long as this process does, which is a worker of ours."""
    logging.disable(logging.ERROR)  # Dask logs tracebacks that say only what our errors do
    return Cluster(address, lambda message: print(f"sgon-sat: {message}", file=sys.stderr, flush=True))
