"""A refutation as files for outside checkers: DIMACS with LRAT for cake_lpr, or with DRAT for drat-trim."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from io import BytesIO
from pathlib import Path

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.lrat import Clause, check_refutation, parse_step
from sgon_sat.evidence.version1.clauses import Formula
from sgon_sat.files import FilePath, Kind, Output, reporting

NAMES = ("formula.cnf", "proof.lrat", "proof.drat")


def claim_folder(folder: FilePath, force: bool, inputs: Iterable[object]) -> None:
    """Raises `InputError` unless `export_refutation` may write there."""
    if os.path.isdir(folder):
        is_ours = _holds_an_export(folder)
        for name in NAMES:
            Output(os.path.join(folder, name), Kind("export", lambda _: is_ours), force, inputs)


def _holds_an_export(folder: FilePath) -> bool:
    """Outside checkers allow no mark in these files. So they are known by fitting each other exactly."""
    with suppress(OSError, ValueError, CheckError):
        formula, lrat, drat = (Path(folder, name).read_bytes() for name in NAMES)
        clauses = [tuple(map(int, line.split()[:-1])) for line in formula.splitlines()[1:]]
        check_refutation(clauses, BytesIO(lrat))
        return drat.decode() == "".join(_drat(lrat))
    return False


def export_refutation(folder: FilePath, formula: Formula, proof: bytes) -> None:
    """The proof must have been checked, and the folder claimed."""
    with reporting(folder, "make the folder"):
        os.makedirs(folder, exist_ok=True)
    lrat = (b" ".join(step.split()) + b"\n" for step in _steps(proof))
    contents = map(str.encode, dimacs(formula)), lrat, map(str.encode, _drat(proof))
    for name, content in zip(NAMES, contents, strict=True):
        Output(os.path.join(folder, name), Kind("export", bool)).write(content)


def dimacs(formula: Formula) -> Iterator[str]:
    yield f"p cnf {formula.size} {len(formula.clauses)}\n"
    yield from map(_line, formula.clauses)


def _steps(proof: bytes) -> Iterator[bytes]:
    return filter(bytes.strip, BytesIO(proof))


def _drat(proof: bytes) -> Iterator[str]:
    """The same lemmas, without their numbers and hints."""
    lemmas: dict[int, Clause] = {}
    for number, clause, hints in map(parse_step, _steps(proof)):
        if clause is None:
            yield from (f"d {_line(lemmas.pop(forgotten))}" for forgotten in hints if forgotten in lemmas)
        else:
            lemmas[number] = clause
            yield _line(clause)


def _line(clause: Clause) -> str:
    return " ".join(map(str, (*clause, 0))) + "\n"
