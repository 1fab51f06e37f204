"""The core search and its checker: against plain enumeration, against each other, and against the centre."""

import json
import random
from fractions import Fraction
from functools import cache
from itertools import accumulate, combinations
from types import SimpleNamespace

import networkx as nx
import pytest
from helpers import ROOT, answered, cli, solved
from star_counts import count, least_count

from sgon_sat import kernel, verify
from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.cores import has_star, is_within_reach, thinned
from sgon_sat.evidence.cores.catalogue import Catalogue
from sgon_sat.evidence.cores.counts import Thin
from sgon_sat.evidence.cores.forests import Forests
from sgon_sat.evidence.cores.known import Known
from sgon_sat.evidence.cores.payments import Payments
from sgon_sat.evidence.lending import check_evidence
from sgon_sat.evidence.verdict import verify_certificate
from sgon_sat.graph.bitsets import members
from sgon_sat.graph.families import generate
from sgon_sat.graph.tuples import closed_form_degree
from sgon_sat.invariants.sgon.centre.engine import CentreEngine
from sgon_sat.invariants.sgon.cores import engine as cores
from sgon_sat.invariants.sgon.cores import search as uncompiled
from sgon_sat.invariants.sgon.cores import walk
from sgon_sat.invariants.sgon.cores.listing import Listing
from sgon_sat.invariants.sgon.cores.setting import Setting, no_edges
from sgon_sat.invariants.sgon.cores.star import Charges
from sgon_sat.invariants.sgon.cores.trees import Grove, Trees
from sgon_sat.invariants.sgon.stars.engine import Around
from sgon_sat.options import Options
from sgon_sat.search.engine import Witness

needs_kernel = pytest.mark.skipif(not kernel.is_built(), reason="too slow uncompiled")


def thin_graph(seed, least, most):
    """Regular or not, simple or not, and often in clusters, so that stars have several cores."""
    rng = random.Random(seed)
    while True:
        n, d, clusters = rng.randint(least, most), rng.choice([3, 4, 4, 4, 5, 5, 6, 7]), rng.randint(1, 6)
        spread = rng.choice([0, 0, 1, 3])
        ends = [v for v in range(n) for _ in range(d + rng.randint(0, spread))]
        blur = rng.choice([0.6, 1, 2, 100])
        ends.sort(key=lambda v: v % clusters + rng.gauss(0, blur))
        edges = [(u, v) for u, v in zip(ends[::2], ends[1::2], strict=False) if u != v]
        if rng.random() < 0.7:
            edges = sorted({(min(edge), max(edge)) for edge in edges})
        for v in range(n):
            while sum(v in edge for edge in edges) < min(d, 3 + seed % 3):
                edges.append((v, rng.choice([u for u in range(n) if u != v])))
        graph = thinned(Multigraph.numbered(n, edges))
        if is_within_reach(graph) and nx.is_connected(nx.Graph(graph.edges)):
            return graph


def mask(vertices):
    return sum(1 << v for v in vertices)


def found(graph, k, cases=3, module=None):
    """The first star that the search meets."""
    search = (module or kernel.load(uncompiled.__name__, graph.n)).CoreSearch(graph, k, cases)
    for case in range(cases):
        is_done = False
        while not is_done:
            is_done, stars = search.advance(case, 3000)
            if stars:
                return [list(members(piece)) for piece in stars[0]]
    return None


def assert_least_count(graph, least, module=None):
    assert found(graph, least - 1, module=module) is None and not has_star(graph, least - 1)
    pieces = found(graph, least, module=module)
    assert pieces is not None and has_star(graph, least)
    assert count(graph, pieces) == least and 2 * max(map(len, pieces)) <= graph.n


