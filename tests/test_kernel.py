"""Each rule of the centre search where it acts, against a definition or a search that does without it.

scripts/mutate.py makes each rule unsound in turn, and requires one of these tests to fail.
"""

import random
from itertools import permutations

import pytest
from fuzz import by_eager_search, random_multigraph, regular_multigraph, symmetric_multigraph
from helpers import INSTANCES, ask, random_graphs, solved
from naive import Naive, width
from planted import planted

import sgon_sat
from sgon_sat import kernel
from sgon_sat.backends.effort import Effort
from sgon_sat.backends.sat import PySat
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings.bond import BondModel
from sgon_sat.evidence import version1
from sgon_sat.graph import families
from sgon_sat.graph.bitsets import members, vertex_set
from sgon_sat.graph.bonds import list_bonds
from sgon_sat.graph.tuples import closed_form_degree
from sgon_sat.invariants.sgon.centre import engine
from sgon_sat.invariants.sgon.centre.leader_formula import tree_with_leader
from sgon_sat.invariants.sgon.centre.settings import Settings
from sgon_sat.options import TECHNIQUES, Options
from sgon_sat.search.engine import settled

EAGER = {"cases": 4, "symmetry_after": 0, "list_all_below": 1}  # so that the rules act on small graphs too
PLAIN = {"burning": False, "excess": False, "symmetry": False}


def seeded(make, count, *arguments):
    for seed in range(count):
        rng = random.Random(seed)
        yield make(rng, *arguments), rng


def a_case(graph, k, **values):
    return engine.search_for(graph, k, Settings(**values | {"cases": 1})).open(0)


def leaders(graph, k, **values):
    search, found = engine.search_for(graph, k, Settings(look_ahead=0, **values)), []
    for case in map(search.open, range(search.cases)):
        assert case.advance(10**15)
        found += map(as_frozenset, case.left)
    return found


def good_sides(graph, k):
    """By the definition."""
    degrees = sorted((max(2, sum(around.values())) for around in graph.neighbours), reverse=True)
    sides = list(map(as_frozenset, list_bonds(graph, k)))
    sides += [frozenset(range(graph.n)) - side for side in sides if 2 * len(side) == graph.n]
    return {side for side in sides if width(graph, side) * (graph.n - k) <= sum(degrees[:k]) * len(side)}


def orbits(sets, generators):
    found = list(sets)
    seen = set(found)
    for side in found:
        images = {frozenset(g[v] for v in side) for g in generators} - seen
        seen |= images
        found += images
    return seen


def degree_of(graph, tree):
    return closed_form_degree(graph, engine.alpha_of(graph, tree))


def masks(sides):
    return [vertex_set(side) for side in sides]


def as_frozenset(side):
    return frozenset(members(side))


@pytest.fixture(scope="module")
def centres():
    """Small graphs, each with the least degree under every centre that allows at most 7."""
    graphs = [g for g, _ in seeded(random_multigraph, 90, 8, 8)] + [
        g for g, _ in seeded(symmetric_multigraph, 20, 8)
    ]
    return [(graph, dict(Naive(graph, 7).centres())) for graph in graphs if graph.n > 1]


def test_the_lister_finds_the_sides_that_the_checker_does():
    for graph, rng in random_graphs(200, 18):
        k = rng.randint(1, 7)
        expected = sorted(vertex_set(side.vertices) for side in version1.bonds.small_sides(graph, k))
        assert sorted(list_bonds(graph, k, len(expected))) == expected, (graph, k)
        assert not expected or list_bonds(graph, k, len(expected) - 1) is None


def test_too_many_bonds_are_refused():
    with pytest.raises(InputError, match="more than 100,000 bonds"):
        BondModel(sgon_sat.read(INSTANCES / "frontier/foster.graph"), 14)


def test_a_fixed_centre_extends_exactly_when_some_indices_allow_it(centres):
    for graph, least in centres:
        cases = {k: a_case(graph, k, **EAGER) for k in range(1, 8)}
        for branches, degree in least.items():
            if degree <= 7:
                tree = cases[degree].extend(masks(branches), 0)
                assert tree and degree_of(graph, tree) <= degree, (graph, branches)
                assert cases[degree].may_have(masks(branches[::2])), (graph, branches)
            if degree > 1:
                assert not cases[min(degree - 1, 7)].extend(masks(branches), 0), (graph, branches)


