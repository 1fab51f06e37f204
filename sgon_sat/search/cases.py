"""From the cases of one question to its answer. An unfinished case is never a "no"."""

import time
from collections.abc import Callable, Generator, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from sgon_sat.core.errors import SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import Options
from sgon_sat.search.engine import Closed, Question, Refutation, Witness

if TYPE_CHECKING:
    from sgon_sat.evidence.spool import Spool

Settled = tuple[int, Witness | Closed]
Settling = Generator[Settled | None, None, None]  # in any order; while it waits, None now and then
Team = Callable[[Multigraph, Options, Question, int, Sequence[int]], Settling]  # for k, and these cases

SLICE = 0.02  # seconds of cases, after which the search may turn to something else


class Ledger:
    """Where closed cases are kept from one run to the next. This one keeps none; a checkpoint does."""

    def closed_earlier(self, question: Question, k: int) -> Iterable[tuple[int, Closed]]:
        return ()

    def enter(self, case: int, closed: Closed) -> None:
        """For the question that was last named to `closed_earlier`."""


NO_LEDGER = Ledger()


class Shelf(Sequence[Closed]):
    """The closed cases of one question. Their proofs wait on disk, once they are long."""

    def __init__(self, cases: int) -> None:
        self._cases = cases
        self.done: dict[int, tuple[str, int, int]] = {}  # who closed it; the start and size of its proof
        self._proofs: Spool | None = None

    def put(self, case: int, closed: Closed) -> None:
        if closed.proof and self._proofs is None:
            from sgon_sat.evidence import spool

            self._proofs = spool.Spool()
        self.done[case] = closed.by, len(self._proofs or ()), len(closed.proof)
        if self._proofs is not None:
            self._proofs.append(closed.proof)

    def __len__(self) -> int:
        return self._cases

    def __getitem__(self, case: Any) -> Any:
        by, start, size = self.done[range(self._cases)[case]]
        return Closed(by, self._proofs.read(start, size) if self._proofs else b"")


def answer(
    question: Question,
    team: Callable[[Sequence[int]], Settling] | None = None,
    closed: Shelf | None = None,
    ledger: Ledger = NO_LEDGER,
) -> Generator[None, None, Witness | Refutation]:
    """Yields after each slice of work on the cases that are not yet `closed`, and returns the answer."""
    closed = Shelf(question.cases) if closed is None else closed
    cases = [case for case in range(question.cases) if case not in closed.done]
    settling, paused = team(cases) if team else in_order(question, cases), time.perf_counter()
    try:
        for settled in settling:
            if settled:
                case, verdict = settled
                if isinstance(verdict, Witness):
                    return verdict
                closed.put(case, verdict)
                ledger.enter(case, verdict)
            if time.perf_counter() - paused >= SLICE:
                yield None
                paused = time.perf_counter()
    finally:
        settling.close()
    if any(case not in closed.done for case in cases):
        raise SolverError("a case was lost; please report this")
    return question.refutation(closed)


def in_order(question: Question, cases: Sequence[int]) -> Settling:
    """In this process."""
    for case in cases:
        while (verdict := question.settle(case)) is None:
            yield None
        yield case, verdict
