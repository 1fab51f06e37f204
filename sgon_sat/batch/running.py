"""A batch: decide which graphs still need solving, and account for every one of them."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from sgon_sat.batch import records
from sgon_sat.batch.records import BELIEVED, STREAM, kind
from sgon_sat.batch.results_file import ResultsFile
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import SGON
from sgon_sat.core.subdivision import as_stored
from sgon_sat.evidence.saving import CertificateFile
from sgon_sat.execution.jobs import Executor, Outcome
from sgon_sat.execution.many import run_many
from sgon_sat.files import is_stream
from sgon_sat.formats import Entry, write_sparse6
from sgon_sat.options import Options
from sgon_sat.search.identity import graph_hash
from sgon_sat.search.known import Known
from sgon_sat.search.result import Record, error_record
from sgon_sat.search.task import Task

LARGEST_KEPT = 10_000  # edges of a graph that its record holds


class Plan(NamedTuple):
    files: Sequence[str]
    folders: Sequence[str]  # all of whose graph files are among the files
    entries: Callable[[str], Iterator[Entry]]  # of each file
    options: Options
    shard: tuple[int, int]  # (I, N): the graphs whose number in the input is I modulo N
    certificates: str | None  # a folder
    force: bool


class Batch:
    """`written` and `kept` count the graphs by `kind`: those recorded now, and those that already were."""

    def __init__(self, plan: Plan, results: ResultsFile, notify: Callable[[str], None]) -> None:
        self.written, self.kept = Counter[str](), Counter[str]()
        self.total: int | None = None  # once all the input has been read
        self.plan, self._results, self._notify = plan, results, notify
        self._provenance, self._invariant = records.provenance(plan.options), plan.options.definition
        self._unsaved: InputError | None = None  # why a certificate could not be written
        if (shards := plan.shard[1]) > 1:
            self._provenance["settings"]["shard"] = f"{plan.shard[0] or shards}/{shards}"

    def run(self, executor: Executor[Task], show: Callable[[list[Record]], None]) -> None:
        """`show` is given the records as they are written, many times a second."""

        def deliver(outcomes: list[Outcome[Task]]) -> None:
            self.written.update(map(kind, solved := list(map(self._record, outcomes))))
            show(self._results.append(solved))
            if self._unsaved:  # only now, so that the values are kept
                raise self._unsaved

        run_many(self._tasks(), executor, deliver)

    def _tasks(self) -> Iterator[Task]:
        plan, results, (index, shards), number, removed = self.plan, self._results, self.plan.shard, 0, 0
        folders, is_sequence = set(plan.folders), plan.options.is_sequence
        for path in plan.files:
            is_repeated = False
            source, position = STREAM if is_stream(path) else results.spelling(path), 0
            for entry in plan.entries(path):
                number, position = number + 1, entry.position
                if (is_ours := (number - index) % shards == 0) or not results.is_new:
                    content = entry.graph and self._hash(entry.graph, source, position)
                    for options in plan.options.terms(entry.graph) if is_sequence else [plan.options]:
                        label = {"source": source, "position": position, "hash": content}
                        earlier = (
                            None
                            if results.is_new
                            else results.visit(entry.name, label | options.quantity.fields())
                        )
                        is_repeated = bool(earlier) and source != STREAM
                        if is_ours and not entry.graph:
                            self._refuse(entry, options, label, earlier)
                        elif is_ours and (task := self._task(entry, options, label, earlier)):
                            yield task
            removed += results.end_file(source, position)
            if is_repeated:  # as `batch *.g6` may be, once a file has been deleted
                folders.add(os.path.dirname(path) or os.curdir)
        if removed := removed + results.end_folders(folders):
            self._notify(f"records of graphs that have left the input, and no longer count: {removed}")
        self.total = len(range(index or shards, number + 1, shards))

    def _hash(self, graph: Multigraph, source: str, position: int) -> str:
        """Invariants differ on whether lengths are stored as paths. The graph keeps any hash that it has."""
        own = graph_hash(self._invariant.stored(graph))
        recorded = self._results.contents_at(source, position) if graph.lengths else []
        if recorded and ascii(own) not in recorded:
            return next((x for x in map(graph_hash, (graph, as_stored(graph))) if ascii(x) in recorded), own)
        return own

    def _refuse(self, entry: Entry, options: Options, label: Record, earlier: Record | None) -> None:
        self._notify(f"error: {entry.error}")
        is_recorded = earlier and earlier.get("message") == entry.error
        (self.kept if is_recorded else self.written)["bad input"] += 1
        if not is_recorded:
            record = error_record(entry.name, options, str(entry.error), entry.graph)
            self._results.pending.append(record | label | self._provenance)

    def _task(self, entry: Entry, options: Options, label: Record, earlier: Record | None) -> Task | None:
        """The search that this graph needs, if it needs one."""
        graph, known, end = entry.graph, Known(), self._invariant.witness_end
        assert graph is not None
        try:
            if graph.lengths:
                self._invariant.model(graph)
        except InputError as error:  # it keeps its hash, since other invariants may take these lengths
            self._refuse(
                entry._replace(error=f"{entry.name}: {error}"), options, label | {"refused": True}, earlier
            )
            return None
        path = self._certificate_path(entry.name, label["hash"], options)
        if earlier := None if not earlier or earlier["status"] == "error" else earlier:
            lacks_certificate = path and earlier[end] and not self._is_saved(earlier, path)
            if not lacks_certificate and not records.worth_retrying(earlier, self._provenance["settings"]):
                self.kept[kind(earlier if options.prove else earlier | {"stopped_by": None})] += 1
                return None
            known = Known.of_record(earlier := records.believed(earlier))
            if lacks_certificate or (path and options.prove):  # only a search has the witness
                known = known._replace(**{end: getattr(Known(), end)})
        stored = self._invariant.stored(graph)
        if stored.m <= LARGEST_KEPT and not stored.lengths and not stored.genera:
            label["graph"] = write_sparse6(stored)
        file = CertificateFile(path, self.plan.force) if path else None
        return Task(graph, options, known=known, certify=bool(file), label=(entry.name, label, earlier, file))

    def _is_saved(self, record: Record, path: str) -> bool:
        return record.get("certificate") == self._results.spelling(path) and os.path.isfile(path)

    def _record(self, outcome: Outcome[Task]) -> Record:
        name, label, earlier, file = outcome.job.label
        record: Record = records.record_of(name, outcome) | label | self._provenance
        if outcome.versions:  # of the machine that did the work
            record["versions"] = outcome.versions
        if record["status"] == "error":
            self._notify(f"error: {name}: {record['message']}")
            return record
        if file and (result := outcome.job.result(outcome.events)).has_witness:
            try:
                result.save_to(file)
                record["certificate"] = self._results.spelling(file.path)
            except InputError as error:
                self._unsaved = error
        if earlier:
            shown, proved = self._invariant.witness_end, self._invariant.evidence_end
            if earlier.get("certificate") and record[shown] == earlier[shown]:
                record.setdefault("certificate", earlier["certificate"])
            if record[proved] and record[proved] == record.get(f"proved_{proved}"):
                record[f"{proved}_reason"] = record[f"{proved}_reason"].removesuffix(BELIEVED)
            record = records.combined(record, earlier)
        if record["stopped_by"]:
            unproved = ", not proved" if record["status"] == "exact" else ""
            self._notify(f"{name}: {records.interval(record)}{unproved} ({record['stopped_by']})")
        return record

    def _certificate_path(self, name: str, content: str, options: Options) -> str | None:
        if self.plan.certificates is None:
            return None
        stem, quantity = re.sub(r"[^A-Za-z0-9_.-]", "_", name).lstrip(".-")[:100], options.quantity
        about = "" if quantity == SGON else "-" + quantity.label.replace(" ", "-")
        return os.path.join(self.plan.certificates, f"{stem}-{content}{about}.json")
