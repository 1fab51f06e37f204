"""Digests that tell whether two runs are about the same thing, and so may use each other's work."""

import hashlib
import json
from functools import cache
from pathlib import Path

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import RESOURCES, Options
from sgon_sat.search.engine import Question

_compact = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def _digest(data: object) -> str:
    return hashlib.sha256(_compact(data).encode()).hexdigest()[:16]


def graph_hash(graph: Multigraph) -> str:
    """Of the graph as it is stored, with its names and its order of edges: not an isomorphism invariant."""
    weights = [str(graph.lengths), graph.genera] if graph.lengths or graph.genera else []
    return _digest((graph.names, graph.edges, *weights))


def question_digest(graph: Multigraph, options: Options) -> str:
    """Runs that agree on this may share bounds. Defaults are left out: older runs lack some options."""
    return _digest((graph_hash(options.definition.stored(graph)), options.question()))


def cases_digest(options: Options, question: Question, k: int) -> str:
    """Runs on one graph that agree on this number their cases alike, and so may share the closed ones."""
    settings = {name: value for name, value in vars(options).items() if name not in RESOURCES}
    return _digest((k, question.cases, question.fingerprint, settings, _source_digest()))


@cache
def _source_digest() -> str:
    package, digest = Path(__file__).parent.parent, hashlib.sha256()
    for layer in ("core", "evidence", "graph", "encodings", "invariants", "kernel"):
        for path in sorted((package / layer).rglob("*.py")):
            digest.update(path.read_bytes())
    return digest.hexdigest()
