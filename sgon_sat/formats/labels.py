"""Drafts from nested values: vertices of any hashable type, edges as tuples or mappings, and neighbours."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any, NamedTuple

from sgon_sat.formats.constructors import Unknown, Word
from sgon_sat.formats.draft import Draft, Mentions, ReadOptions, is_true, plain
from sgon_sat.formats.headings import end_columns
from sgon_sat.formats.neighbours import from_lists
from sgon_sat.formats.refusal import MAX_EDGES, Refusal, quoted, within

_ARROWS = ("->", "→", "\\[DirectedEdge]", "\uf3d5", "directededge")


class About(NamedTuple):
    """What surrounds a graph's data. `options.format` may give their shape."""

    format: str
    options: ReadOptions
    line: int = 0
    vertices: list[Any] | None = None
    n: int | None = None
    multigraph: object = None  # true, false, "open" where a constructor could mean either, or not said
    directed: object = None
    has_keys: bool = True  # perhaps, as third values

    def shaped(self, shape: str | None) -> "About":
        return self._replace(options=self.options._replace(format=shape))


class Labels:
    """Gives labels of any hashable type their names, and refuses two that would print alike."""

    def __init__(self, draft: Draft, vertices: list[Any] | None, by_place: bool = False) -> None:
        """Any `vertices` given are all. One may be a mapping; without an id, D3 goes `by_place`."""
        self.draft, self._number, self._is_closed = draft, dict[object, int](), False
        draft.labels = self._number
        for v, vertex in enumerate(vertices or ()):
            fields = by_plain_key(vertex) if isinstance(vertex, Mapping) else {"id": vertex}
            line = getattr(vertex, "line", draft.line)
            label = fields.pop("id") if "id" in fields else v if by_place else fields.pop("name", v)
            if self.vertex(label, line) != v:
                raise Refusal(f"the vertex {quoted(label)} is listed twice", line)
            draft.describe(v, fields, line)
        self._is_closed = draft.n > 0

    def vertex(self, label: Any, line: int) -> int:
        label = _frozen(label)
        try:
            if label in self._number:
                return self._number[label]
        except TypeError:
            raise Refusal(f"{quoted(label)} cannot be a vertex, since it is not hashable", line) from None
        if label is None or label != label or isinstance(label, Unknown):
            raise Refusal(f"a vertex is missing: {label} stands in its place", line)
        if (name := str(label)) in self.draft.index:
            raise Refusal(f"two different vertices would both be printed as {quoted(name)}", line)
        if self._is_closed:
            raise Refusal(f"an edge ends at {quoted(name)}, which is not in the list of vertices", line)
        if {type(label), type(next(iter(self._number), None))} == {Word, int}:
            raise Refusal(f"at {quoted(name)}, numbers and names without quotes are mixed", line)
        self._number[label] = self.draft.vertex(name, line)
        return self._number[label]


def from_edges(edges: Iterable[Any], about: About) -> Draft:
    """Edges between the same vertices are one if they have the same key, or if the graph is simple."""
    draft, kind, repeats = Draft(about.format, about.line), about.multigraph, about.options.repeats
    draft.may_list_both_ways, draft.may_have_keys = kind is None, about.has_keys
    draft.is_listed, edges = True, list(islice(edges, MAX_EDGES + 1))
    within(MAX_EDGES, len(edges), "edges", draft.line)
    by_place = any(isinstance(edge, Mapping) and type(edge.get("source")) is int for edge in edges[:1])
    if about.vertices is None and edges and all(map(_is_weighted_pair, edges)):
        raise Refusal("write each edge as (u, v, weight), not as ((u, v), weight)", draft.line)
    labels, found = Labels(draft, about.vertices, by_place), dict[object, list[Any]]()
    is_simple = kind is not None and not is_true(kind) and (kind != "open" or repeats != "keep")
    for edge in edges:
        line = getattr(edge, "line", draft.line)
        u, v, label = _edge(edge, line)
        u, v = labels.vertex(u, line), labels.vertex(v, line)
        fields = label if isinstance(edge, Mapping) else {}
        if getattr(edge, "arrow", "") in _ARROWS or is_true(fields.pop("directed", about.directed)):
            draft.direct(line)
        ends, key = (u, v) if draft.directed else (min(u, v), max(u, v)), fields.get("key")
        place = ends if is_simple else len(found) if key is None else (ends, repr(key))
        if not (earlier := found.get(place)):
            found[place] = [u, v, line, label]
        elif kind == "open" and not repeats:
            advice = "give --repeats merge if it is one edge, as in Sage, or --repeats keep, as in igraph"
            raise Refusal(f"an edge is repeated, and there is no multiedges=True: {advice}", line)
        else:
            are_mappings = isinstance(earlier[3], dict) and isinstance(label, dict)
            earlier[3] = earlier[3] | label if are_mappings else label
    for entry in found.values():
        draft.add(*entry)
    return draft


