"""Whether a value lies in a range, which takes at most two questions. The command is `filter`."""

from collections.abc import Iterable, Iterator
from typing import Any

from sgon_sat.api.keywords import in_keywords
from sgon_sat.api.solving import results_for
from sgon_sat.core.errors import InputError
from sgon_sat.core.ranges import NATURAL, checked
from sgon_sat.options import Options
from sgon_sat.search.known import Known
from sgon_sat.search.task import require_fit

DEFAULTS = {"census": True, "direction": "down"}


def targets_for(least: int, most: int | None) -> tuple[int, ...]:
    """A value is in the range if it is above the first of these, and not above any second."""
    if most is not None and most < least:
        raise InputError(f"no value is at least {least} and at most {most}")
    return (max(0, least - 1),) if most is None else (max(0, least - 1), most)


def is_in_range(known: Known, targets: Iterable[int]) -> bool | None:
    is_too_low, *is_low_enough = map(known.at_most, targets)
    if is_too_low or False in is_low_enough:
        return False
    return True if is_too_low is False and all(is_low_enough) else None


@in_keywords()
def decide_many(
    graphs: Iterable[object], *, min: int = 0, max: int | None = None, **options: Any
) -> Iterator[bool | None]:
    """For each graph, in order, whether its value lies between `min` and `max`. None is for a limit.

    >>> list(decide_many(["A_", "Bw", "C~"], min=2, max=2))
    [False, True, False]
    """
    targets = targets_for(checked("min", NATURAL, min), None if max is None else checked("max", NATURAL, max))
    chosen = require_fit(Options(**DEFAULTS | options))
    return (is_in_range(result.known, targets) for result in results_for(graphs, chosen, targets))
