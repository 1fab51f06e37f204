"""`tree`: the tuple (T, f, r) as it stands, with a parent for each node. See encodings/README.md."""

from itertools import permutations, product

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings import Encoding
from sgon_sat.encodings.degree import Degree, Shape, angles, arcs
from sgon_sat.encodings.nodes import links, placements
from sgon_sat.encodings.reach import require_clauses
from sgon_sat.encodings.star import Star
from sgon_sat.graph.bitsets import vertex_set
from sgon_sat.graph.bonds import laminar_tree
from sgon_sat.graph.tuples import make_alpha
from sgon_sat.modelling.cnf import Assignment, Cnf, Literal


class TreeModel:
    def __init__(self, graph: Multigraph, k: int) -> None:
        require_clauses("tree", graph, k, cubic=4.5)
        self.graph, self.nodes = graph, range(graph.n)
        self.formula = formula = Cnf()
        self.centre = Star(formula, graph, k)  # its X is what the root holds
        self.at = formula.variables("at", placements(graph.n))  # (v, a): f(v) = a
        self.parent = formula.variables("parent", links(graph.n))  # (b, a): the parent of b is a
        self.top = formula.variables("top", self.nodes)  # the parent of b is the root
        self.below = formula.variables("below", product(self.nodes, repeat=2))  # (v, a): v is in a's subtree
        self._require_tree()
        shape = self._shape()
        self.degree = Degree(formula, graph, shape, k)
        self.centre.be_centre_of(shape, self.degree)

    def _require_tree(self) -> None:
        formula, nodes, at, parent, below = self.formula, self.nodes, self.at, self.parent, self.below
        used = [at[a, a] for a in nodes]

        # Each vertex has one node, and each node in use has one parent. Either may be the root.
        for v in nodes:
            choices = [self.centre.central[v], *(at[v, a] for a in nodes[: v + 1])]
            formula.add(*choices)
            formula.at_most_one(choices)
        for b in nodes:
            choices = [self.top[b], *(parent[b, a] for a in nodes if a != b)]
            formula.add(-used[b], *choices)
            formula.at_most_one(choices)

        # A vertex is below its own node, and is below whatever that node is below.
        for v, b in at:
            formula.add(-at[v, b], below[v, b])
            if v != b:
                for a in nodes:
                    formula.equal_if(at[v, b], below[v, a], below[b, a])

        # A node that is above a vertex is in use, and lies in its piece.
        for v, a in below:
            formula.implies(below[v, a], (used[a], self.centre.same[a, v]))

        # A node is below itself and whatever its parent is below. Its parent is not below it: no cycles.
        for b, c in parent:
            formula.add(-self.top[b], -below[b, c])
            formula.implies(parent[b, c], (used[b], used[c], -below[c, b]))
            for a in nodes:
                if a != b:
                    formula.equal_if(parent[b, c], below[b, a], below[c, a])

        # Redundant: `below` is transitive, and two nodes above one vertex are comparable.
        for v, a, b in permutations(nodes, 3):
            formula.add(-below[v, a], -below[a, b], below[v, b])
            if a < b:
                formula.add(-below[v, a], -below[v, b], below[a, b], below[b, a])

    def _shape(self) -> Shape:
        formula, graph, below = self.formula, self.graph, self.below
        split = formula.variables("split", graph.bundles)
        upward = formula.variables("upward", arcs(graph))
        together = formula.variables("together", angles(graph))

        # An edge leaves v upward exactly when its other end is not below f(v). Then it is not collapsed.
        for v, u in upward:
            formula.add(-upward[v, u], split[min(u, v), max(u, v)])
            formula.add(-upward[v, u], -self.centre.central[v])
            for a in self.nodes[: v + 1]:
                formula.equal_if(self.at[v, a], upward[v, u], -below[u, a])

        # Redundant: an edge that leaves any subtree that holds v leaves v upward. This propagates long before
        # f(v) is known.
        for (v, u), a in product(upward, self.nodes):
            formula.add(-below[v, a], below[u, a], upward[v, u])

        # Two neighbours of v lie in one direction when some subtree holds both and not v.
        for (v, x, y), a in product(together, self.nodes):
            formula.add(-below[x, a], -below[y, a], below[v, a], together[v, x, y])
        return Shape(split, upward, together)

    def at_most(self, k: int) -> list[Literal]:
        return [*self.centre.at_most(k), *self.degree.at_most(k)]

    def decode(self, assignment: Assignment) -> Alpha:
        under = (vertex_set(v for v in self.nodes if self.below[v, a] in assignment) for a in self.nodes)
        tree, f = laminar_tree(self.graph.n, filter(None, under))
        return make_alpha(self.graph, tree, f, self.degree.indices(assignment))


ENCODING = Encoding(TreeModel, reusable=True)
