"""`tree-ilp`: the tuple (T, f, r) as it stands, as an integer program. See encodings/README.md."""

from itertools import product

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings import Encoding
from sgon_sat.encodings.linear_degree import LinearDegree
from sgon_sat.encodings.linear_star import LinearStar
from sgon_sat.encodings.nodes import links, placements
from sgon_sat.encodings.reach import count_angles, require_reach
from sgon_sat.graph.bitsets import vertex_set
from sgon_sat.graph.bonds import laminar_tree
from sgon_sat.graph.tuples import make_alpha
from sgon_sat.modelling.linear import ZERO, Program, Values, total

MOST_ROWS = 1_500_000


def star_program(graph: Multigraph, k: int) -> LinearStar:
    rows = graph.n * (2 * graph.n**2 + count_angles(graph) + 6 * len(graph.bundles))  # with the tree's
    require_reach("tree-ilp", rows, MOST_ROWS, "rows")
    return LinearStar(Program(), graph, k)


class TreeProgram:
    def __init__(self, graph: Multigraph, k: int) -> None:
        self.graph, self.nodes = graph, range(graph.n)
        self.centre = star_program(graph, k)  # its X is what the root holds
        self.formula = program = self.centre.formula
        self.at = program.binaries("at", placements(graph.n))  # (v, a): f(v) = a
        self.parent = program.binaries("parent", links(graph.n))  # (b, a): the parent of b is a
        self.top = program.binaries("top", self.nodes)  # the parent of b is the root
        self.below = program.binaries("below", product(self.nodes, repeat=2))  # (v, a): f(v) is a or below it
        self.degree = LinearDegree(program, graph, k)
        self._require_tree()
        self._tie_directions()
        self.degree.cover(self.centre.cost, self.centre.between)

    def _require_tree(self) -> None:
        program, nodes, at, parent, below = self.formula, self.nodes, self.at, self.parent, self.below
        used = [at[a, a] for a in nodes]

        # Each vertex has one node, and each node in use has one parent. Either may be the root.
        for v in nodes:
            program.add(total([self.centre.central[v], *(at[v, a] for a in nodes[: v + 1])]).equals(1))
            program.add(total([self.top[v], *(parent[v, a] for a in nodes if a != v)]).equals(used[v]))
            program.add(below[v, v].equals(used[v]))

        # Vertex b hangs on c when it sits at node c, or names a child of c. These exclude each other, so
        # one row serves both: c is in use and not below b, and otherwise b is below whatever c is below.
        for b, c in parent:
            hangs = parent[b, c] + at.get((b, c), ZERO)
            program.add(hangs <= below[b, c], below[b, c] <= used[c], hangs + below[c, b] <= 1)
            for a in nodes:
                if a not in (b, c):
                    program.add(below[b, a] - below[c, a] <= 1 - hangs)
                    program.add(below[c, a] - below[b, a] <= 1 - hangs)

        # A node that is above another vertex lies in its piece, and none is above a child of the root.
        for b, c in parent:
            program.add(below[b, c] <= self.centre.same[b, c], below[b, c] + self.top[b] <= 1)

    def _tie_directions(self) -> None:
        program, below = self.formula, self.below

        # An edge leaves v upward when some subtree holds v and not the other end; the one at f(v) decides.
        for (v, u), upward in self.degree.upward.items():
            program.add(upward + self.centre.central[v] <= 1)
            for a in self.nodes:
                program.add(upward >= below[v, a] - below[u, a])
                if a <= v:
                    program.add(upward <= 2 - self.at[v, a] - below[u, a])

        # Two neighbours of v lie in one direction when some subtree holds both and not v.
        for ((v, x, y), together), a in product(self.degree.together.items(), self.nodes):
            program.add(together >= below[x, a] + below[y, a] - below[v, a] - 1)

    def decode(self, values: Values) -> Alpha:
        under = (vertex_set(v for v in self.nodes if self.below[v, a].value(values)) for a in self.nodes)
        tree, f = laminar_tree(self.graph.n, filter(None, under))
        return make_alpha(self.graph, tree, f, self.degree.indices(values))


ENCODING = Encoding(TreeProgram, kind="ILP", relaxation=star_program)
