"""The engine that gives an encoding's formulas to a SAT or ILP solver."""

from collections.abc import Callable

from sgon_sat import encodings
from sgon_sat.backends import choice
from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings.centroid import CentroidModel
from sgon_sat.graph.bonds import small_sides
from sgon_sat.invariants.sgon.posed import Posed, PosedCnf, PosedProgram
from sgon_sat.options import Options
from sgon_sat.search.engine import Question, Whole, Witness

Builder = Callable[[Multigraph, int], object]  # of a model, or of its relaxation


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
        self._live: dict[Builder, Posed] = {}

    def question(self, k: int, most: int = 0) -> Question:
        # A formula grows as k², so one for far beyond the value costs more than it saves.
        ahead = min(most, sum(self._graph.least_index), max(16, 3 * k // 2)) if self._incremental else k
        return Whole(k, lambda: self._answer(k, max(k, ahead)))

    def _answer(self, k: int, most: int) -> Witness | str:
        """The whole formula is held to each centre of the relaxation. After some, it goes on alone."""
        source = f"the {self._options.encoding} encoding"
        if relaxation := self._encoding.relaxation:
            tried = 0
            for tried, centre in enumerate(self._posed(relaxation, k, most).centres(k), 1):
                if alpha := self._posed(self._model, k, most).tuple(k, centre):
                    return Witness(k, source, alpha)
                if tried >= most_centres(self._graph):
                    break
            else:
                return f"{source} has no {'model' if tried else 'centre'} for k = {k}"
        if alpha := self._posed(self._model, k, most).tuple(k):
            return Witness(k, source, alpha)
        return f"{source} has no model for k = {k}"

    def _model(self, graph: Multigraph, k: int) -> encodings.Model:
        if self._options.encoding == "centroid":  # nothing reaches further, so only a limit may end it
            return CentroidModel(graph, k, small_sides(graph, k), self._options.uses("tight"))
        return self._encoding.model(graph, k)

    def _posed(self, build: Builder, k: int, most: int) -> Posed:
        """If the search is incremental, the formula for `most` answers every smaller k."""
        built_for = self._live[build].k if build in self._live else -1
        if built_for < k or (built_for > k and not self._incremental):
            self._live.pop(build, None)  # so that two formulas never share the memory
            with self._effort.encoding():
                model = build(self._graph, most)
            kind = PosedCnf if self._encoding.kind == "SAT" else PosedProgram
            self._live[build] = kind(model, most, self._options, self._effort)
        return self._live[build]


def most_centres(graph: Multigraph) -> int:
    """That are tried one by one. The larger the graph, the less the whole formula can do alone."""
    return graph.n**2 // 16
