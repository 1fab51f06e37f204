"""What the runs for one quantity show: whether they agree, who did the work, and who was fastest.

Nothing is ranked that did not run. Runs that differ only in a solver that was never called are one
computation, and get one time. A ranking counts only what every contender has tried.
"""

import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sgon_sat.batch.records import OUT_OF_REACH, span
from sgon_sat.core.quantity import Quantity
from sgon_sat.execution.limits import INTERRUPT, TIME_LIMIT
from sgon_sat.reports.runs import choices_of, graph_key, settings_of
from sgon_sat.reports.tables import Cell, Figure, Table
from sgon_sat.search.known import Known
from sgon_sat.search.result import Record

Graph = tuple[str, str | None, int]
Instance = tuple[Graph, int]  # with a seed

HEADINGS = {
    **{"variables": "variables", "constraints": "clauses/rows", "conflicts": "conflicts"},
    **{"encoding_seconds": "encode s", "solving_seconds": "solve s", "search_seconds": "search s"},
    **{"no_seconds": "no s", "yes_seconds": "yes s", "cpu_seconds": "CPU s", "seconds": "total s"},
}


class Contender(NamedTuple):
    encoding: str
    solver: str | None
    flags: str  # the choices that not all contenders share

    def __str__(self) -> str:
        return f"{self.encoding}{f'/{self.solver}' if self.solver else ''}{self.flags}"


class Score(NamedTuple):
    times: list[float]  # of the runs that were solved within the limit, in ascending order
    par2: float  # the mean time, where any other run counts as twice the limit


class Standings:
    def __init__(self, runs: Sequence[Record], quantity: Quantity, limit: float | None = None) -> None:
        """The limit of the ranking is by default one that is fair to all the runs."""
        self.quantity, self._runs, self._contenders = quantity, runs, _contenders(runs, quantity)
        self.limit = limit or _fair_limit(runs)
        self.graphs: dict[Graph, list[Record]] = defaultdict(list)
        for run in runs:
            self.graphs[graph_key(run)].append(run)
        self._answers: dict[str | Graph, list[Record]] = defaultdict(list)  # whatever the graph is called
        for run in runs:
            if run["status"] != "error":
                self._answers[run["hash"] or graph_key(run)].append(run)
        self._known = {key: _narrowed(answers) for key, answers in self._answers.items()}
        self._field = self._pooled()
        self._tried = {instance for tried in self._field.values() for instance in tried}
        self.ranked = [
            (graph, seed)
            for graph, seed in self._tried
            if all((graph, seed) in tried for tried in self._field.values())
            and not self.known(graph).is_contradictory
        ]
        self.has_seeds = len(set(map(_seed, runs))) > 1

    def known(self, graph: Graph) -> Known:
        """From all its runs."""
        return self._known.get(graph[1] or graph, Known())

    def contradictions(self) -> Iterator[str]:
        """For each graph, the two answers that lie furthest apart."""
        titles = dict(zip(map(id, self._runs), self._contenders, strict=True))
        for key, answers in self._answers.items():
            if self._known[key].is_contradictory:
                low = min(answers, key=lambda run: run["upper"] or math.inf)
                high = max(answers, key=lambda run: run["lower"])
                claims = (
                    f"{titles[id(run)]} says {Known.of_record(run).written(self.quantity.symbol)}"
                    for run in (low, high)
                )
                yield f"{low['name']}: " + ", but ".join(claims)

    def _pooled(self) -> dict[Contender, dict[Instance, Record]]:
        """The runs that count for each contender. An encoding that never called a solver is one contender."""
        runs = [
            (contender, contender._replace(solver=None), (graph_key(run), _seed(run)), run)
            for contender, run in zip(self._contenders, self._runs, strict=True)
            if run["stopped_by"] != INTERRUPT
        ]
        with_solver = {method for _, method, _, run in runs if _has_called(run)}
        idle = defaultdict(list)
        for _, method, instance, run in runs:
            if not _has_called(run):
                idle[method, instance].append(run)
        field: dict[Contender, dict[Instance, Record]] = defaultdict(dict)
        for contender, method, instance, run in runs:
            counted = run if _has_called(run) else min(idle[method, instance], key=_cost)
            field[contender if method in with_solver else method][instance] = counted
        return field

    def scores(self) -> dict[Contender, Score]:
        """Best first."""
        scores = {}
        for contender, runs in self._field.items() if self.ranked else ():
            costs = sorted(_cost(runs[instance]) for instance in self.ranked)
            times = [cost for cost in costs if cost <= self.limit and cost < math.inf]
            penalties = [2 * self.limit] * (len(costs) - len(times))
            scores[contender] = Score(times, sum(times + penalties) / len(costs))
        return dict(sorted(scores.items(), key=lambda item: (item[1].par2, -len(item[1].times))))

    def remarks(self) -> Iterator[str]:
        """What a reader of the ranking must know."""
        for contender in self._field:
            alike = {each for each in self._contenders if each._replace(solver=None) == contender}
            if len(alike) > 1 and not any(map(_has_called, self._field[contender].values())):
                yield f"{contender} called no solver, so its solvers are not ranked"
        if len(self.ranked) < len(self._tried):
            share = f"{len(self.ranked)} of {len(self._tried)}"
            yield f"the ranking has {share} graphs and seeds: those that all have tried, and agree on"
        if (
            len(
                {settings_of(run).get("time_limit", self.limit) or math.inf for run in self._runs}
                | {self.limit}
            )
            > 1
        ):
            yield f"the runs had different time limits; the ranking holds them all to {self.limit:g} s"

    # Tables

    def scores_table(self) -> Table:
        def row(contender: Contender, score: Score) -> list[Cell]:
            runs = [self._field[contender][instance] for instance in self.ranked]
            workers = Counter(map(_worker, runs)).most_common()
            by = ", ".join(
                f"{worker} ({count})" if workers[1:] else worker for worker, count in sorted(workers)
            )
            solved = [run for run in runs if run["status"] == "exact"]
            total, solving = (
                sum(run.get(key) or 0 for run in solved) for key in ("seconds", "solving_seconds")
            )
            share = Figure(f"{solving / total:.0%}") if total else None
            return [str(contender), len(score.times), len(runs), score.par2, share, by]

        rows = [row(*item) for item in self.scores().items()]
        return Table(("encoding", "solved", "of", "PAR-2 s", "in solver", "by"), lambda: rows)

    def graphs_table(self) -> Table:
        """Graphs by contenders, with the median time over the seeds."""

        def row(graph: Graph) -> list[Cell]:
            first, known = self.graphs[graph][0], self.known(graph)
            value = "?" if known.is_contradictory or known == Known() else span(known.fields())
            seeds = set(map(_seed, self.graphs[graph]))
            tried = ([runs[graph, s] for s in seeds if (graph, s) in runs] for runs in self._field.values())
            return [first["name"], first["n"], first["m"], Figure(value), *map(_median, tried)]

        header = "graph", "n", "m", self.quantity.symbol, *map(str, self._field)
        return Table(header, lambda: map(row, self.graphs))

    def runs_table(self) -> Table:
        def row(contender: Contender, run: Record) -> list[Cell]:
            seed, value = [_seed(run)] * self.has_seeds, "?" if run["status"] == "error" else span(run)
            costs = *map(run.get, HEADINGS), round(run["peak_megabytes"])
            status = run["stopped_by"] or run["status"]
            return [run["name"], str(contender), *seed, value, _worker(run), *costs, status]

        about = "graph", "encoding", *["seed"] * self.has_seeds, self.quantity.symbol, "by"
        header = *about, *HEADINGS.values(), "peak MB", "status"
        return Table(header, lambda: map(row, self._contenders, self._runs))


