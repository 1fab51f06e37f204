"""The count of `star` as linear rows. See encodings/pieces.md."""

from itertools import combinations

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings.degree import arcs
from sgon_sat.graph.bonds import bundle
from sgon_sat.modelling.linear import Program, total


class LinearStar:
    """Adds to a program a star of count at most k, whose pieces are small sides."""

    def __init__(self, program: Program, graph: Multigraph, k: int) -> None:
        self.formula, vertices = program, range(graph.n)
        self.cost = cost = program.integers("cost", dict.fromkeys(vertices, k))
        self.central = central = program.binaries("central", vertices)
        self.between = between = program.binaries("between", graph.bundles)
        pairs = program.binaries("same", combinations(vertices, 2))
        self.same = same = {(v, v): 1 - central[v] for v in vertices}
        same |= pairs | {(v, u): x for (u, v), x in pairs.items()}
        self.choices = [y for x in (*central.values(), *between.values()) for y in (x, 1 - x)]
        program.add(total(central.values()) >= 1)

        for u in vertices:
            # A piece holds nothing of X, and at most half of the vertices.
            program.add(*(same[u, v] <= same[u, u] for v in vertices if v != u))
            program.add(total(same[u, v] for v in vertices) <= graph.n // 2 * same[u, u])

            # It spreads along an edge, unless that ends in X or runs between two pieces.
            for v, w in arcs(graph):
                if w != u:
                    program.add(same[u, w] >= same[u, v] - central[w] - between[bundle(v, w)])
        for u, v in between:
            program.add(*(between[u, v] + same[u, v] + central[end] <= 1 for end in (u, v)))

        # A vertex of X pays for its edges into one piece, which are summed from the least neighbour a.
        for v, around in enumerate(graph.neighbours):
            program.add(cost[v] >= graph.least_index[v] * central[v])
            for a in around:
                later = {b: edges for b, edges in around.items() if b >= a}
                sent = total(edges * same[a, b] for b, edges in later.items())
                program.add(cost[v] >= sent - sum(later.values()) * (1 - central[v]))

        program.add(total(cost.values()) + total(graph.bundles[e] * between[e] for e in between) <= k)
