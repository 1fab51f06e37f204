"""The file that a batch appends to: locked, repaired, and kept true to the input as that changes.

Records are never taken out. One stops counting when a later one has its place, or marks that as removed.
"""

import fcntl
import json
import os
import sqlite3
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress

from sgon_sat.batch.inputs import absolute
from sgon_sat.batch.records import STREAM, completed, identity, read_records, without_bounds
from sgon_sat.core.errors import InputError
from sgon_sat.files import reporting
from sgon_sat.search.result import Record

SYNC_SECONDS = 1.0  # a killed batch loses no record; a power cut, those of about this long

_encode = json.JSONEncoder(check_circular=False).encode


@contextmanager
def scratch_database() -> Iterator[sqlite3.Connection]:
    """A table that may outgrow memory. SQLite keeps it in a temporary file that has no name."""
    database = sqlite3.connect("")
    try:
        yield database
    except sqlite3.OperationalError as error:
        raise InputError(f"cannot keep an index: {error}; set TMPDIR to a folder with room") from error
    finally:
        database.close()


class ResultsFile(ExitStack):
    """Use it in a `with` statement. Only one thread may call `append`, and only one the other methods."""

    def __init__(self, path: str, inputs: Sequence[str], notify: Callable[[str], None]) -> None:
        super().__init__()
        self.path, self._notify, self.is_new = path, notify, True
        self._home = os.path.join(os.path.dirname(absolute(path)), "")
        self._gone: dict[bytes, str] = {}  # sources, with their paths
        self.pending: deque[Record] = deque()  # records that took no solving, for `append` to write
        self._unsynced: float | None = None  # since when
        with ExitStack() as stack, reporting(path, "write"):
            self._index = stack.enter_context(scratch_database())
            self._descriptor = os.open(path, os.O_RDWR | os.O_APPEND | os.O_CREAT, 0o666)
            stack.callback(os.close, self._descriptor)
            if os.path.isfile(path):
                self._lock()
                self._read_earlier()
                self._find_gone(inputs)
            stack.callback(self._sync)
            self.push(stack.pop_all())

    def spelling(self, path: str) -> str:
        """Relative to the results file if it lies beside or below it, so that the two can move together."""
        return absolute(path).removeprefix(self._home)

    # Following the input

    def contents_at(self, source: str, position: int) -> list[str]:
        """Of the graphs that have had a record at this place, as in `identity`."""
        if self.is_new:
            return []
        query = "SELECT content FROM records WHERE source = ? AND position = ?"
        return [x for (x,) in self._index.execute(query, (source.encode(errors="surrogatepass"), position))]

    def visit(self, name: str, label: Record) -> Record | None:
        """This graph is at this place. Gives its earlier record for the label's quantity, if there is one.

        For every quantity, other graphs at the place stop counting, and earlier work on this one counts
        again, even if its file had another name then.
        """
        source, position, ours, content = identity(label)
        query = "SELECT quantity, content, start, counts FROM records WHERE source = ? AND position = ?"
        rows = self._index.execute(query, (source, position)).fetchall()
        found = {quantity: (start, counts) for quantity, its, start, counts in rows if its == content}
        if label["source"] != STREAM and len(found) < len(rows):
            self._withdraw("source = ? AND position = ? AND content != ?", source, position, content)
        if self._gone and label["source"] != STREAM:
            moved = "is_gone AND content = ? AND position = ?"
            query = f"SELECT quantity, start FROM records WHERE {moved} ORDER BY start DESC"
            for quantity, start in self._index.execute(query, (content, position)).fetchall():
                found.setdefault(quantity, (start, False))
            self._withdraw(moved, content, position)
        records = {quantity: self._read(start) for quantity, (start, _) in found.items()}
        for quantity, record in records.items():
            if not found[quantity][1] or (record["name"] != name and label["source"] != STREAM):
                record.update(name=name, source=label["source"])
                self.pending.append(record)
        return records.get(ours)

    def end_file(self, source: str, graphs: int) -> int:
        """Withdraws the records from beyond its end, and gives their number."""
        if self.is_new or source == STREAM:
            return 0
        return self._withdraw("source = ? AND position > ?", source.encode(errors="surrogatepass"), graphs)

    def end_folders(self, folders: Iterable[str]) -> int:
        """Withdraws the records of files that are no longer in these folders, and gives their number."""
        starts = tuple(os.path.join(os.path.realpath(folder), "") for folder in folders)
        lost = (source for source, path in self._gone.items() if path.startswith(starts))
        return sum(self._withdraw("source = ?", source) for source in lost)

    def _withdraw(self, condition: str, *values: object) -> int:
        query = f"SELECT start FROM records WHERE counts AND {condition}"
        starts = self._index.execute(query, values).fetchall()
        self._index.execute(f"UPDATE records SET counts = 0 WHERE {condition}", values)
        for (start,) in starts:
            record = without_bounds(self._read(start), "this graph is no longer in its file")
            self.pending.append(record | {"hash": None, "graph": None, "removed": True})
        return len(starts)

    # Reading and writing

    def _read_earlier(self) -> None:
        def repair(number: int, offset: int) -> None:
            os.ftruncate(self._descriptor, offset)
            self._notify(f"{self.path}:{number}: removed a last line that was cut short")

        columns = "source, position, quantity, content"
        self._index.execute(
            f"CREATE TABLE records ({columns}, start, counts, is_gone, PRIMARY KEY ({columns})) WITHOUT ROWID"
        )
        with open(self._descriptor, "rb", closefd=False) as file:
            for offset, record in read_records(file, self.path, repair):
                key, self.is_new = identity(record), False
                if record["source"] != STREAM:
                    query = "UPDATE records SET counts = 0 WHERE (source, position, quantity) = (?, ?, ?)"
                    self._index.execute(query, key[:3])
                if not record.get("removed"):
                    self._index.execute("REPLACE INTO records VALUES (?, ?, ?, ?, ?, 1, 0)", (*key, offset))
        if (size := os.fstat(self._descriptor).st_size) and os.pread(self._descriptor, 1, size - 1) != b"\n":
            os.write(self._descriptor, b"\n")

    def _find_gone(self, inputs: Sequence[str]) -> None:
        """A source is gone if its file is, or if the results file has moved and spells it otherwise."""
        present = {STREAM, *map(self.spelling, inputs)}
        for (source,) in self._index.execute("SELECT DISTINCT source FROM records"):
            path = os.path.join(self._home, name := source.decode(errors="surrogatepass"))
            if name not in present and not (os.path.exists(path) and self.spelling(path) == name):
                self._gone[source] = path
        self._index.executemany("UPDATE records SET is_gone = 1 WHERE source = ?", zip(self._gone))
        self._index.execute("CREATE INDEX moved ON records (content, position) WHERE is_gone")

    def _read(self, start: int) -> Record:
        line = b""
        while b"\n" not in line and (more := os.pread(self._descriptor, 2048, start + len(line))):
            line += more
        return completed(json.loads(line.partition(b"\n")[0]))

    def append(self, solved: list[Record]) -> list[Record]:
        """Writes these and the pending records. Called often, it also makes them reach the disk."""
        records = [self.pending.popleft() for _ in range(len(self.pending))] + solved
        data, written = "\n".join([*map(_encode, records), ""]).encode(), 0
        try:
            while written < len(data):
                written += os.write(self._descriptor, data[written:])
                self._unsynced = self._unsynced or time.monotonic()
        except OSError as error:
            with suppress(OSError):  # failing that, the next run removes the torn line
                torn = written - (data.rfind(b"\n", 0, written) + 1)
                os.ftruncate(self._descriptor, os.fstat(self._descriptor).st_size - torn)
            advice = "make room and run the same command again to resume"
            raise InputError(f"{self.path}: cannot write: {error.strerror}; {advice}") from error
        if self._unsynced and time.monotonic() - self._unsynced >= SYNC_SECONDS:
            self._sync()
        return records

    def _sync(self) -> None:
        self._unsynced = None
        if os.path.isfile(self.path):
            with reporting(self.path, "write"):
                os.fsync(self._descriptor)

    def _lock(self) -> None:
        try:
            fcntl.flock(self._descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            hint = "wait for it, or give each run a file of its own and merge them with report"
            raise InputError(f"{self.path}: another batch is writing to it; {hint}") from None
        except OSError as error:
            self._notify(f"{self.path}: cannot be locked ({error.strerror}); start no second batch on it")
