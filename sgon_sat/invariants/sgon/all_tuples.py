"""Every tuple of degree at most k, from the models of `ancestor`. See docs/solving.md.

That encoding has a model for every tuple of the graph as it is given. The faster ones have only the tuples
whose tree edges are bonds.
"""

from collections.abc import Iterator

from sgon_sat.backends.choice import sat_backend
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.tree import RootedTree
from sgon_sat.encodings.ancestor import AncestorModel
from sgon_sat.graph.automorphisms import Permutation
from sgon_sat.graph.bitsets import VertexSet, vertex_set
from sgon_sat.graph.bonds import bundle
from sgon_sat.graph.tuples import bundle_indices, make_alpha
from sgon_sat.options import Options


class AllTuples:
    def __init__(self, graph: Multigraph, k: int, options: Options) -> None:
        """Degree 1 needs no formula. It is an isomorphism, so its one tuple is the search's own."""
        self._graph, self._backend = graph, sat_backend(Options(seed=options.seed))
        try:
            self._model = AncestorModel(graph, k) if k > 1 else None
        except InputError:
            raise InputError("this graph is too large for a list of all its optimal tuples") from None

    def __iter__(self) -> Iterator[Alpha]:
        """Goes on for as long as some tuple has not been excluded."""
        if model := self._model:
            session = self._backend.open(model.formula)
            while (assignment := session.solve()) is not None:
                yield model.decode(assignment)

    def exclude(self, alpha: Alpha) -> None:
        """From now on `above` differs from α's, or else the index of a bundle that α does not collapse."""
        if not (model := self._model):
            return
        under = subtrees(alpha)
        differences = [-x if under[u] >> v & 1 else x for (u, v), x in model.above.items() if u != v]
        for pair, index in bundle_indices(self._graph, alpha).items():
            if index:
                differences += [
                    model.degree.r[pair].at_most(index - 1),
                    model.degree.r[pair].at_least(index + 1),
                ]
        model.formula.add(*differences)

    def moved(self, alpha: Alpha, image: Permutation) -> Alpha:
        """α carried along an automorphism, in the one form that all who mean the same tuple share."""
        graph = self._graph
        f = [a for _, a in sorted(zip(image, alpha.f, strict=True))]
        number = {a: i for i, a in enumerate(dict.fromkeys(f))}
        tree = sorted(bundle(number[a], number[b]) for a, b in alpha.tree)
        r = {bundle(image[u], image[v]): index for (u, v), index in bundle_indices(graph, alpha).items()}
        return make_alpha(graph, tree, [number[a] for a in f], r)


def subtrees(alpha: Alpha) -> list[VertexSet]:
    """For each vertex v, the vertices that map to f(v) or below it, when T hangs from its centre."""
    f = alpha.f

    def under(root: int) -> list[VertexSet]:
        tree = RootedTree(alpha.tree, root=root)
        return [vertex_set(u for u, b in enumerate(f) if tree.is_above(a, b)) for a in f]

    # Hung from f(0), the centre has the least subtree that holds over half of the vertices.
    _, centre = min(
        (s.bit_count(), a) for s, a in zip(under(f[0]), f, strict=True) if 2 * s.bit_count() > len(f)
    )
    return under(centre)
