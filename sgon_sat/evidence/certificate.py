"""Certificates: a graph, a tuple α and the morphism φ_α, as JSON data under the user's names."""

from collections import Counter
from functools import cached_property
from typing import Any, NamedTuple

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.checker import check, check_tree, unrefine
from sgon_sat.core.errors import CheckError
from sgon_sat.core.morphism import Morphism, build_morphism
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.tuple_checker import check_tuple, is_large

FORMAT = "sgon-certificate"
VERSIONS = (1, 2)  # a certificate has the first one that can hold it, for the sake of earlier releases


class Named(NamedTuple):
    """A morphism, with the names that a certificate gives it."""

    morphism: Morphism
    vertex_names: list[str]  # of the refinement
    node_names: list[str]  # of the morphism's tree, whose first nodes are those of α


class Checked:
    """The content of a certificate that has been accepted: sgon(graph) ≤ degree.

    Unless it `is_explicit`, φ_α is large, and asking for the morphism or its names builds all of it.
    """

    def __init__(
        self, graph: Multigraph, alpha: Alpha, degree: int, nodes: list[str], named: Named | None = None
    ) -> None:
        self.graph, self.alpha, self.degree = graph, alpha, degree
        self.alpha_node_names, self.is_explicit, self._given = nodes, named is not None, named

    @cached_property
    def _named(self) -> Named:
        return self._given or _built(self.graph, self.alpha, self.alpha_node_names)

    @property
    def morphism(self) -> Morphism:
        return self._named.morphism

    @property
    def vertex_names(self) -> list[str]:
        return self._named.vertex_names

    @property
    def node_names(self) -> list[str]:
        return self._named.node_names


def make_certificate(graph: Multigraph, alpha: Alpha) -> dict[str, Any]:
    """Checks α and writes it down. Unless φ_α is large, that is built, checked and written too."""
    degree = check_tuple(graph, alpha)
    vertex, node = graph.names, [f"t{a}" for a in range(alpha.nodes)]
    certificate = {
        "format": FORMAT,
        "version": 2,
        "degree": degree,
        "graph": {"vertices": list(vertex), "edges": [[vertex[u], vertex[v]] for u, v in graph.edges]},
        "alpha": {
            "tree": [[node[a], node[b]] for a, b in alpha.tree],
            "map": {vertex[v]: node[a] for v, a in enumerate(alpha.f)},
            "indices": list(alpha.r),
        },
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


def certified_graph(data: Any, invariant: str) -> Multigraph:
    """The graph of a certificate that must be about this invariant."""
    if required(data, "format", str) != FORMAT:
        raise CheckError("unknown format", f'"format" must be "{FORMAT}"')
    if (version := required(data, "version", int)) not in VERSIONS:
        raise CheckError("unknown version", f"version {version} is not one that this release reads")
    if (found := data.get("invariant", "sgon")) != invariant:
        raise CheckError("other invariant", f"the certificate is about {found!r}, not {invariant}")

    names = required(data, "graph.vertices", list)
    if not all(type(name) is str for name in names):
        raise CheckError("malformed", "graph.vertices must be strings")
    vertex = _numbering(names)
    if len(vertex) != len(names):
        raise CheckError("repeated vertex", "graph.vertices names a vertex twice")
    edges = _rows(data, "graph.edges", 2)
    if unknown := [name for edge in edges for name in edge if name not in vertex]:
        raise CheckError("unknown vertex", f"graph.edges mentions {unknown[0]!r}")
    return Multigraph(tuple(names), tuple((vertex[u], vertex[v]) for u, v in edges))


def check_certificate(data: Any) -> Checked:
    """Checks the upper bound of a certificate of sgon, which may be any data at all. Raises `CheckError`."""
    graph = certified_graph(data, "sgon")
    is_short = data["version"] >= 2 and "morphism" not in data
    checked = _from_tuple(data, graph) if is_short else _from_morphism(data, graph)
    if checked.degree != (claimed := required(data, "degree", int)):
        raise CheckError("wrong degree", f"the morphism has degree {checked.degree}, not {claimed}")
    return checked


def _from_tuple(data: object, graph: Multigraph) -> Checked:
    f, tree = _mapping(data, "alpha.map"), _rows(data, "alpha.tree", 2)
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
    tree, alpha_tree = _rows(data, "morphism.tree", 2), _rows(data, "alpha.tree", 2)
    refined = _rows(data, "morphism.edges", 3)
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


def required(data: Any, path: str, kind: type) -> Any:
    """The entry at a dotted path, which must be there and have this type."""
    for key in path.split("."):
        if not isinstance(data, dict) or key not in data:
            raise CheckError("malformed", f"{path} is missing")
        data = data[key]
    if type(data) is not kind:
        raise CheckError("malformed", f"{path} must be of type {kind.__name__}")
    return data


def _rows(data: object, path: str, width: int) -> list[Any]:
    rows: list[Any] = required(data, path, list)
    for row in rows:
        if type(row) is not list or len(row) != width or type(row[0]) is not str or type(row[1]) is not str:
            raise CheckError("malformed", f"each entry of {path} must have {width} items, two names first")
    return rows


def _mapping(data: object, path: str) -> dict[str, str]:
    mapping: dict[str, str] = required(data, path, dict)
    if not all(type(node) is str for node in mapping.values()):
        raise CheckError("malformed", f"{path} must map names to names")
    return mapping
