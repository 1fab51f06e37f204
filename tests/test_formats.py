"""Each format as people have it: what is read, and what is refused with which cause."""

import re

import pytest

from sgon_sat.formats import ReadOptions, read_entries

GRAPHML = '<graphml>{}<graph edgedefault="{}"><node id="a"/><node id="b"/>\n{}</graph></graphml>'
AB = '<edge id="0" source="a" target="b"/>'
K4 = "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n"

# The text, the format that is reported, the edges, and any options.
READ = [
    ("c hi\np tw 2 3\n1 2\n2 1\n2 2\n", "pace", "1-2 1-2 2-2"),
    ("p tw 2 2\n1 2\n2 1\n", "pace", "1-2 1-2", {"repeats": "merge"}),
    ("p tw 1 0\n", "pace", ""),
    ("p edge 3 2\ne 1 2\ne 2 3\n", "dimacs", "1-2 2-3"),
    ("p edge 2 3\ne 1 2\ne 2 1\ne 1 1\n", "dimacs", "1-1 1-2", {"repeats": "merge"}),
    ("p edge 2 1\ne 1 2\ne 2 1\n", "dimacs", "1-2", {"repeats": "merge"}),
    ("% c\n4 4\n2 3 4\n1 3\n1 2\n1\n", "metis", "1-2 1-3 1-4 2-3"),
    ("3 2 1\n2 2\n1 2 3 1\n2 1\n", "metis", "1-2 1-2 2-3", {"weights": "multiplicity"}),
    ("3 2 11\n9 2 2\n9 1 2 3 1\n9 2 1\n", "metis", "1-2 2-3", {"weights": "ignore"}),
    ("4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", "metis", "1-2 1-3 1-4 2-3 2-4 3-4"),
    ("a b\nb c\nc a\n", "edgelist", "a-b a-c b-c"),
    ("c 1\n1 2\n2 c\n", "edgelist", "1-2 1-c 2-c"),
    ("p q\nq e\nc p\n", "edgelist", "c-p e-q p-q"),
    ("a b\nb 1\n1 0\n", "edgelist", "0-1 1-b a-b"),
    ("1 2\n2 3\n3 4\n", "edgelist", "1-2 2-3 3-4"),
    ("1 2\n", "edgelist", "1-2"),
    ("4 3\n4 2\n4 1\n3 2\n3 1\n2 1\n", "edgelist", "1-2 1-3 1-4 2-3 2-4 3-4"),
    ("1 2 1\n2 3 1\n3 4 1\n4 1 1\n", "edgelist", "1-2 1-4 2-3 3-4"),
    ("1 2 2\n2 3 1\n", "edgelist", "1-2 1-2 2-3", {"weights": "multiplicity"}),
    ("1 2 0.5\n2 3 7\n", "edgelist", "1-2 2-3", {"weights": "ignore"}),
    ("a b\nb a\nb b\n", "edgelist", "a-b a-b b-b", {"repeats": "keep"}),
    ("a b\na b\nb a\nb a\nb b\nb b\n", "edgelist", "a-b a-b b-b b-b", {"repeats": "merge"}),
    ("0 1 {}\n0 1 {'color': 'a, b'}\n", "edgelist", "0-1 0-1"),
    ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "edgelist", "(0,0)-(0,1) (0,1)-(1,1)"),
    ("1 -- 2\n2 -- 3 # remark\n", "edgelist", "1-2 2-3"),
    ("1.0 2.0\n2 3.000000e+00\n3 1E+00\n", "edgelist", "1-2 1-3 2-3"),
    ("00 01\n01 11\n11 10\n", "edgelist", "00-01 01-11 10-11"),
    ("Anna\tNew York\nNew York\tBen\n", "edgelist", "Anna-NewYork Ben-NewYork"),
    ('sep=;\n"a;z";b;;\n;;;\nb;Cy;;\n', "edgelist", "Cy-b a;z-b"),
    ("Emmy Carl\nCarl Sofia\nSofia Emmy\n", "edgelist", "Carl-Emmy Carl-Sofia Emmy-Sofia"),
    ("source,target\n0,1\n1,2\n", "edgelist", "0-1 1-2"),
    ("left,right\n1,2\n2,3\n3,4\n", "edgelist", "1-2 2-3 3-4"),
    ("source target\ntarget x\n", "edgelist", "source-target target-x", {"format": "edgelist"}),
    (",colour,To,From,mult\n0,5,a,b,2\n1,6,b,c,1\n", "edgelist", "a-b a-b b-c"),
    ("u,v\na,b\nu,v\nb,c\n", "edgelist", "a-b b-c", {"split": False}),
    ("4 6\n" + K4, "counted", "1-2 1-3 1-4 2-3 2-4 3-4"),
    ("Graph 1\n2 3\n0 1\n0 1\n0 1\n", "counted", "0-1 0-1 0-1"),
    ("1 0\n", "counted", "", {"format": "counted"}),
    ("3 3\n1 2\n2 3\n3 1\n", "edgelist", "1-2 1-3 2-3 3-3", {"format": "edgelist"}),
    ("3 2  0 1 2  1 2 1\n", "multig", "0-1 0-1 1-2"),
    (">>graph6<<Bw 2\n", "graph6", "0-1 0-2 1-2"),
    ("@\n", "graph6", ""),
    (":@^\n", "sparse6", "0-0"),
    (":A_\n", "sparse6", "0-1 0-1 0-1"),
    ("1 2 0\n2 0 1\n0 1 0\n", "matrix", "1-1 1-2 1-2 2-3"),
    ("3\n0 1 1\n1 0 1\n1 1 0\n", "matrix", "1-2 1-3 2-3"),
    ("0 3\n3 0\n", "matrix", "1-2 1-2 1-2", {"format": "matrix"}),
    (",a,b\na,0,2.0\nb,2.0,0\n", "matrix", "a-b a-b"),
    (",0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n", "matrix", "0-1 0-2"),
    (",B,A\na,2,0\nb,1,2\n", "matrix", "a-b a-b b-b"),
    ("x y z\n0 1 1\n1 0 0\n1 0 0\n", "matrix", "x-y x-z"),
    ("[0 1 1]\n[1 0 0]\n[1 0 0]\n", "matrix", "1-2 1-3"),
    ("[[0. 1. 1.]\n [1. 0. 0.]\n [1. 0. 0.]]\n", "matrix", "1-2 1-3"),
    ("[[0, 2], [2, 0]]", "matrix", "1-2 1-2", {"format": "matrix"}),
    ("1: 2 2 1\n2: 1, 1, 3\n3 : 2;\n", "adjlist", "1-1 1-2 1-2 2-3"),
    ("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n2 1\n", "mtx", "1-2"),
    ("%%MatrixMarket matrix array integer symmetric\n2 2\n1\n2\n0\n", "mtx", "1-1 1-2 1-2"),
    ("[(0, 1, None), (0, 1, None)]", "python", "0-1 0-1"),
    ("edges = [('a', 'b', {}),\n ('b', 'c', 'x'),]  # remark", "python", "a-b b-c"),
    ("(1,2) (2,3) (3,1)\n", "python", "1-2 1-3 2-3"),
    ("(1,2),(2,3)\n", "python", "1-2 2-3"),
    ("Petersen graph\na b\nb c\n", "edgelist", "a-b b-c"),
    ("(0, 1)\n(1, 2)\n", "python", "0-1 1-2"),
    ("{ {1, 2}, {2, 3} }", "python", "1-2 2-3"),
    ("{0: [1, 1], 1: [0, 0]}", "python", "0-1 0-1"),
    ("[[0, 1], [1, 2]]", "json", "0-1 1-2"),
    ('{"edges": [["a", "\\u00e9", 2]]}', "json", "a-é a-é", {"weights": "multiplicity"}),
    ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}', "json", "0-1"),
    (GRAPHML.format("", "undirected", AB + AB), "graphml", "a-b a-b"),
    ('<!DOCTYPE graphml SYSTEM "absent.dtd">' + GRAPHML.format("", "undirected", AB), "graphml", "a-b"),
    ('graph [ edge [ source 1 target 2 ] node [ id 1 label "x" ] node [ id 2 label "y" ] ]', "gml", "x-y"),
    ('graph { a -- b -- {c "d"}; subgraph s { a:n -- b [color=red] } rank=same }', "dot", "a-b a-b b-c b-d"),
    ("/* x */ strict graph G { a -- b; b -- a }", "dot", "a-b"),
    ("graph { { edge [weight=2] a -- b } b -- c }", "dot", "a-b a-b b-c", {"weights": "multiplicity"}),
]

