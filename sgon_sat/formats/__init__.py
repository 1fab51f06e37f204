"""Reading and writing graphs."""

import os
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph


@dataclass(frozen=True)
class ReadOptions:
    format: str | None = None
    repeats: str | None = None
    weights: str | None = None


@dataclass(frozen=True)
class Entry:
    name: str
    source: str
    position: int
    format: str
    graph: Multigraph | None = None
    error: str | None = None
    notices: tuple[str, ...] = ()


def read_entries(path: str | os.PathLike[str], options: ReadOptions | None = None) -> Iterator[Entry]:
    path = os.fspath(path)
    name = "stdin" if path == "-" else os.path.splitext(os.path.basename(path))[0]
    try:
        with sys.stdin if path == "-" else open(path) as file:
            rows = [row for row in map(str.split, file) if row and row[0] != "c"]
        graph = Multigraph.numbered(int(rows[0][2]), [(int(u) - 1, int(v) - 1) for u, v in rows[1:]])
        yield Entry(name, path, 1, "pace", as_multigraph(graph))
    except (OSError, ValueError, IndexError) as error:
        yield Entry(name, path, 1, "pace", error=f"{path}: {error}")


def read_graph(path: str | os.PathLike[str], options: ReadOptions | None = None) -> Entry:
    entry = next(read_entries(path, options))
    if entry.error:
        raise InputError(entry.error)
    return entry


def as_multigraph(obj: Any, weights: str | None = None) -> Multigraph:
    if not isinstance(obj, Multigraph):
        pairs = [e[:2] for e in (obj.edges if hasattr(obj, "nodes") else obj)]
        labels = dict.fromkeys([*getattr(obj, "nodes", ()), *(v for e in pairs for v in e)])
        number = {v: i for i, v in enumerate(labels)}
        obj = Multigraph(tuple(map(str, number)), tuple((number[u], number[v]) for u, v in pairs))
    if obj.n == 0 or obj.unreachable_vertex() is not None:
        raise InputError("the graph is empty or not connected")
    graph: Multigraph = obj
    return graph


def is_plainly_no_graph(path: str | os.PathLike[str]) -> bool:
    return os.fspath(path).endswith((".md", ".tsv", ".jsonl"))


def write_pace(graph: Multigraph, comment: str = "") -> str:
    lines = [f"c {line}" for line in comment.splitlines()] + [f"p tw {graph.n} {graph.m}"]
    return "\n".join(lines + [f"{u + 1} {v + 1}" for u, v in graph.edges]) + "\n"
