"""What a search reports as it goes."""

from typing import NamedTuple

from sgon_sat.core.alpha import Alpha


class Lower(NamedTuple):
    """sgon ≥ value."""

    value: int
    reason: str


class Upper(NamedTuple):
    """sgon ≤ value: φ_α, for the input graph, has been built and checked and has this degree."""

    value: int
    reason: str
    alpha: Alpha


class Asking(NamedTuple):
    """The question "sgon ≤ k?" is under way."""

    k: int


class Statistics(NamedTuple):
    """The work so far: the size of the largest formula, and the time over all questions."""

    variables: int
    constraints: int
    encoding_seconds: float
    solving_seconds: float


Event = Lower | Upper | Asking | Statistics
