"""Certificates of tgon, and the checker of a tropical morphism. See docs/tgon.md."""

import re
from collections import Counter
from contextlib import suppress
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import Quantity
from sgon_sat.core.tree import RootedTree
from sgon_sat.evidence.certificate import Accepted, heading, required
from sgon_sat.evidence.words import MOST_LISTED, Reason, counted, name, series

if TYPE_CHECKING:
    from sgon_sat.drawing.graph_view import Positions
    from sgon_sat.drawing.picture import Picture


class Morphism(NamedTuple):
    """Without the grafted trees, which it determines."""

    tree: Multigraph  # with lengths
    pieces: Multigraph  # with lengths: the graph, and then a vertex wherever an edge bends or folds
    node: list[int]  # of each of those vertices
    slopes: list[int]  # of each piece
    degree: int


def check_morphism(graph: Multigraph, data: Any, riemann_hurwitz: bool) -> Morphism:
    """The graph has lengths, and `data` may be anything. Raises `CheckError`."""
    tree = _tree(required(data, "tree", list))
    images, walks = required(data, "vertices", dict), required(data, "edges", list)
    if images.keys() != set(graph.names) or len(walks) != graph.m:
        raise CheckError(
            "malformed", "the morphism must give a node for each vertex, and a walk for each edge"
        )
    node = [_whole(images[name], "a node", 0, tree.m) for name in graph.names]

    # The pieces of each edge make up its length.
    ends: list[tuple[int, int]] = []
    lengths: list[Fraction] = []
    slopes: list[int] = []
    for e, ((u, v), length, walk) in enumerate(zip(graph.edges, graph.lengths or (), walks, strict=True)):
        if type(walk) is not list or len(walk) % 2 == 0 or walk[0] != node[u] or walk[-1] != node[v]:
            raise CheckError(
                "wrong walk", f"that of edge {e} must lead from the node of one end to the other's"
            )
        parts = [_length(required(piece, "length", str)) for piece in walk[1::2]]
        if sum(parts) != length:
            raise CheckError("wrong length", f"the pieces of edge {e} do not add up to {length}")
        inner = range(len(node), len(node) + len(parts) - 1)
        node += (_whole(a, "a node", 0, tree.m) for a in walk[2:-1:2])
        ends += zip((u, *inner), (*inner, v), strict=True)
        lengths += parts
        slopes += (required(piece, "slope", int) for piece in walk[1::2])

    # Each piece is stretched by its slope onto a path of the tree.
    rooted, sent = RootedTree(tree.edges), [Counter[int]() for _ in node]
    ramified = [0] * len(node)
    for (x, y), length, slope in zip(ends, lengths, slopes, strict=True):
        if slope < 1 or slope * length != _distance(tree, node[x], node[y]):
            raise CheckError(
                "wrong slope", f"{slope} × {length} does not reach from node {node[x]} to {node[y]}"
            )
        for near, far in ((x, y), (y, x)):
            sent[near][rooted.step(node[near], node[far])] += slope
            ramified[near] += slope - 1

    # Where a point sends less than m in some direction, that many copies of the branch are grafted on.
    degree = -sum(slopes)
    for x, directions in enumerate(sent):
        genus = graph.genera[x] if graph.genera and x < graph.n else 0
        m = max([2 if genus else 1, *directions.values()])
        degree += max(m, (ramified[x] + 3) // 2 - genus) if riemann_hurwitz else m
    names = graph.names + ("",) * (len(node) - graph.n)
    return Morphism(tree, Multigraph(names, tuple(ends), tuple(lengths)), node, slopes, degree)


def _tree(rows: list[Any]) -> Multigraph:
    for b, row in enumerate(rows, 1):
        if type(row) is not list or len(row) != 3 or row[1] != b:
            raise CheckError("not a tree", f"its edge {b} must be [an earlier node, {b}, a length]")
    edges = tuple((_whole(row[0], "an earlier node", 0, b - 1), b) for b, row in enumerate(rows, 1))
    return Multigraph(("",) * (len(rows) + 1), edges, tuple(_length(row[2]) for row in rows))


def _distance(tree: Multigraph, a: int, b: int) -> Fraction:
    distance, lengths = Fraction(), tree.lengths or ()
    while a != b:  # the later node is not above the other
        a, b = min(a, b), max(a, b)
        distance, b = distance + lengths[b - 1], tree.edges[b - 1][0]
    return distance


def _whole(value: Any, what: str, least: int, most: float = float("inf")) -> int:
    if type(value) is not int or not least <= value <= most:
        raise CheckError("malformed", f"{value!r} is not {what}")
    return value


def _length(text: Any) -> Fraction:
    if type(text) is str and re.fullmatch("[1-9][0-9]*(/[1-9][0-9]*)?", text):
        with suppress(ValueError):  # too many digits
            return Fraction(text)
    raise CheckError("malformed", f'a length must be positive, and written as "3" or "3/2", not {text!r:.50}')


def morphism_certificate(graph: Multigraph, data: dict[str, Any], quantity: Quantity) -> dict[str, Any]:
    certificate = heading(graph, quantity, check_morphism(graph, data, quantity.riemann_hurwitz).degree)
    certificate["graph"]["lengths"] = list(map(str, graph.lengths or ()))
    certificate["graph"]["genera"] = {graph.names[v]: g for v, g in enumerate(graph.genera or ()) if g}
    return certificate | {"morphism": data}


class CheckedMorphism(Accepted):
    def __init__(self, data: Any, graph: Multigraph, quantity: Quantity) -> None:
        lengths, given = required(data, "graph.lengths", list), required(data, "graph.genera", dict)
        if len(lengths) != graph.m or not given.keys() <= set(graph.names):
            raise CheckError("malformed", "graph.lengths must fit the edges, and graph.genera the vertices")
        genera = tuple(_whole(given.get(name, 0), "a genus", 0) for name in graph.names)
        graph = Multigraph(graph.names, graph.edges, tuple(map(_length, lengths)), genera * any(genera))
        self.morphism = check_morphism(graph, required(data, "morphism", dict), quantity.riemann_hurwitz)
        super().__init__(graph, quantity, self.morphism.degree)

    @property
    def checked(self) -> str:
        condition = ", with the Riemann–Hurwitz inequality" * self.quantity.riemann_hurwitz
        return f"a tropical morphism of degree {self.degree} to a metric tree{condition}"

    @property
    def trusted(self) -> tuple[str, ...]:
        return ("grafting",)

    def picture(self, view: str | None, positions: "Positions") -> "Picture":
        from sgon_sat.invariants.tgon.picture import morphism_view

        return morphism_view(self, positions)

    def reason(self) -> Reason:
        graph, (tree, pieces, _, slopes, degree) = self.graph, self.morphism
        metric = "The lengths and genera are those in the certificate."
        if 0 < graph.m <= MOST_LISTED:
            genera = [f"{name(v)} has genus {genus}" for v, genus in enumerate(graph.genera or ()) if genus]
            metric = f"In the order above, the lengths are {series(map(str, graph.lengths or ()))}"
            metric += f"; {series(genera)}." if genera else "."
        condition = ", under the Riemann–Hurwitz inequality" * self.quantity.riemann_hurwitz
        return Reason(
            f"{metric} Under `morphism`, the certificate cuts the edges into {counted(pieces.m, 'piece')}, "
            f"and maps each onto a path of a metric tree with {counted(tree.m, 'edge')}, with a slope of at "
            f"most {max(slopes, default=1)}. Give each point the least local degree that its genus and its "
            f"slopes in any one direction allow{condition}. Where it falls short in some direction, graft on "
            "copies of that branch of the tree, with slope 1. The map is then harmonic, and has degree "
            f"{degree}.",
            "each length and slope in exact arithmetic, and the degree",
        )

    def consequence(self, lower: int) -> str:
        tame = f" Suppose that the residue characteristic is 0 or at least {lower}."
        return (lower > 1) * (
            "For a curve. Let $X$ be a smooth, proper, geometrically connected curve over a field with a "
            "discrete valuation. Suppose that $G$ is the dual graph of the geometric special fibre of a "
            "semistable model of $X$, that its genera are those of the normalised components, and that its "
            "lengths are proportional to the thicknesses of the nodes."
            f"{tame * self.quantity.riemann_hurwitz} A non-constant map from $X$ to the projective line "
            "gives such a morphism of the same degree [@ABBR15], since a component of positive genus has no "
            f"map of degree 1 to a line. So the gonality of $X$ is at least {lower}, even over the algebraic "
            "closure. No upper bound follows, since a morphism need not lift to $X$."
        )
