"""What a Python caller passes. Other libraries are known by their methods, and never imported."""

from typing import Any

from sgon_sat.formats.constructors import is_directed_view, stable_graph
from sgon_sat.formats.data import from_data
from sgon_sat.formats.draft import Draft, ReadOptions
from sgon_sat.formats.headings import end_columns
from sgon_sat.formats.labels import About
from sgon_sat.formats.nauty import code_in, is_code
from sgon_sat.formats.refusal import MAX_ITEMS, Refusal, expected, quoted, within
from sgon_sat.formats.tables import check_is_one


def draft_of(obj: Any, options: ReadOptions) -> Draft:
    """Here (u, v) and (v, u) are always two edges."""
    about = About("python", options, multigraph=True, has_keys=not hasattr(obj, "is_directed"))
    if type(obj).__name__.endswith("AdjacencyView"):  # networkx lists an edge from both ends, unlike an arc
        about = about._replace(directed=True)
    draft = from_data(_data(obj), about)
    if hasattr(obj, "columns"):
        check_is_one(draft, options)
    return draft


def _data(obj: Any) -> Any:
    """The object as JSON would hold it."""
    if hasattr(obj, "is_directed"):
        return _graph(obj) | {"directed": obj.is_directed()}
    if is_directed_view(type(obj).__name__):
        return {"edges": list(obj), "directed": True}
    if type(obj).__name__.endswith(("NodeView", "NodeDataView", "DegreeView")):
        raise expected("a graph or its edges", type(obj).__name__, 0)
    if hasattr(obj, "legs"):  # admcycles
        return stable_graph(0, obj.genera(), obj.legs(), obj.edges())
    if isinstance(obj, str | bytes) or hasattr(obj, "stem"):
        text = obj.decode("latin-1") if isinstance(obj, bytes) else obj
        if isinstance(text, str) and len(text.split()) == 1 and is_code(code_in(text.strip())):
            return text
        raise Refusal(
            f"expected a graph or a graph6 string, not {quoted(obj)}; for a file, use "
            "sgon_sat.read, and for a graph with a name, sgon_sat.generate"
        )
    if hasattr(obj, "nrows"):  # Sage
        return {"matrix": [list(row) for row in obj]}
    if hasattr(obj, "nnz"):  # scipy
        within(MAX_ITEMS, obj.shape[0] * obj.shape[-1], "numbers and names")
        return {"matrix": obj.toarray().tolist()}
    if hasattr(obj, "columns"):  # pandas
        if list(obj.columns) == list(obj.index) != [0, 1]:
            return {"matrix": obj.to_numpy().tolist(), "vertices": list(obj.index)}
        if end_columns(list(map(str, obj.columns))):
            return obj.to_dict("records")
        if obj.shape[1] != 2:
            raise Refusal('a data frame needs the columns "source" and "target", or the names of its rows')
        obj = obj.to_numpy()
    if hasattr(obj, "tolist"):  # numpy
        shape, obj = getattr(obj, "shape", None), obj.tolist()
        if shape == (2, 2) and obj[0][1] == obj[1][0]:
            if obj[0][0] == obj[1][1] == 0:
                return {"matrix": obj}
            advice = 'pass {"matrix": rows} or {"edges": rows}'
            raise Refusal(f"a 2 × 2 array may be a matrix or two edges: {advice}")
    if isinstance(obj, list):  # perhaps of numpy's rows
        obj = [row.tolist() if hasattr(row, "tolist") else row for row in obj]
    are_pairs = isinstance(obj, list) and all(isinstance(x, list) and len(x) == 2 for x in obj)
    return {"edges": obj} if are_pairs and len(obj) != 2 else obj


def _graph(graph: Any) -> dict[str, Any]:
    if hasattr(graph, "nodes"):  # networkx
        return {"vertices": dict(graph.nodes(data=True)), "edges": list(graph.edges(data=True))}
    if hasattr(graph, "edge_iterator"):  # Sage
        vertices = {v: graph.get_vertex(v) for v in graph.vertex_iterator()}
        return {"vertices": vertices, "edges": list(graph.edge_iterator())}
    if hasattr(graph, "get_edgelist"):  # igraph, whose names may repeat
        names = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
        edges = [(names[edge.source], names[edge.target], edge.attributes()) for edge in graph.es]
        return {"vertices": [{**v.attributes(), "id": names[v.index]} for v in graph.vs], "edges": edges}
    raise expected("a graph of networkx, Sage or igraph, or a list of edges", type(graph).__name__, 0)
