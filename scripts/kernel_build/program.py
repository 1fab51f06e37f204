"""The modules of one extension, as one program, and what each of its names stands for."""

import ast
from collections.abc import Iterator
from pathlib import Path

NATIVE = "sgon_sat.kernel.native"
SCALARS = {"int": "long", "bool": "bint", "float": "double", "None": "int"}
SCALARS |= {name: name for name in ("u8", "i32", "u64", "Set")}
CONTAINERS = ("list", "dict", "set", "bytes", "bytearray", "str")  # Cython knows these Python types


class Unsupported(Exception):
    """The kernel has something in it that the build step does not translate."""


class Program:
    def __init__(self, root: Path, entry: str) -> None:
        self._root = root
        self.sources: list[Path] = []
        self.statements: list[ast.stmt] = []  # but for those that define constants, aliases and records
        self.constants: dict[str, int | float] = {}
        self.aliases: dict[str, ast.expr] = {}
        self.records: dict[str, ast.ClassDef] = {}  # the named tuples
        self.classes: dict[str, ast.ClassDef] = {}
        self.functions: dict[str, ast.FunctionDef] = {}
        self._homes: dict[str, str] = {}
        if not self._gather(entry):
            raise Unsupported(f"{entry} does not import {NATIVE}")

    def _gather(self, module: str) -> bool:
        """Takes in a module, after those that it imports, if it is part of the kernel."""
        path = self._root.joinpath(*module.split(".")).with_suffix(".py")
        if module == NATIVE or path in self.sources:
            return True
        body = ast.parse(path.read_text("utf-8")).body if path.exists() else []
        if not any(isinstance(node, ast.ImportFrom) and node.module == NATIVE for node in body):
            return False
        self.sources.append(path)
        for node in body:
            match node:
                case ast.ImportFrom(module="typing" | "math" | "collections.abc"):
                    pass  # these serve annotations, or are in native.pxi
                case ast.ImportFrom(module=str(other)) if self._gather(other):
                    pass
                case ast.Expr(ast.Constant()) | ast.If(test=ast.Name("TYPE_CHECKING")):
                    pass
                case _:
                    self._define(node, module)
        return True

    def _define(self, node: ast.stmt, module: str) -> None:
        for name in set(_defined(node)) - {"CAPACITIES"}:
            if self._homes.setdefault(name, module) != module:
                raise Unsupported(f"{module} and {self._homes[name]} both define {name}")
        match node:
            case ast.ClassDef(name=name, bases=[ast.Name("NamedTuple")]):
                self.records[name] = node
                return
            case ast.ClassDef(name=name, bases=bases) if all(ast.unparse(b) in self.classes for b in bases):
                self.classes[name] = node
            case ast.FunctionDef(name=name):
                self.functions[name] = node
            case ast.Assign([ast.Name(name)], ast.Subscript() as value) if not name.isupper():
                self.aliases[name] = value
                return
            case ast.Assign([ast.Name("CAPACITIES")]):
                return
            case ast.Assign() if numbers := self._numbers(node):
                self.constants |= numbers
                return
        self.statements.append(node)

    def _numbers(self, node: ast.Assign) -> dict[str, int | float]:
        """What an assignment defines, if that is numbers, and they follow from earlier ones."""
        values: dict[str, int | float] = {}
        try:
            exec(ast.unparse(node), dict(self.constants), values)
        except NameError:
            return {}
        return values if all(type(value) in (int, float) for value in values.values()) else {}

    def spelled(self, annotation: ast.expr | None) -> str:
        """The type, as Cython writes it."""
        match annotation:
            case ast.Constant(str(quoted)):
                return self.spelled(ast.parse(quoted, mode="eval").body)
            case ast.Name(name) if name in self.aliases:
                return self.spelled(self.aliases[name])
            case ast.Subscript(ast.Name("Vector"), item):
                return f"Vector[{self.spelled(item)}]"
            case ast.Subscript(ast.Name(name)) | ast.Name(name) if name in CONTAINERS:
                return name
            case ast.BinOp(left, ast.BitOr(), ast.Constant(None)) if self.spelled(left) in self.classes:
                return self.spelled(left)
            case ast.Name(name) if name in self.classes or name in self.records:
                return name
        return SCALARS.get(ast.unparse(annotation), "object") if annotation else "object"

    def is_value(self, spelled: str) -> bool:
        """Whether that type is no Python object."""
        return spelled in SCALARS.values() or spelled in self.records or spelled.startswith("Vector[")

    def is_native(self, spelled: str) -> bool:
        return self.is_value(spelled) or spelled in self.classes

    def lineage(self, name: str) -> list[ast.ClassDef]:
        """That class or record, and then its bases."""
        found = self.classes.get(name) or self.records.get(name)
        return [found, *(x for base in found.bases for x in self.lineage(ast.unparse(base)))] if found else []


def fields(node: ast.ClassDef) -> list[tuple[str, ast.expr]]:
    return [(ast.unparse(x.target), x.annotation) for x in node.body if isinstance(x, ast.AnnAssign)]


def methods(node: ast.ClassDef) -> list[ast.FunctionDef]:
    return [x for x in node.body if isinstance(x, ast.FunctionDef)]


def is_python(function: ast.FunctionDef) -> bool:
    """Whether it is called as any Python function is: it is exported, a property or a generator."""
    return bool(function.decorator_list) or any(
        isinstance(node, ast.Yield | ast.YieldFrom) for node in ast.walk(function)
    )


def hidden_init(node: ast.ClassDef | None) -> ast.FunctionDef | None:
    """Its `__init__`, unless that is exported."""
    found = (method for method in methods(node) if method.name == "__init__") if node else ()
    return next((method for method in found if not is_python(method)), None)


def _defined(node: ast.stmt) -> Iterator[str]:
    if isinstance(node, ast.ClassDef | ast.FunctionDef):
        yield node.name
    elif isinstance(node, ast.Assign):
        yield from (name.id for target in node.targets for name in ast.walk(target) if type(name) is ast.Name)