def _contenders(runs: Sequence[Record], quantity: Quantity) -> list[Contender]:
    """One for each run."""
    apart = {"encoding", "solver", "seed", *quantity.fields()}
    flags = [
        [_flag(*item) for item in sorted(choices_of(run).items()) if item[0] not in apart] for run in runs
    ]
    shared = set.intersection(*map(set, flags)) if flags else set()
    return [
        Contender(settings["encoding"], settings.get("solver"), "".join(x for x in own if x not in shared))
        for settings, own in zip(map(settings_of, runs), flags, strict=True)
    ]


def _flag(name: str, value: object) -> str:
    if isinstance(value, bool):
        return f" --{'' if value else 'no-'}{name.replace('_', '-')}"
    return f" --{name.replace('_', '-')} {','.join(map(str, value)) if isinstance(value, tuple) else value}"


def _narrowed(runs: Sequence[Record]) -> Known:
    return Known().narrowed(bound for run in runs for bound in Known.of_record(run))


def _seed(run: Record) -> int:
    return settings_of(run).get("seed") or 0


def _has_called(run: Record) -> bool:
    """Whether a solver ran. Every version records the size of a formula only when a solver gets it."""
    return bool(run.get("variables"))


def _worker(run: Record) -> str:
    if _has_called(run):
        return str(run.get("solver_used") or "a solver").partition(":")[0]  # a command is in the title
    if run.get("variables") is None and run["status"] != "exact":
        return "?"  # before version 3, only a question that had been answered left a trace
    settings = settings_of(run)
    is_asked = run.get("search_seconds") or run.get("no_seconds") is not None or settings.get("census")
    return "bounds" if settings.get("bounds") and not is_asked else "search"


def _cost(run: Record) -> float:
    return run["seconds"] if run["status"] == "exact" else math.inf


def _limit(run: Record) -> float:
    """The first version's table does not have it, but a run that it stopped took that long."""
    stopped_at = float(f"{run['seconds']:.2g}") if run["stopped_by"] == TIME_LIMIT else math.inf
    return settings_of(run).get("time_limit") or stopped_at


def _fair_limit(runs: Sequence[Record]) -> float:
    """Of no run is it unknown whether it would have ended by then."""
    longest = max((limit for limit in map(_limit, runs) if limit < math.inf), default=math.inf)
    longest = max([longest, *(cost for cost in map(_cost, runs) if cost < math.inf)])
    return min((_limit(run) for run in runs if run["stopped_by"] == TIME_LIMIT), default=longest)


def _median(runs: list[Record]) -> Cell:
    """Its time, or what stopped it. If only some runs were solved, how many."""
    if not runs:
        return None
    median, solved = statistics.median(map(_cost, runs)), sum(run["status"] == "exact" for run in runs)
    if solved == len(runs):
        return median
    worst = max(runs, key=_cost)
    words = {TIME_LIMIT: f">{_limit(worst):g}", OUT_OF_REACH: "refused", None: "error"}
    text = f"{median:.3f}" if median < math.inf else words.get(worst["stopped_by"], worst["stopped_by"])
    return Figure(f"{text} ({solved}/{len(runs)})" if solved else text)
