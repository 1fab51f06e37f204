"""Round trips, the ways that a file gets saved, streams of many graphs, and graphs from Python."""

import bz2
import gzip
import lzma
import random
import re
import shutil
import subprocess
import sys
import tracemalloc
from collections import Counter

import networkx as nx
import pytest
from fuzz_readers import bare_list, graphs_for, one_round, round_trip, stray, written
from graph_styles import STYLES
from helpers import COMMAND, INSTANCES, ROOT, cli

from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.formats import ReadOptions, is_plainly_no_graph, read_entries, read_graph, text
from sgon_sat.formats.signatures import READERS

GRAPH = Multigraph.numbered(5, [(0, 1), (0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (2, 2), (0, 3)])
SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, big end first": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n \n")).encode(),
    "title": lambda text: f"The graph of Möbius, figure 2\n{text}".encode(),
    "short title": lambda text: f"Example\n\n{text}".encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "gz": lambda text: gzip.compress(text.encode()),
    "bz2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode(), preset=0),
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "input"


@pytest.mark.parametrize("name", STYLES)
def test_multigraphs_survive_a_round_trip(name, path):
    """Or else a refusal names the option that is needed, which `round_trip` asserts."""
    counts = [1] * 10 + [2, 3]
    files = (graphs_for(name, random.Random(seed), count) for seed, count in enumerate(counts))
    assert Counter(round_trip(name, graphs, path) for graphs in files)["read"] >= 6


def test_bare_lists_are_seldom_refused_and_never_misread(path):
    outcomes = Counter(bare_list(seed, path) for seed in range(1000))
    assert outcomes["misread"] == 0 and outcomes["refused"] < 10


@pytest.mark.parametrize("name", STYLES)
def test_a_stray_line_column_key_or_argument_gives_the_same_graph_or_a_refusal(name, path):
    """`stray` asserts the first."""
    assert "refused" in [stray(name, 100 * len(name) + seed, path) for seed in range(12)]


def test_damaged_files_give_only_graphs_and_refusals(path):
    outcomes = Counter(outcome for seed in range(60) for outcome in one_round(seed, path))
    assert outcomes["damaged files refused"] > outcomes["damaged files read"] > 0


@pytest.mark.parametrize(
    "name", [name for name, style in STYLES.items() if style[2:] == ("multigraphs", None)]
)
def test_the_way_of_saving_changes_nothing(name, path):
    clean = written(name, GRAPH)
    path.write_text(clean)
    expected = read_graph(path).graph
    assert (expected.n, expected.m, expected.loops, expected.parallel_edges) == (5, 8, 1, 1)
    for way, save in SAVED.items():
        if way != "short title" or "sparse6" not in name:  # one word may be a damaged code
            path.write_bytes(save(clean))
            assert read_graph(path).graph == expected, way
    if "sparse6" not in name:
        path.write_text(clean.upper())
        assert read_graph(path).graph.edges == expected.edges


def test_the_manual_shows_every_format_with_an_example_that_is_detected(path):
    table = (ROOT / "docs/formats.md").read_text("utf-8").split("## ")[1]
    for format, example in re.findall(r"^\| `(\w+)` \| `(.*?)` \|", table, re.M):
        path.write_text(example.replace("⏎", "\n"))
        entry = read_graph(path)
        assert entry.format == format
        assert format == "graph6" or entry.graph.bundles == {(0, 1): 2, (1, 2): 1}
    assert [format for format in READERS if f"`{format}`" not in table] == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("name", ["é", "Möbius", "×", "µ°²", "São", "€–ñ"])
def test_names_keep_their_accents(name, encoding, path):
    for times in (1, 50):
        path.write_bytes((f"{name} a\n{name} b\n" * times).encode(encoding))
        assert read_graph(path).graph.names == (name, "a", "b")


def test_one_name_in_two_spellings_is_one_vertex(path):
    path.write_text("Möbius a\nMo\u0308bius b\n", encoding="utf-8")
    assert read_graph(path).graph.names == ("Möbius", "a", "b")


@pytest.mark.parametrize("n", [2, 7, 62, 63, 70])
def test_graph6_agrees_with_networkx(n, path):
    graph = nx.compose(nx.path_graph(n), nx.gnp_random_graph(n, 0.3, seed=n))
    path.write_bytes(nx.to_graph6_bytes(graph))
    assert sorted(read_graph(path).graph.edges) == sorted(map(tuple, map(sorted, graph.edges)))


@pytest.mark.skipif(not shutil.which("nauty-geng"), reason="needs nauty")
@pytest.mark.parametrize("conversion", ["nauty-copyg -qs", "nauty-copyg -qi", "nauty-multig -q -m1 -T"])
def test_nauty_s_formats_agree_with_each_other(conversion, path):
    def graphs(command):
        path.write_bytes(subprocess.run(command, shell=True, check=True, capture_output=True).stdout)
        return [sorted(entry.graph.edges) for entry in read_entries(path)]

    expected = graphs("nauty-geng -qc 6")
    assert len(expected) == 112
    assert graphs(f"nauty-geng -qc 6 | {conversion}") == expected


