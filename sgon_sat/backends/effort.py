"""Who worked on the questions, and where their time went."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager


class Effort:
    def __init__(self, before_solver: Callable[[], None] = lambda: None) -> None:
        """`before_solver` is called as a solver starts on the largest formula yet, for it may never end."""
        self._before_solver = before_solver
        self.solver: str | None = None  # the last that was called
        self.variables = 0  # of the largest formula
        self.constraints = 0  # clauses or rows of the largest formula
        self.conflicts: int | None = None  # unless a solver has counted them
        self.encoding_seconds = 0.0
        self.solving_seconds = 0.0
        self.asking_seconds = 0.0  # all the time of the questions, which includes those two
        self.yes_seconds: float | None = None  # of the last question that had a witness
        self.no_seconds: float | None = None  # of the last that had none

    @contextmanager
    def encoding(self) -> Iterator[None]:
        """Around the building of a formula."""
        started = time.perf_counter()
        try:
            yield
        finally:
            self.encoding_seconds += time.perf_counter() - started

    @contextmanager
    def solving(self, solver: str, variables: int, constraints: int) -> Iterator[None]:
        """Around a call of a solver."""
        is_largest = variables > self.variables
        self.solver = solver
        self.variables, self.constraints = max(self.variables, variables), max(self.constraints, constraints)
        if is_largest:
            self._before_solver()
        started = time.perf_counter()
        try:
            yield
        finally:
            self.solving_seconds += time.perf_counter() - started

    def add_conflicts(self, count: int) -> None:
        self.conflicts = (self.conflicts or 0) + count
