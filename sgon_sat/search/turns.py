"""Sharing the time between the questions and the work on either bound."""

import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

from sgon_sat.search.improvers import Finding, Gap, Improver

Step = TypeVar("Step")

LEAST_TURN = 0.001  # seconds that a turn counts as, so that an improver with nothing to do does not spin


class _Account:
    def __init__(self, improver: Improver) -> None:
        self.improver, self.spent, self.spent_at_success, self.has_ended = improver, 0.0, 0.0, False

    def is_due(self, asked: float) -> bool:
        earned = self.improver.share() * asked + self.improver.reward * self.spent_at_success
        return not self.has_ended and asked >= self.improver.after and self.spent < earned

    def lead(self) -> float:
        """Whoever has the least goes next."""
        return self.spent / (self.improver.share() or LEAST_TURN)

    def turn(self) -> Iterator[Finding | None]:
        """Checking what it finds is on its account too."""
        started = time.perf_counter()
        try:
            yield next(self.improver.steps)
        except StopIteration:
            self.has_ended = True
        self.spent += max(LEAST_TURN, time.perf_counter() - started)


def in_turns(improvers: Sequence[Improver]) -> Iterator[Finding | None]:
    """The steps of them all, with the time divided by their shares."""
    accounts = [_Account(improver) for improver in improvers]
    while accounts := [account for account in accounts if not account.has_ended]:
        yield from min(accounts, key=_Account.lead).turn()


def take_turns(
    questions: Iterator[Step], improvers: Sequence[Improver], gap: Gap
) -> Iterator[Step | Finding | None]:
    """The steps of the questions. Before each, the improvers work in turn until they have had their shares.

    A step cannot be interrupted, and may be the last. So it is paid for in advance, as if it took as long as
    the longest so far, or as long as any improver expects.
    """
    accounts, asked, longest = [_Account(improver) for improver in improvers], 0.0, 0.0
    while True:
        while gap.is_open:
            advance = max([longest, *(improver.advance() for improver in improvers)])
            if not (due := [account for account in accounts if account.is_due(asked + advance)]):
                break
            account, before = min(due, key=_Account.lead), (gap.lower, gap.upper)
            yield from account.turn()
            if (gap.lower, gap.upper) != before:
                account.spent_at_success = account.spent
        started = time.perf_counter()
        try:
            yield next(questions)
        except StopIteration:
            return
        taken = time.perf_counter() - started
        asked, longest = asked + taken, max(longest, taken)
