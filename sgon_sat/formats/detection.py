"""Which format a text is in: by its first lines, and by its extension only where they leave a doubt."""

from collections.abc import Iterator
from itertools import islice

from sgon_sat.formats.pace import header_format
from sgon_sat.formats.text import COMMENT, Line, Text

_MOST_TITLES = 5


def detect(text: Text, extension: str, chosen: str | None) -> tuple[str | None, list[Line]]:
    """The format, or None for a table that `guessing` must settle, and the titles, which `text` skips."""
    if chosen in ("pace", "dimacs"):
        return chosen, []
    if not chosen:
        for line in islice(_uncommented(text), _MOST_TITLES + 1):
            if format := header_format(line):
                return format, []
            if not _may_be_title(line):
                break
    from sgon_sat.formats.signatures import recognise

    format, titles = recognise(text, extension, chosen)
    if titles:
        text.start = titles[-1][0] + 1
    return format, titles


def _uncommented(text: Text) -> Iterator[str]:
    for _, line in text.peek():
        words = line.replace(",", " ").replace(";", " ").split(None, 1)
        if words and words[0] not in ("c", "C") and not words[0].startswith(COMMENT):
            yield line


def _may_be_title(line: str) -> bool:
    """Other lines may be whole graphs, which are answered without waiting for a slow pipe's next line."""
    if line.split()[0].isdecimal():
        return False
    from sgon_sat.formats.nauty import code_in, is_code

    return not is_code(code_in(line)) and not line.lstrip().startswith(("[", "{"))
