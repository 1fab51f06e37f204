"""Values of dgon: published ones, and each engine, bound and proof against the plain enumeration."""

import json
from itertools import combinations, combinations_with_replacement, product

import pytest
from helpers import INSTANCES, ROOT, random_graphs, solved, table

import sgon_sat
from sgon_sat import kernel
from sgon_sat.backends.effort import Effort
from sgon_sat.core.divisor import check_divisor
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.divisors import chip_cases
from sgon_sat.evidence.divisors.firing1 import refute
from sgon_sat.graph.bonds import Side
from sgon_sat.graph.families import generate
from sgon_sat.invariants.dgon.dichotomy import kernel_for
from sgon_sat.invariants.dgon.every_divisor import every_class
from sgon_sat.invariants.dgon.free_chips import FreeChipsQuestion
from sgon_sat.options import Options
from sgon_sat.search.engine import Witness
from sgon_sat.search.steps import Search

K5 = Multigraph.numbered(5, combinations(range(5), 2))
PUBLISHED = {row["name"]: row for row in table("dgon.tsv")}


def published(name):
    edges = [tuple(int(v) - 1 for v in edge.split("-")) for edge in PUBLISHED[name]["edges"].split()]
    return Multigraph.numbered(int(PUBLISHED[name]["n"]), edges)


def dgon(graph, **options):
    return solved(graph, invariant="dgon", **options).value


def small_cases():
    # One of its classes is lost if the leader may burn.
    yield (
        Multigraph.numbered(6, [(4, 2), (1, 3), (1, 3), (4, 1), (5, 0), (5, 2), (3, 0), (2, 4), (0, 5)]),
        1,
        3,
    )
    for rank, graphs, vertices in ((1, 150, 9), (2, 50, 6), (3, 20, 5)):
        for graph, _ in random_graphs(graphs, vertices, 10):
            yield graph, rank, dgon(graph, rank=rank, encoding="brute", bounds=False, reduce=False)


@pytest.fixture(scope="module")
def cases():
    return list(small_cases())


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_values(name):
    assert dgon(published(name)) == int(PUBLISHED[name]["dgon"])


@pytest.mark.parametrize("options", [{}, {"without": "probing"}, {"encoding": "brute"}])
def test_the_gonality_sequence_of_k5_and_the_fall_of_the_tricycle(options):
    assert [dgon(K5, rank=rank, **options) for rank in range(1, 8)] == [4, 5, 8, 9, 10, 12, 13]
    assert [dgon(published("tricycle"), subdivide=k, **options) for k in (1, 2)] == [6, 5]


@pytest.mark.parametrize("options", [{}, {"bounds": False}, {"bounds": False, "without": "probing"}])
def test_the_search_agrees_with_the_enumeration(cases, options):
    for graph, rank, value in cases:
        assert dgon(graph, rank=rank, **options) == value, (graph, rank)


def test_the_proof_refutes_all_that_is_false_and_nothing_that_is_true(cases):
    for graph, rank, value in cases:
        automorphisms = kernel.automorphisms(graph)
        refute(graph, value - 1, rank, automorphisms)
        with pytest.raises(CheckError, match="bound too high"):
            refute(graph, value, rank, automorphisms)


def reduced(graph, divisor):
    return tuple(kernel_for(graph).Firing(graph).reduced(divisor, 0))


def test_the_proof_meets_every_optimal_class(cases, monkeypatch):
    """An unsound rule loses a class long before it loses them all."""
    met, obstacle = set(), chip_cases.ChipCases._obstacle

    def noting(self, divisor, q, paid):
        if (q := obstacle(self, divisor, q, paid)) < 0:
            met.add(tuple(divisor.chips))
        return max(q, 0)

    monkeypatch.setattr(chip_cases.ChipCases, "_obstacle", noting)
    for graph, rank, value in cases:
        met.clear()
        chip_cases.refute_divisors(graph, value, rank, [])
        assert {reduced(graph, chips) for chips in met} == set(every_class(graph, value, rank)), graph


def test_the_clauses_lose_no_placement_and_the_leaders_no_class(cases):
    for graph, rank, value in cases[:151]:
        question, met = FreeChipsQuestion(graph, value, Options(invariant="dgon"), Effort()), set()
        for case, leader in enumerate(question._leaders):
            cover = Side(graph, leader).edges_from if leader else dict.fromkeys(range(graph.n), 1)
            if (free := value - sum(cover.values())) >= 0:
                placements = combinations_with_replacement(range(graph.n), free)
                divisors = ([cover.get(v, 0) + more.count(v) for v in range(graph.n)] for more in placements)
                good = {reduced(graph, chips) for chips in divisors if question._lack(chips, leader) is None}
                assert isinstance(question.settle(case), Witness) == bool(good), graph
                met |= good
        assert met == set(every_class(graph, value, rank)), graph


