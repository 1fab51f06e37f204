"""The user's files: which may be replaced, writing them whole or not at all, and reading within a limit."""

import os
import re
import sys
import warnings
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any, NamedTuple

from sgon_sat.core.errors import InputError

FilePath = str | os.PathLike[str]

LARGEST_JSON = 1024  # megabytes

PREFIX = "sgon-sat-"
scratch_prefix = PREFIX  # a worker has one of its own, by which its parent finds what it leaves behind


class Kind(NamedTuple):
    """A kind of output, and how to tell from a file's content that sgon-sat wrote it as one."""

    noun: str
    recognises: Callable[[IO[bytes]], object]


class Seal(NamedTuple):
    """For outputs that people edit. They hold their own checksum, so an edited one is no longer ours."""

    noun: str

    @property
    def blank(self) -> str:
        """To be put in a comment, for `applied` to fill in."""
        return f"sgon-sat {self.noun} 00000000"

    def applied(self, content: bytes) -> bytes:
        from binascii import crc32

        if content.startswith(b"\x89PNG"):  # its checksums are its own, and editors rename its "Software"
            return content
        blank = self.blank.encode()
        return content.replace(blank, blank[:-8] + b"%08x" % crc32(content), 1)

    def removed(self, content: bytes) -> bytes:
        """Without the line that has it, as 0.2.0 wrote its files."""
        return re.sub(rb"\n\S+ " + self.blank[:-8].encode() + rb"[0-9a-f]{8}", b"", content, count=1)

    def recognises(self, file: IO[bytes]) -> bool:
        content, blank = file.read(), self.blank.encode()
        opened, found = re.subn(blank[:-8] + rb"[0-9a-f]{8}", blank, content, count=1)
        return bool(found) and self.applied(opened) == content


class Output:
    """A file that is to be written. Make it before the work starts, so that a refusal costs nothing.

    It may replace an empty file or an earlier output of its kind, and with `force` anything but an input.
    Devices, pipes and standard output, which `-` names too, are simply written to.
    """

    def __init__(
        self, path: FilePath, kind: Kind | Seal, force: bool = False, inputs: Iterable[object] = ()
    ) -> None:
        self.path, self._kind, self._force = os.fspath(path), kind, force
        self._is_printed = self.path == "-" or (os.path.isfile(path) and _is_same(path, 1))
        self.is_stream = self._is_printed or is_stream(self.path)
        with reporting(path, "write"):
            if not self.is_stream and (obstacle := self._obstacle(inputs)):
                raise InputError(f"{path}: cannot write: {obstacle}")

    def _obstacle(self, inputs: Iterable[object]) -> str | None:
        target = os.path.realpath(self.path)
        if is_among(target, inputs):
            return "it is the input file"
        if os.path.isdir(target) or self.path.endswith("/"):
            return "it is a folder"
        if not os.path.isdir(os.path.dirname(target)):
            return "its folder does not exist"
        if (exists := os.path.exists(target)) and not os.access(target, os.W_OK):
            return "permission denied"
        if self._is_foreign():
            return (
                f"it holds something other than sgon-sat's own {self._kind.noun}; "
                "choose another name, or replace it with --force (in Python, force=True)"
            )
        trial = _draft_beside(target) if exists else target  # only trying tells
        os.close(os.open(trial, os.O_WRONLY | os.O_CREAT | os.O_EXCL))
        os.remove(trial)
        return None

    def _is_foreign(self) -> bool:
        if self._force or not os.path.exists(self.path) or not os.path.getsize(self.path):
            return False
        with open(self.path, "rb") as file:
            return not self._kind.recognises(file)

    def write(self, pieces: Iterable[bytes]) -> None:
        """The file takes the place of the old one only once it is complete."""
        with reporting(self.path, "write"):
            if self.is_stream:
                sys.stdout.flush()
            if self._is_printed:
                sys.stdout.buffer.writelines(pieces)
                sys.stdout.buffer.flush()
            elif self.is_stream:
                with open(self.path, "ab") as file:
                    file.writelines(pieces)
            else:
                self._replace(os.path.realpath(self.path), pieces)

    def _replace(self, target: str, pieces: Iterable[bytes]) -> None:
        draft = _draft_beside(target)
        try:
            with open(draft, "xb") as file:
                file.writelines(pieces)
                if os.path.exists(target):  # or a power cut could take both the old and the new
                    file.flush()
                    os.fsync(file)
                    os.chmod(draft, os.stat(target).st_mode)
            if self._is_foreign():
                os.replace(draft, aside := f"{target}.{os.urandom(3).hex()}")
                raise InputError(f"{self.path}: another file has taken this name; ours is in {aside}")
            os.replace(draft, target)
        finally:
            with suppress(OSError):
                os.remove(draft)


