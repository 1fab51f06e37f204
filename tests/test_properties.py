"""Facts that hold for every graph, tried on seeded random ones."""

import pytest
from fuzz import relabelled
from helpers import SMALL, random_alpha, random_graphs, solved

from sgon_sat.core.morphism import build_morphism, check
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph import reductions
from sgon_sat.graph.bitsets import members, vertex_set
from sgon_sat.graph.bonds import list_bonds
from sgon_sat.graph.tuples import closed_form_degree
from sgon_sat.invariants.sgon.bounds.lower import connectivity_bound, minor_bound
from sgon_sat.invariants.sgon.sweeps.upper import distance_path, vertex_cover_star


def degree(graph, alpha):
    return check(graph, build_morphism(graph, alpha))


def refined(graph, rng, steps):
    n, edges = graph.n, list(graph.edges)
    for new in range(n, n + steps):
        if edges and rng.random() < 0.5:
            u, v = edges.pop(rng.randrange(len(edges)))
            edges += [(u, new), (new, v)]
        else:
            edges.append((rng.randrange(new), new))
    return Multigraph.numbered(n + steps, edges)


@pytest.mark.parametrize("reduce", [True, False])
def test_the_value_survives_relabelling_and_refining(reduce):
    for graph, rng in random_graphs(150, 10):
        variants = [relabelled(graph, rng), relabelled(refined(graph, rng, 5), rng)]
        assert [solved(g, reduce=reduce).sgon for g in variants] == 2 * [solved(graph).sgon], graph


def test_the_closed_form_is_the_checkers_degree():
    for graph, rng in random_graphs(600, 9):
        alpha = random_alpha(graph, rng)
        assert closed_form_degree(graph, alpha) == degree(graph, alpha), (graph, alpha)


@pytest.mark.parametrize(
    "step",
    [
        reductions.contract_bridges,
        reductions.suppress_degree_two,
        reductions.drop_extra_loops,
        reductions.reduce,
    ],
)
def test_lifting_never_raises_the_degree(step):
    shrunk = 0
    for graph, rng in random_graphs(400, 8):
        graph = relabelled(refined(graph, rng, rng.randrange(6)), rng)
        reduction = step(graph)
        alpha = random_alpha(reduction.graph, rng)
        lifted = reduction.lift(alpha)
        assert set(lifted.f) == set(range(lifted.nodes))
        assert degree(graph, lifted) <= degree(reduction.graph, alpha), (graph, alpha)
        shrunk += reduction.graph.m < graph.m
    assert shrunk > 20


def test_a_reduced_graph_cannot_be_reduced_further():
    for graph, rng in random_graphs(300, 10):
        once = reductions.reduce(refined(graph, rng, 4)).graph
        assert reductions.reduce(once).graph.m == once.m


def test_the_cheap_bounds_enclose_the_value():
    tight = 0
    for name, (graph, sgon) in SMALL.items():
        lower = max(minor_bound(graph, graph, None).k + 1, connectivity_bound(graph))
        assert lower <= sgon, name
        tight += lower == sgon
        for witness in (vertex_cover_star, distance_path):
            assert degree(graph, witness(graph)) >= sgon, name
    assert tight > 50


def test_the_listed_bonds_are_those_of_the_definition():
    def is_connected(graph, vertices):
        number = {v: i for i, v in enumerate(vertices)}
        edges = [(number[u], number[v]) for u, v in graph.edges if u in number and v in number]
        return Multigraph.numbered(len(number), edges).unreachable_vertex() is None

    for graph, rng in random_graphs(200, 9):
        k, expected = rng.randint(1, 8), []
        for side in range(2, 1 << graph.n, 2):
            inside = list(members(side))
            outside = [v for v in range(graph.n) if v not in inside]
            width = sum((u in inside) != (v in inside) for u, v in graph.edges)
            if width <= k and is_connected(graph, inside) and is_connected(graph, outside):
                expected.append(vertex_set(min(inside, outside, key=len)))
        assert sorted(list_bonds(graph, k)) == sorted(expected), (graph, k)


def test_a_deep_graph_needs_no_recursion():
    long = Multigraph.numbered(5000, [(i, i + 1) for i in range(4999)] + [(0, 2500), (1000, 3000), (0, 0)])
    assert solved(long).sgon == solved(reductions.reduce(long).graph).sgon == 2
