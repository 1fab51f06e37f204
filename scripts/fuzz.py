"""Differential fuzzing: every method must give the same sgon on seeded random multigraphs.

    python scripts/fuzz.py --count 5000 --max-vertices 14 --executable path/to/other_solver
    python scripts/fuzz.py --max-vertices 30 --encodings centroid --without ratio,spread,symmetry --eager

A method is an encoding, run with the reductions and bounds and again without them; the default with some
techniques turned off; or an executable that reads a `.graph` on standard input and prints its sgon. The
graphs are irregular, regular and symmetric in turn. A disagreement is shrunk and printed as a `.graph`.
"""

import argparse
import random
import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import sgon_sat
from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import CheckError, InputError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings.pieces import count
from sgon_sat.evidence.trace1 import check_trace
from sgon_sat.formats import write_pace
from sgon_sat.invariants.sgon.centre.engine import search_for
from sgon_sat.invariants.sgon.centre.settings import Settings
from sgon_sat.invariants.sgon.posed import PosedCnf
from sgon_sat.options import Options

Method = Callable[[Multigraph], int | str | None]  # sgon, an error message, or None for "out of reach"


def random_multigraph(rng: random.Random, max_vertices: int, max_betti: int = 14) -> Multigraph:
    """A connected multigraph. The mix of shapes is there to reach loops, bundles, bridges and small cuts."""
    n = rng.randint(1, max_vertices)
    span = rng.choice([2, 4, n, n])  # edges join vertices at most this far apart
    loops, repeats, regular = rng.choice([0, 0, 0.1, 0.3]), rng.choice([0, 0, 0.2, 0.5]), rng.random() < 0.6
    edges = [(v, rng.randrange(max(0, v - (1 if regular else span)), v)) for v in range(1, n)]
    for _ in range(rng.randint(0, min(max_betti, 2 * n + 2))):
        degree = [sum(edge.count(v) for edge in edges) * regular + rng.random() for v in range(n)]
        u = min(range(n), key=degree.__getitem__)
        near = [v for v in range(n) if 0 < abs(u - v) <= span]
        if not near or rng.random() < loops:
            edges.append((u, u))
        elif edges and rng.random() < repeats:
            edges.append(rng.choice(edges))
        else:
            edges.append((u, min(near, key=degree.__getitem__)))
    return relabelled(Multigraph.numbered(n, edges), rng)


