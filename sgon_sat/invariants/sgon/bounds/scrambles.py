"""Finding a scramble of a given order, on any connected multigraph. See docs/bounds.md.

Nothing here is trusted: what it finds is checked. The work is counted in steps and not in seconds, so the
same graph always gets the same scramble.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.scramble import OutOfSteps, Scramble, checker_for
from sgon_sat.graph.bitsets import members
from sgon_sat.graph.reductions import Reduction
from sgon_sat.search.engine import Evidence

Found = TypeVar("Found")

STEPS = 600_000  # for each way of searching; some thousandths of a second
MOST_VERTICES = 2000  # a step works on a whole set of vertices
MOST_EGGS = 60  # that are worth listing for a reader


def find_scramble(
    graph: Multigraph, order: int, reduction: Reduction | None = None, steps: int = STEPS
) -> Scramble | None:
    """A scramble of at least this order: a uniform one if possible, or else one with few and small eggs.

    None does not mean that there is none. A reduction only suggests where to look.

    >>> from sgon_sat.graph.families import hypercube
    >>> find_scramble(hypercube(3), 4)
    Scramble(size=2, eggs=())
    """
    if graph.n > MOST_VERTICES:
        return None
    finder = kernel.load("sgon_sat.invariants.sgon.bounds.scramble_search", graph.n).Finder(
        graph, order - 1, steps
    )
    if size := _tried(finder.uniform):
        return Scramble(size)
    if order > MOST_EGGS:  # one vertex of each meets them all
        return None
    eggs = None
    if reduction and reduction.graph.n < graph.n:
        eggs = _tried(lambda: finder.confirmed(_lifted(reduction, order, steps // 2)))
    eggs = eggs or _tried(finder.greedy) or _tried(finder.exhaustive)
    eggs = eggs and finder.simplified(eggs)
    return Scramble(eggs=tuple(eggs)) if eggs and len(eggs) <= MOST_EGGS else None


def _tried(way: Callable[[], Found]) -> Found | None:
    with suppress(OutOfSteps):
        return way()
    return None


def _lifted(reduction: Reduction, order: int, steps: int) -> list[int]:
    """The vertices that were contracted into each egg of the smaller graph. A bridge may separate two."""
    if not (scramble := find_scramble(reduction.graph, order, steps=steps)):
        return []
    merged = [0] * reduction.graph.n
    for v, w in enumerate(reduction.image()):
        merged[w] |= 1 << v
    return [sum(merged[w] for w in members(egg)) for egg in checker_for(reduction.graph, 0).eggs(scramble)]


def scramble_evidence(graph: Multigraph, scramble: Scramble, order: int) -> Evidence:
    if scramble.size:
        return {"value": order, "kind": "scramble", "egg_size": scramble.size}
    eggs = sorted((list(members(egg)) for egg in scramble.eggs), key=lambda egg: (len(egg), egg))
    return {"value": order, "kind": "scramble", "eggs": [[graph.names[v] for v in egg] for egg in eggs]}
