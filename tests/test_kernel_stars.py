"""The star search and its checker, each against a plain enumeration; and the spectrum."""

import json
import random
from functools import cache
from itertools import combinations, product
from math import ceil, floor

import networkx as nx
import numpy as np
import pytest
from helpers import ROOT, answered, ask, solved
from star_counts import count, least_count

from sgon_sat import kernel
from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.lending import check_evidence
from sgon_sat.evidence.spectrum import UNIT, lies_between
from sgon_sat.evidence.stars import has_star, rooms
from sgon_sat.evidence.verdict import verify_certificate
from sgon_sat.graph.bitsets import members
from sgon_sat.graph.families import complete_bipartite, generate, hypercube, paley, rook
from sgon_sat.graph.tuples import closed_form_degree
from sgon_sat.invariants.sgon.bounds import spectrum
from sgon_sat.invariants.sgon.bounds.spectral import spectral_bound
from sgon_sat.invariants.sgon.centre.engine import CentreEngine
from sgon_sat.invariants.sgon.stars import search as uncompiled
from sgon_sat.invariants.sgon.stars.by_size import SizeEngine
from sgon_sat.invariants.sgon.sweeps.sweeps import heuristics
from sgon_sat.options import Options
from sgon_sat.search.engine import Witness


def of_networkx(graph, rng=None):
    vertices = list(graph)
    (rng or random.Random(0)).shuffle(vertices)
    number = {v: i for i, v in enumerate(vertices)}
    return Multigraph.numbered(len(number), [(number[u], number[v]) for u, v in graph.edges()])


def related(things, are_adjacent):
    things = list(things)
    pairs = combinations(range(len(things)), 2)
    return of_networkx(nx.Graph((i, j) for i, j in pairs if are_adjacent(things[i], things[j])))


