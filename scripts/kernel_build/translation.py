"""Writes a program for Cython. Annotations become declarations, and a few idioms are spelled its way."""

import ast
from collections.abc import Iterator
from textwrap import indent
from typing import Any

from kernel_build.inference import NARROW, Types, infallible
from kernel_build.program import Program, fields, is_python, methods

HEAD = """\
# cython: language_level=3, infer_types=True, auto_pickle=False, binding=False, annotation_typing=False
# cython: emit_code_comments=False
include "native.pxi"
"""
OF_VECTORS = {"len": "{}.length()", "list": "[item_ for item_ in {}]", "frozen": "{}.frozen()"}
OF_VECTORS["set"] = "{{item_ for item_ in {}}}"
CONVERSIONS = {"int": "(<long>({}))", "float": "(<double>({}))", "bool": "(True if {} else False)"}
IN_CPP = {"bint": "int", "u8": "uint8_t", "i32": "int32_t", "u64": "uint64_t"}


def translated(program: Program) -> str:
    return "\n".join(_Writer(program).lines()) + "\n"


class _Writer:
    def __init__(self, program: Program) -> None:
        holders = {method: name for name, node in program.classes.items() for method in methods(node)}
        holders |= dict.fromkeys(program.functions.values(), "")
        self._types = {function: Types(program, function, holder) for function, holder in holders.items()}
        self._program, self._infallible = program, infallible(program, self._types)

    def lines(self) -> Iterator[str]:
        program = self._program
        yield HEAD
        for record in program.records.values():
            yield from self._record(record)
        yield from (f"cdef class {name}" for name in program.classes)
        for node in program.statements:
            if isinstance(node, ast.ClassDef) and node.name in program.classes:
                yield from self._class(node)
            elif isinstance(node, ast.FunctionDef):
                yield self._function(node)
            else:
                yield ast.unparse(node)

    def _record(self, record: ast.ClassDef) -> Iterator[str]:
        """A named tuple becomes a C++ structure, which compares as the tuple does."""
        name, typed = record.name, [(self._program.spelled(kind), field) for field, kind in fields(record)]
        in_cpp = [(_in_cpp(kind), f"{field}_") for kind, field in typed]
        yield 'cdef extern from *:\n    """'
        yield f"    struct {name} {{"
        for kind, field in in_cpp:
            yield f"      {kind} {field}{{}};"
            yield f"      {name} with_{field}({kind} x) const {{ auto r = *this; r.{field} = x; return r; }}"
        same = " && ".join(f"{field} == o.{field}" for _, field in in_cpp)
        less = "".join(f"{field} != o.{field} ? {field} < o.{field} : " for _, field in in_cpp)
        yield f"      bool operator==(const {name}& o) const {{ return {same}; }}"
        yield f"      bool operator!=(const {name}& o) const {{ return !(*this == o); }}"
        yield f"      bool operator<(const {name}& o) const {{ return {less}false; }}"
        parameters, values = ", ".join(map(" ".join, in_cpp)), ", ".join(field for _, field in in_cpp)
        yield f'    }};\n    inline {name} new_{name}({parameters}) {{ return {{{values}}}; }}\n    """'
        yield f"    cppclass {name}:"
        for kind, field in typed:
            yield f'        {kind} {field} "{field}_"\n        {name} with_{field}_({kind})'
        yield from (f"        bint operator{sign}({name})" for sign in ("==", "!=", "<"))
        yield f"    {name} new_{name}({', '.join(map(' '.join, typed))})"

    def _class(self, node: ast.ClassDef) -> Iterator[str]:
        """Unless its `__init__` is exported, an object is made by a C function, which can take values."""
        program, name = self._program, node.name
        if self._is_final(name):
            yield "@cython.final"
        yield f"cdef class {name}({', '.join(map(ast.unparse, node.bases))}):".replace("()", "")
        yield from (f"    cdef {program.spelled(kind)} {field}" for field, kind in fields(node))
        yield from (indent(self._function(method, name), "    ") for method in methods(node))
        if start := _start(node):
            given = start.args.args[1:]
            yield f"cdef {name} new_{name}({self._parameters(given)}):"
            yield f"    cdef {name} made = {name}.__new__({name})"
            yield f"    made.start_{name}({', '.join(a.arg for a in given)})\n    return made"

    def _is_final(self, name: str) -> bool:
        return all(name not in map(ast.unparse, other.bases) for other in self._program.classes.values())

    def _function(self, function: ast.FunctionDef, holder: str = "") -> str:
        types, given = self._types[function], {"self", *(a.arg for a in function.args.args)}
        declared = [f"cdef {kind} {name}" for name, kind in types.variables.items() if name not in given]
        idioms = _Idioms(self._program, function, types)
        body = [ast.unparse(idioms.visit(statement)) for statement in function.body]
        name, parameters = function.name, self._parameters(function.args.args)
        if is_python(function):
            marks = [f"@{mark}\n" for mark in map(ast.unparse, function.decorator_list) if mark != "exported"]
            head = f"{''.join(marks)}def {name}({parameters}):"
        else:
            result = self._program.spelled(function.returns)
            name = f"start_{holder}" if name == "__init__" else name
            is_small = function in self._infallible and len(body) <= 5
            inline = "inline " if is_small and self._is_final(holder) else ""
            head = f"cdef {inline}{result} {name}({parameters}){self._errors(function, result)}:"
        return f"{head}\n" + indent("\n".join([*declared, *body]), "    ")

    def _errors(self, function: ast.FunctionDef, result: str) -> str:
        if function in self._infallible:
            return " noexcept"
        if result in ("int", "bint"):  # None and bool
            return " except -1"
        if result in ("long", "i32", "double"):
            return " except? -1"
        return " except *" if self._program.is_value(result) else ""

    def _parameters(self, given: list[ast.arg]) -> str:
        return ", ".join(
            f"{self._program.spelled(a.annotation)} {a.arg}" if a.annotation else a.arg for a in given
        )


