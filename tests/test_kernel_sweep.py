"""A sweep is a morphism with no more degree than it has chips, and each heuristic finds what it is for."""

import random
from itertools import islice

import pytest
from fuzz import relabelled
from fuzz_bounds import Interval
from helpers import SMALL, random_graphs
from thin_graphs import THIN, tree_of_triangles

from sgon_sat import kernel
from sgon_sat.core.morphism import build_morphism, check
from sgon_sat.core.tuple_checker import check_tuple
from sgon_sat.evidence.kinds.routing import UNIT
from sgon_sat.evidence.sums import routing_loads
from sgon_sat.graph.families import generate
from sgon_sat.graph.tuples import closed_form_degree, star_tuple
from sgon_sat.invariants.sgon.sweeps import heuristics as source
from sgon_sat.invariants.sgon.sweeps.sweep_search import SweepSearch
from sgon_sat.invariants.sgon.sweeps.sweeps import heuristics, tuple_of
from sgon_sat.kernel.heap import pop_least, push

MANY = 10**8


def beam(graph, rng, code=heuristics):
    return code.Beam(code.Network(graph), rng.randint(1, 4), MANY, MANY, 0).toward([])


def guided(graph, rng, code=heuristics, steps=2000):
    network = code.Network(graph)
    cut = code.SmallCut(network, graph.n // 2, steps, rng.randrange(100))
    cut.run(steps)
    return code.Beam(network, 2, MANY, MANY, 0).toward(cut.side)


def outward(graph, rng, code=heuristics):
    centre = rng.sample(range(graph.n), rng.randint(1, graph.n))
    return code.Beam(code.Network(graph), 1, MANY, MANY, 0).outward(centre)


def thin(graph, rng, code=heuristics):
    return backtracked(graph, rng.randint(3, 7), 50, code)


def greedy(graph, rng, code=heuristics):
    return code.greedy_sweep(code.Network(graph), rng.randrange(graph.n), rng.random() < 0.5, MANY)


def annealed(graph, rng, code=heuristics):
    annealer = code.Annealer(graph, rng.randrange(100))
    annealer.run(20_000)
    return annealer.degree, annealer.pieces


def routed(graph, rng, code=heuristics):
    lengths, everyone = [rng.randint(1, 9) for _ in graph.bundles], list(range(graph.n))
    return code.routed(code.Network(graph), lengths, 4, 1000, everyone, everyone)


def backtracked(graph, chips, effort, code=heuristics):
    return kernel.deeply(graph.n, code.Backtracking(code.Network(graph), 0).run, chips, effort)


SWEEPS = (beam, guided, outward, thin, greedy)


@pytest.mark.parametrize("method", SWEEPS)
def test_a_sweep_needs_no_more_degree_than_it_has_chips(method):
    found = 0
    for graph, rng in random_graphs(150, 20):
        if sweep := method(graph, rng):
            assert check(graph, build_morphism(graph, tuple_of(graph, sweep))) <= sweep[0], graph
            found += 1
    assert found > 90


@pytest.mark.parametrize("method", [*SWEEPS, annealed, routed])
def test_compiled_and_uncompiled_agree(method):
    for seed, (graph, _) in enumerate(random_graphs(10, 16)):
        assert method(graph, random.Random(seed)) == method(graph, random.Random(seed), source), graph


def test_backtracking_mostly_reaches_the_value_and_never_less():
    reached = 0
    for graph, sgon in SMALL.values():
        reached += bool(backtracked(graph, sgon, 300))
        assert sgon == 1 or not backtracked(graph, sgon - 1, 50)
    assert reached > 0.85 * len(SMALL)


@pytest.mark.parametrize(("name", "sgon"), list(zip(THIN, (3, 4, 4, 3, 3), strict=True)))
def test_backtracking_sweeps_long_thin_graphs(name, sgon):
    graph = relabelled(THIN[name](600), random.Random(0))
    assert check_tuple(graph, tuple_of(graph, backtracked(graph, sgon, 500))) == sgon


def test_the_branches_of_a_tree_like_graph_share_their_chips():
    graph = tree_of_triangles(500)
    sweep = heuristics.greedy_sweep(heuristics.Network(graph), 0, True, MANY)
    assert check_tuple(graph, tuple_of(graph, sweep)) <= 8


@pytest.mark.parametrize(("graph", "sgon"), [(generate("grid", 20, 20), 20), (generate("torus", 12, 12), 24)])
def test_a_least_cut_starts_the_sweep_of_a_mesh(graph, sgon):
    sweeps = SweepSearch(relabelled(graph, random.Random(0)), Interval(1, sgon + 1), 0)._from_cuts()
    assert any(sweep and sweep[0] == sgon for sweep in islice(sweeps, 400))


def test_a_beam_on_a_large_graph_undoes_its_purchases():
    graph = generate("random-regular", 3, 400)
    sweep = guided(graph, random.Random(0), steps=10**6)
    assert check_tuple(graph, tuple_of(graph, sweep)) <= sweep[0] <= 60


@pytest.mark.parametrize("kind", [heuristics.Annealer, heuristics.CentreAnnealer])
def test_the_annealer_knows_the_degree_of_its_star(kind):
    for graph, rng in random_graphs(150, 14, 25):
        annealer = kind(graph, rng.randrange(100))
        for _ in range(3):
            annealer.run(5000)
            assert annealer.degree == closed_form_degree(graph, star_tuple(graph, annealer.pieces))


def test_annealing_beats_an_independent_set():
    annealer = heuristics.Annealer(generate("random-regular", 6, 300), 0)  # they leave about 190 vertices
    annealer.run(2 * 10**6)
    assert annealer.degree <= 175


def test_the_loads_are_those_that_the_checker_finds():
    for graph, rng in random_graphs(50, 16):
        lengths, terminals = (
            [rng.randint(1, 9) for _ in graph.bundles],
            rng.sample(range(graph.n), graph.n // 2),
        )
        bundles = [(u, v, length) for (u, v), length in zip(graph.bundles, lengths, strict=True)]
        loads = routing_loads(graph.n, bundles, 5, UNIT, terminals)
        assert (
            heuristics.routed(heuristics.Network(graph), lengths, 5, UNIT, terminals, terminals)[0] == loads
        )


def test_the_heap_sorts():
    rng, heap = random.Random(0), []
    items = [rng.randint(-50, 50) for _ in range(200)]
    for item in items:
        push(heap, item)
    assert [pop_least(heap) for _ in items] == sorted(items)
