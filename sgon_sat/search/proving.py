"""The stage of the search that finds evidence for a lower bound, where the bound brought none of its own."""

from collections.abc import Callable, Iterator

from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import CheckError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import Options
from sgon_sat.search.cases import Ledger, Team, answer, here
from sgon_sat.search.engine import Evidence, Refutation
from sgon_sat.search.events import Doing, Proved
from sgon_sat.search.improvers import Improver
from sgon_sat.search.invariant import Invariant, invariant_of
from sgon_sat.search.known import Known

READABLE = ("cycle", "genus", "minor", "connectivity", "scramble", "eggs")  # kinds of evidence
SHARE = 0.5  # of the questions' time, for evidence that they do not leave themselves
PATIENCE = 1.0  # seconds of questions, before which no time goes to that


def checked(invariant: Invariant, evidence: Evidence) -> Proved:
    try:
        invariant.check_evidence(evidence)
    except CheckError as error:
        raise SolverError(f"a lower bound failed its check ({error}); please report this") from error
    return Proved(evidence["value"], evidence)


class Prover:
    """The search takes in each step before the next is made, so `known()` tells how far it has come."""

    def __init__(
        self, graph: Multigraph, options: Options, invariant: Invariant, known: Callable[[], Known]
    ) -> None:
        self._graph, self._options, self._invariant, self._known = graph, options, invariant, known

    def on_the_way(self) -> Improver:
        """For a limit that comes before the search ends. The team and the ledger are busy with a question."""

        def steps() -> Iterator[Refutation | None]:
            while True:
                lower, _, proved = self._known()
                if proved.value < lower.value:
                    for step in self._by_machine(proved.value + 1, here, Ledger()):
                        yield step if isinstance(step, Refutation) else None
                else:
                    yield None

        return Improver(steps(), lambda: SHARE, PATIENCE)

    def prove(self, value: int, team: Team, ledger: Ledger) -> Iterator[Refutation | Proved | Doing]:
        """Under a time limit it climbs, so as to keep the best bound that it could prove."""
        if self._options.bounds and value > 1:
            yield from self._readably(value)
        while (proved := self._known().proved.value) < value:
            goal = (proved + value + 1) // 2 if self._options.time_limit else value
            yield _proving(goal)
            yield from self._by_machine(goal, team, ledger)
        if self._known().proved.evidence is None:
            yield Proved(1, {"value": 1, "kind": "trivial"})

    def _readably(self, value: int) -> Iterator[Proved | Doing]:
        """Evidence that a person can follow replaces any other, if it shows as much."""
        proved = self._known().proved
        if proved.value >= value and proved.evidence and proved.evidence["kind"] in READABLE:
            return
        yield _proving(value)
        for evidence in self._invariant.readable_evidence(value):
            if evidence["value"] >= self._known().proved.value:
                yield checked(self._invariant, evidence)
                if evidence["value"] >= value:
                    return

    def _by_machine(self, value: int, team: Team, ledger: Ledger) -> Iterator[Refutation | Doing]:
        def ask(options: Options) -> Iterator[Evidence | Doing]:
            question = invariant_of(self._graph, options).engine(Effort()).question(value - 1)
            for step in answer(self._graph, options, question, value - 1, team, ledger):
                if isinstance(step, Doing):
                    yield step._replace(what=_proving(value).what)
                elif isinstance(step, Refutation) and step.evidence:
                    yield step.evidence

        for way in self._invariant.evidence(value):
            for step in ask(way) if isinstance(way, Options) else [way]:
                yield step if isinstance(step, Doing) else Refutation(step["value"] - 1, "its proof", step)
            if self._known().proved.value >= value:
                return
        raise SolverError(
            f"at least {value} was claimed, but k = {value - 1} has a model; please report this"
        )


def _proving(value: int) -> Doing:
    return Doing(f"proving that k = {value - 1} fails")
