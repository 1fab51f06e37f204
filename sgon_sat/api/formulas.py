"""The question "sgon ≤ k?" for an outside solver, and that solver's answer. See docs/encodings.md."""

from typing import Any

from sgon_sat.api.certificates import Rejected
from sgon_sat.api.keywords import in_keywords
from sgon_sat.backends.answers import read_answer
from sgon_sat.core.errors import CheckError
from sgon_sat.core.quantity import SGON
from sgon_sat.core.ranges import NATURAL, checked
from sgon_sat.core.subdivision import as_stored
from sgon_sat.encodings import solver_kind
from sgon_sat.exchange.round_trip import FORMATS, SEAL, Question, decoded, exported
from sgon_sat.execution.single import limited
from sgon_sat.files import FilePath, Output, ending_of
from sgon_sat.formats import as_multigraph
from sgon_sat.options import ENCODING, FILE, Options


def _question(graph: object, k: int, encoding: str | None, reduce: bool) -> tuple[str | None, Question]:
    ours, encoding = as_multigraph(graph), encoding and checked("encoding", ENCODING, encoding)
    model = SGON.definition.model(as_stored(ours))
    return ours.name, Question(model, checked("k", NATURAL, k), encoding, reduce)


def format_for(path: str, encoding: str | None) -> str:
    """The ending chooses it, or on standard output the encoding."""
    if path != "-":
        return ending_of(path, FORMATS)
    return "lp" if encoding and solver_kind(encoding) == "ILP" else "cnf"


@in_keywords()
def export(
    graph: object,
    k: int,
    path: FilePath,
    *,
    encoding: str | None = None,
    reduce: bool = True,
    force: bool = False,
    time_limit: float | None = None,
    memory_limit: float | None = None,
) -> dict[str, Any]:
    """Writes a .cnf, .lp or .mps file that has a solution exactly when sgon ≤ k. Gives the `--json` keys."""
    path, limits = checked("path", FILE, path), Options(time_limit=time_limit, memory_limit=memory_limit)
    name, question = _question(graph, k, encoding, reduce)
    format, output = format_for(str(path), encoding), Output(path, SEAL, force)
    content, used, (variables, constraints) = limited(limits, exported, question, format)
    output.write([content])
    about = {"name": name, "k": question.k, "encoding": used, "output": path}
    return about | {"variables": variables, "constraints": constraints}


@in_keywords()
def decode(
    graph: object,
    k: int,
    solution: FilePath,
    *,
    proof: FilePath | None = None,
    formula: FilePath | None = None,
    encoding: str | None = None,
    reduce: bool = True,
    time_limit: float | None = None,
    memory_limit: float | None = None,
) -> dict[str, Any]:
    """Checks what a solver wrote about an `export`. Gives the `--json` keys, and any `certificate`.

    The `answer` is "yes", "no" or "unknown". A solution or proof that does not fit raises `InputError`.
    """
    limits = Options(time_limit=time_limit, memory_limit=memory_limit)
    name, question = _question(graph, k, encoding, reduce)
    given = {"proof": proof, "formula": formula}
    beside = (None if path is None else checked(key, FILE, path) for key, path in given.items())
    answer = read_answer(checked("solution", FILE, solution), *beside)
    try:
        verdict, certificate = limited(limits, decoded, question, answer)
    except CheckError as error:
        raise Rejected(f"{solution}: {error}") from error
    return {
        "name": name,
        "n": question.graph.n,
        "m": question.graph.m,
        "k": question.k,
        "answer": verdict,
        "checked": verdict != "unknown",
        "upper": certificate and certificate["degree"],
        "solver_says": answer.verdict,
        "certificate": certificate,
    }
