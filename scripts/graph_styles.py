"""The ways in which programs and people write a multigraph, for testing the readers.

A style whose name has "by" is written by the real library, and is there only if that is installed. The others
are imitations. A vertex v is written as v or as v + 1, perhaps with letters around it.
"""

import contextlib
import io
import json
import tempfile
from collections import Counter
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.formats import write_pace, write_sparse6


class Style(NamedTuple):
    format: str  # the option that settles any doubt
    write: Callable[[Multigraph], object]
    holds: str = "multigraphs"  # or "loopless" or "simple" ones
    weights: str | None = None


def lines(*rows: object, separator: str = " ") -> str:
    return "".join(
        (separator.join(map(str, r)) if isinstance(r, list | tuple) else str(r)) + "\n" for r in rows
    )


def counts(g: Multigraph) -> Counter[Edge]:
    return Counter((max(edge), min(edge)) for edge in g.edges)


def pairs(g: Multigraph) -> list[Edge]:
    return [(u + 1, v + 1) for u, v in g.edges]


def triples(g: Multigraph) -> list[tuple[int, int, int]]:
    return [(u + 1, v + 1, times) for (u, v), times in counts(g).items()]


def around(g: Multigraph) -> list[list[int]]:
    return [[a + b - v for a, b in pairs(g) if v in (a, b)] for v in range(1, g.n + 1)]


def matrix(g: Multigraph, zero: object = 0) -> list[list[object]]:
    return [[row.count(v + 1) or zero for v in range(g.n)] for row in around(g)]


def laplacian(g: Multigraph) -> list[list[int]]:
    return [[len(row) * (u == v) - row.count(v + 1) for v in range(g.n)] for u, row in enumerate(around(g))]


def names(g: Multigraph) -> list[str]:
    return [f"x{v}" for v in range(1, g.n + 1)]


def sheet(g: Multigraph, zero: object, separator: str, remark: str = "") -> str:
    rows = ([name, *row, remark] for name, row in zip(names(g), matrix(g, zero), strict=True))
    return lines(["", *names(g), remark and "remarks"], *rows, separator=separator)


def each(g: Multigraph, edge: str, separator: str = ", ") -> str:
    return separator.join(edge.format(*pair) for pair in pairs(g))


def braces(value: object) -> str:
    return str(value).translate(str.maketrans("[]()", "{}{}"))


def networkx(g: Multigraph, kind: Any = nx.MultiGraph) -> Any:
    graph = nx.empty_graph(range(1, g.n + 1), kind)
    graph.add_edges_from(pairs(g))
    return graph


def _sage(g: Multigraph) -> Any:
    import_module("passagemath_graphs")
    return import_module("sage.graphs.graph").Graph(
        [range(g.n), g.edges], format="vertices_and_edges", multiedges=True, loops=True
    )


def _frame(data: Any, **options: Any) -> Any:
    return import_module("pandas").DataFrame(data, **options)


def _market(g: Multigraph, symmetry: str) -> str:
    file = io.BytesIO()
    import_module("scipy.io").mmwrite(file, nx.to_scipy_sparse_array(networkx(g)), symmetry=symmetry)
    return file.getvalue().decode()


def _chipfiring(g: Multigraph) -> str:
    library = import_module("chipfiring")
    graph = library.CFGraph(set(names(g)), [(f"x{u}", f"x{v}", k) for u, v, k in triples(g)])
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        library.CFDataProcessor().to_txt(graph, f"{folder}/graph.txt")
        return Path(folder, "graph.txt").read_text()


def _macaulay2(g: Multigraph) -> str:
    first, *others = (f"{v} => {braces(row)}" for v, row in enumerate(around(g), 1))
    return lines(f"o1 = Graph{{{first}   }}", *(11 * " " + other for other in others), "", "o1 : Graph")


