"""Fuzzes the graph readers: python scripts/fuzz_readers.py [--seconds S] [--seed N] [--bare-lists N]

Each round writes random multigraphs in one style. Read back, they must be the same graphs; without --format
there may instead be a refusal that names the option. With a stray line, column, key or argument, the result
must be the same graph or a refusal. Then the file is damaged, and must give graphs or refusals, never an
exception. A failure prints its seed, and `--seed N --seconds 0` repeats it.
"""

import argparse
import gzip
import random
import re
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import networkx as nx
from graph_styles import STYLES, counts, networkx

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.formats import ReadOptions, read_entries
from sgon_sat.formats.signatures import READERS


def random_multigraph(rng: random.Random) -> Multigraph:
    """Connected, with an edge at least, and often with loops and parallel edges."""
    n = rng.choice([1, 2, 2, 3, 3, 4, 4, 5, 6, 8, 9, 16, 17])
    order = rng.sample(range(n), n)
    edges = [(order[rng.randrange(v)], order[v]) for v in range(1, n)]
    edges += [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(n == 1, n + 3))]
    rng.shuffle(edges)
    return Multigraph.numbered(n, edges)


def graph_for(name: str, rng: random.Random, least: int = 1) -> Multigraph:
    """One that this style can hold."""
    holds = STYLES[name].holds
    while (graph := random_multigraph(rng)).n < max(least, 1 if holds == "multigraphs" else 2):
        pass
    if holds == "simple":
        return Multigraph(graph.names, tuple(graph.bundles))
    return Multigraph(graph.names, tuple((u, v) for u, v in graph.edges if u != v or holds == "multigraphs"))


def graphs_for(name: str, rng: random.Random, count: int) -> list[Multigraph]:
    """Several are not tiny: a few numbers cannot show their format, and one edge after a gap is no graph."""
    return [graph_for(name, rng, 1 if count == 1 else 3 if i else 4) for i in range(count)]


def written(name: str, graph: Multigraph) -> str:
    return str(STYLES[name].write(graph))


def is_same(read: Multigraph | None, graph: Multigraph) -> bool:
    """With its vertices in the order of the numbers or letters in their names."""
    if read is None:
        return False
    numbers = [int(re.sub(r"\D", "", name) or ord(name[0])) for name in read.names]
    place = {number: v for v, number in enumerate(sorted(numbers))}
    edges = tuple((place[numbers[u]], place[numbers[v]]) for u, v in read.edges)
    return (read.n, counts(Multigraph((), edges))) == (graph.n, counts(graph))


_SEEDS = [
    ">>graph6<<IheA@GUAo 4\n:Fa@x^\n;Oc\n&C]|w\n~?@?\n",
    'strict graph { edge [weight=2] a:n -- {b "c" + "d"} -- subgraph s { e, <f> } /* x */ k = v }',
    ",a,b,c\na,0,1,2\nb,1,0,1\nc,2,1,0\n",
    'A title\nid;from;to;weight;length\n1;"a b";c;2;0,5\n2;c;(0, 1);1;3\n',
    "0 1 {'weight': 2.0, 'x': [1]}\n1 2 {}\n",
    "% c\n3 2 11 1\n5 2 7\n5 1 7 3 1\n5 2 1\n",
    "one\n2 1\n0 1\ntwo\n3 2\n1 2\n2 3\n",
    "[0 1 1]\n[1 0 2]\n[1 2 0]\n",
    "g = Graph({0: [1, 1], 1: [0, 0]}, multiedges=True)\n{ {1, 2}, {2, 3} }",
    "%%MatrixMarket matrix array real general\n2 2\n0\n2.0\n2.0\n1\n",
    '<graphml><key id="w" for="edge" attr.name="weight"><default>2</default></key><graph><node id="a"/>'
    '<edge source="a" target="a"><data key="w">3</data></edge></graph></graphml>',
]
_PIECES = [
    *"\n\r\t ,;:\"'\\#%()[]{}<>&~?-.=/*\0é²٣\ufeff",
    *["0", "1", "2", "-1", "1e9", "1e999", "nan", "0.5", "9" * 21, "--", "->", "p", "c", "e"],
    *[
        "..",
        "^^",
        "=>",
        "<->",
        "|",
        "Graph(",
        "matrix(",
        "rec(",
        '"matrix"',
        '"adjacency"',
        "*Arcs\n",
        "*Matrix\n",
    ],
    *["None", "true", "[]", "{}", "()", "<graph>", "&#0;", "\\ud800"],
    *['"weight"', '"nodes"', '"edges"', '"id"', '"graph"', "9" * 5000, "[" * 200, "\n\n", "\n1\n"],
]


