"""The tree gonality: its values, its planted covers and its two checkers."""

import copy
import itertools
import json
import random
from fractions import Fraction

import networkx as nx
import pytest
from covers import fibres, planted_cover
from helpers import ROOT, random_graphs, solved, table

import sgon_sat
from sgon_sat.backends.effort import Effort
from sgon_sat.backends.sat import PySat
from sgon_sat.cli.main import main
from sgon_sat.core import subdivision
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.lending import check_evidence
from sgon_sat.evidence.slopes1 import Slopes
from sgon_sat.invariants.tgon.engine import SlopeEngine
from sgon_sat.invariants.tgon.folding import folded
from sgon_sat.invariants.tgon.reduction import skeleton_of
from sgon_sat.invariants.tgon.simplex import Simplex
from sgon_sat.options import Options

SAMPLE = ROOT / "tests/samples/slopes-1.json"
ROWS = {row["name"]: row for row in table("metric.tsv")}


def metric(edges, lengths, genera=None):
    graph = Multigraph.numbered(1 + max(map(max, edges)), edges)
    return Multigraph(graph.names, graph.edges, tuple(map(Fraction, lengths)), genera)


def listed(name):
    edges = [edge.replace(":", "-").split("-") for edge in ROWS[name]["edges"].split()]
    return metric([(int(u) - 1, int(v) - 1) for u, v, _ in edges], [length for *_, length in edges])


def tgon(graph, target=None, **options):
    return solved(graph, target, invariant="tgon", **options)


def random_metric_graphs(count):
    for graph, rng in random_graphs(count, 7, 7):
        lengths = tuple(Fraction(rng.randint(1, 4), rng.randint(1, 2)) for _ in graph.edges)
        yield (
            Multigraph(
                graph.names, graph.edges, lengths, tuple(rng.choices((0, 1, 2), (12, 1, 1), k=graph.n))
            ),
            rng,
        )


@pytest.mark.parametrize("name", ROWS)
def test_the_table_holds_and_is_proved(name):
    for key, options in itertools.product(("tgon", "tgon_rh"), ({}, {"bounds": False, "reduce": False})):
        result = tgon(listed(name), riemann_hurwitz=key == "tgon_rh", prove=True, **options)
        verdict, value = sgon_sat.verify(result.certificate, listed(name)), int(ROWS[name][key])
        assert (result.value, verdict.lower, verdict.upper) == (value, value, value)
        assert fibres(result.certificate) == {value}


def test_planted_covers_are_found(seeds=range(150)):
    for graph, degree, is_tame in map(planted_cover, seeds):
        assert tgon(graph, degree, bounds=False, riemann_hurwitz=is_tame).at_most(degree)
        assert tgon(graph, degree, bounds=False).at_most(degree)


def test_the_checkers_formula_admits_planted_covers(seeds=range(100)):
    """Even with the vectors that refute a lower degree, which hold for every degree."""
    for graph, degree, is_tame in map(planted_cover, seeds):
        engine = SlopeEngine(skeleton_of(graph), Options(riemann_hurwitz=is_tame), Effort())
        engine.question(degree).settle(0)
        formula = Slopes(graph, degree, is_tame, [])
        for evidence in engine.evidence(degree - 1):
            for vector in evidence["vectors"]:
                formula.add_farkas(vector)
        assert PySat().open(formula).solve() is not None


def test_scaling_subdividing_and_hanging_a_leaf_change_no_value():
    for graph, rng in random_metric_graphs(60):
        options = {"riemann_hurwitz": rng.random() < 0.5}
        value, n = tgon(graph, bounds=False, reduce=False, **options).value, graph.n
        scale = rng.choice((10**9, Fraction(1, 7), 10**40 + 1))
        edges, lengths = [*graph.edges, (rng.randrange(n), n)], [*(graph.lengths or ()), Fraction(3)]
        (u, v), part = edges[0], lengths[0] / 3
        edges[:1], lengths[:1] = [(u, n + 1), (n + 1, v)], [part, 2 * part]
        result = tgon(
            metric(edges, [x * scale for x in lengths], (*graph.genera, 0, 0)), prove=True, **options
        )
        assert result.value == value == sgon_sat.verify(result.certificate).lower
        assert fibres(result.certificate) == {value}


def test_a_difference_that_floating_point_cannot_see_counts():
    edges = [(0, 1), (0, 1), (2, 3), (2, 3), (0, 2), (1, 3)]
    assert [tgon(metric(edges, [1, 1, 1, 1, 10**30, 10**30 + x])).value for x in (0, 1)] == [2, 3]


