"""Proofs that may be too long for memory."""

import os
import weakref
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, Any

from sgon_sat import files
from sgon_sat.core.errors import InputError

CHUNK = 1 << 16  # bytes that are handled at once
IN_MEMORY = 1 << 20  # bytes, above which a spool that grows moves to disk


class Spool:
    """Bytes in a temporary file. That has no name, so it is gone with this object, or with its process.

    >>> spool = Spool(b"one")
    >>> spool.append(b"two")
    >>> len(spool), spool.read(3, 2), b"".join(spool)
    (6, b'tw', b'onetwo')
    """

    def __init__(self, start: bytes = b"") -> None:
        self._start, self._size = bytearray(start), len(start)
        self._file: IO[bytes] | None = None

    def __len__(self) -> int:
        return self._size

    def __iter__(self) -> Iterator[bytes]:
        return (self.read(start, CHUNK) for start in range(0, self._size, CHUNK))

    def read(self, start: int, size: int) -> bytes:
        if self._file is None:
            return bytes(self._start[start : start + size])
        return os.pread(self._file.fileno(), size, start)

    def append(self, piece: bytes) -> None:
        self._size += len(piece)
        if self._size <= IN_MEMORY:
            self._start += piece
            return
        import tempfile

        try:
            file = self._file or self._own(tempfile.TemporaryFile())  # noqa: SIM115
            file.writelines([self._start, piece])
            file.flush()
        except OSError as error:
            raise _no_room(error) from error
        self._start.clear()

    def _own(self, file: IO[bytes]) -> IO[bytes]:
        self._file = file
        weakref.finalize(self, _discard, file)
        return file

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker hands its parent a file. Anybody else may be writing to another machine."""
        if self._file is None or files.scratch_prefix == files.PREFIX:
            return Spool, (b"".join(self),)
        import tempfile

        try:
            path = os.path.join(tempfile.mkdtemp(prefix=files.scratch_prefix), "proof")
            with open(path, "wb") as file:
                file.writelines(self)
        except OSError as error:
            raise _no_room(error) from error
        return _taken_over, (path,)


def _taken_over(path: str) -> Spool:
    spool = Spool()
    spool._own(open(path, "rb"))  # noqa: SIM115
    spool._size = os.path.getsize(path)
    os.remove(path)
    os.rmdir(os.path.dirname(path))
    return spool


def _discard(file: IO[bytes]) -> None:
    with suppress(OSError):  # a full disk, which has been reported
        file.close()


def _no_room(error: OSError) -> InputError:
    from tempfile import gettempdir

    return InputError(f"{gettempdir()}: cannot keep the proof: {error.strerror}; TMPDIR names another folder")
