"""Why a graph is not read, and the limits on its size."""

from collections.abc import Callable
from typing import ParamSpec, TypeVar

MAX_VERTICES = 1_000_000
MAX_EDGES = 1_000_000  # counted with multiplicity
MAX_BYTES = 128_000_000  # for each graph, once decompressed
MAX_LINES = 10_000_000  # for each graph
MAX_ITEMS = 16_000_000  # numbers and names for each graph, which admits a matrix of 4,000 rows
MAX_NESTING = 100
MOST_TITLES = 6  # lines above one graph
ABBREVIATED = "the printout is abbreviated: write the whole graph to a file"

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


class Refusal(Exception):
    """A cause, and the line where it shows, or 0 if it belongs to no one line."""

    name = ""  # of the graph, where the file gives it one

    def __init__(self, cause: str, line: int = 0) -> None:
        super().__init__(cause)
        self.cause, self.line = cause, line


class TooLarge(Refusal):
    """A limit was passed."""


def within(limit: int, amount: int, what: str, line: int = 0) -> None:
    if amount > limit:
        raise TooLarge(f"the graph is over the limit of {limit:,} {what}", line)


def attempt(
    read: Callable[Arguments, Value], *args: Arguments.args, **kwargs: Arguments.kwargs
) -> Value | Refusal:
    """Returns a refusal instead of raising it, so that one bad graph does not stop those after it."""
    try:
        return read(*args, **kwargs)
    except Refusal as refusal:
        return refusal


def quoted(value: object) -> str:
    """A piece of the input, short enough for a message."""
    text = str(value).strip()
    return repr(text if len(text) <= 40 else text[:37] + "...")


def expected(what: str, found: object, line: int) -> Refusal:
    return Refusal(f"expected {what}, not {quoted(found)}", line)


def check_count(announced: int, listed: int, what: str, line: int) -> None:
    if announced != listed:
        raise Refusal(f"the graph is announced with {announced} {what}, but {listed} are listed", line)
