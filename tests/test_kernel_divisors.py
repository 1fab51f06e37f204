"""The dichotomy, against the plain enumeration. It must find every class, and not just one."""

import random
from itertools import count, islice

import pytest
from helpers import INSTANCES, random_graphs, solved

import sgon_sat
from sgon_sat import kernel
from sgon_sat.core.divisor import check_divisor
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.subdivision import subdivided
from sgon_sat.graph.families import generate
from sgon_sat.invariants.dgon import dichotomy, local_search, search
from sgon_sat.invariants.dgon.all_divisors import AllDivisors
from sgon_sat.invariants.dgon.chip_graph import chip_graph
from sgon_sat.invariants.dgon.dichotomy import BurningQuestion, kernel_for
from sgon_sat.invariants.dgon.local_search import LocalSearch
from sgon_sat.options import Options
from sgon_sat.search.engine import Closed, settled


def classes(graph, k, rank=1, **options):
    return sorted(set(AllDivisors(graph, k, Options(invariant="dgon", rank=rank, **options))))


@pytest.mark.parametrize("rank, graphs, vertices", [(1, 300, 10), (2, 80, 7), (3, 30, 5)])
def test_every_optimal_class_is_found(rank, graphs, vertices, monkeypatch):
    for graph, rng in random_graphs(graphs, vertices, 12):
        monkeypatch.setattr(dichotomy, "SLICE", rng.choice([0, 30, 10**6]))
        graph = chip_graph(graph, reduce=rng.random() < 0.8).graph
        k = next(k for k in count(1) if classes(graph, k, rank))
        assert classes(graph, k - 1, rank, encoding="brute") == [], graph
        assert classes(graph, k, rank) == classes(graph, k, rank, encoding="brute"), graph


@pytest.mark.parametrize("name, k", [("cubic30", 7), ("quartic22", 9), ("icosahedron", 9)])
def test_the_number_of_classes_does_not_depend_on_the_numbering(name, k):
    graph, found = sgon_sat.read(INSTANCES / f"core/{name}.graph"), set()
    for seed in range(3):
        place = random.Random(seed).sample(range(graph.n), graph.n)
        found.add(
            len(classes(Multigraph(graph.names, tuple((place[u], place[v]) for u, v in graph.edges)), k))
        )
    assert len(found) == 1 and found != {0}


@pytest.mark.parametrize("beads", [22, 44, 180])
def test_sets_of_several_words(beads):
    """Two chips run along a chain of squares, and along no other way."""
    chain = Multigraph.numbered(beads + 1, [(v, v + 1) for v in range(beads)] * 2)
    graph = subdivided(chain, [2] * chain.m)
    assert solved(graph, invariant="dgon", bounds=False).value == 2


@pytest.mark.parametrize("rank, vertices", [(1, 9), (2, 6), (3, 5)])
def test_symmetry_loses_no_orbit_of_classes(rank, vertices):
    for graph, _ in random_graphs(150, vertices, 8):
        graph = chip_graph(graph, reduce=False).graph
        k = next(k for k in count(1) if classes(graph, k, rank))
        found = list(set(BurningQuestion(graph, k, rank, up_to_symmetry=True).divisors()))
        moved, automorphisms = AllDivisors(graph, k, Options()).moved, kernel.automorphisms(graph)
        for divisor in found:  # the list grows
            found += {moved(divisor, image) for image in automorphisms} - set(found)
        assert sorted(found) == classes(graph, k, rank), graph


def test_compiled_and_uncompiled_agree(monkeypatch):
    def work(graph, rank):
        k = next(k for k in count(1) if classes(graph, k, rank))
        walk = dichotomy.kernel_for(graph).Walk(graph, rank, 1)
        walk.start([rank] * graph.n)
        return list(BurningQuestion(graph, k, rank, up_to_symmetry=True).divisors()), walk.below(99, 300, 0.2)

    problems = [(graph, rng.randint(1, 2)) for graph, rng in random_graphs(20, 8, 10)]
    compiled = [work(*problem) for problem in problems]
    monkeypatch.setattr(dichotomy, "kernel_for", lambda graph: search)
    assert [work(*problem) for problem in problems] == compiled


def test_there_is_no_limit_on_vertices_or_chips():
    n = kernel.MOST_VERTICES + 1
    cycle = Multigraph.numbered(n, [(v, (v + 1) % n) for v in range(n)])
    assert settled(BurningQuestion(cycle, 1, 1), 0) == Closed("burning")
    assert kernel_for(cycle).Firing(cycle).reduced([0, 1, *[0] * (n - 3), 1], 0) == [2, *[0] * (n - 1)]
    point = Multigraph.numbered(1, [])
    assert [classes(point, k, 40_000) for k in (39_999, 40_000)] == [[], [(40_000,)]]


def found_by_local_search(graph, rank, steps):
    start = (rank + graph.betti_number,) + (0,) * (graph.n - 1)
    return filter(None, islice(LocalSearch(graph, rank, 0, start).steps(), steps))


def test_the_local_search_keeps_the_rank(monkeypatch):
    monkeypatch.setattr(local_search, "SLICE", 0)
    for graph, rng in random_graphs(60, 9):
        graph, rank = chip_graph(graph).graph, rng.randint(1, 3)
        for witness in found_by_local_search(graph, rank, 30):
            assert check_divisor(graph, witness.found, rank) == witness.degree


def ring(n):
    return Multigraph.numbered(n, [(v, (v + 1) % n) for v in range(n) for _ in range(1 + v % 2)])


@pytest.mark.parametrize(
    "graph, value",
    [
        (sgon_sat.read(INSTANCES / "hard/cubic50.graph"), 11),
        (generate("prism", 300), 4),
        (generate("grid", 7, 100), 7),
        (generate("grid", 20, 20), 20),
        (subdivided(generate("grid", 2, 100), [3] * 298), 2),
        (generate("circulant", 500, 1, 2), 10),  # here and in the ring, several chips cross an edge at once
        (ring(500), 4),
    ],
)
def test_the_local_search_finds_a_least_divisor_in_any_numbering(graph, value):
    place = random.Random(0).sample(range(graph.n), graph.n)
    graph = Multigraph(graph.names, tuple((place[u], place[v]) for u, v in graph.edges))
    best = next(witness for witness in found_by_local_search(graph, 1, 3000) if witness.degree <= value)
    assert check_divisor(graph, best.found) == value


def test_a_thin_graph_beyond_the_compiled_search_is_solved_and_proved():
    graph = generate("prism", kernel.MOST_VERTICES // 2 + 1)
    assert sgon_sat.verify(solved(graph, invariant="dgon", prove=True).certificate)[:3] == (True, 4, 4)


def test_two_jobs_agree():
    graph = sgon_sat.read(INSTANCES / "hard/cubic46.graph")
    assert solved(graph, invariant="dgon", jobs=2, bounds=False).value == 10
