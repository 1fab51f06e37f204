"""The question "is there a scramble of order k?", for two SAT solvers that correct each other.

One chooses an eggless side of each bond of fewer than k edges. The other seeks k − 1 vertices that meet every
egg, and each such hitting set is a new clause for the first. The lemmas are in docs/sn.md.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from sgon_sat.backends.choice import sat_backend
from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.graph.basics import Partition, breadth_first
from sgon_sat.graph.bitsets import VertexSet, members, vertex_set
from sgon_sat.graph.bonds import list_bonds
from sgon_sat.modelling.cnf import FALSE, Cnf, Literal
from sgon_sat.modelling.unary import Unary, over_sum
from sgon_sat.options import Options
from sgon_sat.search.engine import Closed, Evidence, Question, Refutation, Witness


class SidesEngine:
    def __init__(self, graph: Multigraph, options: Options, effort: Effort) -> None:
        self._graph, self._options, self._effort = graph, options, effort

    def question(self, k: int, most: int = 0) -> Question:
        return SidesQuestion(self._graph, k, self._options, self._effort)


class SidesQuestion:
    """It has one case, and a round of both solvers is a slice. The case's proof is its hitting sets."""

    cases, fingerprint = 1, ""

    def __init__(self, graph: Multigraph, k: int, options: Options, effort: Effort) -> None:
        self._graph, self._k, self._prove = graph, k, options.prove
        self._backend, self._rounds = sat_backend(options, effort), self._search()

    def settle(self, case: int) -> Witness | Closed | None:
        return next(self._rounds)

    def _search(self) -> Iterator[Witness | Closed | None]:
        graph, k, choice, hitting_sets = self._graph, self._k, Cnf(), []
        everything = (1 << graph.n) - 1
        eggless = choice.variables("eggless", list_bonds(graph, k - 1) or ())
        eggless |= {everything ^ side: -literal for side, literal in eggless.items()}
        # A side that holds an egg meets all of them, and so has k vertices.
        for side, literal in eggless.items():
            if side.bit_count() < k:
                choice.add(literal)

        sides, solver, holds_egg = Sides(graph.n, eggless), self._backend.open(choice), dict[int, Literal]()
        while (model := solver.solve()) is not None:
            chosen = [side for side, x in eggless.items() if (x in model if x < 0 else -x not in model)]
            if (hitting := self._hitting_set(chosen)) is None:
                yield Witness(k, f"{self._backend.solver}'s choice of sides", self._scramble(chosen))
                return
            # Some component of the rest holds an egg, and so lies within no eggless side.
            parts = _components(graph, everything ^ hitting)
            for part in parts:
                if part not in holds_egg:
                    (holds_egg[part],) = choice.auxiliary(1)
                    choice.implies(holds_egg[part], (-eggless[side] for side in sides.around(part)))
            choice.add(*map(holds_egg.__getitem__, parts))
            hitting_sets.append(hitting)
            yield None
        yield Closed(self._backend.solver, " ".join(map("{:x}".format, hitting_sets)).encode())

    def _hitting_set(self, chosen: list[VertexSet]) -> VertexSet | None:
        """Fewer than k vertices, without which each component lies within one of these sides."""
        graph, formula, largest = self._graph, Cnf(), Sides(self._graph.n, ())
        for side in sorted(chosen, key=int.bit_count, reverse=True):
            if not any(largest.around(side)):
                largest.add(side)
        taken, homes = formula.variables("taken", range(graph.n)), [list[Literal]() for _ in graph.names]
        for side in largest.sides:
            within = formula.variables("component_within", members(side))
            for v in within:
                homes[v].append(within[v])
                for u in graph.neighbours[v]:
                    formula.add(-within[v], taken[u], within.get(u, FALSE))
        for v in taken:
            formula.add(taken[v], *homes[v])
        over_sum(formula, (Unary([taken[v]]) for v in breadth_first(graph)), self._k - 1)
        model = self._backend.open(formula).solve()
        return None if model is None else vertex_set(v for v in taken if taken[v] in model)

    def _scramble(self, chosen: list[VertexSet]) -> Evidence:
        large = (side for side in chosen if 2 * side.bit_count() >= self._graph.n)
        return {"value": self._k, "kind": "sides", "large": self._named(large)}

    def refutation(self, closed: Sequence[Closed]) -> Refutation:
        k, evidence = self._k, None
        if self._prove:
            from sgon_sat.backends.proving import refute
            from sgon_sat.evidence.kinds.hitting import hitting_formula

            sets = [int(word, 16) for word in closed[0].proof.split()]
            formula = hitting_formula(self._graph, k - 1, (list(members(hitting)) for hitting in sets))
            if (proof := refute(formula.clauses)) is None:
                raise SolverError(f"the hitting sets for k = {k} leave a choice open; please report this")
            evidence = {"value": k - 1, "kind": "hitting", "formula": "hitting-1"}
            evidence |= {"sets": self._named(sets), "proof": proof.decode()}
        reason = f"{closed[0].by} found no eggless sides that leave a scramble of order {k}"
        return Refutation(k, reason, evidence)

    def _named(self, sets: Iterable[VertexSet]) -> list[list[str]]:
        return [[self._graph.names[v] for v in members(vertices)] for vertices in sets]


class Sides:
    """Sets of vertices, indexed by their members."""

    def __init__(self, n: int, sides: Iterable[VertexSet]) -> None:
        self.sides, self._holding = list[VertexSet](), [0] * n
        for side in sides:
            self.add(side)

    def add(self, side: VertexSet) -> None:
        for v in members(side):
            self._holding[v] |= 1 << len(self.sides)
        self.sides.append(side)

    def around(self, part: VertexSet) -> Iterator[VertexSet]:
        """Those that hold all of it."""
        places = (1 << len(self.sides)) - 1
        for v in members(part):
            places &= self._holding[v]
        return map(self.sides.__getitem__, members(places))


def _components(graph: Multigraph, rest: VertexSet) -> list[VertexSet]:
    classes, parts = Partition(graph.n), Counter[int]()
    for u, v in graph.bundles:
        if rest >> u & rest >> v & 1:
            classes.merge(u, v)
    for v in members(rest):
        parts[classes.leader(v)] += 1 << v
    return list(parts.values())
