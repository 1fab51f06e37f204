"""Rebuilds docs/values.md from real runs. Needs nauty's `geng` for the censuses.

python scripts/tabulate.py --jobs 2
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import sgon_sat
from sgon_sat.files import atomic_write
from sgon_sat.graph.families import NAMED, generate

PAGE = Path(__file__).parent.parent / "docs/values.md"

# How a lower bound was established: the kind of its evidence, or else a phrase of the search's reason.
MARKS = {"trivial": "t", "cycle": "t", "minor": "m", "connectivity": "c", "refutation": "p", None: "s"}
REASONS = {"at least 1": "t", "not a tree": "t", "treewidth": "m", "connectivity": "c", "no model": "s"}

INTRODUCTION = """\
# Stable gonalities

`python scripts/tabulate.py` writes this page, from runs of sgon-sat {version}. Each upper bound is a checked
morphism. The letter beside a value says how its lower bound was established:

| | |
|---|---|
| t | only trees have sgon 1 |
| m | a minor of that minimum degree |
| c | edge connectivity |
| p | an [LRAT proof](proofs.md) that one less fails |
| s | the search: the [`centroid` encoding](../encodings/centroid.md) has no model for one less |

For the named graphs and the families, `verify` has accepted the evidence behind every letter but s. An s
there means that no proof was found within {seconds:g} s. `sgon-sat generate` makes each of these graphs.
"""

ROWS = {  # families with one parameter N: the arguments of `generate`, and the values of N
    "complete N": range(3, 11),
    "wheel N": range(3, 17),
    "prism N": range(3, 13),
    "banana N": range(1, 7),
    "hypercube N": range(1, 6),
    "paley N": (5, 13, 17),
    "generalized-petersen N 2": range(5, 17),
    "generalized-petersen N 3": range(7, 17),
}
SQUARES = {  # families with two parameters A ≤ B
    "complete-bipartite": range(2, 7),
    "grid": range(2, 9),
    "torus": range(3, 7),
    "rook": range(2, 6),
}


def table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---", *["--:"] * (len(header) - 1)], *rows]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


def value(graph: sgon_sat.Multigraph, args: argparse.Namespace) -> str:
    """The value and its letter."""
    result = sgon_sat.solve(graph, prove=True, time_limit=args.time_limit, jobs=args.jobs)
    assert result.certificate
    verdict = sgon_sat.verify(result.certificate, graph)
    if verdict.upper != result.upper:
        raise SystemExit(verdict.message)
    kind = result.certificate["lower_bound"]["kind"] if verdict.lower == result.lower else None
    return f"{result.sgon or f'{result.lower}–{result.upper}'} {MARKS[kind]}"


def named_graphs(args: argparse.Namespace) -> Iterator[str]:
    graphs = sorted(((name, generate(name)) for name in NAMED), key=lambda pair: (pair[1].n, pair[1].m))
    yield "## Named graphs\n"
    yield table(["graph", "n", "m", "sgon"], ([name, g.n, g.m, value(g, args)] for name, g in graphs))


def families(args: argparse.Namespace) -> Iterator[str]:
    yield "## Families\n"
    yield "A wheel has N spokes, a prism 2N vertices and a banana N edges.\n"
    for call, sizes in ROWS.items():
        graphs = (call.replace("N", str(size)).split() for size in sizes)
        values = (value(generate(name, *map(int, numbers)), args) for name, *numbers in graphs)
        yield table([f"`{call}`", *sizes], [["sgon", *values]])
    for name, sizes in SQUARES.items():
        rows = ([a, *(value(generate(name, a, b), args) if a <= b else "" for b in sizes)] for a in sizes)
        yield table([f"`{name} A B`", *sizes], rows)


def census(geng: Sequence[str], jobs: int) -> Counter[tuple[int, str]]:
    """How many of the graphs have each value and letter."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "results.jsonl"
        batch = [sys.executable, "-m", "sgon_sat", "batch", "-", "--out", str(out), "--jobs", str(jobs)]
        subprocess.run(batch, input=subprocess.check_output(geng), check=True, stdout=subprocess.DEVNULL)
        with open(out) as file:
            return Counter(
                (record["sgon"], next(REASONS[words] for words in REASONS if words in record["lower_reason"]))
                for record in map(json.loads, file)
            )


def census_tables(title: str, geng: Sequence[str], sizes: range, jobs: int) -> Iterator[str]:
    counts = {n: census([*geng, "-q", str(n)], jobs) for n in sizes}
    values = sorted({sgon for count in counts.values() for sgon, _ in count})

    def cell(n: int, sgon: int) -> str:
        parts = {letter: number for letter in "tmcs" if (number := counts[n][sgon, letter])}
        split = ", ".join(f"{number:,} {letter}" for letter, number in parts.items())
        return f"{sum(parts.values()):,}<br>({split})" if len(parts) > 1 else split

    yield f"## {title}\n"
    yield f"The number with each sgon, among the graphs of `geng {' '.join(geng[1:])} n`.\n"
    rows = ([n, f"{counts[n].total():,}", *(cell(n, sgon) for sgon in values)] for n in sizes)
    yield table(["n", "graphs", *(f"sgon {sgon}" for sgon in values)], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=60, help="for one graph and its proof")
    args = parser.parse_args()
    if not (geng := shutil.which("geng") or shutil.which("nauty-geng")):
        parser.error("nauty's geng is not on the PATH")
    sections = [
        INTRODUCTION.format(version=sgon_sat.__version__, seconds=args.time_limit),
        *named_graphs(args),
        *families(args),
        *census_tables("Connected simple graphs", [geng, "-c"], range(2, 10), args.jobs),
        *census_tables("Connected cubic graphs", [geng, "-c", "-d3", "-D3"], range(4, 17, 2), args.jobs),
    ]
    with atomic_write(PAGE) as page:
        page.write("\n".join(sections))


if __name__ == "__main__":
    main()
