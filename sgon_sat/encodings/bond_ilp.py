"""`bond-ilp`: a family of non-crossing bonds and its centre, as an ILP. See encodings/README.md."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.encodings import Encoding
from sgon_sat.encodings.cliques import Crossings
from sgon_sat.encodings.degree import arcs
from sgon_sat.encodings.linear_degree import LinearDegree
from sgon_sat.encodings.reach import sides_within_reach
from sgon_sat.graph.bonds import Side, bundle, laminar_tree
from sgon_sat.graph.tuples import make_alpha
from sgon_sat.modelling.linear import Linear, Program, Values, total

MOST_BONDS = 10_000  # the cliques have to cover a number of pairs that grows as the square of this


class CentreProgram:
    """The count at the root, whose branches are sides."""

    def __init__(self, graph: Multigraph, k: int) -> None:
        self.sides = sides = sides_within_reach("bond-ilp", graph, k, MOST_BONDS)
        self.formula = program = Program()
        self.branch = branch = program.binaries("branch", sides)
        self.central = central = program.binaries("central", range(graph.n))
        self.between = between = program.binaries("between", graph.bundles)
        self.cost = cost = program.integers("cost", dict.fromkeys(central, k))
        self.choices = [*branch.values(), *central.values()]
        self.holding = [[side for side in sides if side.set >> v & 1] for v in central]
        self.leaving: dict[Edge, list[Side]] = {arc: [] for arc in arcs(graph)}  # hold v and not u
        for side in sides:
            for arc in side.arcs:
                self.leaving[arc].append(side)

        # Set partitioning: each vertex is at the root or in one branch.
        for v in central:
            program.add((central[v] + total(branch[side] for side in self.holding[v])).equals(1))
            program.add(cost[v] >= graph.least_index[v] * central[v])

        for (u, v), leaving in self.leaving.items():
            # An edge out of a branch ends at the root, or else in another branch.
            program.add(between[bundle(u, v)] >= total(branch[side] for side in leaving) - central[v])

            # A vertex at the root has an index of at least its number of edges into u's branch.
            if (most := max((side.edges_from[v] for side in leaving), default=0)) > 1:
                edges = total(side.edges_from[v] * branch[side] for side in leaving)
                program.add(cost[v] >= edges - most * (1 - central[v]))

        program.add(total(cost.values()) + total(graph.bundles[e] * between[e] for e in between) <= k)


class BondProgram:
    def __init__(self, graph: Multigraph, k: int) -> None:
        self.graph, self.centre = graph, CentreProgram(graph, k)
        self.sides = self.centre.sides
        self.formula = program = self.centre.formula
        self.chosen = program.binaries("chosen", self.sides)
        self.degree = LinearDegree(program, graph, k)
        self._crossings = Crossings(self.sides)

        # No two chosen sides cross.
        for clique in self._crossings.cover():
            program.add(self._count(clique) <= 1)
        self._tie_directions()
        self._tie_centre()
        self._bound_widths(k)
        self._bound_indices(k)

    def _count(self, sides: Iterable[Side]) -> Linear:
        return total(self.chosen[side] for side in sides)

    def _any_of(self, sides: Iterable[Side]) -> Iterator[Linear]:
        """Sums that are 0 or 1, of which one is 1 exactly when one of the sides is chosen."""
        return map(self._count, self._crossings.partition(sides))

    def _tie_directions(self) -> None:
        program, degree = self.formula, self.degree

        # An edge leaves v toward the root exactly when it leaves some chosen side that holds v.
        for arc, sides in self.centre.leaving.items():
            program.add(degree.upward[arc] <= self._count(sides))
            program.add(*(degree.upward[arc] >= some for some in self._any_of(sides)))

        # Two neighbours of v lie in one direction when some chosen side holds both and not v.
        holding_both: dict[tuple[int, int, int], list[Side]] = defaultdict(list)
        for side in self.sides:
            for (a, v), (b, w) in combinations(sorted(side.arcs), 2):
                if v == w:
                    holding_both[v, a, b].append(side)
        for angle, sides in holding_both.items():
            program.add(*(degree.together[angle] >= some for some in self._any_of(sides)))

    def _tie_centre(self) -> None:
        """Redundant: the outermost chosen sides are the root's branches, and the root pays for them."""
        program, centre = self.formula, self.centre
        program.add(*(centre.branch[side] <= self.chosen[side] for side in self.sides))
        for v, holding in enumerate(centre.holding):
            program.add(*(centre.central[v] + some <= 1 for some in self._any_of(holding)))
        self.degree.cover(centre.cost, centre.between)

    def _bound_widths(self, k: int) -> None:
        """Redundant: the parts of the count that do not touch a branch lie over each of its tree edges."""
        program, graph, centre = self.formula, self.graph, self.centre
        parts = total([*centre.central.values(), *(c * centre.between[e] for e, c in graph.bundles.items())])
        beside = program.integers("beside", dict.fromkeys(centre.central, k))  # the branch of v
        for v, holding in enumerate(centre.holding):
            program.add(beside[v] >= parts - total(side.width * centre.branch[side] for side in holding))
        for side, chosen in self.chosen.items():
            program.add(side.width * chosen + beside[side.vertices[0]] <= k)

    def _bound_indices(self, k: int) -> None:
        """Redundant: the indices on a bond sum to at most k, which limits how far each is raised."""
        for (v, u), sides in self.centre.leaving.items():
            least = self.graph.neighbours[v][u] * self.degree.upward[v, u]
            slack = total((k - side.width) * self.chosen[side] for side in sides)
            self.formula.add(self.degree.r_upward[v, u] <= least + slack)

    def decode(self, values: Values) -> Alpha:
        tree, f = laminar_tree(self.graph.n, (s.set for s in self.sides if self.chosen[s].value(values)))
        return make_alpha(self.graph, tree, f, self.degree.indices(values))


ENCODING = Encoding(BondProgram, kind="ILP", relaxation=CentreProgram)
