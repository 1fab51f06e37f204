"""The stage of the search that finds evidence for a bound, where the bound brought none of its own."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import SolverError
from sgon_sat.evidence.lending import kind_of
from sgon_sat.options import Options
from sgon_sat.search.cases import answer
from sgon_sat.search.engine import Refutation, Witness
from sgon_sat.search.events import Doing, Proved
from sgon_sat.search.improvers import Improver
from sgon_sat.search.problem import problem_of

if TYPE_CHECKING:
    from sgon_sat.search.steps import Search

SHARE = 0.5  # of the questions' time, for evidence that they do not leave themselves
PATIENCE = 1.0  # seconds of questions, before which no time goes to that


def prove(search: "Search", value: int) -> Iterator[Refutation | Proved | Doing | None]:
    """Under a time limit it climbs, so as to keep the best bound that it could prove.

    The search takes in each step before the next is made, so it always knows how far this has come.
    """
    if (value, search.invariant.evidence_end) == (1, "lower"):
        yield search.known.proved or Proved(1, {"value": 1, "kind": "trivial"})
    elif search.options.bounds:
        yield from _readably(search, value)
    while not search.known.proves(value, search.invariant):
        proved, sign = _proved(search, value), search.invariant.sign
        goal = sign * ((sign * (proved + value) + 1) // 2) if search.options.time_limit else value
        yield _proving(search, goal)
        yield from _by_machine(search, goal, is_alone=False)


def on_the_way(search: "Search") -> Improver:
    """For a limit that comes before the search ends. The team and the ledger are busy with a question."""
    invariant = search.invariant

    def steps() -> Iterator[Refutation | None]:
        while True:
            value = search.known.worth_proving((), invariant)
            if value and not search.known.proves(value, invariant):
                for step in _by_machine(search, _proved(search, value) + invariant.sign, is_alone=True):
                    yield step if isinstance(step, Refutation) else None
            else:
                yield None

    return Improver(steps(), lambda: SHARE, PATIENCE)


def _proved(search: "Search", value: int) -> int:
    """Where the climb to `value` starts."""
    if search.known.proved:
        return search.known.proved.value
    return 1 if search.invariant.evidence_end == "lower" else value + 1


def _readably(search: "Search", value: int) -> Iterator[Proved | Doing]:
    """Evidence that a person can follow replaces any other, if it shows as much."""
    invariant, proved = search.invariant, search.known.proved
    is_readable = proved and kind_of(search.options.quantity, proved.evidence["kind"]).is_readable
    if is_readable and search.known.proves(value, invariant):
        return
    yield _proving(search, value)
    for evidence in search.problem.readable_evidence(value):
        if not search.known.proves(evidence["value"] + invariant.sign, invariant):
            yield search.checked(evidence)
            if search.known.proves(value, invariant):
                return


def _by_machine(search: "Search", value: int, is_alone: bool) -> Iterator[Refutation | Doing | None]:
    sign = search.invariant.sign

    def ask(options: Options) -> Iterator[Refutation | Doing | None]:
        question = problem_of(search.graph, options).engine(Effort()).question(value - sign)
        steps = (
            [(yield from answer(question))] if is_alone else search.settle(question, value - sign, options)
        )
        for step in steps:
            if isinstance(step, Doing):
                yield step._replace(what=_proving(search, value).what)
            elif not isinstance(step, Witness):
                yield step

    for way in search.problem.evidence(value):
        yield from (
            ask(way) if isinstance(way, Options) else [Refutation(way["value"] - sign, "its proof", way)]
        )
        if search.known.proves(value, search.invariant):
            return
    raise SolverError(f"k = {value - sign} was refuted, but no evidence was found; please report this")


def _proving(search: "Search", value: int) -> Doing:
    return Doing(f"proving that k = {value - search.invariant.sign} fails")
