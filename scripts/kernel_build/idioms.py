"""Spells the idioms of a function as Cython needs them. Each rewriting keeps the Python's meaning."""

import ast
from typing import Any

from kernel_build.inference import NARROW, Types
from kernel_build.program import Program, hidden_init, is_python

OF_VECTORS = {
    "len": "{}.length()",
    "list": "[item_ for item_ in {}]",
    "set": "{{item_ for item_ in {}}}",
    "frozen": "{}.frozen()",
}
OF_VALUES = {"int": "(<long>({}))", "float": "(<double>({}))", "bool": "(True if {} else False)"}
IN_PLACE = {ast.BitOr: "unite", ast.BitAnd: "intersect", ast.BitXor: "toggle"}


class Idioms(ast.NodeTransformer):
    def __init__(self, program: Program, function: ast.FunctionDef, types: Types) -> None:
        self._program, self._function, self._types = program, function, types

    def visit(self, node: ast.AST) -> Any:
        """A node's types are known only until its parts are rewritten."""
        rewritten = self._of_vectors(node) or self._of_values(node)
        return rewritten or self._of_names(self.generic_visit(node))

    def _of_vectors(self, node: ast.AST) -> ast.AST | None:
        def is_vector(part: ast.expr) -> bool:
            return self._types.of.get(part, "").startswith("Vector[")

        match node:
            case ast.Call(made, given) if (kind := self._program.spelled(made)).startswith("Vector["):
                return self._new_vector(kind, given[0] if given else ast.List([]))
            case ast.Call(ast.Name(name), [v]) if name in OF_VECTORS and is_vector(v):
                return self._code(OF_VECTORS[name], v)
            case ast.Delete([ast.Subscript(v, ast.Slice(ast.expr() as n, None, None))]) if is_vector(v):
                return ast.Expr(self._code("{}.truncate({})", v, n))
            case ast.Subscript(v, ast.UnaryOp(ast.USub(), ast.Constant() as n)) if is_vector(v):
                return self._code("{0}.at({0}.length() - {1})[0]", v, n)
            case ast.Subscript(v, i) if is_vector(v):  # by a pointer, since Cython lets a reference dangle
                return self._code("{}.at({})[0]", v, i)
            case ast.For(ast.Tuple([i, x]), ast.Call(ast.Name("enumerate"), [v]), body, []) if is_vector(v):
                start, step = (ast.Expr(self._code(pattern, i)) for pattern in ("{} = -1", "{} += 1"))
                loop = self.visit(ast.For(x, v, [step, *body], [], lineno=0))
                return ast.If(ast.Constant(True), [start, loop], [])
            case ast.For(_, ast.Name() | ast.Attribute() | ast.Subscript() as v) if is_vector(v):
                node.iter = self._code("{}.held()", v)  # so that it lasts as long as the loop
        return None

    def _new_vector(self, kind: str, given: ast.expr) -> ast.expr:
        match given:
            case ast.List(items):
                return self._code(f"{kind}.empty()" + ".plus({})" * len(items), *items)
            case ast.BinOp(ast.List([item]), ast.Mult(), n):
                return self._code(kind + ".filled({}, {})", n, item)
        return self._code(kind + ".of({})", given)

    def _of_values(self, node: ast.AST) -> ast.AST | None:
        kinds = self._types.of
        match node:
            case ast.AnnAssign(target, _, value):
                return self.generic_visit(ast.Assign([target], value, lineno=0)) if value else ast.Pass()
            case ast.Assert(test):
                failure = ast.Expr(ast.Name(f"fail({ast.unparse(test).encode()!r})"))
                return ast.If(ast.UnaryOp(ast.Not(), self.visit(test)), [failure], [])
            case ast.Call(ast.Name(name), [x]) if name in OF_VALUES and self._is_value(x):
                return self._code(OF_VALUES[name], x)
            case ast.BinOp(x, ast.Add() | ast.Sub() | ast.Mult() | ast.LShift()) if kinds.get(node) == "long":
                is_literal = isinstance(x, ast.Constant) or ast.unparse(x) in self._program.constants
                if is_literal or kinds.get(x) in NARROW:  # C would reckon in 32 bits
                    node.left = self._code(OF_VALUES["int"], x)
            case ast.AugAssign(target, op, value) if kinds.get(target) == "Set":  # a wide one is slow to copy
                match op, value:
                    case ast.BitOr(), ast.Call(ast.Name("only"), [v]):
                        return ast.Expr(self._code("{}.add({})", target, v))
                    case ast.BitAnd(), ast.UnaryOp(ast.Invert(), ast.Call(ast.Name("only"), [v])):
                        return ast.Expr(self._code("{}.remove({})", target, v))
                return ast.Expr(self._code(f"{{}}.{IN_PLACE[type(op)]}({{}})", target, value))
        return None

    def _is_value(self, node: ast.expr) -> bool:
        return self._program.is_value(self._types.of.get(node, "object"))

    def _of_names(self, node: ast.AST) -> ast.AST:
        program = self._program
        match node:
            case ast.Name(name) if name in program.constants:
                return self._of_names(ast.Constant(program.constants[name]))
            case ast.Constant(int(n)) if n >= 2**31 or n < 0:  # a long literal would be a Python object
                return ast.Name(f"({n}{'UL' if n >= 2**63 else 'L'})")
            case ast.Return(None) if not is_python(self._function):
                return ast.Return(ast.Constant(0))
            case ast.Call(ast.Name(name)) if name in program.records or hidden_init(
                program.classes.get(name)
            ):
                node.func = ast.Name(f"new_{name}")
            case ast.Call(ast.Attribute(record, "_replace"), [], changes):
                for change in changes:
                    record = self._code(f"{{}}.with_{change.arg}_({{}})", record, change.value)
                return record
            case ast.Call(ast.Attribute(ast.Call(ast.Name("super")), "__init__")):
                node.func = self._code(
                    "self.start_{}", program.classes[self._types.variables["self"]].bases[0]
                )
        return node

    def _code(self, pattern: str, *parts: ast.expr) -> ast.expr:
        """Cython that need not be Python, around these parts. It is written out as it stands."""
        return ast.Name(pattern.format(*(ast.unparse(self.visit(part)) for part in parts)))