def test_a_rounded_length_is_refused():
    def with_path(x, y):
        edges = [(0, 1, 1), (0, 1, 1), (2, 3, 1), (2, 3, 1), (1, 3, 1), (0, 4, x), (4, 2, y)]
        return sgon_sat.solve(edges, invariant="tgon", weights="length")

    for exact in (Fraction(1, 3), Fraction(1, 2**22), Fraction(1, 10**40)):
        assert with_path(exact, 1 - exact).value == 2
    assert with_path(0.1, 0.9).value == 2
    for x, y in ((1 / 3, 2 / 3), (0.1 + 0.2, 0.7), ("0.333333333333333", "2/3"), (f"{0.1:.18e}", 0.9)):
        with pytest.raises(sgon_sat.InputError, match="looks rounded"):
            with_path(x, y)


def test_lengths_too_long_to_print_are_refused():
    with pytest.raises(sgon_sat.InputError, match="4,000 digits"):
        tgon(metric([(0, 1), (1, 2), (2, 0)], [Fraction(1, 10**1500 + i) for i in (1, 2, 3)]))


def test_a_genus_keeps_its_vertex_and_eases_riemann_hurwitz():
    star = [(0, 1), (0, 2), (0, 3)]
    for genera, values in [((0, 0, 0, 0), [1, 1]), ((0, 1, 1, 1), [2, 3]), ((1, 1, 1, 1), [2, 2])]:
        results = [
            tgon(metric(star, [1, 2, 3], genera), riemann_hurwitz=x, prove=True) for x in (False, True)
        ]
        assert [result.value for result in results] == values
        assert [sgon_sat.verify(result.certificate).lower for result in results] == values
        assert PySat().open(Slopes(results[1].graph, values[1], True, [])).solve() is not None


def test_a_generic_chain_of_loops():
    assert tgon(metric([(v, v + 1) for v in range(12)] * 2, [22] * 12 + [1] * 12)).value == 7


@pytest.mark.parametrize(("degree", "n"), [(3, 24), (3, 30), (4, 12), (5, 10)])
def test_folding_reaches_the_bound_of_the_genus(degree, n):
    edges, rng = list(nx.random_regular_graph(degree, n, seed=2).edges), random.Random(n)
    graph = metric(edges, [rng.randint(1, 10**5) for _ in edges])
    problem = Options(invariant="tgon").definition.problem(graph, Options(invariant="tgon"))
    witness = next(filter(None, folded(skeleton_of(graph).graph, 0)))
    assert problem.checked_degree(witness._replace(found=problem.lift(witness.found))) <= graph.gonality_bound


@pytest.mark.parametrize("greedy", [0, 4])
def test_the_simplex_gives_weights_or_vectors(greedy, monkeypatch):
    monkeypatch.setattr("sgon_sat.invariants.tgon.simplex.GREEDY_PIVOTS", greedy)
    rng, outcomes = random.Random(0), set()
    for _ in range(200):
        cuts = [rng.sample(range(7), rng.randint(1, 4)) for _ in range(8)]
        low = [rng.randint(0, 9) for _ in range(7)]
        high = [x + rng.choice((0, 9)) for x in low]
        simplex = Simplex(cuts, low, high)
        outcomes.add(bool(vectors := list(simplex.farkas_vectors())))
        for y in vectors:
            assert all(sum(y.get(e, 0) for e in cut) >= 0 for cut in cuts)
            assert sum(c * (high if c > 0 else low)[e] for e, c in y.items()) < 0
        if not vectors:
            weights = list(zip(simplex.weights(), cuts, strict=True))
            assert min(weights)[0] >= 0
            assert all(low[e] <= sum(w for w, cut in weights if e in cut) <= high[e] for e in range(7))
    assert outcomes == {False, True}


# The checkers


def damaged(path, change):
    data = place = json.loads(SAMPLE.read_text())
    *way, last = (int(key) if key.isdigit() else key for key in path.split("."))
    for key in way:
        place = place[key]
    place[last] = change(copy.deepcopy(place[last]))
    return data


def test_the_sample_is_accepted():
    assert sgon_sat.verify(SAMPLE)[:3] == (True, 4, 4)


@pytest.mark.parametrize(
    ("path", "change", "defect"),
    [
        ("graph.lengths.0", lambda x: x + "0", "wrong length"),
        ("graph.lengths.0", lambda x: "0", "malformed"),
        ("graph.lengths", lambda x: x[1:], "malformed"),
        ("graph.genera", lambda x: dict.fromkeys("1234", 1), "wrong degree"),
        ("graph.genera", lambda x: {"1": -1}, "malformed"),
        ("morphism.edges.0.1.length", lambda x: x + "1", "wrong length"),
        ("morphism.edges.0.1.slope", lambda x: x + 1, "wrong slope"),
        ("morphism.edges.0.0", lambda x: x + 1, "wrong walk"),
        ("morphism.tree.0.2", lambda x: x + "1", "wrong slope"),
        ("morphism.tree.0.0", lambda x: 1, "malformed"),
        ("degree", lambda x: x - 1, "wrong degree"),
        ("lower_bound.vectors.0", lambda x: [[e, -y, slope] for e, y, slope in x], "false Farkas vector"),
        ("lower_bound.vectors.0", lambda x: [[0, 1, 1], [0, -1, 1]], "false Farkas vector"),
        ("lower_bound.vectors.0", lambda x: [[99, -1, 1]], "malformed"),
        ("lower_bound.vectors.0", lambda x: [[0, -0.5, 1]], "malformed"),
        ("lower_bound.vectors", lambda x: [[[0, -1, 1]]] * len(x), "wrong proof"),
        ("lower_bound.formula", lambda x: "tree-1", "unknown formula"),
    ],
)
def test_each_defect_is_rejected(path, change, defect):
    assert sgon_sat.verify(damaged(path, change)).message.startswith(f"rejected: {defect}")


