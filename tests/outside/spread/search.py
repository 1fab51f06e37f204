from sgon_sat.search.engine import Closed, Refutation, Witness
from sgon_sat.search.problem import Problem
from spread import certificate, size_if_spread, spread_sets


class SpreadProblem(Problem):
    def __init__(self, graph, options):
        super().__init__(graph, options)
        self.ceiling = graph.n

    def engine(self, effort):
        return self

    def question(self, k, most=0):
        return ByFirstVertex(self.graph, k, self.options.apart)

    def degree(self, witness):
        return size_if_spread(self.graph, witness.found, self.options.apart)

    def certificate(self, found):
        return certificate(self.graph, self.options.quantity, found)


class ByFirstVertex:
    fingerprint = ""

    def __init__(self, graph, k, apart):
        self.graph, self.k, self.apart, self.cases = graph, k, apart, graph.n

    def settle(self, case):
        sets = spread_sets(self.graph, self.k, self.apart)
        return next((Witness(self.k, "a subset", x) for x in sets if x[0] == case), Closed("trial"))

    def refutation(self, closed):
        return Refutation(self.k, f"no {self.k} vertices will do", {"value": self.k - 1, "kind": "subsets"})
