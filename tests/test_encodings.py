"""One suite for every encoding. A new name in `ENCODINGS` needs only its lines in pinning.py."""

from functools import cache
from itertools import combinations

import pytest
from helpers import SMALL, ask, random_alpha, random_graphs, solved
from pinning import pin

from sgon_sat import encodings, generate
from sgon_sat.backends.ilp import Pulp
from sgon_sat.backends.sat import PySat
from sgon_sat.core.errors import InputError
from sgon_sat.core.morphism import build_morphism, check
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings import bond, bond_ilp, reach
from sgon_sat.encodings.cliques import Crossings
from sgon_sat.graph.bonds import laminar_tree, list_bonds, small_sides
from sgon_sat.graph.tuples import make_alpha, vertex_indices
from sgon_sat.invariants.sgon import brute
from sgon_sat.invariants.sgon.all_tuples import subtrees
from sgon_sat.options import ENCODINGS

WITH_MODELS = encodings.NAMES
REUSABLE = [name for name in encodings.NAMES if encodings.load(name).reusable]
ON_BONDS = ("centroid", "bond", "bond-ilp")  # these describe only the trees whose edges are bonds
NAMED = [name for name in SMALL if not name.startswith("random")]


def is_quick(encoding, graph):
    if encoding == "brute":
        return graph.n <= 5 and brute.count_tuples(graph) <= 50_000
    return graph.n <= {"tree-ilp": 5}.get(encoding, 12)


def alone(graph, encoding, **settings):
    return solved(graph, encoding=encoding, bounds=False, reduce=False, **settings).sgon


def degree(graph, alpha):
    return check(graph, build_morphism(graph, alpha))


def pinned(encoding, graph, k, alpha):
    """What the model for k decodes to when it is held to this tuple, or None if it then has no solution."""
    model = encodings.load(encoding).model(graph, k)
    pin(model, alpha)
    is_sat = encodings.load(encoding).kind == "SAT"
    solution = PySat().open(model.formula).solve() if is_sat else Pulp().solve(model.formula)
    return None if solution is None else model.decode(solution)


def crosses(x, y):
    return x & y not in (0, x, y)


def random_bond_alpha(graph, rng):
    family = []
    bonds = list(list_bonds(graph, graph.m))
    for side in rng.sample(bonds, min(len(bonds), rng.randint(0, 2 * graph.n))):
        if not any(crosses(side, other) for other in family):
            family.append(side)
    indices = {pair: edges + rng.choice([0, 0, 1, 2]) for pair, edges in graph.bundles.items()}
    return make_alpha(graph, *laminar_tree(graph.n, family), indices)


@cache
def optimal_alpha(name):
    graph, sgon = SMALL[name]
    return ask(graph, sgon, encoding="bond")


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_known_values(encoding):
    rows = [name for name in (*NAMED, *list(SMALL)[30::14]) if is_quick(encoding, SMALL[name][0])]
    assert len(rows) >= 15
    assert {name: alone(SMALL[name][0], encoding) for name in rows} == {name: SMALL[name][1] for name in rows}


@pytest.mark.parametrize("encoding", WITH_MODELS)
def test_agrees_with_enumeration(encoding):
    for graph, sgon in enumerated():
        assert alone(graph, encoding) == sgon, graph


@cache
def enumerated():
    graphs = [graph for graph, _ in random_graphs(45, 4, 5) if graph.n > 1]
    return [(graph, alone(graph, "brute")) for graph in graphs]


@pytest.mark.parametrize("encoding", WITH_MODELS)
def test_an_optimal_tuple_satisfies_the_formula(encoding):
    for name in NAMED:
        graph, sgon = SMALL[name]
        if graph.n <= 7:
            decoded = pinned(encoding, graph, sgon, optimal_alpha(name))
            assert decoded and degree(graph, decoded) == sgon, name


