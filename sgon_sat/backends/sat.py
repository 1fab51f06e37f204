"""SAT solvers, through python-sat."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import SolverError
from sgon_sat.modelling.cnf import Assignment, Cnf, Literal

DEFAULT = "cadical195"


@dataclass
class PySat:
    solver: str = DEFAULT
    seed: int = 0
    effort: Effort = field(default_factory=Effort)

    def open(self, formula: Cnf) -> "Session":
        return Session(self, formula)


class Session:
    def __init__(self, backend: PySat, formula: Cnf) -> None:
        self._backend, self._formula = backend, formula
        self._solver: Any = None
        self._loaded = 0  # how many clauses the solver has

    def solve(self, assumptions: Sequence[Literal] = ()) -> Assignment | None:
        from pysat.solvers import Solver

        backend, formula = self._backend, self._formula
        backend.effort.note_size(formula.size, len(formula.clauses))
        started = time.perf_counter()
        if self._solver is None:
            self._solver = Solver(name=backend.solver)
        self._solver.append_formula(formula.clauses[self._loaded :])
        self._loaded = len(formula.clauses)
        satisfiable = self._solver.solve(assumptions=list(assumptions))
        backend.effort.solving_seconds += time.perf_counter() - started
        if satisfiable is None:
            raise SolverError(f"{backend.solver} stopped without an answer")
        return frozenset(self._solver.get_model()) if satisfiable else None
