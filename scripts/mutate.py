"""Makes each pruning rule unsound in turn, in a scratch copy, and requires a test to fail.

    python scripts/mutate.py                     # all of them
    python scripts/mutate.py spread burning      # those whose name holds one of these words
    python scripts/mutate.py --tests tests/test_kernel.py::test_the_checker_accepts_every_trace

A wrong "no" passes the check of every morphism, so a rule is only as safe as the test that notices its
misuse. A new rule adds a row to a table in tests/mutants/. The kernel must have been built in place.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import tomllib
from collections.abc import Iterator, Sequence
from contextlib import chdir, contextmanager
from pathlib import Path
from typing import NamedTuple

from kernel_build.extensions import BuildKernel, extensions, module_of
from kernel_build.program import Program
from setuptools import Distribution

ROOT = Path(__file__).resolve().parent.parent
COPIED = ("sgon_sat", "tests", "scripts", "instances", "pyproject.toml")


class Mutant(NamedTuple):
    name: str
    file: str  # within sgon_sat/
    text: str  # which occurs there once
    unsound: str
    tests: str


MUTANTS = [
    Mutant(name, **row)
    for table in sorted(ROOT.glob("tests/mutants/*.toml"))
    for name, row in tomllib.loads(table.read_text()).items()
]


@contextmanager
def mutated(mutant: Mutant | None) -> Iterator[Path]:
    """A copy of the project, with the change made and compiled."""
    with tempfile.TemporaryDirectory() as name:
        copy = Path(name)
        for part in COPIED:
            if (ROOT / part).is_dir():
                shutil.copytree(ROOT / part, copy / part, ignore=shutil.ignore_patterns("__pycache__"))
            else:
                shutil.copy(ROOT / part, copy)
        if mutant:
            path = copy / "sgon_sat" / mutant.file
            path.write_text(changed(path.read_text(), mutant))
            with chdir(copy):
                rebuild(path.relative_to(copy))
        yield copy


def changed(source: str, mutant: Mutant) -> str:
    if source.count(mutant.text) != 1:
        raise ValueError(f"{mutant.file} has {mutant.text!r} {source.count(mutant.text)} times, not once")
    return source.replace(mutant.text, mutant.unsound)


def rebuild(source: Path) -> None:
    """Of each module that this file is compiled into, one capacity. Larger graphs get the source."""
    affected = [each for each in extensions() if source in Program(Path(), module_of(each)).sources]
    for each in affected:
        Path(each.name.replace(".", "/") + sysconfig.get_config_var("EXT_SUFFIX")).unlink(missing_ok=True)
    chosen = {module_of(each): each for each in affected if int(each.name[-4:]) <= 256}
    if chosen:
        project = Distribution({"ext_modules": list(chosen.values())})
        command = BuildKernel(project)
        command.inplace = True
        command.ensure_finalized()
        command.run()


def first_failure(copy: Path, tests: Sequence[str]) -> str | None:
    """The name of the first test that fails or crashes."""
    command = [sys.executable, "-m", "pytest", "-vx", "--tb=no", "-p", "no:cacheprovider", *tests]
    run = subprocess.run(
        command, cwd=copy, env=os.environ | {"PYTHONPATH": str(copy)}, capture_output=True, text=True
    )
    if run.returncode > 1:
        raise SystemExit(f"pytest could not run {' '.join(tests)}:\n{run.stdout}{run.stderr}")
    return str(re.findall(r"::(test\w+)", run.stdout)[-1]) if run.returncode else None


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("words", nargs="*")
    parser.add_argument("--tests", action="append", help="run these instead of the table's; may be repeated")
    args = parser.parse_args(argv)
    chosen = [mutant for mutant in MUTANTS if any(word in mutant.name for word in args.words or [""])]
    if not chosen:
        parser.error("no mutant has such a name")
    with mutated(None) as copy:
        if failure := first_failure(copy, args.tests or sorted({t for m in chosen for t in m.tests.split()})):
            raise SystemExit(f"{failure} fails with nothing changed")
    survivors = 0
    for mutant in chosen:
        with mutated(mutant) as copy:
            failures = (
                [first_failure(copy, [tests]) for tests in args.tests]
                if args.tests
                else [first_failure(copy, mutant.tests.split())]
            )
        print(f"{mutant.name}: {'; '.join(failure or 'SURVIVED' for failure in failures)}", flush=True)
        survivors += not all(failures)
    return 1 if survivors else 0


if __name__ == "__main__":
    sys.exit(main())
