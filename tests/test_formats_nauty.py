"""graph6 and sparse6, read and written, against nauty itself; and subdivision."""

import random
import shutil
import subprocess

import pytest
from fuzz_readers import random_multigraph

from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.subdivision import subdivided
from sgon_sat.formats import nauty, read_entries, write_sparse6

needs_nauty = pytest.mark.skipif(not shutil.which("nauty-geng"), reason="needs nauty")


def run(command, text=""):
    return subprocess.run(command, shell=True, check=True, capture_output=True, text=True, input=text).stdout


def entries(tmp_path, text):
    (tmp_path / "input").write_text(text)
    return list(read_entries(tmp_path / "input"))


def test_sparse6_is_read_back(tmp_path):
    graphs = [random_multigraph(random.Random(seed)) for seed in range(500)]
    graphs += [Multigraph.numbered(n, [(v + 1, v) for v in range(n - 1)]) for n in (1, 62, 63, 64, 5000)]
    read = entries(tmp_path, "\n".join(map(write_sparse6, graphs)))
    for graph, entry in zip(graphs, read, strict=True):
        assert (entry.graph.n, sorted(entry.graph.edges)) == (
            graph.n,
            sorted(tuple(sorted(edge)) for edge in graph.edges),
        )


@needs_nauty
def test_sparse6_is_what_nauty_writes():
    """With loops, with isolated vertices, and so with the one case that is padded differently."""
    codes = run(
        "for n in 1 2 3 4 8 16 17 70; do nauty-genrang -q -S1 -l1 -P1/$((n + 1)) $n 60; done;"
        "nauty-genrang -q -S1 -r4 -m3 -l2 8 50; nauty-genspecialg -q -e300000"
    ).split()
    for code in codes:
        draft = nauty._decode(code, code, 1, None)
        assert write_sparse6(Multigraph.numbered(draft.n, draft.edges)) == code
    assert len(codes) == 531


@needs_nauty
def test_the_quick_way_through_graph6_changes_nothing(tmp_path, monkeypatch):
    """Disconnected graphs, damaged codes and incremental ones among them."""
    text = run("nauty-geng -q 6; for n in 1 2 9 24 25; do nauty-genrang -qg -S1 -P1/6 $n 30; done")
    text += "Bx\nB\nBww\nB!\nBw 3\n\nBw\n;o\nC~\n"
    quick = entries(tmp_path, text)
    monkeypatch.setattr(nauty, "_small_graph6", lambda line: None)
    assert quick == entries(tmp_path, text)
    assert sum(entry.graph is not None for entry in quick[:156]) == 112


def test_an_entry_keeps_its_line(tmp_path):
    lines = [">>graph6<<Bw 2", ":A_", "C?", *["C~"] * 30]
    assert [entry.line for entry in entries(tmp_path, "\r\n".join([*lines, ";o"]))] == [*lines, None]
    assert entries(tmp_path, "a b\n")[0].line is None


def test_subdividing_twice_gives_new_names_twice():
    once = subdivided(Multigraph(("a", "b"), ((0, 1), (1, 1))), [3, 1])
    assert once == Multigraph(("a", "b", "e1.1", "e1.2"), ((0, 2), (2, 3), (3, 1), (1, 1)))
    twice = subdivided(once, [2] * 4)
    assert (len(set(twice.names)), twice.m, twice.betti_number, twice.loops) == (8, 8, 1, 0)


@pytest.mark.parametrize(("lengths", "cause"), [([0], "positive"), ([], "each edge"), ([10**15], "limit")])
def test_bad_lengths(lengths, cause):
    with pytest.raises(InputError, match=cause):
        subdivided(Multigraph.numbered(2, [(0, 1)]), lengths)
