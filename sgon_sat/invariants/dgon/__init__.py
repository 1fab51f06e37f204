"""Divisorial gonality: the least degree of a divisor of a given rank. See docs/dgon.md."""

from typing import TYPE_CHECKING, Any

from sgon_sat.core.invariant import Inequality, Invariant, Parameter
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.ranges import POSITIVE, Option

if TYPE_CHECKING:
    from sgon_sat.core.quantity import Quantity
    from sgon_sat.evidence.certificate import Accepted
    from sgon_sat.options import Options
    from sgon_sat.search.problem import Problem

RANK = Option(
    "rank", 1, POSITIVE._replace(metavar="R"), "of the divisor, for dgon_R; 1-5 or all for a sequence"
)
SUBDIVIDE = Option(
    "subdivide", 1, POSITIVE._replace(metavar="K"), "make each edge a path of K; sgon stays the same"
)


def _lent(lender: str, theorem: str) -> Inequality:
    """A bound on dgon_1 gains a chip for each further rank."""
    return Inequality(
        lender,
        theorem,
        gain=lambda quantity: int(quantity.rank) - 1,
        why_gain="Taking a chip away lowers the rank by at most 1, so each rank above 1 takes another chip.",
    )


class Dgon(Invariant):
    name, witness, listed = "dgon", "divisor", "divisor classes"
    parameters = (
        Parameter(RANK, "_{}", "_{{{}}}"),
        Parameter(SUBDIVIDE, " subdivided {}", r"(\sigma_{{{}}})", "each edge is subdivided into {}"),
    )
    encodings = ("centroid", "brute")
    views = ("divisor",)
    on_weights = "an edge of length k counts as a path of k edges, and genera play no part"
    kinds = tuple(f"sgon_sat.evidence.kinds.{kind}" for kind in ("genus", "firing", "rank"))
    sequence = RANK.name
    inequalities = (
        _lent("treewidth", "dgon ≥ treewidth"),
        _lent("scrambles", "dgon ≥ scrambles"),
    )

    def defined(self, quantity: "Quantity") -> str:
        return f"the least degree of a divisor of rank at least {quantity.rank} [@BN07]"

    def require_fit(self, options: "Options") -> None:
        super().require_fit(options)
        if options.solver is not None:
            from sgon_sat.backends.choice import resolve

            kind = None if options.encoding == "brute" else "SAT"
            resolve(options.solver, kind, f"the {options.encoding} encoding")

    def model(self, graph: Multigraph) -> Multigraph:
        """A length is a path. The genera play no part in the rank of a divisor on a graph."""
        from sgon_sat.core.subdivision import with_paths

        return super().model(with_paths(graph))

    def carrier(self, graph: Multigraph, quantity: "Quantity") -> Multigraph:
        if quantity.subdivide == 1:
            return graph
        from sgon_sat.core.subdivision import subdivided

        return subdivided(graph, [quantity.subdivide] * graph.m)

    def last_term(self, graph: Multigraph) -> int:
        """From the genus on, dgon_r is r + g."""
        from sgon_sat.core.divisor import loopless_genus

        return max(1, loopless_genus(graph))

    def size(self, graph: Multigraph, quantity: "Quantity") -> int:
        return int((sum(graph.lengths or ()) or graph.m) * quantity.subdivide * quantity.rank**2)

    def problem(self, graph: Multigraph, options: "Options") -> "Problem":
        from sgon_sat.invariants.dgon.definition import DivisorialGonality

        return DivisorialGonality(graph, options)

    def accept(self, data: Any, graph: Multigraph, quantity: "Quantity") -> "Accepted":
        from sgon_sat.invariants.dgon.certificate import CheckedDivisor

        return CheckedDivisor(data, graph, quantity)


INVARIANT = Dgon()
