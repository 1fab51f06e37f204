"""Writing a certificate so that nothing is lost: neither a better bound that the file has, nor any proof.

A proof goes into a file that did not exist, and before the certificate that names it. No proof is ever
removed, since a copy of the old certificate may name it still.
"""

import json
import math
import operator
import os
import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import product, zip_longest
from typing import IO, Any, NamedTuple

from sgon_sat.core.errors import CheckError, InputError
from sgon_sat.core.quantity import SGON, Quantity
from sgon_sat.evidence.storage import ending, open_proof, with_evidence
from sgon_sat.files import FilePath, Kind, Output, read_json

Data = dict[str, Any]

_OPENING = re.compile(rb'\s*\{\s*"format":\s*"sgon-certificate"')


def _is_certificate(file: IO[bytes]) -> bool:
    return bool(_OPENING.match(file.read(100))) and not (
        file.readline().endswith(b"}\n") and file.read(1) == b"{"
    )


def _is_list(file: IO[bytes]) -> bool:
    """A list of one line is also a certificate without evidence. Then only the name tells them apart."""
    if not (_OPENING.match(file.read(100)) and (line := file.readline()).endswith(b"}\n")):
        return False
    return file.read(1) == b"{" or not (b'_bound": {' in line or file.name.endswith(".json"))


CERTIFICATE, LIST = Kind("certificate", _is_certificate), Kind("list of certificates", _is_list)
PROOF = Kind("proof", lambda _: False)


class Parts(NamedTuple):
    """A certificate, whose parts may be any data at all if it comes from a file."""

    witness: Data  # with the graph
    evidence: Any

    def strength(self, sign: int) -> tuple[float, float]:
        """Of what each part claims. More is better."""
        degree = self.witness.get("degree")
        value = self.evidence.get("value") if isinstance(self.evidence, dict) else None
        return (
            -sign * degree if type(degree) is int else -math.inf,
            sign * value if type(value) is int else -math.inf,
        )


class CertificateFile(Output):
    def __init__(self, path: FilePath, force: bool = False, inputs: Iterable[object] = ()) -> None:
        super().__init__(path, CERTIFICATE, force, inputs)
        self._folder = os.path.dirname(self.path) or os.curdir

    def save(self, witness: str, evidence: Data | None = None, quantity: Quantity = SGON) -> str | None:
        """`witness` is a certificate's JSON, without evidence. Says what was kept of the old file, if any."""
        key, sign, remark = quantity.definition.evidence_key, quantity.definition.sign, None
        old = self._earlier(key)
        if old and not self._force and is_about_the_same(old.witness, data := json.loads(witness)):
            best = self._best(old, new := Parts(data, evidence), key, sign)
            if best is old:
                remark = f"{self.path} was left as it is: it has been checked, and shows more"
                if any(map(operator.gt, new.strength(sign), old.strength(sign))):
                    CertificateFile(aside := self._free_path(".json")).save(witness, evidence, quantity)
                    remark += f" at one end; the new certificate, which does not merge with it, is {aside}"
                return remark
            if best is not new:
                remark = f"{self.path} keeps the better bound that it had, which has been checked again"
                witness, evidence = json.dumps(best.witness), best.evidence
        self._write_pair(witness, key, evidence, old.evidence if old else None)
        return remark

    def _earlier(self, key: str) -> Parts | None:
        with suppress(InputError):
            if not self.is_stream and isinstance(data := read_json(self.path), dict):
                return Parts(data, data.pop(key, None))
        return None

    def _best(self, old: Parts, new: Parts, key: str, sign: int) -> Parts:
        """The better of each part, provided that the whole passes its check.

        Some evidence holds only for one order of the edges. Then the old certificate may stand as it is.
        """
        from sgon_sat.evidence.verdict import check_both_bounds

        is_better = list(map(operator.gt, old.strength(sign), new.strength(sign)))
        choices = (
            [was, now] if better else [now] for was, now, better in zip(old, new, is_better, strict=True)
        )
        mixed = [Parts(*pair) for pair in product(*choices)][all(is_better) : -1]
        for parts in [old, *mixed] if all(is_better) else [*mixed, old] if mixed else []:
            with suppress(CheckError):
                check_both_bounds(
                    parts.witness | ({key: parts.evidence} if parts.evidence else {}), self._folder
                )
                return parts
        return new

    def _write_pair(self, witness: str, key: str, evidence: Data | None, old_evidence: Any) -> None:
        written = None
        if evidence and "proof" in evidence and not self.is_stream:
            with open_proof({key: evidence}, None) as (proof, size):
                if not (name := self._file_with(proof, size, old_evidence)):
                    Output(written := self._free_path(ending(evidence)), PROOF).write(proof)
                    name = os.path.basename(written)
            evidence = evidence | {"proof_file": name}
            del evidence["proof"]
        try:
            self.write([with_evidence(witness, evidence, key).encode(), b"\n"])
        except InputError as error:
            if written and isinstance(error.__cause__, OSError):  # so no certificate names it
                os.remove(written)
            raise

    def _file_with(self, proof: Iterable[bytes], size: int, old_evidence: Any) -> str | None:
        """The old certificate's own proof file, if that has just these bytes."""
        if isinstance(old_evidence, dict) and (name := old_evidence.get("proof_file")):
            with suppress(CheckError), open_proof({"old": old_evidence}, self._folder) as (pieces, old_size):
                return name if size == old_size and all(map(operator.eq, pieces, proof)) else None
        return None

    def _free_path(self, ending: str) -> str:
        stem = self.path.removesuffix(".json")
        if len(os.fsencode(os.path.basename(stem))) > 230:  # a name has at most 255 bytes
            stem = os.path.join(self._folder, "certificate")
        return f"{stem}-{os.urandom(4).hex()}{ending}" if os.path.lexists(stem + ending) else stem + ending


def is_about_the_same(old: Any, new: Data) -> bool:
    """Whether two certificates have one quantity and one graph, in whatever order. `old` may be any data."""

    def subject(data: Data) -> object:
        graph = data["graph"]
        edges = sorted(zip_longest(map(sorted, graph["edges"]), graph.get("lengths", ())))
        unordered = {"vertices": sorted(graph["vertices"]), "edges": edges, "lengths": None}
        return Quantity.of(data), graph | unordered

    with suppress(KeyError, TypeError, ValueError):
        return subject(old) == subject(new)
    return False
