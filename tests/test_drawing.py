import json
import random
import shutil
import subprocess
from collections import Counter
from itertools import combinations, pairwise
from xml.etree import ElementTree

import networkx as nx
import pytest
from helpers import INSTANCES, ROOT, SMALL, cli, random_alpha, random_graphs, solved

import sgon_sat
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.drawing.picture import SHADES
from sgon_sat.drawing.views import picture_of
from sgon_sat.drawing.writing import FORMATS
from sgon_sat.evidence.certificate import check_certificate
from sgon_sat.formats import as_multigraph
from sgon_sat.invariants.sgon.certificate import make_certificate
from sgon_sat.options import Options
from sgon_sat.search.task import Task

SAMPLE = ROOT / "tests" / "samples" / "centre-1.json"
VIEWS = ("morphism", "compact")
NAMES = ["v_1", "a&b<c>", "$x^2$", '"q"\\N', r"\input{x}", "50% #1", "Zürich", "α", "&amp;", "[x]"]


def needs(*programs):
    return pytest.mark.skipif(not all(map(shutil.which, programs)), reason=f"needs {' and '.join(programs)}")


def petersen(names):
    return sgon_sat.solve(nx.relabel_nodes(nx.petersen_graph(), dict(enumerate(names)))).certificate


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).findall(".//{*}text")]


@pytest.fixture(scope="module")
def awkward():
    return petersen(NAMES)


@pytest.fixture(scope="module")
def examples():
    named = ("point", "three_loops", "one_edge", "banana5", "paper_figure_1", "needs_index_3", "k5")
    certificates = [solved(SMALL[name][0]).certificate for name in named]
    certificates += [make_certificate(g, random_alpha(g, rng)) for g, rng in random_graphs(6, 6, 4)]
    return certificates


def test_the_morphism_view_shows_the_whole_morphism_with_fibres_aligned(examples):
    for data in examples:
        checked = check_certificate(data)
        phi, picture = checked.named.morphism, picture_of(data, "morphism")
        above = picture.nodes[: len(phi.image)]
        below = picture.nodes[len(phi.image) :][: len(phi.tree) + 1]
        assert len({node.at.real for node in below}) == len(below)
        assert [vertex.at.real for vertex in above] == [below[a].at.real for a in phi.image]
        assert min(vertex.at.imag for vertex in above) > max(node.at.imag for node in below)
        assert all(abs(u.at - v.at) > 5 for u, v in combinations(above, 2))
        shown = [(vertex.shape, vertex.text) for vertex in above]
        added = [("added", "")] * (len(above) - checked.graph.n)
        assert shown == [("vertex", name) for name in checked.graph.names] + added
        lines = [link for link in picture.links if link.pen in ("edge", "spare")]
        wanted = [({above[u], above[v]}, str(index) if index > 1 else "") for u, v, index in phi.edges]
        wanted += [({below[a], below[b]}, "") for a, b in phi.tree]
        assert [({link.start, link.end}, link.text) for link in lines] == wanted
        assert len({(link.start, link.end, link.controls) for link in lines}) == len(lines)


def test_the_compact_view_gives_each_vertex_the_letter_of_its_bag(examples):
    for data in examples:
        picture, checked = picture_of(data, "compact"), check_certificate(data)
        bags = [node.mark.split(": ") for node in picture.nodes if node.shape == "bag"]
        assert len({letter for letter, _ in bags}) == checked.alpha.nodes
        listed = {name: letter for letter, names in bags for name in names.replace(",", " ").split()}
        for vertex, name, a in zip(picture.nodes, checked.graph.names, checked.alpha.f, strict=False):
            assert (vertex.text, vertex.mark) == (name, bags[a][0]) and listed[name] == vertex.mark
        assert len(picture.links) == checked.graph.m + len(checked.alpha.tree) + 1


def test_the_shades_differ_in_grey():
    greys = sorted(
        sum(w * c for w, c in zip((0.3, 0.59, 0.11), bytes.fromhex(s[1:]), strict=True)) for s in SHADES
    )
    assert min(b - a for a, b in pairwise(greys)) > 40


