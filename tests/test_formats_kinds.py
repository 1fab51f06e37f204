"""Files that could be taken for another graph: each is read rightly, or is refused with its cause."""

import gzip
import os
from fractions import Fraction

import pytest
from helpers import cli, plain_size

import sgon_sat
from sgon_sat.formats import ReadOptions, read_entries, text

K4 = "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n"
ABC = "a b\nb c\nc a\n"
TRIANGLE = "0 1 1\n1 0 1\n1 1 0\n"
PAIRS = "[(0, 1), (1, 2), (2, 0)]"
MULT, LENGTH, IGNORE = ({"weights": meaning} for meaning in ("multiplicity", "length", "ignore"))
GRAPHML = (
    '<graphml><key id="k" for="{}" attr.name="{}"/><graph><node id="a">{}</node><node id="b"/>'
    '<edge source="a" target="b">{}</edge></graph></graphml>'
)
MARKET = "%%MatrixMarket matrix coordinate integer {}\n"
TWO = '<data key="k">2</data>'

# The text, the options, and either n and m of each graph or words of the refusal.
CASES = {
    "headers": [
        ("v1 v2\nv2 v3\nv3 v1\n" * 2, {}, [(3, 6)]),
        ("u v\nv w\nw u\n" * 2, {}, [(3, 6)]),
        ("n1,n2\nn2,n3\nn1,n2\n", {}, [(3, 3)]),
        ("node1 node2\nnode2 node3\nnode1 node2\n", {}, [(3, 3)]),
        ("i j\nj k\ni j\n", {}, [(3, 3)]),
        ("v1 v2\nv3 v4\nv4 v5\n", {}, "not connected"),
        ("a b\nc d\nd e\n", {}, "not connected"),
        ("Anna Bo\nAnna Cy\nBo Ca\nCy Cb\n", {}, [(5, 4)]),
        ("a b\nb c\nBw\n", {}, "'a b' is not understood"),
        (",1,2\n1,2,3\n2,3,1\n", {}, "--format matrix"),
        (",0,1\n0,1,2\n1,2,3\nloops,1,2\n", {}, "has no number"),
        ("1 x\n2 y\n#\n1 2\ng 2\n", {}, "not the id of a node"),
        ("V1,V2\n1,2\n2,3\n3,1\n", {}, [(3, 3)]),
        ("Von;Nach\nBern;Basel\nBasel;Chur\n", {}, [(3, 2)]),
        ("A,B\na,x\na,y\n", {}, [(3, 2)]),
        ("Component 1,Component 2\n1,2\n1,3\n", {}, [(3, 2)]),
        ("first end\tsecond end\nv1\tv2\nv1\tv3\n", {}, [(3, 2)]),
        ("My curve\n\nleft,right\nC1,C2\nC1,C2\n", {}, [(2, 2)]),
        ("0,1\nv1,v2\nv2,v3\n", {}, [(3, 2)]),
        ("0,1,2\np,q,2\nq,r,1\n", MULT, [(3, 3)]),
        (",0,1\n0,p,q\n1,q,r\n", {}, [(3, 2)]),
        ("u,v,length\nu,v,2\nv,w,1\n", {}, [(4, 3)]),
        ("Edge,Node A,Node B\ne1,a,b\ne2,b,c\n", {}, [(3, 2)]),
        ("source,target\nsource,a\na,target\n", {}, "starts a header"),
        ("u,v\na,b\nu,v\nb,c\n", {}, "--no-split"),
        ("u,v\na,b\nu,v\nb,c\n", {"split": False}, [(3, 2)]),
        ("u,v\na,b\nu,v\nb,c\n", {"split": True}, [(2, 1), (2, 1)]),
        ("My report,,\n,,\n,0,1\n0,0,1\n1,0,2\n2,2,3\n", {}, [(4, 3)]),
        ("| u | v |\n|---|---|\n| a | b |\n| b | c |\n", {}, [(3, 2)]),
    ],
    "frames": [
        ("  0  1\n  1  2\n  2  3\n  3  0\n", {}, [(4, 4)]),
        ("  id  u  v\n   1  a  b\n   2  b  c\n", {}, [(3, 2)]),
        ("  Component 1 Component 2\n0           a           x\n1           a           y\n", {}, [(3, 2)]),
        ("          u         v\n0  New York  San Juan\n1    Boston  New York\n", {}, [(3, 2)]),
        ("   u  v\n0  1  2\n1  2  3\n\n[2 rows x 2 columns]\n", {}, [(3, 2)]),
        ("    from    to\n   <int> <int>\n1:     1     2\n2:     2     3\n", {}, [(3, 2)]),
        ("2-element Vector{Edge}:\n Edge(1, 2)\n Edge(2, 3)\n", {}, [(3, 2)]),
        ("   from  to\n0     a   b\n1     b   c\n", {}, [(3, 2)]),
        ("   source  target\n3       1       2\n7       2       3\n", {}, [(3, 2)]),
        ("   u  v  multiplicity\nid\n0  1  2             2\n1  2  3             1\n", {}, [(3, 3)]),
        ("    left  right\ne1     a      b\ne2     b      c\n", {}, [(3, 2)]),
        ("     [,1] [,2]\n[1,]    1    2\n[2,]    1    3\n[3,]    3    4\n", {}, [(4, 3)]),
        ("# A tibble: 2 × 2\n   from    to\n  <dbl> <dbl>\n1     1     2\n2     1     3\n", {}, [(3, 2)]),
        (
            "shape: (2, 2)\n┌─┬─┐\n│ u ┆ v │\n│ --- ┆ --- │\n│ i64 ┆ i64 │\n╞═╪═╡\n│ 0 ┆ 1 │\n│ 0 ┆ 2 │\n",
            {},
            [(3, 2)],
        ),
        ("    source  target\n0   0   1\n..  ...  ...\n99  5   6\n", {}, "abbreviated"),
        ("from to\n1 2 2\n2 3 2\n3 1 2\n", {}, "--weights"),
        ("from to\n1 2 2\n2 3 2\n3 1 2\n", MULT, [(3, 6)]),
    ],
    "stray lines": [
        ("UndirectedEdge[1, 2]\nUndirectedEdge[2, 3]\n", {}, "is not understood"),
        *((f"{line}\n{ABC}", {}, "#") for line in ("lengths: 1 2 1", "genus: 1 0 0", "edge lengths are 2")),
        ("Distance matrix\n0 1 2\n1 0 1\n2 1 0\n", {}, "#"),
        *((f"{line}\n{K4}", {}, [(4, 6)]) for line in ("Example 3.2", "A graph of genus 3")),
        *(((f"{line}\n{K4}", {}, "#")) for line in ("g 3", "n 4", "genus 3", "1-2-3-1", "loops 1 2")),
        *(
            ((f"{K4}{line}\n", {}, ""))
            for line in ("g 3", "Total 6", "loop 1\nloop 2", "1", "1-2-3", "all doubled")
        ),
        ("a-b-c-a\na-d\nb-d\nc-d\n", {}, "#"),
        ("a b c a\n" + ABC, {}, "#"),
        ("v1 -- v2 -- v3\nv1 -- v4\nv2 -- v4\n", {}, "#"),
        ("x\n" + ABC, {}, "#"),
        ("5\n" + K4, {}, "not the number of vertices"),
        ("n = 4, m = 7\n" + K4, {}, "not the number of edges"),
        *(
            (f"{line}\n{K4}", {}, [(4, 6)])
            for line in ("4", "n = 4", "n 4\nm 6", "Vertices: 4\nEdges: 6", "K_{4}")
        ),
        *(
            (f"{line}\n{K4}", {}, [(4, 6)])
            for line in ("Example 2", "3-regular graph", "K(2,3)", "Edges:", "====")
        ),
        *(
            (f"{line}\n{K4}", {}, "#")
            for line in ("Directed graph", "loops at 1", "all edges have multiplicity 2")
        ),
        *((line, {}, "name of a graph") for line in ("K3,3", "banana 3", "Town,Neighbour")),
        ("cycle 1 2 3\n1 4\n2 4\n3 4\n", {}, "#"),
        ("abca\na d\nb d\nc d\n", {}, "#"),
        ("Incidence matrix\n1 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 1\n", {}, "#"),
        (">>> list(G.edges)\n" + PAIRS, {}, [(3, 3)]),
        ("g 3\n" + K4, {"format": "edgelist"}, [(5, 7)]),
        ("hub 1\nhub 2\nhub 3\n1 2\n2 3\n3 1\n", {}, [(4, 6)]),
        ("Anna,Ben\nBen,anna\n", {}, "also spelt"),
        ("weights 2\n" + PAIRS, {}, "#"),
        ("1 2\np tw 2 1\n1 2\n", {}, ""),
    ],
    "weights": [
        ("u,v,length\na,b,2\nb,c,1\n", {}, [(4, 3)]),
        ("u,v,length\na,b,2\nb,c,1\n", IGNORE, [(4, 3)]),
        ("u,v,length\na,b,2\nb,c,1\n", {"weights": "ignore=length"}, [(3, 2)]),
        ("u,v,length\na,b,2\nb,c,1\n", MULT, "no numbers"),
        ("u,v,mult,length\na,b,2,3\n", {}, [(6, 6)]),
        ("u,v,Length (km)\na,b,2\n", {}, "--weights"),
        ("u,v,thickness\na,b,2\n", LENGTH, [(3, 2)]),
        ("u,v,year,count\na,b,1999,2\n", MULT, "name one"),
        ("u,v,year,count\na,b,1999,2\n", {"weights": "multiplicity=Count"}, [(2, 2)]),
        ("u,v,d,count\na,b,3,2\n", {"weights": "multiplicity=count,length=d"}, [(6, 6)]),
        ("u,v,count\na,b,2\n", {"weights": "multiplicity=cuont"}, "no such attribute"),
        ("u,v,length,count\na,b,1,2\n", LENGTH, "multiplicity=count"),
        ("u,v,bond\na,b,double\nb,c,single\n", {}, "double"),
        ("u,v,colour,note\na,b,red,see 3\nb,c,red,\nc,a,blue,\n", {}, [(3, 3)]),
        ("u,v,length\na,b,2\nb,c,\n", {}, ":3: a length must be"),
        ("u,v,length\na,b,0\n", {}, ":2: a length must be"),
        ("u,v,length\na,b,-1\n", {}, ":2: a length must be"),
        ("u,v,length\na,b,3/2\n", {}, [(2, 1)]),
        ("a b 2\nb c\n", LENGTH, "has no length"),
        ("a b 1e12\n", LENGTH, [(2, 1)]),
        ("u\tv\tmult\tlength\na\tb\t\t5\nb\tc\t2\t1\n", {}, "a multiplicity must be"),
        ("a b 2\nb a 2\nb a 3\n", {"weights": "length", "repeats": "merge"}, [(5, 5)]),
        (K4, MULT, "no numbers"),
        ("p tw 2 1\n1 2\n", LENGTH, "no numbers"),
        ("2 1  0 1 3\n", MULT, [(2, 3)]),
        *(
            (f"1 2 {third}\n2 3 {third}\n", {}, "--weights")
            for third in ("x2", "2x", "×2", "(2)", "*2", "w=2", "twice")
        ),
        *((f"1 2 {k}\n2 3 {k}\n", MULT, [(3, 4)]) for k in ("x2", "2x", "(2)", "w=2", "(2 times)")),
        ("1 2 x2\n2 3\n", MULT, [(3, 3)]),
        ("1 2 2km\n2 3 500m\n", LENGTH, "a length must be"),
        ("a b (double)\nb c\n", {"format": "edgelist"}, "--weights"),
        ("Graph[{1 <-> 2}, EdgeLabels -> {(1 <-> 2) -> 2}]", {}, ""),
        ("1 2 red\n2 3 blue\n", {}, [(3, 2)]),
        ("1-2 (x2)\n2-3\n", {}, ""),
        ("0 1 0\n0 1 1\n1 2 0\n2 3 0\n", {}, [(4, 4)]),
        ("0 1 {'count': 2}\n1 2 {'count': 1}\n", MULT, [(3, 3)]),
        ('[{"u": 0, "v": 1, "mult": 2}, {"u": 1, "v": 2}]', {}, [(3, 3)]),
        ("[(0, 1, Fraction(4, 2)), (1, 2, 2/1)]", LENGTH, [(5, 4)]),
        ("[(0, 1, sqrt(2))]", {}, "--weights"),
        ("[(0, 1, '2')]", {}, "--weights"),
        ("{(0, 1): 2, (1, 2): 1}", MULT, [(3, 3)]),
        ("graph { a -- b [label=2] }", {}, "--weights"),
        ('graph { a -- b [xlabel="×2"] }', {}, "--weights"),
        ("graph { a -- b [label=2, weight=2, penwidth=3] }", MULT, [(2, 2)]),
        ("graph { edge [length=2]; a -- b [label=e1] }", {}, [(3, 2)]),
        ("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 count 2 ] ]", MULT, [(2, 2)]),
        ("*Vertices 2\n*Edges\n1 2 1.0 length 3\n", {}, [(4, 3)]),
        (GRAPHML.format("edge", "count", "", TWO), {}, "--weights"),
        (GRAPHML.format("edge", "Length", "", TWO), {}, [(3, 2)]),
        ("0 5 1\n5 0 1\n1 1 0\n", IGNORE, [(3, 3)]),
        ("0 2 1\n2 0 1\n1 1 0\n", LENGTH, [(4, 4)]),
    ],
    "genera": [
        (GRAPHML.format("node", "genus", TWO, ""), {}, [(2, 2)]),
        (GRAPHML.format("node", "g", TWO, ""), {}, "genus=g"),
        (GRAPHML.format("node", "g", TWO, ""), {"weights": "genus=g"}, [(2, 2)]),
        ("graph { a [genus=1]; b [genus=0]; a -- b }", {}, [(2, 2)]),
        ('{"nodes": [{"id": 1, "genus": 2}], "edges": []}', {}, [(1, 1)]),
        ('{"edges": [["a", "b"]], "genera": {"a": 1}}', {}, [(2, 2)]),
        ('{"edges": [[1, 0]], "genus": [1, 1]}', {}, [(2, 3)]),
        ('{"edges": [["a", "b"]], "genus": [1, 0]}', {}, "genus"),
        ("u,v,genus\na,b,1\n", {}, "cannot be the genus"),
        ("[1, 0] [[1], [2, 3, 4]] [(1, 2), (3, 4)]", {}, [(2, 3)]),
        ("[0] [[1, 2, 3]] [(2, 3)]\n[2] [[]] []\n", {}, [(1, 1), (1, 1)]),
        ("[[0] [[1, 2]] [(1, 2)], [0, 0] [[1], [2]] [(1, 2)]]", {}, [(1, 1), (2, 1)]),
        ("StableGraph([0, 0], [[1, 2, 3], [4, 5, 6]], [(1, 4), (2, 5), (3, 6)])", {}, [(2, 3)]),
        ("[0, 0] [[1], [2]] [(1, 3)]", {}, "half-edges"),
    ],
    "keys and arguments": [
        ('{"edges": [[0, 1], [1, 2]], "multiplicities": [2, 1], "name": "x"}', {}, [(3, 3)]),
        ('{"edges": [[0, 1], [1, 2]], "counts": [2, 1]}', {}, "--weights"),
        ('{"edges": [[0, 1], [1, 2]], "multiplicity": 2}', {}, "'multiplicity' is not understood"),
        ('{"edges": [[0, 1], [1, 2]], "loops": [0]}', {}, "ignore=loops"),
        ('{"edges": [[0, 1], [1, 2]], "loops": [0]}', {"weights": "ignore=loops"}, [(3, 2)]),
        ('{"edges": [[0, 1]], "extra_edges": [[0, 1]]}', {}, "not understood"),
        ('{"edges": [[0, 1]], "links": [[0, 1]]}', {}, "not understood"),
        ('{"row": [0, 1, 2], "col": [1, 2, 0]}', {}, ""),
        (f"edges = {PAIRS}\nweights = [2, 2, 2]", MULT, [(3, 6)]),
        (f"w = [2, 2, 2]\nE = {PAIRS}", MULT, [(3, 6)]),
        (f"{PAIRS}\nlengths = [2, 2, 2]", {}, [(6, 6)]),
        (f"G = Graph({PAIRS})\nmult = [2, 2, 2]", {}, [(3, 6)]),
        (f"{PAIRS}\n[2, 2, 2]", {}, "not understood"),
        (f"n = 3\nedges = {PAIRS}\nloops = [(1, 1)]", {}, "not understood"),
        (f"n = 3\nedges = {PAIRS}", {}, [(3, 3)]),
        (f"edges = {PAIRS} * 2", {}, "cannot make sense"),
        (f"G = Graph({PAIRS})\nG.add_edge(0, 1)", {}, "not"),
        (f"Graph({PAIRS}).complement()", {}, ""),
        ("V = [1, 2, 3]\nE = [(1, 2)]", {}, "not connected"),
        (f"Graph({PAIRS}, directed=True)", {}, "directed"),
        (f"Graph({PAIRS}, name='x', loops=True, sparse=True, format='list_of_edges')", {}, [(3, 3)]),
        (f"Graph({PAIRS}, complement=True)", {}, "not understood"),
        (f"Graph({PAIRS}, 2)", {}, "argument"),
        ("Graph([(0, 1), (0, 1)])", {}, "--repeats"),
        ("Graph([(0, 1), (0, 1)])", {"repeats": "keep"}, [(2, 2)]),
        ("Graph([(0, 1), (0, 1)])", {"repeats": "merge"}, [(2, 1)]),
        ("Graph([(0, 1), (0, 1)], multiedges=True)", {}, [(2, 2)]),
        ("ig.Graph([(0, 1), (0, 1)])", {}, [(2, 2)]),
        ("Graph(2, [(0, 1), (0, 1)], directed=False)", {}, [(2, 2)]),
        ("Graph(edges=[(0, 1), (0, 1)], edge_attrs={'weight': [2, 2]})", MULT, [(2, 4)]),
        ("Graph(n=2, edges=[(0, 1)], vertex_attrs={'name': ['a', 'b'], 'genus': [1, 0]})", {}, [(2, 2)]),
        (f"edges = {PAIRS}\nvertex_weights = [2, 2, 2]", MULT, "not understood"),
        *((f"{name} = {PAIRS}", {}, "call it G") for name in ("arcs", "directed_edges")),
        *(
            (f"{name} = [[0, 1, 2], [1, 0, 1], [2, 1, 0]]", {}, "call it G")
            for name in ("incidence", "lengths")
        ),
        (f"all_edges = {PAIRS}", {}, [(3, 3)]),
        ("Edge(1, 2), Edge(2, 3), Edge(3, 4)", {}, [(4, 3)]),
        ("(* a path *)\n{{1, 2}, {2, 3}, {3, 4}}", {}, [(4, 3)]),
        ("nx.Graph([(0, 1), (0, 1)])", {}, [(2, 1)]),
        ("nx.MultiGraph({0: [1, 1]})", {}, [(2, 2)]),
        ("Graph({0: [1, 1]}, multiedges=False)", {}, [(2, 1)]),
        ("nx.Graph(np.array([[0, 2, 0], [2, 0, 1], [0, 1, 0]]))", {}, "--weights"),
        ("Graph(Matrix([[0, 2], [2, 0]]))", {}, [(2, 2)]),
        (
            "Graph(Matrix([[1, 1], [1, 1]]), format='incidence_matrix')",
            {"weights": "ignore=format"},
            "is not read",
        ),
        ("Graph([[0, 1, 2], [(0, 1), (1, 2)]])", {}, [(3, 2)]),
        ("Graph('Bw')", {}, [(3, 3)]),
        ("Graph[{1 <-> 2, 2 <-> 3}, EdgeWeight -> {2, 1}, VertexLabels -> Automatic]", MULT, [(3, 3)]),
        ("Graph(V=3, E=3, Edges=[(1, 2), (2, 3)])", {}, "announced"),
        ("OutEdgeView([(0, 1), (1, 2)])", {}, "directed"),
        *(
            (call, {}, "is not read")
            for call in ("graphs.CycleGraph(3)", "nx.grid_2d_graph(2, 3)", "K(3, 3)")
        ),
        *(
            (call, {}, "is not read")
            for call in ("G = CompleteGraph[{3, 3}]", f"complement({PAIRS})", f"my.Graph({PAIRS})")
        ),
        ("graphs.CycleGraph(3)\ngraphs.PathGraph(4)\n", {}, ""),
        ("G.add_edge(1, 2)\nG.add_edge(2, 3)\nG.add_edge(3, 4)\n", {}, ""),
        ("[[0, 1], [1, l]]", {}, "mixed"),
        ("[[0 1 ... 0]\n [1 0 ... 1]]", {}, "abbreviated"),
        ("rec( adjacencies := [ [ 2, 3 ] ], schreierVector := [ -1, 1, 1 ] )", {}, ""),
        ("structure(c(0, 1, 1, 0), dim = c(2L, 2L))", {}, ""),
    ],
    "columns": [
        ("a b c\nb d e\nd f g\n", {}, "third name"),
        ("Nr;from;to\n1;1;2\n1;2;3\n2;1;2\n", {}, "--split"),
        ("Nr;from;to\n1;1;2\n1;2;3\n2;1;2\n", {"split": True}, [(3, 2), (2, 1)]),
        *((f"{a} pp {b}\n{b} pp {c}\n", IGNORE, "") for a, b, c in ("123", "abc")),
        ("hub\tpp\tx\nhub\tpp\ty\n", IGNORE, "first two columns"),
        ("1 pp 2\n1 pd 3\n", IGNORE, "first two columns"),
        ("1 a b\n2 b c\n", {}, "third name"),
        *((f"{number};Von;Nach\n1;1;2\n2;2;3\n", {}, [(3, 2)]) for number in ("Nr.", "#", "Edge")),
        ("source,multiplicity\na,2\nb,2\n", {}, "which columns"),
        ("1 2 X\n2 3 X\n1 2 Y\n", {}, "apart"),
        ("1 2 X\n2 3 X\n1 2 Y\n", {"split": False}, [(3, 3)]),
        ("[((1, 2), 2), ((2, 3), 2)]", {}, "(u, v, weight)"),
        ('{"edges": [[0, 1]], "meta": {"multiplicities": [2]}}', {}, "not understood"),
        ('{"edges": [[0, 1]], "graph": {"genus": {"0": 1}}}', {}, "not understood"),
        ('{"edges": [[0, 1]], "graph": {"genus": 0}}', {}, [(2, 1)]),
        ("{(1, 2), (2, 3), (1, 3), (1, 2)}", {}, "this set repeats an edge"),
        ("{{1, 2}, {2, 3}, {1, 3}, {1, 2}}", {}, [(3, 4)]),
        ('{"edges": [[0, 1]], "labels": [2]}', {}, "--weights"),
        ("X 1 2\nX 2 3\nX 3 1\n", MULT, ""),
        ("curve,from,to\nX,1,2\nX,2,3\nY,1,2\n", {}, "--split"),
        ("curve,from,to\nX,1,2\nX,2,3\nY,1,2\n", {"split": True}, [(3, 2), (2, 1)]),
        ("curve,from,to\nX,1,2\nX,2,3\nY,1,2\n", {"split": False}, [(3, 3)]),
        ("from,to,name\n1,2,X\n2,3,X\n1,2,Y\n", {}, "--split"),
        ("id,from,to\n1,1,2\n1,2,3\n2,1,2\n", {}, "--split"),
        ("N,from,to\n26,1,2\n26,2,3\n35,1,2\n", {}, ""),
        ('[{"g": "X", "u": 1, "v": 2}, {"g": "X", "u": 2, "v": 3}, {"g": "Y", "u": 1, "v": 2}]', {}, "apart"),
        ("graph,u,v\ng,1,2\nh,1,2\nh,2,3\n", {}, [(2, 1), (3, 2)]),
    ],
    "neighbours": [
        *(
            (f"0: {x}\n1: {y}\n", MULT, "weights")
            for x, y in (("1(2)", "0(2)"), ("1x2", "0x2"), ("1 2, 2 1", "0 2, 2 1"))
        ),
        ("a: b 2\nb: a 2\n", {}, "weights"),
        ("0: [1,2] [2,1]\n1: [0,2]\n", {}, "weights"),
        ("1: 1 2\n2: 2 3\n3: 3 1\n", {}, "numbered edges"),
        ("0: 1\n1: 0\n\nloops: 1\n", {}, ""),
        ("{0: [(1, 2)], 1: [(0, 2)]}", {}, "weights"),
        ("{0: [1, 1], 1: [0, 0, 1, 1]}", {}, "--repeats"),
        ("{0: [1, 1], 1: [0, 0, 1, 1]}", {"repeats": "merge"}, [(2, 3)]),
        ("2 3 4\n1 3 4\n1 2 4\n1 2 3\n", {}, [(4, 6)]),
        ("1 2\n2 3\n3\n", {}, "--format adjlist"),
        ("1 2\n2 3\n3\n", {"extension": ".adjlist"}, [(3, 2)]),
        ("IGRAPH U--- 3 4 --\n+ edges:\n0 -- 1 1     1 -- 0 0 2   2 -- 1 2 2\n", {}, [(3, 4)]),
        ("IGRAPH UN-- 3 2 --\n+ attr: name (v)\n+ edges (vertex names):\na--b, b--c\n", {}, [(3, 2)]),
        ("IGRAPH U-W- 2 1 --\n+ attr: weight (e)\n+ edges:\n0--1\n", {}, "--weights ignore"),
        ("IGRAPH U-W- 2 1 --\n+ attr: weight (e)\n+ edges:\n0--1\n", IGNORE, [(2, 1)]),
        ("IGRAPH U--- 3 1 --\n+ edges:\n0--1\n", {}, "announced"),
        ("IGRAPH D--- 2 1 --\n+ edges:\n0->1\n", {}, "directed"),
    ],
    "matrices": [
        (MARKET.format("symmetric") + "2 2 3\n1 1 3\n2 1 -3\n2 2 3\n", {}, [(2, 3)]),
        (MARKET.format("general") + "2 2 4\n1 1 3\n2 1 -3\n1 2 -3\n2 2 3\n", {}, [(2, 3)]),
        (MARKET.format("symmetric") + "2 2 3\n1 1 4\n2 1 -3\n2 2 3\n", {}, "non-negative"),
        ("1 -1 0\n-1 3 -2\n0 -2 2\n", {}, [(3, 3)]),
        ("3 -3\n-3 3\n", {}, [(2, 3)]),
        ("[[1, -1, 0], [-1, 3, -2], [0, -2, 2]]", {}, [(3, 3)]),
        (",a,b\na,2,-2\nb,-2,2\n", {}, [(2, 2)]),
        ("2 -1 0 0\n-1 2 -1 0\n0 -1 2 -1\n0 0 -1 1\n", {}, "nor of a Laplacian"),
        ("1 1 0 0 1\n1 0 1 0 0\n0 1 1 1 0\n0 0 0 1 1\n", {}, "incidence matrix"),
        ("4×6 IncidenceMatrix\n[1, 2, 3]\n[1, 4, 5]\n[2, 4, 6]\n[3, 5, 6]\n", IGNORE, ""),
        ("1 0\n1 1\n0 1\n", {"format": "matrix"}, "not square"),
        ("1 1\n1 1\n", {}, "--format matrix"),
        ("0 1\n1 2\n", {}, [(3, 2)]),
        ("array([[1, 2],\n       [2, 0]])", {}, "--format matrix"),
        ("1 2 1\n2 3 3\n1 3 2\n", {}, "--format matrix or --format edgelist"),
        ("[[1, 2, 1], [2, 3, 3], [1, 3, 2]]", MULT, [(3, 6)]),
        (TRIANGLE, MULT, [(3, 3)]),
        ("\nGraph 1, order 2.\n01\n10\n", {}, [(2, 1)]),
        ("2\n01\n10\n", {}, [(2, 1)]),
        (",a,b,c\na,,2,1\nb,,,1\nc,,,\n", {}, [(3, 4)]),
        ("c,b,a,\n0,2,0,a\n1,0,2,b\n0,1,0,c\n", {}, [(3, 3)]),
        ("(0, 1)\t1\n(1, 0)\t1\n(1, 2)\t1\n(2, 1)\t1\n", {"repeats": "merge"}, [(3, 2)]),
    ],
    "counts": [
        ("4 6\n" + K4, {}, [(4, 6)]),
        ("4 6\n" + K4, {"extension": ".edgelist"}, [(5, 7)]),
        ("4 6\n" + K4, {"extension": ".edgelist", "format": "counted"}, [(4, 6)]),
        ("4 2\n1 2\n2 3\n", {}, "--format counted or --format edgelist"),
        ("vertices 3\nedges 3\n3 2\n1 2\n1 3\n", {}, [(3, 3)]),
        ("7 11\n% lists\n5 3 2\n1 3 4\n5 4 2 1\n2 3 6 7\n1 3 6\n5 4 7\n6 4\n", {}, [(7, 11)]),
    ],
    "directions": [
        ("from,to,directed\na,b,True\nb,c,True\n", {}, "--undirected"),
        ("from,to,directed\na,b,0\nb,c,0\n", {}, [(3, 2)]),
        ('[{"source": 1, "target": 2, "type": "Directed"}]', {}, "--undirected"),
        ('{"edges": [[0, 1]], "type": "directed graph"}', {}, "not understood"),
        ("digraph { a -> b -> c }", {}, "--undirected"),
        ("digraph { a -> b -> c }", {"undirected": True}, [(3, 2)]),
        ("a -> b\nb -> a\nb -> c\n", {"undirected": True}, "--repeats"),
        ("{1 -> 2, 2 -> 1, 2 -> 3}", {"undirected": True, "repeats": "merge"}, [(3, 2)]),
        ("0 1 0 0\n0 0 2 0\n0 0 0 1\n0 0 0 0\n", {"undirected": True}, [(4, 4)]),
        ("&BP_\n", {"undirected": True}, [(3, 3)]),
        ("*Vertices 2\n*Arcs\n1 2\n", {}, "directed"),
        ("1 -> 2 3\n2 -> 1\n3 -> 1\n", {}, "directed"),
    ],
    "several graphs": [
        (f"Knot 1\n{K4}Knot 2\n{K4}", {}, "put # before a title"),
        *((f"{word}1\n{K4}{word}2\n{K4}", {}, [(4, 6)] * 2) for word in ("Curve ", "G")),
        (f"first\n{K4}second\n{K4}", {}, "--split"),
        (f"first\n{K4}second\n{K4}", {"split": True}, [(4, 6)] * 2),
        (f"{K4}#\n{K4}", {"split": True}, [(4, 6)] * 2),
        ("5 1\n1 2\n" * 11 + "2 1\n3 5\n3 4\n", {}, [(5, 25)]),
        ("x3 x1\nx3 x2\nx3 x4\n\nx1 x2\nx1 x2\n", {}, "--split"),
        (K4 + "\n" + K4, {}, ":8: another graph may start here"),
        (K4 + "\n" + K4, {"split": True}, [(4, 6)] * 2),
        (K4 + "\n" + K4, {"split": False}, [(4, 12)]),
        (ABC + "# next\n" + ABC + "c d\n", {}, "--split"),
        ("1 2\n\n1 2\n2 3\n3 1\n", {}, "--split"),
        ("1 4\n2 4\n3 4\n\n1 2\n2 3\n", {}, "--split"),
        ("1: 2\n2: 1\n\n" + "Some Invariant: 3\n" * 30, {}, [(2, 1)]),
        ("1: 2 3\n7\n2: 1\n3: 1\n", {}, "expected 'vertex: neighbours'"),
        ("1 2\n2 3\n-----\n1 2\n1 3\n1 4\n", {}, "--split"),
        ("1-2 2-3 3-1\n1-2 2-3 3-4 4-1\n", {}, "--split"),
        ("(1,2) (2,3) (3,1)\n(1,2) (2,3) (3,4)\n", {}, "--split"),
        ("(1,2)\n(2,3)\n\n(1,2)\n(1,3)\n", {}, "--split"),
        ("1 2\n1 3\n1 4\n\n2 3\n2 4\n\n3 4\n", {}, [(4, 6)]),
        ("1 2\n1 3\n\n1 4\n2 3\n2 4\n3 4\n", {}, [(4, 6)]),
        ("u,v\n1,2\n\n1,2\n2,3\n", {}, [(3, 3)]),
        (K4.replace("\n", "\n\n"), {}, [(4, 6)]),
        ("# cycle\n1 2\n2 3\n3 4\n4 1\n# chord\n1 3\n", {}, [(4, 5)]),
        ("# outer\n1 2\n2 3\n3 1\n# spokes\n1 4\n2 5\n3 6\n# inner\n4 5\n5 6\n6 4\n", {}, [(6, 9)]),
        ("Graph 1\n1 2\nGraph 2\n1 2\n2 3\n", {}, [(2, 1), (3, 2)]),
        ("% size\n4 4\n% lists\n2 3 4\n1 3\n1 2\n1\n", {}, [(4, 4)]),
        (TRIANGLE + "0 0 0\n" * 3 + TRIANGLE, {}, [(3, 3), None, (3, 3)]),
        (",a,b\na,0,2\nb,2,0\n\n,a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", {}, [(2, 2), (3, 2)]),
        ("1: 2\n2: 1\n\nGirth: 0\nChromatic Number: 2\n\n1: 2 3\n2: 1\n3: 1\n", {}, [(2, 1), (3, 2)]),
        (f"[{PAIRS}, [(0, 1)]]", {}, [(3, 3), (2, 1)]),
        ('{"path": [[0, 1]], "star": [[0, 1], [0, 2], [0, 3]]}', {}, [(2, 1), (4, 3)]),
        ("['Bw', 'C~']", {}, [(3, 3), (4, 6)]),
        ("[[0, 1, 1], [1, 0, 1], [1, 1, 0]]\n[[0, 1], [1, 2]]\n", {}, [(3, 3), (2, 3)]),
    ],
}


