"""The whole tree, as nested sides of bonds. Frozen. The labels T1 to T8 are those of docs/stored.md.

With up(v) the sum of the indices that leave v toward the root,

    deg φ_α = Σ_v (m(v) − up(v)) + Σ_{e with incomparable ends} r(e).
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.evidence.version1.bonds import Side, bundle
from sgon_sat.evidence.version1.clauses import Formula, Integer, Literal


def add_tree(formula: Formula, graph: Multigraph, k: int, sides: Sequence[Side]) -> dict[Side, Literal]:
    """Requires a tuple of degree at most k. Returns the literals "is the side below an edge of T"."""
    around = [sorted(neighbours) for neighbours in graph.neighbours]
    chosen = formula.variables(sides)
    upward = formula.variables((v, u) for v in range(graph.n) for u in around[v])
    together = formula.variables((v, a, b) for v in range(graph.n) for a, b in combinations(around[v], 2))
    r = {pair: formula.integer(k) for pair in sorted(graph.bundles)}  # summed over the bundle

    _forbid_crossing(formula, chosen)

    # T2: an edge leaves v toward the root exactly when it leaves some chosen side that holds v.
    leaving: dict[Edge, list[Literal]] = {arc: [] for arc in upward}
    for side in sides:
        for arc in side.arcs:
            formula.add(-chosen[side], upward[arc])
            leaving[arc].append(chosen[side])
    for arc, reasons in leaving.items():
        formula.add(-upward[arc], *reasons)

    # T3: the edges of a chosen bond that meet at an outer vertex leave it in one direction.
    for side in sides:
        for (a, v), (b, w) in combinations(side.arcs, 2):
            if v == w:
                formula.add(-chosen[side], together[v, a, b])

    # T4: each edge of a chosen bond has an index of at least 1, and those indices sum to at most k.
    for (v, u), literal in upward.items():
        formula.add(-literal, r[bundle(v, u)].at_least(graph.neighbours[v][u]))
    for side in sides:
        formula.implies(chosen[side], (r[e].at_most(graph.bundles[e] + k - side.width) for e in side.cut))

    # T8: the degree is at most k.
    formula.over_sum([x for local in contributions(formula, graph, k, upward, together, r) for x in local], k)
    return chosen


def contributions(
    formula: Formula,
    graph: Multigraph,
    k: int,
    upward: dict[Edge, Literal],
    together: dict[tuple[int, int, int], Literal],
    r: dict[Edge, Integer],
) -> list[list[Integer]]:
    """The terms of the degree. For each vertex: its own, and then those of its edges to earlier vertices."""
    terms = []
    for v in range(graph.n):
        index = {u: r[bundle(v, u)] for u in sorted(graph.neighbours[v])}

        # T5: m(v) is at least 1, or 2 at a loop, and covers each direction that leads away from the root.
        m = formula.integer(k)
        formula.add(m.at_least(2 if (v, v) in graph.edges else 1))
        for a in index:
            others = [formula.over_if(index[b], together[v, a, b]) for b in index if b > a]
            sent = formula.over_sum([index[a], *others], k)
            for j in range(1, k + 1):
                formula.add(upward[v, a], -sent.at_least(j), m.at_least(j))

        # T6: v contributes m(v) − up(v).
        up = formula.under_sum([formula.under_if(index[u], upward[v, u]) for u in index], k)
        excess = formula.integer(k)
        for j in range(1, k + 1):
            for i in range(j):
                formula.add(-m.at_least(j), -up.at_most(i), excess.at_least(j - i))

        # T7: an edge that leaves both its ends toward the root contributes its index.
        apart = [formula.over_if(index[u], upward[u, v], upward[v, u]) for u in index if u < v]
        terms.append([excess, *apart])
    return terms


def _forbid_crossing(formula: Formula, chosen: dict[Side, Literal]) -> None:
    """T1: a chosen side whose bond has an edge within another chosen side holds no neighbour of that one."""
    sides_with: dict[tuple[Edge, int], list[Literal]] = defaultdict(list)
    sides_against: dict[tuple[Edge, int], list[Literal]] = defaultdict(list)
    for side, literal in chosen.items():
        for pair in side.cut:
            for w in side.vertices:
                sides_with[pair, w].append(literal)
        for pair in side.inner:
            for w in side.edges_from:
                sides_against[pair, w].append(literal)
    # holds[e, w]: some chosen side has e in its bond, and holds w.
    for key, holds in formula.variables(sorted(sides_with.keys() & sides_against.keys())).items():
        formula.implies(-holds, (-literal for literal in sides_with[key]))
        formula.implies(holds, (-literal for literal in sides_against[key]))
