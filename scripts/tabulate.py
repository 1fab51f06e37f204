"""Rebuilds docs/values.md from real runs. Needs nauty's `geng`, and the extra `curves`.

python scripts/tabulate.py --jobs 2
python scripts/tabulate.py --only shimura     # the other sections stay as they are
"""

import argparse
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from pathlib import Path

from census import PROVING, Counts, census, value_of

import sgon_sat
from sgon_sat.exchange.stable_graphs import stable_graphs
from sgon_sat.graph.families import NAMED, generate

PAGE = Path(__file__).parent.parent / "docs/values.md"

# How a lower bound was established: the kind of its evidence. Any other kind is a p.
MARKS = {"trivial": "t", "cycle": "t", "genus": "t", "minor": "m", "connectivity": "c", "scramble": "b"}
LARGEST_PROVED = 9  # vertices, in the census of all connected graphs
SHARDS = {9: 20, 10: 400}

INTRODUCTION = """\
# Gonalities

`python scripts/tabulate.py` writes this page, from runs of sgon-sat. Each upper bound is a checked
morphism, or for [dgon](dgon.md) a checked divisor. The letter beside a value says how its lower bound was
established:

| | |
|---|---|
| t | only trees have gonality 1 |
| m | a minor of that minimum degree |
| c | edge connectivity |
| b | a [scramble](scrambles.md) of that order |
| p | a checked [computer proof](proofs.md) that one less fails |
| s | the search, which ruled out one less |

The checker has accepted the evidence behind every letter but s. The censuses sought no scrambles,
and no evidence at all on 10 vertices. `sgon-sat generate` makes the named graphs and
the families.
"""

SHIMURA = """\
**These bounds have not been refereed.** For D = pq with p < q, a cell gives the invariant of the
[dual graph](curves.md) of X_0^D(1) at p, and then at q. Lower bounds are the search's, with no proof checked.
A + marks a lower bound where {seconds:g} s were not enough for the value. The last two columns are what
follows for the gonality of the curve, over the algebraic closure and over ℚ.
"""

ROWS = {  # families with one parameter N: the arguments of `generate`, and the values of N
    "complete N": range(3, 11),
    "wheel N": range(3, 17),
    "prism N": range(3, 13),
    "banana N": range(1, 7),
    "hypercube N": range(1, 7),
    "paley N": (5, 13, 17, 29, 37, 41, 53, 61),
    "generalized-petersen N 2": range(5, 17),
    "generalized-petersen N 3": range(7, 17),
}
SQUARES = {  # families with two parameters A ≤ B
    "complete-bipartite": range(2, 7),
    "grid": range(2, 11),
    "torus": range(3, 9),
    "rook": range(2, 7),
}


def table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---", *["--:"] * (len(header) - 1)], *rows]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


def value(graph: sgon_sat.Multigraph, args: argparse.Namespace, invariant: str = "sgon") -> str:
    """The value and its letter."""
    result = sgon_sat.solve(
        graph, invariant=invariant, prove=True, time_limit=args.time_limit, jobs=args.jobs
    )
    assert result.certificate
    verdict = sgon_sat.verify(result.certificate, graph)
    if verdict.upper != result.upper:
        raise SystemExit(verdict.message)
    is_proved = verdict.lower == result.lower
    mark = MARKS.get(result.certificate["lower_bound"]["kind"], "p") if is_proved else "s"
    return f"{result.value or f'{result.lower}–{result.upper}'} {mark}"


def named_graphs(args: argparse.Namespace) -> Iterator[str]:
    graphs = sorted(((name, generate(name)) for name in NAMED), key=lambda pair: (pair[1].n, pair[1].m))
    yield f"The time limit is {args.time_limit:g} s for each value and its proof.\n"
    rows = ([name, g.n, g.m, value(g, args), value(g, args, "dgon")] for name, g in graphs)
    yield table(["graph", "n", "m", "sgon", "dgon"], rows)


def families(args: argparse.Namespace) -> Iterator[str]:
    yield "A wheel has N spokes, a prism 2N vertices and a banana N edges.\n"
    for call, sizes in ROWS.items():
        graphs = (call.replace("N", str(size)).split() for size in sizes)
        values = (value(generate(name, *map(int, numbers)), args) for name, *numbers in graphs)
        yield table([f"`{call}`", *sizes], [["sgon", *values]])
    for name, sizes in SQUARES.items():
        rows = ([a, *(value(generate(name, a, b), args) if a <= b else "" for b in sizes)] for a in sizes)
        yield table([f"`{name} A B`", *sizes], rows)


