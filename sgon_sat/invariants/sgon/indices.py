"""The best indices r for a given tree and map, which is NP-hard to find. See docs/solving.md."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from sgon_sat.backends.choice import ilp_backend
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.errors import SolverError
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.core.tree import RootedTree
from sgon_sat.graph.tuples import closed_form_degree, make_alpha
from sgon_sat.invariants.sgon.definition import StableGonality
from sgon_sat.modelling.linear import IlpBackend, Linear, Program, Values, total
from sgon_sat.options import Options
from sgon_sat.search.engine import Witness
from sgon_sat.search.events import Bound, Doing, Lower, Upper


class IndexProgram:
    """Has a solution exactly when some indices give the tree and map of `alpha` a degree of at most k.

    Each index is a term of the sum over some fibre, so bounding the variables by k excludes nothing. The
    cap ⌊(m−n+4)/2⌋ would: it holds only when the tree and the map may be chosen too.
    """

    def __init__(self, graph: Multigraph, alpha: Alpha, k: int) -> None:
        self._graph, self._alpha = graph, alpha
        tree, f = RootedTree(alpha.tree), alpha.f
        self.formula = program = Program()
        self._r = r = program.integers("r", {(u, v): k for u, v in graph.bundles if f[u] != f[v]})
        m = program.integers("m", dict.fromkeys(range(graph.n), k))

        # Each edge that is not collapsed has an index of at least 1. A variable sums a bundle's indices.
        program.add(*(r[pair] >= graph.bundles[pair] for pair in r))

        # m(v) covers each direction.
        sent: dict[Edge, list[Linear]] = defaultdict(list)
        for (u, v), index in r.items():
            sent[u, tree.step(f[u], f[v])].append(index)
            sent[v, tree.step(f[v], f[u])].append(index)
        program.add(*(m[v] >= graph.least_index[v] for v in m))
        program.add(*(m[v] >= total(indices) for (v, _), indices in sent.items()))

        program.add(total(m.values()) - total(r.values()) <= k)

    def decode(self, values: Values) -> Alpha:
        r = {pair: index.value(values) for pair, index in self._r.items()}
        return make_alpha(self._graph, self._alpha.tree, self._alpha.f, r)


class IndexTask(NamedTuple):
    """A job for an executor."""

    graph: Multigraph
    alpha: Alpha
    options: Options
    certify: bool

    @property
    def size(self) -> int:
        return self.graph.m

    def prepare(self) -> None:
        pass

    def run(self) -> Iterator[Bound | Doing]:
        yield Doing("choosing indices")
        backend = ilp_backend(self.options, user="indices")
        for bound in best_indices(self.graph, self.alpha, backend, self.certify):
            yield bound
            yield Doing("choosing indices")


def best_indices(
    graph: Multigraph, alpha: Alpha, backend: IlpBackend, certify: bool = False
) -> Iterator[Bound]:
    """Ever better bounds on the least degree over the tree and map of `alpha`, until they meet."""
    problem = StableGonality(graph, Options())

    def checked(witness: Witness) -> Bound:
        bound = Upper(problem.checked_degree(witness), "a checked morphism", witness.found)
        return problem.certified(bound) if certify else bound

    yield (best := checked(Witness(closed_form_degree(graph, alpha), "the indices given", alpha)))
    lower = max(Counter(alpha.f).values())
    yield Lower(lower, f"{lower} vertices share a node")
    while lower < best.value:
        k = (lower + best.value - 1) // 2
        model = IndexProgram(graph, alpha, k)
        if (values := backend.solve(model.formula)) is None:
            lower = k + 1
            yield Lower(lower, f"no indices give degree {k}")
        else:
            best = checked(Witness(k, "the search for indices", model.decode(values)))
            if best.value < lower:
                raise SolverError(f"the solver ruled out the degree {best.value}, and then found it")
            yield best
