"""The default encoding against known values."""

import pytest
from helpers import INSTANCES, SMALL, solved, table

import sgon_sat
from sgon_sat import kernel
from sgon_sat.graph.tuples import closed_form_degree

VALUES = {row["file"]: row["sgon"] for row in table("values.tsv")}


@pytest.mark.parametrize("without", ["", "probing"])
@pytest.mark.parametrize("bounds", [True, False])
@pytest.mark.parametrize("reduce", [True, False])
def test_small_graphs(reduce, bounds, without):
    options = {"reduce": reduce, "bounds": bounds, "without": without}
    found = {name: solved(graph, **options).sgon for name, (graph, _) in SMALL.items()}
    assert found == {name: sgon for name, (_, sgon) in SMALL.items()}


@pytest.mark.parametrize("bounds", [True, False])
@pytest.mark.parametrize("file", [file for file in VALUES if not file.startswith("frontier")])
def test_benchmark_graphs(file, bounds):
    graph = sgon_sat.read(INSTANCES / file)
    result = solved(graph, bounds=bounds)
    assert result.sgon == int(VALUES[file]) == closed_form_degree(graph, result.witness)
    assert set(result.witness.f) == set(range(result.witness.nodes))
    assert max(result.witness.r) <= graph.gonality_bound


@pytest.mark.parametrize("name", ["petersen", "icosahedron", "heawood", "dodecahedron", "cubic30"])
def test_benchmark_graphs_uncompiled(name):
    file = f"core/{name}.graph"
    with kernel.uncompiled():
        assert solved(sgon_sat.read(INSTANCES / file)).sgon == int(VALUES[file])


@pytest.mark.parametrize("length", [5, 150, 400])  # the kernel has one size of vertex set for each
def test_long_thin_graphs(length):
    ring = [(i, (i + 1) % length) for i in range(length)]
    rungs = [(i, length + i) for i in range(length)]
    prism = sgon_sat.Multigraph.numbered(
        2 * length, ring + rungs + [(u + length, v + length) for u, v in ring]
    )
    assert solved(prism).sgon == 4
    assert solved(sgon_sat.Multigraph.numbered(length, 2 * ring)).sgon == 4
