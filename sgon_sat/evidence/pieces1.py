"""The formulas that certificates name "count-1" and "pieces-1". Their proofs are in encodings/pieces.md.

FROZEN, like version1: no change here may alter a single clause, or their order. Nothing is shared with the
search. Each takes the reduced graph, numbered as the evidence says. The numbering only speeds the solver.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations, permutations
from typing import NamedTuple

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.evidence.version1.bonds import bundle
from sgon_sat.evidence.version1.clauses import TRUE, Formula, Integer, Literal
from sgon_sat.evidence.version1.tree import contributions


class Star(NamedTuple):
    cost: list[Integer]  # positive just in X
    same: dict[Edge, Literal]  # u and v are in one piece


def renumbered(graph: Multigraph, order: Sequence[int]) -> Multigraph:
    """The vertex order[i] becomes i."""
    number = {v: i for i, v in enumerate(order)}
    return Multigraph.numbered(graph.n, [(number[u], number[v]) for u, v in graph.edges])


def count_formula(graph: Multigraph, k: int, anchors: Iterable[int]) -> Formula:
    """Has a model if sgon ≤ k, and sometimes when it is not."""
    formula = Formula()
    _add_star(formula, graph, k, anchors)
    return formula


def pieces_formula(graph: Multigraph, k: int, anchors: Iterable[int]) -> Formula:
    """Has a model exactly when sgon ≤ k."""
    formula = Formula()
    _add_tree(formula, graph, k, _add_star(formula, graph, k, anchors))
    return formula


def _add_star(formula: Formula, graph: Multigraph, k: int, anchors: Iterable[int]) -> Star:
    vertices, around = range(graph.n), [dict(sorted(edges.items())) for edges in graph.neighbours]
    least = [2 if (v, v) in graph.edges else 1 for v in vertices]
    cost = [formula.integer(max(least[v], min(sum(around[v].values()), k))) for v in vertices]
    central = [cost[v].at_least(1) for v in vertices]
    between = formula.variables(sorted(graph.bundles))
    same = formula.variables(combinations(vertices, 2))
    same |= {(v, u): x for (u, v), x in same.items()} | {(v, v): -central[v] for v in vertices}

    # S1: X is not empty. An edge has an end in X, or lies within a piece, or else runs between two.
    formula.add(*central)
    for u, v in between:
        formula.add(central[u], central[v], same[u, v], between[u, v])
        formula.implies(between[u, v], (-central[u], -central[v], -same[u, v]))

    # S2: a piece holds nothing of X, and spreads along its edges.
    for u, v in permutations(vertices, 2):
        formula.add(-same[u, v], -central[v])
        for w in around[v]:
            if w != u:
                formula.add(-same[u, v], -same[v, w], same[u, w])

    # S3: what a vertex of X costs.
    for v in vertices:
        formula.add(-central[v], cost[v].at_least(least[v]))
        for a in around[v]:
            edges = [Integer([same[a, b]] * min(c, k + 1)) for b, c in around[v].items() if b >= a]
            sent = formula.over_sum(edges, sum(around[v].values()))
            for j in range(2, min(sent.top, k + 1) + 1):
                formula.add(-central[v], -sent.at_least(j), cost[v].at_least(j))

    # S4: the count is at most k.
    terms = []
    for v in vertices:
        paid = [Integer([between[u, v]] * min(c, k + 1)) for u, c in around[v].items() if u < v]
        terms.append(formula.over_sum([cost[v], *paid], k))
    formula.over_sum(terms, k)

    # S5: the piece of an anchor is a small side.
    for u in anchors:
        size = formula.over_sum([Integer([same[u, v]]) for v in vertices], graph.n // 2)
        formula.add(-same[u, 0], size.at_most((graph.n - 1) // 2))
    return Star(cost, same)


def _add_tree(formula: Formula, graph: Multigraph, k: int, star: Star) -> None:
    vertices, around = range(graph.n), [sorted(neighbours) for neighbours in graph.neighbours]
    central = [cost.at_least(1) for cost in star.cost]
    above = formula.variables(permutations(vertices, 2)) | {(v, v): TRUE for v in vertices}
    together = formula.variables((v, a, b) for v in vertices for a, b in combinations(around[v], 2))
    upward = {(v, u): -above[v, u] for v in vertices for u in around[v]}
    r = {pair: formula.integer(k) for pair in sorted(graph.bundles)}  # summed over the bundle

    # A1: X is above all, and any other vertex is above its own piece only.
    for u, v in permutations(vertices, 2):
        formula.add(-central[u], above[u, v])
        formula.add(central[u], -above[u, v], star.same[u, v])

    # A2: the relation is transitive, and two vertices above a third are comparable.
    for u, v, w in permutations(vertices, 3):
        formula.add(-above[u, v], -above[v, w], above[u, w])
        if u < v:
            formula.add(-above[u, w], -above[v, w], above[u, v], above[v, u])

    # A3: two neighbours lie in one direction if a subtree without v holds both.
    for (v, a, b), literal in together.items():
        formula.add(-central[v], -star.same[a, b], literal)
        for w in vertices:
            formula.add(-above[w, a], -above[w, b], above[w, v], literal)

    # A4: each edge that is upward at an end has an index of at least 1.
    for (v, u), literal in upward.items():
        formula.add(-literal, r[bundle(v, u)].at_least(graph.neighbours[v][u]))

    # A5: the degree is at most k, and a vertex of X contributes at least its cost.
    terms = contributions(formula, graph, k, upward, together, r)
    for cost, (excess, *_) in zip(star.cost, terms, strict=True):
        for j in range(1, cost.top + 1):
            formula.add(-cost.at_least(j), excess.at_least(j))
    formula.over_sum([formula.over_sum(local, k) for local in terms], k)