@pytest.mark.parametrize("view", VIEWS)
def test_the_degree_is_stated(examples, view):
    for data in examples[:4]:
        assert f"degree {data['degree']}" in [text for _, text, _ in picture_of(data, view).texts()]


def crossings(links):
    """Where two of the lines and curves cross."""

    def pieces(link):
        steps = 8 if link.controls else 1
        return pairwise(link.point(i / steps) for i in range(steps + 1))

    found = []
    for one, other in combinations([list(pieces(link)) for link in links if link.pen != "fibre"], 2):
        for p, q in one:
            for r, s in other:
                a, b = (r - p) / (q - p), (s - p) / (q - p)
                if (
                    a.imag * b.imag < -1e-12
                    and 1e-6 < (t := (a + (b - a) * a.imag / (a - b).imag).real) < 1 - 1e-6
                ):
                    found.append(p + t * (q - p))
    return found


def on_one_node(graph):
    graph = as_multigraph(graph)
    return make_certificate(graph, Alpha((), (0,) * graph.n, (1,) * graph.m))


def test_the_count_of_crossings_sees_them():
    assert crossings(picture_of(on_one_node(nx.complete_graph(5)), "compact").links)


@pytest.mark.parametrize("file", ["core/tutte", "hard/planar60", "core/icosahedron"])
def test_a_planar_graph_has_no_crossings_and_fits_a_page(file):
    graph = sgon_sat.read(INSTANCES / f"{file}.graph")
    picture = picture_of(on_one_node(graph), "compact")
    at = [vertex.at for vertex in picture.nodes[: graph.n]]
    assert crossings(picture.links) == []
    assert all(20 < abs(p - q) < 460 for p, q in combinations(at, 2))
    for link, edge in zip(picture.links, graph.edges, strict=False):
        others = [p for v, p in enumerate(at) if v not in edge]
        assert min(abs(link.point(i / 20) - p) for i in range(20) for p in others) > 9


@pytest.mark.parametrize("seed", range(2))
def test_relaxing_a_cramped_triangulation_makes_no_crossing(seed):
    rng, graph, faces = random.Random(seed), nx.complete_graph(3), [(0, 1, 2)]
    for v in range(3, 30):
        a, b, c = faces.pop(rng.randrange(len(faces)))
        graph.add_edges_from([(v, a), (v, b), (v, c)])
        faces += [(a, b, v), (a, c, v), (b, c, v)]
    assert crossings(picture_of(on_one_node(graph), "compact").links) == []


def test_planar_multigraphs_have_no_crossings_in_the_default_view():
    planar = [graph for graph, _ in random_graphs(12, 9, 8) if nx.is_planar(nx.Graph(list(graph.edges)))]
    assert sum(graph.loops > 0 < graph.parallel_edges for graph in planar) > 2
    for graph in planar:
        links = picture_of(solved(graph).certificate).links
        assert crossings([link for link in links if link.pen != "spare"]) == [], graph


