"""CNF formulas with named groups of variables."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import combinations
from typing import TypeVar

Literal = int  # a variable's number, or its negation
Assignment = frozenset[Literal]  # the literals that are true

TRUE: Literal = 1
FALSE: Literal = -TRUE

Key = TypeVar("Key", bound=Hashable)


class Cnf:
    """A formula under construction. Variable 1 is the constant `TRUE`."""

    def __init__(self) -> None:
        self.size = 1  # the number of variables
        self.clauses: list[Sequence[Literal]] = [(TRUE,)]
        self._groups: list[tuple[str, Iterable[tuple[Hashable, Literal]]]] = []

    def variables(self, name: str, keys: Iterable[Key]) -> dict[Key, Literal]:
        """One new variable for each key. Any other key raises `KeyError`, so a typo is no free variable."""
        group = {key: variable for variable, key in enumerate(dict.fromkeys(keys), self.size + 1)}
        self.size += len(group)
        self._groups.append((name, group.items()))
        return group

    def auxiliary(self, count: int) -> list[Literal]:
        """New variables without names, for counters and the like."""
        self.size += count
        return list(range(self.size - count + 1, self.size + 1))

    def add(self, *literals: Literal) -> None:
        """Requires at least one of the literals."""
        if TRUE not in literals:
            self.clauses.append(literals or (FALSE,))

    def implies(self, premise: Literal, conclusions: Iterable[Literal]) -> None:
        """Requires all of the conclusions whenever the premise holds."""
        self.clauses += [(-premise, literal) for literal in conclusions if literal != TRUE]

    def equal_if(self, premise: Literal, x: Literal, y: Literal) -> None:
        """Requires x and y to agree whenever the premise holds."""
        self.add(-premise, -x, y)
        self.add(-premise, x, -y)

    def at_most_one(self, literals: Iterable[Literal]) -> None:
        for x, y in combinations(literals, 2):
            self.add(-x, -y)

    def names(self) -> Iterator[tuple[Literal, str]]:
        """Each named variable, with its name."""
        yield TRUE, "true"
        for name, group in self._groups:
            for key, variable in group:
                yield variable, variable_name(name, key)

    def is_solved_by(self, assignment: Assignment) -> bool:
        return not any(map(assignment.isdisjoint, self.clauses))


def variable_name(group: str, key: Hashable) -> str:
    return f"{group}[{', '.join(map(str, key)) if type(key) is tuple else key}]"
