"""The same metric graph without its hanging trees, and with no vertex that is a mere point of an edge."""

from fractions import Fraction
from typing import NamedTuple

from sgon_sat.core.multigraph import Multigraph


class Arc(NamedTuple):
    edge: int
    tail: int
    head: int


class Skeleton(NamedTuple):
    whole: Multigraph
    graph: Multigraph
    vertices: list[int]  # what each vertex of `graph` is in the whole
    paths: list[list[Arc]]  # and each edge, from its first end
    hanging: list[Arc]  # the other edges, each from a vertex that has come before


def skeleton_of(whole: Multigraph, reduce: bool = True) -> Skeleton:
    """
    >>> lollipop = Multigraph(tuple("abcd"), ((0, 1), (1, 2), (2, 0), (2, 3)), (Fraction(1),) * 4)
    >>> skeleton_of(lollipop).graph
    Multigraph(('a',), ((0, 0),), (Fraction(3, 1),), (0,))
    """
    lengths, genera = whole.lengths or (), whole.genera or (0,) * whole.n
    star: list[dict[int, int]] = [{} for _ in whole.names]  # star[v][e] is the other end of e
    is_plain = [reduce and not genus for genus in genera]
    for e, (u, v) in enumerate(whole.edges):
        star[u][e], star[v][e] = v, u
        is_plain[u] &= u != v

    hanging, leaves = [], list(range(whole.n))
    for v in leaves:
        if is_plain[v] and len(star[v]) == 1:
            e, u = star[v].popitem()
            del star[u][e]
            hanging.append(Arc(e, u, v))
            leaves.append(u)

    left = sorted(set(range(whole.n)) - {arc.head for arc in hanging})
    kept = [v for v in left if not (is_plain[v] and len(star[v]) == 2)] or left[:1]
    number, paths = {v: i for i, v in enumerate(kept)}, []
    for start in kept:
        while star[start]:
            path: list[Arc] = []
            while not path or path[-1].head not in number:
                tail = path[-1].head if path else start
                e, head = star[tail].popitem()
                star[head].pop(e, None)
                path.append(Arc(e, tail, head))
            paths.append(path)

    graph = Multigraph(
        tuple(whole.names[v] for v in kept),
        tuple((number[path[0].tail], number[path[-1].head]) for path in paths),
        tuple(sum((lengths[arc.edge] for arc in path), Fraction()) for path in paths),
        tuple(genera[v] for v in kept),
    )
    return Skeleton(whole, graph, kept, paths, hanging[::-1])