ENDS = ["source", "target"]
_STYLES = {
    "pace": Style("pace", lambda g: write_pace(g, "a comment")),
    "dimacs": Style("dimacs", lambda g: lines(("p edge", g.n, g.m), each(g, "e {} {}", "\n"))),
    "metis": Style("metis", lambda g: lines((g.n, g.m), *around(g))),
    "edges": Style("edgelist", lambda g: lines(*pairs(g))),
    "edges from 0": Style("edgelist", lambda g: lines(*g.edges)),
    "edges of names": Style("edgelist", lambda g: each(g, "x{} x{}\n", "")),
    "edges as CSV": Style("edgelist", lambda g: lines(ENDS, *pairs(g), separator=",")),
    "edges with weights": Style("edgelist", lambda g: lines(*triples(g)), weights="multiplicity"),
    "edges with multiplicities": Style(
        "edgelist", lambda g: lines([*ENDS, "mult"], *triples(g), separator="\t")
    ),
    "edges under counts": Style("edgelist", lambda g: lines(f"vertices {g.n}", f"edges {g.m}", *pairs(g))),
    "edges with hyphens": Style("edgelist", lambda g: each(g, "{}-{}\n", "")),
    "edges in a line": Style("edgelist", lambda g: each(g, "{}--{}")),
    "counted": Style("counted", lambda g: lines((g.n, g.m), *pairs(g))),
    "counted with a name": Style("counted", lambda g: lines("G_1", (g.n, g.m), *g.edges)),
    "multig": Style(
        "multig",
        lambda g: lines([g.n, len(counts(g)), *(f" {v} {u} {k}" for (u, v), k in counts(g).items())]),
    ),
    "sparse6": Style("sparse6", lambda g: write_sparse6(g) + "\n"),
    "plantri": Style(
        "plantri",
        lambda g: f"{g.n} " + ",".join("".join(chr(96 + v) for v in row) for row in around(g)) + "\n",
        "loopless",
    ),
    "matrix": Style("matrix", lambda g: lines(*matrix(g))),
    "matrix under its size": Style("matrix", lambda g: lines(g.n, *matrix(g))),
    "Laplacian": Style("matrix", lambda g: lines(*laplacian(g)), "loopless"),
    "sheet": Style("matrix", lambda g: sheet(g, 0, ",")),
    "sheet with blanks": Style("matrix", lambda g: sheet(g, "", ";")),
    "sheet with tabs and remarks": Style("matrix", lambda g: sheet(g, "", "\t", "seen")),
    "neighbours": Style("adjlist", lambda g: lines(*([f"{v}:", *row] for v, row in enumerate(around(g), 1)))),
    "neighbours without colons": Style(
        "adjlist", lambda g: lines(*([v, *row] for v, row in enumerate(around(g), 1)))
    ),
    "mtx": Style(
        "mtx",
        lambda g: lines(
            "%%MatrixMarket matrix coordinate integer symmetric", (g.n, g.n, len(counts(g))), *triples(g)
        ),
    ),
    "mtx without a banner": Style("mtx", lambda g: lines((g.n, g.n, g.m), *map(sorted, pairs(g)))),
    "python": Style("python", lambda g: [(u, v, None) for u, v in pairs(g)]),
    "json": Style("json", lambda g: json.dumps({"edges": pairs(g)}, indent=1)),
    "dot": Style("dot", lambda g: lines("graph G {", each(g, "  {} -- {};", "\n"), "}")),
    "dot without arrows": Style(
        "dot", lambda g: f"digraph {{ edge [dir=none] {each(g, '{} -> {}', '; ')} }}"
    ),
    "tgf": Style("tgf", lambda g: lines(*enumerate(names(g), 1), "#", *pairs(g))),
    "chipfiring": Style(
        "chipfiring",
        lambda g: lines(
            "VERTICES: " + ", ".join(names(g)), *(f"EDGE: x{u}, x{v}, {k}" for u, v, k in triples(g))
        ),
    ),
    "Magma's graph": Style(
        "adjlist",
        lambda g: lines(
            "Multigraph",
            "Vertex  Neighbours",
            "",
            *([f"{v:<7}", *row, ";"] for v, row in enumerate(around(g), 1)),
        ),
    ),
    "Magma's edges": Style("python", lambda g: f"{{@ {each(g, '{{{}, {}}}')} @}}", "simple"),
    "Magma's constructor": Style(
        "python", lambda g: f"G := MultiGraph< {g.n} |\n {each(g, '{{{}, {}}}')} >;"
    ),
    "Mathematica's edges": Style("python", lambda g: f"Out[1]= {{{each(g, '{} <-> {}')}}}"),
    "Mathematica's graph": Style(
        "python",
        lambda g: (
            f"Graph[{{{', '.join(names(g))}}}, {{{each(g, 'UndirectedEdge[x{}, x{}]')}}}, "
            + "{ImageSize -> 9}]"
        ),
    ),
    "Mathematica's matrix": Style("matrix", lambda g: braces(matrix(g))),
    "Macaulay2's edges": Style("python", lambda g: f"graph {braces(pairs(g))}", "simple"),
    "Macaulay2's sets": Style(
        "python", lambda g: f"o2 = {{{each(g, 'set {{{}, {}}}')}}}\n\no2 : List", "simple"
    ),
    "Macaulay2's graph": Style("adjlist", _macaulay2, "simple"),
    "Macaulay2's matrix": Style(
        "matrix", lambda g: "o3 = " + "\n     ".join(f"| {lines(row)[:-1]} |" for row in matrix(g))
    ),
    "GAP's neighbours": Style("adjlist", lambda g: str(around(g)).replace("[", "[ ").replace("]", " ]")),
    "Julia's matrix": Style(
        "matrix", lambda g: "[" + "; ".join(lines(row)[:-1] for row in matrix(g)) + "]", "loopless"
    ),
    "Julia's sparse matrix": Style(
        "matrix", lambda g: lines(f"{g.n}×{g.n} SparseMatrixCSC{{Int64, Int64}}:", *matrix(g, "⋅"))
    ),
    "Julia's edges": Style(
        "edgelist",
        lambda g: lines(f"{g.m}-element Vector{{Edge{{Int64}}}}:", each(g, " Edge {} => {}", "\n")),
        "simple",
    ),
    "Julia's edges in a line": Style(
        "python", lambda g: f"Graphs.SimpleEdge{{Int64}}[{each(g, 'Edge {} => {}')}]", "simple"
    ),
    "R's igraph": Style(
        "edgelist",
        lambda g: lines(
            f"IGRAPH 1a2b3c4 U--- {g.n} {g.m} -- ", "+ edges from 1a2b3c4:", "[1] " + each(g, "{}--{}", " ")
        ),
    ),
    "edgelist by networkx": Style("edgelist", lambda g: lines(*nx.generate_edgelist(networkx(g)))),
    "adjlist by networkx": Style("adjlist", lambda g: lines(*nx.generate_adjlist(networkx(g)))),
    "edges by networkx": Style("python", lambda g: repr(networkx(g).edges)),
    "adj by networkx": Style("python", lambda g: repr(networkx(g).adj)),
    "lists by networkx": Style("python", lambda g: nx.to_dict_of_lists(networkx(g, nx.Graph)), "simple"),
    "node-link by networkx": Style(
        "json", lambda g: json.dumps(nx.node_link_data(networkx(g), edges="links"))
    ),
    "adjacency by networkx": Style("json", lambda g: json.dumps(nx.adjacency_data(networkx(g)))),
    "graph6 by networkx": Style("graph6", lambda g: nx.to_graph6_bytes(networkx(g, nx.Graph)), "simple"),
    "graphml by networkx": Style("graphml", lambda g: lines(*nx.generate_graphml(networkx(g)))),
    "gexf by networkx": Style("gexf", lambda g: lines(*nx.generate_gexf(networkx(g)))),
    "gml by networkx": Style("gml", lambda g: lines(*nx.generate_gml(networkx(g)))),
    "pajek by networkx": Style("pajek", lambda g: lines(*nx.generate_pajek(networkx(g)))),
    "print by numpy": Style("matrix", lambda g: np.array(matrix(g), dtype=float)),
    "repr by numpy": Style("matrix", lambda g: repr(np.array(matrix(g), dtype=np.int8))),
    "dot by pydot": Style("dot", lambda g: nx.nx_pydot.to_pydot(networkx(g))),
    "symmetric by scipy": Style("mtx", lambda g: _market(g, "symmetric")),
    "general by scipy": Style("mtx", lambda g: _market(g, "general")),
    "edges by pandas": Style("edgelist", lambda g: _frame(pairs(g)).to_string()),
    "named edges by pandas": Style("edgelist", lambda g: _frame(pairs(g), columns=ENDS).to_string()),
    "CSV by pandas": Style("edgelist", lambda g: _frame(pairs(g)).to_csv()),
    "TSV by pandas": Style(
        "edgelist", lambda g: _frame(triples(g), columns=[*ENDS, "mult"]).to_csv(sep="\t")
    ),
    "JSON by pandas": Style("json", lambda g: _frame(pairs(g), columns=ENDS).to_json()),
    "matrix by pandas": Style("matrix", lambda g: nx.to_pandas_adjacency(networkx(g)).to_string()),
    "matrix as CSV by pandas": Style("matrix", lambda g: nx.to_pandas_adjacency(networkx(g)).to_csv()),
    "matrix by igraph": Style(
        "matrix", lambda g: import_module("igraph").Graph(g.edges).get_adjacency(), "loopless"
    ),
    "print by igraph": Style("igraph", lambda g: import_module("igraph").Graph(g.edges)),
    "lists by igraph": Style(
        "adjlist", lambda g: import_module("igraph").Graph(g.edges).get_adjlist(), "loopless"
    ),
    "text by chipfiring": Style("chipfiring", _chipfiring, "loopless"),
    "edges by sage": Style("python", lambda g: list(_sage(g).edges(sort=False))),
    "sparse6 by sage": Style("sparse6", lambda g: _sage(g).sparse6_string() + "\n"),
    "quoted sparse6 by sage": Style("sparse6", lambda g: repr(_sage(g).sparse6_string()) + "\n"),
    "matrix by sage": Style("matrix", lambda g: _sage(g).adjacency_matrix().str()),
    "dot by sage": Style("dot", lambda g: _sage(g).graphviz_string()),
    "lists by sage": Style("python", lambda g: _sage(g).to_dictionary(multiple_edges=True), "loopless"),
    "labels by sage": Style("python", lambda g: _sage(g).to_dictionary(True, True), "loopless"),
}
STYLES = {name: style for name, style in _STYLES.items() if " by " not in name or find_spec(name.split()[-1])}
