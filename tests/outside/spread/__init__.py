"""An invariant from another project: the most vertices that are pairwise more than `apart` edges apart.

Its witness is the lower bound. tests/test_outside_invariant.py installs it.
"""

from itertools import combinations

from sgon_sat.core.errors import CheckError
from sgon_sat.core.invariant import Invariant, Parameter
from sgon_sat.core.ranges import POSITIVE, Option
from sgon_sat.evidence.certificate import Accepted, heading, required
from sgon_sat.evidence.words import Reason, set_of
from sgon_sat.graph.basics import breadth_first


def size_if_spread(graph, vertices, apart):
    for u, v in combinations(vertices, 2):
        if breadth_first(graph, u)[v] <= apart:
            raise CheckError("too close", f"{graph.names[u]} and {graph.names[v]}")
    return len(vertices)


def spread_sets(graph, size, apart):
    near = [{u for u, far in breadth_first(graph, v).items() if far <= apart} for v in range(graph.n)]
    sets = combinations(range(graph.n), size)
    return (found for found in sets if not any(u in near[v] for u, v in combinations(found, 2)))


class CheckedSet(Accepted):
    def __init__(self, data, graph, quantity):
        self.vertices = [graph.names.index(name) for name in required(data, "set", list)]
        super().__init__(graph, quantity, size_if_spread(graph, self.vertices, quantity.apart))

    @property
    def checked(self):
        return f"{self.degree} vertices that lie far apart"

    def reason(self):
        return Reason(f"Take {set_of(self.vertices)}.", "the distances")


class Spread(Invariant):
    name, witness, witness_end = "spread", "set", "lower"
    parameters = (Parameter(Option("apart", 1, POSITIVE, "the distance to exceed"), "_{}", "_{{{}}}"),)
    encodings = ("subsets",)
    kinds = ("spread.subsets",)

    def defined(self, quantity):
        return f"the most vertices at distances above {quantity.apart}"

    def problem(self, graph, options):
        from spread.search import SpreadProblem

        return SpreadProblem(graph, options)

    def accept(self, data, graph, quantity):
        return CheckedSet(data, graph, quantity)


def certificate(graph, quantity, vertices):
    return heading(graph, quantity, len(vertices)) | {"set": [graph.names[v] for v in vertices]}


INVARIANT = Spread()
