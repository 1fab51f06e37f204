"""How to search, and for how long."""

from typing import Any, NamedTuple

from sgon_sat import encodings
from sgon_sat.core.errors import InputError

DIRECTIONS = ("up", "down")


class _SettingsFields(NamedTuple):
    encoding: str = "centroid"
    solver: str | None = None  # None: the encoding's default
    seed: int = 0
    reduce: bool = True
    bounds: bool = True
    direction: str | None = None  # of the search on k, "up" or "down"; None: the encoding's default
    incremental: bool | None = None  # whether one solver answers every k; None: the encoding's default
    jobs: int = 1  # the threads that one question may use


class Settings(_SettingsFields):
    """None of these changes the value of sgon. A named tuple that checks its fields."""

    def __init__(self, *_: Any, **__: Any) -> None:
        if self.encoding not in encodings.NAMES:
            raise InputError(f"unknown encoding {self.encoding!r}; choose from {', '.join(encodings.NAMES)}")
        if not isinstance(self.seed, int) or self.seed < 0:
            raise InputError(f"the seed must be a non-negative integer, not {self.seed!r}")
        if not isinstance(self.jobs, int) or self.jobs < 1:
            raise InputError(f"jobs must be a positive integer, not {self.jobs!r}")
        if self.direction not in (None, *DIRECTIONS):
            raise InputError(f'the direction must be "up" or "down", not {self.direction!r}')
        if self.incremental and not encodings.load(self.encoding).reusable:
            raise InputError(f"the {self.encoding} encoding cannot keep one solver from one k to the next")
        self.solver_name()

    def solver_name(self) -> str | None:
        """The solver as its library names it. Raises `InputError` if it is missing or does not fit."""
        if self.solver is None:
            return None
        from sgon_sat.backends.choice import resolve

        return resolve(str(self.solver), encodings.load(self.encoding).kind, f"the {self.encoding} encoding")


class _LimitsFields(NamedTuple):
    seconds: float | None = None
    megabytes: float | None = None


class Limits(_LimitsFields):
    """For one graph. None means no limit."""

    def __init__(self, *_: Any, **__: Any) -> None:
        for what, value in (("time", self.seconds), ("memory", self.megabytes)):
            if value is not None and not (isinstance(value, int | float) and value > 0):
                raise InputError(f"the {what} limit must be a positive number, not {value!r}")
