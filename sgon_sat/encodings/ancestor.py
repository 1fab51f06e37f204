"""`ancestor`: the tree is the relation "f(u) is f(v) or above it". See encodings/README.md."""

from itertools import combinations, permutations, product

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings import Encoding
from sgon_sat.encodings.degree import Degree, Shape, angles, arcs
from sgon_sat.encodings.reach import require_clauses
from sgon_sat.graph.bitsets import vertex_set
from sgon_sat.graph.bonds import laminar_tree
from sgon_sat.graph.tuples import make_alpha
from sgon_sat.modelling.cnf import TRUE, Assignment, Cnf, Literal


class AncestorModel:
    def __init__(self, graph: Multigraph, k: int) -> None:
        require_clauses("ancestor", graph, k, cubic=1.5)
        self.graph = graph
        self.formula = formula = Cnf()
        vertices = range(graph.n)

        # `above` is reflexive. Symmetry: any node can be the root, so let vertex 0 be above all.
        free = formula.variables("above", ((u, v) for u, v in permutations(vertices, 2) if u != 0))
        self.above = above = dict.fromkeys(product(vertices, vertices), TRUE) | free

        # It is transitive, and any two vertices above a third are comparable.
        for u, v, w in permutations(vertices, 3):
            formula.add(-above[u, v], -above[v, w], above[u, w])
        for u, v in combinations(vertices, 2):
            for w in vertices:
                if w not in (u, v):
                    formula.add(-above[u, w], -above[v, w], above[u, v], above[v, u])

        # An edge is collapsed only if each end is above the other.
        split = formula.variables("split", graph.bundles)
        for u, v in graph.bundles:
            formula.implies(-split[u, v], (above[u, v], above[v, u]))

        # Two neighbours of v lie in one direction when some w is above both and not above v.
        together = formula.variables("together", angles(graph))
        for (v, a, b), w in product(together, vertices):
            formula.add(-above[w, a], -above[w, b], above[w, v], together[v, a, b])

        upward = {(v, u): -above[v, u] for v, u in arcs(graph)}
        self.degree = Degree(formula, graph, Shape(split, upward, together), k)
        for u in vertices[1:]:
            self.degree.bound_load(u, [above[u, v] for v in vertices])

    def at_most(self, k: int) -> list[Literal]:
        return self.degree.at_most(k)

    def decode(self, assignment: Assignment) -> Alpha:
        vertices = range(self.graph.n)
        under = {vertex_set(v for v in vertices if self.above[u, v] in assignment) for u in vertices}
        tree, f = laminar_tree(self.graph.n, under)
        return make_alpha(self.graph, tree, f, self.degree.indices(assignment))


ENCODING = Encoding(AncestorModel, reusable=True)
