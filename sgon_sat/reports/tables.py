"""One table, as aligned text, CSV, LaTeX or Markdown. Text from the input stays text in them all."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, islice
from typing import IO, NamedTuple

from sgon_sat.drawing.latex import latex
from sgon_sat.files import printable

Cell = str | int | float | None

FORMULA_START = r'(?=[\s"]*[-=+@])'  # a spreadsheet would evaluate a cell that starts so
ROWS_ON_A_PAGE = 40  # a tabular does not break across pages


class Math(str):
    """A formula of our own, in LaTeX."""


class Figure(str):
    """Text that stands among numbers, and is aligned as they are."""


class Table(NamedTuple):
    header: Sequence[str]
    rows: Callable[[], Iterable[Sequence[Cell]]]  # may be called twice; a census is never held in memory


def write_text(table: Table, file: IO[str]) -> None:
    widths, is_text = list(map(len, table.header)), [False] * len(table.header)
    for row in table.rows():
        for i, cell in enumerate(row):
            widths[i] = max(widths[i], len(_shown(cell)))
            is_text[i] |= type(cell) is str

    for row in chain([table.header], table.rows()):
        cells = zip(map(_shown, row), widths, is_text, strict=True)
        line = "  ".join(cell.ljust(width) if left else cell.rjust(width) for cell, width, left in cells)
        print(line.rstrip(), file=file)


def _shown(cell: Cell) -> str:
    if cell is None:
        return ""
    return f"{cell:.3f}" if isinstance(cell, float) else printable(str(cell))


def write_csv(table: Table, file: IO[str]) -> None:
    for row in chain([table.header], table.rows()):
        print(",".join(map(_csv, row)) or '""', file=file)


def _csv(cell: Cell) -> str:
    """The csv module cannot be told to quote a semicolon."""
    text = inert(cell) if isinstance(cell, str) else "" if cell is None else str(cell)
    return '"' + text.replace('"', '""') + '"' if "," in text or ";" in text or '"' in text else text


def inert(text: str) -> str:
    """In many countries a spreadsheet ends a cell at a semicolon, and quotes within a line do not stop it.

    >>> inert("=a;+b")
    "'=a;'+b"
    """
    return re.sub(r"(?:^|(?<=;))" + FORMULA_START, "'", printable(text))


def as_typed(cell: str) -> str:
    """What `inert` was given."""
    return re.sub(r"(?:^|(?<=;))'" + FORMULA_START, "", cell)


def _text_columns(table: Table) -> list[bool]:
    is_text = [False] * len(table.header)
    for row in table.rows():
        is_text = [left or type(cell) is str for left, cell in zip(is_text, row, strict=True)]
    return is_text


def write_markdown(table: Table, file: IO[str]) -> None:
    """As GitHub and pandoc read it."""
    rule = ["---" if left else "--:" for left in _text_columns(table)]
    for cells in chain([map(_markdown, table.header), rule], (map(_markdown, row) for row in table.rows())):
        print("|", " | ".join(cells), "|", file=file)


def _markdown(cell: Cell) -> str:
    return re.sub(r"[\\`*_\[\]<&|~^$@]", r"\\\g<0>", _shown(cell))


def write_latex(table: Table, file: IO[str]) -> None:
    """Needs no package."""
    is_text = _text_columns(table)
    header, rows = " & ".join(map(_latex, table.header)), iter(table.rows())
    while page := list(islice(rows, ROWS_ON_A_PAGE)):
        print(rf"\begin{{tabular}}{{{''.join('l' if left else 'r' for left in is_text)}}}", file=file)
        print(r"\hline", rf"{header} \\", r"\hline", sep="\n", file=file)
        for row in page:
            print(" & ".join(map(_latex, row)), r"\\", file=file)
        print(r"\hline", r"\end{tabular}", r"\medskip", "", sep="\n", file=file)


def _latex(cell: Cell) -> str:
    if isinstance(cell, Math):
        return f"${cell}$"
    return latex(_shown(cell))


WRITERS = {"table": write_text, "csv": write_csv, "latex": write_latex, "markdown": write_markdown}


def write_tables(tables: Iterable[Table], form: str, file: IO[str]) -> None:
    for number, table in enumerate(tables):
        file.write("\n" if number else "")
        WRITERS[form](table, file)
