import json
import os
import random
import signal
import subprocess
import time
from collections import Counter
from itertools import combinations, combinations_with_replacement, permutations

import networkx as nx
import numpy as np
import pytest
from helpers import COMMAND, INSTANCES, SMALL, solved

import sgon_sat
from sgon_sat.cli.main import main
from sgon_sat.core.divisor import check_divisor
from sgon_sat.core.errors import CheckError
from sgon_sat.core.morphism import build_morphism, check
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.certificate import check_certificate
from sgon_sat.formats import as_multigraph
from sgon_sat.graph.automorphisms import generators, orbit
from sgon_sat.invariants.sgon import brute
from sgon_sat.options import Options
from sgon_sat.search.listing import Complete, ListTask

K4 = Multigraph.numbered(4, combinations(range(4), 2))
RICH = INSTANCES / "core/heawood.graph"  # its list takes far longer than any test


def listed(graph, folder, up_to_symmetry=False, **options):
    result, path = solved(graph, **options), folder / "all.jsonl"
    job = ListTask(graph, Options(**options), result.value, result.witness, path, up_to_symmetry)
    *_, last = job.run()
    assert type(last) is Complete
    return list(map(json.loads, path.read_text().splitlines()))


def unnamed(graph, alpha, image=None):
    """The tuple with nodes known by what they hold, and with the total index of each bundle."""
    image = image or range(graph.n)
    bag = [frozenset(image[v] for v in range(graph.n) if alpha.f[v] == a) for a in range(alpha.nodes)]
    totals = Counter()
    for (u, v), index in zip(graph.edges, alpha.r, strict=True):
        if alpha.f[u] != alpha.f[v]:
            totals[frozenset((image[u], image[v]))] += index
    return frozenset(frozenset((bag[a], bag[b])) for a, b in alpha.tree), frozenset(totals.items())


def automorphisms(graph):
    edges = sorted(map(sorted, graph.edges))
    return [
        p
        for p in permutations(range(graph.n))
        if sorted(sorted((p[u], p[v])) for u, v in graph.edges) == edges
    ]


def small_multigraphs(count):
    """All different, and few enough tuples for `brute`. Loops are cheap for it, and raise the indices."""
    rng, graphs = random.Random(0), {}
    while len(graphs) < count:
        n = rng.choice([1, 2, 3, 3, 4, 4, 4])
        edges = [(rng.randrange(v), v) for v in range(1, n)]
        edges += [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, 6 - n + (n < 4)))]
        graphs.setdefault(tuple(sorted(tuple(sorted(edge)) for edge in edges)), Multigraph.numbered(n, edges))
    return list(graphs.values())


def test_the_list_is_what_brute_enumerates(tmp_path):
    """No index of a morphism is above its degree, so brute's cap is the value itself."""
    lengths, indices = [], set()
    for graph in [*small_multigraphs(100), K4]:
        k, found = solved(graph).sgon, [check_certificate(data).alpha for data in listed(graph, tmp_path)]
        optimal = [a for a in brute.tuples(graph, k) if check(graph, build_morphism(graph, a)) == k]
        assert Counter(unnamed(graph, a) for a in found) == Counter({unnamed(graph, a) for a in optimal}), (
            graph
        )
        lengths.append(len(found))
        indices.update(index for alpha in found for index in alpha.r)
    assert lengths[-1] == 10 and max(lengths) > 10 and indices >= {1, 2, 3}


def test_up_to_symmetry_it_has_one_of_each_orbit(tmp_path):
    for graph in [
        *small_multigraphs(25),
        K4,
        as_multigraph(nx.cycle_graph(5)),
        as_multigraph(nx.wheel_graph(5)),
    ]:
        everything = Counter(
            unnamed(graph, check_certificate(data).alpha) for data in listed(graph, tmp_path)
        )
        covered, group = Counter(), automorphisms(graph)
        for data in listed(graph, tmp_path, up_to_symmetry=True):
            images = {unnamed(graph, check_certificate(data).alpha, p) for p in group}
            assert data["orbit"] == len(images)
            covered.update(images)
        assert covered == everything, graph


@pytest.mark.parametrize(
    ("graph", "order"),
    [
        (nx.petersen_graph(), 120),
        (nx.heawood_graph(), 336),
        (nx.frucht_graph(), 1),
        ([(0, 1), (0, 1), (1, 2), (2, 3), (2, 3), (3, 0)], 4),
        ([(0, 1), (0, 0), (1, 1), (1, 1)], 1),
    ],
)
def test_the_generators_give_the_whole_group(graph, order):
    graph = as_multigraph(graph)
    products = orbit(tuple(range(graph.n)), generators(graph), lambda p, q: tuple(q[v] for v in p))
    assert len(list(products)) == order


