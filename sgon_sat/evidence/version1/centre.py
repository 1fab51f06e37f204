"""The count at the root of the tree. Frozen. The labels C1 to C6 are those of docs/stored.md.

V splits into the set X of vertices at the root and small sides of bonds, the branches. Then

    deg φ_α ≥ Σ_{v in X} max(1, 2 at a loop, most edges from v into one branch) + edges between branches.
"""

from collections.abc import Sequence

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.version1.bonds import Side
from sgon_sat.evidence.version1.clauses import Formula, Integer, Literal


def add_centre(
    formula: Formula, graph: Multigraph, k: int, sides: Sequence[Side]
) -> tuple[dict[Side, Literal], list[Literal]]:
    """Requires a count of at most k. Returns the literals "is a branch" and "is in X"."""
    vertices, bundles = range(graph.n), sorted(graph.bundles)
    least = [2 if (v, v) in graph.edges else 1 for v in vertices]
    branch = formula.variables(sides)
    cut, between = formula.variables(bundles), formula.variables(bundles)
    cost = [formula.integer(max([least[v], *(side.edges_from[v] for side in sides)])) for v in vertices]
    central = [cost[v].at_least(1) for v in vertices]

    # C1: each vertex is in X or in a branch, and not in both.
    holding: list[list[Literal]] = [[] for _ in vertices]
    for side in sides:
        for v in side.vertices:
            holding[v].append(branch[side])
    for v in vertices:
        formula.add(central[v], *holding[v])
        formula.implies(central[v], (-literal for literal in holding[v]))

    # C2: the edges that leave a branch are cut, and those within it are not.
    for side in sides:
        formula.implies(branch[side], (cut[pair] for pair in side.cut))
        formula.implies(branch[side], (-cut[pair] for pair in side.inner))

    # C3: what a vertex of X costs.
    for v in vertices:
        if least[v] > 1:
            formula.add(-central[v], cost[v].at_least(least[v]))
    for side in sides:
        for v, edges in sorted(side.edges_from.items()):
            if edges > 1:
                formula.add(-branch[side], -central[v], cost[v].at_least(edges))

    # C4: a cut edge with no end in X runs between two branches.
    for u, v in bundles:
        formula.add(-cut[u, v], central[u], central[v], between[u, v])

    # C5: a bond of exactly k edges uses up the whole count.
    for side in sides:
        if side.width == k:
            own = {*side.cut, *side.inner}
            formula.implies(branch[side], (cost[v].at_most(side.edges_from[v]) for v in vertices))
            formula.implies(branch[side], (-between[pair] for pair in bundles if pair not in own))

    # C6: the count is at most k.
    terms = []
    for v in vertices:
        terms.append(cost[v])
        for u, edges in sorted(graph.neighbours[v].items()):
            if u < v:
                terms.append(Integer([between[u, v]] * min(edges, k + 1)))
    formula.over_sum(terms, k)
    return branch, central