def test_both_find_the_least_count():
    for seed in range(40):
        graph = thin_graph(seed, 6, 10)
        if (least := least_count(graph, graph.n // 2)) < graph.n:
            assert_least_count(graph, least)
            assert_least_count(graph, least, uncompiled)


def assert_agreement(seed):
    graph = thin_graph(seed, 10, 34)
    least = next(k for k in range(graph.n + 1) if has_star(graph, k))
    if least < graph.n:
        assert_least_count(graph, least)


RARE = (587, 606, 1941)  # seeds whose best stars come close to what some lemma rules out


@needs_kernel
def test_on_larger_graphs_each_finds_what_the_other_does():
    for seed in (*RARE, *range(300)):
        assert_agreement(seed)


@cache
def cores_by_definition(seed):
    """A graph, k, and each core that the absorbing lemma leaves, with its ratio and its halfway vertices."""
    graph = thin_graph(seed, 10, 14)
    k, degree = random.Random(seed).randint(5, graph.n - 1), [sum(a.values()) for a in graph.neighbours]
    subsets = [frozenset(S) for s in range(1, graph.n // 2 + 1) for S in combinations(range(graph.n), s)]
    width = {S: sum((u in S) != (v in S) for u, v in graph.edges) for S in subsets}
    whole, listed = nx.Graph(graph.edges), set()
    for S in (S for S in subsets if width[S] <= k):
        into = [sum(c for u, c in around.items() if u in S) for around in graph.neighbours]
        has_room = len(S) + (k - width[S]) // (min(degree) - 2) < graph.n // 2
        pulls = {v: 2 * into[v] - degree[v] for v in range(graph.n) if has_room and v not in S}
        if min(into[v] for v in S) < 2 or max([0, *pulls.values()]) or not nx.is_connected(whole.subgraph(S)):
            continue
        ratio = min(min(degree) - 2, *(Fraction(width[T], len(T)) for T in subsets if T <= S))
        listed.add((int(4096 * ratio), mask(S), mask(v for v in pulls if not pulls[v])))
    return graph, k, sorted(listed)


def test_both_list_the_cores_of_the_definition():
    for seed in range(45):
        graph, k, expected = cores_by_definition(seed)
        listing = Listing(Setting(graph, k))
        while not listing.is_done():
            listing.step()
        assert sorted((core.ratio, core.vertices, core.halfway) for core in listing.cores) == expected
        entries = Catalogue(Thin(graph, k)).entries
        assert sorted((entry.ratio, entry.held, entry.earlier) for entry in entries) == expected


def subsets_at_random():
    """A graph, also as the search and the checker have it; a set H; the edges into H; and a generator."""
    for seed in range(150):
        rng, graph = random.Random(seed), thin_graph(seed % 30, 8, 12)
        H = rng.sample(range(graph.n), rng.randint(3, graph.n))
        into = [sum(around.get(u, 0) for u in H) for around in graph.neighbours]
        yield graph, Setting(graph, 5), Thin(graph, 5), H, into, rng


def test_both_charge_what_the_density_lemma_says():
    for _, setting, thin, H, d, rng in subsets_at_random():
        ratio = rng.randint(0, 4096 * (thin.delta - 2))
        share = {v: (thin.degree[v] - Fraction(ratio, 4096)) / 2 for v in H}
        gains = sorted([*(d[v] - share[v] for v in H), *[1] * 99], reverse=True)
        excess = sum(Fraction(d[v], 2) - share[v] for v in H)
        least = next(s for s, gained in enumerate(accumulate(gains, initial=0)) if gained >= excess)
        assert Charges(setting).density(mask(H), ratio) == Payments(thin).for_density(mask(H), ratio) == least


def test_both_refund_what_the_refund_lemma_says():
    for graph, setting, thin, H, price, rng in subsets_at_random():
        roots, most, slack = set(range(graph.n)) - set(H), rng.randint(0, 4), rng.randint(-2, 6)
        choices = (joined for r in range(most + 1) for joined in combinations(roots, r))
        best = max([-1, *(len(J) for J in choices if sum(price[v] for v in J) - len(J) <= slack)])
        about = mask(roots), mask(H), most, slack
        assert Charges(setting).refund(*about) == Payments(thin).refund(*about) == best


def test_the_forest_lemma_allows_whatever_leaves_a_forest():
    for graph, setting, thin, H, _, _ in subsets_at_random():
        whole = nx.MultiGraph(graph.edges)
        kept = (S for s in range(len(H), 0, -1) for S in combinations(H, s))
        slack = len(H) - len(next(S for S in kept if nx.is_forest(whole.subgraph(S))))
        assert not Trees(setting)._is_far_from_a_forest(Grove(mask(H), 0, no_edges(), slack, 0, no_edges()))
        assert not Forests(Known(thin, set()))._stays_cyclic(mask(H), 0, slack)


@pytest.fixture
def for_every_graph(monkeypatch):
    monkeypatch.setattr(cores, "LEAST_K", 1)
    monkeypatch.setattr(cores, "MANY_AUTOMORPHISMS", 10**9)


def core_verdict(graph, k, **options):
    centre = CentreEngine(graph, Options(), Effort())
    return answered(cores.CoreEngine(graph, Options(**options), centre).question(k))


def core_answer(graph, k):
    if isinstance(verdict := core_verdict(graph, k), Witness):
        assert closed_form_degree(graph, verdict.found) <= k
        return "yes"
    return verdict.reason.partition(" ruled")[0]


def thickened(seed):
    """Loops and third edges often put the least count below sgon."""
    rng, thin = random.Random(seed), thin_graph(seed, 8, 18)
    more = [*rng.choices(thin.edges, k=seed % 4), *((v, v) for v in range(seed % 5 // 3 * 3))]
    return Multigraph(thin.names, (*thin.edges, *more))


@needs_kernel
def test_the_engine_agrees_with_the_centre_search(for_every_graph):
    walked = 0
    for graph in map(thickened, range(120)):
        sgon = solved(graph, reduce=False, without="stars").sgon
        assert core_answer(graph, sgon) == "yes"
        refutation = core_verdict(graph, sgon - 1, prove=True)
        if refutation.reason.startswith("the core search"):
            assert check_evidence(refutation.evidence, graph, degree=sgon).value == sgon
            walked += "proof" in refutation.evidence
    assert walked >= 10


def every_star(graph, k):
    """Of count at most k."""
    whole, sets = (
        nx.Graph(graph.edges),
        (S for s in range(graph.n // 2) for S in combinations(range(graph.n), s + 1)),
    )
    stars = [[]]
    for piece in (set(S) for S in sets if nx.is_connected(whole.subgraph(S))):
        stars += [[*star, piece] for star in stars if not any(piece & other for other in star)]
    return {frozenset(map(mask, star)) for star in stars if count(graph, star) <= k}


def test_the_walk_meets_every_star_and_the_checker_misses_none(monkeypatch):
    met = set()
    monkeypatch.setattr(Around, "tuple_with", lambda _, pieces: met.add(frozenset(pieces)))
    for seed in range(12):
        graph = thin_graph(seed, 6, 7)
        k = min(least_count(graph, graph.n // 2) + seed % 2, graph.n - 1)
        met.clear()
        steps = walk.Walk(graph, graph, k, 2, prove=False).steps
        assert [list(steps(case))[-1] for case in range(2)] == [b"", b""]
        assert met == every_star(graph, k) and not has_star(graph, k, met)
        assert all(has_star(graph, k, met - {star}) for star in sorted(met, key=sorted)[:60])


def test_the_checker_tries_the_same_moves(monkeypatch):
    tried = []
    monkeypatch.setattr(Known, "lacks", lambda _, pieces: tried.append(frozenset(pieces)))
    for seed in range(40):
        graph = thin_graph(seed, 8, 12)
        star, k = list(map(mask, found(graph, graph.n - 1) or [])), graph.n - 1
        tried.clear()
        Known(Thin(graph, k), {frozenset(star)}).is_left_by_a_move()
        fitting = {near for near in tried if count(graph, [list(members(B)) for B in near]) <= k}
        assert fitting == set(map(frozenset, uncompiled.CoreSearch(graph, k, 1).moved(star)))


def test_a_walk_that_is_too_long_is_given_up(for_every_graph, monkeypatch):
    graph = generate("tutte")  # its least count is 5, and sgon is 6
    assert core_answer(graph, 5) == "the core search"
    monkeypatch.setattr(walk, "MOST_STARS", 1)
    assert core_answer(graph, 5) == "look-ahead"


def test_a_false_proof_about_the_stars_is_rejected(for_every_graph):
    graph = generate("tutte")
    evidence = core_verdict(graph, 5, prove=True).evidence
    assert check_evidence(evidence, graph, degree=9).value == 6
    bare = {"value": 6, "kind": "cores"}
    for forged, defect in [
        (bare, "bound too high"),
        (evidence | {"proof": ""}, "bound too high"),
        (evidence | {"value": 7}, "wrong trace"),
        (evidence | {"rules": "trace-0"}, "unknown rules"),
    ]:
        with pytest.raises(CheckError, match=defect):
            check_evidence(forged, graph, degree=9)


def test_a_looped_vertex_of_degree_4_is_thinned_away(for_every_graph):
    for seed in range(20):
        thin = thin_graph(seed, 8, 16)
        (u, v), *edges = thin.edges
        graph = Multigraph.numbered(thin.n + 1, [*edges, (u, thin.n), (thin.n, thin.n), (thin.n, v)])
        assert thinned(graph).bundles == thin.bundles
        least = next(k for k in range(thin.n + 1) if has_star(thin, k))
        assert core_answer(graph, least - 1) == "the core search"
        assert core_answer(graph, solved(graph, without="stars").sgon) == "yes"


def test_too_many_cores_leave_the_question_to_the_centre_search(for_every_graph, monkeypatch):
    graph = generate("random-regular", 4, 24)
    sgon = solved(graph).sgon
    assert core_answer(graph, sgon - 1) == "the core search"
    monkeypatch.setattr(walk, "SLICE", 1000)
    monkeypatch.setattr(walk, "MOST_CORES", 3)
    assert [core_answer(graph, k) for k in (sgon - 1, sgon)] == ["look-ahead", "yes"]


def test_the_displaced_engine_can_still_answer(for_every_graph):
    graph, gap = generate("chvatal"), SimpleNamespace(lower=4)
    engine = cores.CoreEngine(graph, Options(), CentreEngine(graph, Options(), Effort()))
    for finding in filter(None, engine.rival(gap)):
        if isinstance(finding, Witness):
            break
        gap.lower = finding.k + 1
    assert gap.lower == finding.degree == 6


def test_graphs_with_many_automorphisms_are_left_to_the_other_searches():
    assert cores.has_many_automorphisms(generate("hypercube", 6))
    assert not cores.has_many_automorphisms(generate("circulant", 60, 1, 7, 18))


@needs_kernel
@pytest.mark.parametrize(("degree", "n"), [(4, 44), (6, 40), (14, 70)])
def test_the_default_solves_and_proves(degree, n):
    result = solved(generate("random-regular", degree, n), prove=True, without="scrambles")
    assert result.lower_reason.startswith("the core search") and result.evidence["kind"] == "cores"
    assert verify_certificate(result.certificate)[:3] == (True, result.sgon, result.sgon)


@needs_kernel
def test_jobs_share_the_cases(tmp_path):
    cli("generate", "random-regular", 6, 50, "-o", tmp_path / "g.graph")
    records = [json.loads(cli("solve", tmp_path / "g.graph", "--json", "--jobs", j).stdout) for j in (1, 2)]
    assert [record["sgon"] for record in records] == [30, 30]
    assert all(record["lower_reason"].startswith("the core search") for record in records)


def test_false_evidence_is_rejected():
    chvatal = generate("chvatal")
    assert check_evidence({"value": 6, "kind": "cores"}, chvatal, degree=12).value == 6
    for graph, value, defect in [
        (chvatal, 7, "bound too high"),
        (chvatal, 13, "bound too high"),
        (generate("banana", 5), 2, "out of reach"),
        (generate("prism", 65), 2, "out of reach"),
    ]:
        with pytest.raises(CheckError, match=defect):
            check_evidence({"value": value, "kind": "cores"}, graph, degree=20)


@pytest.mark.parametrize(("name", "sgon"), [("cores", 14), ("cores-walked", 19)])
def test_the_samples_verify(name, sgon):
    path = ROOT / "tests" / "samples" / f"{name}.json"
    assert json.loads(path.read_text())["lower_bound"]["kind"] == "cores"
    assert verify(path)[:3] == (True, sgon, sgon)
