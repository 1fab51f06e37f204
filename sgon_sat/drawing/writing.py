"""Writing a certificate's picture, or its tree decomposition, in the format that is asked for."""

from collections.abc import Callable

from sgon_sat.core.errors import InputError
from sgon_sat.drawing.dot import dot
from sgon_sat.drawing.picture import Picture
from sgon_sat.drawing.positions import Given
from sgon_sat.drawing.svg import svg
from sgon_sat.drawing.tikz import tikz
from sgon_sat.evidence.certificate import check_certificate
from sgon_sat.evidence.verdict import Certificate, load_certificate
from sgon_sat.files import FilePath, Output, Seal, ending_of

FORMATS = ("svg", "png", "pdf", "tex", "dot", "td")
COMMENTS = {"svg": "<!-- {} -->\n", "tex": "% {}\n", "dot": "// {}\n", "td": "c {}\n"}

Subject = Certificate | Callable[[str | None, Given | None], Picture]  # the latter from a view and positions


def picture_for(subject: Subject, view: str | None, positions: Given | None) -> Picture:
    from sgon_sat.drawing.views import picture_of  # it needs numpy

    if callable(subject):
        return subject(view, positions)
    return picture_of(load_certificate(subject)[0], view, positions)


def write_drawing(
    subject: Subject,
    path: FilePath,
    view: str | None = None,
    format: str | None = None,
    positions: Given | None = None,
    force: bool = False,
) -> None:
    """Raises `CheckError` if the certificate is wrong in what would be drawn."""
    format = format or ending_of(path, FORMATS)
    seal = Seal("decomposition" if format == "td" else "picture")
    output = Output(path, seal, force, [subject, positions])
    if format == "td":
        if callable(subject):
            raise InputError("a divisor has no tree decomposition")
        text = check_certificate(load_certificate(subject)[0]).tree_decomposition()
    else:
        picture = picture_for(subject, view, positions)
        if format not in COMMENTS:
            from sgon_sat.drawing.plotting import plot

            return output.write([plot(picture, format, seal)])
        text = {"svg": svg, "tex": tikz, "dot": dot}[format](picture)
    first, rest = text.split("\n", 1)
    output.write([seal.applied(f"{first}\n{COMMENTS[format].format(seal.blank)}{rest}".encode())])
