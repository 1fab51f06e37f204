"""Metric graphs that are planted as covers of a metric tree, and the definition written out in full."""

import random
from collections import Counter
from fractions import Fraction

import networkx as nx

from sgon_sat.core.multigraph import Multigraph


def _blocks(sheets, glued):
    graph = nx.Graph(glued)
    graph.add_nodes_from(sheets)
    return [frozenset(block) for block in nx.connected_components(graph)]


def planted_cover(seed):
    """(graph, degree, whether the cover satisfies Riemann–Hurwitz), from copies of a tree glued together.

    A block of copies that are glued along an edge is one edge, whose slope is the size of the block.
    """
    rng = random.Random(seed)
    while True:
        degree, nodes = rng.randint(2, 5), rng.randint(3, 13)
        tree = nx.Graph((rng.randrange(max(0, b - 3), b), b) for b in range(1, nodes))

        def pairs(count, sheets=range(degree)):
            return [rng.sample(sheets, 2) for _ in range(count)]

        along = {edge: pairs(rng.choice((0, 0, 0, 1, 1, 2))) for edge in tree.edges}
        at = {a: pairs(rng.choice((1, 2)) if tree.degree[a] == 1 else rng.choice((0, 0, 1))) for a in tree}
        for (a, b), glued in along.items():
            at[a], at[b] = at[a] + glued, at[b] + glued
        points = [(a, block) for a in tree for block in _blocks(range(degree), at[a])]
        vertex = {(a, sheet): v for v, (a, block) in enumerate(points) for sheet in block}
        genera = [int(len(block) > 1 and rng.random() < 0.1) for _, block in points]
        edges, lengths, ramified, longest = [], [], Counter(), rng.choice((2, 10, 10**5))
        for (a, b), glued in along.items():
            image = rng.randint(1, longest)
            for block in _blocks(range(degree), glued):
                edges.append((vertex[a, min(block)], vertex[b, min(block)]))
                lengths.append(Fraction(image, len(block)))
                ramified.update(dict.fromkeys(edges[-1], len(block) - 1))
        graph = Multigraph(tuple(map(str, range(len(points)))), tuple(edges), tuple(lengths), tuple(genera))
        if graph.unreachable_vertex() is None and graph.betti_number >= 2 * degree - 2:
            is_tame = all(ramified[v] <= 2 * len(x) - 2 + 2 * genera[v] for v, (_, x) in enumerate(points))
            return graph, degree, is_tame


def fibres(certificate):
    """The degrees over the edges of the tree, once all trees are grafted on, without the checker's count."""
    morphism, graph = certificate["morphism"], certificate["graph"]
    tree = nx.Graph((a, b, {"length": Fraction(x)}) for a, b, x in morphism["tree"])
    tree.add_edge(0, -1, length=1)  # so that there is an edge
    node, over = dict(morphism["vertices"]), Counter()
    sent = {v: Counter() for v in node}
    ramified = Counter()

    def graft(a, b, copies):
        branch = [(a, b), *nx.bfs_edges(nx.restricted_view(tree, [a], []), b)]
        over.update(dict.fromkeys(map(frozenset, branch), copies))

    for e, ((u, v), walk) in enumerate(zip(graph["edges"], morphism["edges"], strict=True)):
        points = [u, *((e, i) for i in range(len(walk) // 2 - 1)), v]
        node.update(zip(points, walk[::2], strict=True))
        for x, piece, y in zip(points, walk[1::2], points[1:], strict=False):
            path, slope = nx.shortest_path(tree, node[x], node[y]), piece["slope"]
            assert nx.path_weight(tree, path, "length") == slope * Fraction(piece["length"])
            over.update({frozenset(edge): slope for edge in nx.utils.pairwise(path)})
            for a, b in tree.edges(path[1:-1]):
                graft(a, b, slope * (b not in path))
            for end, toward in ((x, path[1]), (y, path[-2])):
                sent.setdefault(end, Counter())[toward] += slope
                ramified[end] += slope - 1
    for x, a in node.items():
        genus = graph["genera"].get(x, 0)
        m = max([1 + (genus > 0), *sent[x].values()])
        while certificate["riemann_hurwitz"] and ramified[x] > 2 * m - 2 + 2 * genus:
            m += 1
        for b in tree[a]:
            graft(a, b, m - sent[x][b])
    return {over[frozenset(edge)] for edge in tree.edges}
