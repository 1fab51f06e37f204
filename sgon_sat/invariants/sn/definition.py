"""The scramble number, as the search sees it. Its bounds come from sgon and dgon. See docs/sn.md."""

from collections.abc import Iterator
from typing import Any

from sgon_sat.backends.effort import Effort
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.certificate import heading
from sgon_sat.invariants.sgon.bounds.lower import connectivity_bound, head_start, scramble_improvers
from sgon_sat.invariants.sn.certificate import CheckedScramble
from sgon_sat.options import Options
from sgon_sat.search.engine import Engine, Evidence, Refutation, Witness
from sgon_sat.search.events import Doing, Upper
from sgon_sat.search.improvers import Finding, Gap, Improver
from sgon_sat.search.problem import Problem
from sgon_sat.search.steps import Search

SHARES = {"sgon": 1.0, "dgon": 0.25}  # of the time, for each invariant that is at least sn


class ScrambleNumber(Problem):
    def __init__(self, graph: Multigraph, options: Options) -> None:
        super().__init__(graph, options)
        self.ceiling = graph.n  # all the vertices meet every egg
        self._how: dict[str, Any] = {"seed": options.seed, "without": options.without}  # for the lenders

    def first_bounds(self, gap: Gap) -> Iterator[Finding]:
        order = connectivity_bound(self.graph)
        eggs = [[name] for name in self.graph.names[:order]]
        yield Witness(order, "single vertices", {"value": order, "kind": "eggs", "eggs": eggs})
        for lender in SHARES:
            yield from iter(self._from_above(lender, gap).__next__, None)  # up to its first long step

    def improvers(self, gap: Gap) -> list[Improver]:
        above = [Improver(self._from_above(lender, gap), share.__float__) for lender, share in SHARES.items()]
        below = scramble_improvers(self.graph, gap, Options(prove=True, **self._how))
        below = [improver._replace(steps=_as_witnesses(improver.steps)) for improver in below]
        return [*above, *below, head_start(self.graph, Options(time_limit=self.options.time_limit), gap)]

    def _from_above(
        self, lender: str, gap: Gap | None, targets: tuple[int, ...] = ()
    ) -> Iterator[Refutation | None]:
        """Each witness in the lender's own search, for as long as a better one could narrow the gap."""
        options = Options(invariant=lender, **self._how)
        search, noun = Search(self.graph, options, targets), options.quantity.witness
        for event in search.run():
            if type(event) is Upper and event.value < ((gap and gap.upper) or self.graph.n + 1):
                evidence = self._lent(search, event) if self.options.prove else None
                yield Refutation(event.value + 1, f"a checked {noun}, as sn ≤ {lender}", evidence)
            elif type(event) is Doing:
                yield None
            if gap and (not gap.is_open or (gap.upper and search.lower >= gap.upper)):
                return

    def _lent(self, search: Search, bound: Upper) -> Evidence:
        quantity = search.options.quantity
        certificate, common = search.problem.certificate(bound.found), heading(self.graph, quantity, 0)
        witness = {key: part for key, part in certificate.items() if key not in common}
        return {"value": bound.value, "kind": quantity.witness, **witness}

    def engine(self, effort: Effort) -> Engine:
        from sgon_sat.invariants.sn.search import SidesEngine

        return SidesEngine(self.graph, self.options, effort)

    def degree(self, witness: Witness) -> int:
        return CheckedScramble({"lower_bound": witness.found}, self.graph, self.options.quantity).degree

    def simplified(self, found: Evidence) -> Evidence:
        """A few small eggs are easier to follow. They only restate an order that has been checked."""
        from sgon_sat.invariants.sgon.bounds.scrambles import find_scramble, scramble_evidence

        if found["kind"] != "sides" or not self.options.uses("scrambles"):
            return found
        scramble = find_scramble(self.graph, found["value"])
        return scramble_evidence(self.graph, scramble, found["value"]) if scramble else found

    def certificate(self, found: Evidence) -> dict[str, Any]:
        return heading(self.graph, self.options.quantity, found["value"]) | {"lower_bound": found}

    def readable_evidence(self, value: int) -> Iterator[Evidence]:
        for lender in SHARES:
            yield from (
                bound.evidence
                for bound in self._from_above(lender, None, (value,))
                if bound and bound.evidence and bound.k <= value + 1
            )


def _as_witnesses(steps: Iterator[Finding | None]) -> Iterator[Witness | None]:
    """What refutes k for the gonalities is here a scramble of order k + 1."""
    for step in steps:
        found = step.evidence if isinstance(step, Refutation) else None
        yield Witness(found["value"], f"the {found['kind']} lemma", found) if found else None
