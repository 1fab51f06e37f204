"""Stable gonality: the least degree of a finite harmonic morphism from a refinement to a tree."""

from typing import TYPE_CHECKING, Any

from sgon_sat.core.invariant import Inequality, Invariant, ShortWay
from sgon_sat.core.multigraph import Multigraph

if TYPE_CHECKING:
    from sgon_sat.core.quantity import Quantity
    from sgon_sat.evidence.certificate import Accepted
    from sgon_sat.options import Options
    from sgon_sat.search.problem import Problem


class Sgon(Invariant):
    name, witness, listed = "sgon", "morphism", "tuples"
    unchanged_by = ("subdivide",)
    encodings = ("centroid", "pieces", "bond", "ancestor", "tree", "tree-ilp", "bond-ilp", "brute")
    views = ("morphism", "compact")
    kinds = tuple(
        f"sgon_sat.evidence.kinds.{kind}"
        for kind in ("cycle", "connectivity", "window", "refutation", "trace", "stars", "cores")
    )
    inequalities = (
        Inequality("treewidth", "sgon ≥ treewidth"),
        Inequality(
            "scrambles",
            "sgon ≥ scrambles",
            "That is a lower bound on the divisorial gonality of every refinement of $G$ [@HJJS20]. A finite "
            "harmonic morphism to a tree gives its refinement a divisor of the same degree and of positive "
            "rank, namely a fibre with its multiplicities.",
        ),
    )
    is_kept_by_reductions = True
    on_weights = "lengths do not change sgon, and a vertex of positive genus counts as one with a loop"
    results_version = 1

    def defined(self, quantity: "Quantity") -> str:
        return "the stable gonality [@CKK15]"

    def model(self, graph: Multigraph) -> Multigraph:
        """Lengths change nothing. A curve of positive genus has no map of degree 1 to a line, so its vertex
        gets a loop, which asks just that m(v) ≥ 2."""
        loops = tuple((v, v) for v, genus in enumerate(graph.genera or ()) if genus)
        return Multigraph(graph.names, graph.edges + loops) if loops else super().model(graph)

    def problem(self, graph: Multigraph, options: "Options") -> "Problem":
        from sgon_sat.invariants.sgon.definition import StableGonality

        return StableGonality(graph, options)

    def accept(self, data: Any, graph: Multigraph, quantity: "Quantity") -> "Accepted":
        from sgon_sat.invariants.sgon.certificate import check_morphism

        return check_morphism(data, graph)

    def require_fit(self, options: "Options") -> None:
        if options.solver is not None or options.incremental:
            from sgon_sat.invariants.sgon.formula import require_fit

            require_fit(options)

    def short_way(self, graph: Multigraph, options: "Options") -> ShortWay | None:
        if graph.n > 12 or graph.m > 66 or graph.genera:
            return None
        from sgon_sat.invariants.sgon.census import short_way

        return short_way


INVARIANT = Sgon()
