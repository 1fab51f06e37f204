"""Options, and the values that they may have."""

from collections.abc import Callable
from typing import Any, NamedTuple

from sgon_sat.core.errors import InputError


class Range(NamedTuple):
    """The values that an option may have."""

    words: str  # completes "must be ..."
    convert: Callable[[Any], Any]  # gives the value to keep, or raises ValueError or TypeError
    metavar: str | None = None  # None for a switch
    parse: Callable[[str], Any] = str  # from the command line


class Option(NamedTuple):
    name: str
    default: Any
    range: Range
    help: str


def checked(name: str, allowed: Range, value: object) -> Any:
    try:
        return allowed.convert(value)
    except (ValueError, TypeError):
        if allowed.words.startswith("one of"):
            raise InputError(f"unknown {name} {value!r}; choose {allowed.words}") from None
        raise InputError(f"{name} must be {allowed.words}, not {value!r}") from None


def provided(value: Any, holds: object) -> Any:
    if not holds:
        raise ValueError(value)
    return value


def one_of(*choices: str) -> Range:
    return Range(f"one of {', '.join(choices)}", lambda x: provided(x, x in choices), "|".join(choices))


def _whole(least: int, words: str) -> Range:
    def convert(value: Any) -> int:
        return int(provided(value, hasattr(value, "__index__") and value >= least))

    return Range(words, convert, "N", lambda text: int(provided(text, text.isascii() and text.isdigit())))


NATURAL, POSITIVE = _whole(0, "a non-negative integer"), _whole(1, "a positive integer")
SWITCH = Range("true or false", bool)
