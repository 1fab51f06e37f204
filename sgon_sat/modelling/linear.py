"""Integer linear programs with named groups of variables, and what an encoding may ask of an ILP solver.

Every variable is a bounded integer and every coefficient an integer, so a solution can be checked exactly.
There is no objective: a program only asks whether its rows can all hold.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from typing import NamedTuple, Protocol, TypeVar

from sgon_sat.modelling.cnf import variable_name

Values = Sequence[int]  # one for each column
Key = TypeVar("Key", bound=Hashable)


class Linear:
    """Σ coefficient · variable + constant. Comparing two gives a `Row`."""

    __slots__ = ("constant", "terms")

    def __init__(self, terms: Mapping[int, int], constant: int = 0) -> None:
        self.terms, self.constant = terms, constant  # terms[column] is its coefficient

    def __add__(self, other: "Linear | int") -> "Linear":
        return total((self, other))

    __radd__ = __add__

    def __sub__(self, other: "Linear | int") -> "Linear":
        return self + -1 * other

    def __rsub__(self, other: int) -> "Linear":
        return other + -1 * self

    def __rmul__(self, factor: int) -> "Linear":
        return Linear({column: factor * c for column, c in self.terms.items()}, factor * self.constant)

    def __le__(self, other: "Linear | int") -> "Row":
        return (self - other)._row("<=")

    def __ge__(self, other: "Linear | int") -> "Row":
        return (self - other)._row(">=")

    def equals(self, other: "Linear | int") -> "Row":
        return (self - other)._row("=")

    def _row(self, sense: str) -> "Row":
        return Row({column: c for column, c in self.terms.items() if c}, sense, -self.constant)

    def value(self, values: Values) -> int:
        return self.constant + sum(c * values[column] for column, c in self.terms.items())


ZERO, ONE = Linear({}), Linear({}, 1)


def total(parts: Iterable[Linear | int]) -> Linear:
    terms: dict[int, int] = {}
    constant = 0
    for part in parts:
        if isinstance(part, int):
            constant += part
        else:
            constant += part.constant
            for column, c in part.terms.items():
                terms[column] = terms.get(column, 0) + c
    return Linear(terms, constant)


class Row(NamedTuple):
    terms: Mapping[int, int]
    sense: str  # "<=", ">=" or "="
    bound: int

    def holds(self, values: Values) -> bool:
        left = Linear(self.terms).value(values)
        return left == self.bound or self.sense == ("<=" if left < self.bound else ">=")

    def __bool__(self) -> bool:
        raise TypeError("a row has no truth value: write a <= x <= b as two rows")


class Program:
    """A program under construction. Column j is an integer from 0 to `tops[j]`."""

    def __init__(self) -> None:
        self.tops: list[int] = []
        self.rows: list[Row] = []
        self._groups: list[tuple[str, Iterable[Hashable]]] = []

    def integers(self, name: str, tops: Mapping[Key, int]) -> dict[Key, Linear]:
        """For each key, a new integer from 0 to `tops[key]`. Any other key raises `KeyError`."""
        group = {key: Linear({column: 1}) for column, key in enumerate(tops, len(self.tops))}
        self.tops += tops.values()
        self._groups.append((name, tuple(group)))
        return group

    def binaries(self, name: str, keys: Iterable[Key]) -> dict[Key, Linear]:
        return self.integers(name, dict.fromkeys(keys, 1))

    def add(self, *rows: Row) -> None:
        """Requires all of the rows."""
        for row in rows:
            if row.terms:
                self.rows.append(row)
            elif not row.holds(()):  # solvers and file formats differ on rows without variables
                self.rows.append(Row({0: 1}, "<=", -1))

    def having(self, rows: Iterable[Row]) -> "Program":
        """A copy that also requires these rows."""
        other = copy(self)
        other.rows = [*self.rows, *rows]
        return other

    def names(self) -> Iterator[str]:
        """The name of each column."""
        return (variable_name(name, key) for name, keys in self._groups for key in keys)

    def is_solved_by(self, values: Values) -> bool:
        in_range = all(0 <= value <= top for value, top in zip(values, self.tops, strict=True))
        return in_range and all(row.holds(values) for row in self.rows)


class IlpBackend(Protocol):
    def solve(self, program: Program) -> Values | None:
        """A solution, or None if the solver has shown that there is none. Otherwise raises `SolverError`."""
