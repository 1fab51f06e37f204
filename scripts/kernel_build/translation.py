"""Writes a program for Cython. Its annotations become declarations."""

import ast
from collections.abc import Iterator
from textwrap import indent

from kernel_build.idioms import Idioms
from kernel_build.inference import Types, infallible
from kernel_build.program import Program, fields, hidden_init, is_python, methods

HEAD = """\
# cython: language_level=3, infer_types=True, auto_pickle=False, binding=False, annotation_typing=False
# cython: emit_code_comments=False
include "native.pxi"
"""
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
        if start := hidden_init(node):
            given = start.args.args[1:]
            yield f"cdef {name} new_{name}({self._parameters(given)}):"
            yield f"    cdef {name} made = {name}.__new__({name})"
            yield f"    made.start_{name}({', '.join(a.arg for a in given)})\n    return made"

    def _is_final(self, name: str) -> bool:
        return all(name not in map(ast.unparse, other.bases) for other in self._program.classes.values())

    def _function(self, function: ast.FunctionDef, holder: str = "") -> str:
        types, given = self._types[function], {"self", *(a.arg for a in function.args.args)}
        declared = [f"cdef {kind} {name}" for name, kind in types.variables.items() if name not in given]
        idioms = Idioms(self._program, function, types)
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


def _in_cpp(spelled: str) -> str:
    if spelled.startswith("Vector["):
        return f"Vector<{_in_cpp(spelled[7:-1])}>"
    return IN_CPP.get(spelled, spelled)
