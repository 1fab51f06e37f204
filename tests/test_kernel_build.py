"""The build step: compiled code must do what its source does, and a build is whole or absent."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from helpers import INSTANCES, ROOT, cli
from kernel_build.program import Program, Unsupported

import sgon_sat
from sgon_sat import kernel
from sgon_sat.invariants.sgon.centre.engine import search_for
from sgon_sat.invariants.sgon.centre.settings import Settings

needs_compiler = pytest.mark.skipif(not kernel.is_built(), reason="the kernel is not compiled")

IDIOMS = """
from typing import NamedTuple

from sgon_sat.kernel.mixing import Random
from sgon_sat.kernel.native import Set, Vector, as_int, below, exported, first, frozen, i32, members, only

CAPACITIES = (128,)
LARGE = 1 << 40


class Pair(NamedTuple):
    weight: int
    vertices: Set


class Shape:
    def corners(self) -> int:
        return 0


class Square(Shape):
    def corners(self) -> int:
        raise ValueError("round")


def part(vertices: Set, by: int) -> Set:
    return only(100 // by) & vertices


@exported
def results(n: int) -> list[object]:
    v = Vector[i32]([3, 1, 2])
    alias, copy = v, v.copy()
    v[0], v[1] = v[1], v[0]
    v[2], copy[0] = 7 if n else 8, n
    for i, x in enumerate(alias):
        if x > 5:
            v.append(x - 2 + i % 2)
    del copy[2:]
    pairs = Vector[Pair]([Pair(1, only(70)), Pair(1, only(3)), Pair(-1, Set())._replace(vertices=below(66))])
    pairs.sort()
    big = Vector[i32]([2**30] * 2)
    found: list[object] = [list(v), list(copy), v[-1], frozen(v) == frozen(alias), frozen(v) == frozen(copy)]
    found += [[as_int(pair.vertices) for pair in pairs], list(members(below(n) & ~below(62))), first(Set())]
    found += [big[0] * big[1], big[0] + big[1], 1 << n - 30, LARGE // -n, -n % 7, n / 8, Random(n).bits()]
    shape: Shape = Square()
    for attempt in range(2):
        try:
            found.append(shape.corners() if attempt else as_int(part(below(n), attempt)))
        except (ValueError, ZeroDivisionError) as error:
            found.append(type(error).__name__)
    return found
"""

CHECKER = """
from sgon_sat.kernel.native import Vector, exported

CAPACITIES = (64,)


@exported
def product(i: int, by: int) -> int:
    return Vector[int]([2, 3])[i] * by
"""


def project(folder, **modules):
    """The build step and the shared kernel, with these modules as all that it has to compile."""
    shutil.copytree(ROOT / "scripts/kernel_build", folder / "scripts/kernel_build")
    shutil.copy(ROOT / "setup.py", folder)
    for name in ("native.py", "native.h", "native.pxi", "mixing.py"):
        modules[f"kernel/{name}"] = (ROOT / "sgon_sat/kernel" / name).read_text()
    for name, text in (modules | {"__init__.py": ""}).items():
        (path := folder / "sgon_sat" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    (folder / "pyproject.toml").write_text('[project]\nname="x"\nversion="1"\n[tool.setuptools]\npackages=[]')
    return folder


def python(folder, *arguments, **variables):
    environment = os.environ | {"PYTHONPATH": str(folder)} | variables
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=120)


def build(folder, **variables):
    run = python(folder, "setup.py", "-q", "build_ext", "--inplace", **variables)
    assert run.returncode == 0, run.stderr
    return sorted(path.name.split(".")[0] for path in (folder / "sgon_sat").rglob("*.so")), run.stderr


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = project(tmp_path_factory.mktemp("kernel"), **{"idioms.py": IDIOMS, "evidence/check.py": CHECKER})
    names, errors = build(folder)
    assert names == ["check_0064", "idioms_0128"], errors
    return folder


@needs_compiler
def test_each_idiom_means_the_same_compiled(built):
    program = "import json, sgon_sat.{} as module; print(json.dumps(module.results(70)))"
    source, compiled = (python(built, "-c", program.format(name)) for name in ("idioms", "idioms_0128"))
    assert json.loads(compiled.stdout) == json.loads(source.stdout)
    assert json.loads(compiled.stdout)[-2:] == ["ZeroDivisionError", "ValueError"]


@needs_compiler
@pytest.mark.parametrize(("arguments", "printed"), [("1, 5", "15\n"), ("2, 5", ""), ("1, 2**62", "")])
def test_a_checker_stops_at_an_index_out_of_range_and_at_an_overflow(built, arguments, printed):
    run = python(
        built, "-c", f"from sgon_sat.evidence.check_0064 import product; print(product({arguments}))"
    )
    assert (run.stdout, run.returncode < 0) == (printed, not printed)


@needs_compiler
def test_one_failure_leaves_no_extension(built, tmp_path):
    folder = shutil.copytree(built, tmp_path / "copy")
    (folder / "sgon_sat/idioms.py").write_text(IDIOMS.replace("v.copy()", "v.shuffled()"))
    names, errors = build(folder)
    assert names == [] and "the kernel is not compiled" in errors


def test_with_no_compiler_the_build_says_so_and_succeeds(tmp_path):
    names, errors = build(project(tmp_path, **{"idioms.py": IDIOMS}), CC="false", CXX="false")
    assert names == [] and "the kernel is not compiled" in errors


def test_a_name_that_two_joined_modules_define_is_refused(tmp_path):
    folder = project(tmp_path, **{"idioms.py": IDIOMS.replace("def part(", "def mix(")})
    with pytest.raises(Unsupported, match="both define mix"):
        Program(folder, "sgon_sat.idioms")


@needs_compiler
@pytest.mark.parametrize(("name", "k"), [("hard/multi5_20", 10), ("core/tutte", 5), ("hard/grid9x9", 6)])
def test_the_centre_search_writes_the_same_trace_compiled_or_not(name, k):
    def trace():
        settings = Settings(prove=True, cases=4, symmetry_after=0)
        search = search_for(sgon_sat.read(INSTANCES / f"{name}.graph"), k, settings)
        cases = list(map(search.open, range(search.cases)))
        assert all(case.advance(10**15) and not case.tree for case in cases)
        return type(search).__module__, [search.top(), *(case.proof() for case in cases)]

    compiled = trace()
    with kernel.uncompiled():
        source = trace()
    assert compiled[0] != source[0] and compiled[1] == source[1]


def test_the_source_alone_solves_and_proves(tmp_path):
    environment, certificate = os.environ | {"SGON_SAT_UNCOMPILED": "1"}, tmp_path / "c.json"
    graph = INSTANCES / "hard/cubic50.graph"
    assert "sgon = 8" in cli("solve", graph, "--prove", "--certificate", certificate, env=environment).stdout
    assert json.loads(cli("verify", certificate, "--json", env=environment).stdout)["lower"] == 8
