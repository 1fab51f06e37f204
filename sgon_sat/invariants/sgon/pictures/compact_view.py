"""The tuple α at a glance: each vertex has the letter of its node, and beside the graph stands the tree."""

import math

from sgon_sat.drawing.graph_view import Positions, graph_view, part_marks
from sgon_sat.drawing.labels import place_labels
from sgon_sat.drawing.picture import Link, Node, Picture, corners, half_size
from sgon_sat.files import printable
from sgon_sat.invariants.sgon.certificate import Checked
from sgon_sat.invariants.sgon.pictures.trees import HungTree, longest_path

BETWEEN_BAGS, BETWEEN_ROWS = 6.0, 9.0


def compact_view(checked: Checked, positions: Positions = None) -> Picture:
    graph, alpha, f = checked.graph, checked.alpha, checked.alpha.f
    held: list[list[str]] = [[] for _ in range(alpha.nodes)]
    for name, a in zip(graph.names, f, strict=True):
        held[a].append(printable(name))
    path = longest_path(alpha.tree)
    ways = [HungTree(alpha.tree, root) for root in (path[0], path[len(path) // 2])]
    marks = part_marks(ways[0].depth_first(), [*alpha.tree, *((f[u], f[v]) for u, v in graph.bundles)])
    bags = [Node("bag", 0j, fill=marks[a][1], mark=_listing(marks[a][0], bag)) for a, bag in enumerate(held)]
    _arrange(min(ways, key=lambda tree: _arrange(tree, bags)), bags)

    title = f"A map to a tree that refines to a finite harmonic morphism of degree {checked.degree}"
    picture = graph_view(title, graph, {v: marks[a] for v, a in enumerate(f)}, positions)
    for link, (u, v), index in zip(picture.links, graph.edges, alpha.r, strict=True):
        link.pen, link.index = "collapsed" if f[u] == f[v] else "edge", index
    place_labels(picture)

    (low, high), degree = picture.frame(), f"degree {checked.degree}"
    start, length = complex(high.real, (low + high).imag / 2), 2 * half_size(degree).real
    arrow = [Node("anchor", start), Node("anchor", start + length)]
    low, high = corners([bag.at + sign * bag.half_size for bag in bags for sign in (1, -1)])
    for bag in bags:
        bag.at += arrow[1].at + 8 - complex(low.real, (low + high).imag / 2)
    picture.nodes += [*bags, *arrow, Node("anchor", start + length / 2 + 8j, degree)]
    picture.links += [
        *(Link("edge", bags[a], bags[b]) for a, b in alpha.tree),
        Link("arrow", arrow[0], arrow[1]),
    ]
    return picture


def _listing(letter: str, names: list[str]) -> str:
    """The names in lines of about equal length."""
    length = sum(len(name) + 2 for name in names)
    lines = min(len(names), math.ceil(math.sqrt(length / 30)))
    per_line = math.ceil(len(names) / lines)
    return f"{letter}: " + ",\n".join(
        ", ".join(names[i : i + per_line]) for i in range(0, len(names), per_line)
    )


def _arrange(tree: HungTree, bags: list[Node]) -> float:
    """Puts the bags in rows, each centred over its branches. Returns the longer side of the whole."""
    width = [0.0] * len(bags)
    for a in reversed(tree.order):
        width[a] = max(2 * bags[a].half_size.real + BETWEEN_BAGS, sum(width[b] for b in tree.children[a]))
    row, y, centre = tree.order[:1], 0.0, {tree.order[0]: 0.0}
    while row:
        half_height = max(bags[a].half_size.imag for a in row)
        spread = 0.0
        for a in row:
            bags[a].at = complex(centre[a], y - half_height)
            left = centre[a] - sum(width[b] for b in tree.children[a]) / 2
            for b in tree.children[a]:
                centre[b], left = left + width[b] / 2, left + width[b]
                spread = max(spread, abs(centre[b] - centre[a]))
        y -= 2 * half_height + max(BETWEEN_ROWS, spread / 3)  # a shallow line would run behind other bags
        row = [b for a in row for b in tree.children[a]]
    return max(width[tree.order[0]], -y)
