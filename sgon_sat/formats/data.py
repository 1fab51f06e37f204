"""Graphs in nested data: edges, matrices, lists of neighbours, and mappings that hold one of these."""

import re
from collections.abc import Mapping
from typing import Any

from sgon_sat.formats.constructors import Unknown, Word
from sgon_sat.formats.draft import Column, Draft, is_true
from sgon_sat.formats.grammars import only_fit
from sgon_sat.formats.headings import end_columns
from sgon_sat.formats.labels import (
    About,
    Labels,
    by_plain_key,
    from_edges,
    from_neighbours,
    is_collection,
    is_nested,
    values_of,
)
from sgon_sat.formats.matrices import from_entries
from sgon_sat.formats.nauty import decoded
from sgon_sat.formats.neighbours import by_position
from sgon_sat.formats.numerals import in_order, natural, real
from sgon_sat.formats.refusal import Refusal, attempt, check_count, quoted
from sgon_sat.formats.signatures import TELLING
from sgon_sat.formats.weights import ALWAYS, asked, is_inert, is_quantity

CONTENTS = {  # the keys under which a mapping holds its graph, and the shape of each
    **dict.fromkeys(("edges", "links", "e", "edgelist"), "edgelist"),
    **dict.fromkeys(
        ("adjacency", "adjacencies", "adj", "adjacencylist", "neighbors", "neighbours"), "adjlist"
    ),
    **dict.fromkeys(("matrix", "adjacencymatrix", "laplacian"), "matrix"),
    "graph": None,
}
_VERTICES = ("nodes", "vertices", "v", "n", "order", "numvertices", "numnodes", "nv")
_EDGES = ("m", "e", "size", "numedges", "ne")
_ASIDE = (  # what is said of a whole graph, and cannot change it
    r"graph|[xyz]|(vertex)?(names?|labels?)|title|version|meta(data)?|genus|[sd]?gon(ality)?|degrees?|divisor"
    r"|sparse|immutable|weighted|is(graph|simple)|group|representatives|schreiervector|entrymode"
    r"|(vertex|edge)(size|shapefunction)"
)
_TELLING_KEY = re.compile(r"mult|multiplicit\w+|lengths|weights|genera|edges|loops|directed")


def from_data(data: Any, about: About) -> Draft:
    line, shape = getattr(data, "line", 0) or about.line, about.options.format
    about = about._replace(line=line)
    if isinstance(data, Mapping):
        return _from_mapping(data, about)
    if isinstance(data, str) and not isinstance(data, Word):
        return decoded(data.strip(), line)
    if not is_collection(data):
        unknown = ", which is not read: print the graph's edges" if isinstance(data, Unknown) else ""
        raise Refusal(f"expected a graph or a list of edges, not {quoted(data)}{unknown}", line)
    are_rows = isinstance(data, list) and data and all(isinstance(row, list) or row == {} for row in data)
    if shape != "edgelist" and are_rows and all(_is_number(x) for row in data for x in row):
        return _from_numbers(data, about)
    if shape in ("matrix", "adjlist"):
        raise Refusal(f"expected the rows of numbers that --format {shape} has", line)
    return from_edges(data, about)


def _from_numbers(data: list[Any], about: About) -> Draft:
    """The rows are edges, a matrix, or the neighbours of each vertex in turn. Tuples are always edges."""
    rows, widths = [(getattr(row, "line", 0), list(row)) for row in data], {len(row) for row in data}
    is_printed = all(getattr(row, "spaced", False) and len(row) > 3 for row in data)
    if about.options.format == "matrix" or is_printed:
        return from_entries(rows)
    if about.options.format == "adjlist":
        return by_position(rows, may_be_one_way=not about.directed)
    listed, matrix = attempt(from_edges, data, about), attempt(from_entries, rows)
    if isinstance(listed, Draft) and widths == {2} and len(rows) > 2 and listed.is_connected():
        return listed  # pairs that are also lists of neighbours are a cycle either way
    n, is_square = len(rows), widths == {len(rows)}
    lists = attempt(by_position, rows, about.n == n or (isinstance(listed, Refusal) and not is_square))
    others = [each for each in (matrix, lists) if isinstance(each, Draft) and not each.directed]
    is_matrix = is_square and (n > 3 or (n == 3 and not any(row[i] for i, row in enumerate(data))))
    draft = only_fit(listed, others, about.options) or (matrix if is_matrix else listed)
    if isinstance(draft, Refusal):
        raise draft
    return draft


