"""The checkers of morphisms, stars and chip firing, compiled and not."""

from collections import Counter

import pytest
from helpers import random_alpha, random_graphs

from sgon_sat import kernel
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.errors import CheckError
from sgon_sat.core.morphism import Morphism, build_morphism, check, check_built
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.divisors.firing1 import refute
from sgon_sat.evidence.stars import has_star
from sgon_sat.graph.families import paley


def verdict(graph, phi):
    try:
        return check(graph, phi), None
    except CheckError as error:
        return str(error), error.defect


def damaged(graph, phi, rng):
    tree, image, edges = map(list, phi)
    own = list(graph.edges)
    e, x, size = rng.randrange(len(edges)), rng.randrange(len(image)), len(image)
    u, v, index = edges[e]
    match rng.randrange(9):
        case 0:
            edges[e] = u, v, index + rng.choice([-1, 1])
        case 1:
            del edges[e]
        case 2:
            image[x] = rng.randint(-1, len(tree) + 1)
        case 3:
            tree[rng.randrange(len(tree))] = rng.randint(0, len(tree) + 1), rng.randint(0, len(tree))
        case 4:
            edges[e] = u, rng.randint(0, size), index
        case 5:  # still harmonic, but perhaps of another graph
            y, z, other = edges[d := rng.randrange(len(edges))]
            if (image[y], image[z], other) == (image[u], image[v], index):
                edges[e], edges[d] = (u, z, index), (y, v, index)
        case 6:  # a copy of the tree that is joined to nothing
            image += range(len(tree) + 1)
            edges += [(size + a, size + b, 1) for a, b in tree]
        case 7:
            own = own[1:] + [(0, rng.randrange(graph.n))] * rng.randint(0, 1)
        case 8:  # a direction in which nothing is sent
            tree.append((image[x], len(tree) + 1))
    return Multigraph.numbered(graph.n, own), Morphism(tree, image, edges)


def test_compiling_changes_no_morphism_and_no_verdict():
    def outcomes():
        for graph, rng in random_graphs(300, 6, 6):
            right = build_morphism(graph, alpha := random_alpha(graph, rng))
            assert check_built(graph, alpha) == check(graph, right)
            yield right, [verdict(*damaged(graph, right, rng)) for _ in range(20)]

    with kernel.uncompiled():
        expected = list(outcomes())
    assert list(outcomes()) == expected
    defects = Counter(defect for _, verdicts in expected for _, defect in verdicts)
    assert len(defects) == 8 and min(defects.values()) > 20, defects


@pytest.mark.parametrize("index", [2**31 - 1, 2**31, 2**62, 2**63, 10**40])
def test_an_index_may_be_any_integer(index):
    graph = Multigraph.numbered(2, [(0, 1)] * 4)
    alpha = Alpha(((0, 1),), (0, 1), (index,) * 4)
    assert check_built(graph, alpha) == check(graph, build_morphism(graph, alpha)) == 4 * index


@pytest.mark.parametrize(
    "alpha",
    [
        Alpha(((0, 1), (1, 0)), (0, 1, 2), (1, 1, 1)),
        Alpha(((0, 1),), (0, 1, 2), (1, 1, 1)),
        Alpha(((0, 1),), (0, -1, 1), (1, 1, 1)),
        Alpha(((0, 1),), (0, 10**30, 1), (1, 1, 1)),
        Alpha(((0, 1),), (0, 1, 1, 1), (1, 1, 1)),
        Alpha(((0, -1),), (0, 1, 1), (1, 1, 1)),
        Alpha(((0, 1),), (0, 1), (1, 1, 1)),
        Alpha(((0, 1),), (0, 1, 1), (1, 1)),
        Alpha(((0, 1),), (0, 1, 1), (0, 1, 1)),
    ],
)
def test_what_is_no_tuple_has_no_degree(alpha):
    with pytest.raises(CheckError):
        check_built(Multigraph.numbered(3, [(0, 1), (1, 2), (2, 0)]), alpha)


def test_compiling_changes_no_search():
    def leaders(graph, k, rank):
        try:
            return refute(graph, k, rank, kernel.automorphisms(graph))
        except CheckError:
            return None

    def outcomes():
        for graph, rng in random_graphs(60, 9):
            k = rng.randint(1, graph.n)
            yield leaders(graph, k, rng.randint(1, 2)), has_star(graph, k, [graph.n] * 3, [])

    with kernel.uncompiled():
        expected = list(outcomes())
    assert list(outcomes()) == expected
    assert {(count is None, found) for count, found in expected} >= {(True, True), (False, False)}


def test_no_claim_is_too_large_to_reject():
    graph = paley(13)
    assert has_star(graph, 10**30, [13] * 3, [])
    assert refute(graph, 5, 10**30, []) == 0
    for rank, defect in ((1, "bound too high"), (10**29, "malformed")):
        with pytest.raises(CheckError, match=defect):
            refute(graph, 10**30, rank, [])
    with pytest.raises(CheckError, match="malformed"):  # its debts alone would fill the memory
        refute(graph, 2**21, 2**21, [])