class _Idioms(ast.NodeTransformer):
    """Each rewriting keeps the meaning that the Python has."""

    def __init__(self, program: Program, function: ast.FunctionDef, types: Types) -> None:
        self._program, self._function, self._types = program, function, types

    def visit(self, node: ast.AST) -> Any:
        program = self._program
        match node:  # these depend on types, and so are read before their parts are rewritten
            case ast.AnnAssign(target, _, value):
                return self.visit(ast.Assign([target], value, lineno=0)) if value else ast.Pass()
            case ast.Call(made, given) if (kind := program.spelled(made)).startswith("Vector["):
                match given:
                    case [] | [ast.List()]:
                        listed = [self.visit(item) for each in given for item in each.elts]  # type: ignore
                        return _code("{}.empty()" + ".plus({})" * len(listed), kind, *listed)
                    case [ast.BinOp(ast.List([item]), ast.Mult(), n)]:
                        return _code("{}.filled({}, {})", kind, self.visit(n), self.visit(item))
                return _code("{}.of({})", kind, self.visit(given[0]))
            case ast.Assert(test):
                failure = ast.Expr(_code("fail({})", repr(ast.unparse(test).encode())))
                return ast.If(ast.UnaryOp(ast.Not(), self.visit(test)), [failure], [])
            case ast.Delete([ast.Subscript(items, ast.Slice(ast.expr() as n))]) if self._is_vector(items):
                return ast.Expr(_code("{}.truncate({})", self.visit(items), self.visit(n)))
            case ast.Subscript(items, ast.UnaryOp(ast.USub(), ast.Constant(int(n)))) if self._is_vector(
                items
            ):
                return _code("{0}.at({0}.length() - {1})[0]", self.visit(items), str(n))
            case ast.Subscript(items, i) if self._is_vector(items):  # Cython lets a C++ reference dangle
                return _code("{}.at({})[0]", self.visit(items), self.visit(i))
            case ast.Call(ast.Name("len" | "list" | "set" | "frozen" as name), [items]) if self._is_vector(
                items
            ):
                return _code(OF_VECTORS[name], self.visit(items))
            case ast.Call(ast.Name("int" | "float" | "bool" as name), [value]) if self._is_value(value):
                return _code(CONVERSIONS[name], self.visit(value))
            case ast.BinOp(left, ast.Add() | ast.Sub() | ast.Mult() | ast.LShift()) if self._is_value(node):
                is_narrow = self._types.of[left] in NARROW or ast.unparse(left) in program.constants
                if (is_narrow or isinstance(left, ast.Constant)) and self._types.of[node] == "long":
                    return ast.BinOp(
                        _code(CONVERSIONS["int"], self.visit(left)), node.op, self.visit(node.right)
                    )
            case ast.For(ast.Tuple([i, x]), ast.Call(ast.Name("enumerate"), [of])) if self._is_vector(of):
                loop = ast.For(x, of, [ast.Expr(_code("{} += 1", i)), *node.body], [], lineno=0)
                return ast.If(ast.Constant(True), [ast.Expr(_code("{} = -1", i)), self.visit(loop)], [])
            case ast.For(_, ast.Name() | ast.Attribute() | ast.Subscript() as items) if self._is_vector(
                items
            ):
                node.iter = _code("{}.held()", self.visit(items))  # the loop keeps it alive
            case ast.AugAssign(target, op, value) if self._types.of.get(target) == "Set":
                method, value = _in_place(op, value)
                return ast.Expr(_code("{}.{}({})", self.visit(target), method, self.visit(value)))
        return self._rewritten(self.generic_visit(node))

    def _is_vector(self, node: ast.expr) -> bool:
        return self._types.of.get(node, "").startswith("Vector[")

    def _is_value(self, node: ast.expr) -> bool:
        return self._program.is_value(self._types.of.get(node, ""))

    def _rewritten(self, node: ast.AST) -> ast.AST:
        program = self._program
        match node:
            case ast.Name(name) if name in program.constants:
                return self._rewritten(ast.Constant(program.constants[name]))
            case ast.Constant(int(n)) if n >= 2**31 or n < 0:  # a long literal would be a Python object
                return _code(f"({n}{'UL' if n >= 2**63 else 'L'})")
            case ast.Return(None) if not is_python(self._function):
                return ast.Return(ast.Constant(0))
            case ast.Call(ast.Name(name) as made) if name in program.records or _start(
                program.classes.get(name)
            ):
                made.id = f"new_{name}"
            case ast.Call(ast.Attribute(record, "_replace"), [], changes):
                for change in changes:
                    record = _code("{}.with_{}_({})", record, str(change.arg), change.value)
                return record
            case ast.Call(ast.Attribute(ast.Call(ast.Name("super")), "__init__")):
                node.func = _code("self.start_{}", program.classes[self._types.variables["self"]].bases[0])
        return node


def _in_place(op: ast.operator, value: ast.expr) -> tuple[str, ast.expr]:
    """The method of `Set` that does so, and its argument. A wide set is slow to copy."""
    match op, value:
        case ast.BitOr(), ast.Call(ast.Name("only"), [v]):
            return "add", v
        case ast.BitAnd(), ast.UnaryOp(ast.Invert(), ast.Call(ast.Name("only"), [v])):
            return "remove", v
    return {ast.BitOr: "unite", ast.BitAnd: "intersect", ast.BitXor: "toggle"}[type(op)], value


def _start(node: ast.ClassDef | None) -> ast.FunctionDef | None:
    """Its `__init__`, unless that is exported."""
    return (
        next((m for m in methods(node) if m.name == "__init__" and not is_python(m)), None) if node else None
    )


def _code(pattern: str, *parts: ast.AST | str) -> ast.expr:
    """Cython that need not be Python. It is written out as it stands."""
    return ast.Name(pattern.format(*(x if isinstance(x, str) else ast.unparse(x) for x in parts)))


def _in_cpp(spelled: str) -> str:
    if spelled.startswith("Vector["):
        return f"Vector<{_in_cpp(spelled[7:-1])}>"
    return IN_CPP.get(spelled, spelled)
