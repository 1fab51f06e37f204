"""Graphs with a planted morphism: any method that says "no" at its degree is wrong."""

import random
from collections import Counter

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.basics import breadth_first
from sgon_sat.graph.reductions import reduce


def planted(rng: random.Random, degree: int, nodes: int) -> Multigraph:
    """A random harmonic cover of a tree with that many nodes, stabilised. Its sgon is at most `degree`.

    The fibre over a node shares `degree` sheets among its vertices, and m(v) is the number that v has. Over
    a tree edge the sheets of the two fibres are matched, and those that join the same two vertices may merge
    into one edge of a higher index.
    """
    span, merging, ramifying = (
        rng.choice([1, 2, 4, nodes]),
        rng.choice([0.3, 0.9]),
        rng.choice([0.1, 0.2, 0.4]),
    )
    fibres: list[list[int]] = []
    edges, n = [], 0
    for node in range(nodes):
        fibre: list[int] = []
        for _ in range(degree):
            n += not fibre or rng.random() >= ramifying
            fibre.append(n - 1)
        if node:
            parent = fibres[rng.randrange(max(0, node - span), node)]
            for edge, sheets in Counter(zip(rng.sample(parent, degree), fibre, strict=True)).items():
                edges += [edge] * (1 if rng.random() < merging else sheets)
        fibres.append(fibre)
    # Each component covers the tree too, with no greater degree.
    number = {v: i for i, v in enumerate(breadth_first(Multigraph.numbered(n, edges)))}
    cover = Multigraph.numbered(len(number), [(number[u], number[v]) for u, v in edges if u in number])
    return reduce(cover).graph
