"""What a source of bounds is shown, and how it takes turns with the questions."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, Protocol

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import Options
from sgon_sat.search.engine import Refutation, Witness

Finding = Witness | Refutation

WIDE_GAP = 4  # between the bounds
VERTICES_A_SECOND = 50  # of a large graph: a guess at how long one step of a hopeless question takes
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


def is_wide(gap: Gap) -> bool:
    """Whether the questions will hardly close it, so that other work on the bounds is worth as much."""
    return gap.upper is None or gap.upper - gap.lower >= WIDE_GAP


def pace_on(graph: Multigraph, options: Options) -> float:
    """A factor for the larger shares. On a dense graph the star search closes even a wide gap."""
    from sgon_sat.invariants.sgon.choice import is_dense

    return 1 / 8 if is_dense(graph, options) else 1


def head_start(graph: Multigraph, options: Options, gap: Gap) -> Improver:
    """It does no work. It has the others paid in advance, where the first question may well be the last."""
    n, limit = graph.n, options.time_limit
    seconds = max(0, n - SMALL) / VERTICES_A_SECOND if pace_on(graph, options) == 1 else 0

    def advance() -> float:
        if n > kernel.MOST_PROBED:  # the engine without the kernel will not come back
            return max(seconds, 10 * (limit or 0))
        return min(seconds if is_wide(gap) else seconds / 10, limit / 2 if limit else seconds)

    return Improver(iter(()), lambda: 0, advance=advance)
