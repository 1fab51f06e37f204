"""`ancestor`: the tree is the relation "f(u) is f(v) or above it". See encodings/README.md."""

from itertools import combinations, permutations, product

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings import Encoding
from sgon_sat.encodings.degree import Degree, Shape, angles, arcs
from sgon_sat.encodings.reach import require_clauses
from sgon_sat.encodings.star import Star
from sgon_sat.graph.bitsets import vertex_set
from sgon_sat.graph.bonds import laminar_tree
from sgon_sat.graph.tuples import make_alpha
from sgon_sat.modelling.cnf import TRUE, Assignment, Cnf, Literal

CUBIC = 1.5  # times n³ clauses say that the relation is a tree


class AncestorModel:
    def __init__(self, graph: Multigraph, k: int, name: str = "ancestor") -> None:
        require_clauses(name, graph, k, CUBIC)
        self.graph = graph
        self.formula = formula = Cnf()
        vertices = range(graph.n)

        self.centre = star = Star(formula, graph, k)
        free = formula.variables("above", permutations(vertices, 2))
        self.above = above = {(v, v): TRUE for v in vertices} | free

        # Symmetry: the root is the centre. It is above all, and any other node is above its own piece only.
        for u, v in free:
            formula.add(-star.central[u], above[u, v])
            formula.add(star.central[u], -above[u, v], star.same[u, v])

        # The relation is transitive, and any two vertices above a third are comparable.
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

        shape = Shape(split, {(v, u): -above[v, u] for v, u in arcs(graph)}, together)
        self.degree = Degree(formula, graph, shape, k)
        star.be_centre_of(shape, self.degree)

    def at_most(self, k: int) -> list[Literal]:
        return [*self.centre.at_most(k), *self.degree.at_most(k)]

    def decode(self, assignment: Assignment) -> Alpha:
        vertices = range(self.graph.n)
        under = {vertex_set(v for v in vertices if self.above[u, v] in assignment) for u in vertices}
        tree, f = laminar_tree(self.graph.n, under)
        return make_alpha(self.graph, tree, f, self.degree.indices(assignment))


ENCODING = Encoding(AncestorModel, reusable=True, incremental=True)
