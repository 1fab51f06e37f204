"""Running the same graphs under several encodings, solvers and seeds. See docs/comparing.md."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from sgon_sat.batch.records import believed, provenance, worth_retrying
from sgon_sat.core.errors import InputError
from sgon_sat.execution.jobs import Outcome
from sgon_sat.execution.many import run_many
from sgon_sat.execution.pool import Pool
from sgon_sat.files import Output
from sgon_sat.formats import Entry
from sgon_sat.options import Options
from sgon_sat.reports.cactus import write_cactus
from sgon_sat.reports.runs import MEASURES, Runs
from sgon_sat.reports.standings import Standings
from sgon_sat.reports.trial import Trial, relabelled, run_of
from sgon_sat.search.identity import graph_hash
from sgon_sat.search.result import Record
from sgon_sat.search.task import Task, require_fit

Place = tuple[int, int, int]  # of a run in the tables: the numbers of its graph and contender, and its seed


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
    def __init__(
        self,
        entries: Sequence[Entry],
        field: dict[str, Options],
        seeds: range,
        saved: Runs,
        plot: Output | None,
    ) -> None:
        self._entries, self._field, self._seeds, self._saved, self._plot = entries, field, seeds, saved, plot
        self._options = next(iter(field.values()))  # for the question and the limits, which all share
        self._runs: dict[Place, Record] = {}
        self._trials = list(self._missing())
        self.total = len(self._runs) + len(self._trials)

    def _missing(self) -> Iterator[Trial]:
        for i, entry in enumerate(self._entries):
            assert entry.graph is not None
            content = graph_hash(self._options.definition.stored(entry.graph))
            about = {"name": entry.name, "source": entry.source, "position": entry.position, "hash": content}
            for seed in self._seeds:
                graph = relabelled(entry.graph, seed)
                for j, (title, options) in enumerate(self._field.items()):
                    label: Record = (
                        about | {"contender": title, "seed": seed} | provenance(options.but(seed=seed))
                    )
                    del label["format_version"]  # several records for one graph make no results file
                    earlier = self._saved.earlier(label)
                    if earlier and not worth_retrying(earlier, label["settings"]):
                        run = dict.fromkeys(MEASURES) | believed(earlier)
                        self._runs[i, j, seed] = run | {"name": entry.name, "contender": title}
                    else:
                        yield Trial(Task(graph, options.but(seed=seed), label=((i, j, seed), label)))

    def run(self, jobs: int, show: Callable[[list[Record], int], None]) -> None:
        """`show` is given the new runs, and the number that have been done, many times a second.

        After Ctrl-C too, the runs are saved and plotted.
        """

        def deliver(outcomes: list[Outcome[Trial]]) -> None:
            records = list(map(self._record, outcomes))
            self._saved.add(records)
            show(records, len(self._runs))

        try:
            run_many(self._trials, Pool(jobs, measure=True), deliver)
        finally:
            self._saved.save()
            if self._plot and self._runs:
                write_cactus(self._plot, self.standings())

    def _record(self, outcome: Outcome[Trial]) -> Record:
        place, label = outcome.job.task.label
        self._runs[place] = run_of(label["name"], outcome) | label
        return self._runs[place]

    @property
    def records(self) -> list[Record]:
        return [self._runs[place] for place in sorted(self._runs)]

    def standings(self) -> Standings:
        """An earlier run is held to today's limit."""
        return Standings(self.records, self._options.quantity, self._options.time_limit or float("inf"))
