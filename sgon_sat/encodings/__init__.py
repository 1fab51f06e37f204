"""The encodings of "sgon ≤ k": each module defines an `ENCODING`, from a graph and k to a formula."""

from importlib import import_module
from typing import TYPE_CHECKING

from sgon_sat.options import ENCODINGS

if TYPE_CHECKING:
    from sgon_sat.encodings.base import Encoding

NAMES = tuple(name for name in ENCODINGS if name != "brute")  # that one is an engine, and has no formula


def load(name: str) -> "Encoding":
    encoding: Encoding = import_module(f"{__name__}.{name.replace('-', '_')}").ENCODING
    return encoding


def solver_kind(name: str) -> str | None:
    """SAT or ILP, or None if it has no formula."""
    return load(name).kind if name in NAMES else None
