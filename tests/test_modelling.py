"""Formulas, unary counters and linear programs."""

from itertools import product

import pytest

from sgon_sat.backends.sat import PySat
from sgon_sat.modelling.cnf import FALSE, TRUE, Cnf
from sgon_sat.modelling.linear import ONE, Program, total
from sgon_sat.modelling.unary import Unary, integers, over_sum, under_sum


def exactly(x, value):
    return [x.at_least(value), x.at_most(value)]


def test_a_mistyped_key_is_no_new_variable():
    for group in (Cnf().variables("x", [(0, 1)]), Program().binaries("x", [(0, 1)])):
        with pytest.raises(KeyError):
            group[1, 0]


@pytest.mark.parametrize("limit", range(7))
def test_sums_allow_exactly_what_they_promise(limit):
    tops = {"a": 2, "b": 1, "c": 2}
    over, under = Cnf(), Cnf()
    xs, ys = integers(over, "x", tops).values(), integers(under, "y", tops).values()
    high, low = over_sum(over, xs, limit), under_sum(under, ys, limit)
    above, below = PySat().open(over), PySat().open(under)
    for *values, j in product(range(3), range(2), range(3), range(7)):
        given = [literal for x, value in zip(xs, values, strict=True) for literal in exactly(x, value)]
        assert bool(above.solve([*given, high.at_most(j)])) == (sum(values) <= min(j, limit))
        given = [literal for y, value in zip(ys, values, strict=True) for literal in exactly(y, value)]
        assert bool(below.solve([*given, low.at_least(j)])) == (j <= min(sum(values), limit))


def test_an_impossible_bound_is_a_formula_without_models():
    formula = Cnf()
    over_sum(formula, [Unary([TRUE, TRUE])], 1)
    assert PySat().open(formula).solve() is None


def test_an_empty_clause_is_false():
    formula = Cnf()
    formula.add()
    assert formula.clauses[-1] == (FALSE,) and not formula.is_solved_by(frozenset([TRUE]))


def test_rows_are_checked_exactly():
    program = Program()
    x, y = program.integers("x", {0: 3, 1: 2}).values()
    program.add(2 * x - y >= 1, 4 - x >= y, total([x, y, 1]).equals(2 * y + 1), ONE <= 1)
    solutions = [values for values in product(range(-1, 5), repeat=2) if program.is_solved_by(values)]
    assert solutions == [(1, 1), (2, 2)]
    program.add(ONE <= 0)
    assert not any(map(program.is_solved_by, solutions))


def test_a_chained_comparison_is_refused():
    x = Program().binaries("x", [0])[0]
    with pytest.raises(TypeError):
        _ = 0 <= x <= 1
