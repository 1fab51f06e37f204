"""SAT solvers, through python-sat."""

from collections.abc import Sequence
from typing import Any

from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import SolverError
from sgon_sat.modelling.cnf import Assignment, Cnf, Literal

DEFAULT = "cadical195"
# Named here, as python-sat names them, so that checking an option does not import it.
SOLVERS = (
    *("cadical103", "cadical153", "cadical195", "cadical300", "kissat404", "lingeling", "ergo"),
    *("glucose3", "glucose4", "glucose42", "gluecard3", "gluecard4", "cryptominisat5"),
    *("maplechrono", "maplecm", "maplesat", "mergesat3", "minicard", "minisat22", "minisat-gh", "minisat-ep"),
)
ONE_SHOT = ("kissat404",)  # ignores assumptions, and aborts the process when it is asked twice
# Lingeling has no `solve_limited`, and no way to stop early either. CryptoMiniSat's fails unless it is given
# limits, and its plain `solve` says None when it gives up.
WITHOUT_BUDGETS = ("lingeling", "cryptominisat5")
WITHOUT_STATISTICS = ("kissat404", "cryptominisat5")
WITH_SEEDS = ("cadical153", "cadical195", "cadical300")
SEEDS = 10**9  # a solver takes no more
COMMAND = "command:"  # starts the name of an outside solver


class GaveUp(SolverError):
    """A solver says that it has no answer."""


def shuffled(clauses: list[Sequence[Literal]], seed: int) -> list[Sequence[Literal]]:
    """In place. This varies the solvers that have no seed too. The seed 0 keeps the order."""
    if seed:
        import random

        random.Random(seed).shuffle(clauses)
    return clauses


class PySat:
    def __init__(self, solver: str = DEFAULT, seed: int = 0, effort: Effort | None = None) -> None:
        self.solver, self.seed = solver, seed
        self.effort = effort or Effort()
        self.is_incremental = solver not in ONE_SHOT

    def open(self, formula: Cnf) -> "Session":
        return Session(self, formula)


class Session:
    """Keeps one solver alive, with what it has learnt. A one-shot solver starts afresh at each call."""

    def __init__(self, backend: PySat, formula: Cnf) -> None:
        self._backend, self._formula = backend, formula
        self._solver: Any = None
        self._loaded = 0  # how many clauses the solver has
        self._conflicts = 0  # that it has reported

    def solve(self, assumptions: Sequence[Literal] = ()) -> Assignment | None:
        backend, formula = self._backend, self._formula
        with backend.effort.solving(backend.solver, formula.size, len(formula.clauses)):
            satisfiable = self._run(assumptions)
        if backend.solver not in WITHOUT_STATISTICS:
            before, self._conflicts = self._conflicts, self._solver.accum_stats()["conflicts"]
            backend.effort.add_conflicts(self._conflicts - before)
        if satisfiable is None:
            raise GaveUp(f"{backend.solver} stopped without an answer")
        return frozenset(self._solver.get_model() or ()) if satisfiable else None

    def _run(self, assumptions: Sequence[Literal]) -> Any:
        backend, formula = self._backend, self._formula
        if self._solver is None or backend.solver in ONE_SHOT:
            self._start()
        self._load()
        if backend.solver == "cryptominisat5":  # which assumes only variables that it has met
            self._solver.add_clause([formula.size, -formula.size])
        if backend.solver in ONE_SHOT:
            self._solver.append_formula([literal] for literal in assumptions)
            assumptions = ()
        # Plain `solve` says False when the solver gives up. `solve_limited` says None.
        run = self._solver.solve if backend.solver in WITHOUT_BUDGETS else self._solver.solve_limited
        return run(assumptions=list(assumptions))

    def _start(self) -> None:
        from pysat.solvers import Solver

        name, seed = self._backend.solver, self._backend.seed
        self._solver, self._loaded = Solver(name=name), 0
        if seed and name in WITH_SEEDS:  # without the shuffling, CaDiCaL makes no use of its seed
            self._solver.configure({"seed": seed % SEEDS, "shuffle": 1, "shufflerandom": 1})

    def _load(self) -> None:
        """Hands over the new clauses."""
        fresh = self._formula.clauses[self._loaded :]
        self._loaded += len(fresh)
        self._solver.append_formula(shuffled(fresh, self._backend.seed))