def _draft_beside(target: str) -> str:
    return os.path.join(os.path.dirname(target), f".sgon-sat-{os.urandom(6).hex()}.tmp")


def ending_of(path: FilePath, endings: Collection[str]) -> str:
    """Without its dot, and in lower case."""
    if (ending := os.path.splitext(path)[1][1:].lower()) not in endings:
        raise InputError(f"{path}: the name must end in .{', .'.join(endings)}, which chooses the format")
    return ending


def is_stream(path: str) -> bool:
    """Whether the path names a pipe, a device or a descriptor, and so no place in a folder."""
    if path == "-" or path.startswith(("/dev/fd/", "/dev/std", "/proc/self/fd/")):
        return True
    return os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)


def is_among(path: FilePath, inputs: Iterable[object]) -> bool:
    """Under any of its names. Inputs that are no paths are passed over."""
    paths = (each for each in inputs if isinstance(each, str | os.PathLike))
    return any(_is_same(path, 0 if each == "-" else each) for each in paths)


def require_distinct(outputs: Iterable[str | None]) -> None:
    paths = [os.path.realpath(path) for path in outputs if path and not is_stream(path)]
    if repeated := [path for path in paths if paths.count(path) > 1]:
        raise InputError(f"{repeated[0]}: two outputs need different files")


def require_not_printed_to(path: FilePath) -> None:
    """A shell's `> FILE` beside `--out FILE` would have two writers spoil one file."""
    if os.path.isfile(path) and (_is_same(path, 1) or _is_same(path, 2)):
        raise InputError(f"{path}: cannot write: the command's own output is redirected to it")


def _is_same(path: FilePath, other: FilePath | int) -> bool:
    with suppress(OSError):
        return os.path.samefile(path, other)
    return False


@contextmanager
def reporting(path: FilePath, verb: str) -> Iterator[None]:
    """Turns the system's error into one that names the file."""
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot {verb}: {error.strerror}") from error


@contextmanager
def reading(path: FilePath) -> Iterator[IO[bytes]]:
    """A file, or standard input for `-`."""
    with reporting(path, "read"), open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
        yield file


def read_bytes(path: FilePath, megabytes: int, opening: bytes = b"") -> bytes:
    """A stream may have no end. Of one that does not match `opening`, the start will show the error."""
    with reading(path) as file:
        pieces = [file.read(1 << 20)]
        while re.match(opening, pieces[0]) and (more := file.read(1 << 20)):
            if len(pieces) == megabytes:
                raise InputError(f"{path}: cannot read: it has more than {megabytes:,} MB")
            pieces.append(more)
    return b"".join(pieces)


def read_json(path: FilePath) -> Any:
    """A key that an object repeats is refused."""
    import json

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        mapping = dict(pairs)
        if len(mapping) != len(pairs):
            raise ValueError("an object has the same key twice")
        return mapping

    data = read_bytes(path, LARGEST_JSON, opening=rb"[\s\0\xef\xbb\xbf\xfe\xff]*+[{\[]")
    try:
        return json.loads(data, object_pairs_hook=without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"{path}:{error.lineno}: not JSON: {error.msg}") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not usable JSON: {error}") from error


def printable(text: str) -> str:
    r"""A user's text, without anything that a terminal would obey.

    >>> print(printable("two\nlines"))
    two\nlines
    """
    return text if text.isprintable() else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def warn(message: str) -> None:
    """A notice for Python's callers. It too ends on a terminal."""
    warnings.warn(printable(message), stacklevel=2)


@contextmanager
def scratch_folder() -> Iterator[str]:
    import tempfile

    with tempfile.TemporaryDirectory(prefix=scratch_prefix) as folder:
        yield folder