def _from_mapping(data: Mapping[Any, Any], about: About) -> Draft:
    """Every key is accounted for."""
    fields = by_plain_key(data)
    if fields.get("format") == "sgon-certificate":
        return from_data(fields.get("graph"), about._replace(multigraph=True))
    if not (key := content_key(fields)):
        return _from_items(data, about)
    held = fields.pop(key)
    said: dict[str, Any] = {name: fields.pop(name) for name in ("multigraph", "directed") if name in fields}
    counts = {name: fields.pop(name) for name in _VERTICES + _EDGES if _is_number(fields.get(name))}
    said["n"] = next((counts[name] for name in counts if name in _VERTICES), None)
    if name := next((name for name in _VERTICES if is_nested(fields.get(name))), None):
        said["vertices"] = vertices = _listed(fields.pop(name))
        counts |= {name: len(vertices)} if vertices else {}
    about = about._replace(**said)
    draft = _from_contents(held, CONTENTS[key] or about.options.format, about)
    if is_true(about.directed):
        draft.direct(about.line)
    if about.multigraph is False or fields.get("weighted"):
        draft.is_matrix = False  # whose entries are then weights
    for name, count in counts.items():
        what, found = ("edges", len(draft.edges)) if name in _EDGES else ("vertices", draft.n)
        check_count(count, found, what, about.line)
    for name, value in fields.items():
        _account_for(name, value, draft, about)
    return draft


def content_key(fields: Mapping[str, Any]) -> str | None:
    """The key that holds a graph, as opposed to the neighbours of a vertex that is called "e" or "graph"."""
    has_scalars = not all(map(is_nested, fields.values()))
    for key, held in ((key, fields[key]) for key in CONTENTS if key in fields):
        is_table = is_nested(held) and all(map(is_nested, values_of(held)))
        if key == "e":
            is_table = is_table and is_collection(held) and bool(held)
        if is_table or (key == "graph" and (has_scalars or isinstance(held, Mapping))):
            return key
    return "edges" if has_scalars and is_nested(fields.get("edges")) else None


def _listed(vertices: Any) -> list[Any]:
    """They may be the keys of a mapping, each with its attributes or its weight."""
    if not isinstance(vertices, Mapping):
        return list(vertices)
    return [{**(x if isinstance(x, Mapping) else {"weight": x}), "id": v} for v, x in vertices.items()]


def _from_contents(held: Any, shape: str | None, about: About) -> Draft:
    vertices = about.vertices or ()
    if shape == "adjlist" and is_collection(held):
        if len(held) == len(vertices) and any(isinstance(x, Mapping) for row in held for x in values_of(row)):
            ids = (by_plain_key(v).get("id") if isinstance(v, Mapping) else v for v in vertices)
            return from_neighbours(zip(ids, held, strict=True), about)  # networkx's
        if all(is_collection(row) and len(row) == len(held) for row in held):
            shape = None  # since "adjacency" may be a matrix too
    draft = from_data(held, about.shaped(shape))
    if not draft.index and len(vertices) == draft.n:  # they name the rows
        labelled = Labels(Draft(about.format, draft.line), about.vertices).draft
        draft.index, draft.of_vertices = labelled.index, labelled.of_vertices
    return draft