@pytest.mark.parametrize(
    ("content", "names"),
    [
        ("Bw\nB\nA_\n", "input#1 input#2 input#3"),
        ("2 1  0 1 3\n2 1  0 5 3\n2 1  0 1 1\n", "input#1 input#2 input#3"),
        ("p tw 1 0\np tw 2 1\n1 x\np tw 2 1\n1 2\n", "input#1 input#2 input#3"),
        ("[[0, 1]]\n[[0, 1\n[[1, 2]]\n", "input#1 input#2 input#3"),
        ("A\n2 1\n0 1\nB\n3 3\n0 1\n1 2\nC\n2 2\n1 2\n1 2\n", "A B C"),
    ],
)
def test_a_bad_graph_does_not_stop_the_others(content, names, path):
    path.write_text(content)
    entries = list(read_entries(path))
    assert [(entry.position, entry.error is None) for entry in entries] == [(1, True), (2, False), (3, True)]
    assert [entry.name for entry in entries] == names.split()
    with pytest.raises(InputError, match=r"batch.*--certificates"):
        read_graph(path)


def test_a_damaged_first_line_does_not_hide_the_format(path):
    path.write_text("C\nBw\nC~\n")
    assert [entry.graph and entry.graph.m for entry in read_entries(path)] == [None, 3, 6]


def test_memory_does_not_grow_with_a_stream(path):
    def peak(lines):
        path.write_text(f"Bw {'0' * 500}\n" * lines)
        tracemalloc.start()
        count = sum(entry.graph.m == 3 for entry in read_entries(path))
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        assert count == lines
        return most

    assert peak(1000) + 100_000 > peak(4000)


def test_a_graph_on_a_pipe_is_answered_before_the_next_arrives():
    with subprocess.Popen([*COMMAND, "decide", "-", "2"], stdin=-1, stdout=-1, stderr=-1) as process:
        for code, answer in ((b"Bw\n", b"yes\n"), (b"C~\n", b"no\n")):
            process.stdin.write(code)
            process.stdin.flush()
            assert process.stdout.readline() == answer


def test_the_cap_on_bytes_is_for_each_graph(path, monkeypatch):
    monkeypatch.setattr(text, "MAX_BYTES", 300_000)
    path.write_bytes(gzip.compress(b"p tw 1 0\n" + b" " * 1_000_000))
    with pytest.raises(InputError, match="300,000 bytes"):
        read_graph(path)
    path.write_bytes(gzip.compress((b"Bw" + b" " * 1000 + b"\n") * 1000))
    assert sum(entry.error is None for entry in read_entries(path)) == 1000


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress])
def test_a_truncated_archive_is_refused(compress, path):
    path.write_bytes(compress(b"a b\nb c\nc a\n")[:-6])
    with pytest.raises(InputError, match="cut short"):
        read_graph(path)


def test_bad_paths_and_options(path):
    with pytest.raises(InputError, match="input: cannot read"):
        read_graph(path)
    with pytest.raises(InputError, match="one of keep, merge"):
        read_graph(path, ReadOptions(repeats="drop"))


def test_the_command_names_the_format_and_asks_for_options():
    asked = cli("solve", "-", input="a b 2\n")
    assert asked.returncode == 2 and "stdin:1:" in asked.stderr and "Traceback" not in asked.stderr
    assert (
        "(edgelist): n = 2, m = 2" in cli("solve", "-", "--weights", "multiplicity", input="a b 2\n").stdout
    )


def test_a_pace_file_imports_no_other_reader():
    code = "import sys; from sgon_sat.formats import read_graph; read_graph(sys.argv[1]); print(*sys.modules)"
    command = [sys.executable, "-c", code, INSTANCES / "core" / "petersen.graph"]
    modules = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert "sgon_sat.formats.pace" in modules
    assert not {"networkx", "xml", "gzip", "lzma", "bz2", "json", "fractions", "charset_normalizer"} & set(
        modules
    )


def test_other_files_in_a_folder_are_told_from_graphs(tmp_path):
    others = {
        "README": "a b",
        "a.md": "",
        "c.json": '{"format": "sgon-certificate"}',
        "v.tsv": "file\tsgon\n",
    }
    graphs = {"e.tsv": "a\tb\n", "e.json": "[[0, 1]]", "broken.graph": "p tw", "broken.json": "{"}
    for name, content in (others | graphs).items():
        (tmp_path / name).write_text(content)
        assert is_plainly_no_graph(tmp_path / name) == (name in others), name
