"""Exit codes, and notices on standard error."""

import sys
from collections.abc import Iterable


class Exit:
    OK = 0
    FAILED = 1  # a certificate was rejected, encodings disagree, or a solver crashed
    BAD_INPUT = 2
    OPEN = 3  # a limit left some answer open
    INTERRUPTED = 130


def worst(codes: Iterable[int]) -> int:
    """The exit code that outranks the others."""
    ranking = [Exit.OK, Exit.OPEN, Exit.BAD_INPUT, Exit.FAILED, Exit.INTERRUPTED]
    return max(codes, key=ranking.index, default=Exit.OK)


def notice(message: str) -> None:
    print(f"sgon-sat: {message}", file=sys.stderr, flush=True)
