"""The centre search. A case is a set of leaders, the branches from which a centre is built up.

The kernel's look-ahead tries each leader, and the SAT solver decides those that it leaves. See
encodings/centroid.md.
"""

import time
from collections.abc import Sequence
from typing import TYPE_CHECKING

from sgon_sat import kernel
from sgon_sat.backends.effort import Effort
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.bonds import laminar_tree
from sgon_sat.graph.tuples import make_alpha, raised_indices
from sgon_sat.invariants.sgon.centre.settings import UNLIMITED, Settings, Tree
from sgon_sat.invariants.sgon.sweeps.upper import one_node
from sgon_sat.options import Options
from sgon_sat.search.engine import Closed, Evidence, Leaping, Question, Refutation, Whole, Witness

if TYPE_CHECKING:
    from sgon_sat.invariants.sgon.centre.case import Case
    from sgon_sat.invariants.sgon.centre.search import Search

LOOK_AHEAD = 10_000_000  # branches that are tried beside one leader, before it is left to the SAT solver
SLICE = 2_000_000  # of the kernel's work, which is some hundredths of a second
LONGEST_LEAP = 2  # with more, the gap would stay wide, and the other bounds take half of the time
WORTH_LEAPING = 0.1  # seconds since the last question began; by then a sweep is seldom beaten
BY_KERNEL, BY_SOLVER = "look-ahead", "the SAT solver"
FOUND = f"a centre that {BY_KERNEL} found"


class CentreEngine(Leaping):
    def __init__(self, graph: Multigraph, options: Options, effort: Effort) -> None:
        self._graph, self._options, self._effort = graph, options, effort
        self._asked_at = time.perf_counter()

    def leap(self, least: int, most: int) -> int:
        """To the last question, if it is near. Those on the way would add up to half of its time.

        It may take thirty times as long as the one before, so under a time limit each k is worth having.
        A checkpoint's cases are those of one k, which must not depend on the clock.
        """
        options = self._options
        is_free = options.bounds and not (options.direction or options.time_limit or options.checkpoint)
        is_long = time.perf_counter() - self._asked_at >= WORTH_LEAPING
        return most if is_free and is_long and most - least <= LONGEST_LEAP else least

    def question(self, k: int, most: int = 0) -> Question:
        graph, self._asked_at = self._graph, time.perf_counter()
        if k < 1:
            return Whole(k, lambda: "degrees are positive")
        if sum(graph.least_index) <= k:  # the one centre that has no branch
            return Whole(k, lambda: one_node(graph))
        return CentreQuestion(graph, k, self._options, self._effort)


def settings_for(graph: Multigraph, k: int, options: Options) -> Settings:
    is_traced = options.prove and options.bounds  # a trace speaks of good leaders, and leaves nothing to SAT
    return Settings(
        prove=is_traced,
        ratio=is_traced or options.uses("ratio"),
        **{technique: options.uses(technique) for technique in ("spread", "burning", "excess", "symmetry")},
        # The work grows about twofold with each k, and falls again as k nears n.
        cases=2 ** min(max(min(k, graph.n - k) + graph.n.bit_length() - 14, 0), 11),
        look_ahead=UNLIMITED if is_traced else LOOK_AHEAD if options.uses("probing") else 0,
    )


def search_for(graph: Multigraph, k: int, settings: Settings) -> "Search":
    search: Search = kernel.load("sgon_sat.invariants.sgon.centre.search", graph.n).Search(graph, k, settings)
    return search


class CentreQuestion:
    def __init__(self, graph: Multigraph, k: int, options: Options, effort: Effort) -> None:
        self._graph, self._k, self._options, self._effort = graph, k, options, effort
        settings = settings_for(graph, k, options)
        self._search, self._is_traced = search_for(graph, k, settings), settings.prove
        self._begun: dict[int, Case] = {}
        self.cases = max(1, self._search.cases)

    @property
    def fingerprint(self) -> str:
        return str(self._search.regions())

    def settle(self, case: int) -> Witness | Closed | None:
        if not self._search.cases:
            return self._closed(case, None)
        work = self._begun.pop(case, None) or self._search.open(case)
        if not kernel.deeply(self._graph.n, work.advance, SLICE):
            self._begun[case] = work
            return None
        if work.tree:
            return Witness(self._k, FOUND, alpha_of(self._graph, work.tree))
        for leader in work.left:
            from sgon_sat.invariants.sgon.centre.leader_formula import tree_with_leader

            about = self._graph, self._k, work, leader, self._options, self._effort
            if tree := kernel.deeply(self._graph.n, tree_with_leader, *about):
                return Witness(self._k, "a centre that the SAT solver chose", alpha_of(self._graph, tree))
        return Closed(BY_SOLVER) if work.left else self._closed(case, work)

    def _closed(self, case: int, work: "Case | None") -> Closed:
        """The first case also carries the trace of the way to them all."""
        if not self._is_traced:
            return Closed(BY_KERNEL)
        from sgon_sat.evidence.compression import packed

        return Closed(
            BY_KERNEL, packed((b"" if case else self._search.top()) + (work.proof() if work else b""))
        )

    def refutation(self, closed: Sequence[Closed]) -> Refutation:
        who, evidence = BY_KERNEL, None
        if any(case.by == BY_SOLVER for case in closed):
            who = f"{BY_KERNEL} and {BY_SOLVER}" if self._options.uses("probing") else BY_SOLVER
        elif self._is_traced:
            evidence = {"value": self._k + 1} | traced(self._graph, closed)
        return Refutation(self._k, ruled_out(who, self._k), evidence)


def ruled_out(who: str, k: int) -> str:
    return f"{who} ruled out every centre for k = {k}"


def traced(graph: Multigraph, closed: Sequence[Closed]) -> Evidence:
    """Each case has its part of the trace, packed. A reduced graph's names are those of the input."""
    from sgon_sat.evidence.kinds.trace import RULES
    from sgon_sat.evidence.storage import stored

    proof = stored(case.proof for case in closed)
    return {"kind": "trace", "rules": RULES, "vertices": list(graph.names), "proof": proof}


def alpha_of(graph: Multigraph, tree: Tree) -> Alpha:
    sides, raises = tree
    edges, f = laminar_tree(graph.n, sides)
    return make_alpha(graph, edges, f, raised_indices(graph, raises))