def simple_graph(rng, most):
    """Random, or a circulant, a product, a graph with twins, or cliques that are loosely joined."""

    def gnp(n):
        return nx.gnp_random_graph(n, rng.uniform(0.25, 0.8), rng)

    while True:
        n, a = rng.randint(most // 2, most), rng.randint(2, 4)
        match rng.randrange(6):
            case 0 | 1:
                graph = gnp(n)
            case 2:
                graph = nx.circulant_graph(n, rng.sample(range(1, n // 2 + 1), min(a, n // 2)))
            case 3:
                times = rng.choice([nx.cartesian_product, nx.tensor_product, nx.strong_product])
                graph = times(gnp(most // a), rng.choice([nx.complete_graph, nx.path_graph])(a))
            case 4:
                graph = nx.lexicographic_product(
                    gnp(most // 2), rng.choice([nx.path_graph, nx.empty_graph])(2)
                )
            case _:
                graph = nx.caveman_graph(most // (a + 1), a + 1)
                graph.add_edges_from(rng.sample(list(graph), 2) for _ in range(rng.randint(2, most)))
        if len(graph) > 2 and nx.is_connected(graph):
            return of_networkx(graph, rng)


def multigraph(rng, most):
    graph = simple_graph(rng, most)
    more = rng.choices(graph.edges, k=rng.choice([0, 0, 1, 5]))
    loops = [(v, v) for v in rng.choices(range(graph.n), k=rng.choice([0, 0, 1, 3]))]
    return Multigraph.numbered(graph.n, [*graph.edges, *more, *loops])


@cache
def small_cases():
    """A graph, the size of its pieces, and the least count."""
    cases = []
    for seed in range(100):
        rng = random.Random(seed)
        graph, largest = simple_graph(rng, 10), rng.randint(1, 5)
        cases.append((graph, largest, least_count(graph, largest)))
    for code in (
        "16 12 62 64 63 03 05 35",  # its best star has a triangle that touches another piece
        "96 97 93 92 40 46 42 45 81 80 85 87 31 37 36 26 20 50 51 71",  # it needs each stabiliser
    ):
        edges = [(int(u), int(v)) for u, v in code.split()]
        graph = Multigraph.numbered(1 + max(map(max, edges)), edges)
        cases.append((graph, 4, least_count(graph, 4)))
    return cases


def searched(graph, k, room, automorphisms, cases=5, steps=50, module=None):
    adjacent = [sum(1 << u for u in around) for around in graph.neighbours]
    search = (module or kernel.load(uncompiled.__name__, graph.n)).StarSearch(
        adjacent, k, room, automorphisms, cases
    )
    for case in range(search.cases):
        while not (outcome := search.advance(case, steps))[0]:
            pass
        if outcome[1] is not None:
            return [list(members(piece)) for piece in outcome[1]]
    return None


def test_the_search_finds_the_least_count():
    for graph, largest, least in small_cases():
        for group in ([], kernel.automorphisms(graph)):
            assert searched(graph, least - 1, [graph.n] * largest, group) is None
            pieces = searched(graph, least, [graph.n] * largest, group)
            assert pieces is not None
            assert count(graph, pieces) == least


def test_an_independent_set_may_fill_the_room():
    square = Multigraph.numbered(4, [(0, 1), (1, 2), (2, 3), (3, 0)])
    assert searched(square, 2, [2, 2], []) is not None


def test_compiled_and_uncompiled_agree():
    for graph, largest, least in small_cases()[::3]:
        for k in (least - 1, least):
            about = graph, k, [graph.n] * largest, kernel.automorphisms(graph)
            assert searched(*about, module=uncompiled) == searched(*about)
        assert spectrum.laplacian_range(graph, UNIT) == heuristics.laplacian_range(graph, UNIT)


def test_the_checker_finds_the_least_count():
    for graph, largest, least in small_cases():
        for group in ([], kernel.automorphisms(graph)):
            answers = [has_star(graph, k, [graph.n] * largest, group) for k in (least - 1, least)]
            assert answers == [False, True]


def test_on_larger_graphs_both_find_every_star_that_annealing_or_the_other_does():
    for seed in range(30):
        rng = random.Random(seed)
        graph = simple_graph(rng, 20)
        group, room = kernel.automorphisms(graph), [graph.n] * rng.randint(2, 4)
        least = next(k for k in range(graph.n + 1) if searched(graph, k, room, []) is not None)
        assert searched(graph, least, room, group) is not None
        assert [has_star(graph, k, room, group) for k in (least - 1, least)] == [False, True]
        annealer = heuristics.Annealer(graph, seed)
        annealer.run(20_000)
        assert max(map(len, annealer.pieces)) > len(room) or least <= annealer.degree


def test_the_spectrum_is_true_and_close():
    for seed in range(40):
        graph = multigraph(random.Random(seed), 30)
        matrix = nx.to_numpy_array(nx.Graph(list(graph.bundles)))
        _, second, *_, last = np.linalg.eigvalsh(np.diag(matrix.sum(0)) - matrix) * UNIT
        low, high = heuristics.laplacian_range(Multigraph(graph.names, tuple(graph.bundles)), UNIT)
        assert second - 1.1 < low < second - 1e-6
        assert last + 1e-6 < high < last + 1.1
        assert lies_between(graph, low, high)
        assert not lies_between(graph, floor(second + 1e-6) + 1, high)
        assert not lies_between(graph, low, ceil(last - 1e-6) - 1)


@pytest.mark.parametrize("error", [0.002, 0.1, 1.4])
def test_a_false_guess_at_the_spectrum_is_not_believed(error, monkeypatch):
    """The positive eigenvalues of Petersen's graph are 2 and 5."""
    monkeypatch.setattr(
        spectrum.Tridiagonal, "eigenvalue", lambda _, i, __: 2 + error if i == 1 else 5 - error
    )
    low, high = spectrum.laplacian_range(generate("petersen"), 1024)
    assert 0 <= low < 2 * 1024 and high > 5 * 1024


def test_the_spectral_bound_is_accepted_however_its_fractions_cancel():
    for seed in range(300):
        graph = multigraph(random.Random(seed), 24)
        (bound,) = spectral_bound(graph)
        assert check_evidence(bound.evidence, graph, degree=3 * graph.n).value == bound.k + 1


def test_the_spectrum_lemma_holds_for_every_set():
    graphs = [simple_graph(random.Random(seed), 10) for seed in range(10)]
    for graph in (*graphs, hypercube(3), rook(3, 3), complete_bipartite(4, 4)):
        bounds, whole = heuristics.laplacian_range(graph, UNIT), nx.Graph(graph.edges)
        room = rooms(graph, graph.m, *bounds)
        for size in range(1, graph.n + 1):
            for subset in map(set, combinations(range(graph.n), size)):
                width = sum((u in subset) != (v in subset) for u, v in graph.edges)
                assert 2 * size > graph.n or size <= len(rooms(graph, width, *bounds))
                most = max(len(subset & whole[v].keys()) for v in subset)
                assert most >= len(room) or size <= room[most]


def star_verdict(graph, k, **options):
    centre = CentreEngine(graph, Options(), Effort())
    return answered(SizeEngine(graph, Options(**options), centre, graph).question(k))


def star_answer(graph, k):
    if isinstance(verdict := star_verdict(graph, k), Witness):
        assert closed_form_degree(graph, verdict.found) <= k
        return "yes"
    return verdict.reason.partition(" ruled")[0]


def test_the_engine_agrees_with_the_centre_search():
    """Which gets the questions that the count leaves open."""
    refuters = set()
    for seed in range(150):
        graph = multigraph(random.Random(seed), 18)
        sgon = solved(graph, without="stars").sgon
        assert star_answer(graph, sgon) == "yes"
        refuters.add(star_answer(graph, sgon - 1))
    assert "yes" not in refuters
    assert refuters >= {"the star search", "look-ahead"}


def queens(n):
    def attack(a, b):
        return a[0] == b[0] or a[1] == b[1] or abs(a[0] - b[0]) == abs(a[1] - b[1])

    return related(product(range(n), repeat=2), attack)


def kneser(n, k):
    return related(map(set, combinations(range(n), k)), set.isdisjoint)


@pytest.mark.parametrize(("graph", "sgon"), [(queens(8), 56), (kneser(9, 3), 56), (rook(7, 7), 42)])
def test_dense_graphs_are_solved_and_proved(graph, sgon):
    result = solved(graph, prove=True)
    verdict = verify_certificate(result.certificate)
    assert (result.sgon, verdict.lower, verdict.upper) == (sgon, sgon, sgon)
    assert "the star search" in result.lower_reason


def test_sets_of_several_words():
    graph = paley(137)  # its largest independent sets have 7 vertices
    assert ask(graph, 129) is None
    assert closed_form_degree(graph, ask(graph, 130)) == 130


def test_false_evidence_is_rejected():
    graph = rook(4, 4)
    evidence = star_verdict(graph, 11, prove=True).evidence
    assert check_evidence(evidence, graph, degree=16).value == 12
    low, high = evidence["spectrum"]
    for change, defect in [
        ({"value": 13}, "bound too high"),
        ({"spectrum": [low + 1, high]}, "false spectrum"),
        ({"spectrum": [low, high - 1]}, "false spectrum"),
        ({"spectrum": [low, 0]}, "false spectrum"),
        ({"spectrum": [low]}, "malformed"),
        ({"spectrum": [low, 9.5]}, "malformed"),
        ({"automorphisms": [[1, 0, *range(2, 16)]]}, "false automorphism"),
        ({"automorphisms": [[0] * 16]}, "malformed"),
        ({"automorphisms": [None]}, "malformed"),
    ]:
        with pytest.raises(CheckError, match=defect):
            check_evidence(evidence | change, graph, degree=16)


def test_the_sample_verifies():
    certificate = json.loads((ROOT / "tests" / "samples" / "stars.json").read_text())
    assert certificate["lower_bound"]["kind"] == "stars"
    assert verify_certificate(certificate)[:3] == (True, 30, 30)
