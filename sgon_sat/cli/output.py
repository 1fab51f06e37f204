"""Exit codes, notices on standard error, and a standard output that may be lost."""

import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any

from sgon_sat.files import printable

_status = ""


class Exit:
    OK = 0
    FAILED = 1  # a certificate was rejected, encodings disagree, or a solver crashed
    BAD_INPUT = 2
    OPEN = 3  # a limit left some answer open
    INTERRUPTED = 130
    OUTPUT_LOST = 141  # as after SIGPIPE


# For each kind of record.
CODES = {"exact": Exit.OK, "open": Exit.OPEN, "bad input": Exit.BAD_INPUT, "failed": Exit.FAILED}


def worst(codes: Iterable[int]) -> int:
    """The exit code that outranks the others."""
    ranking = [Exit.OK, Exit.OUTPUT_LOST, Exit.OPEN, Exit.BAD_INPUT, Exit.FAILED, Exit.INTERRUPTED]
    return max(codes, key=ranking.index, default=Exit.OK)


def say(line: str) -> None:
    """For a line that may hold a user's text."""
    show_status("")
    print(printable(line))


def print_json(record: object, flush: bool = False) -> None:
    import json

    show_status("")
    print(json.dumps(record), flush=flush)


def notice(message: str) -> None:
    show_status("")
    with suppress(OSError):
        print(f"sgon-sat: {printable(message)}", file=sys.stderr, flush=True)


def show_status(line: str) -> None:
    """On a terminal's last line, until the next one takes its place."""
    global _status
    if line != _status:
        _status = line
        with suppress(OSError):  # the terminal may have hung up
            print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)


def is_output_lost() -> bool:
    """Whether nobody reads standard output any more. A command that has nothing else to give may stop."""
    return _Forgiving.is_lost


class _Forgiving:
    """A stream whose reader may leave. What follows is dropped, so that files and verdicts survive."""

    is_lost = False

    def __init__(self, stream: IO[Any] | None) -> None:
        self._stream = stream

    def write(self, data: Any) -> int:
        self._attempt("write", data)
        return len(data)

    def writelines(self, lines: Iterable[Any]) -> None:
        self._attempt("writelines", lines)

    def flush(self) -> None:
        if self._stream:
            self._attempt("flush")

    @property
    def buffer(self) -> "_Forgiving":
        return _Forgiving(getattr(self._stream, "buffer", None))

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream or io.StringIO(), name)

    def _attempt(self, method: str, *arguments: object) -> None:
        if self._stream is None:
            _Forgiving.is_lost = True
            return
        try:
            getattr(self._stream, method)(*arguments)
        except BrokenPipeError:
            _Forgiving.is_lost = True
            os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())


@contextmanager
def guarded_streams() -> Iterator[None]:
    for descriptor in range(3):  # or the first file that we open would take the place of a closed stream
        try:
            os.fstat(descriptor)
        except OSError:
            os.set_inheritable(os.open(os.devnull, os.O_RDWR), True)
    sys.stdin = sys.stdin or io.TextIOWrapper(io.BytesIO())
    sys.stderr = sys.stderr or io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    original, _Forgiving.is_lost = sys.stdout, False
    sys.stdout = _Forgiving(original)
    try:
        yield
    finally:
        show_status("")
        with suppress(OSError):
            sys.stdout.flush()
        sys.stdout = original
