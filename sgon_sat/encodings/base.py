"""What an encoding is."""

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph


class Model(Protocol):
    """A formula that has a solution exactly when sgon ≤ k."""

    @property
    def formula(self) -> Any:
        """A `Cnf` if the encoding's kind is "SAT", and a `Program` if it is "ILP"."""

    def decode(self, solution: Any, /) -> Alpha:
        """A tuple of degree at most k."""


class Encoding(NamedTuple):
    """A function from a graph and k to a formula, and what a solver may do with that."""

    model: Callable[[Multigraph, int], Model]
    kind: str = "SAT"  # of the solver that it needs: "SAT" or "ILP"
    # Whether the model has `at_most(j)`: assumptions under which it answers "sgon ≤ j" for any j ≤ k.
    reusable: bool = False
    incremental: bool = False  # whether to use that by default
