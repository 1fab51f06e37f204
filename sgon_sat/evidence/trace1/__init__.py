"""The checker of the format "trace-1". docs/traces.md specifies it, and names each rule's lemma.

FROZEN. A stored trace must be accepted for ever, so no rule here may change, or accept less. Better rules
get a new name, in a new package. Nothing here is shared with the search.

    reading.py    numbers, sets and automorphisms
    regions.py    where the leader of the centre might be, and spread.py for the bound on its size
    splits.py     how one node of the tree might be finished
    node.py       what a partly split node costs
    excess.py     what its children add to that
    sides.py      the listing that makes the cases complete, and candidates.py for what it has found
    reduction.py  the graph that the trace speaks of
"""

from collections.abc import Iterable

from sgon_sat import kernel
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph


class Ratio:
    """The ratio lemma: some branch has a width w < len(sizes), and sizes[w] vertices. The largest leads."""

    def __init__(self, graph: Multigraph, k: int) -> None:
        degrees = sorted(graph.degrees, reverse=True)
        self.edges = sum(max(2, degree) for degree in (degrees + [2] * k)[:k])
        widest = k if any(degree % 2 for degree in degrees) else k - k % 2
        self.sizes = [max(1, -(-width * max(0, graph.n - k) // self.edges)) for width in range(widest + 1)]


def check_trace(graph: Multigraph, k: int, pieces: Iterable[bytes]) -> dict[str, int]:
    """Returns only if the bytes show that sgon > k, with how often each rule is used. Raises `CheckError`.

    Two vertices with two edges between them have no side of width 1, so LEADERS has none to name.

    >>> check_trace(Multigraph.numbered(2, [(0, 1)] * 2), 1, [bytes([3, 0])])
    {'LEADERS': 1}
    """
    if not 1 <= k < sum(graph.least_index):
        raise CheckError("wrong trace", "the tree with one node has degree at most k")
    read = kernel.load("sgon_sat.evidence.compiled", graph.n).read_trace
    return dict(read(graph, k, Ratio(graph, k).sizes, pieces))
