"""Graphs that a Python caller passes, and the lengths and genera that a graph carries."""

import pickle
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from helpers import plain_size

import sgon_sat
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.subdivision import with_paths
from sgon_sat.formats import ReadOptions, as_multigraph
from sgon_sat.formats.draft import draft_of_multigraph
from sgon_sat.formats.meaning import finished
from sgon_sat.formats.objects import draft_of

SQUARE = [(0, 1), (1, 2), (2, 3), (3, 0)]


def size(obj, weights=None):
    return plain_size(as_multigraph(obj, weights))


def test_labels_loops_and_parallel_edges_are_kept():
    edges = [((0, 1), "a"), ("a", (0, 1)), (frozenset(), "a"), ("a", "a")]
    for given in (edges, iter(edges), nx.MultiGraph(edges), [(u, v, None) for u, v in edges]):
        graph = as_multigraph(given)
        assert graph.names == ("(0, 1)", "a", "frozenset()")
        assert (graph.m, graph.loops, graph.parallel_edges) == (4, 1, 1)


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph, nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("labels", ["0123", range(4), [(0, 0), (0, 1), (1, 1), (1, 0)]], ids=str)
def test_the_views_of_networkx(kind, labels):
    graph = kind([(labels[u], labels[v]) for u, v in SQUARE * 2])
    for view in (graph, graph.edges, graph.edges(), graph.edges(data=True)):
        if graph.is_directed():
            with pytest.raises(InputError, match="directed"):
                as_multigraph(view)
        else:
            assert size(view) == size(graph.adj) == (4, 8 if graph.is_multigraph() else 4)


def test_the_edges_of_a_graph_keep_their_attributes_and_may_have_any_keys():
    graph = nx.MultiGraph([(0, 1, 7, {"length": 2}), (0, 1, "x", {"length": 3})])
    assert size(graph.edges) == size(graph) == (5, 5)
    assert sgon_sat.solve(nx.MultiGraph(SQUARE * 2).edges).sgon == 4


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (np.array([[0, 3], [3, 0]]), (2, 3)),
        (np.array([[0, 1], [1, 0]]), (2, 1)),
        (np.array([[0, 1], [2, 1]]), (3, 2)),
        (np.array(SQUARE), (4, 4)),
        (list(np.array(SQUARE)), (4, 4)),
        (np.array([[1, -1, 0], [-1, 3, -2], [0, -2, 2]]), (3, 3)),
        (nx.to_numpy_array(nx.MultiGraph(SQUARE * 2)), (4, 8)),
        ([[0, 1], [1, 2]], (3, 2)),
        ([(0, 1), (1, 0)], (2, 2)),
        ({"matrix": [[1, 1], [1, 1]]}, (2, 3)),
        ({"edges": [[1, 1], [1, 1]]}, (1, 2)),
        (nx.complete_bipartite_graph(2, 3), (5, 6)),
        (nx.hexagonal_lattice_graph(1, 1), (6, 6)),
    ],
)
def test_arrays_and_other_data(given, expected):
    assert size(given) == expected


def test_data_frames_sparse_matrices_and_igraph():
    pandas, igraph = pytest.importorskip("pandas"), pytest.importorskip("igraph")
    graph = nx.relabel_nodes(nx.MultiGraph(SQUARE * 2), dict(enumerate("abcd")))
    assert size(nx.to_pandas_edgelist(graph, edge_key="key")) == size(pandas.DataFrame(SQUARE * 2)) == (4, 8)
    assert as_multigraph(nx.to_pandas_adjacency(graph)).names == tuple("abcd")
    assert size(nx.to_pandas_adjacency(nx.MultiGraph(["uv"] * 3))) == (2, 3)
    assert size(igraph.Graph(SQUARE * 2)) == (4, 8)
    assert size(igraph.Graph(SQUARE, edge_attrs={"length": [2, 1, 1, 1]})) == (5, 5)
    with pytest.raises(InputError, match="directed"):
        as_multigraph(igraph.Graph(SQUARE, directed=True))
    with pytest.raises(InputError, match="may tell graphs apart"):
        as_multigraph(pandas.DataFrame({"curve": list("XXYY"), "from": [1, 2, 1, 1], "to": [2, 3, 2, 3]}))
    pytest.importorskip("scipy")
    assert size(nx.to_scipy_sparse_array(graph)) == size(nx.laplacian_matrix(graph)) == (4, 8)


def test_weights():
    weighted = nx.Graph([(0, 1, {"weight": 3})])
    assert [size(weighted, meaning) for meaning in ("multiplicity", "length", "ignore")] == [
        (2, 3),
        (4, 3),
        (2, 1),
    ]
    assert size([(0, 1, {"count": 2, "year": 1999})], "multiplicity=count") == (2, 2)
    cycle = as_multigraph(nx.MultiGraph([("e1.1", "b", {"length": 2}), ("e1.1", "b", {"length": 3})]))
    cycle = with_paths(cycle)
    assert (len(set(cycle.names)), cycle.m, cycle.parallel_edges) == (5, 5, 0)


def test_lengths_and_genera_are_delivered_as_data():
    curve = nx.MultiGraph([("a", "b", {"length": length}) for length in (3, 0.1, "3/2", Fraction(2, 7))])
    curve.nodes["b"]["genus"] = 2
    graph = finished(draft_of(curve, ReadOptions()), ReadOptions())
    assert graph.lengths == (3, Fraction(1, 10), Fraction(3, 2), Fraction(2, 7)) and graph.genera == (0, 2)
    assert pickle.loads(pickle.dumps(graph)) == graph != Multigraph(graph.names, graph.edges)
    assert finished(draft_of_multigraph(graph), ReadOptions()) == graph


def test_a_vertex_of_positive_genus_has_no_map_of_degree_one():
    class StableGraph:
        def genera(self):
            return [1, 0]

        def legs(self):
            return [[1], [2, 3, 4]]

        def edges(self):
            return [(1, 2)]

    assert sgon_sat.solve(StableGraph()).sgon == 2
    assert sgon_sat.solve(StableGraph(), invariant="dgon").value == 1


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (nx.Graph([(0, 1, {"weight": 3})]), 'weights="multiplicity"'),
        (nx.Graph([(0, 1, {"count": 3})]), "count '3'"),
        (nx.Graph([(0, 1, {"length": 3}), (1, 2)]), "has no length"),
        (nx.Graph([(0, 1, {"weight": 0})]), "weight '0'"),
        (np.array([[1, 1], [1, 1]]), "2 × 2"),
        (np.array([[0, 1], [1, 2]]), "2 × 2"),
        ([[0, 3], [3, 0]], "different graphs"),
        ({"edges": SQUARE, "directed": True}, "directed"),
        (nx.DiGraph(SQUARE).adj, "directed"),
        (nx.path_graph(3).degree, "a graph or its edges"),
        (nx.grid_2d_graph(2, 2).nodes, "a graph or its edges"),
        (nx.empty_graph(2), "not connected"),
        ([], "no vertices"),
        ([(1, "1")], "both be printed"),
        (["ab"], "an edge must be"),
        ("petersen.graph", "sgon_sat.read"),
        (None, "expected a graph"),
        (Multigraph(("a",), ((0, 1),)), "outside"),
    ],
)
def test_bad_graphs_name_their_cause(given, cause):
    with pytest.raises(InputError, match=cause):
        as_multigraph(given)
