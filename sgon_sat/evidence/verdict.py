"""What a certificate proves. No solver is imported here, nor by anything that this imports."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from sgon_sat.core.errors import CheckError, InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import SGON, Quantity
from sgon_sat.evidence.certificate import Checked, check_certificate
from sgon_sat.evidence.divisors.certificate import (
    CheckedDivisor,
    check_divisor_certificate,
    is_about_divisors,
)
from sgon_sat.files import FilePath, read_json

if TYPE_CHECKING:
    from sgon_sat.evidence.lower_bound import Shown

Certificate = Mapping[str, Any] | FilePath  # the data, or the path of a file that holds it


class _Fields(NamedTuple):
    valid: bool
    lower: int | None
    upper: int | None
    message: str


class Verdict(_Fields):
    """True when the certificate is accepted. The bounds are only those that have been checked."""

    quantity: Quantity = SGON  # that the bounds are about; no field, so that a verdict unpacks into four

    def __bool__(self) -> bool:
        return self.valid


def verify_certificate(
    certificate: Certificate,
    graph: Multigraph | None = None,
    export: FilePath | None = None,
    reference: bool = False,
) -> Verdict:
    """Checks both bounds. An accepted clausal proof is also written to the folder `export`, if given."""
    data, folder = load_certificate(certificate)
    try:
        checked, shown = check_both_bounds(data, folder, graph, reference)
    except CheckError as error:
        return Verdict(valid=False, lower=None, upper=None, message=f"rejected: {printable(error)}")

    if export is not None:
        from sgon_sat.evidence.export import export_refutation

        if shown is None or shown.refutation is None:
            raise InputError(
                f"{export}: nothing to export: the certificate is valid, but has no clausal proof "
                "(`solve --prove --no-bounds` makes one whenever sgon ≥ 2)"
            )
        export_refutation(export, *shown.refutation)

    lower = shown.value if shown else 1
    lines = _opening_lines(checked, lower)
    if lower == 1 < checked.degree:
        lines.append("not shown: any lower bound above 1")
    elif shown and lower > 1:
        lines += [f"checked: {shown.checked}", f"trusted: {shown.trusted}"]
    verdict = Verdict(valid=True, lower=lower, upper=checked.degree, message="\n".join(lines))
    if isinstance(checked, CheckedDivisor):
        verdict.quantity = checked.quantity
    return verdict


def printable(error: CheckError) -> str:
    """It may quote the certificate."""
    return "".join(c if c.isprintable() else "?" for c in str(error))


def check_both_bounds(
    data: Any, folder: str | None = None, graph: Multigraph | None = None, reference: bool = False
) -> "tuple[Checked | CheckedDivisor, Shown | None]":
    """Of a certificate of either invariant, and that it is about `graph` if given. Raises `CheckError`."""
    from sgon_sat.evidence.divisors.lower_bound import check_dgon_bound
    from sgon_sat.evidence.lower_bound import check_lower_bound

    checked = check_divisor_certificate(data) if is_about_divisors(data) else check_certificate(data)
    about = [checked.graph] if isinstance(checked, Checked) else [checked.original, checked.graph]
    if graph is not None and _named(graph) not in map(_named, about):
        raise CheckError("different graph", "the certificate's vertices and edges are not those given")
    if "lower_bound" not in data:
        return checked, None
    if isinstance(checked, Checked):
        return checked, check_lower_bound(data, checked.graph, checked.degree, folder, reference)
    return checked, check_dgon_bound(data, checked.graph, checked.quantity.rank, checked.degree)


def load_certificate(certificate: Certificate) -> tuple[Any, str | None]:
    """The unchecked data, and the folder that it came from, if any."""
    if isinstance(certificate, Mapping):
        return dict(certificate), None
    if not isinstance(certificate, str | os.PathLike):
        raise InputError(f"expected a certificate or its path, not {type(certificate).__name__}")
    in_folder = certificate != "-" and os.path.isfile(certificate)
    return read_json(certificate), (os.path.dirname(certificate) or os.curdir) if in_folder else None


def portable(certificate: Certificate) -> Certificate:
    """What another process can be given in its place: a stream is read here."""
    is_file = isinstance(certificate, str | os.PathLike) and not os.fspath(certificate).startswith("/dev/")
    if is_file and certificate != "-" and os.path.isfile(certificate):  # type: ignore[arg-type]
        return certificate
    data = load_certificate(certificate)[0]
    return data if isinstance(data, dict) else {}


def _opening_lines(checked: Checked | CheckedDivisor, lower: int) -> list[str]:
    degree, graph = checked.degree, checked.graph
    quantity = SGON if isinstance(checked, Checked) else checked.quantity
    claim = f"{quantity.symbol} {'=' if lower == degree else '≤'} {degree}"
    if 1 < lower < degree:
        claim = f"{lower} ≤ {claim}"
    witness = f"a finite harmonic morphism of degree {degree} from a refinement of the graph to a tree"
    if isinstance(checked, Checked) and not checked.is_explicit:
        witness = (
            f"a tuple α whose morphism φ_α has degree {degree}, counted in one fibre without building it"
        )
    if quantity != SGON:
        witness = f"a divisor of degree {degree} and rank at least {quantity.rank}"
    origin = f", a graph with each edge subdivided into {quantity.subdivide}" * (quantity.subdivide > 1)
    return [
        f"accepted: {claim} for the certificate's graph (n = {graph.n}, m = {graph.m}){origin}",
        f"checked: {witness}",
    ]


def _named(graph: Multigraph) -> tuple[list[str], list[list[str]]]:
    return sorted(graph.names), sorted(sorted(graph.names[v] for v in edge) for edge in graph.edges)
