"""`--checkpoint`: the bounds and the closed cases, kept as they come. docs/stored.md has the format."""

import base64
import fcntl
import hashlib
import json
import os
import stat
import time
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, Any

from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.evidence.spool import Spool
from sgon_sat.evidence.words import counted
from sgon_sat.search.cases import Ledger
from sgon_sat.search.engine import Closed, Question, Witness
from sgon_sat.search.events import BOUNDS, Bound, Doing, Event, Lower, Proved
from sgon_sat.search.identity import cases_digest, question_digest
from sgon_sat.search.steps import Search

FORMAT, VERSION = "sgon-checkpoint", 1
SYNC_SECONDS = 5.0  # a killed run loses no line; a power cut, those of about this long


def run_with_checkpoint(search: Search) -> Iterator[Any]:
    yield Doing("reading the checkpoint")
    path = search.options.checkpoint
    try:
        if os.path.exists(path) and not stat.S_ISREG(os.stat(path).st_mode):
            raise InputError(f"{path}: a checkpoint must be an ordinary file")
        with open(path, "a+b") as file:
            search.ledger = checkpoint = Checkpoint(file, search)
            yield from checkpoint.restore()
            for event in search.run():
                yield from checkpoint.keep(event)
    except OSError as error:
        raise InputError(f"{path}: cannot keep the checkpoint: {error.strerror}") from error


class Checkpoint(Ledger):
    """Each line starts with a digest of itself and all before it, so no change passes unseen."""

    def __init__(self, file: IO[bytes], search: Search) -> None:
        self._file, self._search, self._path = file, search, search.options.checkpoint
        self._digest, self._synced = b"", time.monotonic()
        self._closed: dict[str, list[int]] = {}  # where their lines start, by the digest of their question
        self._cases = ""  # that digest, for the question under way
        self._unfinished: str | None = None  # and for the one that the file ends in
        self._warnings: list[UserWarning] = []
        self._resumed: dict[int, int] = {}  # the number of cases that the file had, for each k
        self._believed: Bound | None = None  # the last bound that rests on the file alone
        with suppress(OSError):  # some file systems cannot lock
            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise InputError(f"{self._path}: another run is using this checkpoint") from None

    def restore(self) -> Iterator[Event]:
        search, latest = self._search, {}
        about = question_digest(search.graph, search.options)
        header = {"format": FORMAT, "version": VERSION, "question": about}
        for number, (start, entry) in enumerate(self._entries(), 1):
            if number == 1:
                self._require(entry, header)
            elif "case" in entry:
                self._closed.setdefault(entry["of"], []).append(start)
            else:
                latest[next(iter(entry))] = entry
            self._unfinished = entry.get("of")
        if not self._digest:
            self._append(header)
        if entry := latest.get(end := search.invariant.evidence_end, {}):
            yield search.note(self._believing(BOUNDS[end](entry[end], entry["reason"]), "believed"))
        if (entry := latest.get("proved", {})) and search.options.prove:
            try:
                yield from self._confirming(search.note(search.checked(entry["evidence"])))
            except SolverError as error:
                raise InputError(f"{self._path}: the checkpoint is damaged: its evidence fails") from error
        if entry := latest.get(end := search.invariant.witness_end, {}):
            found = search.problem.from_data(entry["witness"])
            try:
                yield search.accept(Witness(entry[end], "the checkpoint", found))
            except SolverError as error:
                raise InputError(f"{self._path}: the checkpoint is damaged: its witness is none") from error

    def keep(self, event: Event) -> Iterator[Event | UserWarning]:
        """Writes it down, and passes it on, saying what rests on the file alone."""
        if self._warnings:
            yield self._warnings.pop()
        if isinstance(event, Bound):
            why = {"reason": event.reason} if event.found is None else {"witness": event.found}
            self._append({"lower" if isinstance(event, Lower) else "upper": event.value} | why)
            if event.found is None and (
                cases := self._resumed.get(event.value - self._search.invariant.sign)
            ):
                event = self._believing(event, f"{counted(cases, 'case')} believed")
        elif isinstance(event, Proved) and not isinstance(event.evidence.get("proof"), Spool):
            # A long trace is not kept twice: it is put together again from its cases.
            self._append({"proved": event.value, "evidence": event.evidence})
        yield from self._confirming(event)

    def _believing(self, bound: Bound, what: str) -> Bound:
        self._believed = bound
        return bound._replace(reason=f"{bound.reason} ({what} from the checkpoint)")

    def _confirming(self, event: Event) -> Iterator[Event]:
        """Once the bound has evidence, it has its plain reason again."""
        yield event
        best = self._search.known.at(self._search.invariant.evidence_end)
        if (
            isinstance(event, Proved)
            and best
            and self._believed
            and event.value == best.value == self._believed.value
        ):
            yield self._believed

    def closed_earlier(self, question: Question, k: int) -> Iterator[tuple[int, Closed]]:
        self._cases = cases_digest(self._search.options, question, k)
        starts = self._closed.pop(self._cases, [])
        self._resumed[k] = len(starts)
        if not starts and (unused := self._closed.get(self._unfinished or "")):
            cases, cause = counted(len(unused), "closed case"), "another version, k or searching option"
            self._warnings.append(
                UserWarning(f"{self._path}: its bounds carry over, but not {cases} of {cause}")
            )
        self._unfinished = None
        return map(self._case_at, starts)

    def _case_at(self, start: int) -> tuple[int, Closed]:
        self._file.seek(start)
        entry = json.loads(self._file.readline().partition(b" ")[2])
        return entry["case"], Closed(entry["by"], base64.b64decode(entry["proof"]))

    def enter(self, case: int, closed: Closed) -> None:
        proof = base64.b64encode(closed.proof).decode()
        self._append({"case": case, "of": self._cases, "by": closed.by, "proof": proof})

    def _require(self, found: Any, header: dict[str, Any]) -> None:
        if found.get("version") != VERSION:
            raise InputError(f"{self._path}:1: this release does not read that version; upgrade sgon-sat")
        if found != header:
            raise InputError(f"{self._path}:1: this checkpoint is of another graph, or another question")

    def _entries(self) -> Iterator[tuple[int, Any]]:
        """Each with its place. A last line that was cut short is removed, once all before it is accepted."""
        self._file.seek(0)
        whole = 0
        for number, line in enumerate(self._file, 1):
            if number > 1 and not line.endswith(b"\n"):
                self._file.truncate(whole)
                return
            digest, _, body = line.partition(b" ")
            if digest != self._chained(body):
                cause = "not a checkpoint, or a damaged one" if number == 1 else "the checkpoint is damaged"
                raise InputError(f"{self._path}:{number}: {cause}; name another file to start afresh")
            self._digest, whole = digest, whole + len(line)
            yield whole - len(line), json.loads(body)

    def _chained(self, body: bytes) -> bytes:
        return hashlib.sha256(self._digest + body).hexdigest()[:16].encode()

    def _append(self, entry: dict[str, Any]) -> None:
        body = json.dumps(entry).encode() + b"\n"
        self._digest = self._chained(body)
        self._file.write(self._digest + b" " + body)
        self._file.flush()
        if time.monotonic() - self._synced >= SYNC_SECONDS:
            os.fsync(self._file)
            self._synced = time.monotonic()
