"""ILP solvers, through PuLP 3 or 4.

No solver is ever given a time limit: after one, PuLP 3 can say "Optimal" with no solution, and CBC can call
a feasible program infeasible. Limits are kept by killing the worker. Nor is "Optimal" believed: variables
hold values even when there is no solution, so the values are checked against every row, in integers.
"""

import os
import random
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from functools import cache
from typing import Any

from sgon_sat.backends.effort import Effort
from sgon_sat.backends.infeasibility import IN_THE_LOG, INFEASIBLE, is_stated
from sgon_sat.core.errors import SolverError
from sgon_sat.files import scratch_folder
from sgon_sat.modelling.linear import Program, Values

DEFAULT = "HiGHS"
OPTIMAL, NOT_SOLVED = 1, 0  # PuLP's status codes, the same in both versions
CBC = ("COIN_CMD", "PULP_CBC_CMD")
# Those that the tests have run. Only these are offered, though any other that PuLP finds may be named.
TESTED = ("HiGHS", *CBC, "GLPK_CMD", "PYGLPK", "SCIP_PY", "GUROBI", "CPLEX_PY")
WITHOUT_INTEGERS = ("GLOP", "CLARABEL")  # these solve only the linear relaxation


class Pulp:
    def __init__(self, solver: str = DEFAULT, seed: int = 0, effort: Effort | None = None) -> None:
        self.solver, self.seed = solver, seed  # the solver as PuLP names it
        self.effort = effort or Effort()

    def solve(self, program: Program) -> Values | None:
        with self.effort.solving(self.solver, len(program.tops), len(program.rows)):
            status, values = self._run(program)
        if status == INFEASIBLE:
            return None
        if status != OPTIMAL:
            raise SolverError(f"{self.solver} stopped without an answer (PuLP's status {status})")
        if not program.is_solved_by(values):
            raise SolverError(f"{self.solver} reported a solution that is none")
        return values

    def _run(self, program: Program) -> tuple[int, Values]:
        import pulp

        problem, columns = self._problem(program)
        try:
            if self.solver == "HiGHS":
                status = self._call(problem, threads=1, random_seed=self.seed % 2**31)
            elif self.solver in CBC:
                # With its preprocessing, CBC 2.10.3 can return values that break rows. Without, it
                # crashes where the bounds alone show that there is no solution.
                try:
                    status = self._call(problem, options=["preprocess off"])
                except pulp.PulpError:
                    status = self._call(problem)
            else:
                status = self._call(problem)
        except MemoryError:
            raise
        except Exception as error:  # each library has errors of its own, as for a licence
            raise SolverError(f"{self.solver} failed: {error}") from error
        return status, [round(column.varValue or 0) for column in columns]

    def _call(self, problem: Any, **options: object) -> int:
        import pulp

        with _quiet(), scratch_folder() as folder:
            log_path = os.path.join(folder, "log")
            if self.solver in IN_THE_LOG:
                options["logPath"] = log_path
            solver = pulp.getSolver(self.solver, msg=False, **options)
            solver.tmpDir = folder  # if it works through files, PuLP leaves some of them behind
            try:
                outcome = problem.solve(solver)
            except (pulp.PulpError, TypeError):  # PuLP trips over a program that leaves no solution file
                if self.solver in IN_THE_LOG and is_stated(self.solver, NOT_SOLVED, problem, log_path):
                    return INFEASIBLE
                raise
            status = int(getattr(outcome, "status", outcome))  # PuLP 3 returns it, and PuLP 4 a record
            if status != OPTIMAL and is_stated(self.solver, status, problem, log_path):
                return INFEASIBLE
        return NOT_SOLVED if status == INFEASIBLE else status

    def _problem(self, program: Program) -> tuple[Any, list[Any]]:
        """The program in PuLP's terms. A seed shuffles the rows, which varies every solver."""
        import pulp

        problem = pulp.LpProblem("sgon")
        columns = [problem.add_variable(f"x{j:07}", 0, top, "Integer") for j, top in enumerate(program.tops)]
        expression = getattr(
            pulp.LpAffineExpression, "from_list", pulp.LpAffineExpression
        )  # in PuLP 4, and 3
        rows = list(program.rows)
        if self.seed:
            random.Random(self.seed).shuffle(rows)
        for terms, sense, bound in rows:
            left = expression([(columns[j], c) for j, c in terms.items()])
            problem += left <= bound if sense == "<=" else left >= bound if sense == ">=" else left == bound
        return problem, columns


@cache
def solvers() -> dict[str, bool]:
    """Each solver that PuLP knows, and whether it finds it on this machine."""
    with _quiet():
        import pulp

        found = pulp.listSolvers(onlyAvailable=True)
        return {name: name in found for name in pulp.listSolvers() if name not in WITHOUT_INTEGERS}


@contextmanager
def _quiet() -> Iterator[None]:
    """Standard output is for results, and some solvers print a banner there whatever they are told."""
    sys.stdout.flush()
    saved = os.dup(1)
    try:
        with open(os.devnull, "w") as nothing, redirect_stdout(nothing), warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # PuLP 3 announces PuLP 4
            os.dup2(nothing.fileno(), 1)
            yield
    finally:
        sys.stdout.flush()
        os.dup2(saved, 1)
        os.close(saved)
