"""What a certificate proves. No solver is imported here, nor by anything that this imports."""

import os
from collections.abc import Mapping
from itertools import zip_longest
from typing import Any, NamedTuple

from sgon_sat.core.errors import CheckError, InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import SGON, Quantity
from sgon_sat.evidence.certificate import Accepted, check_certificate
from sgon_sat.evidence.lemmas import in_words
from sgon_sat.evidence.lending import Established, check_evidence
from sgon_sat.evidence.storage import folder_of
from sgon_sat.evidence.words import plain
from sgon_sat.files import FilePath, printable, read_json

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
    certificate: Certificate, graph: Multigraph | None = None, export: FilePath | None = None
) -> Verdict:
    """Checks both bounds. An accepted clausal proof is also written to the folder `export`, if given."""
    data, folder = load_certificate(certificate)
    try:
        accepted, evidence = check_both_bounds(data, folder, graph)
    except CheckError as error:
        return Verdict(valid=False, lower=None, upper=None, message=f"rejected: {printable(str(error))}")

    if export is not None:
        from sgon_sat.evidence.export import export_refutation

        if evidence is None or evidence.shown.refutation is None:
            raise InputError(
                f"{export}: nothing to export: the certificate is valid, but has no clausal proof "
                "(`solve --prove --no-bounds` makes one whenever sgon ≥ 2)"
            )
        export_refutation(export, *evidence.shown.refutation)

    verdict = Verdict(True, *interval(accepted, evidence), _message(accepted, evidence))
    verdict.quantity = accepted.quantity
    return verdict


def check_both_bounds(
    data: Any, folder: str | None = None, graph: Multigraph | None = None
) -> tuple[Accepted, Established | None]:
    """And that the certificate is about `graph`, if given. Raises `CheckError`."""
    accepted = check_certificate(data)
    if graph is not None and not _is_about(accepted, graph):
        raise CheckError("different graph", "the certificate has other vertices, edges, lengths or genera")
    if (key := accepted.quantity.definition.evidence_key) not in data:
        return accepted, None
    evidence = check_evidence(data[key], accepted.graph, accepted.quantity, folder, accepted.degree)
    return accepted, None if (key, evidence.value) == ("lower_bound", 1) else evidence


def interval(accepted: Accepted, evidence: Established | None) -> tuple[int, int | None]:
    if accepted.quantity.definition.witness_end == "lower":
        return accepted.degree, evidence.value if evidence else None
    return evidence.value if evidence else 1, accepted.degree


def in_symbols(symbol: str, lower: int, upper: int | None) -> str:
    """
    >>> in_symbols("x", 2, 2), in_symbols("x", 1, 3), in_symbols("x", 2, 3), in_symbols("x", 2, None)
    ('x = 2', 'x ≤ 3', '2 ≤ x ≤ 3', 'x ≥ 2')
    """
    if upper is None or lower == upper:
        return f"{symbol} {'≥' if upper is None else '='} {lower}"
    return f"{f'{lower} ≤ ' * (lower > 1)}{symbol} ≤ {upper}"


def load_certificate(certificate: Certificate) -> tuple[Any, str | None]:
    """The unchecked data, and the folder that it came from, if any."""
    if isinstance(certificate, Mapping):
        return dict(certificate), None
    if not isinstance(certificate, str | os.PathLike):
        raise InputError(f"expected a certificate or its path, not {type(certificate).__name__}")
    in_folder = certificate != "-" and os.path.isfile(certificate)
    data = read_json(certificate)
    return data, folder_of(certificate, data) if in_folder else None


def portable(certificate: Certificate) -> Certificate:
    """What another process can be given in its place: a stream is read here."""
    is_file = isinstance(certificate, str | os.PathLike) and not os.fspath(certificate).startswith("/dev/")
    if is_file and certificate != "-" and os.path.isfile(certificate):  # type: ignore[arg-type]
        return certificate
    data = load_certificate(certificate)[0]
    return data if isinstance(data, dict) else {}


def _message(accepted: Accepted, evidence: Established | None) -> str:
    graph, quantity, (lower, upper) = accepted.graph, accepted.quantity, interval(accepted, evidence)
    claim, size = in_symbols(quantity.symbol, lower, upper), f"n = {graph.n}, m = {graph.m}"
    lines = [
        ", in which ".join([f"accepted: {claim} for the certificate's graph ({size})", *quantity.remarks])
    ]
    lines.append(f"checked: {accepted.checked}")
    if evidence:
        lines.append(f"checked: {evidence.checked}")
    proved, others = in_words(accepted.trusted + (evidence.trusted if evidence else ()))
    if proved:
        lines.append(f"proved in Lean (docs/formal.md): {plain('; '.join(proved))}")
    trusted = "; ".join(["the checker's code, and its reading of the graph", *others])
    lines.append(f"trusted: {plain(trusted)}")
    if not evidence and lower != upper:
        lines.append("not shown: any lower bound above 1" if upper else "not shown: any upper bound")
    return "\n".join(lines)


def _is_about(accepted: Accepted, graph: Multigraph) -> bool:
    """An invariant that has no use for lengths has the same value on the graph of their paths."""
    invariant, theirs = accepted.quantity.definition, list(map(_named, (accepted.original, accepted.graph)))
    return (
        _named(invariant.model(graph)) in theirs or _named(invariant.model(invariant.stored(graph))) in theirs
    )


def _named(graph: Multigraph) -> object:
    edges = zip_longest((sorted(graph.names[v] for v in edge) for edge in graph.edges), graph.lengths or ())
    return sorted(zip_longest(graph.names, graph.genera or (), fillvalue=0)), sorted(edges)
