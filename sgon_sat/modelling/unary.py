"""Small non-negative integers in the order encoding: one literal for each statement "x ≥ j"."""

from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

from sgon_sat.modelling.cnf import FALSE, TRUE, Assignment, Cnf, Literal

Key = TypeVar("Key", bound=Hashable)


class Unary:
    """An integer from 0 to `top`."""

    def __init__(self, steps: Sequence[Literal]) -> None:
        self.steps = steps  # steps[j − 1] says "at least j"
        self.top = len(steps)

    def at_least(self, j: int) -> Literal:
        return TRUE if j <= 0 else FALSE if j > self.top else self.steps[j - 1]

    def at_most(self, j: int) -> Literal:
        return -self.at_least(j + 1)

    def value(self, assignment: Assignment) -> int:
        return sum(step in assignment for step in self.steps)


def integers(formula: Cnf, name: str, tops: dict[Key, int]) -> dict[Key, Unary]:
    """For each key, a new integer from 0 to `tops[key]`."""
    step = formula.variables(f"{name}_at_least", ((x, j) for x in tops for j in range(1, tops[x] + 1)))
    for x, j in step:
        if j > 1:
            formula.add(-step[x, j], step[x, j - 1])
    return {x: Unary([step[x, j] for j in range(1, top + 1)]) for x, top in tops.items()}


def times(factor: int, condition: Literal) -> Unary:
    """`factor` if the condition holds, and otherwise 0."""
    return Unary([condition] * factor)


def over_if(formula: Cnf, x: Unary, *conditions: Literal) -> Unary:
    """An integer that is at least x when all the conditions hold."""
    if FALSE in conditions:
        return Unary([])
    result = Unary(formula.auxiliary(x.top))
    unless = [-condition for condition in conditions]
    for step, result_step in zip(x.steps, result.steps, strict=True):
        formula.add(*unless, -step, result_step)
    return result


def under_if(formula: Cnf, x: Unary, condition: Literal) -> Unary:
    """An integer that is at most x, and is 0 unless the condition holds."""
    if condition == FALSE:
        return Unary([])
    result = Unary(formula.auxiliary(x.top))
    for step, result_step in zip(x.steps, result.steps, strict=True):
        formula.implies(result_step, (condition, step))
    return result


def over_sum(formula: Cnf, terms: Iterable[Unary], limit: int) -> Unary:
    """An integer that is at least the sum. It cannot pass `limit`, and so neither can the sum."""
    total = _totalizer(formula, [x for x in terms if x.top], limit, over=True)
    formula.add(total.at_most(limit))
    return total


def under_sum(formula: Cnf, terms: Iterable[Unary], limit: int) -> Unary:
    """An integer that is at most the sum. It can reach the sum or `limit`, whichever is less."""
    return _totalizer(formula, [x for x in terms if x.top], limit, over=False)


def _totalizer(formula: Cnf, terms: Sequence[Unary], limit: int, over: bool) -> Unary:
    """Adds neighbouring terms first (Bailleux and Boufkhad 2003), so keep related terms together."""
    if len(terms) <= 1:
        return terms[0] if terms else Unary([])
    x = _totalizer(formula, terms[: len(terms) // 2], limit, over)
    y = _totalizer(formula, terms[len(terms) // 2 :], limit, over)
    total = Unary(formula.auxiliary(min(x.top + y.top, limit)))
    xs, ys, sums = ([TRUE, *z.steps, FALSE] for z in (x, y, total))  # indexed by "at least"
    if over:  # x ≥ i and y ≥ j give total ≥ i + j
        formula.clauses += [
            (-xs[i], -ys[j], sums[i + j])
            for i in range(x.top + 1)
            for j in range(i == 0, min(y.top, limit + 1 - i) + 1)
        ]
    else:  # x ≤ i and y ≤ j give total ≤ i + j
        formula.clauses += [
            (xs[i + 1], ys[j + 1], -sums[i + j + 1])
            for i in range(x.top + 1)
            for j in range(min(y.top + 1, total.top - i))
        ]
    return total
