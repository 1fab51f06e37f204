"""The reference checker of the format "trace-1". docs/traces.md specifies it, and names each rule's lemma.

FROZEN. A stored trace must be accepted for ever, so no rule here may change, or accept less. Better rules
get a new name, in a new package. Nothing here is shared with the search.

    reading.py    numbers, sets and automorphisms
    regions.py    where the leader of the centre might be
    splits.py     how one node of the tree might be finished
    node.py       what a partly split node costs
    excess.py     what its children add to that
    sides.py      the listing that makes the cases complete, and flow.py for its bound
    reduction.py  the graph that the trace speaks of
"""

from collections.abc import Iterable

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.trace1.node import EMPTY
from sgon_sat.evidence.trace1.reading import Reader, require
from sgon_sat.evidence.trace1.regions import Ratio, Region, refute_region
from sgon_sat.evidence.trace1.splits import read_lemmas


def check_trace(graph: Multigraph, k: int, pieces: Iterable[bytes]) -> dict[str, int]:
    """Returns only if the bytes show that sgon > k, with how often each rule is used. Raises `CheckError`.

    Two vertices with two edges between them have no side of width 1, so LEADERS has none to name.

    >>> check_trace(Multigraph.numbered(2, [(0, 1)] * 2), 1, [bytes([3, 0])])
    {'LEADERS': 1}
    """
    require(1 <= k < sum(graph.least_index), "the tree with one node has degree at most k")
    trace, ratio = Reader(graph, pieces), Ratio(graph, k)
    open_cases: dict[int, Region] = {}
    refute_region(trace, ratio, Region(EMPTY, EMPTY), {}, open_cases)
    for number in sorted(open_cases):
        require(not trace.at_end(), "a case is missing")
        refute_region(trace, ratio, open_cases[number], read_lemmas(trace, k), None)
    require(trace.at_end(), "something follows the last case")
    return dict(trace.uses)
