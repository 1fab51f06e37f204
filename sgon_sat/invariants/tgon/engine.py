"""A SAT solver chooses bonds and slopes, and a linear program gives them weights or teaches it lemmas."""

from collections.abc import Iterator

from sgon_sat.backends.choice import sat_backend
from sgon_sat.backends.effort import Effort
from sgon_sat.invariants.tgon.formula import Lemma, SlopeModel, counting_order
from sgon_sat.invariants.tgon.morphism import Layout, laid_out, whole_lengths
from sgon_sat.invariants.tgon.reduction import Skeleton
from sgon_sat.options import Options
from sgon_sat.search.engine import Evidence, Question, Whole, Witness

SOLVER = "glucose42"  # on these formulas it is about three times as fast as CaDiCaL


class SlopeEngine:
    def __init__(self, skeleton: Skeleton, options: Options, effort: Effort) -> None:
        self._skeleton, self._effort = skeleton, effort
        self._options = options.but(solver=options.solver or SOLVER)
        self._lemmas: list[Lemma] = []  # they hold for every k
        self.refuted: dict[int, int] = {}  # for each such k, how many of the lemmas it took

    def question(self, k: int, most: int = 0) -> Question:
        return Whole(k, lambda: self._answer(k))

    def _answer(self, k: int) -> Witness | str:
        graph = self._skeleton.graph
        lengths, _ = whole_lengths(graph)
        with self._effort.encoding():
            model = SlopeModel(graph, k, self._options.riemann_hurwitz)
            for lemma in self._lemmas:
                model.learn(lemma)
        session = sat_backend(self._options, self._effort).open(model.formula)
        while (assignment := session.solve()) is not None:
            sides, slopes = model.decode(assignment)
            if isinstance(found := laid_out(graph, sides, slopes), Layout):
                return Witness(k, "the bond encoding and a linear program", found)
            for y in found:
                self._lemmas.append(model.widened(y, slopes, lengths))
                model.learn(self._lemmas[-1])
        self.refuted[k] = len(self._lemmas)
        return f"the bond encoding, with the Farkas vectors of the lengths, has no model for k = {k}"

    def evidence(self, k: int) -> Iterator[Evidence]:
        """That tgon > k, if so: with the same lemmas, CaDiCaL refutes the checker's own formula."""
        from sgon_sat.backends.proving import refute
        from sgon_sat.evidence.slopes1 import Slopes

        if k not in self.refuted and isinstance(self._answer(k), Witness):
            return
        whole, graph, vertices, paths, _ = self._skeleton
        numbers = [min(arc.edge for arc in path) for path in paths]
        vectors = [[[numbers[e], y, slope] for e, y, slope in x] for x in self._lemmas[: self.refuted[k]]]
        order = [vertices[v] for v in counting_order(graph)]
        formula = Slopes(whole, k, self._options.riemann_hurwitz, order)
        for vector in vectors:
            formula.add_farkas(vector)
        if proof := refute(formula.clauses):
            about = {"value": k + 1, "kind": "farkas", "formula": "slopes-1"}
            yield about | {
                "order": [whole.names[v] for v in order],
                "vectors": vectors,
                "proof": proof.decode(),
            }
