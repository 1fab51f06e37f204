"""The conditions of `report --where`, such as "sgon < dgon and genus <= 6". They are parsed, never run."""

import ast
import operator
import re
from collections.abc import Callable, Collection
from typing import Any

from sgon_sat.core.errors import InputError

Lookup = Callable[[str], Any]  # None stands for "unknown"

OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    **{ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv},
    **{ast.FloorDiv: operator.floordiv, ast.Mod: operator.mod, ast.Eq: operator.eq, ast.NotEq: operator.ne},
    **{ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge},
}


class Condition:
    """
    >>> attains = Condition("sgon = (genus + 3) // 2", ["sgon", "genus"])
    >>> attains({"sgon": 4, "genus": 6}.get), attains({"genus": 6}.get)
    (True, None)
    """

    def __init__(self, text: str, names: Collection[str]) -> None:
        self._place, self._names = f"--where {text!r}", names
        python = text.strip().replace("≤", "<=").replace("≥", ">=").replace("≠", "!=")
        python = re.sub(r"""("[^"]*"|'[^']*')|(?<![<>=!])=(?!=)""", lambda match: match[1] or "==", python)
        try:
            self._tree = ast.parse(python, mode="eval").body
            self(lambda _: None)  # every part is evaluated, so this finds what is not allowed
        except (SyntaxError, RecursionError, MemoryError):
            raise InputError(f"{self._place}: it is not a condition like 'genus < 9 and n = 8'") from None

    def __call__(self, lookup: Lookup) -> bool | None:
        """None if it turns on a value that is not known."""
        try:
            if not isinstance(holds := self._value(self._tree, lookup), bool | None):
                raise TypeError("it compares nothing")
        except (TypeError, ArithmeticError) as error:
            raise InputError(f"{self._place}: {error}") from None
        return holds

    def _value(self, node: ast.expr, lookup: Lookup) -> Any:
        match node:
            case ast.Constant(value=int() | float() | str() as value):
                return value
            case ast.Name(id=name) if name in self._names:
                return lookup(name)
            case ast.Name(id=name):
                raise TypeError(f"these results have no {name}; they have {', '.join(self._names)}")
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return _applied(ast.Sub(), 0, self._value(operand, lookup))
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return _applied(ast.Eq(), False, self._value(operand, lookup))
            case ast.BinOp(left=left, op=op, right=right):
                return _applied(op, self._value(left, lookup), self._value(right, lookup))
            case ast.Compare(left=left, ops=ops, comparators=rights):
                terms = [self._value(term, lookup) for term in (left, *rights)]
                return joined(list(map(_applied, ops, terms, terms[1:])), decisive=False)
            case ast.BoolOp(op=op, values=values):
                return joined([self._value(term, lookup) for term in values], isinstance(op, ast.Or))
        raise TypeError(f"{ast.unparse(node)} is not allowed")


def _applied(op: ast.AST, x: Any, y: Any) -> Any:
    if type(op) not in OPERATORS:
        raise TypeError("the operators are + - * / // % = != < <= > >=, and, or, not")
    if x is None or y is None:
        return None
    if str in (type(x), type(y)) and not (isinstance(op, ast.cmpop) and type(x) is type(y)):
        raise TypeError("text can only be compared, and only with text")
    return OPERATORS[type(op)](x, y)


def joined(values: list[Any], decisive: bool) -> bool | None:
    """By "or" if one true value decides, and by "and" if one false value does."""
    if any(value is not None and bool(value) == decisive for value in values):
        return decisive
    return None if None in values else not decisive
