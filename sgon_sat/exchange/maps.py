"""A pair (T, f) as JSON: `{"tree": [[a, b], ...], "map": {vertex: node}}`. See docs/solving.md."""

import json
from typing import Any

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import SGON
from sgon_sat.core.subdivision import as_stored
from sgon_sat.files import read_json


def read_map(path: str, graph: Multigraph) -> tuple[Multigraph, Alpha]:
    """The file may also be a certificate."""
    data = read_json(path)
    data = data.get("alpha", data) if isinstance(data, dict) else data
    if not (isinstance(data, dict) and type(data.get("tree")) is list and type(data.get("map")) is dict):
        raise InputError(f'{path}: expected {{"tree": [[a, b], ...], "map": {{vertex: node}}}}')
    try:
        return mapped(data, graph)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def mapped(data: dict[str, Any], graph: Multigraph) -> tuple[Multigraph, Alpha]:
    """The graph that is mapped, and the tuple with this tree and map, and every index 1.

    Lengths become paths if the map has more vertices than the graph.
    """
    graph = SGON.definition.model(as_stored(graph) if len(data["map"]) > graph.n else graph)
    return graph, _tuple(data, graph)


def write_map(graph: Multigraph, alpha: Alpha, comment: str) -> str:
    tree = [[f"t{a}", f"t{b}"] for a, b in alpha.tree]
    image = {name: f"t{a}" for name, a in zip(graph.names, alpha.f, strict=True)}
    return json.dumps({"comment": comment, "tree": tree, "map": image}) + "\n"


def _tuple(data: dict[str, Any], graph: Multigraph) -> Alpha:
    if unknown := data["map"].keys() - graph.names:
        raise InputError(f"the map names {min(unknown)!r}, which is no vertex of the graph")
    if missing := [name for name in graph.names if name not in data["map"]]:
        raise InputError(f"the map gives no node for the vertex {missing[0]!r}")
    image = [_node(data["map"][name], f"the image of {name!r}") for name in graph.names]
    number = {node: a for a, node in enumerate(dict.fromkeys(image))}

    tree = []
    for position, edge in enumerate(data["tree"], 1):
        if type(edge) is not list or len(edge) != 2:
            raise InputError(f"edge {position} of the tree is not a pair of nodes")
        ends = [_node(end, f"an end of edge {position} of the tree") for end in edge]
        if empty := [node for node in ends if node not in number]:
            raise InputError(f"the node {empty[0]!r} holds no vertex: the map must be onto the tree")
        tree.append((number[ends[0]], number[ends[1]]))

    if (apart := Multigraph(tuple(number), tuple(tree)).unreachable_vertex()) is not None:
        raise InputError(f"the tree has no path from the node {image[0]!r} to {list(number)[apart]!r}")
    if len(tree) != len(number) - 1:
        raise InputError("the tree has a cycle, a loop or a repeated edge")
    return Alpha(tuple(tree), tuple(number[node] for node in image), (1,) * graph.m)


def _node(name: object, place: str) -> str:
    if type(name) not in (str, int):
        raise InputError(f"{place} must be a string or an integer")
    return str(name)
