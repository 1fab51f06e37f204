"""What an encoding is."""

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.modelling.cnf import SatBackend


class Model(Protocol):
    """A formula that has a solution exactly when sgon ≤ k."""

    @property
    def formula(self) -> Any:
        """A `Cnf` if the encoding's kind is "SAT", and a `Program` if it is "ILP"."""

    def decode(self, solution: Any, /) -> Alpha:
        """A tuple of degree at most k."""

    def pin(self, alpha: Alpha) -> None:
        """Leaves only the solutions that describe this tuple. The edges of its tree must be bonds."""


class Encoding(NamedTuple):
    model: Callable[[Multigraph, int], Model] | None
    # A way to the same answer that is quicker than solving `model` whole: a tuple, or None for "no".
    procedure: Callable[[Multigraph, int, SatBackend], Alpha | None] | None = None
    kind: str | None = "SAT"  # of the solver that it needs: "SAT", "ILP" or None
    # Whether the model has `at_most(j)`: assumptions under which it answers "sgon ≤ j" for any j ≤ k.
    reusable: bool = False
    # How to search unless the user says otherwise. The measurements are in docs/encodings.md.
    direction: str = "up"
    incremental: bool = False
