"""The compiled side of the bounds, upper and lower. They take graphs of any size, and are built as one."""

from sgon_sat.invariants.sgon.bounds.loads import routed
from sgon_sat.invariants.sgon.bounds.minors import dense_minor
from sgon_sat.invariants.sgon.bounds.sparse_flow import SparseFlow
from sgon_sat.invariants.sgon.bounds.spectrum import laplacian_range
from sgon_sat.invariants.sgon.sweeps.annealing import Annealer, CentreAnnealer, SmallCut
from sgon_sat.invariants.sgon.sweeps.beam import Beam
from sgon_sat.invariants.sgon.sweeps.greedy import greedy_sweep
from sgon_sat.invariants.sgon.sweeps.network import Network, tree_of_rounds
from sgon_sat.invariants.sgon.sweeps.thin import Backtracking
from sgon_sat.kernel.native import exported  # noqa: F401 (it makes this a module of the kernel)

__all__ = [
    "Annealer",
    "Backtracking",
    "Beam",
    "CentreAnnealer",
    "Network",
    "SmallCut",
    "SparseFlow",
    "dense_minor",
    "greedy_sweep",
    "laplacian_range",
    "routed",
    "tree_of_rounds",
]

CAPACITIES = (64,)
