"""Where a machine's proof lies: within the certificate as `proof`, or beside it as `proof_file`.

An LRAT proof is text. A trace is compressed, and within a certificate it is written in base64. Until it is
saved, the `proof` of a long trace is a `Spool`.
"""

import json
import os
from binascii import a2b_base64, b2a_base64
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.certificate import required
from sgon_sat.evidence.spool import CHUNK, IN_MEMORY, Spool
from sgon_sat.files import FilePath

KINDS_OF_VERSION_1 = ("trivial", "cycle", "minor", "connectivity", "refutation")
HEAD = '{{"format": "sgon-certificate", "version": {},'


def ending(evidence: dict[str, Any]) -> str:
    """Of the file for its proof. Only a trace has rules."""
    return ".trace.gz" if "rules" in evidence else ".lrat"


def evidence_in(certificate: Any) -> dict[str, Any]:
    """At either end. The certificate may be any data."""
    parts = map(certificate.get, ("lower_bound", "upper_bound")) if isinstance(certificate, dict) else ()
    return next((part for part in parts if isinstance(part, dict)), {})


def folder_of(path: FilePath, certificate: Any) -> str:
    """A proof lies beside the name by which its certificate was saved: this one, or a link's target."""
    folder, name = os.path.dirname(path) or os.curdir, evidence_in(certificate).get("proof_file")
    is_elsewhere = isinstance(name, str) and not os.path.lexists(os.path.join(folder, name))
    return os.path.dirname(os.path.realpath(path)) if is_elsewhere else folder


def stored(pieces: Iterable[bytes]) -> str | Spool:
    """The `proof` of evidence, for these compressed bytes."""
    spool = Spool()
    for piece in pieces:
        spool.append(piece)
    return spool if len(spool) > IN_MEMORY else _base64(spool)


def _base64(spool: Spool) -> str:
    return b2a_base64(b"".join(spool), newline=False).decode()


def with_evidence(certificate: str, evidence: dict[str, Any] | None, key: str = "lower_bound") -> str:
    """The JSON of a certificate with its evidence added. The witness may be large, so it stays as text."""
    if evidence is None:
        return certificate
    if evidence["kind"] not in KINDS_OF_VERSION_1 and certificate.startswith(HEAD.format(1)):
        certificate = HEAD.format(2) + certificate.removeprefix(HEAD.format(1))
    return f'{certificate[:-1]}, "{key}": {json.dumps(evidence, default=_base64)}}}'


@contextmanager
def open_proof(data: Any, folder: str | None) -> Iterator[tuple[Iterable[bytes], int]]:
    """Its bytes in pieces, and their number. `data` has just the evidence, under its key.

    A certificate is untrusted, so only an ordinary file within its folder is ever opened.
    """
    ((key, evidence),) = data.items()
    if "proof_file" not in evidence:
        spool = _within(data)
        yield spool, len(spool)
        return
    if "proof" in evidence:
        raise CheckError("malformed", f"{key} has both a proof and a proof_file")
    name = required(data, f"{key}.proof_file", str)
    try:
        with open(_beside(name, folder), "rb") as file:
            yield iter(partial(file.read, CHUNK), b""), os.fstat(file.fileno()).st_size
    except OSError as error:
        raise CheckError("proof not found", f"cannot read {name!r}: {error.strerror}") from error


def read_proof(data: Any, folder: str | None) -> bytes:
    with open_proof(data, folder) as (pieces, _):
        return b"".join(pieces)


def _within(data: Any) -> Spool:
    ((key, evidence),) = data.items()
    if isinstance(proof := evidence.get("proof"), Spool):
        return proof
    text = required(data, f"{key}.proof", str).encode("ascii", "replace")
    try:
        return Spool(text if ending(evidence) == ".lrat" else a2b_base64(text, strict_mode=True))
    except ValueError as error:
        raise CheckError("malformed", f"{key}.proof is not base64") from error


def _beside(name: str, folder: str | None) -> str:
    if folder is None:
        raise CheckError("proof not found", f"{name!r} lies beside the certificate, so give that by its path")
    try:
        folder = os.path.realpath(folder)
        path = os.path.realpath(os.path.join(folder, name))
    except ValueError as error:
        raise CheckError("malformed", f"{name!r} cannot be the name of a file") from error
    if os.path.isabs(name) or os.path.commonpath([folder, path]) != folder:
        raise CheckError("proof outside the folder", f"{name!r} is not a relative path within it")
    if not os.path.isfile(path):
        raise CheckError("proof not found", f"there is no file {name!r} beside the certificate")
    return path
