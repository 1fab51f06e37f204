"""Leaving only the solutions of a formula that describe one tuple.

A wrong "no" passes every certificate check. Holding a known tuple against a formula is what finds one.
"""

from sgon_sat.graph.tuples import bundle_indices
from sgon_sat.invariants.sgon.all_tuples import subtrees
from sgon_sat.modelling.cnf import Cnf


def pin(model, alpha):
    """For an encoding on bonds, the edges of the tuple's tree must be bonds."""
    formula, r = model.formula, model.degree.r
    choices, indices = _choices(model, alpha), bundle_indices(model.graph, alpha)
    if isinstance(formula, Cnf):
        for x, holds in choices:
            formula.add(x if holds else -x)
        for pair, index in indices.items():
            formula.add(r[pair].at_least(index))
            formula.add(r[pair].at_most(index))
    else:
        formula.add(*(x.equals(int(holds)) for x, holds in choices))
        formula.add(*(r[pair].equals(index) for pair, index in indices.items()))


def _choices(model, alpha):
    """The variables that describe the tree and the map, with their values."""
    under, everything = subtrees(alpha), (1 << len(alpha.f)) - 1
    if hasattr(model, "above"):
        return [(x, under[u] >> v & 1) for (u, v), x in model.above.items()]
    if hasattr(model, "chosen"):
        cuts = set(under) - {everything}
        choices = [(x, side.set in cuts or everything ^ side.set in cuts) for side, x in model.chosen.items()]
        if sum(holds for _, holds in choices) != len(cuts):
            raise ValueError("an edge of the tree is not one of the model's bonds")
        return choices
    f = {v: alpha.f.index(a) for v, a in enumerate(alpha.f) if under[v] != everything}
    links = [(alpha.f.index(a), alpha.f.index(b)) for a, b in alpha.tree]  # named after their least vertices
    links = [(b, a) if under[a] >> b & 1 else (a, b) for a, b in links]
    parents = [model.parent[b, a] if a in f else model.top[b] for b, a in links]
    places = [model.at[v, f[v]] if v in f else model.centre.central[v] for v in range(len(alpha.f))]
    return [(x, True) for x in (*places, *parents)]
