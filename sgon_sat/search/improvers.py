"""What a source of bounds is shown, and how it takes turns with the questions."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, Protocol

from sgon_sat.search.engine import Refutation, Witness

Finding = Witness | Refutation

WIDE_GAP = 4  # between the bounds
SMALL = 128  # vertices; up to here the questions go first, and easy graphs pay for nothing else


class Gap(Protocol):
    """The bounds so far. They change as findings are taken in, whoever made them."""

    @property
    def lower(self) -> int: ...

    @property
    def upper(self) -> int | None: ...

    @property
    def is_open(self) -> bool:
        """Whether anything is still wanted. `decide` may be content before the bounds meet."""


class Improver(NamedTuple):
    """Work on a bound that can go on for as long as the questions do."""

    steps: Iterator[Finding | None]  # yields after each slice of work, and ends when it can do no more
    share: Callable[[], float]  # how many seconds it may take for each second of the questions
    after: float = 0.0  # the seconds of questions before its first turn, so that easy graphs do not pay
    advance: Callable[[], float] = float  # for how many seconds the next question may well not come back
    reward: float = 2  # it may go on for this many times what its last success had taken


def is_wide(gap: Gap) -> bool:
    """Whether the questions will hardly close it, so that other work on the bounds is worth as much."""
    return gap.upper is None or gap.upper - gap.lower >= WIDE_GAP
