"""The engine for divisors, by the most balanced bond that their class can fire across. See docs/dgon.md."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from sgon_sat import kernel
from sgon_sat.backends.effort import Effort
from sgon_sat.core.divisor import Divisor
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import Options
from sgon_sat.search.engine import Closed, Question, Refutation, Witness

if TYPE_CHECKING:
    from sgon_sat.invariants.dgon.search import Case

WORTH_SYMMETRY = 8  # chips; with fewer, finding the automorphisms takes longer than it saves
MOST_CHIPS = 2**20
SLICE = 500_000  # steps of listing bonds, times the number of vertices


def kernel_for(graph: Multigraph) -> Any:
    return kernel.load("sgon_sat.invariants.dgon.search", graph.n)


class DichotomyEngine:
    """On a graph without loops. Without probing, the SAT solver places the free chips."""

    def __init__(self, graph: Multigraph, options: Options, effort: Effort) -> None:
        self._graph, self._options, self._effort = graph, options, effort

    def question(self, k: int, most: int = 0) -> Question:
        if k > MOST_CHIPS:
            raise InputError(
                f"the search places at most {MOST_CHIPS:,} chips; so high a rank needs the bounds"
            )
        if self._options.uses("probing"):
            is_worth_it = k >= WORTH_SYMMETRY and self._options.uses("symmetry")
            return BurningQuestion(self._graph, k, self._options.rank, is_worth_it)
        from sgon_sat.invariants.dgon.free_chips import FreeChipsQuestion

        return FreeChipsQuestion(self._graph, k, self._options, self._effort)


class BurningQuestion:
    fingerprint = "burning"

    def __init__(self, graph: Multigraph, k: int, rank: int, up_to_symmetry: bool = False) -> None:
        automorphisms = kernel.automorphisms(graph) if up_to_symmetry else []
        automorphisms += [sorted(range(graph.n), key=image.__getitem__) for image in automorphisms]
        if rank > 1:  # the chips for the further ranks must stay on vertex 0
            automorphisms = [image for image in automorphisms if image[0] == 0]
        self._graph, self._k, self._kernel = graph, k, kernel_for(graph)
        self._search = kernel.deeply(graph.n, self._kernel.Search, graph, k, rank, automorphisms)
        self._begun: dict[int, Case] = {}
        self.cases: int = self._search.cases

    def settle(self, case: int) -> Witness | Closed | None:
        work = self._begun.pop(case, None) or self._kernel.Case(self._search, case, False)
        is_over, found = self._advance(work)
        for divisor in found:
            return Witness(sum(divisor), "a bond and the chips that burning adds to it", tuple(divisor))
        if is_over:
            return Closed("burning")
        self._begun[case] = work
        return None

    def divisors(self) -> Iterator[Divisor]:
        """All that the cases find, some of them several times."""
        for case in range(self.cases):
            work, is_over = self._kernel.Case(self._search, case, True), False
            while not is_over:
                is_over, found = self._advance(work)
                yield from map(tuple, found)

    def refutation(self, closed: Sequence[Closed]) -> Refutation:
        return Refutation(self._k, f"the dichotomy: burning ruled out every bond for k = {self._k}")

    def _advance(self, work: "Case") -> tuple[bool, list[list[int]]]:
        """The recursion goes a level deeper for each held vertex, and for each chip."""
        return kernel.deeply(max(self._graph.n, self._k), work.advance, SLICE // self._graph.n + 1)
