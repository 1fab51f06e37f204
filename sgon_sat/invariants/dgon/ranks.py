"""What one rank says about another: the rank lemma and the dual lemma of docs/divisors.md.

The graph has no loops, so that its first Betti number is the genus g.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from operator import add

from sgon_sat.core.divisor import Divisor
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.chips import dual, reduced
from sgon_sat.search.engine import Closed, Engine, Evidence, Leaping, Question, Refutation, Whole, Witness
from sgon_sat.search.known import Known


def dual_witness(graph: Multigraph, found: Divisor, degree: int, source: str) -> Witness:
    """K − D has this degree, once D has been given enough chips."""
    padded = (found[0] + 2 * graph.betti_number - 2 - degree - sum(found), *found[1:])
    return Witness(degree, f"Riemann–Roch and {source}", reduced(graph, dual(graph, padded)).chips)


class DualEngine(Leaping):
    """From degree g on it asks about K − D, which has fewer chips and a lower rank."""

    def __init__(
        self, graph: Multigraph, rank: int, engine_for: Callable[[int], Engine], leaps: bool
    ) -> None:
        self._graph, self._rank, self._engine_for, self._leaps = graph, rank, engine_for, leaps

    def leap(self, least: int, most: int) -> int:
        """The dual questions are easiest from above. At these ranks, most graphs need g chips or more."""
        genus, rank = self._graph.betti_number, self._rank
        return most if self._leaps and min(most, rank * (rank + 1)) >= genus else least

    def question(self, k: int, most: int = 0) -> Question:
        graph, genus = self._graph, self._graph.betti_number
        degree, rank = 2 * genus - 2 - k, self._rank + genus - 1 - k
        if k < genus or rank < 0:
            return self._engine_for(self._rank).question(k, most)
        if degree < rank:
            return Whole(k, lambda: f"Riemann–Roch, in genus {genus}")
        if rank == 0:
            return Whole(k, lambda: dual_witness(graph, (0,) * graph.n, k, "the empty divisor"))
        return _DualQuestion(graph, k, rank, self._engine_for(rank).question(degree))


class _DualQuestion:
    def __init__(self, graph: Multigraph, k: int, rank: int, asked: Question) -> None:
        self._graph, self._k, self._rank, self._asked = graph, k, rank, asked
        self.cases, self.fingerprint = asked.cases, f"dual {asked.fingerprint}"

    def settle(self, case: int) -> Witness | Closed | None:
        if isinstance(verdict := self._asked.settle(case), Witness):
            return dual_witness(self._graph, verdict.found, self._k, verdict.source)
        return verdict

    def refutation(self, closed: Sequence[Closed]) -> Refutation:
        reason = self._asked.refutation(closed).reason
        return Refutation(self._k, f"Riemann–Roch, and for rank {self._rank} {reason}")


def implied_divisors(graph: Multigraph, r: int, divisors: Mapping[int, Divisor]) -> Iterator[Witness]:
    """Of rank r, from one divisor of each of some other ranks."""
    genus = graph.betti_number
    for s, found in divisors.items():
        if s > r:
            fewer = Counter(islice((v for v, held in enumerate(found) for _ in range(held)), s - r, None))
            yield Witness(fewer.total(), f"that of rank {s}", tuple(fewer[v] for v in range(graph.n)))
        if other := divisors.get(r - s):
            both = tuple(map(add, found, other))
            yield Witness(sum(both), f"the sum of those of ranks {s} and {r - s}", both)
        if sum(found) <= s + genus - 1 - r:
            yield dual_witness(graph, found, r + genus - 1 - s, f"that of rank {s}")


def implied_bounds(genus: int, r: int, others: Mapping[int, Known]) -> Iterator[Refutation]:
    for s, known in others.items():
        yield from _from_rank(genus, r, s, known.lower.value, None)
        if known.proved:
            evidence = known.proved.evidence
            if evidence["kind"] == "rank":  # its own source shows no less
                s, evidence = evidence["rank"], evidence["evidence"]
            yield from _from_rank(genus, r, s, evidence["value"], evidence)


def _from_rank(genus: int, r: int, s: int, least: int, evidence: Evidence | None) -> Iterator[Refutation]:
    bounds = [(least + r - s, "each further rank takes a chip")] if r >= s else []
    if r >= genus + s - least:
        bounds.append((r + genus - s, "Riemann–Roch"))
    for value, why in bounds:
        yield Refutation(value - 1, f"dgon_{s} ≥ {least}, and {why}", evidence and lent(value, s, evidence))


def lent(value: int, rank: int, evidence: Evidence) -> Evidence:
    return {"value": value, "kind": "rank", "rank": rank, "evidence": evidence}
