from collections.abc import Callable, Sequence

MOST_VERTICES: int

class WrongTrace(Exception): ...

def check_trace(
    bundles: Sequence[tuple[int, int, int]], least_index: Sequence[int], k: int, more: Callable[[], bytes], /
) -> dict[str, int]:
    """As in evidence/trace1. `more` gives the next bytes of the trace, and none only at its end."""
