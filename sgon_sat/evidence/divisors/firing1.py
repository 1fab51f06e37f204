"""The proof "firing-1": a case analysis that leaves no divisor of degree k and rank r. Frozen.

It shares no code with the search, and rests on the lemmas of docs/dgon.md. Of the certificate it takes only
automorphisms, which spare it cases.
"""

from collections.abc import Iterable, Sequence

from sgon_sat import kernel
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.evidence.subject import across_bridges

MOST_RANK = 2**20  # the check keeps a list of that many debts


def refute(graph: Multigraph, k: int, rank: int, automorphisms: Sequence[Sequence[int]]) -> int:
    """The number of leaders that were tried. Raises `CheckError` if there is such a divisor after all."""
    edges = [(u, v) for u, v in graph.edges if u != v]
    for image in automorphisms:
        is_permutation = sorted(image) == list(range(graph.n))
        if not is_permutation or _sorted((image[u], image[v]) for u, v in edges) != _sorted(edges):
            raise CheckError("not an automorphism", "a map of lower_bound.automorphisms changes the graph")
    if k < rank:
        return 0
    if rank > MOST_RANK:
        raise CheckError("malformed", f"no rank above {MOST_RANK:,} can be checked by cases")
    if k > graph.betti_number + rank:  # by Riemann–Roch
        raise CheckError("bound too high", f"a divisor of degree {graph.betti_number + rank} has rank {rank}")
    graph, images = _without_bridges(graph, automorphisms)
    images += [sorted(range(graph.n), key=image.__getitem__) for image in images]  # their inverses
    if rank > 1:  # the chips for the further ranks must stay where they are
        images = [image for image in images if image[0] == 0]
    cases = kernel.load("sgon_sat.evidence.compiled", graph.n).refute_divisors
    return int(kernel.deeply(k - rank, cases, graph, k, rank, images))


def _without_bridges(
    graph: Multigraph, automorphisms: Sequence[Sequence[int]]
) -> tuple[Multigraph, list[list[int]]]:
    """Chips cross a bridge freely, and none moves along a loop. An automorphism takes bridges to bridges."""
    merged = across_bridges(graph)
    member = {name: v for v, name in enumerate(merged)}
    number = {name: i for i, name in enumerate(member)}
    place = [number[name] for name in merged]
    edges = [(place[u], place[v]) for u, v in graph.edges if place[u] != place[v]]
    images = [[place[image[v]] for v in member.values()] for image in automorphisms]
    return Multigraph.numbered(len(member), edges), images


def _sorted(edges: Iterable[Edge]) -> list[list[int]]:
    return sorted(map(sorted, edges))