def is_alike(read: Multigraph, graph: Multigraph) -> bool:
    return is_same(read, graph) or nx.is_isomorphic(networkx(read), networkx(graph))


def round_trip(name: str, graphs: list[Multigraph], path: Path) -> str:
    """Without --format the file is "read", or else "refused" with the option named."""
    style = STYLES[name]
    path.write_text("\n".join(written(name, graph).rstrip("\n") + "\n" for graph in graphs), encoding="utf-8")
    entries = list(
        read_entries(path, ReadOptions(style.format, "keep", style.weights, split=len(graphs) > 1))
    )
    assert len(entries) == len(graphs) and all(map(is_same, (entry.graph for entry in entries), graphs)), (
        entries
    )
    entries = list(read_entries(path, ReadOptions(repeats="keep", weights=style.weights)))
    for entry, graph in zip(entries, graphs, strict=False):
        assert entry.graph is None or (len(entries) == len(graphs) and is_alike(entry.graph, graph)), entries
    errors = [entry.error for entry in entries if entry.error]
    assert len(graphs) > 1 or all("--format" in error for error in errors), entries
    return "refused" if errors else "read"


def bare_list(seed: int, path: Path) -> str:
    """Is "read", with each edge between the names that the file gives it, or "refused", or "misread"."""
    rng = random.Random(seed)
    graph, separator = graph_for("edges", rng, 3), rng.choice([" ", " ", "\t", ",", ";", ", "])
    prefix = rng.choice(["v", "v", "v", "n", "x", "e", "V", "C", "node", "v_"])
    numbers = range(first := rng.randrange(2), first + graph.n)
    letters = [chr(ord(start) + v) for start in rng.choice("aaAi") for v in range(graph.n)]
    names = rng.choice([list(map(str, numbers)), letters, [f"{prefix}{v}" for v in numbers]])
    edges = [(names[u], names[v]) for u, v in graph.edges]
    path.write_text("".join(f"{u}{separator}{v}\n" for u, v in edges))
    entry, *others = read_entries(path)
    if entry.graph is None and not others:
        return "refused"
    read = entry.graph and [(entry.graph.names[u], entry.graph.names[v]) for u, v in entry.graph.edges]
    return "read" if read == edges and not others else "misread"


_STRAY_LINES = [
    *(
        "g 3",
        "genus 2",
        "n 99",
        "99",
        "loops 1 2",
        "1-2-3-1",
        "1 2 x2",
        "Total 7",
        "all edges twice",
        "mult: 2",
    ),
    *("weights = [2, 2]", "G.add_edge(1, 2)", "graphs.CycleGraph(3)", "<loop at='1'/>", "subdivide=2"),
]
_STRAY_COLUMNS = ["99", "0.5", "x2", "(2)", "twice", "w=2", "{'count': 2}"]
_STRAY_FIELDS = ['"count": 2.5e0', '"loops": [1]', "count=2", "directed=True", "Count -> [2]"]


def with_a_stray(text: str, rng: random.Random) -> str:
    """One more line or column, or one more key or argument at the end of some brackets."""
    lines, ends = text.splitlines(), [match.start() for match in re.finditer(r"[)\]}]|/?>", text)]
    kind = rng.choice(["line", "column", "field"] if ends else ["line", "column"])
    if kind == "field":
        end, field = rng.choice(ends[:2] + ends[-2:] + [rng.choice(ends)]), rng.choice(_STRAY_FIELDS)
        return text[:end] + rng.choice([f", {field}", f" {field}", ' count="2"', " count 2"]) + text[end:]
    if kind == "column":
        separator, cell = next(each for each in "\t;, " if each in text + " "), rng.choice(_STRAY_COLUMNS)
        return "".join(f"{line}{separator}{cell}\n" for line in lines)
    lines.insert(rng.choice([0, len(lines), rng.randint(0, len(lines))]), rng.choice(_STRAY_LINES))
    return "\n".join(lines) + "\n"


