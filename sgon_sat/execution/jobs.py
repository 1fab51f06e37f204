"""What an executor runs, and what comes of it."""

import sys
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from sgon_sat import __version__
from sgon_sat.options import Options

SMALL = 64  # edges; on such a graph, all that a job does before its first `Doing` is over in a moment
QUICK = 0.01  # seconds, after which even a small job reports every event


class Job(Protocol):
    """Work that reports as it goes. It is pickled to reach its process. A `Task` is one."""

    @property
    def options(self) -> Options:
        """Its limits are among these."""

    @property
    def size(self) -> int:
        """In edges, or their like."""

    def prepare(self) -> None:
        """Loads libraries before the clock starts, where times are to be compared."""

    def run(self) -> Iterator[Any]:
        """Events, each of which supersedes the earlier ones of its type. A `UserWarning` is shown at once."""


AnyJob = TypeVar("AnyJob", bound=Job)


class Outcome(NamedTuple, Generic[AnyJob]):
    job: AnyJob
    events: list[Any]  # the last of each type
    seconds: float = 0.0
    stopped_by: str | None = None
    error: Exception | None = None
    megabytes: float | None = None  # at the peak, if that was measured
    versions: dict[str, str] | None = None  # of the libraries, if it ran on another machine
    cpu_seconds: float | None = None  # of its process and any that it started, if that was measured

    def last(self, kind: type) -> Any:
        return next((event for event in reversed(self.events) if type(event) is kind), None)


class Executor(Protocol[AnyJob]):
    """A `Pool` of processes here, or a Dask `Cluster`, each of whose threads has a pool of one."""

    @property
    def busy(self) -> bool: ...

    def step(self, waiting: deque[AnyJob]) -> list[Outcome[AnyJob]]:
        """Takes jobs from `waiting`, perhaps puts some back, and returns what has ended within a moment."""

    def interrupt(self) -> list[Outcome[AnyJob]]:
        """Ends the jobs that are under way, and gives what is known of them."""

    def close(self) -> None: ...


class Returned(NamedTuple):
    value: Any


class Call(NamedTuple):
    """A module-level function as a job. Its one event is what it returns."""

    options: Options
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    size: int = SMALL + 1

    def prepare(self) -> None:
        pass

    def run(self) -> Iterator[Returned]:
        yield Returned(self.function(*self.arguments))


@cache
def versions() -> dict[str, str]:
    """Of the software that does the work."""
    from importlib import metadata

    found = {"sgon-sat": __version__, "python": sys.version.split()[0]}
    for package in ("python-sat", "pulp", "highspy"):
        with suppress(metadata.PackageNotFoundError):
            found[package] = metadata.version(package)
    return found
