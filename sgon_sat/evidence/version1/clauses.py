"""Clauses, and small integers with one literal for each statement "x ≥ j". Frozen."""

from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

Literal = int
TRUE: Literal = 1
FALSE: Literal = -TRUE

Key = TypeVar("Key", bound=Hashable)


class Integer:
    """An integer from 0 to `top`."""

    def __init__(self, steps: Sequence[Literal]) -> None:
        self.steps, self.top = steps, len(steps)

    def at_least(self, j: int) -> Literal:
        return TRUE if j <= 0 else FALSE if j > self.top else self.steps[j - 1]

    def at_most(self, j: int) -> Literal:
        return -self.at_least(j + 1)


class Formula:
    """Variable 1 is `TRUE`. The clauses of each derived integer hold when it has its exact value."""

    def __init__(self) -> None:
        self.size = 1  # the number of variables
        self.clauses: list[tuple[Literal, ...]] = [(TRUE,)]

    def variables(self, keys: Iterable[Key]) -> dict[Key, Literal]:
        group = {key: variable for variable, key in enumerate(keys, self.size + 1)}
        self.size += len(group)
        return group

    def add(self, *literals: Literal) -> None:
        if TRUE not in literals:
            self.clauses.append(tuple(x for x in dict.fromkeys(literals) if x != FALSE) or (FALSE,))

    def implies(self, premise: Literal, conclusions: Iterable[Literal]) -> None:
        for conclusion in conclusions:
            self.add(-premise, conclusion)

    def integer(self, top: int) -> Integer:
        x = Integer(list(self.variables(range(top)).values()))
        for j in range(1, top):
            self.add(-x.at_least(j + 1), x.at_least(j))
        return x

    def over_if(self, x: Integer, *conditions: Literal) -> Integer:
        """At least x when all the conditions hold."""
        y = self.integer(x.top)
        for j in range(1, x.top + 1):
            self.add(*(-condition for condition in conditions), -x.at_least(j), y.at_least(j))
        return y

    def under_if(self, x: Integer, condition: Literal) -> Integer:
        """At most x, and 0 unless the condition holds."""
        y = self.integer(x.top)
        for j in range(1, x.top + 1):
            self.implies(y.at_least(j), (condition, x.at_least(j)))
        return y

    def over_sum(self, terms: Sequence[Integer], limit: int) -> Integer:
        """At least the sum, which therefore may not pass `limit`."""
        if len(terms) <= 1:
            total = terms[0] if terms else Integer([])
            self.add(total.at_most(limit))
            return total
        x, y = self.over_sum(terms[: len(terms) // 2], limit), self.over_sum(terms[len(terms) // 2 :], limit)
        total = self.integer(min(x.top + y.top, limit))
        for i in range(x.top + 1):
            for j in range(min(y.top, limit + 1 - i) + 1):
                self.add(-x.at_least(i), -y.at_least(j), total.at_least(i + j))
        return total

    def under_sum(self, terms: Sequence[Integer], limit: int) -> Integer:
        """At most the sum, which it can equal if that is at most `limit`."""
        if len(terms) <= 1:
            return terms[0] if terms else Integer([])
        x, y = (
            self.under_sum(terms[: len(terms) // 2], limit),
            self.under_sum(terms[len(terms) // 2 :], limit),
        )
        total = self.integer(min(x.top + y.top, limit))
        for i in range(x.top + 1):
            for j in range(y.top + 1):
                self.add(-x.at_most(i), -y.at_most(j), total.at_most(i + j))
        return total
