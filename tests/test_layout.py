"""The package is laid out as docs/development.md says."""

import ast
import re
import subprocess
import sys

from helpers import ROOT

from sgon_sat.core.invariant import BUILT_IN
from sgon_sat.formats.signatures import READERS
from sgon_sat.options import FORMATS

PACKAGE = ROOT / "sgon_sat"
TABLE = (ROOT / "docs/development.md").read_text().partition("| Layer | Holds |")[2].partition("\n\n")[0]
LAYERS = [name for row in TABLE.splitlines()[2:] for name in re.findall(r"`(\w+)", row.split("|")[1])]
SOURCES = [path for path in PACKAGE.rglob("*.py") if not (path.parent == PACKAGE and path.name[0] == "_")]


def layer_of(path):
    return path.relative_to(PACKAGE).parts[0].removesuffix(".py")


def imports(source):
    """All that a file imports when it runs, inside functions too, as (top, layer if it is ours)."""
    tree = ast.parse(source)
    tree.body = [x for x in tree.body if getattr(getattr(x, "test", None), "id", None) != "TYPE_CHECKING"]
    for node in ast.walk(tree):
        names = []
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "imports are absolute"
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        for top, *rest in (name.split(".") for name in names):
            yield top, rest[0] if top == "sgon_sat" and rest else None


def test_an_import_inside_a_function_is_seen():
    assert list(imports("def f():\n    from sgon_sat import api")) == [("sgon_sat", "api")]


def test_the_table_names_every_layer():
    assert sorted(LAYERS) == sorted(set(map(layer_of, SOURCES)))


def test_imports_point_one_way():
    for path in SOURCES:
        allowed = {None, "__version__", *LAYERS[: LAYERS.index(layer_of(path)) + 1]}
        assert {layer for _, layer in imports(path.read_text())} <= allowed, path


def names_an_invariant(source):
    """Whether it imports from one's package, or has its name. "sgon" is also a key of records."""
    nodes = list(ast.walk(ast.parse(source)))
    compared = [x for node in nodes if isinstance(node, ast.Compare) for x in (node.left, *node.comparators)]
    compared += [node.value for node in nodes if isinstance(node, ast.MatchValue)]
    names = [node for node in nodes if isinstance(node, ast.Constant) and node.value in BUILT_IN]
    return "from sgon_sat.invariants" in source or any(x.value != "sgon" or x in compared for x in names)


def test_a_branch_on_an_invariant_is_seen():
    for source in ('x == "sgon"', '{"dgon": 2}', "from sgon_sat.invariants.dgon import x"):
        assert names_an_invariant(source)
    assert not names_an_invariant('record["sgon"]')


def test_only_an_invariant_knows_its_name():
    """But for the registry, and `indices` and `decode`, which are about the tuples of sgon alone."""
    found = {
        str(path.relative_to(PACKAGE))
        for path in SOURCES
        if layer_of(path) not in ("invariants", "exchange") and names_an_invariant(path.read_text())
    }
    assert found <= {"core/invariant.py", "api/indices.py", "cli/indices.py"}


def test_the_checkers_need_only_the_standard_library():
    for path in SOURCES:
        if layer_of(path) in ("core", "files", "evidence"):
            assert {top for top, _ in imports(path.read_text())} <= {"sgon_sat", *sys.stdlib_module_names}, (
                path
            )


def test_checking_a_certificate_loads_nothing_of_the_search():
    program = "import sys; from sgon_sat.evidence.verdict import verify_certificate as v; "
    program += "assert all(map(v, sys.argv[1:])); print(*sys.modules)"
    samples = sorted((ROOT / "tests/samples").glob("*.json"))
    modules = subprocess.check_output([sys.executable, "-c", program, *samples], text=True).split()
    ours = [name.split(".")[1:] for name in modules if name.startswith("sgon_sat.")]
    assert {layer for layer, *_ in ours} <= {"core", "files", "kernel", "evidence", "invariants"}
    assert {part for layer, *rest in ours if layer == "invariants" for part in rest[1:]} == {"certificate"}
    assert not {"pysat", "pulp", "highspy"} & set(modules)


def test_only_the_back_ends_import_solvers():
    for path in SOURCES:
        if {top for top, _ in imports(path.read_text())} & {"pysat", "pysolvers", "pulp", "highspy"}:
            assert layer_of(path) == "backends", path


def test_only_the_executor_starts_or_signals_processes():
    """But for an outside solver, which a worker starts and which ends with it."""
    for path in set(SOURCES) - {PACKAGE / "backends/outside.py"}:
        if re.search(r"os\.(fork|kill)|signal\.signal|Popen", path.read_text()):
            assert layer_of(path) == "execution", path


def test_the_table_of_options_offers_every_format():
    assert sorted(FORMATS) == sorted(READERS)
