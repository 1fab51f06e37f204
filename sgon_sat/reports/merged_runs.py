"""`report` on the files of `compare`. See docs/comparing.md."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import IO

from sgon_sat.core.errors import InputError
from sgon_sat.core.quantity import Quantity
from sgon_sat.execution.limits import INTERRUPT
from sgon_sat.files import Output
from sgon_sat.formats.refusal import Refusal
from sgon_sat.formats.text import as_text
from sgon_sat.options import QUESTION
from sgon_sat.reports.cactus import write_cactus
from sgon_sat.reports.conditions import Condition
from sgon_sat.reports.runs import COLUMNS, cells_of, data_table, graph_key, run_key, runs_in
from sgon_sat.reports.standings import Standings
from sgon_sat.reports.tables import Table
from sgon_sat.search.result import Record

TABLES = {"graphs": Standings.graphs_table, "scores": Standings.scores_table, "runs": Standings.runs_table}
LARGEST = 1024  # megabytes, of a file


class MergedRuns:
    """The runs that meet every condition. Of a run that was made twice, the one that tells more counts."""

    def __init__(
        self, files: Iterable[tuple[str, IO[bytes]]], conditions: Sequence[str], notify: Callable[[str], None]
    ) -> None:
        self._notify = notify
        tests = [Condition(text, (*COLUMNS, *QUESTION)) for text in conditions]
        found = [run for path, file in files for run in _read(path, file)]
        _lend_hashes(found)
        found = [run for run in found if all(holds((run | cells_of(run)).get) for holds in tests)]
        if not found:
            notify("there are no runs to report on")
        self._runs = _without_repeats(found)
        if repeats := len(found) - len(self._runs):
            notify(f"runs that repeat another, and do not count: {repeats}")
        self._standings = _by_quantity(self._runs)
        self.contradictions = [text for each in self._standings for text in each.contradictions()]
        for text in self.contradictions:
            notify(f"contradiction: {text}")
        self.quantities = [each.quantity for each in self._standings]

    def __iter__(self) -> Iterator[Record]:
        return iter(self._runs)

    def results(self) -> Iterator[Record]:
        """For each graph and quantity, a record with the bounds of all its runs."""
        for standings in self._standings:
            for graph, (first, *_) in standings.graphs.items():
                yield first | standings.known(graph).fields(standings.quantity)

    def tables(self, only: str | None, columns: Sequence[str], form: str) -> list[Table]:
        """CSV has the runs as `compare` saves them, unless another table is asked for."""
        if only not in (None, *TABLES):
            raise InputError(f"the runs of compare have no table of {only}; they have {', '.join(TABLES)}")
        if only in (None, "runs") and (columns or form == "csv"):
            return [data_table(self._runs, columns or tuple(COLUMNS))]
        if columns:
            raise InputError(f"only the table of runs has columns to choose, and not that of {only}")
        names = [only] if only else ["graphs", "scores"]
        for standings in self._standings if "scores" in names else ():
            for remark in standings.remarks():
                self._notify(remark)
        return [TABLES[name](standings) for standings in self._standings for name in names]

    def plot(self, output: Output) -> None:
        if len(self._standings) != 1:
            labels = ", ".join(quantity.label for quantity in self.quantities) or "none"
            raise InputError(f"a plot is of one quantity, and these runs have {labels}; choose with --where")
        write_cactus(output, self._standings[0])


def _read(path: str, file: IO[bytes]) -> list[Record]:
    if len(data := file.read(LARGEST << 20)) == LARGEST << 20:
        raise InputError(f"{path}: cannot read: it has more than {LARGEST:,} MB")
    try:
        return runs_in(as_text(data), path) if data.strip() else []
    except Refusal as refusal:
        raise InputError(f"{path}: {refusal.cause}") from None


def _lend_hashes(runs: Sequence[Record]) -> None:
    """The first version's table has none. Its graph is the only one with that name, place and size."""
    hashes = defaultdict[object, set[str]](set)
    looks = [tuple(run[key] for key in ("name", "position", "n", "m")) for run in runs]
    for look, run in zip(looks, runs, strict=True):
        hashes[look] |= {run["hash"]} - {None}
    for look, run in zip(looks, runs, strict=True):
        if len(hashes[look]) == 1:
            (run["hash"],) = hashes[look]


def _without_repeats(runs: Sequence[Record]) -> list[Record]:
    """A graph on which they contradict each other keeps them all."""
    standings = {each.quantity: each for each in _by_quantity(runs)}
    best: dict[str | int, Record] = {}
    for i, run in enumerate(runs):
        key = i if standings[Quantity.of(run)].known(graph_key(run)).is_contradictory else run_key(run)
        best[key] = max(run, best.get(key, run), key=_worth)
    return list(best.values())


def _worth(run: Record) -> tuple[bool, bool, float]:
    """Among equals, the later counts."""
    if run["status"] == "exact":
        return True, bool(run["settings"]), math.inf
    return False, run["status"] != "error" and run["stopped_by"] != INTERRUPT, run["seconds"]


def _by_quantity(runs: Iterable[Record]) -> list[Standings]:
    groups = defaultdict(list)
    for run in runs:
        groups[Quantity.of(run)].append(run)
    return [Standings(group, quantity) for quantity, group in groups.items()]
