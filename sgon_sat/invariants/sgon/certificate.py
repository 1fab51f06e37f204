"""Certificates of sgon: a tuple α and the morphism φ_α, as JSON data under the user's names."""

from collections import Counter
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.errors import CheckError
from sgon_sat.core.morphism import Morphism, build_morphism, check, check_tree, unrefine
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import SGON
from sgon_sat.core.tuple_checker import check_tuple, is_large
from sgon_sat.evidence.certificate import Accepted, heading, required, rows

if TYPE_CHECKING:
    from sgon_sat.drawing.graph_view import Positions
    from sgon_sat.drawing.picture import Picture
    from sgon_sat.evidence.words import Reason


class Named(NamedTuple):
    """A morphism, with the names that a certificate gives it."""

    morphism: Morphism
    vertex_names: list[str]  # of the refinement
    node_names: list[str]  # of the morphism's tree, whose first nodes are those of α


class Checked(Accepted):
    """Unless it `is_explicit`, φ_α is large, and asking for it as `named` builds all of it."""

    def __init__(
        self, graph: Multigraph, alpha: Alpha, degree: int, nodes: list[str], named: Named | None = None
    ) -> None:
        super().__init__(graph, SGON, degree)
        self.alpha, self._nodes, self.is_explicit, self._given = alpha, nodes, named is not None, named

    @cached_property
    def named(self) -> Named:
        return self._given or _built(self.graph, self.alpha, self._nodes)

    @property
    def checked(self) -> str:
        if self.is_explicit:
            return (
                f"a finite harmonic morphism of degree {self.degree} from a refinement of the graph to a tree"
            )
        return (
            f"a tuple α whose morphism φ_α has degree {self.degree}, counted in one fibre without building it"
        )

    @property
    def trusted(self) -> tuple[str, ...]:
        return () if self.is_explicit else ("tuples",)

    def reason(self) -> "Reason":
        from sgon_sat.invariants.sgon.words import by_morphism

        return by_morphism(self)

    def picture(self, view: str | None, positions: "Positions") -> "Picture":
        from sgon_sat.invariants.sgon.pictures.choice import picture_of_morphism

        return picture_of_morphism(self, view, positions)

    def tree_decomposition(self) -> str:
        from sgon_sat.invariants.sgon.pictures.decomposition import pace_td

        return pace_td(self)


def make_certificate(graph: Multigraph, alpha: Alpha) -> dict[str, Any]:
    """Checks α and writes it down. Unless φ_α is large, that is built, checked and written too."""
    degree = check_tuple(graph, alpha)
    vertex, node = graph.names, [f"t{a}" for a in range(alpha.nodes)]
    certificate = heading(graph, SGON, degree)
    certificate["alpha"] = {
        "tree": [[node[a], node[b]] for a, b in alpha.tree],
        "map": {vertex[v]: node[a] for v, a in enumerate(alpha.f)},
        "indices": list(alpha.r),
    }
    if is_large(graph, alpha, degree):
        return certificate
    phi, refined, node = _built(graph, alpha, node)
    morphism = {
        "tree": [[node[a], node[b]] for a, b in phi.tree],
        "image": {refined[v]: node[a] for v, a in enumerate(phi.image)},
        "edges": [[refined[u], refined[v], index] for u, v, index in phi.edges],
    }
    return certificate | {"version": 1, "degree": check(graph, phi), "morphism": morphism}


def _built(graph: Multigraph, alpha: Alpha, nodes: list[str]) -> Named:
    phi = build_morphism(graph, alpha)
    prefix = "+"
    while any(name.startswith(prefix) for name in graph.names):
        prefix += "+"
    added = (f"{prefix}{i}" for i in range(1, len(phi.image) - graph.n + 1))
    node_names = dict.fromkeys([*nodes, *(f"t{a}" for a in range(len(phi.tree) + 1))])
    return Named(phi, [*graph.names, *added], list(node_names)[: len(phi.tree) + 1])


def check_morphism(data: Any, graph: Multigraph) -> Checked:
    is_short = data["version"] >= 2 and "morphism" not in data
    return _from_tuple(data, graph) if is_short else _from_morphism(data, graph)


def _from_tuple(data: object, graph: Multigraph) -> Checked:
    f, tree = _mapping(data, "alpha.map"), rows(data, "alpha.tree", 2)
    if f.keys() != set(graph.names):
        raise CheckError("vertex without image", "alpha.map must map just the graph's vertices")
    node = _numbering([*f.values(), *(a for edge in tree for a in edge)])
    alpha = Alpha(
        tuple((node[a], node[b]) for a, b in tree),
        tuple(node[f[name]] for name in graph.names),
        tuple(required(data, "alpha.indices", list)),
    )
    return Checked(graph, alpha, check_tuple(graph, alpha), list(node))


def _from_morphism(data: object, graph: Multigraph) -> Checked:
    names = graph.names
    image, f = _mapping(data, "morphism.image"), _mapping(data, "alpha.map")
    tree, alpha_tree = rows(data, "morphism.tree", 2), rows(data, "alpha.tree", 2)
    refined = rows(data, "morphism.edges", 3)
    vertex = _numbering([*names, *image])
    node = _numbering([*f.values(), *(a for edge in tree for a in edge)])
    for name in (*names, *image, *(name for edge in refined for name in edge[:2])):
        if image.get(name) not in node:
            raise CheckError("vertex without image", f"{name!r} maps to no node of the tree")
    phi = Morphism(
        [(node[a], node[b]) for a, b in tree],
        [node[image[name]] for name in vertex],
        [(vertex[u], vertex[v], index) for u, v, index in refined],
    )
    vertex_names = list(vertex)
    degree = check(graph, phi, vertex_names.__getitem__)

    if f != {name: image[name] for name in names}:
        raise CheckError("alpha disagrees", "alpha.map is not the morphism's image of the graph's vertices")
    alpha = Alpha(
        tuple((node.get(a, -1), node.get(b, -1)) for a, b in alpha_tree),
        tuple(phi.image[: graph.n]),
        tuple(required(data, "alpha.indices", list)),
    )
    _check_alpha(graph, alpha, phi)
    return Checked(graph, alpha, degree, list(node)[: alpha.nodes], Named(phi, vertex_names, list(node)))


def _check_alpha(graph: Multigraph, alpha: Alpha, phi: Morphism) -> None:
    """The bound rests on the morphism alone. But readers use α too, so it must describe that morphism."""
    target = {*phi.tree, *((b, a) for a, b in phi.tree)}
    if not target.issuperset(alpha.tree) or set(alpha.f) != set(range(alpha.nodes)):
        raise CheckError("alpha disagrees", "alpha.tree is not the part of the tree that holds the vertices")
    check_tree(alpha.tree)
    if len(alpha.r) != graph.m or not all(type(index) is int for index in alpha.r):
        raise CheckError("alpha disagrees", "alpha.indices must hold one integer for each edge")
    stated = Counter((min(edge), max(edge), index) for edge, index in zip(graph.edges, alpha.r, strict=True))
    if stated != Counter(unrefine(graph.n, phi)):
        raise CheckError("alpha disagrees", "alpha.indices are not the morphism's indices")


def _numbering(names: list[str]) -> dict[str, int]:
    return {name: number for number, name in enumerate(dict.fromkeys(names))}


def _mapping(data: object, path: str) -> dict[str, str]:
    mapping: dict[str, str] = required(data, path, dict)
    if not all(type(node) is str for node in mapping.values()):
        raise CheckError("malformed", f"{path} must map names to names")
    return mapping
