"""What the reasons for bounds are written with. The markup is that of explaining/markup.py."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from sgon_sat.evidence.sources import SOURCES

MOST_LISTED = 50  # names in one list; a longer one is left to the certificate
REDUCING = "Contract the bridges of $G$ and suppress its vertices of degree 2, which does not change $sgon$."


class Reason(NamedTuple):
    argument: str  # whole sentences
    checked: str = ""  # completes "A program has checked ..."; none if a reader sees it at once


def plain(markup: str) -> str:
    """On one line, with the authors in place of each citation."""
    return re.sub(r"\[@(\w+)]", lambda cited: SOURCES[cited[1]].authors, re.sub("[$`]", "", markup))


def name(v: int) -> str:
    return f"⟨{v}⟩"


def set_of(vertices: Iterable[int]) -> str:
    return f"{{{', '.join(map(name, sorted(vertices)))}}}"


def series(items: Iterable[str]) -> str:
    """
    >>> series("a"), series("abc")
    ('a', 'a, b and c')
    """
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last


def counted(number: int, noun: str) -> str:
    """
    >>> counted(1, "vertex"), counted(2, "vertex"), counted(1200, "edge")
    ('1 vertex', '2 vertices', '1,200 edges')
    """
    plural = noun.removesuffix("ex") + "ices" if noun.endswith("vertex") else f"{noun}s"
    return f"{number:,} {noun if number == 1 else plural}"