@pytest.fixture
def read(tmp_path):
    def entries(content, extension=".txt", **options):
        path = tmp_path / f"input{extension}"
        path.write_text(content, encoding="utf-8")
        return list(read_entries(path, ReadOptions(**options)))

    return entries


def sizes(entries):
    return [entry.graph and plain_size(entry.graph) for entry in entries]


@pytest.mark.parametrize(
    "case", [pytest.param(case, id=f"{kind}: {case[0][:40]}") for kind in CASES for case in CASES[kind]]
)
def test_it_is_the_right_graph_or_a_refusal(case, read):
    content, options, expected = case
    entries = read(content, **options)
    if isinstance(expected, str):
        assert not any(sizes(entries)), sizes(entries)
        assert expected in entries[0].error
    else:
        assert sizes(entries) == expected, entries[0].error


@pytest.mark.parametrize(
    "graph", [TRIANGLE + "\n", TRIANGLE, f"Graph 1\n{K4}", "1: 2\n2: 1\n\n", "G\n2 2\n0 1\n0 1\n"]
)
def test_many_graphs_are_streamed_past_the_limit_for_one(graph, read, monkeypatch):
    monkeypatch.setattr(text, "_CHUNK", 500)
    monkeypatch.setattr(text, "MAX_LINES", 600)
    entries = read(graph * 400)
    assert len(entries) == 400 and len(set(sizes(entries))) == 1 and entries[0].graph


