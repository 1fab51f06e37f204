"""Tree gonality: the least degree of a tropical morphism from a metric graph to a tree. See docs/tgon.md."""

from typing import TYPE_CHECKING, Any

from sgon_sat.core.invariant import Inequality, Invariant, Parameter
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.ranges import SWITCH, Option

if TYPE_CHECKING:
    from sgon_sat.core.quantity import Quantity
    from sgon_sat.evidence.certificate import Accepted
    from sgon_sat.options import Options
    from sgon_sat.search.problem import Problem

RIEMANN_HURWITZ = Option("riemann_hurwitz", False, SWITCH, "for tgon: only morphisms with that inequality")


class Tgon(Invariant):
    name, witness, listed = "tgon", "tropical morphism", "tropical morphisms"
    parameters = (Parameter(RIEMANN_HURWITZ, "_rh", r"_{{\mathrm{{rh}}}}"),)
    unchanged_by = ("subdivide",)
    encodings = ("bond",)
    views = ("morphism",)
    kinds = ("sgon_sat.evidence.kinds.farkas",)
    inequalities = (
        Inequality(
            "sgon",
            "tgon ≥ sgon",
            "That is a lower bound on $sgon(G)$. Without its lengths, a tropical morphism is a finite "
            "harmonic morphism from a refinement of $G$, of the same degree.",
        ),
    )
    is_metric = True
    on_weights = (
        "the lengths are those of a metric graph, and a vertex of positive genus has degree 2 or more"
    )

    def defined(self, quantity: "Quantity") -> str:
        condition = " and under the Riemann–Hurwitz inequality" * quantity.riemann_hurwitz
        return (
            "the least degree of a tropical morphism from $G$, with trees grafted on, to a tree, for the "
            f"lengths below{condition}. A vertex of positive genus must have a local degree of 2 or more"
        )

    def model(self, graph: Multigraph) -> Multigraph:
        from fractions import Fraction

        from sgon_sat.invariants.tgon.lengths import require_exact

        require_exact(graph.lengths or ())
        return Multigraph(graph.names, graph.edges, graph.lengths or (Fraction(1),) * graph.m, graph.genera)

    def problem(self, graph: Multigraph, options: "Options") -> "Problem":
        from sgon_sat.invariants.tgon.definition import TreeGonality

        return TreeGonality(graph, options)

    def accept(self, data: Any, graph: Multigraph, quantity: "Quantity") -> "Accepted":
        from sgon_sat.invariants.tgon.certificate import CheckedMorphism

        return CheckedMorphism(data, graph, quantity)

    def require_fit(self, options: "Options") -> None:
        super().require_fit(options)
        if options.solver is not None:
            from sgon_sat.backends.choice import resolve

            resolve(options.solver, "SAT", "tgon")


INVARIANT = Tgon()
