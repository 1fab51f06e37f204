"""What a Python caller passes. Other libraries are known by their methods, and never imported."""

from collections.abc import Mapping
from typing import Any

from sgon_sat.formats.constructors import is_directed_view, stable_graph
from sgon_sat.formats.data import from_data
from sgon_sat.formats.draft import Draft, ReadOptions
from sgon_sat.formats.headings import end_columns
from sgon_sat.formats.refusal import MAX_ITEMS, Refusal, quoted, within
from sgon_sat.formats.tables import check_is_one


def draft_of(obj: Any, options: ReadOptions) -> Draft:
    """Here (u, v) and (v, u) are always two edges."""
    about = {"line": 0, "multigraph": True, "has_keys": not hasattr(obj, "is_directed")}
    draft = from_data(_data(obj), "python", options, about)
    if hasattr(obj, "columns"):
        check_is_one(draft, options)
    return draft


def _data(obj: Any) -> Any:
    """The object as JSON would hold it."""
    if hasattr(obj, "is_directed"):
        return _graph(obj) | {"directed": obj.is_directed()}
    if is_directed_view(type(obj).__name__):
        return {"edges": list(obj), "directed": True}
    if hasattr(obj, "legs"):  # admcycles
        return stable_graph(0, obj.genera(), obj.legs(), obj.edges())
    if isinstance(obj, str) or hasattr(obj, "stem"):
        raise Refusal(
            f"expected a graph or a list of edges, not {quoted(obj)}; for a file, use sgon_sat.read"
        )
    if hasattr(obj, "nrows"):  # Sage
        return {"matrix": [list(row) for row in obj]}
    if hasattr(obj, "nnz"):  # scipy
        within(MAX_ITEMS, obj.shape[0] * obj.shape[1], "numbers and names")
        return {"matrix": obj.toarray().tolist()}
    if hasattr(obj, "columns"):  # pandas
        if end_columns(list(map(str, obj.columns))):
            return obj.to_dict("records")
        if list(obj.columns) == list(obj.index) and obj.shape != (2, 2):
            return {"matrix": obj.to_numpy().tolist(), "vertices": list(obj.index)}
        if obj.shape[1] != 2:
            raise Refusal(
                'a data frame needs the columns "source" and "target", or the same names as its rows'
            )
        obj = obj.to_numpy()
    if hasattr(obj, "tolist"):  # numpy
        rows = obj.tolist()
        if getattr(obj, "shape", None) == (2, 2) and rows[0][1] == rows[1][0]:
            if rows[0][0] != 0 or rows[1][1] != 0:
                raise Refusal(
                    'a 2 × 2 array may be a matrix or two edges: pass {"matrix": rows} or {"edges": rows}'
                )
            return {"matrix": rows}
        obj = rows
    are_pairs = (
        isinstance(obj, list) and len(obj) != 2 and all(isinstance(x, list) and len(x) == 2 for x in obj)
    )
    return {"edges": obj} if are_pairs else obj


def _graph(graph: Any) -> dict[str, Any]:
    if hasattr(graph, "nodes"):  # networkx
        return {
            "vertices": [{**data, "id": v} for v, data in graph.nodes(data=True)],
            "edges": list(graph.edges(data=True)),
        }
    if hasattr(graph, "edge_iterator"):  # Sage
        held = ((v, graph.get_vertex(v)) for v in graph.vertex_iterator())
        vertices = [
            {**(data if isinstance(data, Mapping) else {"weight": data}), "id": v} for v, data in held
        ]
        return {"vertices": vertices, "edges": list(graph.edge_iterator())}
    if hasattr(graph, "get_edgelist"):  # igraph
        names = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
        edges = [(names[edge.source], names[edge.target], edge.attributes()) for edge in graph.es]
        return {"vertices": [{**v.attributes(), "id": names[v.index]} for v in graph.vs], "edges": edges}
    raise Refusal(
        f"expected a graph of networkx, Sage or igraph, or a list of edges, not {type(graph).__name__}"
    )
