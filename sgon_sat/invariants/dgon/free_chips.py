"""The dichotomy as a formula: a bond fixes some chips, and the SAT solver places the others.

Each placement that fails is answered with a clause, from the fire that shows it. See docs/dgon.md.
"""

from collections.abc import Sequence
from itertools import islice

from sgon_sat.backends import choice
from sgon_sat.backends.effort import Effort
from sgon_sat.core.divisor import Divisor
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.bitsets import VertexSet, members
from sgon_sat.graph.bonds import Side, list_bonds
from sgon_sat.invariants.dgon.dichotomy import kernel_for
from sgon_sat.modelling.cnf import Cnf
from sgon_sat.modelling.unary import integers, over_sum
from sgon_sat.options import Options
from sgon_sat.search.engine import Closed, Refutation, Witness

Lack = dict[int, int]  # at least one of these vertices needs so many chips more

SOLVER = "the SAT solver"


class FreeChipsQuestion:
    """A case for each leader, largest first, and one for the class that can fire nothing."""

    fingerprint = "SAT"

    def __init__(self, graph: Multigraph, k: int, options: Options, effort: Effort) -> None:
        self._graph, self._k, self._options, self._effort = graph, k, options, effort
        self._spare = options.rank - 1  # the chips for the further ranks, which lie on vertex 0
        sides = (list_bonds(graph, k - self._spare) or ()) if k > self._spare else ()
        self._leaders = [*sides, 0]
        self._firing = kernel_for(graph).Firing(graph)
        self.cases = len(self._leaders)

    def settle(self, case: int) -> Witness | Closed:
        graph, leader = self._graph, self._leaders[case]
        cover = Side(graph, leader).edges_from if leader else dict.fromkeys(range(graph.n), 1)
        fixed = [cover.get(v, 0) for v in range(graph.n)]
        if (free := self._k - self._spare - sum(fixed)) < 0:
            return Closed("counting")
        if (lack := self._lack(fixed, leader)) is None:
            return Witness(self._k - free, "a bond", self._with_spare(fixed))
        if free < min(lack.values()):
            return Closed("burning")

        with self._effort.encoding():
            formula = Cnf()
            added = integers(formula, "added", dict.fromkeys(range(graph.n), free))
            over_sum(formula, added.values(), free)
        session = choice.sat_backend(self._options, self._effort).open(formula)
        chips = fixed
        while lack is not None:
            formula.add(*(added[v].at_least(chips[v] - fixed[v] + more) for v, more in lack.items()))
            if (assignment := session.solve()) is None:
                return Closed(SOLVER)
            chips = [fixed[v] + added[v].value(assignment) for v in range(graph.n)]
            lack = self._lack(chips, leader)
        divisor = self._with_spare(chips)
        return Witness(sum(divisor), f"a bond and the chips that {SOLVER} added to it", divisor)

    def refutation(self, closed: Sequence[Closed]) -> Refutation:
        who = f"burning and {SOLVER}" if any(case.by == SOLVER for case in closed) else "burning"
        return Refutation(self._k, f"the dichotomy: {who} ruled out every bond for k = {self._k}")

    def _lack(self, chips: list[int], leader: VertexSet) -> Lack | None:
        """The clause lemma: a fire goes the same way until some vertex has enough to withstand it."""
        firing, size, safe = self._firing, leader.bit_count(), set(members(leader))
        for q in range(self._graph.n):
            if not chips[q] and q not in safe:
                if len(burnt := firing.fire_from(chips, q, leader)) > size:  # against the leader lemma
                    return dict(islice(burnt.items(), size + 1))
                safe.update(burnt)
        stuck = firing.stuck(self._with_spare(chips), self._options.rank)
        return None if stuck is None else firing.fire_from(*stuck, 0)

    def _with_spare(self, chips: list[int]) -> Divisor:
        return (chips[0] + self._spare, *chips[1:])
