import shutil
import subprocess

import networkx as nx
import pytest
from helpers import INSTANCES, ROOT, SMALL, cli, random_alpha, random_graphs, solved

import sgon_sat
from sgon_sat.evidence.certificate import check_certificate
from sgon_sat.invariants.sgon.certificate import make_certificate
from sgon_sat.invariants.sgon.pictures.decomposition import pace_td

SAMPLE = ROOT / "tests" / "samples" / "centre-1.json"


def width(text, n, edges):
    """Of a `.td` file, which must be a tree decomposition of this graph on 1..n."""
    header, *rows = (line.split() for line in text.splitlines() if not line.startswith("c"))
    bags = {row[1]: set(map(int, row[2:])) for row in rows if row[0] == "b"}
    links = [row for row in rows if row[0] != "b"]
    tree = nx.MultiGraph(links)
    tree.add_nodes_from(bags)
    largest = max(map(len, bags.values()))
    assert header == ["s", "td", str(len(bags)), str(largest), str(n)]
    assert nx.is_tree(tree) and set(tree) == {str(i + 1) for i in range(len(bags))}
    assert set().union(*bags.values()) == set(range(1, n + 1))
    assert all(any({u, v} <= bag for bag in bags.values()) for u, v in edges)
    assert all(nx.is_connected(tree.subgraph(a for a in bags if v in bags[a])) for v in range(1, n + 1))
    assert not any(bags[a] <= bags[b] or bags[b] <= bags[a] for a, b in links)
    return largest - 1


def test_the_width_is_at_most_the_degree():
    certificates = [solved(graph).certificate for graph, _ in SMALL.values()]
    certificates += [make_certificate(g, random_alpha(g, rng)) for g, rng in random_graphs(200, 12)]
    for checked in map(check_certificate, certificates):
        edges = [(u + 1, v + 1) for u, v in checked.graph.edges]
        assert width(pace_td(checked), checked.graph.n, edges) <= checked.degree


def test_vertices_that_are_named_by_numbers_keep_them(tmp_path):
    edges = [(3, 1), (1, 4), (4, 2), (2, 5)]
    sgon_sat.draw(sgon_sat.solve(edges).certificate, tmp_path / "path.td")
    assert width((tmp_path / "path.td").read_text(), 5, edges) == 1


def test_other_names_are_given_in_comments(tmp_path):
    sgon_sat.draw(sgon_sat.solve([("x", "y\nz"), ("y\nz", "w")]).certificate, tmp_path / "path.td")
    text = (tmp_path / "path.td").read_text()
    assert "c vertex 1 is x\nc vertex 2 is y\\nz\nc vertex 3 is w\n" in text
    assert width(text, 3, [(1, 2), (2, 3)]) == 1


@pytest.mark.skipif(not shutil.which("td-validate"), reason="td-validate is not installed")
def test_td_validate_accepts_the_file(tmp_path):
    assert cli("draw", SAMPLE, "-o", tmp_path / "h.td").returncode == 0
    lines = (INSTANCES / "core" / "heawood.graph").read_text().splitlines(keepends=True)
    (tmp_path / "h.gr").write_text("".join(line for line in lines if line[0] != "c"))  # it misreads "c word"
    run = subprocess.run(["td-validate", "h.gr", "h.td"], cwd=tmp_path)
    assert run.returncode == 0
