"""The one task behind `solve`, `decide`, `batch`, `compare` and the Python interface."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any, NamedTuple

from sgon_sat import kernel
from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import Options
from sgon_sat.search.cases import Team
from sgon_sat.search.events import Event
from sgon_sat.search.known import Known
from sgon_sat.search.result import Result, result_of
from sgon_sat.search.steps import NOTHING_KNOWN, Search


class Task(NamedTuple):
    """Improve on the `known` bounds until they meet, or until they settle "at most k?" for each target k."""

    graph: Multigraph
    options: Options
    targets: tuple[int, ...] = ()  # in ascending order
    known: Known = NOTHING_KNOWN
    certify: bool = False  # make each certificate at once, so that it is made within the limits
    team: Team | None = None  # who settles the cases of a question, if not this process
    label: Any = None  # the caller's own, to know the task by when it comes back

    @property
    def size(self) -> int:
        """The edges after subdividing. A higher rank counts as more, since its checks take longer."""
        _, rank, subdivide = self.options.quantity
        return self.graph.m * subdivide * rank**2

    def __reduce__(self) -> tuple[type["Task"], tuple[object, ...]]:
        return Task, self[:-1]  # the label stays with the caller

    def prepare(self) -> None:
        _load_solver(self.options)

    def run(self) -> Iterator[Event]:
        """This knows no limits. An executor keeps those."""
        graph, is_fresh = self.graph, self.known == NOTHING_KNOWN and not self.certify
        if is_fresh and graph.n <= 12 and graph.m <= 66 and (short_way := _short_way(self.options)):
            return short_way(graph, self.options, self.targets)
        search = Search(self.graph, self.options, self.targets, self.known, self.certify, self.team)
        if self.options.checkpoint is None:
            return search.run()
        from sgon_sat.search.checkpoint import run_with_checkpoint

        return run_with_checkpoint(search)

    def result(self, events: Iterable[object], seconds: float = 0.0, stopped_by: str | None = None) -> Result:
        """A limit that came after the work was done has stopped nothing."""
        known = self.known.narrowed(events)
        if stopped_by != "interrupt" and is_done(known, self.targets, self.options.prove):
            stopped_by = None
        return result_of(self.graph, self.options, known, seconds, stopped_by)


def require_fit(options: Options) -> Options:
    """Raises `InputError` now, if the options do not go together."""
    if options.invariant == "sgon" and options.rank != 1:
        raise InputError("sgon has no rank; for the higher divisorial gonalities, choose the invariant dgon")
    if options.invariant == "dgon" and options.encoding not in ("centroid", "brute"):
        raise InputError(f"the {options.encoding} encoding is for sgon; dgon has the default, and brute")
    if options.solver is not None or options.incremental:
        from sgon_sat.invariants.sgon import choice

        choice.require_fit(options)
    return options


def is_done(known: Known, targets: tuple[int, ...], prove: bool) -> bool:
    return known.settles(targets) and (not prove or known.proved.value >= known.worth_proving(targets))


@lru_cache(maxsize=1)
def _short_way(options: Options) -> Callable[..., Iterator[Event]] | None:
    """Whoever chooses how to search gets just that."""
    is_default = (options.invariant, options.encoding, options.without) == ("sgon", "centroid", ())
    is_plain = options.bounds and options.reduce and options.direction != "up" and not options.prove
    if (
        not (options.census and is_default and is_plain and kernel.is_available(options))
        or options.checkpoint
    ):
        return None
    from sgon_sat.invariants.sgon.census import short_way

    return short_way


@cache
def _load_solver(options: Options) -> None:
    """Solves a triangle, so that no graph's clock counts the imports."""
    triangle = Multigraph.numbered(3, [(0, 1), (1, 2), (2, 0)])
    with suppress(SolverError):  # a real graph will meet it again, and have it in its record
        options = options.but(rank=1, subdivide=1)
        for variant in (options, options.but(bounds=False, reduce=False, time_limit=None)):
            list(Task(triangle, variant).run())
