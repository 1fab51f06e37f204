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
from sgon_sat.files import FilePath, atomic_write

KINDS_OF_VERSION_1 = ("trivial", "cycle", "minor", "connectivity", "refutation")
HEAD = '{{"format": "sgon-certificate", "version": {},'
ENDINGS = {"refutation": ".lrat", "trace": ".trace.gz"}  # of the file, for each kind of evidence that has one


def proof_path(certificate_path: FilePath, kind: str) -> str | None:
    """Where the proof goes. None for a pipe or a device, which has no folder.

    >>> proof_path("results/petersen.json", "refutation")
    'results/petersen.lrat'
    """
    path = os.fspath(certificate_path)
    if os.path.dirname(path) in ("/dev", "/dev/fd") or (os.path.exists(path) and not os.path.isfile(path)):
        return None
    return path.removesuffix(".json") + ENDINGS[kind]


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


def save_certificate(
    path: FilePath, certificate: str, evidence: dict[str, Any] | None = None, key: str = "lower_bound"
) -> None:
    """Moves any proof to a file of its own, if it can have one."""
    if evidence and evidence["kind"] in ENDINGS and (beside := proof_path(path, evidence["kind"])):
        with atomic_write(beside, binary=True) as file:
            file.writelines(_within({"lower_bound": evidence}))
        evidence = evidence | {"proof_file": os.path.basename(beside)}
        del evidence["proof"]
    with atomic_write(path) as file:
        file.write(with_evidence(certificate, evidence, key) + "\n")


@contextmanager
def open_proof(data: Any, folder: str | None) -> Iterator[tuple[Iterable[bytes], int]]:
    """Its bytes in pieces, and their number.

    A certificate is untrusted, so only an ordinary file within its folder is ever opened.
    """
    if "proof_file" not in data["lower_bound"]:
        spool = _within(data)
        yield spool, len(spool)
        return
    if "proof" in data["lower_bound"]:
        raise CheckError("malformed", "lower_bound has both a proof and a proof_file")
    name = required(data, "lower_bound.proof_file", str)
    try:
        with open(_beside(name, folder), "rb") as file:
            yield iter(partial(file.read, CHUNK), b""), os.fstat(file.fileno()).st_size
    except OSError as error:
        raise CheckError("proof not found", f"cannot read {name!r}: {error.strerror}") from error


def read_proof(data: Any, folder: str | None) -> bytes:
    with open_proof(data, folder) as (pieces, _):
        return b"".join(pieces)


def _within(data: Any) -> Spool:
    if isinstance(proof := data["lower_bound"].get("proof"), Spool):
        return proof
    text = required(data, "lower_bound.proof", str).encode("ascii", "replace")
    try:
        is_text = data["lower_bound"]["kind"] == "refutation"
        return Spool(text if is_text else a2b_base64(text, strict_mode=True))
    except ValueError as error:
        raise CheckError("malformed", "lower_bound.proof is not base64") from error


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
