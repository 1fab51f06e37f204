"""The search for divisors, by the most balanced bond that their class can fire across. See docs/dgon.md."""

from collections.abc import Iterator, Sequence

from sgon_sat import kernel
from sgon_sat.backends.effort import Effort
from sgon_sat.core.divisor import Divisor
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.dgon.chips import has_rank
from sgon_sat.options import Options
from sgon_sat.search.engine import Closed, Question, Refutation, Witness

MOST_VERTICES, MOST_CHIPS = 2048, 32_767  # that the kernel takes
WORTH_SYMMETRY = 8  # chips; with fewer, finding the automorphisms takes longer than it saves
SLICE = 500_000  # steps of listing bonds, times the number of vertices


class DichotomyEngine:
    """On a graph without loops. The kernel places the free chips if it can, and otherwise the SAT solver."""

    def __init__(self, graph: Multigraph, options: Options, effort: Effort) -> None:
        self._graph, self._options, self._effort = graph, options, effort

    def question(self, k: int, most: int = 0) -> Question:
        if fits_kernel(self._graph, k, self._options):
            is_worth_it = k >= WORTH_SYMMETRY and self._options.uses("symmetry")
            return CompiledQuestion(self._graph, k, self._options.rank, is_worth_it)
        from sgon_sat.invariants.dgon.free_chips import FreeChipsQuestion

        return FreeChipsQuestion(self._graph, k, self._options, self._effort)


class CompiledQuestion:
    """Each case is a part of the bonds, which is listed only when its turn comes."""

    fingerprint = "kernel"

    def __init__(self, graph: Multigraph, k: int, rank: int, up_to_symmetry: bool = False) -> None:
        from sgon_sat.kernel._divisors import Case, Search

        automorphisms = kernel.automorphisms(graph) if up_to_symmetry else []
        inverses = [sorted(range(graph.n), key=image.__getitem__) for image in automorphisms]
        automorphisms += inverses
        if rank > 1:  # the chips for the further ranks must stay on vertex 0
            automorphisms = [image for image in automorphisms if image[0] == 0]
        self._k, self._search = k, Search(rows(graph), graph.n, k, rank, automorphisms)
        self._steps = SLICE // graph.n + 1
        self._under_way: dict[int, Case] = {}
        self.cases = self._search.cases()

    def settle(self, case: int) -> Witness | Closed | None:
        work = self._under_way.pop(case, None) or self._search.open(case, False)
        for divisor in work.advance(self._steps):
            return Witness(sum(divisor), "a bond and the chips that burning adds to it", tuple(divisor))
        if work.is_over():
            return Closed("burning")
        self._under_way[case] = work
        return None

    def divisors(self) -> Iterator[Divisor]:
        """All that the cases find, some of them several times."""
        for case in range(self.cases):
            work = self._search.open(case, True)
            while not work.is_over():
                yield from map(tuple, work.advance(self._steps))

    def refutation(self, closed: Sequence[Closed]) -> Refutation:
        return Refutation(self._k, f"the dichotomy: burning ruled out every bond for k = {self._k}")


def divisor_classes(graph: Multigraph, k: int, options: Options) -> Iterator[Divisor]:
    """Each class of the rank and the least degree k, by its divisor that is reduced at vertex 0."""
    if options.encoding == "brute" or not fits_kernel(graph, k, options):
        from sgon_sat.invariants.dgon.every_divisor import reduced_divisors

        yield from (d for d in reduced_divisors(graph, k, options.rank) if has_rank(graph, d, options.rank))
        return
    seen = set()
    for divisor in CompiledQuestion(graph, k, options.rank).divisors():
        assert sum(divisor) == k, "k must be the least degree"
        if divisor not in seen:
            seen.add(divisor)
            yield divisor


def fits_kernel(graph: Multigraph, chips: int, options: Options) -> bool:
    return kernel.is_available(options) and graph.n <= MOST_VERTICES and chips <= MOST_CHIPS


def rows(graph: Multigraph) -> list[tuple[int, int, int]]:
    return [(u, v, edges) for (u, v), edges in graph.bundles.items()]
