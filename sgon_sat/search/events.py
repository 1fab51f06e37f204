"""What a search reports as it goes. Each event supersedes the earlier ones of its type."""

from typing import Any, NamedTuple

from sgon_sat.search.engine import Evidence


class Bound(NamedTuple):
    value: int
    reason: str
    found: Any = None  # the checked witness, at its end of the interval, unless the bound is from a record
    certificate: str | None = None  # of the witness, as JSON, if the task asks for it; it has no evidence yet


class Lower(Bound):
    """The value is at least this."""


class Upper(Bound):
    """The value is at most this."""


BOUNDS = {"lower": Lower, "upper": Upper}


class Proved(NamedTuple):
    """The bound that `verify` will confirm at the end that has no witness."""

    value: int
    evidence: Evidence


class Doing(NamedTuple):
    """Work that may take long is under way. It is announced before any that cannot be interrupted."""

    what: str
    done: int = 0
    cases: int = 0


Event = Bound | Proved | Doing