# The text, a pattern for what follows the file's name in the error, and any options.
REFUSED = [
    ("", ": the file holds no graph"),
    ("p tw 3 3\n1 2\n2 3\n", ":1: .*3 edges, but 2"),
    ("p tw 3 2\n1 2\n\n2 4\n", ":4: vertex '4' is not among 1..3"),
    ("p tw 2 1\n0 1\n", ":2: vertex '0'"),
    ("p tw 2 1\n1 x\n", ":2: .*'x'"),
    ("p tw 2\n1 2\n", ":1: the header must be"),
    ("p tw 3 1\n1 2\n", ":1: .*not connected.*'3'"),
    ("p tw 0 0\n", ":1: .*no vertices"),
    ("p sp 2 1\na 1 2 1\n", ":1: .*directed"),
    ("p edge 2 2\ne 1 2\ne 2 1\n", ":1: .*--repeats"),
    ("a b\nb a\nb b\n", ":1: .*--repeats"),
    ("1 2 1\n2 3 5\n", ":2: .*--weights"),
    ("1 2 1,000\n", ":1: .*one edge a line"),
    ("u,v,count\n1,2,5\n", ":2: .*--weights"),
    ("1 2 0.5\n", ":1: .*multiplicity must be", {"weights": "multiplicity"}),
    ("0 1 {'weight': 2}\n", ":1: .*--weights"),
    ("e 1 2\ne 2 3\n", ":1: .*first two columns"),
    ("2 1\n0 1\n3 2\n0 1\n1 2\n", ":1: .*several graphs of --format counted"),
    ("a -> b\n", ":1: .*directed"),
    ("Source,Target,Type\na,b,Directed\n", ":2: .*directed"),
    ("source,target\n", ":1: .*no edges under it"),
    ("source,target\n1,2\n#N/A,2\n", ":3: .*#N/A"),
    ("a,b\nb,NA\n", ":2: .*missing"),
    ("1,2\n2,3\nTotal,3\n", ":3: 'Total'"),
    ("1 2, 2 3, 3 1\n", ":1: .*one edge a line"),
    ("a b c\nb c\nc d\n", ":1: .*third name"),
    ("a b\nb\nb c\n", ":2: .*two vertices"),
    ("3 3\n1 2\n2 3\n3 1\n", ":1: .*--format counted.*--format edgelist"),
    ("0 2\n2 0\n", ":1: .*--format matrix.*--format edgelist"),
    ("4 6\n" + K4[4:], ":1: .*6 edges, but 5.*--format"),
    ("4 6\n" + K4 + "1 2\n", ":1: .*6 edges, but 7.*--format"),
    ("4 6\n" + K4[:-2] + "7\n", ":7: vertex '7'"),
    ("4 6\n" + K4[:-2] + "l\n", ":7: a vertex must be .*'l'"),
    ("5 2\n1 2\n2 3\n", ":1: .*not connected"),
    ("4 2 0\n2 4\n1\n\n1\n", ":1: .*not connected.*'3'"),
    ("5 5\n2 3 4 5\n1 3\n1 2\n1\n", ":1: .*5 vertices, but 4"),
    ("3 2 1\n2 2\n1 2 3 1\n2 1\n", ":2: .*--weights"),
    ("0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 0 0\n", ":3: .*not symmetric"),
    ("0 1 0\n0 0 1\n1 0 0\n", ":1: .*not symmetric"),
    ("0 1 0\n1 0 0\n0 0 0\n", ":1: .*not connected"),
    ("0 1 0 0 1\n1 0 1 0 0\n0 1 0 1 0\n0 0 1 0 1\n", ":1: .*not square"),
    ("2 -1 0 0\n-1 2 -1 0\n0 -1 2 -1\n0 0 -1 1\n", ":1: .*'-1'"),
    (",a,b\na,0,n/a\nb,1,0\n", ":2: .*'n/a'"),
    (",a,b\na,0,1\nb,1,0\nTotal,1,1\n", ":1: .*same names"),
    ("Ca Cb\n", ":1: .*--format graph6 or --format edgelist"),
    ("1: 2 3\n2: 1\n3:\n", ":1: .*directed"),
    ("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n", ":3: .*not symmetric"),
    ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n2 1\n", ":2: .*2 entries, but 1"),
    ("&C]|w\n", ":1: .*directed"),
    ("IheA@GUA\n", ":1: damaged graph6", {"format": "graph6"}),
    (":A_~~\n", ":1: damaged sparse6"),
    ("Ca Cb\nCb Cc\n", ":1: .*--format graph6 or --format edgelist"),
    ("[(0, 1),\n __import__('os').getcwd()]", ":2: cannot make sense"),
    ("[(0, 1),\n (1, 2, 3)]", ":2: .*--weights"),
    ("[(0, 1),\n (1, 2)", ":2: .*end of the file"),
    ("[(1, '1')]", ":1: .*both be printed"),
    ('{"directed": true, "links": []}', ":1: .*directed"),
    ('{"edges": [[0, 1]],\n "edges": [[1, 2]]}', ":2: .*repeated"),
    ('{"vertices": [0, 1, 2], "edges": [[0, 1]]}', ":1: .*not connected"),
    ('{"n": 3, "edges": [[0, 1]]}', ":1: .*announced"),
    (GRAPHML.format("", "directed", AB), ":2: .*directed"),
    (GRAPHML.format('<key id="k" attr.name="weight"><default>2</default></key>', "", AB), ":2: .*--weights"),
    (GRAPHML.format("", "", AB.replace('"b"', '"c"')), ":2: .*'c'"),
    (GRAPHML.format("", "", "<hyperedge/>"), ":2: .*hyperedge"),
    ('<!DOCTYPE graphml [<!ENTITY a "b">]><graphml>&a;</graphml>', ":1: .*never expanded"),
    ("<graphml>\n<graph>", ":2: not well-formed"),
    ("graph [ directed 1 ]", ":1: .*directed"),
    ("digraph { a -> b }", ":1: .*directed"),
    ("graph {\na -- \n}", ":3: expected a name"),
    ("PK\x03\x04\x00", ": .*sheet as CSV"),
    ("array([[2]], {int8<->)\n", ":1: expected a number"),
    ("\x0c", ": .*no graph", {"format": "python"}),
    # Limits
    ("p tw 1000001 0\n", ":1: .*1,000,000 vertices"),
    ("p tw 2 " + "9" * 5000, ":1: .*1,000,000 edges"),
    (":~~~~~~~~\n", ":1: .*1,000,000 vertices"),
    (":@" + "?" * 200_000, ":1: .*1,000,000 edges"),
    ("2 1  0 1 1000001\n", ":1: .*1,000,000 edges"),
    ("0 1 1e12\n1 0 1\n1e12 1 0\n", ":1: .*1,000,000 edges"),
    ("u,v,multiplicity\n1,2,1000001\n", ":2: .*1,000,000 edges"),
    ("a b 1000001\n", ":1: .*1,000,000 edges", {"weights": "multiplicity"}),
    ("IGRAPH U--- 2 1000001 --\n0--1\n", ":1: .*1,000,000 edges"),
    ("1,,1\n" * 4000 + "0," * 4000 + "1", ":1: .*16,000,000 numbers", {"format": "matrix"}),
    ("".join(f",v{v}" for v in range(4001)) + "\nv,,1" * 4001, ":1: .*16,000,000 numbers"),
    ("[" * 10_000, ":1: .*nesting"),
    ("graph " + "{" * 10_000, ":1: .*nesting"),
    ("graph [" + " a [" * 10_000, ":1: .*nesting"),
    ("<graphml>" + "<a>" * 10_000, ":1: .*nesting"),
    ("graph {{ {{{0}}} -- {{{0}}} }}".format(" ".join(map(str, range(1001)))), ":1: .*1,000,000 edges"),
]


def only_entry(tmp_path, text, options=None):
    path = tmp_path / "input.txt"
    path.write_text(text, encoding="utf-8")
    (entry,) = read_entries(path, ReadOptions(**options or {}))
    return entry


@pytest.mark.parametrize("case", READ, ids=lambda case: case[0][:40])
def test_it_is_read(tmp_path, case):
    text, format, edges, *options = case
    entry = only_entry(tmp_path, text, *options)
    assert (entry.error, entry.format) == (None, format)
    names = [name.replace(" ", "") for name in entry.graph.names]
    assert sorted("-".join(sorted((names[u], names[v]))) for u, v in entry.graph.edges) == edges.split()


@pytest.mark.parametrize("case", REFUSED, ids=lambda case: case[0][:40])
def test_it_is_refused_with_file_line_and_cause(tmp_path, case):
    text, pattern, *options = case
    entry = only_entry(tmp_path, text, *options)
    assert entry.graph is None
    assert re.match(f"{re.escape(entry.source)}({pattern})", entry.error), entry.error
