"""Exit codes, notices on standard error, and a standard output that may be lost."""

import errno
import io
import os
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from sgon_sat.files import printable

_status, _is_lost = "", False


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


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    for line in filter(None, str(message).split("\n")):
        notice(line)


def show_status(line: str) -> None:
    """On a terminal's last line, until the next one takes its place."""
    global _status
    if line != _status:
        _status = line
        with suppress(OSError):  # the terminal may have hung up
            print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)


def is_output_lost() -> bool:
    """Whether nobody reads standard output any more. A command that has nothing else to give may stop."""
    return _is_lost


class _Forgiving(io.FileIO):
    """A stream whose reader may leave. What follows is dropped, so that files and verdicts survive."""

    def write(self, data: Any) -> int:
        global _is_lost
        try:
            return super().write(data)
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EBADF):
                raise
            _is_lost = True
            return len(data)


@contextmanager
def guarded_streams() -> Iterator[None]:
    """A closed stream is opened on nothing, or the first file that we open would take its place."""
    for descriptor in range(3):
        try:
            os.fstat(descriptor)
        except OSError:
            os.set_inheritable(os.open(os.devnull, os.O_RDONLY if descriptor == 1 else os.O_RDWR), True)
    sys.stdin, sys.stderr = sys.stdin or io.TextIOWrapper(io.BytesIO()), sys.stderr or io.StringIO()
    if (old := sys.stdout) is sys.__stdout__:
        by_lines = old is not None and bool(old.line_buffering or old.write_through)
        file, encoding = io.BufferedWriter(_Forgiving(1, "w", closefd=False)), getattr(old, "encoding", None)
        sys.stdout = io.TextIOWrapper(file, encoding, "backslashreplace", line_buffering=by_lines)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            yield
    finally:
        with suppress(OSError):  # it has been reported
            sys.stdout.flush()
        sys.stdout = old
