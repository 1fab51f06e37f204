"""Each edge becomes a path: the graph of a metric graph with integer lengths."""

import re
from collections.abc import Sequence
from itertools import pairwise

from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Edge, Multigraph

MOST_EDGES = 1_000_000


def with_paths(graph: Multigraph) -> Multigraph:
    """The graph with a path for each length.

    >>> from fractions import Fraction
    >>> with_paths(Multigraph(("a", "b"), ((0, 1),), (Fraction(2),), (0, 3)))
    Multigraph(('a', 'b', 'e1.1'), ((0, 2), (2, 1)), None, (0, 3, 0))
    """
    if not graph.lengths:
        return graph
    for length in graph.lengths:
        if length.denominator != 1:
            raise InputError(
                f"the length {length} is no whole number of edges: multiply all lengths by one factor, "
                "or give --weights ignore=length"
            )
    paths = subdivided(graph, list(map(int, graph.lengths)))
    return Multigraph(
        paths.names, paths.edges, None, graph.genera and graph.genera + (0,) * (paths.n - graph.n)
    )


def as_stored(graph: Multigraph) -> Multigraph:
    """Results files, checkpoints and exports know a graph by its paths, if its lengths allow any."""
    try:
        return with_paths(graph)
    except InputError:
        return graph


def subdivided(graph: Multigraph, lengths: Sequence[int]) -> Multigraph:
    """The graph with its i-th edge replaced by a path of `lengths[i]` edges, and a loop by a cycle.

    The vertices keep their numbers and names. The new ones follow: `e3.1` is the first on the third edge.

    >>> subdivided(Multigraph(("a", "b"), ((0, 1), (1, 1))), [1, 2])
    Multigraph(('a', 'b', 'e2.1'), ((0, 1), (1, 2), (2, 1)))
    """
    if len(lengths) != graph.m or any(length < 1 for length in lengths):
        raise InputError("each edge needs a length, which is a positive integer")
    if sum(lengths) > MOST_EDGES:
        raise InputError(f"once subdivided, the graph is over the limit of {MOST_EDGES:,} edges")
    prefix, names = _unused_prefix(graph.names), list(graph.names)
    edges: list[Edge] = []
    for i, ((u, v), length) in enumerate(zip(graph.edges, lengths, strict=True), 1):
        edges += pairwise([u, *range(len(names), len(names) + length - 1), v])
        names += (f"{prefix}{i}.{step}" for step in range(1, length))
    return Multigraph(tuple(names), tuple(edges))


def _unused_prefix(names: Sequence[str]) -> str:
    """`e`, or else the first of `e1_`, `e2_`, ... that gives no name which the graph has already."""
    used = {match[1] for name in names if (match := re.fullmatch(r"(e|e\d+_)\d+\.\d+", name))}
    return next(prefix for k in range(len(used) + 1) if (prefix := f"e{k}_" if k else "e") not in used)