def test_the_proof_contracts_bridges_and_still_uses_symmetry():
    cube = generate("hypercube", 3)
    tails = [(v, v + 8) for v in range(24)]
    hairy = Multigraph.numbered(32, [*cube.edges, *tails])
    counts = [refute(g, 3, 1, maps) for g in (cube, hairy) for maps in ([], kernel.automorphisms(g))]
    assert counts[0] == counts[2] == 8 and counts[1] < 8 and counts[3] < 8


def test_every_answer_can_be_verified(cases):
    kinds = set()
    for graph, rank, value in cases[::3]:
        result = solved(graph, invariant="dgon", rank=rank, prove=True)
        assert sgon_sat.verify(result.certificate, graph)[:3] == (True, value, value)
        kinds.add(result.evidence["kind"])
    assert kinds >= {"genus", "scramble", "firing"}


def test_the_checker_agrees_with_the_definition_of_rank():
    """Equivalence is decided here by the Laplacian's lattice, with no firing."""
    graph = Multigraph.numbered(4, [(0, 1), (0, 1), (1, 2), (2, 3), (2, 3), (3, 0), (0, 2), (1, 1)])
    principal = {
        tuple(sum(edges * (f[v] - f[u]) for u, edges in graph.neighbours[v].items()) for v in range(4))
        for f in product([0], *[range(-5, 6)] * 3)
    }

    def effective(degree):
        return [
            tuple(map(chips.count, range(4))) for chips in combinations_with_replacement(range(4), degree)
        ]

    for degree, rank in product(range(1, 7), (1, 2, 3)):
        for divisor in effective(degree):
            system = [d for d in effective(degree) if tuple(map(int.__sub__, d, divisor)) in principal]
            if all(any(min(map(int.__sub__, d, debt)) >= 0 for d in system) for debt in effective(rank)):
                assert check_divisor(graph, divisor, rank) == degree
            else:
                with pytest.raises(CheckError, match="rank too low"):
                    check_divisor(graph, divisor, rank)


def test_the_sample_proof_and_its_forgeries():
    sample = json.loads((ROOT / "tests/samples/dgon-firing-1.json").read_text())
    assert sgon_sat.verify(sample, published("tricycle"))[:3] == (True, 6, 6)
    names = sample["graph"]["vertices"]
    for change, defect in [
        ({"automorphisms": [[names[1], names[0], *names[2:]]]}, "not an automorphism"),
        ({"automorphisms": [names[1:]]}, "not an automorphism"),
        ({"automorphisms": [[1]]}, "malformed"),
        ({"proof_system": "firing-0"}, "unknown proof system"),
        ({"value": 7}, "bound too high"),
    ]:
        forged = sample | {"degree": 7, "divisor": dict.fromkeys(names, 1)}
        forged["lower_bound"] = sample["lower_bound"] | change
        assert sgon_sat.verify(forged).message.startswith(f"rejected: {defect}")


def test_a_bound_for_rank_one_gains_just_one_for_each_further_rank():
    cube = sgon_sat.read(INSTANCES / "core/cube.graph")
    certificate = solved(cube, invariant="dgon", rank=2).certificate
    for value, is_valid in ((5, True), (6, False)):
        evidence = {"value": value, "kind": "scramble", "egg_size": 2}
        assert sgon_sat.verify(certificate | {"lower_bound": evidence}).valid == is_valid


@pytest.mark.parametrize("rank", [1, 2])
def test_the_scrambles_of_large_graphs_serve_dgon(rank):
    torus = generate("torus", 9, 9)
    graph = Multigraph((*torus.names, "leaf"), (*torus.edges, (0, 0), (0, torus.n)))
    search = Search(graph, Options(invariant="dgon", rank=rank, prove=True))
    eggs = search.problem.improvers(search)[0].steps
    found = next(step for step in eggs if step)
    assert found.k + 1 == found.evidence["value"] > rank + 5
    search.checked(found.evidence)
    with pytest.raises(sgon_sat.SolverError):
        search.checked(found.evidence | {"value": found.k + 2})


@pytest.mark.parametrize("solver", ["nonsense", "highs"])
def test_a_solver_that_cannot_serve_is_refused_at_once(solver):
    with pytest.raises(sgon_sat.InputError, match=solver):
        sgon_sat.solve(K5, invariant="dgon", solver=solver)


def test_a_rank_that_only_the_bounds_reach_is_refused_without_them():
    triangle = [(0, 1), (1, 2), (2, 0)]
    assert sgon_sat.solve(triangle, invariant="dgon", rank=10**20).value == 10**20 + 1
    with pytest.raises(sgon_sat.InputError, match="needs the bounds"):
        sgon_sat.solve(triangle, invariant="dgon", rank=10**20, bounds=False)
