"""Graphs and shortcuts that several test files use."""

import csv
import random
import subprocess
import sys
from pathlib import Path

from fuzz import random_multigraph

from sgon_sat.backends.effort import Effort
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import SGON
from sgon_sat.core.subdivision import as_stored
from sgon_sat.graph.tuples import make_alpha
from sgon_sat.invariants.sgon.choice import engine_for
from sgon_sat.options import Options
from sgon_sat.search.engine import Witness, settled
from sgon_sat.search.task import Task

ROOT = Path(__file__).parent.parent
INSTANCES = ROOT / "instances"
COMMAND = [sys.executable, "-m", "sgon_sat"]


def table(name):
    with open(INSTANCES / name) as file:
        return list(csv.DictReader(file, delimiter="\t"))


def graph_in(row):
    edges = [tuple(int(v) - 1 for v in edge.split("-")) for edge in row["edges"].split()]
    return Multigraph.numbered(int(row["n"]), edges)


SMALL = {row["name"]: (graph_in(row), int(row["sgon"])) for row in table("small.tsv")}  # name: (graph, sgon)


def plain_size(graph):
    """n and m, with a path for each whole length and a loop for each positive genus."""
    graph = SGON.definition.model(as_stored(graph))
    return graph.n, graph.m


def solved(graph, target=None, **options):
    """The result of a search in this process."""
    task = Task(graph, Options(**options), () if target is None else (target,))
    return task.result(task.run())


def ask(graph, k, **options):
    """What the engine says of the graph as it is: a tuple, or None for "no"."""
    verdict = answered(engine_for(graph, Options(**options), Effort(), graph).question(k))
    return verdict.found if isinstance(verdict, Witness) else None


def answered(question):
    """The witness or the refutation."""
    closed = []
    for case in range(question.cases):
        closed.append(settled(question, case))
        if isinstance(closed[-1], Witness):
            return closed[-1]
    return question.refutation(closed)


def cli(*arguments, **options):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)], capture_output=True, text=True, timeout=120, **options
    )


def random_graphs(count, max_vertices, max_betti=14):
    """Pairs of a graph and the seeded generator that made it."""
    for seed in range(count):
        rng = random.Random(seed)
        yield random_multigraph(rng, max_vertices, max_betti), rng


def random_alpha(graph, rng):
    nodes = rng.randint(1, graph.n + 1)
    tree = [(rng.randrange(a), a) for a in range(1, nodes)]
    alpha = make_alpha(graph, tree, [rng.randrange(nodes) for _ in range(graph.n)])
    r = [1 if alpha.f[u] == alpha.f[v] else rng.randint(1, 3) for u, v in graph.edges]
    return Alpha(alpha.tree, alpha.f, tuple(r))


def hopeless_graph():
    """No run will close its interval: a seeded random graph with 300 vertices and 900 edges."""
    rng = random.Random(0)
    cycles = [rng.sample(range(300), 300) for _ in range(3)]
    return Multigraph.numbered(300, [(cycle[i - 1], cycle[i]) for cycle in cycles for i in range(300)])
