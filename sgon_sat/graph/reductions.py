"""Reductions that keep sgon, each beside the step that lifts a tuple back. Proofs: docs/theory.md.

No lift raises the degree. One pass of each reduction is enough: suppressing a vertex or dropping a loop
makes no bridge, and dropping a loop leaves its vertex with degree above 2, or alone.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.core.tree import RootedTree
from sgon_sat.graph.basics import components
from sgon_sat.graph.tuples import tree_per_part, vertex_indices


class Reduction(NamedTuple):
    """A smaller graph of the same sgon, and the way back from its tuples."""

    graph: Multigraph
    lift: Callable[[Alpha], Alpha]
    # For each vertex of the larger graph, the one that it is contracted into. So a minor lifts too.
    image: Callable[[], Sequence[int]]


def unreduced(graph: Multigraph) -> Reduction:
    return Reduction(graph, lambda alpha: alpha, lambda: range(graph.n))


def reduce(graph: Multigraph) -> Reduction:
    """The stable graph, with its bridges contracted and at most one loop at each vertex."""
    first = contract_bridges(graph)
    second = suppress_degree_two(first.graph)
    third = drop_extra_loops(second.graph)

    def image() -> list[int]:
        return list(map(second.image().__getitem__, first.image()))

    return Reduction(third.graph, lambda alpha: first.lift(second.lift(third.lift(alpha))), image)


def contract_bridges(graph: Multigraph) -> Reduction:
    """Contracts every bridge, which also deletes the leaves."""
    bridges = _bridges(graph)
    if not bridges:
        return unreduced(graph)
    others = [e for e in range(graph.m) if e not in bridges]
    merged = _components(graph, [graph.edges[e] for e in bridges])
    name = dict(zip(reversed(merged), reversed(graph.names), strict=True))
    small = Multigraph(
        tuple(name[w] for w in range(len(name))),
        tuple((merged[graph.edges[e][0]], merged[graph.edges[e][1]]) for e in others),
    )

    def lift(alpha: Alpha) -> Alpha:
        """Each bridgeless piece gets its own copy of T. A bridge that became w joins two with index m(w)."""
        piece = _components(graph, [graph.edges[e] for e in others])
        tree, f = tree_per_part(alpha.tree, [alpha.f[w] for w in merged], piece)
        m = vertex_indices(small, alpha)
        index = dict(zip(others, alpha.r, strict=True))
        for e in sorted(bridges):
            u, v = graph.edges[e]
            tree.append((f[u], f[v]))
            index[e] = m[merged[u]]
        return Alpha(tuple(tree), tuple(f), tuple(index[e] for e in range(graph.m)))

    return Reduction(small, lift, lambda: merged)


def suppress_degree_two(graph: Multigraph) -> Reduction:
    """Replaces each path through vertices of degree 2 by one edge. A cycle becomes a loop."""
    incident = _incidence(graph)
    kept = [v for v in range(graph.n) if len(incident[v]) != 2] or [0]
    if len(kept) == graph.n:
        return unreduced(graph)
    number = {v: i for i, v in enumerate(kept)}
    paths: list[tuple[list[int], list[int]]] = []  # the vertices and the edges of each
    walked = bytearray(graph.m)
    for start in kept:
        for v, e in incident[start]:
            if not walked[e]:
                vertices, edges = [start, v], [e]
                while vertices[-1] not in number:
                    v, e = next(step for step in incident[vertices[-1]] if step[1] != edges[-1])
                    vertices.append(v)
                    edges.append(e)
                walked[edges[0]] = walked[edges[-1]] = True
                paths.append((vertices, edges))
    small = Multigraph(
        tuple(graph.names[v] for v in kept),
        tuple((number[vertices[0]], number[vertices[-1]]) for vertices, _ in paths),
    )

    def lift(alpha: Alpha) -> Alpha:
        """A path keeps its edge's index. Its inner vertices get new nodes, on the way between its ends."""
        rooted = RootedTree(alpha.tree)
        parent = list(rooted.parent)
        f = dict(zip(kept, alpha.f, strict=True))
        r = [1] * graph.m
        for (vertices, edges), index in zip(paths, alpha.r, strict=True):
            if rooted.depth[f[vertices[0]]] < rooted.depth[f[vertices[-1]]]:
                vertices = vertices[::-1]  # now the way between the ends starts upward
            node = f[vertices[0]]
            collapsed = node == f[vertices[-1]]
            for v in vertices[1:-1]:
                f[v] = len(parent)
                if collapsed:  # hang a new path on the node
                    parent.append(node)
                else:  # subdivide the tree edge above the node
                    parent.append(parent[node])
                    parent[node] = f[v]
                node = f[v]
            for e in edges:
                r[e] = 1 if collapsed else index
        tree = tuple((parent[a], a) for a in range(1, len(parent)))
        return Alpha(tree, tuple(f[v] for v in range(graph.n)), tuple(r))

    def image() -> list[int]:
        into = {v: number[vertices[0]] for vertices, _ in paths for v in vertices[1:-1]} | number
        return [into[v] for v in range(graph.n)]

    return Reduction(small, lift, image)


def drop_extra_loops(graph: Multigraph) -> Reduction:
    """Keeps one loop at each vertex: the degree of φ_α only asks whether there is one."""
    last_loop = {u: e for e, (u, v) in enumerate(graph.edges) if u == v}
    kept = [e for e, (u, v) in enumerate(graph.edges) if u != v or last_loop[u] == e]
    if len(kept) == graph.m:
        return unreduced(graph)

    def lift(alpha: Alpha) -> Alpha:
        index = dict(zip(kept, alpha.r, strict=True))
        return Alpha(alpha.tree, alpha.f, tuple(index.get(e, 1) for e in range(graph.m)))

    return Reduction(
        Multigraph(graph.names, tuple(graph.edges[e] for e in kept)), lift, lambda: range(graph.n)
    )


def _incidence(graph: Multigraph) -> list[list[tuple[int, int]]]:
    """For each vertex, (other end, edge number) of its edges. A loop is there twice."""
    incident: list[list[tuple[int, int]]] = [[] for _ in range(graph.n)]
    for e, (u, v) in enumerate(graph.edges):
        incident[u].append((v, e))
        incident[v].append((u, e))
    return incident


def _bridges(graph: Multigraph) -> set[int]:
    """A depth-first tree's edge is a bridge when no other edge leads from below it to above it."""
    incident = [iter(around) for around in _incidence(graph)]
    depth = {0: 0}
    highest = [0] * graph.n  # the least depth that an edge from a vertex's subtree reaches
    stack, bridges = [(0, -1)], set()
    while stack:
        v, via = stack[-1]
        for u, e in incident[v]:
            if u not in depth:
                depth[u] = highest[u] = len(stack)
                stack.append((u, e))
                break
            if e != via:
                highest[v] = min(highest[v], depth[u])
        else:
            stack.pop()
            if stack:
                above = stack[-1][0]
                highest[above] = min(highest[above], highest[v])
                if highest[v] == depth[v]:
                    bridges.add(via)
    return bridges


def _components(graph: Multigraph, edges: list[Edge]) -> list[int]:
    """For each vertex, the number of its component when only `edges` are present."""
    number = [0] * graph.n
    for i, component in enumerate(components(graph.n, edges)):
        for v in component:
            number[v] = i
    return number
