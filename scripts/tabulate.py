"""Rebuilds the tables in docs/values/ from real runs. Needs nauty's `geng`, and the extra `curves`.

python scripts/tabulate.py --jobs 2
python scripts/tabulate.py --only shimura     # the other tables stay as they are
"""

import argparse
import csv
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, combinations_with_replacement
from pathlib import Path

from census import PROVING, Counts, census, value_of

import sgon_sat
from sgon_sat.exchange.stable_graphs import stable_graphs
from sgon_sat.graph.families import NAMED, generate

FOLDER = Path(__file__).parent.parent / "docs/values"
Rows = Iterator[Sequence[object]]  # the first is the header

LARGEST_PROVED = 9  # vertices, in the census of all connected graphs
LARGEST_METRIC = 17  # the genus of a curve, beyond which tgon seldom gains on sgon within the limit
SHARDS = {9: 20, 10: 400}

ONE_PARAMETER = {  # the arguments of `generate`, and the values of N
    "complete N": range(3, 11),
    "wheel N": range(3, 17),
    "prism N": range(3, 13),
    "banana N": range(1, 7),
    "hypercube N": range(1, 7),
    "paley N": (5, 13, 17, 29, 37, 41, 53, 61),
    "generalized-petersen N 2": range(5, 17),
    "generalized-petersen N 3": range(7, 17),
}
TWO_PARAMETERS = {  # each pair A ≤ B of these values
    "complete-bipartite": range(2, 7),
    "grid": range(2, 11),
    "torus": range(3, 9),
    "rook": range(2, 7),
}


def in_words(kind: str) -> str:
    """A kind of evidence that a person can follow keeps its name."""
    if kind in ("trivial", "cycle", "minor", "connectivity", "scramble"):
        return kind
    return {"": "unchecked", "genus": "cycle"}.get(kind, "computer proof")


def graph_of(call: str) -> sgon_sat.Multigraph:
    name, *numbers = call.split()
    return generate(name, *map(int, numbers))


def graph_row(call: str, invariant: str, args: argparse.Namespace) -> Sequence[object]:
    graph = graph_of(call)
    result = sgon_sat.solve(
        graph, invariant=invariant, prove=True, time_limit=args.time_limit, jobs=args.jobs
    )
    assert result.certificate
    verdict = sgon_sat.verify(result.certificate, graph)
    if verdict.upper != result.upper:
        raise SystemExit(verdict.message)
    kind = result.certificate["lower_bound"]["kind"] if verdict.lower == result.lower else ""
    return call, graph.n, graph.m, invariant, result.lower, result.upper, in_words(kind)


def graphs(args: argparse.Namespace) -> Rows:
    yield "graph", "n", "m", "invariant", "lower", "upper", "evidence"
    for name in sorted(NAMED, key=lambda name: (generate(name).n, generate(name).m)):
        yield from (graph_row(name, invariant, args) for invariant in ("sgon", "dgon"))
    for call, sizes in ONE_PARAMETER.items():
        yield from (graph_row(call.replace("N", str(size)), "sgon", args) for size in sizes)
    for name, sizes in TWO_PARAMETERS.items():
        for a, b in combinations_with_replacement(sizes, 2):
            yield graph_row(f"{name} {a} {b}", "sgon", args)


def census_rows(command: str, counts: Counts) -> Rows:
    merged: Counts = Counter()
    for (value, kind), count in counts.items():
        merged[value, in_words(kind)] += count
    return ((command, *key, count) for key, count in sorted(merged.items()))


def censuses(args: argparse.Namespace) -> Rows:
    yield "graphs", "sgon", "evidence", "count"
    for n in range(2, 11):
        counts = census(["-c", str(n)], args.keep, SHARDS.get(n, 1), args.jobs, prove=n <= LARGEST_PROVED)
        yield from census_rows(f"geng -c {n}", counts)
    for n in range(4, 17, 2):
        counts = census(["-c", "-d3", "-D3", str(n)], args.keep, 1, args.jobs, prove=True)
        yield from census_rows(f"geng -c -d3 -D3 {n}", counts)
    for genus in range(2, 7):
        counts = Counter(value_of(graph, PROVING) for graph in stable_graphs(genus))
        yield from census_rows(f"sgon-sat generate stable {genus}", counts)


def shimura(args: argparse.Namespace) -> Rows:
    yield "D", "P", "genus", "invariant", "lower", "status"
    primes = [p for p in range(2, 500) if all(p % d for d in range(2, p))]
    for d, *factors in sorted((p * q, p, q) for p, q in combinations(primes, 2) if p * q < 1000):
        dual_graphs = {p: generate("shimura", d, 1, p) for p in factors}
        for invariant in ("tgon", "sgon", "dgon"):
            for p, graph in dual_graphs.items():
                if invariant == "tgon" and graph.betti_number > LARGEST_METRIC:
                    continue
                result = sgon_sat.solve(
                    graph, invariant=invariant, jobs=args.jobs, time_limit=args.curve_time_limit
                )
                yield d, p, graph.betti_number, invariant, result.lower, result.status


TABLES = {table.__name__: table for table in (graphs, censuses, shimura)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=20, help="for one graph and its proof")
    parser.add_argument("--curve-time-limit", type=float, default=2, help="for one graph of a Shimura curve")
    parser.add_argument("--only", choices=TABLES)
    parser.add_argument("--keep", type=Path, default=Path("build/census"), help="the counts, for a later run")
    args = parser.parse_args()
    for name in [args.only] if args.only else TABLES:
        rows = list(TABLES[name](args))  # so that a run that fails leaves the old table
        with open(FOLDER / f"{name}.tsv", "w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter="\t", lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    main()
