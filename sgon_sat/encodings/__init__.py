"""The encodings of "sgon ≤ k": each module defines an `ENCODING`, from a graph and k to a formula."""

from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any, NamedTuple, Protocol

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import ENCODINGS

NAMES = tuple(name for name in ENCODINGS if name != "brute")  # that one is an engine, and has no formula


class Model(Protocol):
    """A formula that has a solution exactly when sgon ≤ k."""

    @property
    def formula(self) -> Any:
        """A `Cnf` if the encoding's kind is "SAT", and a `Program` if it is "ILP"."""

    def decode(self, solution: Any, /) -> Alpha:
        """A tuple of degree at most k."""


class Relaxation(Protocol):
    """A small formula about the centre of the tree alone. It has a solution if sgon ≤ k."""

    @property
    def formula(self) -> Any:
        """Of the same kind as the model's."""

    @property
    def choices(self) -> Sequence[Any]:
        """Statements, of which those that hold imply the whole centre. A model has `centre.choices` too."""


class Encoding(NamedTuple):
    """A function from a graph and k to a formula, and what a solver may do with that."""

    model: Callable[[Multigraph, int], Model]
    kind: str = "SAT"  # of the solver that it needs: "SAT" or "ILP"
    # Whether the model has `at_most(j)`: assumptions under which it answers "sgon ≤ j" for any j ≤ k.
    reusable: bool = False
    incremental: bool = False  # whether to use that by default
    relaxation: Callable[[Multigraph, int], Relaxation] | None = None  # to be asked before the model


def load(name: str) -> Encoding:
    encoding: Encoding = import_module(f"{__name__}.{name.replace('-', '_')}").ENCODING
    return encoding


def solver_kind(name: str) -> str | None:
    """SAT or ILP, or None if it has no formula."""
    return load(name).kind if name in NAMES else None
