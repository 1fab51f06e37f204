"""Families and named graphs, against networkx and the benchmark's files."""

from collections import Counter

import networkx as nx
import pytest
from helpers import INSTANCES, cli

from sgon_sat.core.errors import InputError
from sgon_sat.formats import read_graph
from sgon_sat.graph.families import NAMED, generate


def networkx(graph):
    result = nx.MultiGraph(graph.edges)
    result.add_nodes_from(range(graph.n))
    return result


KNOWN = {
    "complete 1": nx.complete_graph(1),
    "complete 5": nx.complete_graph(5),
    "complete_bipartite 2 4": nx.complete_bipartite_graph(2, 4),
    "path 4": nx.path_graph(4),
    "cycle 1": [(0, 0)],
    "cycle 2": [(0, 1), (0, 1)],
    "cycle 6": nx.cycle_graph(6),
    "banana 3": [(0, 1)] * 3,
    "wheel 5": nx.wheel_graph(6),
    "prism 5": nx.circular_ladder_graph(5),
    "grid 3 4": nx.grid_2d_graph(3, 4),
    "torus 3 4": nx.grid_2d_graph(3, 4, periodic=True),
    "rook 3 3": nx.line_graph(nx.complete_bipartite_graph(3, 3)),
    "hypercube 4": nx.hypercube_graph(4),
    "paley 13": nx.Graph(nx.paley_graph(13)),
    "Petersen": nx.petersen_graph(),
    "dodecahedron": nx.dodecahedral_graph(),
    "desargues": nx.desargues_graph(),
    "moebius-kantor": nx.moebius_kantor_graph(),
    "frucht": nx.frucht_graph(),
    "heawood": nx.heawood_graph(),
    "pappus": nx.pappus_graph(),
}


@pytest.mark.parametrize("call", KNOWN)
def test_it_is_the_graph_that_networkx_knows(call):
    name, *numbers = call.split()
    assert nx.is_isomorphic(networkx(generate(name, *map(int, numbers))), nx.MultiGraph(KNOWN[call]))


@pytest.mark.parametrize("name", NAMED)
def test_a_named_graph_is_simple_regular_connected_and_agrees_with_its_instance(name):
    graph = generate(name)
    assert (graph.loops, graph.parallel_edges, graph.unreachable_vertex()) == (0, 0, None)
    assert len(set(map(len, graph.neighbours))) == 1
    for path in INSTANCES.glob(f"*/{name.replace('-', '_')}.graph"):
        ours, theirs = nx.Graph(graph.edges), nx.Graph(read_graph(path).graph.edges)
        for invariant in (len, nx.number_of_edges, nx.girth, nx.wiener_index):
            assert invariant(ours) == invariant(theirs)


@pytest.mark.parametrize("family", ["random-regular", "random-regular-multigraph"])
@pytest.mark.parametrize(("d", "n"), [(0, 1), (1, 2), (2, 40), (3, 4), (3, 12), (4, 9), (8, 10)])
def test_a_random_graph_is_regular_connected_and_seeded(family, d, n):
    graphs = [generate(family, d, n, seed=seed) for seed in range(8)]
    assert graphs[3] == generate(family, d, n, seed=3)
    assert n <= 4 or len(set(graphs)) > 1
    for graph in graphs:
        degree = Counter(v for edge in graph.edges for v in edge)
        assert [degree[v] for v in range(n)] == [d] * n
        assert graph.unreachable_vertex() is None
        assert "multi" in family or graph.loops == graph.parallel_edges == 0


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("nonesuch", "choose from complete"),
        ("grid 3", "A B"),
        ("petersen 3", "no numbers"),
        ("cycle -1", "non-negative"),
        ("cycle 0", "needs a vertex"),
        ("paley 9", "prime"),
        ("random-regular 3 7", "even"),
        ("random-regular 4 4", "D < N"),
        ("random-regular 1 4", "connected"),
        ("complete 100000", "1,000,000 edges"),
        ("hypercube 1000000000000", "1,000,000 vertices"),
        ("torus 2000 2000", "1,000,000 vertices"),
    ],
)
def test_an_impossible_request_names_its_cause(call, cause):
    name, *numbers = call.split()
    with pytest.raises(InputError, match=cause):
        generate(name, *map(int, numbers))


def test_the_command_pipes_into_solve():
    assert "sgon = 4" in cli("solve", "-", input=cli("generate", "petersen").stdout).stdout


def test_the_command_writes_a_file_that_records_its_seed(tmp_path):
    path = tmp_path / "random.graph"
    assert cli("generate", "random-regular-multigraph", 3, 8, "--seed", 5, "-o", path).returncode == 0
    assert read_graph(path).graph == generate("random-regular-multigraph", 3, 8, seed=5)
    assert "--seed 5" in path.read_text()


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (("circulant", 8, 1, 4, 7), nx.circulant_graph(8, [1, 4])),
        (("queens", 2, 3), nx.complement(nx.Graph([(0, 5), (2, 3), (1, 1), (4, 4)]))),
        (("chain-of-loops", 2), nx.windmill_graph(2, 3)),
        (("chain-of-loops", 1, 2, 3), nx.cycle_graph(5)),
        (
            ("product", "complete", 3, "cycle", 4),
            nx.cartesian_product(nx.complete_graph(3), nx.cycle_graph(4)),
        ),
        (("product", "cube", "path", 2), nx.hypercube_graph(4)),
    ],
)
def test_the_further_families_are_what_networkx_has(words, expected):
    assert nx.is_isomorphic(nx.MultiGraph(generate(*words).edges), nx.MultiGraph(expected))


@pytest.mark.parametrize(
    "words", ["circulant 6 2", "circulant 6 6", "queens 3 x", "product cube", "product 3 cube"]
)
def test_bad_words_make_no_graph(words):
    with pytest.raises(InputError):
        generate(*(int(word) if word.isdigit() else word for word in words.split()))