def _is_weighted_pair(edge: object) -> bool:
    match edge:
        case [[_, _], int() | float()] | [int() | float(), [_, _]]:
            return True
    return False


def _edge(edge: Any, line: int) -> tuple[Any, Any, Any]:
    """The ends and the label of (u, v), (u, v, label), (u, v, key, attributes) or a mapping."""
    if isinstance(edge, Mapping) and (ends := end_columns(keys := list(fields := by_plain_key(edge)))):
        return fields.pop(keys[ends[0]]), fields.pop(keys[ends[1]]), fields
    match list(islice(edge, 5)) if is_collection(edge) else None:
        case [u, v]:
            return u, v, None
        case [u, v, label] | [u, v, _, Mapping() as label]:
            return u, v, label
    forms = "(u, v), (u, v, label) or have a source and a target"
    raise Refusal(f"an edge must be {forms}, not {quoted(edge)}", line)


def from_neighbours(lists: Iterable[tuple[Any, Any]], about: About) -> Draft:
    """JSON's keys are strings even when its vertices are not, so its vertices are compared as text."""
    draft, lists = Mentions(about.format, about.line), list(lists)
    spelt = str if about.format == "json" and about.vertices is None else _frozen
    labels = Labels(draft, about.vertices)
    heads = [labels.vertex(spelt(vertex), draft.line) for vertex, _ in lists]
    is_simple = about.multigraph is False
    for u, (_, neighbours) in zip(heads, lists, strict=True):
        line, seen = getattr(neighbours, "line", 0) or draft.line, set()
        for neighbour, label in _incidences(neighbours):
            if (v := labels.vertex(spelt(neighbour), line)) not in seen or not is_simple:
                draft.mention(u, v, line, label)
            seen.add(v)
    return from_lists(draft, len(heads), about.options, may_be_one_way=not about.directed)


def _incidences(neighbours: Any) -> Iterator[tuple[object, object]]:
    """Each edge at a vertex, as its other end and its label, from the dictionaries of networkx and Sage."""
    if not isinstance(neighbours, Mapping):
        for item in values_of(neighbours):
            fields = by_plain_key(item) if isinstance(item, Mapping) else {"id": item}
            yield fields.pop("id", None), {key: fields[key] for key in fields if key != "key"} or None
        return
    for neighbour, value in neighbours.items():
        by_key = isinstance(value, Mapping) and value and all(isinstance(x, Mapping) for x in value.values())
        for label in value.values() if by_key else value if is_collection(value) else [value]:
            yield neighbour, label


def is_nested(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def is_collection(value: object) -> bool:
    return is_nested(value) and not isinstance(value, Mapping)


def values_of(value: Any) -> Iterable[Any]:
    return value.values() if isinstance(value, Mapping) else value if is_nested(value) else [value]


def _frozen(label: Any) -> Any:
    """JSON writes the vertex (0, 1) as a list."""
    return tuple(map(_frozen, label)) if isinstance(label, list) else label


def by_plain_key(fields: Mapping[Any, Any]) -> dict[str, Any]:
    return {plain(key): value for key, value in fields.items()}
