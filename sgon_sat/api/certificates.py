"""The functions that check, explain and draw what a search has found."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from sgon_sat.api import within
from sgon_sat.api.keywords import in_keywords
from sgon_sat.core.errors import CheckError, InputError
from sgon_sat.core.ranges import checked, one_of
from sgon_sat.evidence.verdict import Certificate, Verdict, portable, verify_certificate
from sgon_sat.files import FilePath
from sgon_sat.formats import as_multigraph
from sgon_sat.search.result import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from sgon_sat.api.divisors import Divisor


class Rejected(InputError):
    """A certificate or an answer that fails its check. Its `__cause__` says how."""


@contextmanager
def _rejecting() -> Iterator[None]:
    try:
        yield
    except CheckError as error:
        raise Rejected(f"the certificate is rejected: {error}") from error


def _certificate(given: Certificate | Result) -> Certificate:
    if not isinstance(given, Result):
        return given
    if given.certificate is None:
        raise InputError(f"the result has no certificate: no {given.quantity.witness} had been found")
    return given.certificate


@in_keywords()
def verify(
    certificate: Certificate | Result,
    graph: object = None,
    *,
    export: FilePath | None = None,
    force: bool = False,
    time_limit: float | None = None,
    memory_limit: float | None = None,
) -> Verdict:
    """Checks a result, or a certificate's data or path, and that it is about `graph` if that is given.

    A clausal proof is also written to the folder `export`, for outside checkers. Checking can take long, and
    a limit that is reached raises `LimitReached`.

    >>> from sgon_sat import solve
    >>> verify(solve([(0, 1), (0, 1)])).upper
    2
    """
    if export is not None:
        from sgon_sat.evidence.export import claim_folder

        claim_folder(export, force, [certificate])
    about, data = None if graph is None else as_multigraph(graph), portable(_certificate(certificate))
    verdict: Verdict = within(time_limit, memory_limit, verify_certificate, data, about, export)
    return verdict


@in_keywords()
@_rejecting()
def explain(
    certificate: Certificate | Result,
    style: str = "text",
    *,
    graph: object = None,
    time_limit: float | None = None,
    memory_limit: float | None = None,
) -> str:
    """Why its bounds hold, as "text" or "latex". It is checked first, and `InputError` raised if it fails."""
    from sgon_sat.explaining import explanation

    checked("style", one_of(*explanation.STYLES), style)
    about, data = None if graph is None else as_multigraph(graph), portable(_certificate(certificate))
    return str(within(time_limit, memory_limit, explanation.explain, data, style, about))


@in_keywords()
@_rejecting()
def draw(
    certificate: "Certificate | Result | Divisor",
    path: FilePath | None = None,
    *,
    ax: "Axes | None" = None,
    view: str | None = None,
    positions: Mapping[Any, Any] | FilePath | None = None,
    format: str | None = None,
    force: bool = False,
) -> None:
    """Draws a result, a certificate or a divisor, to a file or onto axes. See docs/certificates.md.

    The ending of `path` chooses the `format`: .svg, .png, .pdf, .tex, .dot, or .td for a tree decomposition.
    The `view` is "morphism", "compact", "divisor", "scramble" or "lower-bound"; by default, the certificate
    decides. `positions` maps each vertex to (x, y), as a networkx layout does, or is a file of positions. A
    file that is not a picture as we wrote it is replaced only with `force`. Raises `InputError`.
    """
    from sgon_sat.api.divisors import Divisor
    from sgon_sat.drawing.writing import FORMATS, picture_for, write_drawing

    if (path is None and ax is None) or (ax is not None and not hasattr(ax, "add_artist")):
        raise InputError("give a path to write to, or matplotlib's axes as ax")
    subject = certificate.picture if isinstance(certificate, Divisor) else _certificate(certificate)
    if path is not None:
        format = format and checked("format", one_of(*FORMATS), format)
        write_drawing(subject, path, view, format, positions, force)
    if ax is not None:
        from sgon_sat.drawing.plotting import plot_on

        plot_on(ax, picture_for(subject, view, positions))
