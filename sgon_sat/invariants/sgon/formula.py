"""The engine that gives an encoding's whole formula to a SAT or ILP solver."""

from typing import Any

from sgon_sat import encodings
from sgon_sat.backends import choice
from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings.centroid import CentroidModel
from sgon_sat.graph.bonds import small_sides
from sgon_sat.modelling.cnf import SatSession
from sgon_sat.options import Options
from sgon_sat.search.engine import Question, Whole, Witness


def require_fit(options: Options) -> None:
    """Raises `InputError` if the solver is missing, or if the options do not go together."""
    name, kind = options.encoding, encodings.solver_kind(options.encoding)
    if options.incremental and not (kind and encodings.load(name).reusable):
        raise InputError(f"the {name} encoding cannot keep one solver from one k to the next")
    if options.solver is not None:
        choice.resolve(options.solver, kind, f"the {name} encoding")


class FormulaEngine:
    def __init__(self, graph: Multigraph, options: Options, effort: Effort) -> None:
        self._graph, self._options, self._effort = graph, options, effort
        self._encoding = encodings.load(options.encoding)
        self._incremental = options.incremental
        if self._incremental is None:  # a solver that must be restarted gains nothing from one large formula
            self._incremental = self._encoding.incremental and choice.sat_backend(options).is_incremental
        self._live: tuple[int, Any, SatSession] | None = None  # a k, its model, and the solver at work on it

    def question(self, k: int, most: int = 0) -> Question:
        return Whole(k, lambda: self._answer(k, max(k, most)))

    def _answer(self, k: int, most: int) -> Witness | str:
        model, solution = self._solve_again(k, most) if self._incremental else self._solve_afresh(k)
        source = f"the {self._options.encoding} encoding"
        if solution is None:
            return f"{source} has no model for k = {k}"
        return Witness(k, source, model.decode(solution))

    def _model(self, k: int) -> Any:
        with self._effort.encoding():
            if self._options.encoding == "centroid":  # nothing reaches further, so only a limit may end it
                return CentroidModel(self._graph, k, small_sides(self._graph, k), self._options.uses("tight"))
            return self._encoding.model(self._graph, k)

    def _solve_afresh(self, k: int) -> tuple[Any, object]:
        model = self._model(k)
        if self._encoding.kind == "SAT":
            return model, choice.sat_backend(self._options, self._effort).open(model.formula).solve()
        return model, choice.ilp_backend(self._options, self._effort).solve(model.formula)

    def _solve_again(self, k: int, most: int) -> tuple[Any, object]:
        """One formula, for the largest open k, answers every smaller k under assumptions."""
        if self._live is None or self._live[0] < k:
            model = self._model(most)
            self._live = most, model, choice.sat_backend(self._options, self._effort).open(model.formula)
        _, model, session = self._live
        return model, session.solve(model.at_most(k))
