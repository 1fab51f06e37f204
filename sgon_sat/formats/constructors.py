"""The values of a bracketed text, and the constructors that are understood. A graph becomes a mapping."""

import re
from typing import Any

from sgon_sat.formats.draft import plain
from sgon_sat.formats.refusal import Refusal, quoted

_WRAPPERS = (
    r"\w*view|(as)?array|(int|float|str_)\d*|integer|(frozen)?set|list|dict|counter|rec|immutable|hashtable"
)
_GRAPH = r"(simple|multi)?(di)?graph|from_(edgelist|dict_of_lists)"
_SAGE_FORMATS = ("list_of_edges", "vertices_and_edges", "dict_of_lists", "dict_of_dicts", "graph6", "sparse6")
is_directed_view = re.compile(r"(?i)(out|in)\w*edge\w*view").fullmatch  # of networkx


class Word(str):
    """A name without quotes."""


class List(list[Any]):
    """Or a set. It is `spaced` if it has no commas, as a row of a printed matrix."""

    line, spaced = 0, False


class Tuple(tuple[Any, ...]):
    line, arrow = 0, ""  # as in a -> b


class Dict(dict[Any, Any]):
    line = 0


class Unknown:
    """What any other constructor makes. It is refused wherever it could matter."""

    def __init__(self, name: str, line: int) -> None:
        self.name, self.line = name, line

    def __str__(self) -> str:
        return f"{self.name}(...)"


def at(line: int, value: Any, **marks: object) -> Any:
    vars(value).update(marks, line=line)
    return value


def called(full_name: str, opening: str, items: list[Any], fields: Dict, line: int) -> Any:
    module, _, name = full_name.lower().rpartition(".")
    fields = Dict({key: value for key, value in fields.items() if plain(key) != "dtype"})
    if re.fullmatch(_GRAPH, name) and module in ("", "nx", "networkx", "ig", "igraph", "graphs"):
        return at(line, _graph(module, name, opening, items, fields, line))
    match name, items:
        case "edge" | "undirectededge" | "directededge", [_, _] | [_, _, _] if not fields:
            return at(line, Tuple(items), arrow=name)
        case "fraction" | "rational", [int(), int()]:
            return "{}/{}".format(*items)
        case "stablegraph", [list(), list(), list()] if not fields:
            return stable_graph(line, *items)
        case "matrix", [*sizes, list() as entries] if not fields and all(
            isinstance(x, int | Word | Unknown) for x in sizes
        ):
            if sizes and isinstance(n := sizes[-1], int) and n > 1 and len(entries) == n * n:
                entries = [entries[i : i + n] for i in range(0, n * n, n)]
            return at(line, Dict(matrix=entries))
    if re.fullmatch(_WRAPPERS, name) and len(items) + bool(fields) == 1:
        value = items[0] if items else at(line, fields)
        return at(line, Dict(graph=value, directed=True)) if is_directed_view(name) else value
    return Unknown(full_name, line)


def _graph(module: str, name: str, opening: str, items: list[Any], fields: Dict, line: int) -> Dict:
    """Sage's `Graph(edges)` drops a repeated edge and igraph's keeps it, so alone it leaves that "open"."""
    match items:
        case []:
            graph = Dict()
        case [list([list([int() | str(), *_]) as vertices, list([tuple(), *_]) as edges])]:  # Sage's [V, E]
            graph = Dict(vertices=vertices, graph=edges)
        case [list() as vertices, list() as edges, *rules] if all(map(_are_rules, rules)) and not rules[1:]:
            graph = Dict(*rules, vertices=vertices, graph=edges)
        case [int() as n, list() as data] if not all(isinstance(item, int) for item in data):
            graph = Dict(n=n, graph=data)
        case [int() as n, *edges] if opening == "<" or not edges:  # Magma's Graph<3 | {1, 2}, {2, 3}>
            graph = Dict(n=n, edges=at(line, List(edges)))
        case [data]:
            graph = Dict(graph=data)
        case _:
            raise Refusal(f"the argument {quoted(items[-1])} of {name} is not understood", line)
    is_simple = module in ("nx", "networkx") or "simple" in name or opening in "<{"
    is_multi = "multi" in name or opening == "[" or module in ("ig", "igraph") or not items or "n" in graph
    graph["multigraph"] = "multi" in name or (False if is_simple else is_multi or "open")
    graph["directed"] = "digraph" in name
    for key, value in fields.items():
        if plain(key) == "multiedges":
            graph["multigraph"] = value
        elif (plain(key), value) == ("format", "adjacency_matrix"):
            graph["graph"] = Dict(matrix=graph.get("graph"))
        elif key in ("edge_attrs", "vertex_attrs") and isinstance(value, dict):  # igraph's
            graph |= {f"{'vertex' * (key == 'vertex_attrs')}{name}": x for name, x in value.items()}
        elif plain(key) != "format":
            graph[key] = value
        elif value not in _SAGE_FORMATS:
            raise Refusal(f"the format {quoted(value)} is not read: print the graph's edges", line)
    return graph


def _are_rules(value: Any) -> bool:
    """Whether these are Mathematica's options."""
    if not isinstance(value, list):
        return isinstance(value, dict)
    return all(getattr(item, "arrow", "") == "->" and isinstance(item[0], Word) for item in value)


def stable_graph(line: int, genera: list[Any], legs: list[Any], edges: list[Any]) -> Dict:
    """admcycles lists the half-edges at each vertex, and then the pairs of them that are edges."""
    try:
        vertex = {leg: v for v, at_vertex in enumerate(legs) for leg in at_vertex}
        ends = [(vertex.pop(one), vertex.pop(other)) for one, other in edges]
    except (KeyError, TypeError, ValueError):
        raise Refusal("each edge of a stable graph must pair two half-edges of its own", line) from None
    graph: Dict = at(line, Dict(vertices=list(range(len(legs))), edges=ends, genera=genera, multigraph=True))
    return graph
