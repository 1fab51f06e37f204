"""What is known about one graph, as users see it."""

from functools import cached_property
from typing import Any, NoReturn

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.divisor import Divisor
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import SGON, Quantity
from sgon_sat.files import FilePath
from sgon_sat.options import Options
from sgon_sat.search.events import Lower, Proved, Upper
from sgon_sat.search.known import TRIVIAL, Known

Record = dict[str, Any]


class Result:
    """An interval `lower ≤ value ≤ upper`, and the reason for each end. It cannot be changed.

    This is no dataclass, because importing that module takes longer than solving a small graph.
    """

    graph: Multigraph
    encoding: str
    lower: int = 1
    upper: int | None = None
    lower_reason: str = TRIVIAL.reason
    upper_reason: str | None = None
    alpha: Alpha | None = None  # as the search left it; the certificate may have a simpler tuple
    seconds: float = 0.0
    stopped_by: str | None = None  # "time limit", "memory limit" or "interrupt"
    evidence: dict[str, Any] | None = None  # for a lower bound, if it was asked for
    quantity: Quantity = SGON  # the invariant, the rank and the subdivision
    _chips: Divisor | None = None
    _upper_certificate: str | None = None  # as JSON, if the search has made it already

    def __init__(self, *, graph: Multigraph, encoding: str, **known: Any) -> None:
        if unknown := known.keys() - Result.__annotations__.keys():
            raise TypeError(f"a result has no field {min(unknown)!r}")
        vars(self).update(known, graph=graph, encoding=encoding)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"cannot assign to {name!r}: a result cannot be changed")

    def __repr__(self) -> str:
        stopped = f", stopped_by={self.stopped_by!r}" if self.stopped_by else ""
        return f"Result({self.quantity.symbol}={self.value}, lower={self.lower}, upper={self.upper}{stopped})"

    @property
    def _known(self) -> Known:
        upper = None if self.upper is None else Upper(self.upper, self.upper_reason or "")
        return Known(Lower(self.lower, self.lower_reason), upper, Proved(self.proved_lower, self.evidence))

    @property
    def invariant(self) -> str:
        return self.quantity.invariant

    @property
    def value(self) -> int | None:
        """Of the invariant that was asked for, or None while the interval is open."""
        return self._known.value

    @property
    def sgon(self) -> int | None:
        """The value, if the invariant is the stable gonality."""
        return self.value if self.quantity == SGON else None

    @property
    def has_witness(self) -> bool:
        """Whether there is a morphism or a divisor, and so a certificate."""
        return self.alpha is not None or self._chips is not None

    @property
    def divisor(self) -> dict[str, int] | None:
        """For dgon, a divisor of degree `upper`: the chips on each vertex that has any."""
        return self.certificate["divisor"] if self._chips and self.certificate else None

    @property
    def status(self) -> str:
        return "bounded" if self._known.value is None else "exact"

    @property
    def proved_lower(self) -> int:
        """The lower bound that `verify` will confirm. It is 1 unless a proof was asked for."""
        return int(self.evidence["value"]) if self.evidence else 1

    @cached_property
    def certificate(self) -> dict[str, Any] | None:
        """The witness of degree `upper`, and any evidence, as the JSON data that `verify` accepts."""
        import json

        from sgon_sat.evidence.storage import with_evidence

        return json.loads(with_evidence(self._certified(), self.evidence)) if self.has_witness else None

    def save(self, path: FilePath) -> None:
        """Writes the certificate, and any proof beside it: for NAME.json, in NAME.trace.gz or NAME.lrat."""
        from sgon_sat.evidence.storage import save_certificate

        if not self.has_witness:
            witness = self.quantity.witness
            raise InputError(f"{path}: there is no certificate to write: no {witness} had been found")
        save_certificate(path, self._certified(), self.evidence)

    def _certified(self) -> str:
        import json

        if self._chips:
            from sgon_sat.evidence.divisors.certificate import divisor_certificate
            from sgon_sat.invariants.dgon.definition import carrier

            graph = carrier(self.graph, self.quantity)
            return json.dumps(divisor_certificate(graph, self._chips, self.quantity))
        from sgon_sat.invariants.sgon.simplest import simplest

        assert self.alpha is not None and self.upper is not None
        return self._upper_certificate or str(
            simplest(self.graph, Upper(self.upper, "", self.alpha)).certificate
        )

    @property
    def interval(self) -> str:
        """What is known, as one would write it: "sgon = 4", "3 ≤ sgon ≤ 5" or "sgon ≥ 3"."""
        return self._known.written(self.quantity.symbol)

    def at_most(self, k: int) -> bool | None:
        """Whether the value is at most k, or None if the interval does not tell."""
        return self._known.at_most(k)

    def _repr_html_(self) -> str | None:
        """What a notebook shows: the value, and a picture of the morphism."""
        from sgon_sat.drawing.notebook import as_html

        stopped = f" ({self.stopped_by})" if self.stopped_by else ""
        return as_html(self.interval, stopped, self.graph, lambda: self.certificate)


def result_of(
    graph: Multigraph, options: Options, known: Known, seconds: float, stopped_by: str | None
) -> Result:
    lower, upper, proved = known
    result = Result(graph=graph, encoding=options.encoding)
    fields = vars(result)
    fields.update(lower=lower.value, lower_reason=lower.reason, evidence=proved.evidence)
    fields.update(seconds=seconds, stopped_by=stopped_by)
    if upper:
        fields.update(upper=upper.value, upper_reason=upper.reason, _upper_certificate=upper.certificate)
        fields["alpha" if options.invariant == "sgon" else "_chips"] = upper.found
    if options.invariant == "dgon":
        fields["quantity"] = options.quantity
        if lower == TRIVIAL:
            fields["lower_reason"] = "a divisor of positive rank has a chip"
    return result


def record(name: str, result: Result, prove: bool = False) -> Record:
    """The JSON object that `--json` prints. Its keys are promised to users."""
    return {
        "name": name,
        "n": result.graph.n,
        "m": result.graph.m,
        "genus": result.graph.betti_number,
        **result._known.fields(result.quantity),
        "encoding": result.encoding,
        "seconds": round(result.seconds, 4),
        "stopped_by": result.stopped_by,
        **({"proved_lower": result.proved_lower} if prove else {}),
    }


def error_record(name: str, options: Options, message: str, graph: Multigraph | None = None) -> Record:
    """The same keys for a graph that could not be read or solved."""
    sizes = {"n": graph and graph.n, "m": graph and graph.m, "genus": graph and graph.betti_number}
    unknown = dict.fromkeys(Known().fields()) | options.quantity.fields()
    rest = {"encoding": options.encoding, "seconds": 0.0, "stopped_by": None, "message": message}
    return {"name": name, **sizes, **unknown, "status": "error", **rest}