@pytest.mark.parametrize(
    ("edges", "branches", "degree"),
    [
        # Two branches, each with a loop at the end of the edge between them. Raising it helps both.
        ([(0, 1), (2, 3), (1, 1), (3, 3), (1, 3), (0, 4), (2, 4), (4, 5)], [[0, 1], [2, 3]], 3),
        # One vertex of the bag, with an edge to each of three looped branches.
        ([(0, 1), (0, 2), (0, 3), (1, 1), (2, 2), (3, 3)], [[1], [2], [3]], 2),
    ],
)
def test_one_raise_serves_several_branches(edges, branches, degree):
    graph = Multigraph.numbered(max(map(max, edges)) + 1, edges)
    assert dict(Naive(graph, 6).centres())[tuple(map(frozenset, branches))] == degree
    assert a_case(graph, degree).extend(masks(branches), 0)


def test_look_ahead_completes_a_branch_exactly_when_some_centre_has_it(centres):
    for graph, least in centres:
        best = {}
        for branches, degree in least.items():
            for side in branches:
                for most in range(max((len(b) for b in branches if b != side), default=1), graph.n // 2 + 1):
                    best[side, most] = min(degree, best.get((side, most), 8))
        cases = {k: a_case(graph, k, **EAGER) for k in range(1, 8)}
        for (side, most), degree in best.items():
            assert degree > 7 or cases[degree].extend(masks([side]), most), (graph, side, most)
            assert degree == 1 or not cases[degree - 1].extend(masks([side]), most), (graph, side, most)


def test_every_true_centre_has_a_leader_that_allows_its_other_branches(centres):
    tried = 0
    for graph, least in centres:
        for k in range(1, min(8, sum(graph.least_index))):
            found, case = set(leaders(graph, k)), a_case(graph, k)
            for branches in (branches for branches, degree in least.items() if degree <= k):
                assert found & set(branches), (graph, k, branches)
                leader = max(found & set(branches), key=len)
                owed = [sum(graph.neighbours[v].get(u, 0) for u in leader) for v in range(graph.n)]
                others = {
                    b for b in branches if b != leader and any(owed[v] < graph.least_index[v] for v in b)
                }
                assert others <= set(map(as_frozenset, case.partners(vertex_set(leader)))), (
                    graph,
                    k,
                    branches,
                )
                tried += 1
    assert tried > 1000


def test_the_leaders_are_the_good_sides():
    graphs = [*seeded(regular_multigraph, 150, 40), *seeded(random_multigraph, 150, 30, 25)]
    for graph, rng in graphs:
        k = min(rng.randint(3, 8), graph.n)
        found = leaders(graph, k, symmetry=False, cases=rng.choice([1, 8]))
        assert sorted(masks(found)) == sorted(masks(good_sides(graph, k))), (graph, k)


def test_under_symmetry_every_orbit_of_good_sides_keeps_a_leader():
    saved = 0
    for graph, rng in seeded(symmetric_multigraph, 200, 20):
        k = min(rng.randint(4, 9), graph.n)
        found, good = leaders(graph, k, cases=4), good_sides(graph, k)
        assert orbits(found, kernel.automorphisms(graph)) == good, (graph, k)
        saved += 2 * len(found) < len(good)
    assert saved > 50


@pytest.mark.parametrize("make", [random_multigraph, regular_multigraph, symmetric_multigraph])
def test_fires_excess_and_symmetry_lose_no_centre_of_any_branch(make):
    answers = []
    for graph, rng in seeded(make, 120, 20):
        k = solved(graph).sgon + rng.choice([0, 0, 1])
        eager, plain = a_case(graph, k, **EAGER), a_case(graph, k, **PLAIN)
        sides = list_bonds(graph, k)
        for side in rng.sample(sides, min(25, len(sides))):
            most = rng.randint(1, graph.n // 2)
            answers.append(bool(plain.extend([side], most)))
            assert bool(eager.extend([side], most)) == answers[-1], (graph, k, side, most)
    assert 200 < sum(answers) < len(answers) - 200


def test_the_automorphisms_generate_the_whole_group():
    for graph, _ in seeded(symmetric_multigraph, 60, 6):
        edges = {
            pair: (count, *(graph.least_index[v] for v in pair)) for pair, count in graph.bundles.items()
        }
        edges |= {(v, u): (count, b, a) for (u, v), (count, a, b) in edges.items()}
        group = {
            g
            for g in permutations(range(graph.n))
            if all(edges.get((g[u], g[v])) == kind for (u, v), kind in edges.items())
        }
        generators, products = kernel.automorphisms(graph), [tuple(range(graph.n))]
        for product in products:
            products += {tuple(g[v] for v in product) for g in generators} - set(products)
        assert set(products) == group, graph


def test_a_map_that_only_keeps_the_refined_colours_is_no_automorphism():
    """Refinement stops once all colours differ. On this graph, it has then matched two vertices wrongly."""
    pairs = "89 04 07 36 58 15 27 68 39 37 49 04 56 12 12"
    graph = Multigraph.numbered(10, [(int(u), int(v)) for u, v in pairs.split()])
    for g in kernel.automorphisms(graph):
        assert all(graph.neighbours[g[u]].get(g[v]) == edges for (u, v), edges in graph.bundles.items())


def test_orbits_are_found_where_refinement_splits_nothing():
    """Two Latin square graphs of order 5, of which only the first comes from a group."""
    for square, count in (("01234 12340 23401 34012 40123", 25), ("01234 10342 23401 34120 42013", 12)):
        cells = [(i, j, symbol) for i, row in enumerate(square.split()) for j, symbol in enumerate(row)]
        edges = [
            (u, v) for v in range(25) for u in range(v) if any(map(lambda a, b: a == b, cells[u], cells[v]))
        ]
        generators = kernel.automorphisms(Multigraph.numbered(25, edges))
        assert all({tuple(sorted((g[u], g[v]))) for u, v in edges} == set(edges) for g in generators)
        assert max(len(orbits([frozenset([v])], generators)) for v in range(25)) == count


@pytest.mark.parametrize(
    ("count", "degrees", "nodes", "reached"), [(300, (2, 6), 12, 20), (20, (4, 8), 215, 280)]
)
def test_a_planted_morphism_is_found(count, degrees, nodes, reached):
    largest = 0
    for seed in range(count):
        rng = random.Random(seed)
        degree = rng.randint(*degrees)
        graph = planted(rng, degree, rng.randint(nodes // 3, nodes))
        alpha = ask(graph, degree)
        assert alpha and closed_form_degree(graph, alpha) <= degree, seed
        largest = max(largest, graph.n)
    assert largest >= reached


def test_every_no_is_confirmed_by_the_bond_encoding():
    for graph, _ in random_graphs(120, 12):
        below = solved(graph, reduce=False, bounds=False).sgon - 1
        assert below == 0 or PySat().open(BondModel(graph, below).formula).solve() is None, graph


@pytest.mark.parametrize("technique", TECHNIQUES)
def test_no_switch_changes_a_value(technique):
    for graph, rng in random_graphs(40, 14):
        assert solved(graph, without=[technique], bounds=rng.random() < 0.5).sgon == solved(graph).sgon, graph


def test_the_reason_says_who_closed_the_cases(monkeypatch):
    def reason(**options):
        question = engine.CentreEngine(
            families.generate("icosahedron"), Options(**options), Effort()
        ).question(8)
        return question.refutation([settled(question, case) for case in range(question.cases)]).reason

    assert reason().startswith("look-ahead ruled out")
    assert reason(without="probing").startswith("the SAT solver ruled out")
    monkeypatch.setattr(engine, "LOOK_AHEAD", 1)
    assert reason().startswith("look-ahead and the SAT solver ruled out")
    assert reason(prove=True).startswith("look-ahead ruled out")


def test_the_solver_finds_what_look_ahead_leaves_half_done(monkeypatch):
    values = [(graph, solved(graph).sgon) for graph, _ in seeded(regular_multigraph, 30, 12)]
    monkeypatch.setattr(engine, "LOOK_AHEAD", 1)
    assert all(ask(graph, k) and not ask(graph, k - 1) for graph, k in values)


def test_a_centre_that_fails_leaves_the_solver_those_with_more_branches():
    pairs = "31 05 54 22 05 35 15 23 05 35 35 35"
    graph = Multigraph.numbered(6, [(int(u), int(v)) for u, v in pairs.split()])
    case = a_case(graph, 4)
    assert tree_with_leader(graph, 4, case, 1 << 1, Options(), Effort())
    assert tree_with_leader(graph, 4, case, 1 << 4, Options(), Effort())


def test_slices_and_jobs_change_neither_the_trace_nor_the_value(monkeypatch):
    graph = sgon_sat.read(INSTANCES / "frontier/cubic70.graph")

    def trace():
        question = engine.CentreEngine(graph, Options(prove=True), Effort()).question(10)
        return [settled(question, case).proof for case in range(question.cases)]

    whole = trace()
    monkeypatch.setattr(engine, "SLICE", 1)
    assert trace() == whole and len(whole) > 1
    assert solved(graph, jobs=3, bounds=False).sgon == 11


def test_the_checker_accepts_every_trace():
    """It knows the rules, and none of this code."""
    makers = (random_multigraph, regular_multigraph, symmetric_multigraph)
    graphs = [graph for make in makers for graph, _ in seeded(make, 150, 24)]
    for graph in graphs + [planted(rng, rng.randint(3, 6), 12) for rng in map(random.Random, range(150))]:
        assert isinstance(value := by_eager_search(graph), int), (graph, value)