def test_a_morphism_must_meet_the_condition_that_it_claims():
    certificate = tgon(listed("three_loops_on_bridges")).certificate
    assert "degree 3, not 2" in sgon_sat.verify(certificate | {"riemann_hurwitz": True}).message


def test_evidence_holds_only_for_its_own_variant_and_invariant():
    graph = listed("three_loops_on_bridges")
    evidence = tgon(graph, riemann_hurwitz=True, prove=True).certificate["lower_bound"]
    for options in ({"invariant": "tgon"}, {}):
        with pytest.raises(CheckError):
            check_evidence(evidence, graph, Options(**options).quantity)


# The commands


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, long in (("two", 10**4), ("three", 2 * 10**4)):
        rows = ["u,v,length", "a,b,1", "a,b,1", "c,d,1", "c,d,1", f"a,c,{long}", f"b,d,{10**4}"]
        (tmp_path / f"{name}.csv").write_text("\n".join(rows))

    def run(line, code=0):
        assert main(line.split()) == code
        return capsys.readouterr()[code == 2]

    return run


def test_no_command_subdivides(run, monkeypatch, tmp_path):
    monkeypatch.setattr(subdivision, "with_paths", None)
    for _ in range(2):
        line = "solve three.csv --invariant tgon --json --prove --certificate c.json --checkpoint c.txt"
        assert json.loads(run(line)).items() >= {"n": 4, "m": 6, "value": 3, "proved_lower": 3}.items()
        run("batch two.csv three.csv --invariant tgon --out r.jsonl")
    assert "tgon = 3" in run("verify c.json --graph three.csv")
    assert "different graph" in run("verify c.json --graph two.csv", 1)
    assert "different graph" in run("verify c.json --graph three.csv --genera a=1", 1)
    (tmp_path / "kept.json").write_text(run("filter two.csv three.csv --invariant tgon --min 2"))
    kept = run("solve kept.json --invariant tgon --json").splitlines()
    assert [json.loads(line)["value"] for line in kept] == [2, 3]


@pytest.mark.parametrize("order", [("sgon", "tgon"), ("tgon", "sgon")])
def test_both_invariants_share_a_results_file(run, order):
    for invariant in order * 2:
        run(f"batch three.csv --invariant {invariant} --out r.jsonl")
    assert run("report r.jsonl --as csv --columns name,sgon,tgon").split() == ["name,sgon,tgon", "three,2,3"]


def test_a_certificate_for_other_lengths_is_replaced(run):
    for name in ("two", "three"):
        run(f"solve {name}.csv --invariant tgon --certificate c.json")
    run("verify c.json --graph three.csv")


def test_words_and_pictures(run, tmp_path):
    run("solve three.csv --invariant tgon --riemann-hurwitz --prove --certificate c.json")
    text = " ".join(run("explain c.json").split())
    assert "gonality of X is at least 3" in text and "characteristic is 0 or at least 3" in text
    assert "geometric special fibre" in text and "with trees grafted on" in text
    (tmp_path / "at.txt").write_text("a 0 0\nb 0 1\nc 1 0\nd 1 1\n")
    for ending, times in (("svg", "×"), ("dot", "×"), ("tex", r"$\times$")):
        run(f"draw c.json -o c.{ending} --positions at.txt")
        assert f"1 {times} 1" in (tmp_path / f"c.{ending}").read_text("utf-8")
    assert "Hurwitz" in (tmp_path / "c.svg").read_text("utf-8")


def test_genera_come_from_an_option(run, tmp_path):
    (tmp_path / "star.txt").write_text("a b\na c\na d\n")
    assert "tgon_rh = 3" in run("solve star.txt --invariant tgon --riemann-hurwitz --genera b=1,c=1,d=2")
    assert "sgon = 2" in run("solve star.txt --genera b=1")
    assert "no such vertex" in run("solve star.txt --genera e=1", 2)
    assert "choose the invariant tgon" in run("solve star.txt --riemann-hurwitz", 2)
    assert sgon_sat.solve([(0, 1)], invariant="tgon", genera={0: 1}).value == 2
    for wrong in ("0=1,0=2", "0", "0=-1", {0: 1.5}):
        with pytest.raises(sgon_sat.InputError, match="genera must be"):
            sgon_sat.solve([(0, 1)], genera=wrong)
