"""Putting the question "sgon ≤ k?" to an encoding and a solver."""

import time
from typing import Any

from sgon_sat import encodings
from sgon_sat.backends import sat
from sgon_sat.backends.effort import Effort
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.modelling.cnf import SatSession
from sgon_sat.search.events import Statistics
from sgon_sat.search.settings import Settings


class Questioner:
    """Answers questions about one graph."""

    def __init__(self, graph: Multigraph, settings: Settings) -> None:
        self._graph, self._settings = graph, settings
        self._encoding = encoding = encodings.load(settings.encoding)
        self._direction = settings.direction or encoding.direction
        self._solver = settings.solver_name()
        self._incremental = settings.incremental
        if (
            self._incremental is None
        ):  # a solver that must be restarted gains nothing from the one large formula
            self._incremental = encoding.incremental and self._solver not in sat.ONE_SHOT
        self._effort = Effort()
        self._backend = sat.PySat(self._solver or sat.DEFAULT, settings.seed, self._effort, settings.jobs)
        self._seconds = 0.0
        self._most = 0  # the largest k that may still be asked
        self._live: tuple[int, Any, SatSession] | None = None  # a k, its model, and the solver at work on it

    def next_k(self, least: int, most: int) -> int:
        """Which of the open questions, `least` to `most`, to ask next."""
        self._most = most
        return least if self._direction == "up" else max(least, most)

    def ask(self, k: int) -> Alpha | None:
        """A tuple that should have degree at most k, or None if sgon > k."""
        started = time.perf_counter()
        try:
            if self._encoding.procedure:
                return self._encoding.procedure(self._graph, k, self._backend)
            model, solution = self._solve_again(k) if self._incremental else self._solve_afresh(k)
            alpha: Alpha | None = None if solution is None else model.decode(solution)
            return alpha
        finally:
            self._seconds += time.perf_counter() - started

    def _model(self, k: int) -> Any:
        assert self._encoding.model, "an encoding has a model or a procedure"
        return self._encoding.model(self._graph, k)

    def _solve_afresh(self, k: int) -> tuple[Any, object]:
        model = self._model(k)
        if self._encoding.kind == "SAT":
            return model, self._backend.open(model.formula).solve()
        from sgon_sat.backends import ilp

        backend = ilp.Pulp(self._solver or ilp.DEFAULT, self._settings.seed, self._effort)
        return model, backend.solve(model.formula)

    def _solve_again(self, k: int) -> tuple[Any, object]:
        """One formula, for the largest open k, answers every smaller k under assumptions."""
        if self._live is None or self._live[0] < k:
            top = max(k, self._most)
            model = self._model(top)
            self._live = top, model, self._backend.open(model.formula)
        _, model, session = self._live
        return model, session.solve(model.at_most(k))

    def statistics(self) -> Statistics:
        effort = self._effort
        solving = effort.solving_seconds
        return Statistics(effort.variables, effort.constraints, self._seconds - solving, solving)