@pytest.mark.parametrize("encoding", WITH_MODELS)
def test_the_formula_gives_a_tuple_exactly_its_degree(encoding):
    """So no symmetry break or redundant constraint excludes a tuple, and none is counted short."""
    tried = 0
    for graph, rng in random_graphs(1500, 7):
        alpha = random_bond_alpha(graph, rng)
        if encoding not in ON_BONDS and rng.random() < 0.5:
            alpha = random_alpha(graph, rng)
        k = degree(graph, alpha)
        if alpha.nodes == 1 or k > 10 or max(vertex_indices(graph, alpha)) > graph.gonality_bound:
            continue
        if (tried := tried + 1) > 40:
            break
        decoded = pinned(encoding, graph, k, alpha)
        assert decoded and degree(graph, decoded) == k, (graph, alpha)
        widths = [sum((side >> u ^ side >> v) & 1 for u, v in graph.edges) for side in subtrees(alpha)]
        if encoding not in ON_BONDS or max(widths) < k:  # or else the model for k − 1 lacks a variable
            assert pinned(encoding, graph, k - 1, alpha) is None, (graph, alpha)
    assert tried > 40


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("direction", ["up", "down"])
def test_both_directions(encoding, direction):
    for name in ("point", "k4", "below_dgon"):
        graph, sgon = SMALL[name]
        assert alone(graph, encoding, direction=direction, incremental=False) == sgon


@pytest.mark.parametrize("encoding", REUSABLE)
@pytest.mark.parametrize("direction", ["up", "down"])
@pytest.mark.parametrize("solver", ["cadical", "kissat"])
def test_one_formula_answers_every_k(encoding, direction, solver):
    for name in ("one_loop", "k3_3", "c4_doubled", "excess_depends_on_k", "needs_index_3"):
        graph, sgon = SMALL[name]
        assert alone(graph, encoding, direction=direction, incremental=True, solver=solver) == sgon


@pytest.mark.parametrize("incremental", [True, False])
def test_an_incremental_search_opens_one_solver(incremental, monkeypatch):
    opened, open_session = [], PySat.open
    monkeypatch.setattr(PySat, "open", lambda *given: opened.append(given) or open_session(*given))
    assert alone(SMALL["k5"][0], "ancestor", direction="up", incremental=incremental) == 4
    assert len(opened) == (1 if incremental else 4)


@pytest.mark.parametrize("encoding", WITH_MODELS)
def test_no_graph_has_degree_zero(encoding):
    for name in ("point", "k4"):
        assert ask(SMALL[name][0], 0, encoding=encoding) is None


@pytest.mark.parametrize("encoding", [name for name in ENCODINGS if name != "centroid"])
def test_a_hopeless_graph_is_refused(encoding, monkeypatch):
    monkeypatch.setattr(bond, "MOST_BONDS", 100)
    monkeypatch.setattr(bond_ilp, "MOST_BONDS", 100)
    cycle = Multigraph.numbered(300, [(v, (v + 1) % 300) for v in range(300)])
    with pytest.raises(InputError, match=f"out of reach of the {encoding} encoding"):
        ask(cycle, 2, encoding=encoding)


def test_brute_refuses_before_its_first_question():
    with pytest.raises(InputError, match="tuples"):
        brute.BruteEngine(SMALL["k3_3"][0])


def test_brute_lists_each_tuple_once():
    assert [len(set(brute.trees(nodes))) for nodes in range(1, 6)] == [1, 1, 3, 16, 125]  # Cayley
    assert [len(set(brute.partitions(n))) for n in range(1, 6)] == [1, 2, 5, 15, 52]  # Bell
    triangle = Multigraph.numbered(3, [(0, 1), (1, 2), (2, 0)])
    listed = list(brute.tuples(triangle, 2))
    assert len(listed) == len(set(listed)) == 1 + 3 * 2**2 + 3 * 2**3


def test_cliques_hold_exactly_the_crossing_pairs():
    for graph, _ in random_graphs(25, 8):
        sides = small_sides(graph, 5)
        crossings = Crossings(sides)
        crossing = {frozenset((x, y)) for x, y in combinations(sides, 2) if crosses(x.set, y.set)}
        assert {
            frozenset(pair) for clique in crossings.cover() for pair in combinations(clique, 2)
        } == crossing
        parts = list(crossings.partition(sides))
        assert sorted(side.set for part in parts for side in part) == sorted(side.set for side in sides)
        assert {frozenset(pair) for part in parts for pair in combinations(part, 2)} <= crossing


def test_a_long_graph_with_few_bonds_has_a_formula_of_linear_size():
    small, large = (encodings.load("centroid").model(generate("prism", n), 3).formula for n in (130, 260))
    assert len(large.clauses) < 2.1 * len(small.clauses)


def test_few_bonds_with_large_sides_are_refused(monkeypatch):
    monkeypatch.setattr(reach, "MOST_CLAUSES", 1000)
    assert encodings.load("bond").model(generate("prism", 20), 3)
    with pytest.raises(InputError, match="terms"):
        encodings.load("bond").model(generate("prism", 20), 4)
