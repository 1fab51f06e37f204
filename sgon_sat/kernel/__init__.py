"""What the compiled modules share: sets, the graph, the flow and symmetry. See docs/development.md.

The kernel is typed Python that Cython compiles. Where it was not compiled, the same source runs.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

from sgon_sat.kernel.loading import MOST_VERTICES, deeply, is_built, load, uncompiled

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

__all__ = [
    "MOST_VERTICES",
    "automorphism_finder",
    "automorphisms",
    "deeply",
    "is_built",
    "load",
    "uncompiled",
]

EFFORT = 30_000_000  # steps, after which some automorphisms may be missed


def automorphisms(graph: "Multigraph") -> list[list[int]]:
    """Checked automorphisms, which keep loops. Unless the graph is very hard, they generate them all."""
    return automorphism_finder(graph)(graph.least_index)


def automorphism_finder(graph: "Multigraph", effort: int = EFFORT) -> Callable[[list[int]], list[list[int]]]:
    """The same for those that keep any given colours."""
    symmetry = load("sgon_sat.kernel.symmetry").Symmetry(graph)
    return lambda colours: symmetry.generators(colours, effort)
