"""Certificates of dgon: a graph and a divisor on it, as JSON data under the user's names."""

from typing import Any, NamedTuple

from sgon_sat.core.divisor import Divisor, check_divisor
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import Quantity
from sgon_sat.evidence.certificate import FORMAT, certified_graph, required


class CheckedDivisor(NamedTuple):
    """The content of a certificate that has been accepted: the divisor has this degree, and the rank."""

    graph: Multigraph  # that the divisor lives on
    divisor: Divisor
    degree: int
    quantity: Quantity
    original: Multigraph  # the graph before it was subdivided


def is_about_divisors(data: object) -> bool:
    return isinstance(data, dict) and data.get("invariant") == "dgon"


def divisor_certificate(graph: Multigraph, divisor: Divisor, quantity: Quantity) -> dict[str, Any]:
    """Writes down a divisor that has been checked. The graph has been subdivided already."""
    name = graph.names
    return {
        "format": FORMAT,
        "version": 2,
        **quantity.fields(),
        "degree": sum(divisor),
        "graph": {"vertices": list(name), "edges": [[name[u], name[v]] for u, v in graph.edges]},
        "divisor": {name[v]: chips for v, chips in enumerate(divisor) if chips},
    }


def check_divisor_certificate(data: Any) -> CheckedDivisor:
    """Checks the upper bound of a certificate, which may be any data at all. Raises `CheckError`."""
    graph = certified_graph(data, "dgon")
    quantity = Quantity.of(data)
    if not all(type(number) is int and number >= 1 for number in (quantity.rank, quantity.subdivide)):
        raise CheckError("malformed", "rank and subdivide must be positive integers")
    chips = required(data, "divisor", dict)
    if unknown := chips.keys() - set(graph.names):
        raise CheckError("unknown vertex", f"divisor mentions {min(map(str, unknown))!r}")
    original = _unsubdivided(graph, quantity.subdivide)
    divisor = tuple(chips.get(name, 0) for name in graph.names)
    degree = check_divisor(graph, divisor, quantity.rank)
    if degree != (claimed := required(data, "degree", int)):
        raise CheckError("wrong degree", f"the divisor has degree {degree}, not {claimed}")
    return CheckedDivisor(graph, divisor, degree, quantity, original)


def _unsubdivided(graph: Multigraph, length: int) -> Multigraph:
    """The added vertices come last. The edges are listed path by path, and meet those vertices in order."""
    paths, rest = divmod(graph.m, length)
    n = graph.n - paths * (length - 1)
    edges = []
    for i in range(paths):
        steps = graph.edges[i * length : (i + 1) * length]
        u, v = steps[0][0], steps[-1][1]
        inner = range(n + i * (length - 1), n + (i + 1) * (length - 1))
        if max(u, v) < n and steps == tuple(zip((u, *inner), (*inner, v), strict=True)):
            edges.append((u, v))
    if rest or len(edges) < paths:
        raise CheckError("not a subdivision", f"graph.edges does not list paths of {length} edges")
    return Multigraph(graph.names[:n], tuple(edges))
