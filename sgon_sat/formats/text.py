"""From the bytes of a file or pipe to numbered lines, whatever the compression, encoding and line ends."""

import io
import re
from collections import deque
from collections.abc import Iterator
from importlib import import_module
from itertools import chain, count, groupby

from sgon_sat.core.errors import InputError
from sgon_sat.files import FilePath, read_bytes
from sgon_sat.formats.refusal import MAX_BYTES, MAX_LINES, Refusal, within

Line = tuple[int, str]
_CHUNK = 1 << 16
_COMPRESSED = {b"\x1f\x8b": "gzip", b"\xfd7zXZ": "lzma"} | {b"BZh%d" % k: "bz2" for k in range(1, 10)}
_ENCODINGS = ["utf_8", "utf_16", "utf_32", "cp1252"]
_REMARKS = ("#", "%", "//", "```", ">A ", ">Z ")  # nauty reports on standard error with >A and >Z


def is_remark(line: str) -> bool:
    return line.lstrip().startswith(_REMARKS) and "%matrixmarket" not in line[:20].lower()


class Text:
    """The lines of a stream. They can be looked at any number of times, and then taken once."""

    def __init__(self, file: io.BufferedReader) -> None:
        self.format: str | None = None  # once it is chosen; None for a table that does not say what it is
        self.may_be_slow = not file.seekable()
        self.start = 1  # earlier lines are titles
        self._blocks = self._split(self._decoded(_chunks(file)))
        self._held: deque[list[str]] = deque()
        self._bytes = self._lines = 0  # since the last graph ended

    def next_graph(self) -> None:
        """The limits hold for each graph, so that a stream may be endless."""
        self._bytes = self._lines = 0

    def __iter__(self) -> Iterator[Line]:
        number = 1
        while block := self._held.popleft() if self._held else next(self._blocks, []):
            titles = max(0, self.start - number)
            yield from enumerate(block[titles:], number + titles)
            number += len(block)

    def whole(self) -> str:
        """All the text. A title is left blank, so that lines keep their numbers."""
        return "\n" * (self.start - 1) + "\n".join(line for _, line in self)

    def content(self, start: int = 1, wait: bool = True) -> Iterator[Line]:
        """A look at the lines that are neither blank nor remarks. If we may not `wait`, at those at hand."""
        for number, line in enumerate(chain.from_iterable(self._ahead(wait)), 1):
            if number >= start and (line := line.strip()).strip(",;") and not is_remark(line):
                yield number, line

    def sections(self, opening: str, remark: str = "$") -> Iterator[Iterator[Line]]:
        """Takes each line that matches `opening`, with the content under it but for each `remark`."""
        opens, is_skipped = (re.compile(each, re.IGNORECASE).match for each in (opening, remark))
        start = 0

        def last_start(line: Line) -> int:
            nonlocal start
            start = line[0] if opens(line[1]) else start
            return start

        lines = ((number, line.strip()) for number, line in self if line.strip() and not is_remark(line))
        return (section for _, section in groupby((x for x in lines if not is_skipped(x[1])), last_start))

    def _ahead(self, wait: bool) -> Iterator[list[str]]:
        for i in count():
            if i == len(self._held):
                if not (wait and (block := next(self._blocks, []))):
                    return
                self._held.append(block)
            yield self._held[i]

    def _decoded(self, chunks: Iterator[bytes]) -> Iterator[str]:
        """ASCII is text as it stands, and so can be streamed. Anything else is decoded as a whole."""
        rest = bytearray()
        for chunk in chunks:
            self._bytes += len(chunk)
            within(MAX_BYTES, self._bytes, "bytes, once decompressed")
            if rest or not chunk.isascii():
                rest += chunk
            else:
                yield chunk.decode("ascii")
        if rest:
            yield as_text(rest)

    def _split(self, pieces: Iterator[str]) -> Iterator[list[str]]:
        """Non-empty lists of whole lines."""
        line_ends = io.IncrementalNewlineDecoder(None, translate=True)
        unfinished: list[str] = []
        for piece in chain(pieces, ["\n"]):
            if "\0" in piece:
                raise Refusal("the file is not text: unpack an archive, or save a workbook's sheet as CSV")
            *ended, rest = line_ends.decode(piece).replace("\x1a", "").split("\n")  # DOS ends a file with ^Z
            if ended:
                ended[0] = "".join([*unfinished, ended[0]])
                unfinished.clear()
                self._lines += len(ended)
                within(MAX_LINES, self._lines, "lines")
                yield ended
            unfinished.append(rest)


def _chunks(file: io.BufferedReader) -> Iterator[bytes]:
    """The decompressed bytes, as soon as they arrive."""
    module = next((name for magic, name in _COMPRESSED.items() if file.peek(5).startswith(magic)), None)
    if module is None:
        yield from iter(lambda: file.read1(_CHUNK), b"")
        return
    from lzma import LZMAError
    from zlib import error as ZlibError

    try:
        with import_module(module).open(file) as stream:
            yield from iter(lambda: stream.read1(_CHUNK), b"")
    except (OSError, EOFError, LZMAError, ZlibError, MemoryError) as error:
        raise Refusal(f"the compressed data is damaged or cut short ({error})") from error


def read_text(path: FilePath, megabytes: int = 256) -> str:
    """A whole file that holds no graph, or standard input for `-`."""
    try:
        return as_text(read_bytes(path, megabytes))
    except Refusal as refusal:
        raise InputError(f"{path}: {refusal.cause}") from None


def as_text(data: bytes | bytearray) -> str:
    """Names that look the same must be the same: no invisible marks, and one spelling of each accent."""
    from unicodedata import normalize

    from charset_normalizer import from_bytes

    # Names are no prose, so the library's sample for judging language is cut to one character.
    match = from_bytes(data, steps=1, chunk_size=1, threshold=10, cp_isolation=_ENCODINGS).best()
    if match is None:
        raise Refusal("the file is not text in UTF-8, UTF-16 or Windows-1252")
    table = {0xFEFF: "", 0x200B: "", 0x200E: "", 0x200F: "", 0xA0: " ", 0x202F: " "}
    table |= {0xFF01 + i: chr(0x21 + i) for i in range(94)}  # full-width ASCII
    return normalize("NFC", str(match).translate(table))
