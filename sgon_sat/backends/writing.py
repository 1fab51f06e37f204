"""Formulas as DIMACS CNF, and programs as LP or MPS. Each writer yields lines.

PuLP's writers are not used: what they write differs between its versions, and they have no comments.
"""

from collections.abc import Iterable, Iterator, Sequence
from textwrap import wrap

from sgon_sat.modelling.cnf import FALSE, Cnf, Literal
from sgon_sat.modelling.linear import Program

TERMS_PER_LINE = 8  # some readers of LP files have a short line buffer
SENSES = {"<=": "L", ">=": "G", "=": "E"}


def dimacs(formula: Cnf, remarks: Iterable[str]) -> Iterator[str]:
    yield from _comments("c", remarks)
    yield from (f"c variable {variable} {name}" for variable, name in formula.names())
    yield from bare_dimacs(formula.size, formula.clauses)


def bare_dimacs(variables: int, clauses: Sequence[Sequence[Literal]]) -> Iterator[str]:
    yield f"p cnf {variables} {len(clauses)}"
    yield from (" ".join(map(str, [*_written(clause), 0])) for clause in clauses)


def clauses(formula: Cnf) -> Iterator[list[Literal]]:
    """As the solver gets them, and so as its proof speaks of them."""
    return map(_written, formula.clauses)


def _written(clause: Sequence[Literal]) -> list[Literal]:
    return [literal for literal in clause if literal != FALSE] or [FALSE]


def lp(program: Program, remarks: Iterable[str]) -> Iterator[str]:
    """CPLEX's LP format. The objective, which is 0, mentions every column and so fixes their order."""
    columns = [f"x{j}" for j in range(1, len(program.tops) + 1)]
    yield from _comments("\\", [*remarks, *_legend(program)])
    yield "Minimize"
    yield from _folded(["cost:", *(f"+0 {column}" for column in columns)])
    yield "Subject To"
    for i, (terms, sense, bound) in enumerate(program.rows, 1):
        yield from _folded([f"r{i}:", *(f"{c:+} {columns[j]}" for j, c in terms.items()), f"{sense} {bound}"])
    yield "Bounds"
    yield from (f" 0 <= {column} <= {top}" for column, top in zip(columns, program.tops, strict=True))
    yield from ("General", *_folded(columns), "End")


def mps(program: Program, remarks: Iterable[str]) -> Iterator[str]:
    """The fields are in their fixed places and hold no spaces, so this is both fixed and free MPS."""
    rows = {f"r{i}": row for i, row in enumerate(program.rows, 1)}
    entries: list[list[tuple[str, int]]] = [[] for _ in program.tops]
    for name, row in rows.items():
        for j, c in row.terms.items():
            entries[j].append((name, c))

    yield from _comments("*", [*remarks, *_legend(program)])
    yield from ("NAME          SGON", "ROWS", " N  cost")
    yield from (f" {SENSES[row.sense]}  {name}" for name, row in rows.items())
    yield from ("COLUMNS", "    MARKER    'MARKER'                 'INTORG'")
    for j, column in enumerate(entries, 1):
        yield from (_card("", f"x{j}", name, c) for name, c in column or [("cost", 0)])
    yield from ("    MARKER    'MARKER'                 'INTEND'", "RHS")
    yield from (_card("", "RHS", name, row.bound) for name, row in rows.items() if row.bound)
    yield "BOUNDS"
    yield from (_card("UP" if top else "FX", "BOUND", f"x{j}", top) for j, top in enumerate(program.tops, 1))
    yield "ENDATA"


def _card(kind: str, first: str, second: str, value: int) -> str:
    return f" {kind:2} {first:8}  {second:8}  {value:12}"


def _legend(program: Program) -> Iterator[str]:
    return (f"variable x{j} {name}" for j, name in enumerate(program.names(), 1))


def _comments(mark: str, remarks: Iterable[str]) -> Iterator[str]:
    """Lines of at most 80 characters, which is all that fixed MPS allows."""
    for remark in remarks:
        lines = wrap(remark, 78, subsequent_indent="  ", break_on_hyphens=False) if remark[78:] else [remark]
        yield from (f"{mark} {line}" for line in lines)


def _folded(items: list[str]) -> Iterator[str]:
    for start in range(0, len(items), TERMS_PER_LINE):
        yield ("   " if start else " ") + " ".join(items[start : start + TERMS_PER_LINE])