def _from_items(data: Mapping[Any, Any], about: About) -> Draft:
    """The keys are edges with their labels, or the columns of a data frame, or vertices."""
    values = list(data.values())
    are_lists = all(is_nested(value) for value in values)
    name_tuples = are_lists and any(isinstance(x, tuple) for value in values for x in value)
    if data and all(isinstance(key, tuple) and len(key) in (2, 3) for key in data) and not name_tuples:
        edges = [(*edge[:2], label) for edge, label in data.items()]  # a third is networkx's key
        return from_edges(edges, about._replace(has_keys=False))
    if not are_lists:
        raise Refusal('expected "edges" or "links", or a list of neighbours for each vertex', about.line)
    keys, columns = list(data), [list(values_of(value)) for value in values]
    ends = end_columns(list(map(str, keys))) or ()
    if not ends or any(keys[k] in value or keys[k] in values_of(value) for k in ends for value in values):
        return from_neighbours(data.items(), about)
    if len(set(map(len, columns))) > 1:
        raise Refusal("the columns differ in length", about.line)
    records = (dict(zip(keys, row, strict=True)) for row in zip(*columns, strict=True))
    return from_edges(records, about)


def _account_for(key: str, value: Any, draft: Draft, about: About) -> None:
    """A key beside the graph gives a value to each vertex or to each edge, or else must not matter."""
    line, values = getattr(value, "line", about.line), list(value) if is_collection(value) else []
    if key == "schreiervector" and any(map(natural, values)):
        raise Refusal("a GRAPE record lists one vertex of each orbit: print UndirectedEdges(gamma)", line)
    if value is None or (is_nested(value) and not len(value)):
        return
    follows_edges = draft.is_listed and len(values) == len(draft.edges) and not re.match("vertex|node", key)
    if ALWAYS.get(key) == "genus" and is_nested(value):
        draft.of_vertices["genus"] = _by_vertex(value, draft, about.vertices is not None, line)
    elif follows_edges and values and all(map(_is_quantity, values)):
        if key in draft.of_edges:
            raise Refusal(f"{quoted(key)} is given both on the edges and beside them", line)
        draft.of_edges[key] = {i: (x, line) for i, x in enumerate(values)}
    elif not _cannot_matter(key, value, draft) and ("ignore", key) not in asked(about.options.weights):
        cause = f"{quoted(key)} is not understood, and could change the graph"
        raise Refusal(f"{cause}: give --weights ignore={key} to leave it out", line)


def _cannot_matter(key: str, value: object, draft: Draft) -> bool:
    if key == "loops" and isinstance(value, bool):  # Sage's, which allows them
        return value or all(u != v for u, v in draft.edges)
    inner = by_plain_key(value) if isinstance(value, Mapping) else {}
    if any(map(_TELLING_KEY.fullmatch, inner)) or is_nested(inner.get("genus")):
        return False
    is_text = type(value) is str and not is_quantity(value) and not re.search(TELLING, value[:300].lower())
    return bool(is_inert(key) or re.fullmatch(_ASIDE, key) or (is_text and key != "format"))


def _by_vertex(genera: Any, draft: Draft, are_declared: bool, line: int) -> Column:
    """A list follows the order in which the vertices are declared, or numbered."""
    number = {name: v for v, name in enumerate(draft.names)}
    if is_collection(genera) and len(genera) == draft.n and (are_declared or "".join(number).isdecimal()):
        genera = dict(zip(number if are_declared else in_order(number), genera, strict=True))
    if not isinstance(genera, Mapping) or not number.keys() >= set(map(str, genera)):
        raise Refusal("it is not clear which vertex has which genus: map their names to their genera", line)
    return {number[str(name)]: (genus, line) for name, genus in genera.items()}


def _is_number(value: object) -> bool:
    return not isinstance(value, str) and real(value) is not None


def _is_quantity(value: object) -> bool:
    return not is_nested(value) and is_quantity(value)
