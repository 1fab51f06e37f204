"""What a search reports as it goes. Each event supersedes the earlier ones of its type."""

from typing import Any, NamedTuple

from sgon_sat.search.engine import Evidence


class Lower(NamedTuple):
    """The value is at least this."""

    value: int
    reason: str


class Upper(NamedTuple):
    """The value is at most this: a witness for the input graph has been checked, and has this degree."""

    value: int
    reason: str
    found: Any = None  # the witness; None if the bound comes from an earlier record
    certificate: str | None = None  # as JSON, if the task asks for it; it has no lower bound yet


class Proved(NamedTuple):
    """The lower bound that `verify` will confirm."""

    value: int
    evidence: Evidence | None = None


class Doing(NamedTuple):
    """Work that may take long is under way. It is announced before any that cannot be interrupted."""

    what: str
    done: int = 0
    cases: int = 0


class Statistics(NamedTuple):
    """The size of the largest formula, and the time of all the questions that have been answered."""

    variables: int
    constraints: int
    encoding_seconds: float
    solving_seconds: float
    search_seconds: float  # neither in a formula nor in a solver: listing sides, look-ahead, `brute`


Event = Lower | Upper | Proved | Doing | Statistics
