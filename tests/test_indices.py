"""The best indices for a given tree and map."""

import json
import random
from itertools import combinations, product
from math import prod

import pytest
from helpers import SMALL, random_alpha

from sgon_sat.backends.ilp import Pulp
from sgon_sat.cli.main import main
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.formats import write_pace
from sgon_sat.graph.tuples import closed_form_degree, make_alpha
from sgon_sat.invariants.sgon.hardness_gadget import matched, matching_instance
from sgon_sat.invariants.sgon.indices import best_indices
from sgon_sat.search.events import Lower, Upper

CHAIN = Multigraph.numbered(4, [(0, 1)] * 3 + [(1, 2)] + [(2, 3)] * 3)
PATH = {"tree": [["a", "b"], ["b", "c"], ["c", "d"]], "map": {"1": "a", "2": "b", "3": "c", "4": "d"}}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command beside `g.graph`, which holds CHAIN, and `map.json`, which holds PATH."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.graph").write_text(write_pace(CHAIN))
    (tmp_path / "map.json").write_text(json.dumps(PATH))
    return lambda command: (main(command.split()), *capsys.readouterr())


def best(graph, alpha):
    events = list(best_indices(graph, alpha, Pulp()))
    lower, upper = ([event for event in events if isinstance(event, kind)][-1] for kind in (Lower, Upper))
    assert lower.value == upper.value and (upper.found.tree, upper.found.f) == (alpha.tree, alpha.f)
    return upper


def test_agrees_with_trying_all_indices():
    gains = []
    for seed in range(160):
        rng = random.Random(seed)
        n = rng.randint(3, 5)
        pairs = [(v - 1, v) for v in range(1, n)] + [(rng.randrange(n), rng.randrange(n))] * rng.randint(0, 1)
        graph = Multigraph.numbered(n, [pair for pair in pairs for _ in range(rng.choice([1, 3]))])
        laid = Alpha(tuple(pairs[: n - 1]), tuple(range(n)), ())
        alpha = rng.choice([laid, laid, random_alpha(graph, rng)])
        ones = Alpha(alpha.tree, alpha.f, (1,) * graph.m)
        top = closed_form_degree(graph, ones)  # no tuple has an index above its degree
        sums = [range(edges, max(top, edges) + 1) for edges in graph.bundles.values()]
        if prod(map(len, sums)) <= 400:
            indices = (dict(zip(graph.bundles, choice, strict=True)) for choice in product(*sums))
            least = min(closed_form_degree(graph, make_alpha(graph, alpha.tree, alpha.f, r)) for r in indices)
            assert best(graph, ones).value == least
            gains.append(top - least)
    assert len(gains) >= 60 and sum(map(bool, gains)) >= 10


def test_the_indices_are_not_capped():
    """This tree has the cap 1. Four leaves at each end of its middle edge need that edge to carry 4."""
    star = [(0, v) for v in (2, 3, 4, 5)] + [(1, v) for v in (6, 7, 8, 9)]
    graph = Multigraph.numbered(10, [(0, 1), *star])
    alpha = Alpha(((0, 1), (0, 2), (1, 3)), (0, 1, 2, 2, 2, 2, 3, 3, 3, 3), (1,) * 9)
    upper = best(graph, alpha)
    assert (upper.value, upper.found.r[0], graph.gonality_bound) == (4, 4, 1)


def test_the_reduction_decides_three_dimensional_matching():
    outcomes = []
    for seed in range(30):
        rng = random.Random(seed)
        triples = rng.sample(list(product("abc", "def", "ghi")), rng.randint(4, 8))
        try:
            graph, alpha, target = matching_instance(triples)
        except InputError:  # an element was left out
            continue
        size = target - len(triples)
        perfect = [set(some) for some in combinations(triples, size) if len(set().union(*some)) == 3 * size]
        upper = best(graph, alpha)
        assert set(matched(triples, upper.found)) in perfect if perfect else upper.value > target
        assert (upper.value == target) == bool(perfect)
        outcomes.append(bool(perfect))
    assert min(outcomes.count(True), outcomes.count(False)) >= 4


@pytest.mark.parametrize(("triples", "degree"), [("ace acf bde bdf", 6), ("ace adf bcf b,d,e", 7)])
def test_matching_instances_are_solved_and_saved(run, triples, degree):
    code, out, _ = run(f"indices --matching {triples} --save m --json")
    found = json.loads(out)
    assert (code, found["degree"], found["has_matching"]) == (0, degree, degree == 6)
    assert run("indices m.graph m.json")[1].startswith(f"degree = {degree}\n")
    assert ("no perfect matching" in run(f"indices --matching {triples}")[1]) == (degree == 7)


def test_the_result_is_certified(run):
    code, out, _ = run("indices g.graph map.json --json --certificate c.json")
    found = json.loads(out)
    assert (code, found["status"], found["degree"], found["indices"]) == (
        0,
        "exact",
        3,
        [1, 1, 1, 3, 1, 1, 1],
    )
    assert json.loads(run("verify c.json --graph g.graph --json")[1])["upper"] == 3
    text = "degree = 3\n  index 3 on an edge 2 3\n  index 1 on every other edge\n"
    assert run("indices g.graph c.json")[:2] == (0, text)


def test_one_node_and_numbered_nodes(run, tmp_path):
    (tmp_path / "g.graph").write_text(write_pace(SMALL["triangle_three_loops"][0]))
    (tmp_path / "map.json").write_text(json.dumps({"tree": [], "map": {"1": 0, "2": 0, "3": 0}}))
    assert json.loads(run("indices g.graph map.json --json")[1])["degree"] == 6


def test_a_limit_leaves_an_interval(run):
    code, out, _ = run("indices --matching ace adf bcf bde --json --time-limit 1e-9")
    found = json.loads(out)
    assert (code, found["degree"], found["stopped_by"], found["has_matching"]) == (
        3,
        None,
        "time limit",
        None,
    )


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([], "expected {"),
        (PATH | {"map": {"1": "a", "2": "b"}}, "no node for the vertex '3'"),
        (PATH | {"map": PATH["map"] | {"0": "a"}}, "'0', which is no vertex"),
        (PATH | {"map": PATH["map"] | {"1": None}}, "the image of '1' must be a string or an integer"),
        (PATH | {"map": PATH["map"] | {"3": "a"}}, "the node 'c' holds no vertex"),
        (PATH | {"tree": [["a", "b"]]}, "no path from the node 'a' to 'c'"),
        (PATH | {"tree": [*PATH["tree"], ["c", "a"]]}, "has a cycle"),
        (PATH | {"tree": [["a", "b"], "bc"]}, "edge 2 of the tree is not a pair"),
    ],
)
def test_bad_maps(run, tmp_path, data, message):
    (tmp_path / "map.json").write_text(json.dumps(data))
    code, out, err = run("indices g.graph map.json")
    assert (code, out) == (2, "") and "map.json: " in err and message in err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("g.graph", "give either"),
        ("g.graph --matching ace", "give either"),
        ("g.graph map.json --save m", "give either"),
        ("g.graph g.graph", "g.graph:1: not JSON"),
        ("g.graph map.json --solver kissat", "needs an ILP solver"),
        ("g.graph map.json --certificate map.json", "it is the input file"),
        ("--matching ace bd", "'b,d' is not a triple"),
        ("--matching ace acf", "sizes are [1, 1, 2]"),
        ("--matching ace bdf", "share no element"),
    ],
)
def test_bad_usage(run, arguments, message):
    code, out, err = run(f"indices {arguments}")
    assert (code, out) == (2, "") and message in err
