"""The definition of stable gonality, as a program.

`check` accepts a finite harmonic morphism from a refinement of G to a tree, and nothing else. It does
not know how the morphism was found or built. Each rule raises a `CheckError` that names its defect.
"""

from collections import Counter
from collections.abc import Callable, Sequence

from sgon_sat.core.errors import CheckError
from sgon_sat.core.morphism import Morphism
from sgon_sat.core.multigraph import Edge, Multigraph

Namer = Callable[[int], str]  # what messages call a vertex of H


def check(graph: Multigraph, phi: Morphism, name: Namer = str) -> int:
    """The degree of `phi`, which is therefore at least sgon(graph)."""
    if graph.n == 0 or graph.unreachable_vertex() is not None:
        raise CheckError("graph not connected", "stable gonality is defined for connected graphs")
    check_tree(phi.tree)
    if len(phi.image) < graph.n or not all(0 <= a <= len(phi.tree) for a in phi.image):
        raise CheckError("vertex without image", "every vertex must map to a node of the tree")
    _check_edges_map_to_edges(phi, name)
    _check_refinement(graph, phi, name)
    _check_harmonic(phi, name)
    return _degree(phi)


def check_tree(edges: Sequence[Edge]) -> None:
    """Edges on len(edges) + 1 nodes form a tree exactly when they close no cycle."""
    leader = list(range(len(edges) + 1))

    def find(a: int) -> int:
        while leader[a] != a:
            leader[a] = leader[leader[a]]
            a = leader[a]
        return a

    for a, b in edges:
        if not (0 <= a <= len(edges) and 0 <= b <= len(edges)):
            raise CheckError("not a tree", "it has too few edges to join its nodes")
        if find(a) == find(b):
            raise CheckError("not a tree", "it has a cycle")
        leader[find(b)] = find(a)


def _check_edges_map_to_edges(phi: Morphism, name: Namer) -> None:
    adjacent = {*phi.tree, *((b, a) for a, b in phi.tree)}
    image = phi.image
    for u, v, index in phi.edges:
        if not (0 <= u < len(image) and 0 <= v < len(image)):
            raise CheckError("vertex without image", "an edge ends at a vertex that has no image")
        if type(index) is not int or index < 1:
            raise CheckError("index not positive", f"edge {name(u)}–{name(v)} has index {index!r}")
        if (image[u], image[v]) not in adjacent:
            raise CheckError("edge not mapped to an edge", f"edge {name(u)}–{name(v)}")


def _check_refinement(graph: Multigraph, phi: Morphism, name: Namer) -> None:
    found = Counter((u, v) for u, v, _ in unrefine(graph.n, phi, name))
    wanted = Counter((min(edge), max(edge)) for edge in graph.edges)
    for u, v in (found - wanted) + (wanted - found):
        raise CheckError(
            "not a refinement",
            f"the graph has {wanted[u, v]} edges {name(u)}–{name(v)}, and the refinement has {found[u, v]}",
        )


def unrefine(n: int, phi: Morphism, name: Namer = str) -> list[tuple[int, int, int]]:
    """Undoes a refinement: deletes added leaves, then follows the paths of added vertices that remain.

    Returns (u, v, index of the path's first edge) with u ≤ v < n for each path.
    """
    edges, size = phi.edges, len(phi.image)
    degree = [0] * size
    total = [0] * size  # the sum of the numbers of a vertex's edges: knowing all but one gives the last
    for e, (u, v, _) in enumerate(edges):
        for x in (u, v):
            degree[x] += 1
            total[x] += e
    edge_gone, vertex_gone = bytearray(len(edges)), bytearray(size)

    def remove_edge(e: int, x: int) -> int:
        """Removes edge e, and returns its end other than x."""
        u, v, _ = edges[e]
        edge_gone[e] = True
        degree[u], total[u] = degree[u] - 1, total[u] - e
        degree[v], total[v] = degree[v] - 1, total[v] - e
        return u + v - x

    def follow(x: int) -> int:
        """Deletes x and those after it for as long as they are added leaves. Returns where that ends."""
        while x >= n and degree[x] == 1:
            vertex_gone[x] = True
            x = remove_edge(total[x], x)
        return x

    for x in range(n, size):
        follow(x)
    paths = []
    for e, (u, v, index) in enumerate(edges):
        start = min(u, v)
        if start < n and not edge_gone[e]:
            end = follow(remove_edge(e, start))
            if end >= n:
                raise CheckError("not a refinement", f"paths branch at the added vertex {name(end)}")
            paths.append((min(start, end), max(start, end), index))
    for x in range(n, size):
        if not vertex_gone[x]:
            raise CheckError("not a refinement", f"the added vertex {name(x)} is not joined to the graph")
    return paths


def _check_harmonic(phi: Morphism, name: Namer) -> None:
    image, nodes = phi.image, len(phi.tree) + 1
    sent: dict[int, int] = {}  # at v * nodes + b: the sum of the indices that leave v toward node b
    for u, v, index in phi.edges:
        for key in (u * nodes + image[v], v * nodes + image[u]):
            sent[key] = sent.get(key, 0) + index
    m, directions = [0] * len(image), [0] * len(image)
    for key, amount in sent.items():
        v = key // nodes
        if m[v] not in (0, amount):
            raise CheckError("not harmonic", f"{name(v)} sends {m[v]} one way and {amount} another")
        m[v] = amount
        directions[v] += 1
    valence = Counter(a for edge in phi.tree for a in edge)
    for v, a in enumerate(image):
        if directions[v] != valence[a]:
            raise CheckError("not harmonic", f"{name(v)} sends nothing toward a neighbour of its image")


def _degree(phi: Morphism) -> int:
    """The sum of the indices over one tree edge. Harmonicity makes it the same for every edge."""
    if not phi.tree:
        raise CheckError("tree without edges", "the degree is read off an edge of the tree")
    a, b = phi.tree[0]
    return sum(index for u, v, index in phi.edges if (phi.image[u], phi.image[v]) in ((a, b), (b, a)))
