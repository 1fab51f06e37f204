"""What an encoding is."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.modelling.cnf import Assignment, Cnf, SatBackend


class SatModel(Protocol):
    """A formula that has a model exactly when sgon ≤ k."""

    formula: Cnf

    def decode(self, assignment: Assignment) -> Alpha:
        """A tuple of degree at most k."""


@dataclass(frozen=True)
class Encoding:
    model: Callable[[Multigraph, int], SatModel]
    # A way to the same answer that is quicker than solving `model` whole: a tuple, or None for "no".
    procedure: Callable[[Multigraph, int, SatBackend], Alpha | None] | None = None
