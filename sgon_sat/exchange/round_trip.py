"""One question "sgon ≤ k?", written for an outside solver and read back. See docs/outside-solvers.md."""

import json
import os
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from sgon_sat import encodings
from sgon_sat.core.errors import CheckError, InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.exchange import writing
from sgon_sat.exchange.answers import Answer
from sgon_sat.graph import reductions
from sgon_sat.invariants.sgon.definition import check_witness
from sgon_sat.search.engine import Witness

# For each ending of a file: the kind of solver that reads it, and its writer.
FORMATS: dict[str, tuple[str, Callable[[Any, Iterable[str]], Iterator[str]]]] = {
    ".cnf": ("SAT", writing.dimacs),
    ".lp": ("ILP", writing.lp),
    ".mps": ("ILP", writing.mps),
}
DEFAULT_ENCODING = {"SAT": "centroid", "ILP": "bond-ilp"}


def ending(path: str) -> str:
    """The key of `FORMATS` for a file's name."""
    if (found := os.path.splitext(path)[1].lower()) not in FORMATS:
        raise InputError(f"{path}: the name must end in {', '.join(FORMATS)}, which chooses the format")
    return found


class OutsideFormula:
    """The complete formula for "sgon ≤ k". The same arguments always give the same formula."""

    def __init__(
        self, graph: Multigraph, k: int, kind: str, encoding: str | None = None, reduce: bool = True
    ) -> None:
        self.graph, self.k, self.kind = graph, k, kind
        self.encoding = name = encoding or DEFAULT_ENCODING[kind]
        if name not in encodings.NAMES:
            raise InputError(f"the {name} encoding has no formula for an outside solver")
        if (chosen := encodings.load(name)).kind != kind:
            fitting = [other for other in encodings.NAMES if encodings.load(other).kind == kind]
            raise InputError(
                f"the {name} encoding is for {chosen.kind} solvers, and this file is for {kind} solvers; "
                f"choose from {', '.join(fitting)}"
            )
        self._options = f"--encoding {name}" + ("" if reduce else " --no-reduce")
        self._reduction = reductions.reduce(graph) if reduce else reductions.unreduced(graph)
        small = self._reduction.graph
        self._model = chosen.model(small, min(k, small.gonality_bound))  # sgon is never above that bound

    @property
    def size(self) -> tuple[int, int]:
        """The number of variables, and of clauses or rows."""
        formula = self._model.formula
        if self.kind == "SAT":
            return formula.size, len(formula.clauses)
        return len(formula.tops), len(formula.rows)

    def lines(self, format: str) -> Iterator[str]:
        small = self._reduction.graph
        remarks = [
            f"This has a solution exactly when sgon <= {self.k}. To turn one into a certificate:",
            f"sgon-sat decode FILE {self.k} SOLUTION {self._options}",
            "The variables' names use these numbers for the vertices:",
            *(f"vertex {v} {json.dumps(name)}" for v, name in enumerate(small.names)),
        ]
        return (f"{line}\n" for line in FORMATS[format][1](self._model.formula, remarks))

    def decode(self, answer: Answer) -> dict[str, Any] | None:
        """A certificate for the input graph, or None if the solver gave none and claims none."""
        numbers = range(1, self.size[0] + 1)
        values = [answer.values.get(number, 0) for number in numbers]
        literals = frozenset(
            number if true else -number for number, true in zip(numbers, values, strict=True)
        )
        solution = literals if self.kind == "SAT" else values
        if all(number in numbers for number in answer.values) and self._model.formula.is_solved_by(solution):
            alpha = self._reduction.lift(self._model.decode(solution))
            return check_witness(self.graph, Witness(self.k, f"the {self.encoding} encoding", alpha), True)[1]
        if answer.verdict == "yes":
            raise CheckError(
                "not a solution",
                f"the values do not satisfy the formula for K = {self.k} and {self._options}; "
                "give decode the same graph, K and options as export",
            )
        return None


def exported(
    graph: Multigraph, k: int, format: str, encoding: str | None, reduce: bool
) -> tuple[str, str, tuple[int, int]]:
    """The text of the file, the encoding that was used, and the formula's size."""
    formula = OutsideFormula(graph, k, FORMATS[format][0], encoding, reduce)
    return "".join(formula.lines(format)), formula.encoding, formula.size


def decoded(
    graph: Multigraph, k: int, answer: Answer, encoding: str | None, reduce: bool
) -> dict[str, Any] | None:
    return OutsideFormula(graph, k, answer.kind, encoding, reduce).decode(answer)
