"""The same graphs under several encodings and solvers: the runs, their scores, and whether they agree."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations, groupby
from typing import NamedTuple

from sgon_sat.batch.records import believed, contradict, interval, provenance, record_of, span, worth_retrying
from sgon_sat.core.errors import InputError
from sgon_sat.execution.jobs import Outcome
from sgon_sat.execution.many import run_many
from sgon_sat.execution.pool import Pool
from sgon_sat.formats import Entry
from sgon_sat.options import Options
from sgon_sat.reports.runs import Runs
from sgon_sat.reports.tables import Cell, Table
from sgon_sat.search.events import Statistics
from sgon_sat.search.identity import graph_hash
from sgon_sat.search.result import Record
from sgon_sat.search.task import Task, require_fit

DEFAULTS = {"bounds": False, "time_limit": 60.0}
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
    """These encodings, or all, with each of the solvers that fits, or with the default if none does."""
    base, found, refusals = base.but(jobs=1), {}, dict[str, InputError | None]()
    for name in names or base.definition.encodings:
        default, fitting = require_fit(base.but(encoding=name, incremental=None)), {}
        with suppress(InputError):  # not every encoding can keep its solver
            default = require_fit(base.but(encoding=name))
        for solver in solvers:
            try:
                fitting[f"{name}/{solver}"], refusals[solver] = require_fit(default.but(solver=solver)), None
            except InputError as error:
                refusals.setdefault(solver, error)
        found.update(fitting or {name: default})
    if refusal := next(filter(None, refusals.values()), None):
        raise refusal
    return found


class Comparison:
    def __init__(self, entries: Sequence[Entry], field: dict[str, Options], saved: Runs) -> None:
        self._entries, self._field, self._saved = entries, field, saved
        self._runs: dict[tuple[int, int], Record] = {}  # by the numbers of the graph and of the contender
        self._tasks = list(self._missing())

    def _missing(self) -> Iterator[Task]:
        for i, entry in enumerate(self._entries):
            assert entry.graph is not None
            content = graph_hash(next(iter(self._field.values())).definition.stored(entry.graph))
            about = {"source": entry.source, "position": entry.position, "hash": content}
            for j, (title, options) in enumerate(self._field.items()):
                label = {"name": entry.name, **about, "contender": title, **provenance(options)}
                del label["format_version"]  # several records for one graph make no results file
                if (earlier := self._saved.earlier(label)) and not worth_retrying(earlier, label["settings"]):
                    self._runs[i, j] = believed(earlier) | options.quantity.fields() | {"name": entry.name}
                else:
                    yield Task(entry.graph, options, label=((i, j), label))

    def run(self, jobs: int, show: Callable[[list[Record], int], None]) -> None:
        """`show` is given the new runs, and the number that have been done, many times a second."""

        def deliver(outcomes: list[Outcome[Task]]) -> None:
            records = list(map(self._record, outcomes))
            self._saved.add(records)
            show(records, len(self._runs))

        run_many(self._tasks, Pool(jobs, measure=True), deliver)

    def _record(self, outcome: Outcome[Task]) -> Record:
        (key, label), statistics = outcome.job.label, outcome.last(Statistics)
        effort = {key: round(value, 4) for key, value in statistics._asdict().items()} if statistics else {}
        effort["peak_megabytes"] = round(outcome.megabytes or 0, 1)
        self._runs[key] = record_of(label["name"], outcome) | effort | label
        return self._runs[key]

    @property
    def records(self) -> list[Record]:
        return [self._runs[key] for key in sorted(self._runs)]

    def contradictions(self) -> Iterator[str]:
        answers = (record for record in self.records if record["status"] != "error")
        for _, records in groupby(answers, lambda record: record["hash"]):
            for a, b in combinations(records, 2):
                if contradict(a, b):
                    claims = (f"{record['contender']} says {interval(record)}" for record in (a, b))
                    yield f"{a['name']}: " + ", but ".join(claims)

    def scores(self) -> dict[str, Score]:
        """Best first. A run that Ctrl-C cut short is left out, and an earlier one has today's limit."""
        scores, records = {}, [record for record in self.records if record["stopped_by"] != "interrupt"]
        for title, options in self._field.items():
            if runs := [record for record in records if record["contender"] == title]:
                limit = options.time_limit
                times = sorted(run["seconds"] for run in runs if run["status"] == "exact")
                times = [seconds for seconds in times if seconds <= (limit or seconds)]
                penalty = 2 * (limit or 0) * (len(runs) - len(times))
                scores[title] = Score(times, len(runs), (sum(times) + penalty) / len(runs))
        return dict(sorted(scores.items(), key=lambda item: item[1].par2))

    def runs_table(self) -> Table:
        def row(record: Record) -> list[Cell]:
            value = "?" if record["status"] == "error" else span(record)
            measures = record | {"peak_megabytes": round(record["peak_megabytes"])}
            status = record["stopped_by"] or record["status"]
            return [record["name"], record["contender"], value, *map(measures.get, MEASURES), status]

        symbol = next(iter(self._field.values())).quantity.symbol
        header = "graph", "encoding", symbol, *MEASURES.values(), "status"
        return Table(header, lambda: map(row, self.records))

    def scores_table(self) -> Table:
        rows = [(title, len(times), runs, par2) for title, (times, runs, par2) in self.scores().items()]
        return Table(("encoding", "solved", "of", "PAR-2 s"), lambda: rows)