def regular_multigraph(rng: random.Random, max_vertices: int) -> Multigraph:
    """A Hamilton cycle with one to three random matchings: an expander, on which few sides are good."""
    n = 2 * rng.randint(2, max(2, max_vertices // 2))
    edges = [(v, (v + 1) % n) for v in range(n)]
    for _ in range(rng.choice([1, 1, 1, 2, 2, 3])):
        order = rng.sample(range(n), n)
        edges += zip(order[::2], order[1::2], strict=True)
    return relabelled(Multigraph.numbered(n, edges), rng)


def symmetric_multigraph(rng: random.Random, max_vertices: int) -> Multigraph:
    """A circulant, a product, a cyclic cover or a graph with twins. One more edge may spoil its symmetry."""
    while True:
        base = random_multigraph(rng, max(1, max_vertices // rng.randint(2, 4)), 5)
        n, copies = base.n, rng.randint(2, max(2, max_vertices // base.n))
        kind = rng.choice(["circulant", "product", "cover", "twins"])
        if kind == "circulant":
            n = rng.randint(3, max(3, max_vertices))
            steps = [rng.randint(1, n // 2) for _ in range(rng.randint(2, 3))]
            edges = [(v, (v + step) % n) for step in steps for v in range(n if 2 * step < n else step)]
        elif kind == "twins":
            edges = list(base.edges)
            for v in rng.choices(range(n), k=rng.randint(1, max(1, min(6, max_vertices - n)))):
                edges += [(n, a + b - v) for a, b in edges if v in (a, b) and a != b]
                edges += [(n, v)] * rng.choice([0, 0, 1])
                n += 1
        else:
            shifts = [(u, v, rng.randrange(copies) if kind == "cover" else 0) for u, v in base.edges]
            shifts += [(v, v, 1) for v in range(n) if kind == "product" or rng.random() < 0.3]
            edges = [
                (u + n * i, v + n * ((i + shift) % copies)) for u, v, shift in shifts for i in range(copies)
            ]
            n *= copies
        if edges and rng.random() < 0.3:
            edges.append(rng.choice([rng.choice(edges), (rng.randrange(n),) * 2]))
        if (graph := Multigraph.numbered(n, edges)).unreachable_vertex() is None:
            return relabelled(graph, rng)


def relabelled(graph: Multigraph, rng: random.Random) -> Multigraph:
    label = rng.sample(range(graph.n), graph.n)
    return Multigraph.numbered(graph.n, [(label[u], label[v]) for u, v in rng.sample(graph.edges, graph.m)])


def smaller(graph: Multigraph) -> Iterator[Multigraph]:
    """The connected graphs that come from contracting or deleting one edge."""
    for e, (u, v) in enumerate(graph.edges):
        rest = graph.edges[:e] + graph.edges[e + 1 :]
        if u != v:
            label = [x - (x > v) for x in range(graph.n)]
            label[v] = label[u]
            yield Multigraph.numbered(graph.n - 1, [(label[a], label[b]) for a, b in rest])
        if (deleted := Multigraph.numbered(graph.n, rest)).unreachable_vertex() is None:
            yield deleted


def shrink(graph: Multigraph, is_bad: Callable[[Multigraph], bool]) -> Multigraph:
    while step := next(filter(is_bad, smaller(graph)), None):
        graph = step
    return graph


def disagree(answers: dict[str, int | str | None]) -> bool:
    values = set(answers.values()) - {None}
    return len(values) > 1 or any(isinstance(value, str) for value in values)


def by_encoding(graph: Multigraph, **options: Any) -> int | str | None:
    try:
        return sgon_sat.solve(graph, **options).sgon
    except InputError:  # the encoding says that the graph is too large for it
        return None
    except SolverError as error:
        return str(error)


def by_eager_search(graph: Multigraph) -> int | str:
    """The centre search with the rules that small graphs would not reach. Each "no" has its trace checked."""
    settings = Settings(prove=True, cases=4, symmetry_after=0, list_all_below=1)
    for k in range(1, sum(graph.least_index)):
        search, trace = search_for(graph, k, settings), b""
        for case in map(search.open, range(search.cases)):
            if case.advance(10**15) and case.tree:
                return k
            trace += case.proof()
        try:
            check_trace(graph, k, [search.top() + trace])
        except CheckError as error:
            return f"k = {k}: {error}"
    return sum(graph.least_index)


def has_star(graph: Multigraph, k: int) -> bool:
    """Whether some star has a count of at most k. Below sgon, `pieces` then needs its whole formula."""
    return next(PosedCnf(count(graph, k), k, Options(), Effort()).centres(k), None) is not None


def by_executable(path: str, seconds: float, graph: Multigraph) -> int | str | None:
    try:
        run = subprocess.run([path], input=write_pace(graph), capture_output=True, text=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        return None
    return int(run.stdout) if run.stdout.strip().isdigit() else f"exit code {run.returncode}: {run.stderr}"


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--max-vertices", type=int, default=10)
    parser.add_argument("--max-betti", type=int, default=14, help="of the irregular graphs")
    parser.add_argument("--encodings", default="centroid,bond")
    parser.add_argument("--without", action="append", default=[], help="techniques; may be repeated")
    parser.add_argument("--prove", action="store_true", help="also have each lower bound proved and checked")
    parser.add_argument("--eager", action="store_true", help="also search with every rule on, however small")
    parser.add_argument("--executable", action="append", default=[])
    parser.add_argument("--time-limit", type=float, default=20, help="for one method on one graph")
    args = parser.parse_args(argv)

    methods: dict[str, Method] = {
        path: partial(by_executable, path, args.time_limit) for path in args.executable
    }
    for name in args.encodings.split(","):
        methods[name] = partial(by_encoding, encoding=name, time_limit=args.time_limit)
        methods[f"{name} alone"] = partial(
            by_encoding, encoding=name, time_limit=args.time_limit, reduce=False, bounds=False
        )
    for names in args.without:
        methods[f"without {names}"] = partial(
            by_encoding, time_limit=args.time_limit, bounds=False, without=names
        )
    if args.eager:
        methods["eager"] = by_eager_search
    if args.prove:
        methods["proved"] = partial(by_encoding, time_limit=args.time_limit, prove=True)
    kinds = (partial(random_multigraph, max_betti=args.max_betti), regular_multigraph, symmetric_multigraph)

    def answers(graph: Multigraph) -> dict[str, int | str | None]:
        return {name: method(graph) for name, method in methods.items()}

    answered, above_count = dict.fromkeys(methods, 0), 0
    for seed in range(args.seed, args.seed + args.count):
        graph = kinds[seed % 3](random.Random(seed), args.max_vertices)
        if disagree(found := answers(graph)):
            graph = shrink(graph, lambda g: disagree(answers(g)))
            print(write_pace(graph, f"seed {seed}, shrunk: {answers(graph)}"), end="")
            return 1
        for name, value in found.items():
            answered[name] += value is not None
        if isinstance(sgon := found.get("pieces alone"), int):
            above_count += has_star(graph, sgon - 1)
    print(f"no disagreement on {args.count} graphs; answered: {answered}")
    if "pieces" in methods:
        print(f"the least count of a star is below sgon on {above_count}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
