"""Reading what an outside solver wrote. Nothing here is trusted: the values are checked afterwards."""

import math
import re
from typing import NamedTuple

from sgon_sat.core.errors import InputError

# The line by which a solver gives its verdict, in lower case. The first rule that fits any line counts.
VERDICTS = (
    ("SAT", "no", r"(s )?unsat(isfiable)?$"),
    ("SAT", "yes", r"(s )?sat(isfiable)?$"),
    ("SAT", "unknown", r"([sc] )?(unknown|indet(erminate)?)$"),
    ("ILP", "no", r"status: (integer empty|infeasible \(final\))$|s mip \d+ \d+ n\b"),  # GLPK's -o and -w
    ("ILP", "no", r"(integer )?infeasible - objective"),  # CBC
    ("ILP", "no", r"model status (infeasible|primal infeasible or unbounded)$"),  # HiGHS
    ("ILP", "no", r"solution status: infeasible$"),  # SCIP
    ("ILP", "yes", r"status: integer (non-)?optimal$|s mip \d+ \d+ [of]\b|optimal - objective"),
    ("ILP", "yes", r"(model status|solution status:) optimal"),
    ("ILP", "unknown", r"status: |s mip |stopped on |model status |solution status: "),
)
NAMED_VALUE = re.compile(r"(?:\*\* )?(?:\d+ )?x(\d{1,18}) (?:\* )?(\S+)")  # "x7 1", or a row of a report
NUMBERED_VALUE = re.compile(r"j (\d{1,18}) (\S+)$")  # GLPK's -w
LITERAL = re.compile(r"-?[0-9]{1,18}")


class Answer(NamedTuple):
    kind: str  # of the solver: "SAT" or "ILP"
    verdict: str  # what the solver says: "yes", "no" or "unknown"
    values: dict[int, int]  # by the variable's number, from 1. A variable that is missing is 0, or false.


def read_answer(path: str) -> Answer:
    """The answer in a file, or on standard input for `-`."""
    try:
        with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
            data = file.read()
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror}") from error
    text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", errors="replace")
    lines = [" ".join(line.lower().split()) for line in text.split("\n")]
    if "model status" in lines[:-1]:  # HiGHS puts the status on the next line
        at = lines.index("model status")
        lines[at : at + 2] = [f"model status {lines[at + 1]}", ""]
    if any(re.match(r"p cnf |subject to$|endata$", line) for line in lines):
        raise InputError(f"{path}: this is a formula; decode needs a solver's answer to it")

    kind, verdict = _verdict(lines, path)
    if verdict == "no" or (kind, verdict) == ("SAT", "unknown"):
        return Answer(kind, verdict, {})
    return Answer(kind, verdict, _literals(lines, path) if kind == "SAT" else _columns(lines, path))


def _verdict(lines: list[str], path: str) -> tuple[str, str]:
    for kind, verdict, pattern in VERDICTS:
        if any(map(re.compile(pattern).match, lines)):
            return kind, verdict
    if any(map(NAMED_VALUE.match, lines)):  # some solvers write only the values
        return "ILP", "yes"
    if any(re.match(r"(v )?-?\d+ -?\d", line) for line in lines):
        return "SAT", "yes"
    raise InputError(f"{path}: not a solver's answer: it has neither a verdict nor values of variables")


def _literals(lines: list[str], path: str) -> dict[int, int]:
    """The `v` lines of the SAT competitions, or MiniSat's bare numbers."""
    values: dict[int, int] = {}
    for number, line in enumerate(lines, 1):
        if re.match(r"v |-?\d", line):
            for word in line.removeprefix("v ").split():
                if not LITERAL.fullmatch(word):
                    raise InputError(f"{path}:{number}: {word[:20]!r} is not a literal")
                literal = int(word)
                if literal and values.setdefault(abs(literal), int(literal > 0)) != (literal > 0):
                    raise InputError(f"{path}:{number}: variable {abs(literal)} is both true and false")
    if not values:
        raise InputError(f"{path}: the solver says satisfiable but gives no model; let it print one")
    return values


def _columns(lines: list[str], path: str) -> dict[int, int]:
    values: dict[int, int] = {}
    for number, line in enumerate(lines, 1):
        if match := NAMED_VALUE.match(line) or NUMBERED_VALUE.match(line):
            try:
                value = float(match[2])
            except ValueError:
                value = math.nan
            if not math.isfinite(value):
                raise InputError(f"{path}:{number}: {match[2][:20]!r} is not a number")
            values.setdefault(int(match[1]), round(value))  # a second mention is a dual value
    return values
