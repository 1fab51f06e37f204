"""How to search, and for how long."""

from dataclasses import dataclass

from sgon_sat import encodings
from sgon_sat.core.errors import InputError


@dataclass(frozen=True)
class Settings:
    """None of these changes the value of sgon."""

    encoding: str = "centroid"
    solver: str | None = None  # None: the encoding's default
    seed: int = 0
    reduce: bool = True
    bounds: bool = True

    def __post_init__(self) -> None:
        if self.encoding not in encodings.NAMES:
            raise InputError(f"unknown encoding {self.encoding!r}; choose from {', '.join(encodings.NAMES)}")
        if not isinstance(self.seed, int) or self.seed < 0:
            raise InputError(f"the seed must be a non-negative integer, not {self.seed!r}")


@dataclass(frozen=True)
class Limits:
    """For one graph. None means no limit."""

    seconds: float | None = None
    megabytes: float | None = None

    def __post_init__(self) -> None:
        for what, value in (("time", self.seconds), ("memory", self.megabytes)):
            if value is not None and not (isinstance(value, int | float) and value > 0):
                raise InputError(f"the {what} limit must be a positive number, not {value!r}")
