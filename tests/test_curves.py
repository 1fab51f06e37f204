"""Dual graphs of curves. Each Shimura graph checks its own mass, genus and degrees as it is made."""

import shutil
from importlib.util import find_spec

import pytest
from helpers import solved

from sgon_sat.cli.main import main
from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.graph import families
from sgon_sat.graph.families import generate

needs_pari = pytest.mark.skipif(not find_spec("cypari"), reason="needs the extra `curves`")

# (D, N): the genus, and the gonality over the algebraic closure
CURVES = {
    **{(6, 1): (0, 1), (10, 1): (0, 1), (22, 1): (0, 1), (14, 1): (1, 2), (6, 5): (1, 2), (10, 7): (1, 2)},
    **{
        (26, 1): (2, 2),
        (74, 1): (4, 2),
        (146, 1): (7, 2),
        (194, 1): (9, 2),
        (6, 11): (3, 2),
        (15, 4): (5, 2),
    },
    **{(106, 1): (4, 3), (118, 1): (4, 3)},
}


@needs_pari
@pytest.mark.parametrize("d, n", CURVES)
def test_sgon_is_at_most_the_known_gonality_at_both_primes(d, n):
    genus, gonality = CURVES[d, n]
    p = next(p for p in range(2, d) if d % p == 0)
    for prime in (p, d // p):
        graph = generate("shimura", d, n, prime)
        assert graph.betti_number == genus and graph.unreachable_vertex() is None
        assert solved(graph).value <= gonality


@needs_pari
def test_levels_that_are_not_squarefree_or_have_elliptic_points():
    for d, n, p in [(6, 25, 2), (10, 9, 5), (10, 39, 2), (15, 8, 3), (35, 6, 7), (21, 26, 7), (6, 49, 3)]:
        assert generate("shimura", d, n, p).betti_number == generate("shimura", d, n, d // p).betti_number


@needs_pari
@pytest.mark.parametrize("prime", [2, 3, 5, 7])
def test_a_discriminant_with_four_primes(prime):
    """This curve has genus 5, and its quotient by one involution has genus 1."""
    graph = generate("shimura", 210, 1, prime)
    assert graph.betti_number == 5 and 2 <= solved(graph, invariant="tgon").value <= 4


@needs_pari
def test_lengths_are_subdivided():
    """The algebra of discriminant 2 has one class, with 12 units up to sign. They act on 14 neighbours."""
    from sgon_sat.graph.shimura import graph_with_lengths

    graph, lengths = graph_with_lengths(26, 1, 13)
    assert (graph.n, sorted(lengths)) == (2, [2, 3, 3])
    assert generate("shimura", 26, 1, 13).m == 8


@needs_pari
def test_a_lost_unit_is_noticed(monkeypatch):
    from sgon_sat.graph.quaternions import Ideal

    maps_to = Ideal.maps_to
    monkeypatch.setattr(Ideal, "maps_to", lambda one, other: maps_to(one, other)[:1])
    with pytest.raises(SolverError, match="mass"):
        generate("shimura", 26, 1, 13)


@needs_pari
@pytest.mark.parametrize(
    "arguments, cause",
    [
        ((30, 1, 2), "even number"),
        ((9, 1, 3), "even number"),
        ((0, 1, 3), "even number"),
        ((26, 1, 3), "P must be 2 or 13"),
        ((26, 4, 2), "prime to D"),
        ((26, 0, 2), "prime to D"),
        ((10**40 + 1, 1, 2), "over the limit"),
    ],
)
def test_bad_curves_are_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        generate("shimura", *arguments)


def test_the_missing_library_is_named(monkeypatch):
    monkeypatch.setattr(families, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"sgon-sat\[curves\]"):
        generate("shimura", 26, 1, 2)


@pytest.mark.skipif(not (shutil.which("geng") or shutil.which("nauty-geng")), reason="needs nauty")
def test_the_stable_graphs_of_genus_3(capsys):
    assert main(["generate", "stable", "3"]) == 0
    assert len(capsys.readouterr().out.splitlines()) == 15
    assert main(["generate", "stable"]) == 2
