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


def _terms(value: Any) -> Any:
    if isinstance(value, range) and value and value.step == 1:
        value = f"{value[0]}-{value[-1]}"
    if not isinstance(value, str):
        return POSITIVE.convert(value)
    if value != "all":
        first, last = map(POSITIVE.parse, value.split("-"))
        provided(value, 1 <= first <= last)
    return value


TERMS = Range(
    "a positive integer, a span such as 1-5, or all",
    _terms,
    parse=lambda text: POSITIVE.parse(text) if text.isdigit() else text.lower().replace("–", "-"),
)
SWITCH = Range("true or false", bool)
