"""What all certificates share: a graph under the user's names, and a witness of some degree."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any

from sgon_sat.core.errors import CheckError, InputError
from sgon_sat.core.invariant import DEFAULT, find_invariant
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import SGON, Quantity

if TYPE_CHECKING:
    from sgon_sat.drawing.graph_view import Positions
    from sgon_sat.drawing.picture import Picture
    from sgon_sat.evidence.words import Reason

FORMAT = "sgon-certificate"
VERSIONS = (1, 2)  # a certificate has the first one that can hold it, for the sake of earlier releases


class Accepted(ABC):
    """A certificate's witness, which has been checked, with its words and its pictures."""

    def __init__(self, graph: Multigraph, quantity: Quantity, degree: int) -> None:
        self.graph, self.quantity, self.degree = graph, quantity, degree
        self.original = graph  # of which `graph` is the carrier

    @property
    @abstractmethod
    def checked(self) -> str:
        """What `verify` says that it has checked."""

    @property
    def trusted(self) -> tuple[str, ...]:
        """The lemmas that this check rests on, by their keys in lemmas.py."""
        return ()

    @abstractmethod
    def reason(self) -> "Reason":
        """Why it bounds the quantity."""

    def consequence(self, lower: int) -> str:
        """A last paragraph for `explain`, if the lower bound says something beyond the graph."""
        return ""

    def picture(self, view: str | None, positions: "Positions") -> "Picture":
        """The view is one of the invariant's, or None for whichever suits."""
        raise InputError(f"a {self.quantity.witness} has no picture")

    def tree_decomposition(self) -> str:
        """In PACE's format."""
        raise InputError(f"the certificate holds a {self.quantity.witness}, and so no tree decomposition")


def heading(graph: Multigraph, quantity: Quantity, degree: int) -> dict[str, Any]:
    """All of a certificate but its witness and its evidence."""
    name = graph.names
    return {
        "format": FORMAT,
        "version": 2,
        **({} if quantity == SGON else quantity.fields()),
        "degree": degree,
        "graph": {"vertices": list(name), "edges": [[name[u], name[v]] for u, v in graph.edges]},
    }


def check_certificate(data: Any) -> Accepted:
    """Checks the witness of a certificate, which may be any data at all. Raises `CheckError`."""
    if required(data, "format", str) != FORMAT:
        raise CheckError("unknown format", f'"format" must be "{FORMAT}"')
    if (version := required(data, "version", int)) not in VERSIONS:
        raise CheckError("unknown version", f"version {version} is not one that this release reads")
    if (invariant := find_invariant(name := data.get("invariant", DEFAULT))) is None:
        raise CheckError("other invariant", f"the certificate is about {name!r}, which is not installed")
    try:
        quantity = Quantity.of(data)
    except InputError as error:
        raise CheckError("malformed", str(error)) from error
    accepted = invariant.accept(data, _graph(data), quantity)
    if accepted.degree != (claimed := required(data, "degree", int)):
        raise CheckError(
            "wrong degree", f"the {invariant.witness} has degree {accepted.degree}, not {claimed}"
        )
    return accepted


def _graph(data: object) -> Multigraph:
    names = required(data, "graph.vertices", list)
    if not all(type(name) is str for name in names):
        raise CheckError("malformed", "graph.vertices must be strings")
    vertex = {name: v for v, name in enumerate(names)}
    if len(vertex) != len(names):
        raise CheckError("repeated vertex", "graph.vertices names a vertex twice")
    edges = rows(data, "graph.edges", 2)
    if unknown := [name for edge in edges for name in edge if name not in vertex]:
        raise CheckError("unknown vertex", f"graph.edges mentions {unknown[0]!r}")
    graph = Multigraph(tuple(names), tuple((vertex[u], vertex[v]) for u, v in edges))
    if graph.n == 0 or graph.unreachable_vertex() is not None:
        raise CheckError("graph not connected", "the graph must be connected, and have a vertex")
    return graph


def required(data: Any, path: str, kind: type) -> Any:
    """The entry at a dotted path, which must be there and have this type."""
    for key in path.split("."):
        if not isinstance(data, dict) or key not in data:
            raise CheckError("malformed", f"{path} is missing")
        data = data[key]
    if type(data) is not kind:
        raise CheckError("malformed", f"{path} must be of type {kind.__name__}")
    return data


def rows(data: object, path: str, width: int) -> list[Any]:
    found: list[Any] = required(data, path, list)
    for row in found:
        if type(row) is not list or len(row) != width or type(row[0]) is not str or type(row[1]) is not str:
            raise CheckError("malformed", f"each entry of {path} must have {width} items, two names first")
    return found
