"""The centre search without the kernel: the SAT solver gets all sides at once. See encodings/centroid.md."""

from sgon_sat.backends import choice
from sgon_sat.backends.effort import Effort
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings.bond import BondModel
from sgon_sat.encodings.centre import Centre
from sgon_sat.encodings.centroid import CentroidModel
from sgon_sat.graph.bonds import small_sides
from sgon_sat.modelling.cnf import Cnf
from sgon_sat.options import Options
from sgon_sat.search.engine import Question, Whole, Witness

CENTRES_TO_TRY = 10


class PlainCentreEngine:
    def __init__(self, graph: Multigraph, options: Options, effort: Effort) -> None:
        self._graph, self._effort, self._tight = graph, effort, options.uses("tight")
        self._backend = choice.sat_backend(options, effort)

    def question(self, k: int, most: int = 0) -> Question:
        return Whole(k, lambda: self._answer(k))

    def _answer(self, k: int) -> Witness | str:
        graph, sides = self._graph, small_sides(self._graph, k)
        no = f"the centroid encoding has no model for k = {k}"
        with self._effort.encoding():
            relaxation = Cnf()
            centre = Centre(relaxation, graph, k, sides, self._tight)
        session = self._backend.open(relaxation)
        for _ in range(CENTRES_TO_TRY):
            if (assignment := session.solve()) is None:
                return no
            branches = centre.branches(assignment)
            inside = [side for side in sides if any(side.set & ~branch.set == 0 for branch in branches)]
            with self._effort.encoding():
                model = BondModel(graph, k, inside)
            if witness := self._solve(model, k):
                return witness
            relaxation.add(*centre.other_than(assignment))
        with self._effort.encoding():
            model = CentroidModel(graph, k, sides, self._tight)
        return self._solve(model, k) or no

    def _solve(self, model: BondModel, k: int) -> Witness | None:
        assignment = self._backend.open(model.formula).solve()
        return None if assignment is None else Witness(k, "the centroid encoding", model.decode(assignment))
