"""One question "sgon ≤ k?", written for an outside solver and read back. See docs/encodings.md."""

import json
from collections.abc import Callable, Iterable, Iterator
from io import BytesIO
from typing import Any, NamedTuple

from sgon_sat import encodings
from sgon_sat.backends import writing
from sgon_sat.backends.answers import Answer
from sgon_sat.core.errors import CheckError, InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.lrat import check_refutation
from sgon_sat.files import Seal
from sgon_sat.graph import reductions
from sgon_sat.invariants.sgon.definition import StableGonality
from sgon_sat.options import Options
from sgon_sat.search.engine import Witness

# For each ending of a file: the kind of solver that reads it, and its writer.
FORMATS: dict[str, tuple[str, Callable[[Any, Iterable[str]], Iterator[str]]]] = {
    "cnf": ("SAT", writing.dimacs),
    "lp": ("ILP", writing.lp),
    "mps": ("ILP", writing.mps),
}
DEFAULT_ENCODING = {"SAT": "centroid", "ILP": "bond-ilp"}
SEAL = Seal("formula")


class Question(NamedTuple):
    graph: Multigraph
    k: int
    encoding: str | None
    reduce: bool


class OutsideFormula:
    """The complete formula for "sgon ≤ k". The same question always gives the same formula."""

    def __init__(self, question: Question, kind: str) -> None:
        self.graph, self.k, name, reduce = question
        self.kind, self.encoding = kind, name or DEFAULT_ENCODING[kind]
        fitting = [other for other in encodings.NAMES if encodings.load(other).kind == kind]
        if self.encoding not in fitting:
            choices = ", ".join(fitting)
            raise InputError(f"the {name} encoding has no formula for {kind} solvers; choose from {choices}")
        self._options = f"--encoding {self.encoding}" + ("" if reduce else " --no-reduce")
        self._reduction = reductions.reduce(self.graph) if reduce else reductions.unreduced(self.graph)
        small = self._reduction.graph  # its sgon is never above its `gonality_bound`
        self._model = encodings.load(self.encoding).model(small, min(self.k, small.gonality_bound))
        self.formula = formula = self._model.formula
        rows = formula.clauses if kind == "SAT" else formula.rows
        self.size = formula.size if kind == "SAT" else len(formula.tops), len(rows)

    def content(self, format: str) -> bytes:
        remarks = [
            f"This has a solution exactly when sgon <= {self.k}. To turn one into a certificate:",
            f"sgon-sat decode FILE {self.k} SOLUTION {self._options}",
            SEAL.blank,
            "The variables' names use these numbers for the vertices:",
            *(f"vertex {v} {json.dumps(name)}" for v, name in enumerate(self._reduction.graph.names)),
        ]
        return SEAL.applied("\n".join([*FORMATS[format][1](self.formula, remarks), ""]).encode())

    def certificate(self, found: dict[int, int]) -> dict[str, Any] | None:
        """For the input graph, if these values solve the formula."""
        numbers = range(1, self.size[0] + 1)
        values = [found.get(number, 0) for number in numbers]
        literals = frozenset(number if found.get(number) else -number for number in numbers)
        solution = literals if self.kind == "SAT" else values
        if not (all(number in numbers for number in found) and self.formula.is_solved_by(solution)):
            return None
        alpha = self._reduction.lift(self._model.decode(solution))
        problem = StableGonality(self.graph, Options())
        problem.checked_degree(Witness(self.k, f"the {self.encoding} encoding", alpha))
        return problem.certificate(alpha)

    def mismatch(self, defect: str, subject: str) -> CheckError:
        advice = "give decode the same graph, K and options as export"
        return CheckError(defect, f"{subject} the formula for K = {self.k} and {self._options}; {advice}")


def exported(question: Question, format: str) -> tuple[bytes, str, tuple[int, int]]:
    """The file, the encoding that was used, and the numbers of variables and of clauses or rows."""
    ours = OutsideFormula(question, FORMATS[format][0])
    return ours.content(format), ours.encoding, ours.size


def decoded(question: Question, answer: Answer) -> tuple[str, dict[str, Any] | None]:
    """What has been checked: "yes" with its certificate, "no", or else "unknown". Raises `CheckError`."""
    ours = OutsideFormula(question, answer.kind)
    exports = (ours.content(format) for format, (kind, _) in FORMATS.items() if kind == answer.kind)
    if answer.export is not None and SEAL.removed(answer.export) not in map(SEAL.removed, exports):
        raise ours.mismatch("another export", "the file given with --formula is not")
    if (answer.values or answer.verdict == "yes") and (certificate := ours.certificate(answer.values)):
        return "yes", certificate
    if answer.verdict == "yes":
        raise ours.mismatch("not a solution", "the values do not satisfy")
    if answer.size not in (None, ours.size):
        raise ours.mismatch("another export", "what the solver read has not the size of")
    if answer.proof is None:
        return "unknown", None
    check_refutation(writing.clauses(ours.formula), BytesIO(answer.proof))
    return "no", None
