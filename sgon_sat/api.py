"""What Python users call. See docs/python.md."""

import os
import warnings
from collections.abc import Mapping
from typing import Any

from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.files import FilePath
from sgon_sat.formats import ReadOptions, as_multigraph, read_graph
from sgon_sat.search.result import Result
from sgon_sat.search.settings import Limits, Settings
from sgon_sat.search.supervisor import Interrupted, Supervisor
from sgon_sat.verification import Verdict, verify_certificate

__all__ = [
    "InputError",
    "Interrupted",
    "Multigraph",
    "Result",
    "SolverError",
    "Verdict",
    "decide",
    "read",
    "solve",
    "verify",
]


def solve(
    graph: object,
    *,
    encoding: str = "centroid",
    solver: str | None = None,
    time_limit: float | None = None,
    memory_limit: float | None = None,
    jobs: int = 1,
    seed: int = 0,
    reduce: bool = True,
    bounds: bool = True,
    weights: str | None = None,
) -> Result:
    """The least degree of a finite harmonic morphism from a refinement of the graph to a tree.

    `graph` is a networkx `Graph` or `MultiGraph`, a list of edges, or what `read` returns. The limits are
    in seconds and megabytes. When one is reached, `sgon` is None and `lower` and `upper` give the interval.
    Ctrl-C raises `Interrupted`, a `KeyboardInterrupt` that carries the result so far.

    >>> result = solve([(0, 1), (1, 2), (2, 3), (3, 0)] * 2)
    >>> result.sgon, result.certificate["degree"]
    (4, 4)
    """
    settings = Settings(encoding=encoding, solver=solver, seed=seed, reduce=reduce, bounds=bounds)
    with Supervisor(Limits(time_limit, memory_limit), jobs) as supervisor:
        return supervisor.solve(as_multigraph(graph, weights), settings)


def decide(
    graph: object,
    k: int,
    *,
    encoding: str = "centroid",
    solver: str | None = None,
    time_limit: float | None = None,
    memory_limit: float | None = None,
    jobs: int = 1,
    seed: int = 0,
    reduce: bool = True,
    bounds: bool = True,
    weights: str | None = None,
) -> bool | None:
    """Whether sgon ≤ k. None means that a limit was reached first: test for "no" with `is False`.

    >>> decide([(0, 1), (1, 2), (2, 0)], 1)
    False
    """
    if not hasattr(k, "__index__") or k < 0:
        raise InputError(f"k must be a non-negative integer, not {k!r}")
    settings = Settings(encoding=encoding, solver=solver, seed=seed, reduce=reduce, bounds=bounds)
    with Supervisor(Limits(time_limit, memory_limit), jobs) as supervisor:
        return supervisor.solve(as_multigraph(graph, weights), settings, target=int(k)).at_most(k)


def verify(certificate: Mapping[str, Any] | FilePath, graph: object = None) -> Verdict:
    """Checks a certificate, given as data or as a path, and that it is about `graph` if that is given.

    >>> verify(solve([(0, 1), (0, 1)]).certificate).upper
    2
    """
    if not isinstance(certificate, Mapping | str | os.PathLike):
        raise InputError(f"expected a certificate or its path, not {type(certificate).__name__}")
    return verify_certificate(certificate, None if graph is None else as_multigraph(graph))


def read(
    path: FilePath, *, format: str | None = None, repeats: str | None = None, weights: str | None = None
) -> Multigraph:
    """The one graph in a file, in any format of docs/formats.md. Raises `InputError`."""
    entry = read_graph(path, ReadOptions(format, repeats, weights))
    for notice in entry.notices:
        warnings.warn(notice, stacklevel=2)
    assert entry.graph is not None
    return entry.graph
