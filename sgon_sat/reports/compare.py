"""The same graphs under several encodings and solvers: the runs, their scores, and whether they agree."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from sgon_sat.batch.progress import Progress
from sgon_sat.batch.records import contradict, interval, provenance, record_of
from sgon_sat.core.errors import InputError
from sgon_sat.execution.jobs import Outcome
from sgon_sat.execution.many import run_many
from sgon_sat.execution.pool import Pool
from sgon_sat.formats import Entry
from sgon_sat.invariants.sgon.choice import can_keep_solver, solver_kind
from sgon_sat.options import Options
from sgon_sat.reports.tables import Cell, Table
from sgon_sat.search.events import Statistics
from sgon_sat.search.identity import graph_hash
from sgon_sat.search.result import Record
from sgon_sat.search.task import Task, require_fit

MEASURES = {
    "variables": "variables",
    "constraints": "clauses/rows",
    "encoding_seconds": "encode s",
    "solving_seconds": "solve s",
    "search_seconds": "search s",
    "seconds": "total s",
    "peak_megabytes": "peak MB",
}


class Score(NamedTuple):
    times: list[float]  # of the graphs that were solved, in ascending order
    runs: int
    par2: float  # the mean time, where a graph that was not solved counts as twice the limit


def contenders(base: Options, names: Sequence[str], solvers: Sequence[str]) -> dict[str, Options]:
    """Each encoding with each of the solvers that fits it, or with its default if none does."""
    found, refusals, used = {}, {}, set()
    for name in names:
        default, fitting = base.but(encoding=name), {}
        if not can_keep_solver(name):
            default = default.but(incremental=None)
        for solver in solvers:
            try:
                fitting[f"{name}/{solver}"] = require_fit(default.but(solver=solver))
                used.add(solver)
            except InputError as error:
                if solver_kind(name) or solver not in refusals:
                    refusals[solver] = error
        found.update(fitting or {name: default})
    for solver in solvers:
        if solver not in used:
            raise refusals[solver]
    return found


def _measures(outcome: Outcome[Task]) -> Record:
    statistics = outcome.last(Statistics)
    effort = {key: round(value, 4) for key, value in statistics._asdict().items()} if statistics else {}
    return effort | {"peak_megabytes": round(outcome.megabytes or 0, 1)}


class Comparison:
    def __init__(self, entries: Sequence[Entry], field: dict[str, Options]) -> None:
        self._entries, self._field = entries, field
        self._runs: dict[tuple[int, int], Record] = {}  # by the numbers of the graph and of the contender

    def run(self, jobs: int, progress: Progress, each: Callable[[Record], None]) -> None:
        def deliver(outcomes: list[Outcome[Task]]) -> None:
            for outcome in outcomes:
                key, name, label = outcome.job.label
                self._runs[key] = record_of(name, outcome) | _measures(outcome) | label
                self._runs[key] |= provenance(outcome.job.options)
                del self._runs[key]["format_version"]  # several records for one graph make no results file
                progress.clear()
                each(self._runs[key])
            progress.show(len(self._runs))

        progress.total = len(self._entries) * len(self._field)
        try:
            run_many(self._tasks(), Pool(jobs, measure=True), deliver)
        finally:
            progress.clear()

    def _tasks(self) -> Iterator[Task]:
        for i, entry in enumerate(self._entries):
            assert entry.graph is not None
            label = {"source": entry.source, "position": entry.position, "hash": graph_hash(entry.graph)}
            for j, (title, options) in enumerate(self._field.items()):
                yield Task(entry.graph, options, label=((i, j), entry.name, label | {"contender": title}))

    @property
    def records(self) -> list[Record]:
        return [self._runs[key] for key in sorted(self._runs)]

    def contradictions(self) -> Iterator[str]:
        by_graph = defaultdict(list)
        for (i, _), record in sorted(self._runs.items()):
            if record["status"] != "error":
                by_graph[i].append(record)
        for records in by_graph.values():
            for a, b in combinations(records, 2):
                if contradict(a, b):
                    claims = (f"{record['contender']} says {interval(record)}" for record in (a, b))
                    yield f"{a['name']}: " + ", but ".join(claims)

    def scores(self) -> dict[str, Score]:
        """Best first. A run that Ctrl-C cut short is left out."""
        scores, records = {}, [record for record in self.records if record["stopped_by"] != "interrupt"]
        for title, options in self._field.items():
            if runs := [record for record in records if record["contender"] == title]:
                times = sorted(record["seconds"] for record in runs if record["status"] == "exact")
                penalties = [2 * (options.time_limit or 0)] * (len(runs) - len(times))
                scores[title] = Score(times, len(runs), sum(times + penalties) / len(runs))
        return dict(sorted(scores.items(), key=lambda item: item[1].par2))

    def runs_table(self) -> Table:
        def row(record: Record) -> list[Cell]:
            value = f"{record['lower']}..{record['upper'] or ''}"
            value = {"exact": str(record["sgon"]), "bounded": value, "error": "?"}[record["status"]]
            measures = record | {"peak_megabytes": round(record["peak_megabytes"])}
            status = record["stopped_by"] or record["status"]
            return [record["name"], record["contender"], value, *map(measures.get, MEASURES), status]

        return Table(
            ("graph", "encoding", "sgon", *MEASURES.values(), "status"), lambda: map(row, self.records)
        )

    def data_table(self) -> Table:
        """The same for programs: one value in a cell, under the record's own keys."""
        keys = [
            *("name", "n", "m", "encoding", "solver", "status", "sgon", "lower", "upper", "variables"),
            *("constraints", "encoding_seconds", "solving_seconds", "seconds", "peak_megabytes"),
            *("stopped_by", "message", "source", "position", "search_seconds"),
        ]
        flat = [record | {"solver": record["settings"]["solver"]} for record in self.records]
        return Table(keys, lambda: ([record.get(key) for key in keys] for record in flat))

    def scores_table(self) -> Table:
        rows: list[list[Cell]] = [
            [title, len(score.times), score.runs, score.par2] for title, score in self.scores().items()
        ]
        return Table(("encoding", "solved", "of", "PAR-2 s"), lambda: rows)