@pytest.mark.parametrize("view", VIEWS)
def test_no_index_sits_on_a_crossing(view):
    graph = as_multigraph(nx.complete_bipartite_graph(3, 3))
    for seed in range(3):
        rng = random.Random(seed)
        alpha = Alpha(((0, 1),), (0, 0, 0, 1, 1, 1), tuple(rng.choice([1, 2, 2]) for _ in graph.edges))
        rows = {name: (v % 3, v // 3) for v, name in enumerate(graph.names)} if view == "compact" else None
        links = picture_of(make_certificate(graph, alpha), view, rows).links
        assert min(abs(link.text_at - at) for link in links if link.text for at in crossings(links)) > 5


def test_the_users_positions_are_only_scaled_and_shifted(tmp_path):
    graph = nx.cycle_graph(["a b", "c", 3, (4, 5)])
    given = dict(zip(graph, [(0, 0), (2, 0), (2, 1), (-1, 3)], strict=True))
    (tmp_path / "at.txt").write_text(
        "# a comment\n" + "".join(f"{v} {x} {y}\n" for v, (x, y) in given.items())
    )
    (tmp_path / "at.json").write_text(json.dumps({str(v): xy for v, xy in given.items()}))
    certificate = sgon_sat.solve(graph).certificate
    for positions in (given, tmp_path / "at.txt", tmp_path / "at.json"):
        a, b, c, d = (vertex.at for vertex in picture_of(certificate, None, positions).nodes[:4])
        assert [2 * (p - a) / abs(b - a) for p in (b, c, d)] == pytest.approx([2, 2 + 1j, -1 + 3j])
    sgon_sat.draw(certificate, tmp_path / "p.svg", positions=given)
    run = cli(
        "draw",
        "-",
        "-o",
        "-",
        "--as",
        "svg",
        "--positions",
        tmp_path / "at.txt",
        input=json.dumps(certificate),
    )
    assert run.stdout == (tmp_path / "p.svg").read_text()


def test_positions_in_json_may_come_from_a_pipe(tmp_path):
    certificate, given = on_one_node([(1, 2)]), {"1": (0, 0), "2": (1, 2)}
    (tmp_path / "c.json").write_text(json.dumps(certificate))
    sgon_sat.draw(certificate, tmp_path / "p.svg", positions=given)
    run = cli(
        "draw", tmp_path / "c.json", "-o", tmp_path / "q.svg", "--positions", "-", input=json.dumps(given)
    )
    assert not run.stderr and (tmp_path / "q.svg").read_text() == (tmp_path / "p.svg").read_text()


def test_an_edge_bends_around_a_vertex_in_its_way():
    picture = picture_of(on_one_node([(0, 1), (1, 2), (0, 2)]), None, {v: (v, 0) for v in range(3)})
    assert [bool(link.controls) for link in picture.links[:3]] == [False, False, True]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 0 0", "at.txt: there is no position for '2'"),
        ("1 0 0\n3 1 1", "at.txt:2: the graph has no vertex '3'"),
        ("1 0 0\n1 1 1", "at.txt:2: '1' has a position already"),
        ("1 0 0\n2 0 0", "at.txt:2: '2' and '1' have the same position"),
        ("1 0 nan", "at.txt:1: the position of '1' must be two finite numbers"),
        ("1 0", "at.txt:1: the position of '1' must be two finite numbers"),
        ('{"1": "12"}', "the position of '1' must be two finite numbers"),
        ('{"1": [0, 0], "1": [1, 1]}', "'1' has a position already"),
        ('{"1": ', "at.txt:1: not JSON"),
    ],
)
def test_bad_positions_name_their_cause(tmp_path, text, cause):
    (tmp_path / "at.txt").write_text(text)
    with pytest.raises(sgon_sat.InputError, match=cause):
        sgon_sat.draw(on_one_node([(1, 2)]), tmp_path / "p.svg", positions=tmp_path / "at.txt")


def test_a_divisor_shows_its_chips_and_degree():
    graph = Multigraph.numbered(3, [(0, 1), (1, 0), (1, 2), (2, 0), (2, 2)])
    result = solved(graph, invariant="dgon", rank=2, subdivide=3)
    for positions in (None, {1: (0, 0), 2: (1, 0), 3: (0, 1)}):
        picture = picture_of(result.certificate, None, positions)
        assert {node.text: int(node.mark) for node in picture.nodes if node.mark} == result.divisor
        assert picture.nodes[-1].text == f"A divisor of degree {result.value} and rank at least 2"
        assert len(picture.links) == 15 and crossings(picture.links) == []
    assert "A divisor of degree" in result._repr_html_()


def with_evidence(graph, **evidence):
    return on_one_node(graph) | {"lower_bound": evidence}


