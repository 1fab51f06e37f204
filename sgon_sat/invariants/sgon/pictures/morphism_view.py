"""The refinement above the tree, each fibre in the column of its node.

A morphism of degree d is drawn as d copies of the tree, one above another. A vertex v takes the place of
m(v) neighbouring copies. What is left to choose is the order of the vertices within each fibre.
"""

import random
from collections import Counter
from itertools import combinations, pairwise

from sgon_sat.core.morphism import Morphism
from sgon_sat.drawing.clutter import clutter, crossings, nudge
from sgon_sat.drawing.curves import spread_parallel_links
from sgon_sat.drawing.labels import place_labels
from sgon_sat.drawing.picture import GREY, Link, Node, Picture, Point, half_size
from sgon_sat.files import printable
from sgon_sat.invariants.sgon.certificate import Checked
from sgon_sat.invariants.sgon.pictures.trees import HungTree, longest_path

COLUMN, NARROW_COLUMN, ROW, BETWEEN_COPIES = 42.0, 18.0, 10.0, 24.0
EFFORT = 800_000  # pairs of edges, over all the orders that are tried


def morphism_view(checked: Checked) -> Picture:
    graph, phi = checked.graph, checked.named.morphism
    names = [printable(name) for name in graph.names]
    tree = HungTree(phi.tree, longest_path(checked.alpha.tree)[0])
    widest = 2 * max(half_size(name).real for name in names)
    below = _tree_layout(tree, checked.alpha.nodes, max(COLUMN, widest + 14))
    bottom, top = min(p.imag for p in below), max(p.imag for p in below)
    floor, rise = top - bottom + 52, max(top - bottom + BETWEEN_COPIES, 40)
    if checked.alpha.nodes == 1:  # every edge leads from one column to a leaf and back
        rise *= 1.6
    spare = _spare_vertices(phi, graph.n)

    def positions(seed: int) -> list[Point]:
        levels = _levels(phi, tree, checked.alpha.nodes, random.Random(seed))
        return [below[a] + 1j * (floor + rise * level) for a, level in zip(phi.image, levels, strict=True)]

    lines = [(u, v, 0.4 if u in spare or v in spare else 1.0) for u, v, _ in phi.edges]
    if tries := min(150, EFFORT // len(lines) ** 2):
        above = min(map(positions, range(tries)), key=lambda at: clutter(at, lines))
        nudge(above, lines, range(graph.n, len(above)))
    else:
        above = positions(0)

    vertices = [Node("vertex", at, name) for at, name in zip(above, names, strict=False)]
    vertices += [Node("added", above[v], fill=_grey(v in spare)) for v in range(graph.n, len(above))]
    nodes = [
        Node("vertex", at, printable(checked.named.node_names[a]))
        if a < checked.alpha.nodes
        else Node("added", at, fill=GREY)
        for a, at in enumerate(below)
    ]
    links = [
        Link("spare" if u in spare or v in spare else "edge", vertices[u], vertices[v], index)
        for u, v, index in phi.edges
    ]
    spread_parallel_links(links)
    links += [Link("edge", nodes[a], nodes[b]) for a, b in phi.tree]
    highest = {phi.image[v]: v for v in sorted(range(len(above)), key=lambda v: above[v].imag)}
    links += [Link("fibre", nodes[a], vertices[v]) for a, v in sorted(highest.items())]
    columns = sorted(p.real for p in below)
    middle = min(
        ((x + y) / 2 for x, y in pairwise(columns)),
        key=lambda x: abs(x - columns[-1] / 2),
    )
    arrow = [Node("anchor", complex(middle, top + height)) for height in (34, 16)]
    degree = f"degree {checked.degree}"
    caption = Node("anchor", complex(middle + 4 + half_size(degree).real, top + 25), degree)
    picture = Picture(
        f"A finite harmonic morphism of degree {checked.degree}",
        [*vertices, *nodes, *arrow, caption],
        [*links, Link("arrow", arrow[0], arrow[1])],
    )
    for node in nodes[: checked.alpha.nodes]:
        node.text_offset = -1j
    place_labels(picture)
    return picture


def has_crossing_edges(picture: Picture) -> bool:
    """The trees that were hung on the graph do not count."""
    number = {node: i for i, node in enumerate(picture.nodes)}
    lines = [(number[link.start], number[link.end], 1.0) for link in picture.links if link.pen == "edge"]
    return crossings([node.at for node in picture.nodes], combinations(lines, 2)) > 0


def _grey(is_spare: bool) -> str:
    return "#b4b4b4" if is_spare else "#666666"


def _tree_layout(tree: HungTree, occupied: int, column: float) -> list[Point]:
    """Every node has its own column. A longest path runs level, and branches fan out from it to either side.

    Only the nodes 0..occupied−1 have named vertices above them, which need a wide column.
    """
    y = [0.0] * len(tree.order)

    def fan(branches: list[int], row: int, side: int) -> list[int]:
        """Their nodes, nearest column first. The last branch starts in `row`, and the others beyond it."""
        columns, stack = [], [(b, row + side * i) for i, b in enumerate(reversed(branches))]
        while stack:
            a, row = stack.pop()
            columns.append(a)
            y[a] = row * ROW
            stack += [(b, row + side * i) for i, b in enumerate(reversed(tree.children[a]))]
        return columns

    order: list[int] = []
    a = tree.order[0]
    while tree.children[a]:
        *branches, onward = tree.children[a]
        if not order and branches:
            order += reversed(fan([branches.pop()], 0, 1))
        right, left = branches[::2], branches[1::2]
        order += reversed(fan(left[1::2], -1, -1) + fan(left[::2], 1, 1))
        order += [a, *fan(right[1::2], -1, -1), *fan(right[::2], 1, 1)]
        a = onward
    order.append(a)

    x = {order[0]: 0.0}
    for a, b in pairwise(order):
        x[b] = x[a] + (NARROW_COLUMN, 0.6 * column, column)[(a < occupied) + (b < occupied)]
    return [complex(x[a], y[a]) for a in range(len(order))]


def _spare_vertices(phi: Morphism, n: int) -> set[int]:
    """The added vertices that subdivide no edge of the graph: they lie in trees that were hung on it."""
    around: list[list[int]] = [[] for _ in phi.image]
    for u, v, _ in phi.edges:
        around[u].append(v)
        around[v].append(u)
    degree = [len(neighbours) for neighbours in around]
    leaves = [v for v in range(n, len(around)) if degree[v] == 1]
    for v in leaves:
        for u in around[v]:
            degree[u] -= 1
            if u >= n and degree[u] == 1:
                leaves.append(u)
    return set(leaves)


def _levels(phi: Morphism, tree: HungTree, occupied: int, rng: random.Random) -> list[float]:
    """From a random start, sorts each fibre by where its neighbours lie, sweeping up and down the tree."""
    fibres: list[list[int]] = [[] for _ in tree.order]
    for v, a in enumerate(phi.image):
        fibres[a].append(v)
    toward: list[dict[int, list[int]]] = [{} for _ in phi.image]  # each vertex's neighbours, by their node
    sent: Counter[tuple[int, int]] = Counter()
    for u, v, index in phi.edges:
        for x, y in ((u, v), (v, u)):
            toward[x].setdefault(phi.image[y], []).append(y)
            sent[x, phi.image[y]] += index
    m = {v: amount for (v, _), amount in sent.items()}
    level = [0.0] * len(phi.image)

    def stack(a: int, guides: list[int]) -> None:
        def wish(v: int) -> float:
            near = [level[u] for b in guides for u in toward[v][b]]
            return sum(near) / len(near) if near else 0.0

        rng.shuffle(fibres[a])
        fibres[a].sort(key=wish)
        if a >= occupied:  # added vertices need no room for a name, so they stay near their neighbours
            for v, spot in zip(fibres[a], _kept_apart([wish(v) for v in fibres[a]], 0.4), strict=True):
                level[v] = spot
            return
        filled = 0
        for v in fibres[a]:
            level[v], filled = filled + (m[v] - 1) / 2, filled + m[v]

    stack(tree.order[0], [])
    for sweep in range(rng.randint(1, 3)):
        for a in reversed(tree.order) if sweep else ():
            if guides := [b for b in tree.children[a] if tree.children[b] or rng.random() < 0.5]:
                stack(a, guides)
        for a in tree.order:
            for b in tree.children[a]:
                stack(b, [a])
    return level


def _kept_apart(wishes: list[float], gap: float) -> list[float]:
    """The nearest numbers to these increasing ones that differ by at least `gap`."""
    runs: list[tuple[float, int]] = []  # the mean and the length of each run that moves as one
    for i, wish in enumerate(wishes):
        mean, length = wish - i * gap, 1
        while runs and runs[-1][0] > mean:
            earlier, more = runs.pop()
            mean, length = (mean * length + earlier * more) / (length + more), length + more
        runs.append((mean, length))
    return [mean + i * gap for i, mean in enumerate(mean for mean, length in runs for _ in range(length))]
