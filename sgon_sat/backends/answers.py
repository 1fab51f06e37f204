"""Reading what an outside solver wrote. Nothing here is trusted: the values are checked afterwards."""

import re
from typing import NamedTuple

from sgon_sat.core.errors import InputError
from sgon_sat.files import read_bytes
from sgon_sat.formats.text import read_text

LARGEST = 1024  # megabytes, of a proof or an export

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
SIZES = (  # how some solvers repeat the size of what they read: CaDiCaL and Kissat, and GLPK
    r"^c .*'p cnf (?P<variables>\d{1,18}) (?P<rows>\d{1,18})'",
    r"^s mip (?P<rows>\d{1,18}) (?P<variables>\d{1,18}) ",
    r"^rows: (?P<rows>\d{1,18})\ncolumns: (?P<variables>\d{1,18})\b",
)
LITERAL = re.compile(r"-?[0-9]{1,18}")


class Answer(NamedTuple):
    kind: str  # of the solver: "SAT" or "ILP"
    verdict: str  # what the solver says: "yes", "no" or "unknown"
    values: dict[int, int]  # by the variable's number, from 1. A variable that is missing is 0, or false.
    size: tuple[int, int] | None  # of the formula that it read, if it says: variables, and clauses or rows
    proof: bytes | None  # LRAT
    export: bytes | None  # the file that it was given


def read_answer(path: str, proof_path: str | None = None, export_path: str | None = None) -> Answer:
    answer = parsed_answer(read_text(path), path)
    proof, export = (None if at is None else read_bytes(at, LARGEST) for at in (proof_path, export_path))
    if proof is not None and (answer.kind != "SAT" or b"\0" in proof):
        raise InputError(f"{proof_path}: a proof is a SAT solver's LRAT as text (cadical --lrat --no-binary)")
    return answer._replace(proof=proof, export=export)


def parsed_answer(text: str, path: str) -> Answer:
    lines = [" ".join(line.lower().split()) for line in text.splitlines()]
    if "model status" in lines[:-1]:  # HiGHS puts the status on the next line
        at = lines.index("model status")
        lines[at : at + 2] = [f"model status {lines[at + 1]}", ""]
    if any(re.match(r"p cnf |subject to$|endata$", line) for line in lines):
        raise InputError(f"{path}: this is a formula; a solver's answer to it is needed")

    kind, verdict = _verdict(lines, path)
    values = {}
    if verdict != "no" and (kind, verdict) != ("SAT", "unknown"):
        values = _literals(lines, path) if kind == "SAT" else _columns(lines, path)
    stated = next(filter(None, (re.search(size, "\n".join(lines), re.M) for size in SIZES)), None)
    size = (int(stated["variables"]), int(stated["rows"])) if stated else None
    return Answer(kind, verdict, values, size, None, None)


def _verdict(lines: list[str], path: str) -> tuple[str, str]:
    said = [(kind, verdict) for kind, verdict, rule in VERDICTS if any(map(re.compile(rule).match, lines))]
    if ("SAT", "yes") in said and ("SAT", "no") in said:
        raise InputError(f"{path}: the solver says both satisfiable and unsatisfiable")
    if said:
        return said[0]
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
            if not re.fullmatch(r"[-+]?(\d{1,99}\.?\d*|\.\d+)(e-\d+|e\+?0?\d{1,2})?", match[2]):
                raise InputError(f"{path}:{number}: {match[2][:20]!r} is not a number")
            values.setdefault(int(match[1]), round(float(match[2])))  # a second mention is a dual value
    return values
