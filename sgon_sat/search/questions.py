"""Putting the question "sgon ≤ k?" to an encoding and a solver."""

import time

from sgon_sat import encodings
from sgon_sat.backends import sat
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.search.events import Statistics
from sgon_sat.search.settings import Settings


class Questioner:
    """Answers questions about one graph."""

    def __init__(self, graph: Multigraph, settings: Settings) -> None:
        self._graph = graph
        self._encoding = encodings.load(settings.encoding)
        self._backend = sat.PySat(settings.solver or sat.DEFAULT, settings.seed)
        self._seconds = 0.0

    def next_k(self, least: int, most: int) -> int:
        """Which of the open questions, `least` to `most`, to ask next."""
        return least

    def ask(self, k: int) -> Alpha | None:
        """A tuple that should have degree at most k, or None if sgon > k."""
        started = time.perf_counter()
        try:
            if self._encoding.procedure:
                return self._encoding.procedure(self._graph, k, self._backend)
            model = self._encoding.model(self._graph, k)
            assignment = self._backend.open(model.formula).solve()
            return None if assignment is None else model.decode(assignment)
        finally:
            self._seconds += time.perf_counter() - started

    def statistics(self) -> Statistics:
        effort = self._backend.effort
        solving = effort.solving_seconds
        return Statistics(effort.variables, effort.constraints, self._seconds - solving, solving)
