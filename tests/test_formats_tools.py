"""What other programs really print or read, where they are installed, and the sample inputs."""

import csv
import json
import random
import re
import shutil
import subprocess
from collections import Counter

import pytest
from fuzz_readers import graph_for, is_same
from graph_styles import around, pairs
from helpers import ROOT, plain_size

import sgon_sat
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.formats import ReadOptions, as_multigraph, read_entries, write_sparse6

SAMPLES = ROOT / "tests" / "samples"
INPUTS = list(csv.DictReader((SAMPLES / "inputs.tsv").read_text().splitlines(), delimiter="\t"))
SIMPLE = [
    graph for seed in range(12) if (graph := graph_for("graph6 by networkx", random.Random(seed))).n > 3
]
MULTI = [graph for seed in range(8) if (graph := graph_for("pace", random.Random(seed))).n > 3]


def run(command, text):
    if not shutil.which(command.split()[0]):
        pytest.skip(f"needs {command.split()[0]}")
    return subprocess.run(command, shell=True, check=True, capture_output=True, text=True, input=text).stdout


def read(tmp_path, text):
    (tmp_path / "input").write_text(text)
    return [entry.graph for entry in read_entries(tmp_path / "input")]


def are_same(found, graphs):
    return len(found) == len(graphs) and all(map(is_same, found, graphs))


@pytest.mark.parametrize("row", INPUTS, ids=lambda row: row["file"])
def test_a_sample_input_is_read_rightly_or_refused(row):
    options = dict(zip(*[iter(row["options"].replace("--", "").split())] * 2, strict=True))
    path = SAMPLES / "inputs" / row["file"]
    first, *others = read_entries(path, ReadOptions(weights=options.get("weights")))
    if first.error and not others:
        assert row["expected"] == "read or refuse" and re.match(f"{re.escape(str(path))}:\\d+: ", first.error)
        return
    if any(length.denominator > 1 for length in first.graph.lengths or ()):
        with pytest.raises(sgon_sat.InputError, match="no whole number"):
            sgon_sat.solve(first.graph, invariant=options["invariant"])
        assert row["expected"] == "read or refuse"
        return
    assert (1 + len(others), *plain_size(first.graph)) == (
        int(row["graphs"]),
        int(row["n"]),
        int(row["m"]),
    )
    if row["value"]:
        assert sgon_sat.solve(first.graph, invariant=options.get("invariant", "sgon")).value == int(
            row["value"]
        )


def test_a_graph_on_two_vertices_from_showg(tmp_path):
    assert are_same(
        read(tmp_path, run("nauty-geng -cq 2 | nauty-showg -a", "")), [Multigraph.numbered(2, [(0, 1)])]
    )


@pytest.mark.parametrize(
    "flags", ["", "-q", "-e", "-eq", "-a", "-Aq", "-t", "-d", "-M", "-W", "-y", "-G", "-l20"]
)
def test_what_showg_prints(flags, tmp_path):
    printed = run(f"nauty-listg {flags}", "".join(write_sparse6(graph) + "\n" for graph in SIMPLE))
    assert are_same(read(tmp_path, printed), SIMPLE)


def test_names_and_the_order_of_edges_stay_as_first_released(tmp_path):
    """Results are resumed by a hash of both."""
    for case in map(json.loads, (SAMPLES / "readings-v1.jsonl").read_text().splitlines()):
        (tmp_path / "input").write_text(case["text"], encoding="utf-8")
        (entry,) = read_entries(tmp_path / "input", ReadOptions(None, "keep", case["weights"]))
        assert (entry.format, list(entry.graph.names)) == (case["format"], case["names"])
        assert list(map(list, entry.graph.edges)) == case["edges"]


def test_what_r_prints(tmp_path):
    graph = MULTI[0]
    ways = ["print({})", "write.csv({})", "write.csv2({}, row.names=FALSE)", "write.table({})"]
    program = f"""
        options(width=999); E <- matrix(c{sum(pairs(graph), ())}, ncol=2, byrow=TRUE)
        D <- data.frame(from=E[,1], to=E[,2]); A <- matrix(0, {graph.n}, {graph.n})
        for (i in 1:nrow(E)) A[E[i,1], E[i,2]] <- A[E[i,1], E[i,2]] + 1
        A <- A + t(A) - diag(diag(A))
    """ + "\ncat('====\\n')\n".join(way.format(name) for way in ways for name in "EDA")
    texts = run("Rscript -", program).split("====\n")
    assert [are_same(read(tmp_path, text), [graph]) for text in texts] == [True] * 12


def test_what_gap_prints(tmp_path):
    values = [value for graph in MULTI for value in (around(graph), [list(pair) for pair in pairs(graph)])]
    printed = run("gap -q -A", "".join(f'Print({value}, "\\n");\n' for value in values))
    assert are_same(read(tmp_path, printed), [graph for graph in MULTI for _ in range(2)])


def random_statements(rng, depth=0):
    def group():
        if depth < 2 and rng.random() < 0.3:
            return f"{rng.choice(['', 'subgraph s', 'subgraph t'])} {{ {random_statements(rng, depth + 1)} }}"
        return ", ".join(rng.choices("abcd", k=rng.choice([1, 1, 2])))

    def statement():
        attributes = rng.choice(["", "", "[key=x]", "[key=y]", "[weight=2]"])
        if attributes and rng.random() < 0.2:
            return f"edge {attributes}"
        return " -- ".join(group() for _ in range(rng.choice([2, 2, 3]))) + attributes

    return "; ".join(statement() for _ in range(rng.randint(1, 3)))


def test_dot_is_read_as_graphviz_reads_it(tmp_path):
    text = "".join(
        f"graph {{ a -- b -- c -- d [weight=1]; {random_statements(random.Random(seed))} }}\n"
        for seed in range(150)
    )
    program = 'BEG_G { printf("\\n") } E { printf("%s%s=%s ", tail.name, head.name, aget($, "weight")) }'
    (tmp_path / "input").write_text(text)
    entries = read_entries(tmp_path / "input", ReadOptions(weights="multiplicity"))
    for line, entry in zip(run(f"gvpr -q '{program}'", text).splitlines()[1:], entries, strict=True):
        expected = Counter()
        for ends, weight in (edge.split("=") for edge in line.split()):
            expected[frozenset(ends)] += int(weight or 1)
        names = entry.graph.names
        assert Counter(frozenset((names[u], names[v])) for u, v in entry.graph.edges) == expected, (
            entry.position
        )


def test_sage_graphs_and_the_recipes_for_them(tmp_path, capsys):
    pytest.importorskip("passagemath_graphs")
    from sage.graphs.graph import Graph

    recipes = re.findall(r"\| Sage, [^|]*\| `(print[^`]*)`", (ROOT / "docs/formats.md").read_text("utf-8"))
    assert len(recipes) == 2
    for graph in MULTI:
        sage_graph = Graph(list(graph.edges), multiedges=True, loops=True)
        assert is_same(as_multigraph(sage_graph), graph)
        for recipe in recipes:
            exec(recipe, {"G": sage_graph})
            assert are_same(read(tmp_path, capsys.readouterr().out), [graph])
    assert sgon_sat.solve(Graph(2 * [(0, 1), (1, 2), (2, 3), (3, 0)], multiedges=True)).sgon == 4
    assert as_multigraph(Graph([(0, 1, 3), (1, 2, 1)]), "length").m == 4
    with pytest.raises(sgon_sat.InputError, match="directed"):
        as_multigraph(Graph([(0, 1)]).to_directed())