@pytest.mark.parametrize(
    "form",
    [
        "[(0, 1, X)]",
        '{"edges": [[0, 1]], "lengths": [X]}',
        "0 1 X\n",
        "[[0 X]\n [X 0]]",
        ",a,b\na,0,X\nb,X,0",
    ],
)
@pytest.mark.parametrize("length", ["1.00000000000000000001", "2.000000000000000000e+00"])
def test_a_length_keeps_all_its_digits(form, length, read):
    (entry,) = read(form.replace("X", length), format="matrix" if "[[0 " in form else None, **LENGTH)
    assert entry.graph.lengths == (Fraction(length),)


def test_the_options_reach_the_readers(tmp_path):
    arcs = "1 -> 2\n2 -> 3\n3 -> 4\n\n1 -> 2\n2 -> 3\n3 -> 4\n"
    assert "n = 4, m = 6" in cli("solve", "-", "--undirected", "--no-split", input=arcs).stdout
    (tmp_path / "arcs").write_text(arcs)
    assert sgon_sat.read(tmp_path / "arcs", undirected=True, split=False).m == 6


@pytest.mark.skipif(not os.path.exists("/dev/zero"), reason="needs /dev/zero")
def test_endless_zeros_are_refused():
    assert "not text" in next(read_entries("/dev/zero")).error


