"""Graphs held in Python data: networkx and Sage graphs, lists of edges, and parsed JSON."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import Any

from sgon_sat.formats.draft import DIRECTED, Draft
from sgon_sat.formats.numerals import real
from sgon_sat.formats.refusal import MAX_EDGES, MAX_VERTICES, Refusal, quoted, within

_ENDS = (("source", "target"), ("from", "to"), ("u", "v"), ("src", "dst"), ("node1", "node2"))


class _Builder:
    """Gives labels of any hashable type their names, and refuses two that would print alike."""

    def __init__(self, format: str, line: int = 0) -> None:
        self.draft = Draft(format, line)
        self._number: dict[object, int] = {}
        self._closed = False

    def vertex(self, label: Any, line: int) -> int:
        label = _frozen(label)
        try:
            if label in self._number:
                return self._number[label]
        except TypeError:
            raise Refusal(f"{quoted(label)} cannot be a vertex, since it is not hashable", line) from None
        if label is None or label != label:
            raise Refusal(f"a vertex is missing: {label} stands in its place", line)
        name = str(label)
        if name in self.draft.index:
            raise Refusal(f"two different vertices would both be printed as {quoted(name)}", line)
        if self._closed:
            raise Refusal(f"an edge ends at {quoted(name)}, which is not in the list of vertices", line)
        self._number[label] = self.draft.vertex(name, line)
        return self._number[label]

    def declare(self, labels: Iterable[object], line: int = 0) -> None:
        """These are all the vertices."""
        for count, label in enumerate(labels):
            if self.vertex(label, line) != count:
                raise Refusal(f"the vertex {quoted(label)} is listed twice", line)
        self._closed = self.draft.n > 0

    def edge(self, edge: Any, line: int = 0) -> None:
        """Takes (u, v), (u, v, label), (u, v, attributes), (u, v, key, attributes) or a mapping."""
        line = getattr(edge, "line", line)
        if isinstance(edge, Mapping):
            fields = _lowered(edge)
            ends = next((ends for ends in _ENDS if ends[0] in fields and ends[1] in fields), None)
            if ends is None:
                raise Refusal(f'an edge needs a "source" and a "target", unlike {quoted(edge)}', line)
            if _is_true(fields.pop("directed", False)):
                raise Refusal(DIRECTED, line)
            fields.pop("key", None)
            edge = (fields.pop(ends[0]), fields.pop(ends[1]), fields)
        items = list(islice(edge, 5)) if _is_collection(edge) else []
        if len(items) == 4 and isinstance(items[3], Mapping):
            del items[2]
        if len(items) not in (2, 3):
            raise Refusal(f"an edge must be (u, v) or (u, v, label), not {quoted(edge)}", line)
        u, v = self.vertex(items[0], line), self.vertex(items[1], line)
        label = items[2] if len(items) == 3 else None
        if label is None:
            self.draft.add(u, v, line)
        elif isinstance(label, Mapping):
            self.draft.add_attributed(u, v, line, label)
        elif real(label) is not None:
            self.draft.add_weighted(u, v, line, label)
        else:
            self.draft.add_attributed(u, v, line, {"label": label})


def from_object(graph: Any) -> Draft:
    """What a Python caller passes. Here (u, v) and (v, u) are always two edges."""
    if not hasattr(graph, "is_directed"):
        if hasattr(graph, "columns") or hasattr(graph, "nnz"):
            raise Refusal("pass a list of edges, not a data frame or a sparse matrix")
        draft = from_data(graph.tolist() if hasattr(graph, "tolist") else graph, "python")
        draft.may_list_both_ways = False
        return draft
    if graph.is_directed():
        raise Refusal(DIRECTED)
    builder = _Builder("python")
    if hasattr(graph, "nodes"):  # networkx
        within(MAX_VERTICES, len(graph), "vertices")
        builder.declare(graph.nodes)
        builder.draft.ignored.update(str(key) for _, data in graph.nodes(data=True) for key in data)
        edges = graph.edges(data=True)
    elif hasattr(graph, "edge_iterator"):  # Sage
        builder.declare(graph.vertex_iterator())
        edges = graph.edge_iterator()
    else:
        raise Refusal(f"expected a networkx graph or a list of edges, not {type(graph).__name__}")
    for edge in edges:
        builder.edge(edge)
    return builder.draft


def from_data(data: Any, format: str) -> Draft:
    """A list of edges, a matrix, a mapping with "edges" or "links", or one from vertices to neighbours."""
    line = getattr(data, "line", 0)
    if isinstance(data, Mapping):
        return _from_mapping(data, format, line)
    if not _is_collection(data):
        hint = "; for a file, use sgon_sat.read" if isinstance(data, str) or hasattr(data, "stem") else ""
        raise Refusal(f"expected a graph or a list of edges, not {quoted(data)}{hint}", line)
    if isinstance(data, list) and _is_matrix(data):
        from sgon_sat.formats.matrices import from_entries

        return from_entries([(getattr(row, "line", 0), row) for row in data])
    builder = _Builder(format, line)
    builder.draft.may_list_both_ways = True
    if isinstance(data, Sequence):
        within(MAX_EDGES, len(data), "edges", line)
    for edge in data:
        builder.edge(edge, line)
    return builder.draft


def _is_matrix(rows: list[Any]) -> bool:
    """Square, and too wide for edges or else symmetric. Tuples are always edges."""
    n = len(rows)
    if n < 3 or not all(isinstance(row, list) and len(row) == n for row in rows):
        return False
    if any(isinstance(entry, str) or real(entry) is None for row in rows for entry in row):
        return False
    return n > 3 or all(rows[i][j] == rows[j][i] for i in range(n) for j in range(i))


def _from_mapping(data: Mapping[Any, Any], format: str, line: int) -> Draft:
    fields = _lowered(data)
    keys = [key for key in ("edges", "links") if key in fields]
    if _is_true(fields.get("directed")):
        raise Refusal(DIRECTED, line)
    if not keys and isinstance(fields.get("graph"), Mapping) and "nodes" not in fields:
        draft = _from_mapping(fields["graph"], format, line)
        draft.may_list_both_ways &= fields.get("format") != "sgon-certificate"
        return draft
    if not keys:
        return _from_neighbours(data, format, line)
    if len(keys) == 2 or not _is_collection(fields[keys[0]]):
        raise Refusal('expected one list of edges, under "edges" or "links"', line)
    builder = _Builder(format, line)
    builder.draft.may_list_both_ways = not _is_true(fields.get("multigraph"))
    vertices = fields.get("nodes", fields.get("vertices", fields.get("n", ())))
    edges = list(fields[keys[0]])
    if isinstance(vertices, Iterable) and not isinstance(vertices, str):
        builder.declare(_labels(vertices, edges, builder.draft), getattr(vertices, "line", line))
    for edge in edges:
        builder.edge(edge, line)
    for stated, found, what in (
        (vertices, builder.draft.n, "vertices"),
        (fields.get("m"), len(edges), "edges"),
    ):
        if real(stated) not in (None, found):
            raise Refusal(f"{quoted(stated)} {what} are announced, but the list of edges has {found}", line)
    return builder.draft


def _labels(vertices: Iterable[Any], edges: list[Any], draft: Draft) -> Iterable[object]:
    """A vertex is a label, or a mapping with an "id". Without one, D3 refers to it by its place."""
    by_place = any(isinstance(edge, Mapping) and type(edge.get("source")) is int for edge in edges[:1])
    for place, vertex in enumerate(vertices):
        if isinstance(vertex, Mapping):
            fields = _lowered(vertex)
            yield fields.pop("id") if "id" in fields else place if by_place else fields.pop("name", place)
            draft.ignored.update(fields)
        else:
            yield vertex


def _from_neighbours(data: Mapping[Any, Any], format: str, line: int) -> Draft:
    from sgon_sat.formats.adjacency import Mentions

    if "nodes" in data or not all(map(_is_collection, data.values())):
        raise Refusal('expected a list of "edges" or "links", or a list of neighbours for each vertex', line)
    builder, mentions = _Builder(format, line), Mentions()
    label = str if format == "json" else _frozen  # JSON's keys are strings even when its vertices are not
    builder.declare(map(label, data), line)
    for u, neighbours in enumerate(data.values()):
        here = getattr(neighbours, "line", line)
        for neighbour in neighbours:
            mentions.add(u, builder.vertex(label(neighbour), here), here)
    return mentions.paired(builder.draft)


def _frozen(label: Any) -> Any:
    """JSON writes the vertex (0, 1) as a list."""
    return tuple(map(_frozen, label)) if isinstance(label, list) else label


def _lowered(fields: Mapping[Any, Any]) -> dict[str, Any]:
    return {str(key).strip().lower(): value for key, value in fields.items()}


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def _is_true(value: object) -> bool:
    return str(value).lower() in ("true", "1", "yes")
