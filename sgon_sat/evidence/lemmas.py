"""What the checkers rest on, all of it proved in Lean. docs/formal.md has the theorems.

A checker names what it trusts by these keys. Anything else, such as the theorem of another project's
invariant, is taken as the words for something that is not proved here.
"""

from collections.abc import Iterable

# Each completes "The argument rests on ...", in the markup of explaining/markup.py.
PROVED = {
    "tuples": "the construction of [@GW19] with the formula for its degree",
    "cycle": "the bound from a cycle",
    "connectivity": "the bound from edge connectivity",
    "sgon ≥ treewidth": "the bound on $sgon$ from a minor (see also [@DG20])",
    "sgon ≥ scrambles": "the theorem of [@HJJS20] that $sgon$ is at least the order of a scramble",
    "reductions": "the reductions",
    "normal form": "the normal form",
    "trace-1": "the rules of `trace-1`",
    "formulas": "the clauses of `centre-1` and `tree-1`",
    "pieces": "the clauses of `count-1` and `pieces-1`",
    "stars": "the lemmas on stars",
    "cores": "the lemmas on cores",
    "bonds between eggs": "the bond lemma for eggs",
    "eggs": "the eggs lemma",
    "routing": "the routing lemma",
    "spectrum": "the spectrum lemma",
    "window": "the window lemma",
    "dgon ≥ scrambles": "the theorem of [@HJJS20] that $dgon$ is at least the order of a scramble",
    "dgon ≥ treewidth": "the bound on $dgon$ from a minor (see also [@DG20])",
    "Riemann–Roch": "the Riemann–Roch theorem of [@BN07]",
    "Clifford": "Clifford's theorem of [@BN07]",
    "rank": "the rank lemma",
    "firing-1": "the rules of `firing-1`",
    "sides": "the sides lemma",
    "hitting-1": "the hitting lemma",
    "grafting": "the grafting of trees",
    "tgon ≥ sgon": "the bound on $tgon$ from $sgon$",
    "slopes-1": "the clauses of `slopes-1`",
}


def in_words(trusted: Iterable[str]) -> tuple[list[str], list[str]]:
    """Those that are proved in Lean, and the others. Each comes once.

    >>> in_words(["eggs", "a guess", "eggs"])
    (['the eggs lemma'], ['a guess'])
    """
    keys = dict.fromkeys(trusted)
    return (
        [PROVED[key] for key in keys if key in PROVED],
        [key for key in keys if key not in PROVED],
    )
