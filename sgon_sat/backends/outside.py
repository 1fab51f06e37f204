"""A SAT solver that is a program of the user's, named as in `command:kissat -q`. See docs/comparing.md.

Each call writes a DIMACS file and runs the program, without a shell. Limits are kept by killing the worker,
and with it whatever it has started.
"""

import os
import re
import shlex
import shutil
import signal
import subprocess
from collections.abc import Sequence

from sgon_sat.backends.answers import parsed_answer
from sgon_sat.backends.effort import Effort
from sgon_sat.backends.sat import COMMAND, SEEDS, GaveUp, shuffled
from sgon_sat.backends.writing import bare_dimacs
from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.files import scratch_folder
from sgon_sat.modelling.cnf import Assignment, Cnf, Literal

LONGEST_OUTPUT = 64  # megabytes
EXIT_CODES = {"yes": (0, 10), "no": (0, 20)}  # those of the SAT competitions, or of a wrapper that drops them
SHELL_OPERATOR = re.compile(r"[|&;]+$|\d?[<>]")


def arguments_of(solver: str) -> list[str]:
    """The program and its arguments, of which some has `{}` for the formula. Raises `InputError`."""
    line = solver.removeprefix(COMMAND)
    try:
        program, *rest = shlex.split(line) or [""]
    except ValueError as error:
        raise InputError(f"the command {line!r}: {str(error).lower()}") from None
    if operator := next(filter(SHELL_OPERATOR.match, rest), None):
        raise InputError(f"the command {line!r} runs without a shell, so {operator!r} needs a script")
    if not shutil.which(program := os.path.expanduser(program)):
        raise InputError(f"the command {line!r}: there is no program {program!r} that can be run")
    return [program, *rest, *([] if any("{}" in word for word in rest) else ["{}"])]


class Command:
    is_incremental = False

    def __init__(self, solver: str, seed: int = 0, effort: Effort | None = None) -> None:
        self.solver, self.seed = solver, seed
        self.effort = effort or Effort()

    def open(self, formula: Cnf) -> "Session":
        return Session(self, formula)


class Session:
    """The program starts afresh at each call, with the assumptions as clauses."""

    def __init__(self, backend: Command, formula: Cnf) -> None:
        self._backend, self._formula = backend, formula

    def solve(self, assumptions: Sequence[Literal] = ()) -> Assignment | None:
        backend, formula = self._backend, self._formula
        with scratch_folder() as folder:
            with backend.effort.encoding(), open(path := os.path.join(folder, "formula.cnf"), "w") as file:
                clauses = shuffled([*formula.clauses, *zip(assumptions)], backend.seed)
                file.writelines(line + "\n" for line in bare_dimacs(formula.size, clauses))
            with backend.effort.solving(backend.solver, formula.size, len(formula.clauses)):
                output, code, complaint = self._run(path)
        if conflicts := re.findall(r"^(?:c )?conflicts *: *([0-9]{1,18})\b", output, re.MULTILINE):
            backend.effort.add_conflicts(int(conflicts[-1]))
        if code not in (0, 10, 20):
            cause = signal.strsignal(-code) if code < 0 else f"exit code {code}"
            raise SolverError(f"{backend.solver} failed ({cause}){complaint}")
        model = self._model(output, code)
        if model is not None and not (formula.is_solved_by(model) and model.issuperset(assumptions)):
            raise SolverError(f"{backend.solver} printed a model that does not satisfy the formula")
        return model

    def _run(self, path: str) -> tuple[str, int, str]:
        """What it printed, its exit code, and the last line of its standard error, to end a message with."""
        solver, seed = self._backend.solver, str(self._backend.seed % SEEDS)
        program, *rest = arguments_of(solver)
        line = [program, *(word.replace("{seed}", seed).replace("{}", path) for word in rest)]
        with open(f"{path}.errors", "w+b") as errors:
            try:
                process = subprocess.Popen(
                    line, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors
                )
            except OSError as error:
                raise SolverError(f"{solver} cannot be started: {error.strerror}") from error
            with process:
                assert process.stdout
                if len(output := process.stdout.read(LONGEST_OUTPUT << 20)) == LONGEST_OUTPUT << 20:
                    process.kill()
                    raise SolverError(f"{solver} printed more than {LONGEST_OUTPUT} MB")
            errors.seek(max(0, errors.tell() - 200))
            last = errors.read().decode(errors="replace").strip().rpartition("\n")[2]
        return output.decode(errors="replace"), process.returncode, last and f": {last}"

    def _model(self, output: str, code: int) -> Assignment | None:
        """None only if the verdict and the exit code agree that there is none."""
        solver = self._backend.solver
        try:
            kind, verdict, values, *_ = parsed_answer(output, f"the output of {solver}")
        except InputError as error:
            raise SolverError(str(error)) from None
        if verdict == "unknown":
            raise GaveUp(f"{solver} stopped without an answer")
        if kind != "SAT" or code not in EXIT_CODES[verdict]:
            raise SolverError(f"the output of {solver} and its exit code {code} make no SAT solver's answer")
        variables = range(1, self._formula.size + 1)
        return frozenset(x if values.get(x) else -x for x in variables) if verdict == "yes" else None
