"""Writing a certificate's picture, or its tree decomposition, in the format that is asked for."""

import os
import sys
from typing import Any

from sgon_sat.core.errors import InputError
from sgon_sat.drawing.dot import dot
from sgon_sat.drawing.positions import Given
from sgon_sat.drawing.svg import svg
from sgon_sat.drawing.tikz import tikz
from sgon_sat.evidence.certificate import check_certificate
from sgon_sat.evidence.verdict import Certificate, load_certificate
from sgon_sat.files import FilePath, atomic_write, require_writable

FORMATS = ("svg", "png", "pdf", "tex", "dot", "td")


def write_drawing(
    certificate: Certificate,
    path: FilePath,
    view: str | None = None,
    format: str | None = None,
    positions: Given | None = None,
) -> None:
    """Raises `CheckError` if the certificate is wrong in what would be drawn."""
    format = format or os.path.splitext(path)[1][1:].lower()
    if format not in FORMATS:
        raise InputError(f"{path}: cannot tell the format from the name; choose from .{', .'.join(FORMATS)}")
    for source in (certificate, positions) if path != "-" else ():
        require_writable(path, source if isinstance(source, str | os.PathLike) else None)
    content = _content(load_certificate(certificate)[0], view, format, positions)
    if path == "-":
        sys.stdout.buffer.write(content)
    else:
        with atomic_write(path, binary=True) as file:
            file.write(content)


def _content(data: Any, view: str | None, format: str, positions: Given | None) -> bytes:
    if format == "td":
        return check_certificate(data).tree_decomposition().encode()
    from sgon_sat.drawing.views import picture_of  # it needs numpy

    picture = picture_of(data, view, positions)
    if format in ("png", "pdf"):
        from sgon_sat.drawing.plotting import plot

        return plot(picture, format)
    return {"svg": svg, "tex": tikz, "dot": dot}[format](picture).encode()