def stray(name: str, seed: int, path: Path) -> str:
    """The file is still "read" as the same graph, or it is "refused"."""
    rng = random.Random(seed)
    graph = graph_for(name, rng, 4)  # a few numbers more make a tiny file another good one
    path.write_text(with_a_stray(written(name, graph), rng), encoding="utf-8")
    entries = list(read_entries(path, ReadOptions(repeats="keep", weights=STYLES[name].weights)))
    assert all(entry.graph is None or is_alike(entry.graph, graph) for entry in entries), entries
    return "refused" if any(entry.error for entry in entries) else "read"


def damaged(text: str, rng: random.Random) -> bytes:
    parts = re.findall(r"\w+|\W", text) if rng.random() < 0.7 else text.splitlines(keepends=True)
    for _ in range(rng.choice([1, 1, 2, 3, 8])):
        start = rng.randint(0, len(parts))
        end = start + rng.choice([0, 1, 1, 2, 5, rng.randint(0, len(parts))])
        elsewhere = rng.randint(0, len(parts))
        parts[start:end] = rng.choice([[], [rng.choice(_PIECES)], parts[elsewhere : elsewhere + 3]])
    data = bytearray("".join(parts).encode(rng.choice(["utf-8"] * 18 + ["utf-16", "cp1252"]), "replace"))
    if rng.random() < 0.03:
        data = bytearray(gzip.compress(data, mtime=0))
    if data and rng.random() < 0.1:
        data[rng.randrange(len(data))] = rng.randrange(256)
    return bytes(data)


def one_round(seed: int, path: Path) -> list[str]:
    """The outcomes, for counting."""
    rng = random.Random(seed)
    name = rng.choice(list(STYLES))
    graphs = graphs_for(name, rng, rng.choice([1, 1, 1, 2, 3, 20]))
    outcomes = [
        f"{'files of one graph' if len(graphs) == 1 else 'of several'} {round_trip(name, graphs, path)}"
    ]
    texts = [path.read_text("utf-8")[:2000]] * 6 + rng.sample(_SEEDS, 4)
    outcomes += (f"files with a stray {stray(name, 4 * seed + i, path)}" for i in range(4))
    for text in texts:
        path.write_bytes(damaged(text, rng))
        options = ReadOptions(
            rng.choice([None, None, None, STYLES[name].format, rng.choice(list(READERS))]),
            rng.choice([None, "keep", "merge"]),
            rng.choice([None, "multiplicity", "length", "ignore", "genus=g,length=weight"]),
            rng.random() < 0.2,
            rng.choice([None, None, None, True, False]),
        )
        entries = list(read_entries(path, options))
        assert entries
        for entry in entries:
            if entry.graph is None:
                assert str(entry.error).startswith(f"{path}:") and len(str(entry.error)) < 1000, entry.error
            else:
                assert entry.graph.unreachable_vertex() is None
                assert len(set(entry.graph.names)) == entry.graph.n
        outcomes.append(f"damaged files {'refused' if any(entry.error for entry in entries) else 'read'}")
    return outcomes


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0, help="of the first round")
    parser.add_argument("--bare-lists", type=int, metavar="N", help="instead, read N bare lists of edges")
    args = parser.parse_args()
    deadline, seed = time.monotonic() + args.seconds, args.seed
    totals: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input")
        if args.bare_lists:
            for count in range(1, args.bare_lists + 1):
                totals[bare_list(seed + count, path)] += 1
                if count % 10_000 == 0 or count == args.bare_lists:
                    print(dict(totals), flush=True)
            return 1 if totals["misread"] else 0
        while totals["failures"] < 20 and (seed == args.seed or time.monotonic() < deadline):
            try:
                totals.update(one_round(seed, path))
            except Exception as error:
                print(f"seed {seed}: {error!r:.300} on {path.read_bytes()!r:.300}", flush=True)
                totals["failures"] += 1
                if args.seconds == 0:
                    raise
            seed += 1
    print(", ".join(f"{count:,} {outcome}" for outcome, count in sorted(totals.items())))
    return 1 if totals["failures"] else 0


if __name__ == "__main__":
    sys.exit(main())
