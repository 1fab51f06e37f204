"""`tree-ilp`: the tuple (T, f, r) as it stands, as an integer program. See encodings/README.md."""

from itertools import product

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings import Encoding
from sgon_sat.encodings.linear_degree import LinearDegree
from sgon_sat.encodings.nodes import links, placements, tuple_of
from sgon_sat.encodings.reach import count_angles, require_reach
from sgon_sat.modelling.linear import ONE, ZERO, Program, Values, total

MOST_ROWS = 1_500_000


class TreeProgram:
    def __init__(self, graph: Multigraph, k: int) -> None:
        rows = graph.n * (2 * graph.n**2 + count_angles(graph) + 7 * len(graph.bundles))
        require_reach("tree-ilp", rows, MOST_ROWS, "rows")
        self.graph, self.nodes = graph, range(graph.n)
        self.formula = program = Program()
        self.at = program.binaries("at", placements(graph.n))  # (v, a): f(v) = a
        self.parent = program.binaries("parent", links(graph.n))  # (b, a): the parent of b is a
        self.below = (  # (v, a): f(v) is a or below it
            {(0, a): ZERO for a in self.nodes}
            | {(v, 0): ONE for v in self.nodes}
            | program.binaries("below", product(self.nodes[1:], repeat=2))
        )
        self.degree = LinearDegree(program, graph, k)
        self._require_tree()
        self._tie_directions()
        for a in self.nodes[1:]:
            self._bound_load(a, k)

    def _require_tree(self) -> None:
        program, nodes, at, parent, below = self.formula, self.nodes, self.at, self.parent, self.below
        used = [at[a, a] for a in nodes]

        # Each vertex has one node, and each node in use, other than the root, has one parent.
        for v in nodes:
            program.add(total(at[v, a] for a in nodes[: v + 1]).equals(1))
        for b in nodes[1:]:
            program.add(total(parent[b, a] for a in nodes if a != b).equals(used[b]))
            program.add(below[b, b].equals(used[b]))

        # Vertex b hangs on c when it sits at node c, or names a child of c. These exclude each other, so
        # one row serves both: c is in use and not below b, and otherwise b is below whatever c is below.
        for b, c in parent:
            hangs = parent[b, c] + at.get((b, c), ZERO)
            program.add(hangs <= below[b, c], below[b, c] <= used[c], hangs + below[c, b] <= 1)
            for a in nodes[1:]:
                if a not in (b, c):
                    program.add(below[b, a] - below[c, a] <= 1 - hangs)
                    program.add(below[c, a] - below[b, a] <= 1 - hangs)

    def _tie_directions(self) -> None:
        program, below = self.formula, self.below

        # An edge leaves v upward when some subtree holds v and not the other end; the one at f(v) decides.
        for ((v, u), upward), a in product(self.degree.upward.items(), self.nodes):
            program.add(upward >= below[v, a] - below[u, a])
            if a <= v:
                program.add(upward <= 2 - self.at[v, a] - below[u, a])

        # Two neighbours of v lie in one direction when some subtree holds both and not v.
        for ((v, x, y), together), a in product(self.degree.together.items(), self.nodes[1:]):
            program.add(together >= below[x, a] + below[y, a] - below[v, a] - 1)

    def _bound_load(self, a: int, k: int) -> None:
        """Redundant: the edges that cross the tree edge above a put their indices in its fibre."""
        program, below, degree = self.formula, self.below, self.degree
        crosses = program.binaries("crosses", ((u, v, a) for u, v in self.graph.bundles))
        load = program.integers("load", dict.fromkeys(crosses, degree.cap))
        for (u, v), edges in self.graph.bundles.items():
            crossing = crosses[u, v, a]
            program.add(crossing >= below[u, a] - below[v, a], crossing >= below[v, a] - below[u, a])
            program.add(load[u, v, a] >= edges * crossing)
            program.add(load[u, v, a] >= degree.r[u, v] - degree.cap * (degree.split[u, v] - crossing))
        program.add(total(load.values()) <= k * self.at[a, a])

    def decode(self, values: Values) -> Alpha:
        at, parent = (
            [key for key, x in group.items() if x.value(values)] for group in (self.at, self.parent)
        )
        return tuple_of(self.graph, at, parent, self.degree.indices(values))


ENCODING = Encoding(TreeProgram, kind="ILP")
