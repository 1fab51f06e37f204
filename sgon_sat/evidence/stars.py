"""Establishing that no star of small pieces has a count of at most k. See encodings/stars.md for the lemmas.

The evidence holds no list of cases. star_cases.py searches them all again, helped only by automorphisms and
by bounds on the spectrum, both of which kinds/stars.py checks.
"""

from itertools import accumulate

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.spectrum import UNIT


def rooms(graph: Multigraph, k: int, low: int, high: int) -> list[int]:
    """The spectrum lemma, given that the spectrum `lies_between` these bounds.

    No small side of a bond of at most k edges has more vertices than the list has entries. Entry s − 1 is
    the most vertices in a set whose components have at most s.
    """
    n, degrees = graph.n, sorted(map(len, graph.neighbours))
    sums = enumerate(accumulate(degrees[: n // 2]), 1)
    sizes = [s for s, total in sums if total - s * (s - 1) <= k and low * s * (n - s) <= UNIT * k * n]
    return [min(n, n * (high - UNIT * (degrees[0] - most)) // high) for most in range(max(sizes, default=1))]


def has_star(graph: Multigraph, k: int, room: list[int], automorphisms: list[list[int]]) -> bool:
    """Whether some star whose pieces have that `room` has a count of at most k. Any k ≥ n is like n."""
    number = {v: i for i, v in enumerate(sparsest_first(graph))}
    ordered = Multigraph.numbered(graph.n, ((number[u], number[v]) for u, v in graph.bundles))
    group = [[number[g[v]] for v in number] for g in automorphisms]
    search = kernel.load("sgon_sat.evidence.compiled", graph.n).finds_star
    return bool(search(ordered, min(k, graph.n), room, group))


def sparsest_first(graph: Multigraph) -> list[int]:
    """An order in which the search is quick: again and again, a vertex of the largest degree goes last."""
    degree, order = dict(enumerate(map(len, graph.neighbours))), []
    while degree:
        order.append(v := max(degree, key=degree.__getitem__))
        del degree[v]
        for u in graph.neighbours[v].keys() & degree.keys():
            degree[u] -= 1
    return order[::-1]
