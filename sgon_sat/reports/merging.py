"""Several results files as one list, with one record for each graph and quantity."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from sqlite3 import Connection
from typing import IO

from sgon_sat.batch import records
from sgon_sat.batch.records import STREAM, identity, interval
from sgon_sat.core.quantity import Quantity
from sgon_sat.files import reporting
from sgon_sat.search.result import Record


class Merged:
    """Within a file the last record counts. Between files no order is known, so their bounds are combined.

    It can be iterated over again and again, in the order of the input.
    """

    def __init__(
        self, files: Iterable[tuple[str, IO[bytes]]], database: Connection, notify: Callable[[str], None]
    ) -> None:
        self.contradictions = 0
        self.quantities: set[Quantity] = set()
        self._paths, self._database, self._notify = list[str](), database, notify
        self._shards: dict[tuple[str, int], set[int]] = defaultdict(set)  # by the quantity, and of how many
        self._has_empty_file = False
        for table in ("latest", "merged"):
            database.execute(
                f"CREATE TABLE {table} (source, position, quantity, content, record, file, "
                "PRIMARY KEY (source, position, content, quantity))"
            )
        for number, (path, file) in enumerate(files):
            if number == 1:
                database.execute("CREATE INDEX graphs ON merged (content, position)")
            self._paths.append(path)
            self._add(number, path, file)

    def __iter__(self) -> Iterator[Record]:
        query = "SELECT record FROM merged ORDER BY source, position, content, quantity"
        return (json.loads(text) for (text,) in self._database.execute(query))

    def missing_shards(self) -> Iterator[str]:
        """A shard whose number is above that of the graphs has none, so an empty file may be its own."""
        (graphs,) = self._database.execute("SELECT count(*) FROM merged").fetchone()
        for (quantity, count), present in self._shards.items():
            most = min(count, graphs) if self._has_empty_file else count
            if missing := [i for i in range(1, min(most, len(present) + 10) + 1) if i not in present]:
                shards = ", ".join(f"{i}/{count}" for i in missing) + ", ..." * (most > len(present) + 10)
                yield f"the results for {quantity} lack the shard{'s' * (len(missing) > 1)} {shards}"

    def _add(self, number: int, path: str, file: IO[bytes]) -> None:
        def torn(line: int, _offset: int) -> None:
            self._notify(f"{path}:{line}: ignored a last line that was cut short")

        shards: dict[str, tuple[int, set[int]]] = {}
        with reporting(path, "read"):
            for _, record in records.read_records(file, path, torn):
                source, position, quantity, content = identity(record)
                row = source, position, quantity, content * (record["source"] == STREAM), json.dumps(record)
                self._database.execute("REPLACE INTO latest VALUES (?, ?, ?, ?, ?, 0)", row)
                index, count = map(int, record["settings"].get("shard", "1/1").split("/"))
                if shards.get(quantity, (0,))[0] != count:  # the file speaks for its last way of sharing
                    shards[quantity] = count, set()
                shards[quantity][1].add(index)
        self._has_empty_file |= not shards
        for quantity, (count, present) in shards.items():
            self._shards[quantity, count] |= present
        for (text,) in self._database.execute("SELECT record FROM latest"):
            if not (record := json.loads(text)).get("removed"):
                self._merge(record, text, number)
        self._database.execute("DELETE FROM latest")

    def _merge(self, record: Record, text: str, number: int) -> None:
        self.quantities.add(Quantity.of(record))
        if number and (source := self._known_source(record, number)) != record["source"]:
            record["source"] = source
            text = json.dumps(record)
        query = "SELECT record, file FROM merged WHERE (source, position, quantity, content) = (?, ?, ?, ?)"
        if row := self._database.execute(query, key := identity(record)).fetchone():
            old = json.loads(row[0])
            if record["status"] == "error" or old.get("contradicted"):
                return
            if old["status"] != "error":
                text = json.dumps(self._combined(old, self._paths[row[1]], record, self._paths[number]))
        self._database.execute("REPLACE INTO merged VALUES (?, ?, ?, ?, ?, ?)", (*key, text, number))

    def _known_source(self, record: Record, number: int) -> str:
        """Results files in different folders spell a path differently, but one spelling ends in the other."""
        ours, position, _, content = identity(record)
        query = "SELECT source FROM merged WHERE content = ? AND position = ? AND (file < ? OR source = ?)"
        sources = [source for (source,) in self._database.execute(query, (content, position, number, ours))]
        alike = (source for source in sources if source.endswith(b"/" + ours) or ours.endswith(b"/" + source))
        return str((ours if ours in sources else next(alike, ours)).decode(errors="surrogatepass"))

    def _combined(self, old: Record, old_path: str, new: Record, new_path: str) -> Record:
        if not records.contradict(old, new):
            return old if old["status"] == "exact" else records.combined(new, old)
        self.contradictions += 1
        message = f"{old_path} has {interval(old)}, but {new_path} has {interval(new)}"
        self._notify(f"contradiction: {new['name']}: {message}")
        return records.without_bounds(new, message) | {"contradicted": True}
