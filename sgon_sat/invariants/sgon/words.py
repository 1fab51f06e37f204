"""Why a morphism bounds sgon, in the user's names."""

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.tree import RootedTree
from sgon_sat.evidence.words import MOST_LISTED, Reason, counted, name, series, set_of
from sgon_sat.graph.tuples import closed_form_degree, vertex_indices
from sgon_sat.invariants.sgon.certificate import Checked


def by_morphism(checked: Checked) -> Reason:
    graph, alpha, degree = checked.graph, checked.alpha, checked.degree
    if graph.n <= MOST_LISTED:
        argument = f"{_map_in_words(alpha)} {_indices_in_words(checked)}"
    else:
        argument = (
            "The certificate's entry `alpha` maps the vertices onto a tree with "
            f"{counted(alpha.nodes, 'node')}, and gives each edge an index."
        )
    argument += (
        f" This extends to a finite harmonic morphism of degree {degree} from a refinement of $G$ to a tree, "
        "as in [@GW19, Section 3.1]."
    )
    if closed_form_degree(graph, alpha) == degree:
        argument += f" {_degree_in_words(checked)}"
    if not checked.is_explicit:
        return Reason(
            argument,
            "the map and the indices, and has computed the degree from them without building the morphism",
        )
    phi = checked.named.morphism
    size = f"{counted(len(phi.image), 'vertex')} and {counted(len(phi.edges), 'edge')}"
    return Reason(argument, f"the whole morphism against the definition, on a refinement with {size}")


def _map_in_words(alpha: Alpha) -> str:
    bags = [set_of(v for v, node in enumerate(alpha.f) if node == a) for a in range(alpha.nodes)]
    if alpha.nodes == 1:
        return "Map all vertices to one node."
    tree = RootedTree(alpha.tree)
    around = [
        [*below, *([above] if above >= 0 else [])]
        for above, below in zip(tree.parent, tree.children, strict=True)
    ]
    hub = max(range(alpha.nodes), key=lambda a: len(around[a]))
    if len(around[hub]) <= 2:
        path = [next(a for a in range(alpha.nodes) if len(around[a]) == 1)]
        for a in path:
            path += [b for b in around[a] if b not in path]
        return f"Map the vertices onto a path, whose nodes hold in turn {series(bags[a] for a in path)}."
    if len(around[hub]) == alpha.nodes - 1:
        leaves = series(bags[a] for a in around[hub])
        return f"Map the vertices onto a star, with {bags[hub]} at its centre, and {leaves} at its leaves."
    order, joins = [hub], []
    for a in order:
        if below := [b for b in around[a] if b not in order]:
            joins.append(f"{bags[a]} is joined to {series(bags[b] for b in below)}")
            order += below
    return (
        f"Map the vertices onto a tree, and call each node by the vertices that it holds: {'; '.join(joins)}."
    )


def _indices_in_words(checked: Checked) -> str:
    raised: dict[int, list[str]] = {}
    for (u, v), index in zip(checked.graph.edges, checked.alpha.r, strict=True):
        if index > 1:
            parallel = "one edge " if checked.graph.neighbours[u].get(v, 0) > 1 else ""
            raised.setdefault(index, []).append(f"{parallel}{name(u)}–{name(v)}")
    if not raised:
        return "Give every edge index 1."
    if sum(map(len, raised.values())) > MOST_LISTED:
        return "Give the edges the indices that the certificate has under `alpha`."
    listed = "; ".join(f"index {index} to {series(edges)}" for index, edges in sorted(raised.items()))
    return f"Give {listed}{'; and index 1 to every other edge' if 1 in checked.alpha.r else ''}."


def _degree_in_words(checked: Checked) -> str:
    vertices = sum(vertex_indices(checked.graph, checked.alpha))
    least = "at least 1, or 2 at a loop" if checked.graph.loops else "at least 1"
    return (
        "To count the degree, let $m(v)$ be the largest total index that a vertex $v$ sends in one "
        f"direction of the tree, and {least}. The degree is the sum of all $m(v)$, less the indices of the "
        f"edges between different nodes: ${vertices} − {vertices - checked.degree} = {checked.degree}$."
    )
