"""From the cases of one question to its answer. An unfinished case is never a "no"."""

import time
from collections.abc import Callable, Collection, Generator, Iterable, Sequence
from contextlib import closing
from typing import TYPE_CHECKING, Any

from sgon_sat.core.errors import SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import Options
from sgon_sat.search.engine import Closed, Question, Refutation, Witness
from sgon_sat.search.events import Doing

if TYPE_CHECKING:
    from sgon_sat.evidence.spool import Spool

Settled = tuple[int, Witness | Closed]
# Settles these cases of the question for k, in any order. While it waits, it yields None now and then.
Team = Callable[[Multigraph, Options, Question, int, Sequence[int]], Generator[Settled | None, None, None]]

SLICE = 0.02  # seconds of cases, after which the search may turn to something else
WORTH_THREADS = 0.02  # seconds of one question


class Ledger:
    """Where closed cases are kept from one run to the next. This one keeps none; a checkpoint does."""

    def closed_earlier(self, question: Question, k: int) -> Iterable[tuple[int, Closed]]:
        return ()

    def enter(self, case: int, closed: Closed) -> None:
        """For the question that was last named to `closed_earlier`."""


class Shelf(Sequence[Closed]):
    """The closed cases of one question. Their proofs wait on disk, once they are long."""

    def __init__(self, cases: int) -> None:
        self._cases = cases
        self._places: dict[int, tuple[str, int, int]] = {}  # who closed it; the start and size of its proof
        self._proofs: Spool | None = None

    @property
    def done(self) -> Collection[int]:
        return self._places.keys()

    def put(self, case: int, closed: Closed) -> None:
        if closed.proof and self._proofs is None:
            from sgon_sat.evidence import spool

            self._proofs = spool.Spool()
        self._places[case] = closed.by, len(self._proofs or ()), len(closed.proof)
        if self._proofs is not None:
            self._proofs.append(closed.proof)

    def __len__(self) -> int:
        return self._cases

    def __getitem__(self, case: Any) -> Any:
        by, start, size = self._places[range(self._cases)[case]]
        return Closed(by, self._proofs.read(start, size) if self._proofs else b"")


def answer(
    graph: Multigraph, options: Options, question: Question, k: int, team: Team, ledger: Ledger
) -> Generator[Witness | Refutation | Doing, None, None]:
    """Progress, and in the end the answer."""
    cases, closed = range(question.cases), Shelf(question.cases)
    for earlier in ledger.closed_earlier(question, k):
        closed.put(*earlier)
    shown = time.perf_counter()
    with closing(team(graph, options, question, k, [c for c in cases if c not in closed.done])) as settling:
        for settled in settling:
            if settled:
                case, verdict = settled
                if isinstance(verdict, Witness):
                    yield verdict
                    return
                closed.put(case, verdict)
                ledger.enter(case, verdict)
            if time.perf_counter() - shown >= SLICE:
                yield Doing(f"trying k = {k}", len(closed.done), len(cases))
                shown = time.perf_counter()
    if any(case not in closed.done for case in cases):
        raise SolverError(f"a case of k = {k} was lost; please report this")
    yield question.refutation(closed)


def here(
    graph: Multigraph, options: Options, question: Question, k: int, cases: Sequence[int]
) -> Generator[Settled | None, None, None]:
    """In this process: one at a time, and on `options.jobs` threads once that is worth their start."""
    started, done = time.perf_counter(), 0
    while done < len(cases):
        if options.jobs > 1 and len(cases) - done > 1 and time.perf_counter() - started >= WORTH_THREADS:
            yield from _on_threads(question, cases[done:], options.jobs)
            return
        verdict = question.settle(cases[done])
        yield None if verdict is None else (cases[done], verdict)
        done += verdict is not None


def _on_threads(
    question: Question, cases: Sequence[int], count: int
) -> Generator[Settled | None, None, None]:
    """The threads work on while the search is busy with something else."""
    from concurrent.futures import ThreadPoolExecutor
    from queue import Empty, SimpleQueue

    left, settled, is_wanted = iter(cases), SimpleQueue[Settled](), True

    def work() -> None:
        case = next(left, None)
        while is_wanted and case is not None:
            if (verdict := question.settle(case)) is not None:
                settled.put((case, verdict))
                case = next(left, None)

    threads = ThreadPoolExecutor(count)
    try:
        working = [threads.submit(work) for _ in range(count)]
        while working or not settled.empty():
            try:
                yield settled.get(timeout=SLICE / 4)
            except Empty:
                yield None
            for thread in [thread for thread in working if thread.done()]:
                thread.result()  # raises what it raised
                working.remove(thread)
    finally:
        is_wanted = False
        threads.shutdown(wait=False)