def test_a_minor_shows_its_branch_sets(tmp_path):
    spokes = [[str(v), str(v + 5)] for v in range(5)]
    graph = nx.petersen_graph()
    graph.add_edge(0, "leaf")
    data = with_evidence(graph, kind="minor", value=4, branch_sets=spokes)
    picture = picture_of(data, "lower-bound")
    assert [[node.text for node in picture.nodes if node.mark == letter] for letter in "ABCDE"] == spokes
    assert Counter(link.pen for link in picture.links) == {"bold": 5, "edge": 10, "spare": 1}
    data["lower_bound"]["value"] = 5
    with pytest.raises(sgon_sat.InputError, match="bound too high"):
        sgon_sat.draw(data, tmp_path / "p.svg", view="lower-bound")


def test_a_scramble_shows_its_eggs():
    cube = nx.cubical_graph()
    picture = picture_of(with_evidence(cube, kind="scramble", value=4, egg_size=2), "lower-bound")
    copies = [picture.nodes[8 * i : 8 * i + 8] for i in range(1, 13)]
    eggs = [[v for v, node in enumerate(copy) if node.shape == "vertex"] for copy in copies]
    assert eggs == sorted(map(sorted, cube.edges))
    disjoint = [["0", "4"], ["1", "7"], ["2", "6"], ["3", "5"]]
    picture = picture_of(with_evidence(cube, kind="scramble", value=4, eggs=disjoint), "lower-bound")
    assert [[node.text for node in picture.nodes if node.mark == letter] for letter in "ABCD"] == disjoint


def test_a_certificate_without_its_morphism_is_drawn_from_alpha(tmp_path, monkeypatch):
    data = solved(SMALL["k5"][0]).certificate | {"version": 2}
    del data["morphism"]
    monkeypatch.setattr("sgon_sat.invariants.sgon.certificate.build_morphism", None)
    for name in ("p.svg", "p.td"):
        sgon_sat.draw(data, tmp_path / name)
        assert "degree 4" in (tmp_path / name).read_text()
    with pytest.raises(sgon_sat.InputError, match="use the compact view"):
        sgon_sat.draw(data, tmp_path / "p.svg", view="morphism")


def test_the_first_example_of_the_paper_has_one_labelled_index(tmp_path):
    alpha = Alpha(((0, 1), (1, 2), (2, 3), (3, 4)), (0, 1, 2, 2, 3, 4), (1, 1, 1, 1, 1, 1, 2))
    sgon_sat.draw(make_certificate(SMALL["paper_figure_1"][0], alpha), tmp_path / "p.svg")
    shown = Counter(texts((tmp_path / "p.svg").read_text()))
    assert shown == Counter([*"123456", "t0", "t1", "t2", "t3", "t4", "2", "degree 2"])


@pytest.mark.parametrize("side", [7, 23])
def test_a_large_graph_gets_the_compact_view(side):
    graph = as_multigraph(nx.grid_2d_graph(side, side))
    rows = [int(name.strip("()").split(",")[0]) for name in graph.names]
    alpha = Alpha(tuple((a, a + 1) for a in range(side - 1)), tuple(rows), (1,) * graph.m)
    picture = picture_of(make_certificate(graph, alpha))
    assert sum(node.shape == "bag" for node in picture.nodes) == side
    assert min(abs(link.start.at - link.end.at) for link in picture.links) > 2


@pytest.mark.parametrize("view", VIEWS)
def test_names_stay_text_in_svg(awkward, tmp_path, view):
    sgon_sat.draw(awkward, tmp_path / "p.svg", view=view)
    assert set(NAMES) <= set(texts((tmp_path / "p.svg").read_bytes()))


@needs("dot")
@pytest.mark.parametrize("view", VIEWS)
def test_names_stay_text_in_graphviz(awkward, tmp_path, view):
    sgon_sat.draw(awkward, tmp_path / "p.dot", view=view)
    shown = texts(subprocess.check_output(["dot", "-Tsvg", tmp_path / "p.dot"]))
    assert set(NAMES) - {"&amp;"} <= set(shown)


@needs("pdftotext")
def test_names_stay_text_in_pdf(awkward, tmp_path):
    sgon_sat.draw(awkward, tmp_path / "p.pdf", view="morphism")
    text = subprocess.check_output(["pdftotext", "-raw", tmp_path / "p.pdf", "-"], encoding="utf-8")
    assert [name for name in NAMES if name not in text] == []