@pytest.mark.parametrize(
    "piece", ["\n", "x", "é", "# c\n", "a b\n", "word\n", "[1, 2],\n", "1: 2 ", "(", "*Edges\n"]
)
def test_one_graph_without_an_end_is_refused(piece, tmp_path, monkeypatch):
    monkeypatch.setattr(text, "MAX_BYTES", 70_000)
    (tmp_path / "input").write_bytes(gzip.compress(piece.encode() * 200_000))
    *_, last = read_entries(tmp_path / "input")
    assert "over the limit" in last.error


def test_a_cycle_on_the_vertices_of_the_list_above_it_may_be_another_graph(read):
    lists = "a e\nb e\nc f\nd f\ne f\n\nb c\nc d\nd b\n"
    assert "--no-split" in read(lists)[0].error
    assert sizes(read(lists, split=False)) == [(6, 8)]


@pytest.mark.parametrize("options", [{}, {"format": "adjlist"}])
@pytest.mark.parametrize("lists", ["o1 = Graph{1 => {2}}\n    2 => {1}\n\no1 : Graph\n", "1: 2\n2: 1\n"])
def test_lists_of_neighbours_are_never_the_titles_of_a_stray_number(read, lists, options):
    assert (1, 0) not in sizes(read(lists + "99\n", **options))
