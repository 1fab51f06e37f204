"""Three-dimensional matching as a choice of indices (Groot Koerkamp and van der Wegen 2019, section 8)."""

from collections.abc import Sequence
from typing import NamedTuple

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph

Triple = Sequence[str]


class MatchingInstance(NamedTuple):
    """The least degree over the tree and map of `alpha` is `target` if there is a perfect matching.

    Otherwise it is larger.
    """

    graph: Multigraph
    alpha: Alpha  # with every index 1
    target: int


def matching_instance(triples: Sequence[Triple]) -> MatchingInstance:
    """The tree has three legs of two edges, one leg for each place in a triple.

    Triple s is vertex s, at the centre, and edge 3s is its first. An element has a vertex halfway along its
    leg, joined to the triples that hold it, and one at the foot. Between these two runs one edge more than
    the element has triples, so just one of its triples has to take index 2.

    >>> matching_instance(["ace", "acf", "bde", "bdf"]).target
    6
    """
    for triple in triples:
        if len(triple) != 3 or not all(triple):
            raise InputError(f"{','.join(triple)!r} is not a triple")
    elements = list(dict.fromkeys((leg, triple[leg]) for leg in range(3) for triple in triples))
    sizes = [sum(leg == i for leg, _ in elements) for i in range(3)]
    if not triples or len(set(sizes)) != 1:
        raise InputError(f"the three sets must have one size, and not be empty; their sizes are {sizes}")

    halfway = {element: len(triples) + i for i, element in enumerate(elements)}
    foot = {element: v + len(elements) for element, v in halfway.items()}
    memberships = [(s, element) for s, triple in enumerate(triples) for element in enumerate(triple)]
    edges = [(s, halfway[element]) for s, element in memberships]
    edges += [(halfway[element], foot[element]) for element in (*elements, *(e for _, e in memberships))]
    graph = Multigraph.numbered(len(triples) + 2 * len(elements), edges)
    if graph.unreachable_vertex() is not None:
        raise InputError("the triples fall into groups that share no element; give each group on its own")
    tree = ((0, 1), (0, 2), (0, 3), (1, 4), (2, 5), (3, 6))
    f = (*(0 for _ in triples), *(1 + leg for leg, _ in elements), *(4 + leg for leg, _ in elements))
    return MatchingInstance(graph, Alpha(tree, f, (1,) * graph.m), len(triples) + sizes[0])


def matched(triples: Sequence[Triple], best: Alpha) -> list[Triple]:
    """The perfect matching in a tuple whose degree is the target."""
    return [triple for s, triple in enumerate(triples) if best.r[3 * s] == 2]
