"""`centroid`: ask about the centre of the tree first, and then about the rest. See encodings/centroid.md."""

from collections.abc import Sequence

from sgon_sat import kernel
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings import cubes
from sgon_sat.encodings.base import Encoding
from sgon_sat.encodings.bond import BondModel
from sgon_sat.encodings.centre import Centre
from sgon_sat.graph.bonds import Side, small_sides
from sgon_sat.modelling.cnf import Cnf, SatBackend

CENTRES_TO_TRY = 10


class CentroidModel(BondModel):
    """The complete formula: the bond encoding, with the centre's constraints on its outermost sides."""

    def __init__(self, graph: Multigraph, k: int, sides: Sequence[Side] | None = None) -> None:
        super().__init__(graph, k, sides)
        self.centre = centre = Centre(self.formula, graph, k, self.sides)
        for side in self.sides:
            self.formula.add(-centre.branch[side], self.chosen[side])
            self.formula.implies(self.chosen[side], (-centre.central[v] for v in side.vertices))


def decide(graph: Multigraph, k: int, backend: SatBackend) -> Alpha | None:
    if kernel.is_available() and graph.n <= kernel.MOST_PROBED:
        return cubes.decide(graph, k, backend)
    sides = small_sides(graph, k)
    relaxation = Cnf()
    centre = Centre(relaxation, graph, k, sides)
    session = backend.open(relaxation)
    for _ in range(CENTRES_TO_TRY):
        if (assignment := session.solve()) is None:
            return None
        branches = centre.branches(assignment)
        inside = [side for side in sides if any(side.set & ~branch.set == 0 for branch in branches)]
        if alpha := _solve(BondModel(graph, k, inside), backend):
            return alpha
        relaxation.add(*centre.other_than(assignment))
    return _solve(CentroidModel(graph, k, sides), backend)


def _solve(model: BondModel, backend: SatBackend) -> Alpha | None:
    assignment = backend.open(model.formula).solve()
    return None if assignment is None else model.decode(assignment)


ENCODING = Encoding(CentroidModel, procedure=decide)
