"""Writing a certificate so that nothing is lost: neither a better bound that the file has, nor any proof.

A proof goes into a file that did not exist, and before the certificate that names it. No proof is ever
removed, since a copy of the old certificate may name it still. We make such a copy ourselves when a computer
proof would lose its certificate, or evidence give way to none: the other graph may be this one, renamed.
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
from sgon_sat.evidence.storage import ending, evidence_in, folder_of, open_proof, with_evidence
from sgon_sat.files import LARGEST_JSON, FilePath, Kind, Output, read_bytes, read_json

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
NEW = Kind("proof or copy", lambda _: False)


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
        self._added: list[str] = []  # beside it, by the last `save`

    def save(self, witness: str, evidence: Data | None = None, quantity: Quantity = SGON) -> str | None:
        """`witness` is a certificate's JSON, without evidence. Says what was kept of the old file, if any."""
        self._added = []
        try:
            return self._save(witness, evidence, quantity)
        except InputError as error:
            for path in self._added if isinstance(error.__cause__, OSError) else ():  # nothing needs them
                os.remove(path)
            raise

    def _save(self, witness: str, evidence: Data | None, quantity: Quantity) -> str | None:
        key, sign, remark = quantity.definition.evidence_key, quantity.definition.sign, None
        earlier = self._earlier()
        folder, old_evidence = folder_of(self.path, earlier), evidence_in(earlier)
        if earlier and not self._force and is_about_the_same(earlier, data := json.loads(witness)):
            old, new = Parts(earlier, earlier.pop(key, None)), Parts(data, evidence)
            if (best := self._best(old, new, key, sign, folder)) is old:
                remark = f"{self.path} was left as it is: it has been checked, and shows more"
                if any(map(operator.gt, new.strength(sign), old.strength(sign))):
                    aside = self._free_path(self._folder, ".json")
                    CertificateFile(aside).save(witness, evidence, quantity)
                    remark += f" at one end; the new certificate, which does not merge with it, is {aside}"
                return remark
            if best is not new:
                remark = f"{self.path} keeps the better bound that it had, which has been checked again"
                witness, evidence = json.dumps(best.witness), best.evidence
        elif old_evidence and not self._force and (not evidence or {"proof", "proof_file"} & {*old_evidence}):
            name = self._add(folder, ".json", [read_bytes(self.path, LARGEST_JSON)])
            remark = f"{self.path} held a proof about another graph or quantity, which is now {name}"
        self._write_pair(witness, key, evidence, old_evidence)
        return remark

    def _earlier(self) -> Data:
        with suppress(InputError):
            if not self.is_stream and isinstance(data := read_json(self.path), dict):
                return data
        return {}

    def _best(self, old: Parts, new: Parts, key: str, sign: int, folder: str) -> Parts:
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
                check_both_bounds(parts.witness | ({key: parts.evidence} if parts.evidence else {}), folder)
                return parts
        return new

    def _write_pair(self, witness: str, key: str, evidence: Data | None, old_evidence: Data) -> None:
        if evidence and "proof" in evidence and not self.is_stream:
            with open_proof({key: evidence}, None) as (proof, size):
                if not (name := self._file_with(proof, size, old_evidence)):
                    name = os.path.basename(self._add(self._folder, ending(evidence), proof))
            evidence = evidence | {"proof_file": name}
            del evidence["proof"]
        self.write([with_evidence(witness, evidence, key).encode(), b"\n"])

    def _file_with(self, proof: Iterable[bytes], size: int, old_evidence: Data) -> str | None:
        """The old certificate's own proof file, if that has just these bytes."""
        if name := old_evidence.get("proof_file"):
            with suppress(CheckError), open_proof({"old": old_evidence}, self._folder) as (pieces, old_size):
                return name if size == old_size and all(map(operator.eq, pieces, proof)) else None
        return None

    def _add(self, folder: str, ending: str, pieces: Iterable[bytes]) -> str:
        Output(path := self._free_path(folder, ending), NEW).write(pieces)
        self._added.append(path)
        return path

    def _free_path(self, folder: str, ending: str) -> str:
        stem = os.path.basename(self.path).removesuffix(".json")
        stem = os.path.join(folder, stem if len(os.fsencode(stem)) <= 230 else "certificate")  # of 255 bytes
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
