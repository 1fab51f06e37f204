"""The count at the centre, in clauses and in rows, and the search that starts from it."""

from collections import Counter
from functools import cache

import pytest
from helpers import INSTANCES, SMALL, ask, random_graphs, solved

import sgon_sat
from sgon_sat.backends.ilp import Pulp
from sgon_sat.backends.sat import PySat
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings.counters import bisection_order
from sgon_sat.encodings.linear_star import LinearStar
from sgon_sat.encodings.star import Star
from sgon_sat.invariants.sgon import formula
from sgon_sat.modelling.cnf import Cnf
from sgon_sat.modelling.linear import Program

ABOVE_THE_COUNT = ("random094", "random125", "random169")  # their least count is below sgon
STAGED = ("pieces", "tree-ilp", "bond-ilp")
X = 0  # a star gives each vertex X, or the number of its piece


def count(graph, star):
    """By the definition."""
    costs = [
        max([least, *Counter(star[u] for u in Counter(around).elements() if star[u] != X).values()])
        for v, (least, around) in enumerate(zip(graph.least_index, graph.neighbours, strict=True))
        if star[v] == X
    ]
    return sum(costs) + sum(X != star[u] != star[v] != X for u, v in graph.edges)


def random_stars(number):
    for graph, rng in random_graphs(number, 8):
        star = [rng.randrange(rng.randint(2, 4)) for _ in range(graph.n)]
        star[rng.randrange(graph.n)] = X
        yield graph, star


def are_small(star, tie=True):
    sizes = Counter(piece for piece in star if piece != X)
    return all(2 * size + (tie and piece == star[0]) <= len(star) for piece, size in sizes.items())


def values(graph, star, model):
    """Of `central` and `same`, which determine the rest."""
    yield from ((model.central[v], star[v] == X) for v in range(graph.n))
    yield from ((x, star[u] == star[v] != X) for (u, v), x in model.same.items())


def clauses_allow(graph, star, k):
    model = Star(Cnf(), graph, k)
    for u in range(graph.n):
        model.anchor(u)
    held = [x if holds else -x for x, holds in values(graph, star, model)]
    return PySat().open(model.formula).solve(held) is not None


def rows_allow(graph, star, k):
    model = LinearStar(Program(), graph, k)
    model.formula.add(*(x.equals(int(holds)) for x, holds in values(graph, star, model)))
    return Pulp().solve(model.formula) is not None


@pytest.mark.parametrize(("allow", "number", "tie"), [(clauses_allow, 300, True), (rows_allow, 100, False)])
def test_a_star_has_exactly_its_count_if_its_pieces_are_small(allow, number, tie):
    seen = Counter()
    for graph, star in random_stars(number):
        k, fits = count(graph, star), are_small(star, tie)
        assert allow(graph, star, k) == fits and not allow(graph, star, k - 1), (graph, star)
        seen[fits] += 1
    assert seen[True] > 50 and seen[False] > 3


def test_a_large_piece_gets_an_anchor_until_there_is_none():
    star = Star(Cnf(), sgon_sat.read(INSTANCES / "core" / "coxeter.graph"), 6)
    session = PySat().open(star.formula)
    while (assignment := session.solve()) is not None:
        assert star.anchor_large_piece(assignment)
    assert 0 < len(star.anchors) < 10


@pytest.mark.parametrize("encoding", STAGED)
def test_the_reason_says_whether_the_count_was_enough(encoding):
    for name, lacking in (("k4", "centre"), ("random094", "model")):
        graph, sgon = SMALL[name]
        reason = solved(graph, encoding=encoding, bounds=False).lower_reason
        assert reason == f"the {encoding} encoding has no {lacking} for k = {sgon - 1}"


@cache
def hard_to_extend():
    """Among them are graphs that have a star of count sgon with no tuple of that degree."""
    graphs = [graph for graph, _ in random_graphs(120, 10)] + [SMALL[name][0] for name in ABOVE_THE_COUNT]
    return [(graph, solved(graph).sgon) for graph in graphs]


@pytest.mark.parametrize("most", [1, 10**9], ids=["the whole formula at once", "every star in turn"])
@pytest.mark.parametrize("incremental", [True, False])
def test_a_star_that_does_not_extend_decides_nothing(most, incremental, monkeypatch):
    monkeypatch.setattr(formula, "most_centres", lambda graph: most)
    for graph, sgon in hard_to_extend():
        assert solved(graph, encoding="pieces", bounds=False, incremental=incremental).sgon == sgon, graph


@pytest.mark.parametrize("encoding", ["tree-ilp", "bond-ilp"])
def test_the_rows_exclude_one_centre_at_a_time(encoding, monkeypatch):
    monkeypatch.setattr(formula, "most_centres", lambda graph: 10**9)
    graph, sgon = SMALL["random094"]
    assert ask(graph, sgon, encoding=encoding) and not ask(graph, sgon - 1, encoding=encoding)


def test_the_order_halves_a_graph_where_it_is_thin():
    cliques = [(u, v) for u in range(10) for v in range(u + 2, 10, 2)]  # on the even and on the odd
    order = bisection_order(Multigraph.numbered(10, [*cliques, (0, 1)]))
    assert sorted(order) == list(range(10)) and len({v % 2 for v in order[:5]}) == 1