def divisor_class(graph, chips):
    """Divisors of one degree are equivalent when the Laplacian's inverse makes their difference whole."""
    laplacian = np.zeros((graph.n, graph.n))
    for u, v in graph.edges:
        np.add.at(laplacian, ([u, v, u, v], [u, v, v, u]), [1, 1, -1, -1])
    trees = round(np.linalg.det(laplacian[1:, 1:]))
    return tuple(np.rint(trees * np.linalg.solve(laplacian[1:, 1:], chips[1:])) % trees)


def has_rank(graph, chips, rank):
    try:
        return bool(check_divisor(graph, chips, rank))
    except CheckError:
        return False


@pytest.mark.parametrize("rank", [1, 2])
def test_for_dgon_it_has_each_optimal_class_once(tmp_path, rank):
    larger = map(as_multigraph, (nx.wheel_graph(5), nx.complete_bipartite_graph(3, 3)))
    for graph in [*(graph for graph in small_multigraphs(25) if graph.n > 1), K4, *larger]:
        options, n = {"invariant": "dgon", "rank": rank}, graph.n
        places = combinations_with_replacement(range(n), solved(graph, **options).value)
        divisors = (tuple(map(chosen.count, range(n))) for chosen in places)
        wanted = Counter({divisor_class(graph, chips) for chips in divisors if has_rank(graph, chips, rank)})
        for group in ([tuple(range(n))], automorphisms(graph)):
            covered = Counter()
            for data in listed(graph, tmp_path, len(group) > 1, **options):
                assert sgon_sat.verify(data, graph)
                chips = [data["divisor"].get(name, 0) for name in graph.names]
                covered.update({divisor_class(graph, [chips[v] for v in p]) for p in group})
            assert covered == wanted, graph


def test_a_value_that_is_too_high_is_an_error(tmp_path):
    graph = SMALL["banana5"][0]
    job = ListTask(graph, Options(), 3, solved(graph).witness, tmp_path / "all.jsonl")
    with pytest.raises(sgon_sat.SolverError, match="for degree 3 met 2"):
        list(job.run())


@pytest.fixture
def k4(tmp_path):
    (tmp_path / "k4.g6").write_text("C~\n")
    return str(tmp_path / "k4.g6")


@pytest.mark.parametrize(
    ("flags", "lines", "represented", "complete"),
    [
        ([], 10, 10, True),
        (["--up-to-symmetry"], 2, 10, True),
        (["--all-limit", "10"], 10, 10, True),
        (["--all-limit", "9"], 9, 9, False),
        (["--invariant", "dgon"], 4, 4, True),  # K − v for each vertex v, by Riemann–Roch
    ],
)
def test_the_command_says_whether_the_list_is_complete(
    k4, tmp_path, capsys, flags, lines, represented, complete
):
    out = tmp_path / "out.jsonl"
    assert main(["solve", k4, "--all", str(out), "--json", *flags]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["listed"], record["represented"], record["complete"]) == (lines, represented, complete)
    assert [sgon_sat.verify(json.loads(line)).upper for line in out.read_text().splitlines()] == [3] * lines


def test_bad_requests_are_refused_before_any_work(k4, tmp_path, capsys):
    out = str(tmp_path / "out.jsonl")
    (tmp_path / "two.g6").write_text("C~\nC~\n")
    for arguments in (
        [k4, "--up-to-symmetry"],
        [k4, "--all", k4],
        [k4, "--all", out, "--certificate", out],
        [str(tmp_path / "two.g6"), "--all", out],
    ):
        assert main(["solve", *arguments]) == 2
        assert capsys.readouterr().out == "" and not os.path.exists(out)


def test_a_time_limit_keeps_what_was_found(tmp_path, capsys):
    out = tmp_path / "out.jsonl"
    assert main(["solve", str(RICH), "--all", str(out), "--time-limit", "2"]) == 3
    lines = out.read_text().splitlines()
    assert f": {len(lines):,}; the list is incomplete (time limit)" in capsys.readouterr().out
    assert lines and all(sgon_sat.verify(json.loads(line)).upper == 5 for line in lines)


def test_ctrl_c_keeps_what_was_found(tmp_path):
    out, environment = tmp_path / "out.jsonl", os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen(
        [*COMMAND, "solve", RICH, "--all", out], env=environment, stdout=subprocess.PIPE
    ) as run:
        while run.poll() is None and not any(path.stat().st_size for path in tmp_path.glob("*/list.jsonl")):
            time.sleep(0.05)
        run.send_signal(signal.SIGINT)
        assert b"incomplete (interrupt)" in run.communicate()[0] and run.returncode == 130
    assert sgon_sat.verify(json.loads(out.read_text().splitlines()[0])).upper == 5


def test_a_tree_of_any_size_has_its_one_tuple():
    (certificate,) = sgon_sat.solve_all([(v, v // 3) for v in range(1, 500)], up_to_symmetry=True)
    assert (certificate["orbit"], sgon_sat.verify(certificate).upper) == (1, 1)
