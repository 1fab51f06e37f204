"""What Python users call, and the command line too. See docs/python.md."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from sgon_sat.core.errors import CheckError, InputError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.ranges import NATURAL, checked
from sgon_sat.execution import limits
from sgon_sat.execution.jobs import Outcome
from sgon_sat.execution.single import Watcher, limited, run_one
from sgon_sat.files import FilePath
from sgon_sat.formats import ReadOptions, as_multigraph, read_graph
from sgon_sat.options import Options
from sgon_sat.search.result import Result
from sgon_sat.search.task import Task, require_fit

if TYPE_CHECKING:
    from sgon_sat.evidence.verdict import Certificate, Verdict


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a search, or its process was killed. `result` has the interval so far."""

    def __init__(self, result: Result) -> None:
        super().__init__(f"so far {result.interval}")
        self.result = result


class Failed(SolverError):
    """`result` is for saving the witness, which has been checked. Its lower bound is not to be believed."""

    result: Result


def solve(graph: object, **options: Any) -> Result:
    """The least degree of a finite harmonic morphism from a refinement of the graph to a tree.

    `graph` is a networkx `Graph` or `MultiGraph`, a list of edges, or what `read` returns. The options are
    those of the command: `time_limit` in seconds, `memory_limit` in megabytes, `jobs`, `encoding` and so on.
    When a limit is reached, `sgon` is None and `lower` and `upper` give the interval. Ctrl-C raises
    `Interrupted`, a `KeyboardInterrupt` that carries the result so far.

    With `invariant="dgon"` it is the least degree of a divisor of rank 1, or of `rank`, once each edge has
    become a path of `subdivide` edges. The result's `value` is that of the invariant asked for.

    With `prove=True`, the certificate also gets evidence for the lower bound, within the same limits. The
    bound that has evidence is `proved_lower`, which falls short of `lower` only if a limit was reached.

    >>> result = solve([(0, 1), (1, 2), (2, 3), (3, 0)] * 2)
    >>> result.sgon, result.certificate["degree"]
    (4, 4)
    """
    chosen = require_fit(Options(**options))
    return run(Task(as_multigraph(graph, chosen.weights), chosen))


def decide(graph: object, k: int, **options: Any) -> bool | None:
    """Whether sgon, or the `invariant`, is at most k. None is for a limit: test for "no" with `is False`.

    >>> decide([(0, 1), (1, 2), (2, 0)], 1)
    False
    """
    k, chosen = checked("k", NATURAL, k), require_fit(Options(**options))
    return run(Task(as_multigraph(graph, chosen.weights), chosen, targets=(k,))).at_most(k)


def solve_many(graphs: Iterable[object], *, jobs: int = 1, **options: Any) -> Iterator[Result]:
    """A result for each graph, in order, from `jobs` long-lived processes. The limits are for each graph.

    The graphs are read as they are needed, so there may be any number of them.

    >>> [result.sgon for result in solve_many([[(0, 1)], [(0, 1), (0, 1)]])]
    [1, 2]
    """
    import warnings

    from sgon_sat.execution.many import executor_for, options_for_each, outcomes_of

    chosen = require_fit(Options(**{"census": True} | options, jobs=jobs))
    each = options_for_each(chosen)

    def results() -> Iterator[Result]:
        tasks = (Task(as_multigraph(graph, chosen.weights), each) for graph in graphs)
        yield from map(_result, outcomes_of(tasks, executor_for(chosen, warnings.warn)))

    return results()


def run(task: Task, watcher: Watcher | None = None) -> Result:
    """One task, while the caller waits. The watcher is shown how far it has come."""
    if task.options.checkpoint:
        from sgon_sat.core.subdivision import as_stored

        task = task._replace(graph=as_stored(task.graph))
    if task.options.jobs > 1:
        from sgon_sat.execution.forking import on_cores

        options = task.options.but(jobs=min(task.options.jobs, limits.cores()))
        task = task._replace(options=options, team=on_cores)
    if task.options.scheduler is not None:
        from sgon_sat.execution.sharing import on_cluster

        task = task._replace(team=on_cluster)

    outcome = run_one(task, watcher)
    if outcome.stopped_by == limits.TIME_LIMIT and task.options.scheduler is not None:
        from sgon_sat.execution.cluster import connected

        try:  # the time may have gone to waiting for a scheduler that is dead
            connected(task.options.scheduler, seconds=5).close()
        except InputError as error:
            outcome = outcome._replace(error=SolverError(*error.args))
    return _result(outcome)


def _result(outcome: Outcome[Task]) -> Result:
    result = outcome.job.result(outcome.events, outcome.seconds, outcome.stopped_by)
    if outcome.stopped_by == limits.INTERRUPT:
        raise Interrupted(result) from outcome.error
    if isinstance(outcome.error, SolverError):
        failure = Failed(*outcome.error.args)
        failure.result = result
        raise failure
    if outcome.error:
        raise outcome.error
    return result


def verify(
    certificate: "Certificate",
    graph: object = None,
    *,
    time_limit: float | None = None,
    memory_limit: float | None = None,
) -> "Verdict":
    """Checks a certificate, given as data or as a path, and that it is about `graph` if that is given.

    Checking a lower bound can take long. A limit that is reached raises `LimitReached`.

    >>> verify(solve([(0, 1), (0, 1)]).certificate).upper
    2
    """
    from sgon_sat.evidence.verdict import portable, verify_certificate

    about = None if graph is None else as_multigraph(graph)
    if time_limit is None and memory_limit is None:
        return verify_certificate(certificate, about)
    options = Options(time_limit=time_limit, memory_limit=memory_limit)
    verdict: Verdict = limited(options, verify_certificate, portable(certificate), about)
    return verdict


def draw(
    certificate: "Certificate",
    path: FilePath,
    *,
    view: str | None = None,
    positions: Mapping[Any, Any] | FilePath | None = None,
    force: bool = False,
) -> None:
    """Writes a picture of what a certificate holds, or its tree decomposition. See docs/certificates.md.

    The ending of `path` chooses the format: .svg, .png, .pdf, .tex, .dot or .td. The `view` is "morphism",
    "compact", "divisor" or "lower-bound"; by default, the certificate decides. `positions` maps each vertex
    to (x, y), as a networkx layout does, or is a file of positions. A file that is not a picture as we
    wrote it is replaced only with `force`. Raises `InputError`.
    """
    from sgon_sat.drawing.writing import write_drawing

    try:
        write_drawing(certificate, path, view, positions=positions, force=force)
    except CheckError as error:
        raise InputError(f"the certificate is rejected: {error}") from error


def read(
    path: FilePath,
    *,
    format: str | None = None,
    repeats: str | None = None,
    weights: str | None = None,
    undirected: bool = False,
    split: bool | None = None,
) -> Multigraph:
    """The one graph in a file, in any format of docs/formats.md. Raises `InputError`."""
    entry = read_graph(path, ReadOptions(format, repeats, weights, undirected, split))
    assert entry.graph is not None
    return entry.graph
