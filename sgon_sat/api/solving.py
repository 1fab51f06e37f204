"""The functions that search."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from sgon_sat.api import result_of, run, run_terms
from sgon_sat.api.keywords import in_keywords
from sgon_sat.core.errors import InputError, LimitReached
from sgon_sat.core.invariant import built_in
from sgon_sat.core.ranges import NATURAL, POSITIVE, checked
from sgon_sat.execution.limits import INTERRUPT
from sgon_sat.files import warn
from sgon_sat.formats import as_multigraph
from sgon_sat.formats.draft import Labelled
from sgon_sat.options import Options
from sgon_sat.search.result import Result
from sgon_sat.search.task import Task, require_fit


@in_keywords()
def solve(graph: object, *, name: str | None = None, **options: Any) -> Result:
    """The least degree of a finite harmonic morphism from a refinement of the graph to a tree.

    `graph` is a networkx `Graph` or `MultiGraph`, a list or data frame of edges, a graph6 string, or what
    `read` returns. The options are those of the command: `time_limit` in seconds, `memory_limit` in
    megabytes, `jobs`, `encoding` and so on. When a limit is reached, `sgon` is None and `lower` and `upper`
    give the interval. Ctrl-C raises `Interrupted`, a `KeyboardInterrupt` that carries the result so far.

    With `invariant="dgon"` it is the least degree of a divisor of rank 1, or of `rank`, once each edge has
    become a path of `subdivide` edges. The result's `value` is that of the invariant asked for.

    With `prove=True`, the certificate also gets evidence for the other bound, within the same limits. The
    bounds that `verify` will confirm are `proved_lower` and `proved_upper`.

    >>> result = solve([(0, 1), (1, 2), (2, 3), (3, 0)] * 2)
    >>> result.sgon, result.certificate["degree"]
    (4, 4)
    """
    chosen = require_fit(Options(**options))
    return run(Task(graph_for(graph, chosen, name), chosen))


@in_keywords()
def decide(graph: object, k: int, **options: Any) -> bool | None:
    """Whether sgon, or the `invariant`, is at most k. None is for a limit: test for "no" with `is False`.

    >>> decide([(0, 1), (1, 2), (2, 0)], 1)
    False
    """
    k, chosen = checked("k", NATURAL, k), require_fit(Options(**options))
    return run(Task(graph_for(graph, chosen), chosen, targets=(k,))).at_most(k)


@in_keywords()
def solve_many(graphs: Iterable[object], *, jobs: int = 1, **options: Any) -> Iterator[Result]:
    """A result for each graph, in order, from `jobs` long-lived processes. The limits are for each graph.

    The graphs are read as they are needed, so there may be any number of them. The keys of a dictionary of
    graphs become their names.

    >>> [result.sgon for result in solve_many([[(0, 1)], [(0, 1), (0, 1)]])]
    [1, 2]
    """
    chosen = require_fit(Options(**{"census": True} | options, jobs=jobs), may_be_sequence=True)
    return results_for(graphs, chosen)


def results_for(
    graphs: Iterable[object], options: Options, targets: tuple[int, ...] = ()
) -> Iterator[Result]:
    """In order. Bad arguments raise at once, and the work starts with the first result that is asked for."""
    from sgon_sat.execution.many import executor_for, options_for_each, outcomes_of

    each = options_for_each(options)
    tasks = (
        Task(graph, term, targets) for graph in each_graph(graphs, options) for term in each.terms(graph)
    )

    def results() -> Iterator[Result]:
        with in_keywords():
            yield from map(result_of, outcomes_of(tasks, executor_for(options, warn)))

    return results()


def graph_for(graph: object, options: Options, name: str | None = None) -> Labelled:
    return as_multigraph(graph, options.weights, name, genera=options.genera)


def each_graph(graphs: Iterable[object], options: Options) -> Iterator[Labelled]:
    """The keys of a dictionary become their names."""
    if isinstance(graphs, str) or not isinstance(graphs, Iterable):
        raise InputError(f"expected a list or dictionary of graphs, not {type(graphs).__name__}")
    named = graphs.items() if isinstance(graphs, Mapping) else ((None, graph) for graph in graphs)
    return (graph_for(graph, options, name) for name, graph in named)


@in_keywords()
def solve_sequence(graph: object, *, name: str | None = None, **options: Any) -> Iterator[Result]:
    """The gonality sequence: a result for each `rank`, such as "1-5" or `range(1, 6)`, or up to the genus.

    Each uses the others. The limits are for each rank.

    >>> [result.value for result in solve_sequence("C~")]
    [3, 4, 6]
    """
    invariant = next(each for each in built_in().values() if each.sequence)
    defaults = {"invariant": invariant.name, str(invariant.sequence): "all"}
    chosen = require_fit(Options(**defaults | options), may_be_sequence=True)
    ours = graph_for(graph, chosen, name)

    def results() -> Iterator[Result]:
        with in_keywords():
            yield from run_terms(Task(ours, term) for term in chosen.terms(ours))

    return results()


@in_keywords()
def solve_all(
    graph: object, *, up_to_symmetry: bool = False, all_limit: int | None = None, **options: Any
) -> Iterator[dict[str, Any]]:
    """The certificate of each optimal witness, or of one in each orbit, or of the first `all_limit`.

    The whole list is made before its first entry comes. If a limit cuts it short, what was found is followed
    by `LimitReached`.

    >>> [certificate["divisor"] for certificate in solve_all("Bw", invariant="dgon", up_to_symmetry=True)]
    [{'0': 2}]
    """
    from sgon_sat.api.listing import listed

    most = None if all_limit is None else checked("all_limit", POSITIVE, all_limit)
    chosen, result = Options(**options), solve(graph, **options)

    def certificates() -> Iterator[dict[str, Any]]:
        with in_keywords(), listed(result, chosen, up_to_symmetry, most) as found:
            if found.stopped_by == INTERRUPT:
                raise KeyboardInterrupt
            yield from map(json.loads, found.lines())
            if found.error or found.stopped_by:
                raise found.error or LimitReached(f"the {found.stopped_by} cut the list short")

    return certificates()