@needs("pdflatex", "pdftotext", "kpsewhich")
@pytest.mark.parametrize("view", VIEWS)
def test_tikz_compiles_whatever_the_names(tmp_path, view):
    if subprocess.run(["kpsewhich", "standalone.cls", "tikz.sty"], capture_output=True).returncode:
        pytest.skip("needs LaTeX's standalone and tikz packages")
    sgon_sat.draw(petersen([*NAMES[:7], "α東\0", "a\nb~", "[x]"]), tmp_path / "p.tex", view=view)
    run = subprocess.run(["pdflatex", "-interaction=nonstopmode", "p.tex"], cwd=tmp_path, capture_output=True)
    assert run.returncode == 0, run.stdout
    text = subprocess.check_output(["pdftotext", "-raw", tmp_path / "p.pdf", "-"], encoding="utf-8")
    assert [part for part in ("a&b<c>", r"\input{x}", "50% #1", "[U+6771]") if part not in text] == []


def test_a_png_has_ink_and_a_clear_margin(tmp_path):
    from matplotlib.image import imread

    sgon_sat.draw(SAMPLE, tmp_path / "p.PNG")
    grey = imread(tmp_path / "p.PNG")[:, :, :3].mean(axis=2)
    assert 0.005 < (grey < 0.5).mean() < 0.3
    assert all(border.min() > 0.99 for border in (grey[1], grey[-2], grey[:, 1], grey[:, -2]))


@pytest.mark.parametrize("format", [format for format in FORMATS if format not in ("png", "pdf")])
def test_the_command_and_the_function_write_the_same(tmp_path, format):
    sgon_sat.draw(SAMPLE, tmp_path / f"p.{format}")
    run = cli("draw", "-", "-o", "-", "--as", format, input=SAMPLE.read_text())
    assert (run.returncode, run.stdout) == (0, (tmp_path / f"p.{format}").read_text())


def test_a_false_morphism_is_not_drawn(tmp_path):
    forged = json.loads(SAMPLE.read_text()) | {"degree": 4}
    run = cli("draw", "-", "-o", tmp_path / "p.svg", input=json.dumps(forged))
    assert run.returncode == 1 and "wrong degree" in run.stderr and not (tmp_path / "p.svg").exists()
    with pytest.raises(sgon_sat.InputError, match="wrong degree"):
        sgon_sat.draw(forged, tmp_path / "p.svg")


@pytest.mark.parametrize(
    ("certificate", "name", "view", "cause"),
    [
        (SAMPLE, "p.jpg", None, "the name must end in .svg"),
        (SAMPLE, "nowhere/p.svg", None, "folder does not exist"),
        (SAMPLE, "p.svg", "side", "the view must be"),
        (SAMPLE.with_suffix(".lrat"), "p.svg", None, "centre-1.lrat:1: not JSON"),
        (SAMPLE, "p.svg", "divisor", "holds a morphism"),
        (SAMPLE, "p.svg", "lower-bound", "only a minor or a scramble"),
        (SAMPLE.with_name("certificate-v1.json"), "p.svg", "lower-bound", "solve with prove=True"),
        (SAMPLE.with_name("dgon-v2.json"), "p.svg", "compact", "holds a divisor"),
        (SAMPLE.with_name("dgon-v2.json"), "p.td", None, "holds a divisor"),
        (None, "p.svg", None, "expected a certificate"),
    ],
)
def test_bad_input_names_its_cause(tmp_path, certificate, name, view, cause):
    with pytest.raises(sgon_sat.InputError, match=cause):
        sgon_sat.draw(certificate, tmp_path / name, view=view)


def test_a_notebook_shows_the_value_and_any_picture():
    graph = SMALL["banana5"][0]
    html = solved(graph)._repr_html_()
    assert "sgon = 2" in html and {"1", "2"} <= set(texts(html[html.index("<svg") : html.index("</div>")]))
    html = Task(graph, Options()).result([], stopped_by="time limit")._repr_html_()
    assert "sgon ≥ 1" in html and "time limit" in html and "<svg" not in html
