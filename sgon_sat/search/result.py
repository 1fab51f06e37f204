"""What is known about one graph, as users see it."""

from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, NoReturn

from sgon_sat.core.errors import InputError
from sgon_sat.core.invariant import End
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import Quantity
from sgon_sat.files import FilePath
from sgon_sat.options import Options
from sgon_sat.search.known import Known
from sgon_sat.search.problem import problem_of

if TYPE_CHECKING:
    from sgon_sat.evidence.saving import CertificateFile

Record = dict[str, Any]


class Result:
    """An interval `lower ≤ value ≤ upper`, and the reason for each end. It cannot be changed.

    This is no dataclass, because importing that module takes longer than solving a small graph.
    """

    name: str | None  # of a graph that came from Python
    graph: Multigraph
    quantity: Quantity
    invariant: str
    encoding: str
    status: str  # "exact" or "bounded"
    value: int | None  # None while the interval is open
    sgon: int | None  # the value, if the invariant is the stable gonality
    lower: int
    upper: int | None
    lower_reason: str
    upper_reason: str | None
    witness: Any  # as the search left it, or None; the certificate may have a simpler one
    evidence: dict[str, Any] | None  # for the other end, if it was asked for
    seconds: float
    stopped_by: str | None  # "time limit", "memory limit" or "interrupt"
    known: Known
    _options: Options
    _labels: Mapping[str, Hashable]

    def __init__(
        self, graph: Multigraph, options: Options, known: Known, seconds: float, stopped_by: str | None
    ) -> None:
        fields, quantity, best = vars(self), options.quantity, known.at(options.definition.witness_end)
        fields.update(known.fields(quantity), graph=graph, quantity=quantity, encoding=options.encoding)
        fields.update(witness=best and best.found, evidence=known.proved and known.proved.evidence)
        fields.update(seconds=seconds, stopped_by=stopped_by, _options=options, known=known)
        fields.update(name=getattr(graph, "name", None), _labels=getattr(graph, "labels", {}))

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"cannot assign to {name!r}: a result cannot be changed")

    def __repr__(self) -> str:
        stopped = f", stopped_by={self.stopped_by!r}" if self.stopped_by else ""
        return f"Result({self.quantity.symbol}={self.value}, lower={self.lower}, upper={self.upper}{stopped})"

    @property
    def interval(self) -> str:
        """What is known, as one would write it: "sgon = 4", "3 ≤ sgon ≤ 5" or "sgon ≥ 3"."""
        return self.known.written(self.quantity.symbol)

    def at_most(self, k: int) -> bool | None:
        """Whether the value is at most k, or None if the interval does not tell."""
        return self.known.at_most(k)

    @property
    def has_witness(self) -> bool:
        """Whether there is a certificate."""
        return self.witness is not None

    @property
    def divisor(self) -> dict[Hashable, int] | None:
        """If the witness is a divisor, the chips on each vertex that has any, by the caller's own labels."""
        if self.quantity.witness != "divisor" or not self.certificate:
            return None
        return {self._labels.get(name, name): chips for name, chips in self.certificate["divisor"].items()}

    def record(self) -> Record:
        """What `--json` prints, as a dictionary: a row for pandas."""
        return record(self.name, self, self._options.prove)

    @property
    def proved_lower(self) -> int:
        """The lower bound that `verify` will confirm. Evidence is made only if a proof was asked for."""
        return self._proved("lower") or 1

    @property
    def proved_upper(self) -> int | None:
        return self._proved("upper")

    def _proved(self, end: End) -> int | None:
        if end == self._options.definition.evidence_end:
            return self.evidence["value"] if self.evidence else None
        return getattr(self, end) if self.has_witness else None

    def proof_report(self, k: int | None = None) -> str | None:
        """What became of the proof of the bound, or of the answer for k. None if that needs no evidence."""
        from sgon_sat.evidence.lending import kind_of

        invariant, symbol = self._options.definition, self.quantity.symbol
        if (value := self.known.worth_proving(() if k is None else (k,), invariant)) is None:
            return None
        claim = f"{symbol} {'≥' if invariant.evidence_end == 'lower' else '≤'} {value}"
        if self.known.proves(value, invariant):
            kind = kind_of(self.quantity, self.evidence["kind"] if self.evidence else "trivial")
            return f"proved: {claim}, {kind.brief}"
        shown = f"; a certificate shows only {self.proved_lower} ≤ {symbol} ≤ {self.proved_upper}"
        return f"not proved: {claim} ({self.stopped_by}){shown if self.proved_upper else ''}"

    @cached_property
    def certificate(self) -> dict[str, Any] | None:
        """The witness and any evidence, as the JSON data that `verify` accepts."""
        import json

        from sgon_sat.evidence.storage import with_evidence

        key = self._options.definition.evidence_key
        return (
            json.loads(with_evidence(self.certificate_text(), self.evidence, key))
            if self.has_witness
            else None
        )

    def certificate_text(self) -> str:
        """As JSON, without the evidence."""
        best = self.known.at(self._options.definition.witness_end)
        assert best and self.has_witness
        return best.certificate or str(
            problem_of(self.graph, self._options).certified(best, True).certificate
        )

    def save(self, path: FilePath, *, force: bool = False) -> None:
        """Writes the certificate, and any proof beside it. A better bound that the file has is kept.

        With `force` the file is simply replaced, even if it holds no certificate.
        """
        from sgon_sat.evidence.saving import CertificateFile

        self.save_to(CertificateFile(path, force))

    def save_to(self, file: "CertificateFile") -> str | None:
        if not self.has_witness:
            witness = self.quantity.witness
            raise InputError(f"{file.path}: there is no certificate to write: no {witness} had been found")
        return file.save(self.certificate_text(), self.evidence, self.quantity)

    def _repr_html_(self) -> str | None:
        """What a notebook shows: the value, and a picture of the witness."""
        from sgon_sat.drawing.notebook import as_html

        stopped = f" ({self.stopped_by})" if self.stopped_by else ""
        return as_html(self.interval, stopped, self.graph, lambda: self.certificate)


def record(name: str | None, result: Result, prove: bool = False) -> Record:
    """The JSON object that `--json` prints. Its keys are promised to users."""
    proved = prove and f"proved_{result.quantity.definition.evidence_end}"
    return {
        "name": name,
        **_sizes(result.graph, result._options),
        **result.known.fields(result.quantity),
        "encoding": result.encoding,
        "seconds": round(result.seconds, 4),
        "stopped_by": result.stopped_by,
        **({proved: getattr(result, proved)} if proved else {}),
    }


def _sizes(graph: Multigraph, options: Options) -> dict[str, int]:
    """Of the graph as it is stored, without making its paths."""
    are_whole = graph.lengths and all(length.denominator == 1 for length in graph.lengths)
    more = int(sum(graph.lengths or ())) - graph.m if are_whole and not options.definition.is_metric else 0
    return {"n": graph.n + more, "m": graph.m + more, "genus": graph.betti_number}


def error_record(name: str, options: Options, message: str, graph: Multigraph | None = None) -> Record:
    """The same keys for a graph that could not be read or solved."""
    sizes = _sizes(graph, options) if graph else dict.fromkeys(("n", "m", "genus"))
    unknown = dict.fromkeys(Known().fields()) | options.quantity.fields()
    rest = {"encoding": options.encoding, "seconds": 0.0, "stopped_by": None, "message": message}
    return {"name": name, **sizes, **unknown, "status": "error", **rest}
