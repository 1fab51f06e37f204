"""The one task behind `solve`, `decide`, `batch`, `compare` and the Python interface."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any, NamedTuple

from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.core.invariant import built_in
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import Options
from sgon_sat.search.cases import Team
from sgon_sat.search.events import Event
from sgon_sat.search.known import Earlier, Known
from sgon_sat.search.result import Result
from sgon_sat.search.steps import NOTHING_KNOWN, Search


class Task(NamedTuple):
    """Improve on the `known` bounds until they meet, or until they settle "at most k?" for each target k."""

    graph: Multigraph
    options: Options
    targets: tuple[int, ...] = ()  # in ascending order
    known: Known = NOTHING_KNOWN
    certify: bool = False  # make each certificate at once, so that it is made within the limits
    team: Team | None = None  # who settles the cases of a question, if not this process
    earlier: Earlier | None = None
    label: Any = None  # the caller's own, to know the task by when it comes back

    @property
    def size(self) -> int:
        return self.options.definition.size(self.graph, self.options.quantity)

    def __reduce__(self) -> tuple[type["Task"], tuple[object, ...]]:
        return Task, self[:-1]  # the label stays with the caller

    def prepare(self) -> None:
        _load_solver(self.options)

    def run(self, effort: Effort | None = None) -> Iterator[Event]:
        """This knows no limits. An executor keeps those."""
        graph, options = self.graph, self.options
        is_fresh = self.known == NOTHING_KNOWN and not self.certify
        if (
            is_fresh
            and _is_plain_census(options)
            and (short_way := options.definition.short_way(graph, options))
        ):
            return short_way(graph, options, self.targets)
        search = Search(
            graph, options, self.targets, self.known, self.certify, self.team, self.earlier, effort
        )
        if options.checkpoint is None:
            return search.run()
        from sgon_sat.search.checkpoint import run_with_checkpoint

        return run_with_checkpoint(search)

    def result(self, events: Iterable[object], seconds: float = 0.0, stopped_by: str | None = None) -> Result:
        """A limit that came after the work was done has stopped nothing."""
        known = self.known.narrowed(events)
        if stopped_by not in (None, "interrupt") and self._is_done(known):
            stopped_by = None
        return Result(self.graph, self.options, known, seconds, stopped_by)

    def _is_done(self, known: Known) -> bool:
        invariant = self.options.definition
        needed = known.worth_proving(self.targets, invariant) if self.options.prove else None
        return known.settles(self.targets) and known.proves(needed, invariant)


def require_fit(options: Options, may_be_sequence: bool = False) -> Options:
    """Raises `InputError` now, if the options do not go together."""
    invariant, fields = options.definition, options.first_term.quantity.fields()
    if options.is_sequence and (options.checkpoint or not may_be_sequence):
        takers = "the commands solve and batch, and sgon_sat.solve_sequence, with no checkpoint or list"
        raise InputError(f"give one {invariant.sequence} here; a sequence is for {takers}")
    for name in options.question().keys() - fields.keys() - {*invariant.unchanged_by}:
        owner = next(x for x in built_in().values() if any(p.option.name == name for p in x.parameters))
        raise InputError(f"{invariant.name} has no {name}; for that, choose the invariant {owner.name}")
    if options.encoding not in invariant.encodings:
        choices = ", ".join(invariant.encodings)
        raise InputError(f"the {options.encoding} encoding is not for {invariant.name}, which has {choices}")
    invariant.require_fit(options)
    return options


@lru_cache(maxsize=1)
def _is_plain_census(options: Options) -> bool:
    """Whoever chooses how to search gets just that."""
    chosen = options.changed().keys() & {"encoding", "without", "bounds", "reduce", "prove", "checkpoint"}
    return bool(options.census and not chosen and options.direction != "up")


@cache
def _load_solver(options: Options) -> None:
    """Solves a square, the least graph that is bisected, so that no graph's clock counts the imports."""
    from sgon_sat.backends import choice, sat

    if (options.solver or "").startswith(sat.COMMAND):  # not run: no limit holds yet, and it may never end
        choice.sat_backend(options)
        options = options.but(solver=None)
    square = Multigraph.numbered(4, [(0, 1), (1, 2), (2, 3), (3, 0)])
    with suppress(SolverError):  # a real graph will meet it again, and have it in its record
        options = options.but(**{p.option.name: p.option.default for p in options.definition.parameters})
        for variant in (options, options.but(bounds=False, reduce=False, time_limit=None)):
            list(Task(square, variant).run())