def shimura_curves(args: argparse.Namespace) -> Iterator[str]:
    primes = [p for p in range(2, 500) if all(p % d for d in range(2, p))]
    curves = sorted((p * q, p, q) for p, q in combinations(primes, 2) if p * q < 1000)
    graphs = [generate("shimura", d, 1, prime) for d, *pair in curves for prime in pair]
    stable, divisorial = (
        list(
            sgon_sat.solve_many(graphs, invariant=invariant, jobs=args.jobs, time_limit=args.curve_time_limit)
        )
        for invariant in ("sgon", "dgon")
    )

    def row(i: int) -> list[object]:
        sgon, dgon = stable[2 * i : 2 * i + 2], divisorial[2 * i : 2 * i + 2]
        cells = (", ".join(f"{r.lower}{'' if r.value else '+'}" for r in pair) for pair in (sgon, dgon))
        bounds = (f"≥ {max(result.lower for result in results)}" for results in (sgon, sgon + dgon))
        return ["{} = {}·{}".format(*curves[i]), graphs[2 * i].betti_number, *cells, *bounds]

    yield SHIMURA.format(seconds=args.curve_time_limit)
    yield table(["D", "genus", "sgon", "dgon", "geometric", "over ℚ"], map(row, range(len(curves))))


def counts_table(title: str, counts: dict[int, Counts]) -> str:
    values = sorted({sgon for count in counts.values() for sgon, _ in count})

    def cell(count: Counts, sgon: int) -> str:
        letters: Counter[str] = Counter()
        for (value, kind), number in count.items():
            letters[MARKS.get(kind, "p") if kind else "s"] += number * (value == sgon)
        parts = [f"{letters[letter]:,} {letter}" for letter in "tmcbps" if letters[letter]]
        return f"{letters.total():,}<br>({', '.join(parts)})" if len(parts) > 1 else "".join(parts)

    rows = (
        [key, f"{count.total():,}", *(cell(count, sgon) for sgon in values)] for key, count in counts.items()
    )
    return table([title, "graphs", *(f"sgon {sgon}" for sgon in values)], rows)


def geng_census(flags: Sequence[str], sizes: range, args: argparse.Namespace) -> Iterator[str]:
    def counted(n: int) -> Counts:
        is_all = flags == ["-c"]
        shards, prove = SHARDS.get(n, 1) if is_all else 1, not is_all or n <= LARGEST_PROVED
        return census([*flags, str(n)], args.keep, shards, args.jobs, prove)

    yield f"The number with each sgon, among the graphs of `geng {' '.join(flags)} n`.\n"
    yield counts_table("n", {n: counted(n) for n in sizes})


def stable_census() -> Iterator[str]:
    yield "The number with each sgon, among the graphs of `sgon-sat generate stable GENUS`.\n"
    counts = {genus: Counter(value_of(g, PROVING) for g in stable_graphs(genus)) for genus in range(2, 7)}
    yield counts_table("genus", counts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=60, help="for one graph and its proof")
    parser.add_argument("--curve-time-limit", type=float, default=10, help="for one graph of a Shimura curve")
    parser.add_argument("--only", default="", help="rebuild just the sections with this word in their title")
    parser.add_argument("--keep", type=Path, default=Path("build/census"), help="the counts, for a later run")
    args = parser.parse_args()
    sections = {
        "Named graphs": named_graphs(args),
        "Families": families(args),
        "Connected simple graphs": geng_census(["-c"], range(2, 11), args),
        "Connected cubic graphs": geng_census(["-c", "-d3", "-D3"], range(4, 17, 2), args),
        "Stable graphs": stable_census(),
        "Shimura curves": shimura_curves(args),
    }
    fresh = {
        title: "\n".join(parts) for title, parts in sections.items() if args.only.lower() in title.lower()
    }
    texts = dict(section.split("\n\n", 1) for section in PAGE.read_text().split("\n## ")[1:]) | fresh
    with open(PAGE, "w", encoding="utf-8") as page:
        page.write(
            "\n".join(
                [INTRODUCTION, *(f"## {title}\n\n{texts[title]}" for title in sections if title in texts)]
            )
        )


if __name__ == "__main__":
    main()
