"""The search on k: bound, ask, lift, check, prove."""

import math
import time
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from functools import partial

from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import CheckError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import Options
from sgon_sat.search.cases import NO_LEDGER, Shelf, Team, answer
from sgon_sat.search.engine import Engine, Evidence, Leaping, Question, Refutation, Witness
from sgon_sat.search.events import BOUNDS, Doing, Event, Proved
from sgon_sat.search.improvers import Finding
from sgon_sat.search.known import TRIVIAL, Earlier, Known
from sgon_sat.search.problem import problem_of
from sgon_sat.search.turns import take_turns

Step = Finding | Proved | Doing | None

NOTHING_KNOWN = Known()
PATIENCE = 1.0  # seconds, before the first check of evidence that may yet be replaced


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
        earlier: Earlier | None = None,
        effort: Effort | None = None,
    ) -> None:
        self.graph, self.options, self.invariant = graph, options, options.definition
        self.problem, self.ledger = problem_of(graph, options), NO_LEDGER
        self._targets, self._certify, self._team = targets, certify, team
        self._earlier, self._effort = earlier, effort or Effort()
        # Whether the value is at most k depends on whether there is a witness for k + shift.
        self._shift = 1 if self.invariant.witness_end == "lower" else 0
        self._unchecked: Evidence | None = None  # the best so far, which better may soon replace
        self._may_wait = not (options.time_limit or options.checkpoint)
        self._check_at = time.perf_counter() + PATIENCE
        self._know(known)

    def _know(self, known: Known) -> None:
        self.known, self.lower = known, known.lower.value
        self.upper = known.upper.value if known.upper else None
        # Even the lower bound 1 needs its witness, if that is the end that has one.
        self._least_k = 1 if known.lower == TRIVIAL else self.lower + self._shift
        self.is_open = not known.settles(self._targets) or self._least_k < self.lower + self._shift

    def run(self) -> Iterator[Event]:
        options, improvers = self.options, []
        if options.prove:
            from sgon_sat.search.proving import on_the_way, prove
        if options.bounds and self._earlier:
            yield from self._take_in(self.problem.implied(self._earlier))
        if options.bounds:
            yield from self._take_in(self.problem.first_bounds(self))
        if self.is_open:
            yield Doing(f"trying k = {self._next_k()}")
            if options.bounds:
                improvers += self.problem.improvers(self)
            if options.prove and options.time_limit:
                improvers.append(on_the_way(self))
            with closing(self._questions()) as questions:
                yield from self._take_in(take_turns(questions, improvers, self))
        self._may_wait = False
        yield from self._check_if_due()
        if self._certify and (best := self.known.at(self.invariant.witness_end)) and best.found is not None:
            yield Doing(f"simplifying the {self.invariant.witness}")
            yield self.note(self.problem.certified(best, simplify=True))
        if options.prove and (value := self.known.worth_proving(self._targets, self.invariant)):
            yield from self._take_in(prove(self, value))

    # Asking

    def _questions(self) -> Generator[Step, None, None]:
        engine = self.problem.engine(self._effort)
        while self.is_open:
            k = self._next_k()
            if isinstance(engine, Leaping):
                k = engine.leap(k, self._largest_open_k())
            yield from self._ask(engine, k)

    def _next_k(self) -> int:
        is_only_one = bool(self._targets) and not self.options.bounds
        goes_down = is_only_one or self.options.direction == "down"
        return max(self._least_k, self._largest_open_k()) if goes_down else self._least_k

    def _largest_open_k(self) -> int:
        most = self.problem.ceiling if self.upper is None else min(self.problem.ceiling, self.upper - 1)
        return min([most, *(k for k in self._targets if k >= self.lower)]) + self._shift

    def _ask(self, engine: Engine, k: int) -> Iterator[Step]:
        """Gives up if, in the meantime, another source settles this k."""
        yield Doing(f"trying k = {k}")
        effort, before, started = self._effort, self._effort.asking_seconds, time.perf_counter()
        with closing(self.settle(engine.question(k, self._largest_open_k()), k, self.options)) as steps:
            for step in steps:
                effort.asking_seconds += time.perf_counter() - started
                if isinstance(step, Witness):
                    effort.yes_seconds = effort.asking_seconds - before
                elif isinstance(step, Refutation):
                    effort.no_seconds = effort.asking_seconds - before
                yield step
                started = time.perf_counter()
                if not self._least_k <= k < (self.upper or math.inf) + self._shift:
                    return

    def settle(self, question: Question, k: int, options: Options) -> Generator[Finding | Doing, None, None]:
        """With the team and the ledger: progress, and in the end the answer."""
        closed = Shelf(question.cases)
        for earlier in self.ledger.closed_earlier(question, k):
            closed.put(*earlier)
        team = partial(self._team, self.graph, options, question, k) if self._team else None
        with closing(answer(question, team, closed, self.ledger)) as slices:
            try:
                while True:
                    next(slices)
                    yield Doing(f"trying k = {k}", len(closed.done), question.cases)
            except StopIteration as end:
                yield end.value

    # Taking in what was found

    def _take_in(self, steps: Iterable[Step]) -> Iterator[Event]:
        invariant, sign = self.invariant, self.invariant.sign
        for step in steps:
            if isinstance(step, Witness):
                best = self.known.at(invariant.witness_end)
                if best is None or best == TRIVIAL or sign * step.degree < sign * best.value:
                    yield self.accept(step._replace(found=self.problem.lift(step.found)))
            elif isinstance(step, Refutation):
                best, value = self.known.at(invariant.evidence_end), step.k + sign
                if best is None or sign * value > sign * best.value:
                    yield self.note(BOUNDS[invariant.evidence_end](value, step.reason))
                is_better = not self._unchecked or sign * value > sign * self._unchecked["value"]
                if self.options.prove and is_better and not self.known.proves(value, invariant):
                    self._unchecked = step.evidence or self._unchecked
            elif step is not None:
                yield self.note(step)
            if self._unchecked:
                yield from self._check_if_due()

    def _check_if_due(self) -> Iterator[Event]:
        """While the bounds still move, checks take a fifth of the time, and serve only an interrupt."""
        started = time.perf_counter()
        if self._unchecked and (not self._may_wait or started >= self._check_at):
            proved, self._unchecked = self.checked(self._unchecked), None
            self._check_at = started + 5 * (time.perf_counter() - started)
            yield self.note(proved)

    def accept(self, witness: Witness) -> Event:
        """Checks a lifted witness."""
        reason = f"a checked {self.invariant.witness}, from {witness.source}"
        bound = BOUNDS[self.invariant.witness_end](
            self.problem.checked_degree(witness), reason, witness.found
        )
        return self.note(self.problem.certified(bound) if self._certify else bound)

    def checked(self, evidence: Evidence) -> Proved:
        """As `verify` will check it."""
        from sgon_sat.evidence.lending import check_evidence

        try:
            check_evidence(evidence, self.problem.graph, self.options.quantity)
        except CheckError as error:
            raise SolverError(f"a bound failed its check ({error}); please report this") from error
        return Proved(evidence["value"], evidence)

    def note(self, event: Event) -> Event:
        self._know(self.known.narrowed((event,)))
        most = self.problem.ceiling if self.upper is None else min(self.problem.ceiling, self.upper)
        if self.lower > most:
            raise SolverError(f"the bounds {self.lower} and {most} contradict each other; please report this")
        return event
