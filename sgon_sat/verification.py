"""What a certificate proves. No solver is imported here, nor by anything that this imports."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sgon_sat.core.certificate import check_certificate
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.files import FilePath, read_json


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """True when the certificate is accepted. The bounds are only those that have been checked."""

    valid: bool
    lower: int | None = None
    upper: int | None = None
    message: str

    def __bool__(self) -> bool:
        return self.valid


def verify_certificate(certificate: Mapping[str, Any] | FilePath, graph: Multigraph | None = None) -> Verdict:
    data = dict(certificate) if isinstance(certificate, Mapping) else read_json(certificate)
    try:
        checked = check_certificate(data)
        if graph is not None and _named(graph) != _named(checked.graph):
            raise CheckError("different graph", "the certificate's vertices and edges are not those given")
    except CheckError as error:
        return Verdict(valid=False, message=f"rejected: {error}")
    degree, n, m = checked.degree, checked.graph.n, checked.graph.m
    message = (
        f"accepted: sgon ≤ {degree} for the certificate's graph (n = {n}, m = {m})\n"
        f"checked: a finite harmonic morphism of degree {degree} from a refinement of the graph to a tree\n"
        "not shown: any lower bound above 1"
    )
    return Verdict(valid=True, lower=1, upper=checked.degree, message=message)


def _named(graph: Multigraph) -> tuple[list[str], list[list[str]]]:
    return sorted(graph.names), sorted(sorted(graph.names[v] for v in edge) for edge in graph.edges)
