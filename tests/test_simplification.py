import random

import networkx as nx
import pytest
from helpers import INSTANCES, SMALL, random_alpha, random_graphs, solved

import sgon_sat
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.morphism import build_morphism, check
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.certificate import check_certificate
from sgon_sat.invariants.sgon import simplification
from sgon_sat.invariants.sgon.simplification import simplified
from sgon_sat.options import Options
from sgon_sat.search.task import Task


def degree(graph, alpha):
    return check(graph, build_morphism(graph, alpha))


def test_the_degree_stays_and_no_node_is_added():
    pairs = [(graph, solved(graph).witness) for graph, _ in SMALL.values()]
    pairs += [(graph, random_alpha(graph, rng)) for graph, rng in random_graphs(100, 10)]
    shrunk = 0
    for graph, alpha in pairs:
        simpler = simplified(graph, alpha)
        assert degree(graph, simpler) == degree(graph, alpha) and simpler.nodes <= alpha.nodes
        shrunk += simpler.nodes < alpha.nodes
    assert shrunk > 20


@pytest.mark.parametrize("seed", range(4))
def test_the_grid_gets_seven_rows_however_it_is_labelled(seed):
    rng, grid = random.Random(seed), nx.grid_2d_graph(7, 7)
    points = rng.sample(list(grid), 49)
    graph = Multigraph.numbered(
        49, [tuple(map(points.index, edge)) for edge in rng.sample(list(grid.edges), 84)]
    )
    alpha = check_certificate(solved(graph, target=7).certificate).alpha
    assert alpha.nodes == 7 and set(alpha.r) == {1}
    assert any(
        len({(a, point[axis]) for a, point in zip(alpha.f, points, strict=True)}) == 7 for axis in (0, 1)
    )


def test_needless_indices_go():
    graph = Multigraph.numbered(3, [(0, 0), (0, 1), (1, 2)])
    assert set(simplified(graph, Alpha(((0, 1), (1, 2)), (0, 1, 2), (1, 2, 2))).r) == {1}


def test_the_command_and_the_function_keep_the_same_simpler_tuple():
    graph = sgon_sat.read(INSTANCES / "core/mcgee.graph")
    plain, task = solved(graph, target=7), Task(graph, Options(), (7,), certify=True)
    kept = task.result(task.run())
    assert kept.certificate == plain.certificate and kept.upper_reason == plain.upper_reason
    assert kept.witness.nodes < plain.witness.nodes


def test_only_a_certificate_is_simplified_and_it_is_checked(monkeypatch):
    monkeypatch.setattr(
        simplification, "simplified", lambda graph, _: Alpha((), (0,) * graph.n, (1,) * graph.m)
    )
    result = solved(SMALL["k5"][0])
    assert result.sgon == 4
    with pytest.raises(sgon_sat.SolverError, match="from simplifying failed its check"):
        _ = result.certificate
