"""Switches that turn a speed-up off, to measure it or to test it against its absence.

`SGON_SAT_WITHOUT=burning,sweep sgon-sat solve FILE` runs without those two. No switch changes a value.
"""

import os

TECHNIQUES = {
    "kernel": "all compiled code, as after an install without a compiler",
    "sweep": "the beam search for upper bounds",
    "probing": "ruling out branches before the SAT solver sees them",
    "burning": "the burning lemma, inside the kernel",
    "excess": "the branches' excess, while probing",
    "tight": "the clauses for bonds of exactly k edges",
}


def uses(technique: str) -> bool:
    assert technique in TECHNIQUES
    return technique not in os.environ.get("SGON_SAT_WITHOUT", "").split(",")
