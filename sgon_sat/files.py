"""Writing files whole or not at all, and reading JSON with errors that name the place."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any

from sgon_sat.core.errors import InputError

FilePath = str | os.PathLike[str]


@contextmanager
def atomic_write(path: FilePath, binary: bool = False) -> Iterator[IO[Any]]:
    """A file that takes the place of `path` only once it is complete. Devices and pipes are written to."""
    direct = os.path.exists(path) and not os.path.isfile(path)
    target = os.fspath(path) if direct else os.path.realpath(path)
    draft = target if direct else f"{target}.{os.getpid()}.tmp"
    try:
        with open(draft, "wb") if binary else open(draft, "w", encoding="utf-8") as file:
            yield file
        if not direct:
            os.replace(draft, target)
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror}") from error
    finally:
        if not direct:
            with suppress(OSError):
                os.remove(draft)


def require_writable(path: FilePath, source: FilePath | None = None) -> None:
    """Fails now, rather than after hours of solving, if `path` cannot be written or is the input itself."""
    folder = os.path.dirname(os.path.realpath(path))
    if source is not None and os.path.isfile(path) and os.path.realpath(path) == os.path.realpath(source):
        raise InputError(f"{path}: cannot write: it is the input file")
    if os.path.isdir(path):
        raise InputError(f"{path}: cannot write: it is a folder")
    if not os.path.exists(path) and not os.path.isdir(folder):
        raise InputError(f"{path}: cannot write: its folder does not exist")
    if not os.access(path if os.path.exists(path) else folder, os.W_OK):
        raise InputError(f"{path}: cannot write: permission denied")


def write_json(path: FilePath, data: object) -> None:
    import json

    with atomic_write(path) as file:
        file.write(json.dumps(data) + "\n")


def read_json(path: FilePath) -> Any:
    """The JSON in a file, or on standard input for `-`. A key that an object repeats is refused."""
    import json

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        mapping = dict(pairs)
        if len(mapping) != len(pairs):
            raise ValueError("an object has the same key twice")
        return mapping

    try:
        with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
            return json.loads(file.read(), object_pairs_hook=without_repeats)
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror}") from error
    except json.JSONDecodeError as error:
        raise InputError(f"{path}:{error.lineno}: not JSON: {error.msg}") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not usable JSON: {error}") from error
