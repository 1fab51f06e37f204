"""The scramble number: the greatest order of a scramble. Its witness is the lower bound. See docs/sn.md."""

from typing import TYPE_CHECKING, Any

from sgon_sat.core.invariant import Inequality, Invariant
from sgon_sat.core.multigraph import Multigraph

if TYPE_CHECKING:
    from sgon_sat.core.quantity import Quantity
    from sgon_sat.evidence.certificate import Accepted
    from sgon_sat.options import Options
    from sgon_sat.search.problem import Problem


class Sn(Invariant):
    name, witness, witness_end, listed = "sn", "scramble", "lower", "scrambles"
    encodings = ("sides",)
    views = ("scramble",)
    kinds = ("sgon_sat.evidence.kinds.hitting",)
    on_weights = "genera play no part, and lengths only in that a loop longer than 1 is a cycle"
    inequalities = (
        Inequality(
            "sgon",
            "sgon ≥ scrambles",
            "A fibre of that morphism is a divisor of the same degree and of positive rank.",
        ),
        Inequality("dgon", "dgon ≥ scrambles"),
    )

    def defined(self, quantity: "Quantity") -> str:
        return "the scramble number, which is the greatest order of a scramble [@HJJS20]"

    def model(self, graph: Multigraph) -> Multigraph:
        """It has the sn of the graph with a path for each length: only subdividing a loop can change that."""
        from sgon_sat.core.subdivision import subdivided

        if not graph.lengths:
            return super().model(graph)
        pairs = zip(graph.edges, graph.lengths, strict=True)
        return subdivided(graph, [1 + (u == v and length > 1) for (u, v), length in pairs])

    def problem(self, graph: Multigraph, options: "Options") -> "Problem":
        from sgon_sat.invariants.sn.definition import ScrambleNumber

        return ScrambleNumber(graph, options)

    def accept(self, data: Any, graph: Multigraph, quantity: "Quantity") -> "Accepted":
        from sgon_sat.invariants.sn.certificate import CheckedScramble

        return CheckedScramble(data, graph, quantity)

    def require_fit(self, options: "Options") -> None:
        from sgon_sat.backends.choice import sat_backend

        super().require_fit(options)
        sat_backend(options)


INVARIANT = Sn()
