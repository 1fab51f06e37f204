"""The search on k: bound, ask, lift, check, prove."""

import time
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing

from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import Options
from sgon_sat.search.cases import Ledger, Team, answer, here
from sgon_sat.search.engine import Engine, Leaping, Refutation, Witness
from sgon_sat.search.events import Doing, Event, Lower, Proved, Statistics, Upper
from sgon_sat.search.improvers import Finding
from sgon_sat.search.invariant import invariant_of
from sgon_sat.search.known import Known
from sgon_sat.search.proving import Prover, checked
from sgon_sat.search.turns import take_turns

Step = Finding | Proved | Doing | Statistics | None

NOTHING_KNOWN = Known()


class Search:
    """It is also the `Gap` that the sources of bounds are shown."""

    def __init__(
        self,
        graph: Multigraph,
        options: Options,
        targets: tuple[int, ...] = (),
        known: Known = NOTHING_KNOWN,
        certify: bool = False,
        team: Team | None = None,
    ) -> None:
        self.graph, self.options = graph, options
        self.invariant = invariant_of(graph, options)
        self.ledger = Ledger()
        self._targets, self._certify, self._team = targets, certify, team or here
        self._effort, self._question_seconds = Effort(), 0.0
        self._know(known)

    def _know(self, known: Known) -> None:
        self.known, self.lower = known, known.lower.value
        self.upper = known.upper.value if known.upper else None
        self.is_open = not known.settles(self._targets)

    def run(self) -> Iterator[Event]:
        options, improvers = self.options, []
        prover = Prover(self.graph, options, self.invariant, lambda: self.known)
        if options.bounds:
            yield from self._take_in(self.invariant.first_bounds(self))
        if self.is_open:
            yield Doing(f"trying k = {self._next_k()}")
            if options.bounds:
                improvers += self.invariant.improvers(self)
            if options.prove and options.time_limit:
                improvers.append(prover.on_the_way())
            with closing(self._questions()) as questions:
                yield from self._take_in(take_turns(questions, improvers, self))
        if self._certify and options.invariant == "sgon" and (upper := self.known.upper) and upper.found:
            from sgon_sat.invariants.sgon.simplest import simplest

            yield Doing("simplifying the morphism")
            yield self.note(simplest(self.graph, upper))
        if options.prove and (value := self.known.worth_proving(self._targets)):
            yield from self._take_in(prover.prove(value, self._team, self.ledger))

    # Asking

    def _questions(self) -> Generator[Step, None, None]:
        engine = self.invariant.engine(self._effort)
        while self.is_open:
            k = self._next_k()
            if isinstance(engine, Leaping):
                k = engine.leap(k, self._largest_open_k())
            yield from self._ask(engine, k)
            yield self._statistics()

    def _next_k(self) -> int:
        is_only_one = bool(self._targets) and not self.options.bounds
        goes_down = is_only_one or self.options.direction == "down"
        return max(self.lower, self._largest_open_k()) if goes_down else self.lower

    def _largest_open_k(self) -> int:
        most = self.invariant.ceiling if self.upper is None else min(self.invariant.ceiling, self.upper - 1)
        return min([most, *(k for k in self._targets if k >= self.lower)]) if self._targets else most

    def _ask(self, engine: Engine, k: int) -> Iterator[Step]:
        """Gives up if, in the meantime, another source settles this k."""
        yield Doing(f"trying k = {k}")
        started = time.perf_counter()
        question = engine.question(k, self._largest_open_k())
        with closing(answer(self.graph, self.options, question, k, self._team, self.ledger)) as steps:
            for step in steps:
                self._question_seconds += time.perf_counter() - started
                yield step
                started = time.perf_counter()
                if self.known.at_most(k) is not None:
                    return

    def _statistics(self) -> Statistics:
        effort = self._effort
        encoding, solving = effort.encoding_seconds, effort.solving_seconds
        rest = max(0.0, self._question_seconds - encoding - solving)
        return Statistics(effort.variables, effort.constraints, encoding, solving, rest)

    # Taking in what was found

    def _take_in(self, steps: Iterable[Step]) -> Iterator[Event]:
        for step in steps:
            if isinstance(step, Witness):
                if self.upper is None or step.degree < self.upper:
                    yield self.accept(step._replace(found=self.invariant.lift(step.found)))
            elif isinstance(step, Refutation):
                if step.k >= self.lower:
                    yield self.note(Lower(step.k + 1, step.reason))
                if step.evidence and self.options.prove and step.k >= self.known.proved.value:
                    yield self.note(checked(self.invariant, step.evidence))
            elif step is not None:
                yield self.note(step)

    def accept(self, witness: Witness) -> Event:
        """Checks a witness for the input graph."""
        degree, reason, certificate = self.invariant.check(witness, self._certify)
        return self.note(Upper(degree, reason, witness.found, _as_json(certificate) if certificate else None))

    def note(self, event: Event) -> Event:
        self._know(self.known.narrowed((event,)))
        ceiling = min(self.invariant.ceiling, self.upper or self.lower)
        if self.lower > ceiling:
            raise SolverError(
                f"the bounds {self.lower} and {ceiling} contradict each other; please report this"
            )
        return event


def _as_json(data: object) -> str:
    import json

    return json.dumps(data)
