"""What goes into a reader, and what comes out."""

from typing import NamedTuple

from sgon_sat.core.multigraph import Multigraph

READERS = {  # format: the module of this package and the function in it, imported on first use
    **dict.fromkeys(("pace", "dimacs"), "pace.read"),
    **dict.fromkeys(("edgelist", "counted", "metis", "matrix", "adjlist", "mtx", "tgf"), "tables.read"),
    **dict.fromkeys(("graph6", "sparse6"), "nauty.read"),
    **dict.fromkeys(("multig", "plantri"), "nauty.read_lines"),
    **dict.fromkeys(("python", "json"), "literals.read"),
    **dict.fromkeys(("graphml", "gexf"), "markup.read"),
    "gml": "gml.read",
    "dot": "dot.read",
    "pajek": "declared.read_pajek",
    "chipfiring": "declared.read_chipfiring",
    "igraph": "declared.read_igraph",
}


class ReadOptions(NamedTuple):
    """The user's answers to what a file may leave open. See docs/formats.md."""

    format: str | None = None
    repeats: str | None = None
    weights: str | None = None
    undirected: bool = False
    split: bool | None = None


class Entry(NamedTuple):
    """One graph of a file: a connected `graph`, or else an `error` that names the file, line and cause."""

    name: str
    source: str
    position: int  # among the graphs of the file, from 1
    format: str
    graph: Multigraph | None = None
    error: str | None = None
    line: str | None = None  # of graph6 or sparse6 as it came, without its end; None if it is incremental
