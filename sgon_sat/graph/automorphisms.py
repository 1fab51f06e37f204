"""Generators of the whole of Aut(G), for graphs small enough to list things on."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import TypeVar

from sgon_sat import kernel
from sgon_sat.core.multigraph import Multigraph

Permutation = tuple[int, ...]
Thing = TypeVar("Thing", bound=Hashable)


def generators(graph: Multigraph) -> list[Permutation]:
    """Automorphisms keep the number of edges in each bundle, and of loops at each vertex."""
    loops = Counter(u for u, v in graph.edges if u == v)
    return list(
        map(tuple, kernel.automorphism_finder(graph, effort=2**62)([loops[v] for v in range(graph.n)]))
    )


def orbit(
    start: Thing, group: Sequence[Permutation], moved: Callable[[Thing, Permutation], Thing]
) -> Iterator[Thing]:
    """Each image of `start` once, under the group that these permutations generate."""
    seen, queue = {start}, [start]
    for thing in queue:
        yield thing
        for permutation in group:
            if (image := moved(thing, permutation)) not in seen:
                seen.add(image)
                queue.append(image)
