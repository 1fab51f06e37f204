"""The encodings of "sgon ≤ k". To add one, write a module that defines `ENCODING` and name it here."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sgon_sat.encodings.base import Encoding

NAMES = (
    "centroid",
    "bond",
    "ancestor",
    "tree",
    "tree-ilp",
    "bond-ilp",
    "brute",
)


def load(name: str) -> "Encoding":
    encoding: Encoding = import_module(f"{__name__}.{name.replace('-', '_')}").ENCODING
    return encoding
