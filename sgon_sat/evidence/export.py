"""A refutation as files for outside checkers: DIMACS with LRAT for cake_lpr, or with DRAT for drat-trim."""

import os
from collections.abc import Iterator
from io import BytesIO

from sgon_sat.core.errors import InputError
from sgon_sat.evidence.lrat import Clause, parse_step
from sgon_sat.evidence.version1.clauses import Formula
from sgon_sat.files import FilePath, atomic_write


def export_refutation(folder: FilePath, formula: Formula, proof: bytes) -> None:
    """Writes formula.cnf, proof.lrat and proof.drat. The proof must have been checked."""
    try:
        os.makedirs(folder, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot make the folder: {error.strerror}") from error
    with atomic_write(os.path.join(folder, "formula.cnf")) as file:
        file.writelines(dimacs(formula))
    with atomic_write(os.path.join(folder, "proof.lrat"), binary=True) as file:
        file.writelines(b" ".join(step.split()) + b"\n" for step in _steps(proof))
    with atomic_write(os.path.join(folder, "proof.drat")) as file:
        file.writelines(_drat(proof))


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
