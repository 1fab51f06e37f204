"""A sweep is a morphism with no more degree than it has chips, and each heuristic finds what it is for."""

import random

import pytest
from fuzz import relabelled
from helpers import SMALL, hopeless_graph, random_graphs
from thin_graphs import THIN, tree_of_triangles

from sgon_sat import kernel
from sgon_sat.core.checker import check
from sgon_sat.core.morphism import build_morphism
from sgon_sat.core.tuple_checker import check_tuple
from sgon_sat.graph.families import generate
from sgon_sat.invariants.sgon.sweeps.sweeps import network_of, tuple_of

pytestmark = pytest.mark.skipif(not kernel.is_built(), reason="needs the kernel")

MANY = 10**8
METHODS = {
    "beam": lambda net, n, rng: net.beams(rng.randint(1, 4), MANY, [], [], MANY, 0, 2)[1],
    "guided": lambda net, n, rng: net.beams(2, MANY, net.annealed_side(n // 2, 2000, 0), [], MANY, 0, 1)[0],
    "cut": lambda net, n, rng: net.beams(1, MANY, [], net.least_separator(MANY, 0), MANY, 0, 1)[0],
    "centre": lambda net, n, rng: net.beams(1, MANY, [], net.annealed_centre(4, 2000, 0), MANY, 0, 1)[0],
    "thin": lambda net, n, rng: net.thin(rng.randint(3, 7), 50, 0)[0],
    "greedy": lambda net, n, rng: net.greedy(rng.randrange(n), rng.random() < 0.5, MANY),
    "order": lambda net, n, rng: net.in_order(rng.sample(range(n), n), MANY),
}


@pytest.mark.parametrize("method", METHODS)
def test_a_sweep_needs_no_more_degree_than_it_has_chips(method):
    found = 0
    for graph, rng in random_graphs(150, 20):
        if sweep := METHODS[method](network_of(graph), graph.n, rng):
            assert check(graph, build_morphism(graph, tuple_of(graph, sweep))) <= sweep[0], graph
            found += 1
    assert found > 90


def test_backtracking_mostly_reaches_the_value_and_never_less():
    reached = 0
    for graph, sgon in SMALL.values():
        reached += bool(network_of(graph).thin(sgon, 300, 0)[0])
        assert sgon == 1 or not network_of(graph).thin(sgon - 1, 50, 0)[0]
    assert reached > 0.85 * len(SMALL)


@pytest.mark.parametrize(("name", "sgon"), list(zip(THIN, (3, 4, 4, 3, 3), strict=True)))
def test_backtracking_sweeps_long_thin_graphs(name, sgon):
    graph = relabelled(THIN[name](600), random.Random(0))
    assert check_tuple(graph, tuple_of(graph, network_of(graph).thin(sgon, 500, 0)[0])) == sgon


def test_the_branches_of_a_tree_like_graph_share_their_chips():
    graph = tree_of_triangles(500)
    assert check_tuple(graph, tuple_of(graph, network_of(graph).greedy(0, True, MANY))) <= 8


@pytest.mark.parametrize(("graph", "sgon"), [(generate("grid", 20, 20), 20), (generate("torus", 12, 12), 24)])
def test_a_least_cut_starts_the_sweep_of_a_mesh(graph, sgon):
    net = network_of(relabelled(graph, random.Random(0)))
    assert any(net.beams(1, sgon, [], net.least_separator(sgon, seed), 10**6, 0, 1)[0] for seed in range(40))


def test_annealing_beats_an_independent_set():
    net = network_of(hopeless_graph())  # its independent sets leave about 190 vertices
    assert net.beams(1, 175, [], net.annealed_centre(12, 2 * 10**6, 0), 10**6, 0, 1)[0]


def test_a_beam_on_a_large_graph_undoes_its_purchases():
    graph = generate("random-regular", 3, 400)
    net = network_of(graph)
    sweep = net.beams(2, MANY, net.annealed_side(200, 10**6, 0), [], MANY, 0, 1)[0]
    assert check_tuple(graph, tuple_of(graph, sweep)) <= sweep[0] <= 60
