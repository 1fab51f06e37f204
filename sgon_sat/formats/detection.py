"""Which format a text is in."""

from sgon_sat.formats.text import Line, Text


def detect(text: Text, extension: str, chosen: str | None) -> tuple[str | None, list[Line]]:
    return chosen or "pace", []
