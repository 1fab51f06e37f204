"""What all the cases of one question share: the graph, k, the ratio lemma, and the automorphisms."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from sgon_sat.kernel import automorphism_finder
from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.groups import Group, as_group
from sgon_sat.kernel.native import Set, Vector, members

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph
    from sgon_sat.invariants.sgon.centre.settings import Settings


class Problem:
    """The ratio lemma: some branch of the centre is good, which is to say large for its width.

    The leader is a largest good branch. Without the lemma, every side of width at most k counts as good.
    """

    G: Graph
    k: int
    widest: int  # the most edges in a bond of the tree
    in_branches: int  # the branches have at least this many vertices in all,
    in_bonds: int  # and their bonds at most this many edges
    graph: "Multigraph"
    settings: "Settings"
    find_automorphisms: Callable[[list[int]], list[list[int]]] | None

    def __init__(self, graph: "Multigraph", k: int, settings: "Settings") -> None:
        self.graph, self.settings, self.find_automorphisms = graph, settings, None
        self.G, self.k = Graph(graph), k
        degrees = self.G.degree.copy()
        degrees.sort()
        degrees.reverse()
        self.widest = k - k % 2  # if all degrees are even, so is every cut
        for degree in degrees:
            if degree % 2:
                self.widest = k
        self.in_branches = max(0, self.G.n - k) if settings.ratio else 0
        self.in_bonds = 2 * max(0, k - self.G.n)
        for i in range(min(k, self.G.n)):
            self.in_bonds += max(2, degrees[i])

    def least_size(self, width: int) -> int:
        """The fewest vertices in a good side of this width."""
        return max(1, (width * self.in_branches + self.in_bonds - 1) // self.in_bonds)

    def most_beside(self, leader_size: int) -> int:
        """The most vertices in any other branch. One that is larger than the leader is not good."""
        return min(self.G.n // 2, max(leader_size, self.least_size(self.widest) - 1))

    def keeping(self, sets: Vector[Set]) -> Group:
        """Automorphisms that keep each of these disjoint sets."""
        colours = self.G.least_index.copy()
        for i in range(len(sets)):
            for v in members(sets[i]):
                colours[v] += 2 * (i + 1)
        self.find_automorphisms = self.find_automorphisms or automorphism_finder(self.graph)
        return as_group(self.find_automorphisms(list(colours)))
