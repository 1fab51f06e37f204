"""What the checkers rest on, and which of it is proved in Lean. docs/formal.md has the theorems.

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
    "stars": "the lemmas on stars",
    "bonds between eggs": "the bond lemma for eggs",
    "eggs": "the eggs lemma",
    "routing": "the routing lemma",
    "spectrum": "the spectrum lemma",
    "window": "the window lemma",
    "dgon ≥ scrambles": "the theorem of [@HJJS20] that $dgon$ is at least the order of a scramble",
}
UNREFEREED = "of [@sgonsat], which has not been refereed"
UNPROVED = {
    "cores": f"the lemmas on cores in `encodings/cores.md` {UNREFEREED}",
    "pieces": f"the clauses of `count-1` and `pieces-1` in `encodings/pieces.md` {UNREFEREED}",
    "dgon ≥ treewidth": "the theorem of [@DG20] that $dgon$ is at least the treewidth",
    "Riemann–Roch": "the Riemann–Roch theorem of [@BN07]",
    "Clifford": "Clifford's theorem of [@BN07]",
    "rank": f"the rank lemma in `docs/divisors.md` {UNREFEREED}",
    "firing-1": f"Dhar's burning algorithm and the lemmas in `docs/dgon.md` {UNREFEREED}",
    "sides": f"the sides lemma in `docs/sn.md` {UNREFEREED}",
    "hitting-1": f"the hitting lemma in `docs/sn.md` {UNREFEREED}",
    "grafting": f"the grafting of trees in `docs/tgon.md` {UNREFEREED}",
    "tgon ≥ sgon": "that $tgon$ is at least $sgon$",
    "slopes-1": f"the closed form, the reductions and the lemma in `docs/tgon.md` {UNREFEREED}",
}


def in_words(trusted: Iterable[str]) -> tuple[list[str], list[str]]:
    """Those that are proved in Lean, and the others. Each comes once.

    >>> in_words(["eggs", "a guess", "eggs"])
    (['the eggs lemma'], ['a guess'])
    """
    keys = dict.fromkeys(trusted)
    return (
        [PROVED[key] for key in keys if key in PROVED],
        [UNPROVED.get(key, key) for key in keys if key not in PROVED],
    )
