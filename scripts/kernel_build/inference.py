"""The type of each variable and expression of a function, and which functions cannot raise.

As for mypy, a variable has the type of its annotation, or else of its first value.
"""

import ast
from collections.abc import Iterable

from kernel_build.program import Program, fields, is_python, methods

RESULTS = dict.fromkeys(("len", "int", "size", "first"), "long") | dict.fromkeys(("bool", "has"), "bint")
RESULTS |= dict.fromkeys(("float", "exp", "log", "sqrt"), "double")
RESULTS |= dict.fromkeys(("Set", "only", "below", "as_set"), "Set")
RESULTS |= dict.fromkeys(("range", "members"), "Vector[long]")  # as far as a loop can tell
NARROW = ("bint", "u8", "i32")
OF_PYTHON = (ast.Raise, ast.Try, ast.With, ast.In, ast.NotIn, ast.Pow)


class Types:
    """Of one function. What is not known to be a value or an object of the kernel is an "object"."""

    def __init__(self, program: Program, function: ast.FunctionDef, holder: str) -> None:
        self._program = program
        self.of: dict[ast.AST, str] = {}
        self.called: set[ast.FunctionDef] = set()
        self.may_raise = is_python(function)
        self.variables = {a.arg: program.spelled(a.annotation) for a in function.args.args} | {"self": holder}
        for statement in function.body:
            self._statement(statement)

    def _statement(self, node: ast.AST) -> None:
        match node:
            case ast.Expr(ast.Constant()) | ast.Return(None):
                pass
            case ast.AnnAssign(ast.Name(name), annotation, value):
                self.variables[name] = self._program.spelled(annotation)
                self.may_raise |= not self._program.is_native(self.variables[name])
                self._statement(value or ast.Pass())
            case ast.Assign(targets, value):
                for target in targets:
                    self._assign(target, value)
            case ast.For(ast.Tuple([i, x]), ast.Call(ast.Name("enumerate"), [items]), body, []):
                self._bind(i, "long")
                self._statement(ast.For(x, items, body, []))
            case ast.For(target, items, body, otherwise):
                self._bind(target, _item(self._expression(items)))
                for statement in body + otherwise:
                    self._statement(statement)
            case ast.AugAssign(target, op, value):
                self._expression(ast.BinOp(target, op, value))
            case ast.expr():
                self._expression(node)
            case _:
                self.may_raise |= isinstance(node, OF_PYTHON)
                for part in ast.iter_child_nodes(node):
                    self._statement(part)

    def _assign(self, target: ast.expr, value: ast.expr) -> None:
        if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
            for pair in zip(target.elts, value.elts, strict=False):
                self._assign(*pair)
        else:
            self._bind(target, self._expression(value))

    def _bind(self, target: ast.expr, kind: str) -> None:
        if isinstance(target, ast.Name):
            self.variables.setdefault(target.id, "long" if kind in ("u8", "i32") else kind)
        self._expression(target)

    def _expression(self, node: ast.expr) -> str:
        kind = self.of[node] = self._kind(node)
        self.may_raise |= not self._program.is_native(kind)
        return kind

    def _kind(self, node: ast.expr) -> str:
        program = self._program
        match node:
            case ast.Name(name) if name in program.constants:
                return self._kind(ast.Constant(program.constants[name]))
            case ast.Name(name):
                return self.variables.get(name, "object")
            case ast.Constant(int(n)) if n >= 2**63:
                return "u64"
            case ast.Constant(value):
                return program.spelled(ast.Name(type(value).__name__)) if value is not None else "int"
            case ast.Attribute(holder, name):
                found = (kind for owner in self._owners(holder) for x, kind in fields(owner) if x == name)
                return program.spelled(next(found, None))
            case ast.Subscript(items, ast.Slice(ast.expr() as place, None, None) | place):
                self._expression(place)
                return _item(self._expression(items))
            case ast.NamedExpr(target, value):
                self._assign(target, value)
                return self.of[target]
            case ast.Call(callee, given, named):
                return self._call(callee, [*given, *(keyword.value for keyword in named)])
            case ast.BinOp(left, op, right):
                kind = _widest(map(self._expression, (left, right)))
                is_safe = isinstance(right, ast.Constant) or ast.unparse(right) in program.constants
                self.may_raise |= isinstance(op, ast.Div | ast.FloorDiv | ast.Mod) and not is_safe
                self._statement(op)
                if isinstance(op, ast.Div) and kind != "object":
                    return "double"
                return (
                    kind if kind != "bint" or isinstance(op, ast.BitAnd | ast.BitOr | ast.BitXor) else "long"
                )
            case ast.UnaryOp(ast.USub() | ast.Invert(), operand):
                return self._expression(operand)
            case ast.IfExp(test, one, other):
                self._expression(test)
                return _widest(map(self._expression, (one, other)))
            case ast.BoolOp(_, parts):
                kinds = set(map(self._expression, parts))
                return kinds.pop() if len(kinds) == 1 else "bint" if "bint" in kinds else "object"
            case ast.ListComp(item, loops) | ast.GeneratorExp(item, loops):
                outside = dict(self.variables)
                for loop in loops:
                    self._statement(ast.For(loop.target, loop.iter, list(map(ast.Expr, loop.ifs)), []))
                self._expression(item)
                self.variables = outside
                return "object"
        for part in ast.iter_child_nodes(node):
            self._statement(part)
        return "bint" if isinstance(node, ast.Compare | ast.UnaryOp) else "object"

    def _call(self, callee: ast.expr, given: list[ast.expr]) -> str:
        program = self._program
        if (made := program.spelled(callee)).startswith("Vector["):
            match given:
                case [ast.BinOp(ast.List([item]), ast.Mult(), n)]:
                    given = [item, n]
                case [ast.List(items)]:
                    given = items
        kinds, function = list(map(self._expression, given)), None
        match callee:
            case ast.Name(name) if name in RESULTS:
                return RESULTS[name]
            case _ if made.startswith("Vector[") or made in program.records or made in program.classes:
                self.may_raise |= made in program.classes
                return made
            case ast.Name("min" | "max" | "abs" | "reversed"):
                return _widest(kinds) if len(kinds) > 1 or callee.id not in ("min", "max") else "object"
            case ast.Name(name):
                function = program.functions.get(name)
            case ast.Attribute(holder, name):
                owners, kind = self._owners(holder), self.of[holder]
                function = next((m for owner in owners for m in methods(owner) if m.name == name), None)
                if not function and program.is_value(kind):  # a method of a vector or a record
                    return {"pop": _item(kind), "count": "long", "copy": kind, "_replace": kind}.get(
                        name, "int"
                    )
        if function is None:
            return "object"
        self.called.add(function)
        return program.spelled(function.returns)

    def _owners(self, node: ast.expr) -> list[ast.ClassDef]:
        return self._program.lineage(self._expression(node))


def infallible(program: Program, types: dict[ast.FunctionDef, Types]) -> set[ast.FunctionDef]:
    """Those that touch nothing of Python's and call only one another. No test need follow their calls."""
    alike = {function: each.called for function, each in types.items()}
    for name, holder in program.classes.items():  # a method and those that override it are declared alike
        for base in program.lineage(name)[1:]:
            for one, other in ((a, b) for a in methods(holder) for b in methods(base) if a.name == b.name):
                alike[one], alike[other] = alike[one] | {other}, alike[other] | {one}
    sure = {f for f in types if not types[f].may_raise and program.is_native(program.spelled(f.returns))}
    while doubtful := {function for function in sure if not alike[function] <= sure}:
        sure -= doubtful
    return sure


def _item(kind: str) -> str:
    return kind[7:-1] if kind.startswith("Vector[") else "object"


def _widest(given: Iterable[str]) -> str:
    kinds = set(given)
    if len(kinds) == 1:
        return "long" if kinds <= {"u8", "i32"} else kinds.pop()
    if not kinds <= {*NARROW, "long", "u64", "double"}:
        return "object"
    return next((kind for kind in ("double", "u64") if kind in kinds), "long")
