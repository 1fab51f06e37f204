"""The frozen formulas: they say what docs/stored.md says, and they never change."""

import hashlib
from itertools import combinations

import networkx as nx
import pytest
from helpers import INSTANCES, ROOT, SMALL, random_graphs, solved
from pysat.solvers import Cadical195

import sgon_sat
from sgon_sat.evidence.export import dimacs
from sgon_sat.evidence.kinds.refutation import FORMULAS
from sgon_sat.evidence.version1.bonds import bonds
from sgon_sat.evidence.version1.reduction import reduced


def has_model(name, graph, k):
    with Cadical195(bootstrap_with=FORMULAS[name](graph, k).clauses) as solver:
        return solver.solve()


def test_no_formula_refutes_the_true_value_and_the_tree_formula_refutes_one_less():
    for name, (graph, sgon) in SMALL.items():
        assert has_model("centre-1", graph, sgon) and has_model("tree-1", graph, sgon), name
        assert not has_model("tree-1", graph, sgon - 1), name


def test_the_formulas_agree_with_the_search_on_random_graphs():
    for graph, _ in random_graphs(60, 11):
        sgon = solved(graph).sgon
        assert has_model("centre-1", graph, sgon) and has_model("tree-1", graph, sgon), graph
        assert has_model("tree-1", graph, sgon + 1) and not has_model("tree-1", graph, sgon - 1), graph


def test_no_bond_is_missed():
    for graph, rng in random_graphs(80, 8):
        k, whole, expected = rng.randint(1, 7), nx.MultiGraph(list(graph.edges)), []
        for size in range(1, graph.n):
            for side in map(set, combinations(range(1, graph.n), size)):
                parts = whole.subgraph(side), whole.subgraph(set(whole) - side)
                if nx.cut_size(whole, side) <= k and all(map(nx.is_connected, parts)):
                    expected.append(sorted(side))
        assert sorted(map(sorted, bonds(graph, k))) == sorted(expected)


def test_the_reduced_graph_has_the_same_value_and_nothing_left_to_reduce():
    for name, (graph, sgon) in SMALL.items():
        small = reduced(graph)
        assert solved(small).sgon == sgon, name
        if small.n > 1:
            whole = nx.MultiGraph(list(small.edges))
            assert min(degree for _, degree in whole.degree) >= 3 and not nx.has_bridges(whole), name


@pytest.mark.parametrize(("name", "sgon"), [("centre-1", 5), ("tree-1", 4)])
def test_released_certificates_still_verify(name, sgon):
    """Never make these samples again. Users hold certificates like them."""
    verdict = sgon_sat.verify(ROOT / "tests" / "samples" / f"{name}.json")
    assert (verdict.lower, verdict.upper) == (sgon, sgon)
    assert f"the formula {name} " in verdict.message


@pytest.mark.parametrize(
    ("name", "digest"), [("centre-1", "112508ff4c01bf5d"), ("tree-1", "1db1d986ef601fb0")]
)
def test_released_formulas_are_unchanged(name, digest):
    """A stored proof may use any clause, by its number. A better formula needs a new name."""
    names = ["point", "one_loop", "dumbbell", "paper_figure_1", "k5", "grid3x4"]
    names += ["needs_index_3", "excess_depends_on_k"]
    graphs = [SMALL[name][0] for name in names] + [sgon_sat.read(INSTANCES / "core" / "petersen.graph")]
    text = "".join(line for graph in graphs for k in range(1, 6) for line in dimacs(FORMULAS[name](graph, k)))
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == digest
