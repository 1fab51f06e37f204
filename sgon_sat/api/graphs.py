"""Graphs from files and families, and back to networkx."""

from numbers import Number
from typing import TYPE_CHECKING, Any

from sgon_sat.api.keywords import in_keywords
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.ranges import NATURAL, checked
from sgon_sat.files import FilePath
from sgon_sat.formats import ReadOptions, as_multigraph, read_graph
from sgon_sat.formats.draft import Labelled
from sgon_sat.options import GENERA

if TYPE_CHECKING:
    import networkx


@in_keywords()
def read(
    path: FilePath,
    *,
    format: str | None = None,
    repeats: str | None = None,
    weights: str | None = None,
    undirected: bool = False,
    split: bool | None = None,
    genera: Any = (),
) -> Multigraph:
    """The one graph in a file, in any format of docs/formats.md. Raises `InputError`."""
    given = checked("genera", GENERA, genera)
    entry = read_graph(path, ReadOptions(format, repeats, weights, undirected, split, given))
    assert entry.graph is not None
    return Labelled(entry.graph, entry.name)


@in_keywords()
def generate(family: str, *arguments: Any, seed: int = 0) -> Multigraph:
    """A graph of a family that `sgon-sat generate --help` lists. A factor may also be any graph.

    >>> generate("product", "complete", 3, "cycle", 4).m, generate("product", "petersen", [(0, 1)]).n
    (24, 20)
    >>> generate("circulant", 8, [1, 2]) == generate("circulant", 8, 1, 2)
    True
    """
    from sgon_sat.graph import families

    given: list[Any] = []
    for x in arguments:
        is_steps = isinstance(x, list | tuple | range) and all(isinstance(step, Number) for step in x)
        given += x if is_steps else [x if isinstance(x, str | Number) else as_multigraph(x)]
    words = (x.name or "graph" if isinstance(x, Labelled) else str(x) for x in given)
    return Labelled(families.generate(family, *given, seed=seed), " ".join([family, *words]))


def stable_graphs(genus: int) -> list[Multigraph]:
    """One from each class of isomorphism. It needs nauty."""
    from sgon_sat.exchange import stable_graphs as listing

    return list(listing.stable_graphs(checked("genus", NATURAL, genus)))


@in_keywords()
def to_networkx(graph: object) -> "networkx.MultiGraph[Any]":
    """With the caller's own labels, and any lengths and genera as the attributes `length` and `genus`."""
    import networkx

    ours = as_multigraph(graph)
    theirs, label = networkx.MultiGraph(name=ours.name or ""), [ours.labels.get(x, x) for x in ours.names]
    for v in range(ours.n):
        theirs.add_node(label[v], **({"genus": ours.genera[v]} if ours.genera else {}))
    for e, (u, v) in enumerate(ours.edges):
        theirs.add_edge(label[u], label[v], **({"length": ours.lengths[e]} if ours.lengths else {}))
    return theirs
