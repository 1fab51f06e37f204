"""Fuzzes the graph readers: python scripts/fuzz_readers.py [--seconds S] [--seed N]

Each round writes a random multigraph in one format. Read back, it must be the same graph; without
--format it may instead be refused as ambiguous. Then the file is damaged, and must give graphs or
refusals, never an exception. A failure prints its seed, and `--seed N --seconds 0` repeats it.
"""

import argparse
import gzip
import json
import random
import re
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import networkx as nx

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.formats import ReadOptions, read_entries, write_pace
from sgon_sat.formats.entries import READERS


def random_multigraph(rng: random.Random) -> Multigraph:
    """Connected, with an edge at least, and often with loops and parallel edges."""
    n = rng.choice([1, 2, 2, 3, 3, 4, 4, 5, 6, 8, 9, 16, 17])
    order = rng.sample(range(n), n)
    edges = [(order[rng.randrange(v)], order[v]) for v in range(1, n)]
    edges += [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(n == 1, n + 3))]
    rng.shuffle(edges)
    return Multigraph.numbered(n, edges)


def _lines(*rows: object, separator: str = " ") -> str:
    return "".join(
        (separator.join(map(str, r)) if isinstance(r, list | tuple) else str(r)) + "\n" for r in rows
    )


def _pairs(g: Multigraph) -> list[tuple[int, int]]:
    return [(u + 1, v + 1) for u, v in g.edges]


def _counts(g: Multigraph) -> Counter[tuple[int, int]]:
    return Counter((max(edge), min(edge)) for edge in g.edges)


def _around(g: Multigraph) -> list[list[int]]:
    return [[a + b - v for a, b in _pairs(g) if v in (a, b)] for v in range(1, g.n + 1)]


def _networkx(g: Multigraph) -> nx.MultiGraph:
    graph = nx.empty_graph(range(1, g.n + 1), nx.MultiGraph)
    graph.add_edges_from(_pairs(g))
    return graph


def _sparse6(g: Multigraph) -> str:
    if g.n == 1:  # networkx writes a bit for the vertex here, and nauty none
        bits = "0" * g.m + "1" * (-g.m % 6)
        return ":@" + "".join(chr(63 + int(bits[i : i + 6], 2)) for i in range(0, len(bits), 6))
    return str(nx.to_sparse6_bytes(_networkx(g)).decode())


def _market(g: Multigraph) -> str:
    entries = [(u + 1, v + 1, times) for (u, v), times in _counts(g).items()]
    return _lines("%%MatrixMarket matrix coordinate integer symmetric", (g.n, g.n, len(entries)), *entries)


WRITERS: dict[
    str, Callable[[Multigraph], str]
] = {  # each format that can hold a multigraph, and its dialects
    "pace": lambda g: write_pace(g, "a comment"),
    "dimacs": lambda g: _lines(("p edge", g.n, g.m), *(("e", *pair) for pair in _pairs(g))),
    "metis": lambda g: _lines((g.n, g.m), *_around(g)),
    "edgelist": lambda g: _lines(*_pairs(g)),
    "edgelist from 0": lambda g: _lines(*g.edges),
    "edgelist of names": lambda g: _lines(*((f"v{u}", f"v{v}") for u, v in _pairs(g))),
    "edgelist as CSV": lambda g: _lines(("source", "target"), *_pairs(g), separator=","),
    "edgelist by networkx": lambda g: _lines(*nx.generate_edgelist(_networkx(g))),
    "counted": lambda g: _lines((g.n, g.m), *_pairs(g)),
    "counted with a name": lambda g: _lines("G_1", (g.n, g.m), *g.edges),
    "multig": lambda g: _lines(
        [g.n, len(_counts(g)), *(f" {v} {u} {k}" for (u, v), k in _counts(g).items())]
    ),
    "sparse6": _sparse6,
    "matrix": lambda g: _lines(*([row.count(v + 1) for v in range(g.n)] for row in _around(g))),
    "adjlist": lambda g: _lines(*([f"{v}:", *row] for v, row in enumerate(_around(g), 1))),
    "mtx": _market,
    "python": lambda g: str([(u, v, None) for u, v in _pairs(g)]),
    "json": lambda g: json.dumps({"edges": _pairs(g)}, indent=1),
    "json by networkx": lambda g: json.dumps(nx.node_link_data(_networkx(g), edges="links")),
    "graphml": lambda g: _lines(*nx.generate_graphml(_networkx(g))),
    "gml": lambda g: _lines(*nx.generate_gml(_networkx(g))),
    "dot": lambda g: _lines("graph G {", *(f"  {u} -- {v};" for u, v in _pairs(g)), "}"),
}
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
    *["None", "true", "[]", "{}", "()", "<graph>", "&#0;", "\\ud800"],
    *['"weight"', '"nodes"', '"edges"', '"id"', '"graph"', "9" * 5000, "[" * 200, "\n\n", "\n1\n"],
]


def round_trip(name: str, graph: Multigraph, path: Path) -> str:
    """Returns "detected" or "ambiguous", which is what became of the file without --format."""
    path.write_text(WRITERS[name](graph))
    for format in (name.split()[0], None):
        (entry,) = read_entries(path, ReadOptions(format, repeats="keep"))
        if entry.graph is None:
            assert format is None and "--format" in str(entry.error), entry.error
            return "ambiguous"
        numbers = [int(name.lstrip("v")) for name in entry.graph.names]
        least = min(numbers)
        edges = [(numbers[u] - least, numbers[v] - least) for u, v in entry.graph.edges]
        if name.startswith("edgelist") and entry.format in ("counted", "metis", "matrix") and not format:
            return "outranked"  # by a header that fits, as the docs say
        assert (entry.graph.n, _counts(Multigraph((), tuple(edges)))) == (graph.n, _counts(graph)), entry
    return "detected"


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
    name, graph = rng.choice(list(WRITERS)), random_multigraph(rng)
    outcomes = [f"whole files {round_trip(name, graph, path)}"]
    for text in [WRITERS[name](graph)] * 6 + rng.sample(_SEEDS, 4):
        path.write_bytes(damaged(text, rng))
        options = ReadOptions(
            rng.choice([None, None, None, name.split()[0], rng.choice(list(READERS))]),
            rng.choice([None, "keep", "merge"]),
            rng.choice([None, "multiplicity", "ignore"]),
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
    args = parser.parse_args()
    deadline, seed = time.monotonic() + args.seconds, args.seed
    totals: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input")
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
