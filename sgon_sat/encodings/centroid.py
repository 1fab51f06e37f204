"""`centroid`: ask about the centre of the tree first, and then about the rest. See encodings/centroid.md."""

from collections.abc import Sequence

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings import Encoding
from sgon_sat.encodings.bond import BondModel
from sgon_sat.encodings.centre import Centre
from sgon_sat.graph.bonds import Side


class CentroidModel(BondModel):
    """The complete formula: the bond encoding, with the centre's constraints on its outermost sides."""

    def __init__(
        self, graph: Multigraph, k: int, sides: Sequence[Side] | None = None, tight: bool = True
    ) -> None:
        super().__init__(graph, k, sides)
        self.centre = centre = Centre(self.formula, graph, k, self.sides, tight)
        for side in self.sides:
            self.formula.add(-centre.branch[side], self.chosen[side])
            self.formula.implies(self.chosen[side], (-centre.central[v] for v in side.vertices))


ENCODING = Encoding(CentroidModel)
