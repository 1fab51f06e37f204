"""Which extensions there are, and the command of setuptools that builds all of them or none."""

import ast
import os
import platform
import re
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from copy import copy
from pathlib import Path

from setuptools import Extension
from setuptools.command.build_ext import build_ext

from kernel_build.program import Program, Unsupported
from kernel_build.translation import translated

KERNEL = Path("sgon_sat/kernel")
BLANK = "_ZZZZ"  # as long as what replaces it, since Cython stores the lengths of its strings
FLAGS = ["-std=c++17", "-O2", "-g0", "-fno-wrapv", "-fvisibility=hidden", "-Wno-unused"]
FLAGS += ["-DCYTHON_COMPRESS_STRINGS=0"]  # which would import zlib
FLAGS += ["-fno-tree-slp-vectorize"]  # a set of two words is a quarter quicker in ordinary registers
FLAGS += ["-mpopcnt"] if platform.machine() == "x86_64" else []
CHECKED = ["-DCHECKED=1", "-fsanitize=signed-integer-overflow,shift", "-fsanitize-undefined-trap-on-error"]


def extensions() -> Iterator[Extension]:
    """A module that sets `CAPACITIES` is built once for each, as MODULE_0064 and so on."""
    for path in sorted(Path("sgon_sat").rglob("*.py")):
        if found := re.search(r"(?m)^CAPACITIES = (\(.*?\))", path.read_text("utf-8")):
            is_checker = path.parts[1] in ("core", "evidence")
            for capacity in ast.literal_eval(found[1]):
                yield Extension(
                    f"{'.'.join(path.with_suffix('').parts)}_{capacity:04}",
                    [str(path)],
                    include_dirs=[str(KERNEL)],
                    extra_compile_args=[
                        *FLAGS,
                        f"-DWORDS={capacity // 64}",
                        *(CHECKED if is_checker else ["-DCHECKED=0"]),
                    ],
                    language="c++",
                    optional=True,
                )


def module_of(extension: Extension) -> str:
    return str(extension.name[: -len(BLANK)])


def to_cpp(module: str, folder: Path) -> str:
    """Translated once, whatever the capacity. That goes where the text has `BLANK`."""
    source = folder / f"{module.replace('.', '_')}.pyx"
    source.write_text(translated(Program(Path(), module)), "utf-8")
    command = [
        sys.executable,
        "-m",
        "cython",
        "--cplus",
        "-I",
        KERNEL,
        "--module-name",
        module + BLANK,
        source,
    ]
    subprocess.run(list(map(str, command)), check=True)
    text = source.with_suffix(".cpp").read_text("utf-8")
    if lost := re.findall(r'__Pyx_WriteUnraisable\("(.*?)"', text):
        raise Unsupported(f"an error would be lost in {', '.join(lost)}: annotate its local variables")
    return text


class BuildKernel(build_ext):  # type: ignore[misc]
    """If anything fails, the package is installed with no extension, and runs its source."""

    def build_extensions(self) -> None:
        folder = Path(self.build_temp)
        folder.mkdir(parents=True, exist_ok=True)
        try:
            (folder / "probe.cpp").write_text("#include <Python.h>\n")
            self.compiler.compile([str(folder / "probe.cpp")], output_dir=str(folder))
            self._build_all(folder)
        except Exception as error:
            self.warn(f"the kernel is not compiled, so searches will be slow: {error}")
            for extension in self.extensions:
                name = self.get_ext_filename(extension.name)
                for path in (Path(name), Path(self.build_lib, name)):
                    path.unlink(missing_ok=True)

    def _build_all(self, folder: Path) -> None:
        def build(extension: Extension, translation: Future[str]) -> None:
            source = folder / f"{extension.name.replace('.', '_')}.cpp"
            source.write_text(translation.result().replace(BLANK, extension.name[-len(BLANK) :]), "utf-8")
            compiled = copy(extension)
            compiled.sources = [str(source)]
            self.build_extension(compiled)

        with ThreadPoolExecutor(min(8, os.cpu_count() or 1)) as pool:
            modules = dict.fromkeys(map(module_of, self.extensions))
            texts = {module: pool.submit(to_cpp, module, folder) for module in modules}
            for done in [pool.submit(build, each, texts[module_of(each)]) for each in self.extensions]:
                done.result()
